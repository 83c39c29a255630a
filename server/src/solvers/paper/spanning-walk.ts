/**
 * Theorem 12: search the graph depth first, taking whichever edge to a new vertex appears first. That needs no
 * knowledge of the future. It crosses at most 2(n - 1) edges, each within Δ steps in class B, and no cover crosses
 * fewer than n - 1. It takes O(n + m).
 */
import { outArcs } from '../../graph/adjacency';
import { earliestArrival, type Edge } from '../../graph/graph';
import type { PaperAlgorithm } from '../algorithm';
import { whyNotConnected, whyNotUnitLatency, whyNotPaperSetting } from './conditions';
import { guarantee, noteWalk } from './guarantee';
import type { StrategyRun } from '../frame/strategy';
import { SPANNING_WALK } from './parameters';
import { offerWalk } from './offer-walk';
import { atOnce } from '../core/budget';

export const spanningWalk: PaperAlgorithm = {
  name: 'spanning-walk',
  summary: 'Connected graphs: within 2Δ times the optimum, in linear time and with no look ahead (Theorem 12).',
  supports: ['return'],
  whyNot: (graph, query) => whyNotPaperSetting(graph, query) ?? whyNotConnected(graph) ?? whyNotUnitLatency(graph),
  run: atOnce((run) => {
    const { after, returns } = run.query;
    const size = run.graph.names.length;
    run.incumbent.raise(after + (returns && size > 1 ? size : size - 1));
    const walk = explore(run);
    if (walk) offerWalk(run, walk);
    noteWalk(run, guarantee(run, 2, 12));
  }),
};

function explore(run: StrategyRun): Edge[] | null {
  const { graph, query } = run;
  const { first, head, edge } = outArcs(graph);
  const arcs = edge.map((_, arc) => arc);
  // Of each vertex's stretch of `arcs`, those before this place are of no more use.
  const spent = first.slice();
  const visited = new Uint8Array(graph.names.length);
  const walk: Edge[] = [];
  const wayBack: { vertex: number; edge: Edge }[] = [];
  let at = query.starts[0];
  let time = query.after;
  let left = graph.names.length - 1;
  visited[at] = 1;

  while (left > 0 || (query.returns && wayBack.length > 0)) {
    let chosen = -1;
    let soonest = Infinity;
    for (let i = spent[at]; i < Math.min(first[at + 1], spent[at] + SPANNING_WALK.watched) && soonest > time + 1; i++) {
      const arc = arcs[i];
      const arrival = visited[head[arc]] ? Infinity : earliestArrival(graph.edges[edge[arc]], time);
      if (arrival === Infinity) arcs[i] = arcs[spent[at]++];
      else if (arrival < soonest) [chosen, soonest] = [arc, arrival];
      run.budget.spend(1);
    }
    const move = chosen < 0 ? wayBack.pop() : { vertex: head[chosen], edge: graph.edges[edge[chosen]] };
    if (!move) return null;
    if (chosen >= 0) {
      wayBack.push({ vertex: at, edge: move.edge });
      visited[move.vertex] = 1;
      left--;
    }
    walk.push(move.edge);
    at = move.vertex;
    time = earliestArrival(move.edge, time);
    run.budget.spend(1);
  }
  return walk;
}
