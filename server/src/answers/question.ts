import { memoised, type Graph } from '../graph/graph';
import { ANYWHERE, type Corridor, type CoverQuery, type Query, type RouteQuery } from '../graph/query';
import { endsHash, graphHash, lanesOf, type Lane } from './graph-hash';
import { hexOf, mixSteps, mixText, total, type Whole } from './hash';
import { NAMINGS } from './naming';

/** What a result is an answer to. */
export interface Question extends Keyed {
  readonly graph: Graph;
  readonly query: Query;
  /** A named algorithm's answer is its own, and is kept apart from the best one. */
  readonly using: string | null;
}

export interface Keyed {
  /** One for each of `NAMINGS`: the graph's key, a hyphen and the query's. */
  readonly keys: readonly string[];
}

export function questionOf(graph: Graph, query: Query, using: string | null): Question {
  const keys = NAMINGS.map((naming, at) => {
    const lanes = lanesOf(naming(graph)).map((lane) => {
      const hash = query.kind === 'cover' ? coverHash(lane, graph, query) : routeHash(lane, query);
      return mixText(mixText(hash, query.kind), `${at} ${using?.toLowerCase() ?? ''}`);
    });
    return `${graphKeys(graph)[at]}-${hexOf(lanes)}`;
  });
  return { graph, query, using, keys };
}

const graphKeys = memoised((graph: Graph): string[] =>
  NAMINGS.map((naming) => hexOf(lanesOf(naming(graph)).map((lane) => graphHash(lane, graph)))),
);

/** Equal for two graphs with the same names, schedules, timetable and tasks. */
export function graphKey(graph: Graph): string {
  return graphKeys(graph)[0];
}

/** The index into `NAMINGS` under which the two are the same question; -1 if they are not. */
export function sharedNaming(one: Keyed, other: Keyed): number {
  return one.keys.findIndex((key, at) => key === other.keys[at]);
}

export function isAbout({ keys }: Keyed, graph: Graph): boolean {
  return keys.some((key, at) => key.startsWith(graphKeys(graph)[at]));
}

function routeHash(
  { seed, ofVertex }: Lane,
  query: Whole<RouteQuery, 'kind' | 'from' | 'to' | 'after' | 'by'>,
): number {
  return mixSteps(seed, [ofVertex[query.from], ofVertex[query.to], query.after, query.by]);
}

type CoverField = 'kind' | 'starts' | 'visit' | 'returns' | 'after' | 'by' | 'isFastest';
type RoundField = 'on' | 'ends' | 'startTimes' | 'corridors' | 'once';

function coverHash(lane: Lane, graph: Graph, query: Whole<CoverQuery, CoverField | RoundField>): number {
  const { seed, ofVertex, ofLine } = lane;
  const place = (vertex: number): number => (vertex === ANYWHERE ? 0 : ofVertex[vertex]);
  const setOf = (hashes: readonly number[] | undefined): number => (hashes ? mixSteps(seed, [total(hashes)]) : 0);
  const corridorHash = ({ edges, needsRide }: Whole<Corridor, 'edges' | 'needsRide'>): number =>
    mixSteps(seed, [total(edges.map((edge) => endsHash(lane, graph.edges[edge]))), Number(needsRide)]);
  return mixSteps(seed, [
    mixSteps(seed, query.starts.map(place)),
    setOf(query.visit?.map(place)),
    Number(query.returns),
    query.after,
    query.by,
    Number(query.isFastest ?? false),
    setOf(query.on?.map((line) => ofLine[line])),
    mixSteps(seed, query.ends?.map(place) ?? []),
    mixSteps(seed, query.startTimes ?? []),
    setOf(query.corridors?.map(corridorHash)),
    Number(query.once ?? false),
  ]);
}
