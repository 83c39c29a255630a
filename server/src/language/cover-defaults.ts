/** What `on` and `cross` stand for, both to read a query and to print one. */
import { edgesBetween } from '../graph/adjacency';
import type { Edge, Graph } from '../graph/graph';
import type { Corridor } from '../graph/query';
import { isNever } from '../graph/schedule';
import { plainEdgesById, type Pattern } from '../graph/timetable';
import { linkKey, type Link } from './lower/named-links';

/** The patterns that have a run, of these lines or of all. */
export function runningPatterns<Written extends Pick<Pattern, 'line' | 'departures'>>(
  patterns: readonly Written[],
  on: readonly number[] | undefined,
): Written[] {
  const lines = on && new Set(on);
  return patterns.filter(({ line, departures }) => !isNever(departures) && (lines?.has(line) ?? true));
}

/** In rising order. */
export function stationsOf(patterns: readonly Pattern[]): number[] {
  return [...new Set(patterns.flatMap(({ calls }) => calls.map(({ vertex }) => vertex)))].sort((a, b) => a - b);
}

/** `cross *`, where `ridden` are the patterns that count. */
export function allCorridors({ edges, timetable }: Graph, ridden: readonly Pattern[]): Corridor[] {
  if (!timetable?.patterns.length)
    return (timetable?.plainEdges ?? edges).map(({ id }) => ({ edges: [id], needsRide: false }));
  const byPair = new Map<number, Set<number>>();
  for (const leg of ridden.flatMap(({ legs }) => legs)) {
    const pair = linkKey({ ...edges[leg], directed: false });
    byPair.set(pair, (byPair.get(pair) ?? new Set<number>()).add(leg));
  }
  return [...byPair.values()].map((legs) => ({ edges: [...legs], needsRide: true }));
}

/** Finds an edge that is more than a walk. */
export function crossableEdges(graph: Graph): (link: Link) => Edge | undefined {
  const { timetable } = graph;
  const legs = new Set(timetable?.patterns.flatMap((pattern) => pattern.legs));
  return ({ from, to, directed }) =>
    edgesBetween(graph, from, to).find(
      (edge) =>
        edge.directed === directed && (!timetable || legs.has(edge.id) || plainEdgesById(timetable).has(edge.id)),
    );
}
