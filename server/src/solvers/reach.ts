/**
 * The bound that every cover obeys, from one foremost search: it ends no sooner than the farthest vertex can be reached.
 */
import { foremostArrivals } from '../graph/foremost';
import type { Graph } from '../graph/graph';
import { startsOf, targetsOf, type Query } from '../graph/query';
import { listNames } from '../graph/wording';
import type { Outcome } from './contract';

/** The vertices that the query needs and that no journey from its starts reaches by its deadline. */
export function outOfReach(graph: Graph, query: Query): number[] {
  const arrival = foremostArrivals(graph, startsOf(query), query.after);
  return targetsOf(graph, query).filter((target) => arrival[target] === Infinity || arrival[target] > query.by);
}

export function reachBound(graph: Graph, query: Query): Outcome {
  const arrival = foremostArrivals(graph, startsOf(query), query.after);
  const targets = targetsOf(graph, query);
  const lowerBound = targets.reduce((latest, target) => Math.max(latest, arrival[target]), query.after);
  if (lowerBound < Infinity && lowerBound <= query.by) return { journeys: null, lowerBound };
  const deadline = lowerBound === Infinity ? '' : ` by step ${query.by}`;
  const missed = targets.filter((target) => (deadline ? arrival[target] > query.by : arrival[target] === Infinity));
  return {
    journeys: null,
    lowerBound: Infinity,
    note: `No journey reaches ${listNames(graph, missed, 'or')}${deadline}.`,
  };
}
