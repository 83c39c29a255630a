import type { Graph } from '../../graph/graph';
import { endOf } from '../../graph/journey';
import type { RouteKind, RouteQuery } from '../../graph/query';
import { reachBound } from '../reach';
import type { Control, Outcome } from '../contract';
import { departureBoard } from './board';
import { contactCount, contactsOf } from './contacts';
import { fastestJourney } from './fastest';
import { fastestOnBoard } from './fastest-on-board';
import { foremostJourney } from './foremost';
import { shortestJourney } from './shortest';

export const ROUTE_REASONS: Record<RouteKind, string> = {
  foremost: 'Waiting is free, so one search in order of arrival is exact.',
  shortest: 'It adds one edge a round, and keeps the earliest arrival at each vertex.',
  fastest: 'It tries every start that could make a faster journey.',
};

/** `mostContacts` bounds the work of writing out the contacts, which is done once for a graph and cannot be stopped. */
export function solveRoute(
  graph: Graph,
  query: RouteQuery,
  control: Pick<Control, 'shouldStop' | 'report'>,
  mostContacts: number = Number.MAX_VALUE,
): Outcome {
  const contacts = contactCount(graph) <= mostContacts ? contactsOf(graph) : null;
  const journey = foremostJourney(graph, query, contacts);
  if (!journey) return reachBound(graph, query);
  if (query.kind === 'foremost') return { journeys: [journey], lowerBound: endOf(journey, query.after) };

  const first = { journeys: [journey], lowerBound: 0 };
  if (query.from === query.to) return first;
  control.report(first);
  const board = contacts && departureBoard(graph);
  if (query.kind === 'shortest') return shortestJourney(graph, query, board, control.shouldStop);
  return board ? fastestOnBoard(graph, query, board) : fastestJourney(graph, query, control);
}
