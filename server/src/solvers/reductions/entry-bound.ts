/**
 * A bound on the time that a cover lasts, from any starts, in O(m): each target that is not a start must be entered, by
 * an edge that takes at least its least latency, and some agent does at least its share of that.
 */
import { isNeverPresent, type Graph } from '../../graph/graph';
import { ANYWHERE, targetsOf, type CoverQuery } from '../../graph/query';
import { LAST_STEP } from '../../graph/time';
import { atOnce } from '../core/budget';
import type { Strategy } from '../frame/strategy';

export const entryTimesBound: Strategy = {
  name: 'entry times',
  finds: 'bounds',
  supports: [
    'runs',
    'walks',
    'tasks',
    'team',
    'freeStart',
    'return',
    'fastest',
    'on',
    'ends',
    'startTimes',
    'corridors',
    'once',
  ],
  memoryShare: 0,
  run: atOnce(({ graph, query, incumbent, budget }) => {
    incumbent.raise((query.isFastest ? 0 : query.after) + entryBound(graph, query));
    budget.spend(10 * graph.edges.length);
  }),
};

/** The least time to enter each target; 0 for other vertices. Any sum of them is exact. */
export function entryTimes(graph: Graph, query: CoverQuery): Float64Array {
  const least = new Float64Array(graph.names.length).fill(Infinity);
  for (const edge of graph.edges) {
    if (isNeverPresent(edge)) continue;
    const { latency } = edge.services[0];
    least[edge.to] = Math.min(least[edge.to], latency);
    if (!edge.directed) least[edge.from] = Math.min(least[edge.from], latency);
  }
  const entry = new Float64Array(graph.names.length);
  const most = Math.floor(LAST_STEP / 2 / Math.max(1, graph.names.length));
  for (const target of targetsOf(graph, query)) entry[target] = Math.min(least[target], most);
  return entry;
}

export function entryBound(graph: Graph, query: CoverQuery): number {
  const entry = entryTimes(graph, query);
  for (const start of query.starts) if (start !== ANYWHERE) entry[start] = 0;
  const free = query.starts.filter((start) => start === ANYWHERE).length;
  const entered = entry.sort().subarray(0, Math.max(0, entry.length - free));
  const total = entered.reduce((sum, time) => sum + time, 0);
  const agents = query.starts.length;
  return (total - (total % agents)) / agents + Math.sign(total % agents);
}
