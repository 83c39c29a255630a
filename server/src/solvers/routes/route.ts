import type { Graph } from '../../graph/graph';
import { endOf } from '../../graph/journey';
import type { RouteKind, RouteQuery } from '../../graph/query';
import { reachBound } from '../reach';
import type { Control, Outcome } from '../contract';
import { boardLength, departureBoard } from './board';
import { fastestJourney } from './fastest';
import { fastestOnBoard } from './fastest-on-board';
import { foremostJourney } from './foremost';
import { shortestJourney } from './shortest';

export const ROUTE_REASONS: Record<RouteKind, string> = {
  foremost: 'Waiting is free, so one search in order of arrival is exact.',
  shortest: 'It adds one edge a round, and keeps the earliest arrival at each vertex.',
  fastest: 'It tries every start that could make a faster journey.',
};

/** `longestBoard` bounds the work of writing out the departures, which is done once for a graph and cannot be stopped. */
export function solveRoute(
  graph: Graph,
  query: RouteQuery,
  control: Pick<Control, 'shouldStop' | 'report'>,
  longestBoard: number = Number.MAX_VALUE,
): Outcome {
  const board = boardLength(graph) <= longestBoard ? departureBoard(graph) : null;
  const journey = foremostJourney(graph, query, board);
  if (!journey) return reachBound(graph, query);
  if (query.kind === 'foremost') return { journeys: [journey], lowerBound: endOf(journey, query.after) };

  const first = { journeys: [journey], lowerBound: 0 };
  if (query.from === query.to) return first;
  control.report(first);
  if (query.kind === 'shortest') return shortestJourney(graph, query, board, control.shouldStop);
  return board ? fastestOnBoard(graph, query, board) : fastestJourney(graph, query, control);
}
