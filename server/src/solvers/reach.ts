/**
 * The bound that every cover obeys, from one foremost search: it ends no sooner than the farthest vertex can be reached.
 */
import type { Graph } from '../graph/graph';
import { hasFreeStart, startsOf, targetsOf, valueIsArrival, type Query } from '../graph/query';
import { withFreeChanges } from '../graph/relaxations';
import { earliestArrivals, earliestVisits } from '../graph/route-network';
import { listNames } from '../graph/wording';
import type { Outcome } from './contract';

/** The earliest step at which each vertex can count as reached for the query. */
function reachTimes(graph: Graph, query: Query): Float64Array {
  if (hasFreeStart(query)) return new Float64Array(graph.names.length).fill(query.after);
  if (query.kind !== 'cover') return earliestArrivals(graph, startsOf(query), query.after);
  // Work can part two walks, which the route network never joins.
  const mayChainWalks = graph.timetable?.walks.length && graph.tasks?.some(({ duration }) => duration > 0);
  return earliestVisits(mayChainWalks ? withFreeChanges(graph) : graph, query.starts, query.after);
}

/** The vertices that the query needs and that no journey from its starts reaches by its deadline. */
export function outOfReach(graph: Graph, query: Query): number[] {
  const arrival = reachTimes(graph, query);
  return targetsOf(graph, query).filter((target) => arrival[target] === Infinity || arrival[target] > query.by);
}

export function reachBound(graph: Graph, query: Query): Outcome {
  const arrival = reachTimes(graph, query);
  const targets = targetsOf(graph, query);
  const end = targets.reduce((latest, target) => Math.max(latest, arrival[target]), query.after);
  if (end < Infinity && end <= query.by) return { journeys: null, lowerBound: valueIsArrival(query) ? end : 0 };
  const deadline = end === Infinity ? '' : ` by step ${query.by}`;
  const missed = targets.filter((target) => (deadline ? arrival[target] > query.by : arrival[target] === Infinity));
  return {
    journeys: null,
    lowerBound: Infinity,
    note: `No journey reaches ${listNames(graph, missed, 'or')}${deadline}.`,
  };
}
