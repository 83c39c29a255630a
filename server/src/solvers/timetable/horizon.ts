/** Which problems the search takes, and how much of a long or endless timetable it has to write out. */
import { firstIndexWhere } from '../../graph/binary-search';
import { steadyState } from '../../graph/classes';
import type { Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { routeNetwork } from '../../graph/route-network';
import type { Problem } from '../frame/problem';
import { extentOf } from './network/extent';
import { stridesOf } from './network/footpaths';
import { LONGEST_TIME, MOST_DEPARTURES_PER_EDGE, PLAIN_TIMETABLE } from './parameters';

export function suitsTimetableSearch({ graph, query }: Problem): boolean {
  if (graph.timetable) return stridesOf(graph, query).every(({ time }) => time <= LONGEST_TIME || time === Infinity);
  // A timetable that was imported as scheduled edges: sparse, directed, and with an end.
  const { names, edges } = graph;
  return (
    names.length >= PLAIN_TIMETABLE.fewestVertices &&
    edges.length <= PLAIN_TIMETABLE.mostEdgesPerVertex * names.length &&
    edges.every(({ directed }) => directed) &&
    steadyState(graph).period === 1 &&
    fits(graph, query, Number.MAX_SAFE_INTEGER) &&
    stridesOf(graph, query).length === 0
  );
}

export function fits(graph: Graph, query: CoverQuery, mostConnections: number): boolean {
  const { count, lastArrival } = extentOf(graph, query);
  return count <= mostConnections && lastArrival - query.after <= LONGEST_TIME;
}

/** The query with the latest deadline that makes it fit; null if none does. Its covers may not hold the best. */
export function firstPartOf(graph: Graph, query: CoverQuery, mostConnections: number): CoverQuery | null {
  const most = Math.min(mostConnections, MOST_DEPARTURES_PER_EDGE * graph.edges.length);
  const lasting = (duration: number): CoverQuery => ({ ...query, by: Math.min(query.by, query.after + duration) });
  const tooLong = firstIndexWhere(LONGEST_TIME, (duration) => !fits(graph, lasting(duration), most));
  return tooLong > 0 ? lasting(tooLong - 1) : null;
}

/**
 * The query with a deadline that some best cover keeps, if that costs no more than `cost`. Once all schedules repeat, a
 * cover that sets out a period later could have set out a period sooner.
 */
export function withHorizon(graph: Graph, query: CoverQuery, cost: number): CoverQuery {
  if (!query.isFastest || cost === Infinity) return { ...query, by: Math.min(query.by, cost) };
  const { from, period } = steadyState(routeNetwork(graph).graph);
  return { ...query, by: Math.min(query.by, Math.max(query.after, from) + period + cost) };
}
