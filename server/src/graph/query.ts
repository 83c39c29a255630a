import type { Graph } from './graph';
import { LAST_STEP } from './time';

/** The start of an agent that begins where it likes: `from *`. */
export const ANYWHERE = -1;

export interface TimeWindow {
  /** Agents may move from this step on. It is also the value of a cover that needs no move. */
  readonly after: number;
  /** Agents must have arrived by this step; Infinity if there is no deadline. */
  readonly by: number;
}

/** What `cross` asks for: some agent takes one of these edges from end to end, and not by a walk. */
export interface Corridor {
  /** Indices into `Graph.edges`. */
  readonly edges: readonly number[];
  /** Whether only a ride counts; under `on`, a ride on one of those lines. */
  readonly needsRide: boolean;
}

/** A clause that is not in use is absent. */
export interface CoverQuery extends TimeWindow {
  readonly kind: 'cover';
  /** A vertex or `ANYWHERE` for each agent; at least one. */
  readonly starts: readonly number[];
  /** Distinct vertices to visit, with `on`, `except` and `cross` already taken into account; null for all. */
  readonly visit: readonly number[] | null;
  readonly returns: boolean;
  /** `fastest cover`: the value is the last arrival less the first departure. It has one agent. */
  readonly isFastest?: boolean;
  /** `on`: the lines aboard which a station is visited. */
  readonly on?: readonly number[];
  /** `to`: a vertex or `ANYWHERE` for each agent to end at. It excludes `returns`. */
  readonly ends?: readonly number[];
  /** `from a at T`: for each agent, the step from which it is at its start. None is below `after`. */
  readonly startTimes?: readonly number[];
  /** `cross`. */
  readonly corridors?: readonly Corridor[];
  /** `once`: no vertex is entered twice, and a start only by the last move under `returns`. */
  readonly once?: boolean;
}

export type RouteKind = 'foremost' | 'shortest' | 'fastest' | 'latest';

/** The best way for one agent from one vertex to another. */
export interface RouteQuery extends TimeWindow {
  readonly kind: RouteKind;
  readonly from: number;
  readonly to: number;
}

export type Query = CoverQuery | RouteQuery;

/** One for each agent. A cover's may be `ANYWHERE`. */
export function startsOf(query: Query): readonly number[] {
  return query.kind === 'cover' ? query.starts : [query.from];
}

/** The step from which the agent is at its start. */
export function startTimeOf(query: Query, agent: number): number {
  return (query.kind === 'cover' ? query.startTimes?.[agent] : undefined) ?? query.after;
}

/** Where the agent must end if it sets out from `start`; `ANYWHERE` if it is free to choose. */
export function destinationOf({ returns, ends }: CoverQuery, agent: number, start: number): number {
  return returns ? start : (ends?.[agent] ?? ANYWHERE);
}

/** The starts that are vertices. */
export function fixedStartsOf(query: Query): readonly number[] {
  return startsOf(query).filter((start) => start !== ANYWHERE);
}

export function hasFreeStart(query: Query): boolean {
  return startsOf(query).includes(ANYWHERE);
}

/** Whether the value is the step of the last arrival, so that a bound past the deadline rules out every answer. */
export function valueIsArrival(query: Query): boolean {
  return query.kind === 'cover' ? !query.isFastest : query.kind === 'foremost';
}

/** What solvers minimise and bound: the value, turned round for the one query that maximises. */
export function costOf(query: Query, value: number): number {
  return query.kind === 'latest' ? LAST_STEP - value : value;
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
