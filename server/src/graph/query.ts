import type { Graph } from './graph';

interface TimeWindow {
  /** Agents may move from this step on. It is also the value of a cover that needs no move. */
  readonly after: number;
  /** Agents must have arrived by this step; Infinity if there is no deadline. */
  readonly by: number;
}

export interface CoverQuery extends TimeWindow {
  readonly kind: 'cover';
  /** One for each agent; at least one. */
  readonly starts: readonly number[];
  /** Distinct vertices to visit; null for all. */
  readonly visit: readonly number[] | null;
  readonly returns: boolean;
}

export type RouteKind = 'foremost' | 'shortest' | 'fastest';

/** The best way for one agent from one vertex to another. */
export interface RouteQuery extends TimeWindow {
  readonly kind: RouteKind;
  readonly from: number;
  readonly to: number;
}

export type Query = CoverQuery | RouteQuery;

export function startsOf(query: Query): readonly number[] {
  return query.kind === 'cover' ? query.starts : [query.from];
}

/** The vertices that must be reached. Starts may be among them. */
export function targetsOf(graph: Graph, query: Query): readonly number[] {
  if (query.kind !== 'cover') return [query.to];
  return query.visit ?? graph.names.map((_, vertex) => vertex);
}

/** One agent visits everything, with no other clause. */
export function plainCover(start: number): CoverQuery {
  return { kind: 'cover', starts: [start], visit: null, returns: false, after: 0, by: Infinity };
}
