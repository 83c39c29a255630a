/**
 * Under `once`, one agent that must visit every vertex goes from each to the next by a single edge. So the distances are the
 * edges' own latencies, and a cover is a travelling salesman's route in the published sense.
 */
import type { Edge, Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { longestDistance } from './normalise';
import type { Places } from './places';

/** Row by row, for all the vertices in this order; Infinity where no edge leads. */
export function edgeDistances(graph: Graph, latencies: Float64Array, vertices: readonly number[]): Float64Array {
  const size = vertices.length;
  const distances = new Float64Array(size * size).fill(Infinity);
  const hopsOf = hopsAlong(vertices);
  for (const edge of graph.edges) {
    for (const hop of hopsOf(edge)) distances[hop] = Math.min(distances[hop], latencies[edge.id]);
  }
  for (let place = 0; place < size; place++) distances[place * size + place] = 0;
  return distances;
}

/**
 * Puts a toll on every hop that crosses no corridor, and returns the most that a cover pays: all routes have as many hops,
 * and a cover needs one for each pair of places with a corridor. Any toll keeps the bounds true; a high one makes them tight.
 */
export function tollOtherHops(graph: Graph, query: CoverQuery, vertices: readonly number[], places: Places): number {
  if (!query.corridors?.length) return 0;
  const { size, distances, returns } = places;
  const hopsOf = hopsAlong(vertices);
  const corridors = query.corridors.map(({ edges }) => edges.map((id) => graph.edges[id]));
  const free = new Set(corridors.flat().flatMap(hopsOf));
  const pairOf = ({ from, to }: Edge): number => Math.min(from, to) * size + Math.max(from, to);
  const pairs = corridors.map((edges) => [...new Set(edges.map(pairOf))]).filter(({ length }) => length === 1);
  const toll = 2 * longestDistance(places) + 1;
  for (let hop = 0; hop < distances.length; hop++) if (!free.has(hop) && hop % (size + 1) !== 0) distances[hop] += toll;
  return toll * ((returns ? size : size - 1) - new Set(pairs.flat()).size);
}

/** Where an edge's directions lie in a table of the places. */
function hopsAlong(vertices: readonly number[]): (edge: Edge) => number[] {
  const size = vertices.length;
  const placeOf = new Int32Array(size);
  vertices.forEach((vertex, place) => (placeOf[vertex] = place));
  return ({ from, to, directed }) => {
    const forward = placeOf[from] * size + placeOf[to];
    return directed ? [forward] : [forward, placeOf[to] * size + placeOf[from]];
  };
}
