import type { Graph } from '../../../server/src/graph/graph';
import type { CoverQuery } from '../../../server/src/graph/query';
import { localSearch } from '../../../server/src/solvers/heuristics/local-search';
import { runOf } from '../../support/strategies';

/** A search that pauses after each small piece of work. Every value that it finds is noted. */
export function startSearch(graph: Graph, query: CoverQuery, memoryBytes = 2 ** 28) {
  const reported: number[] = [];
  const own = runOf(graph, query, { memoryBytes });
  const { incumbent } = own;
  const pieces = localSearch.run(own);
  /** Runs for this many pieces after the greedy start, or until the value is `goal` or less, and returns the value. */
  const run = (count: number, goal = -1) => {
    for (let isDone = false; !isDone && count > 0 && incumbent.cost > goal;) {
      isDone = pieces.next().done!;
      if (own.share < Infinity) count--;
      if (incumbent.cost < (reported.at(-1) ?? Infinity)) reported.push(incumbent.cost);
    }
    return incumbent.journeys && incumbent.cost;
  };
  return { incumbent, reported, run };
}
