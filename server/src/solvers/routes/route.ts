import type { Graph } from '../../graph/graph';
import { endOf } from '../../graph/journey';
import { costOf, type RouteKind, type RouteQuery } from '../../graph/query';
import { replay } from '../../graph/replay';
import { routeNetwork, type RouteNetwork } from '../../graph/route-network';
import { reachBound } from '../reach';
import type { Control, Outcome } from '../contract';
import { contactsByVertex } from './contacts-by-vertex';
import { contactCount, contactsOf, type Contacts } from './contacts';
import { fastestJourney } from './fastest';
import { fastestOnContacts } from './fastest-on-contacts';
import { foremostJourney } from './foremost';
import { latestJourney } from './latest';
import { shortestJourney } from './shortest';

export const ROUTE_REASONS: Record<RouteKind, string> = {
  foremost: 'Waiting is free, so one search in order of arrival is exact.',
  shortest: 'It adds one edge a round, and keeps the earliest arrival at each vertex.',
  fastest: 'It tries every start that could make a faster journey.',
  latest: 'One search backward from the deadline is exact.',
};

/** `mostContacts` bounds the work of writing out the contacts, which is done once for a graph and cannot be stopped. */
export function solveRoute(
  graph: Graph,
  query: RouteQuery,
  control: Control,
  mostContacts: number = Number.MAX_VALUE,
): Outcome {
  if (query.from === query.to && query.after <= query.by) {
    const journeys = [{ start: query.from, steps: [] }];
    return { journeys, lowerBound: costOf(query, replay(graph, query, journeys).value) };
  }
  const network = routeNetwork(graph);
  const translate = (outcome: Outcome): Outcome => ({
    ...outcome,
    journeys: outcome.journeys?.map(network.translate) ?? null,
  });
  const contacts = contactCount(network.graph) <= mostContacts ? contactsOf(network.graph) : null;
  const onNetwork = { ...query, to: network.endOf[query.to] };
  const outcome = solveOnNetwork(network, onNetwork, contacts, {
    shouldStop: control.shouldStop,
    report: (found) => control.report(translate(found)),
  });
  return outcome ? translate(outcome) : reachBound(graph, query);
}

/** Null if there is no journey. */
function solveOnNetwork(
  network: RouteNetwork,
  query: RouteQuery,
  contacts: Contacts | null,
  control: Control,
): Outcome | null {
  const { graph } = network;
  const journey = foremostJourney(graph, query, contacts);
  if (!journey) return null;
  if (query.kind === 'foremost') return { journeys: [journey], lowerBound: endOf(journey, query.after) };
  if (query.kind === 'latest') return latestJourney(graph, query);

  control.report({ journeys: [journey], lowerBound: 0 });
  const byVertex = contacts && contactsByVertex(graph);
  if (query.kind === 'shortest') return shortestJourney(network, query, byVertex, control.shouldStop);
  return byVertex ? fastestOnContacts(graph, query, byVertex) : fastestJourney(graph, query, control);
}
