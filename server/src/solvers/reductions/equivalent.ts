import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { unless, type Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { follow } from './reduction';

/** Another problem with the same answers, and the way to and from it. */
export interface Equivalent {
  readonly graph: Graph;
  readonly query: CoverQuery;
  journeysTo(journeys: readonly Journey[]): readonly Journey[];
  journeysFrom(journeys: readonly Journey[]): readonly Journey[];
  /** Its cost less that of the same answer here. */
  readonly offset: number;
}

/** Solves it in place of the run's own problem, with all the threads. */
export function* solveEquivalent(
  run: StrategyRun,
  { graph, query, journeysTo, journeysFrom, offset }: Equivalent,
): Steps {
  const { incumbent } = run;
  const search = run.simpler(graph, query, { isEquivalent: true });
  let handed: readonly Journey[] | null = null;
  const handOver = (): boolean => {
    const { journeys, cost } = incumbent;
    if (journeys && journeys !== handed && cost + offset < search.incumbent.cost)
      search.incumbent.offer(journeysTo(journeys));
    handed = journeys;
    return false;
  };
  handOver();
  const solving = follow(search, ({ journeys, cost, lowerBound, note }) => {
    if (journeys && cost - offset < incumbent.cost) run.offer(journeysFrom(journeys));
    incumbent.raise(lowerBound - offset);
    incumbent.note = note;
  });
  yield* unless(handOver, solving);
}
