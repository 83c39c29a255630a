/**
 * Shortest distances between the places of a cover, with a fixed latency for each edge: Floyd and Warshall's algorithm in
 * O(n³) on a dense graph, and otherwise Dijkstra's from each place.
 */
import { isUndirected, outArcs } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import type { Graph } from '../../graph/graph';
import type { Steps, WorkBudget } from '../core/budget';
import { HEAP_WORK } from './parameters';

function floydWork(graph: Graph): number {
  return graph.names.length ** 3 / (isUndirected(graph) ? 10 : 5);
}

function dijkstraWork(graph: Graph, placeCount: number): number {
  return placeCount * (outArcs(graph).head.length + HEAP_WORK * graph.names.length);
}

/** About the work of `distancesBetween`. */
export function distancesWork(graph: Graph, placeCount: number): number {
  return Math.min(floydWork(graph), dijkstraWork(graph, placeCount));
}

/** Row by row, for vertices that may repeat; Infinity where no path leads. */
export function* distancesBetween(
  graph: Graph,
  latencies: Float64Array,
  vertices: readonly number[],
  budget: WorkBudget,
): Steps<Float64Array> {
  const size = vertices.length;
  const isDense = floydWork(graph) < dijkstraWork(graph, size);
  const rowOf = isDense ? yield* floydRows(graph, latencies, budget) : dijkstraRows(graph, latencies, budget);
  const distances = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    const row = rowOf(vertices[from]);
    for (let to = 0; to < size; to++) distances[from * size + to] = row[vertices[to]];
    if (budget.spend(size)) yield;
  }
  return distances;
}

/** The distances from a vertex to all. They hold until the next call. */
type Rows = (source: number) => Float64Array;

function dijkstraRows(graph: Graph, latencies: Float64Array, budget: WorkBudget): Rows {
  const arcs = outArcs(graph);
  const search = new Dijkstra(arcs, (arc, time) => time + latencies[arcs.edge[arc]], 0, latencies);
  return (source) => {
    search.run(source, 0);
    budget.spend(arcs.head.length + HEAP_WORK * graph.names.length);
    return search.arrival;
  };
}

function* floydRows(graph: Graph, latencies: Float64Array, budget: WorkBudget): Steps<Rows> {
  const count = graph.names.length;
  const table = new Float64Array(count * count).fill(Infinity);
  const rows = graph.names.map((_, vertex) => table.subarray(vertex * count, (vertex + 1) * count));
  for (const { id, from, to, directed } of graph.edges) {
    rows[from][to] = Math.min(rows[from][to], latencies[id]);
    if (!directed) rows[to][from] = Math.min(rows[to][from], latencies[id]);
  }
  rows.forEach((row, vertex) => (row[vertex] = 0));
  // Without directions, only the entries below the diagonal are kept up to date.
  const isSymmetric = isUndirected(graph);
  const complete = (vertex: number): Float64Array => {
    for (let to = vertex + 1; isSymmetric && to < count; to++) rows[vertex][to] = rows[to][vertex];
    return rows[vertex];
  };
  // Four pivots share each pass over the table, once their own rows have been through all four.
  for (let block = 0; block < count; block += 4) {
    const pivots = [0, 1, 2, 3].map((offset) => Math.min(block + offset, count - 1));
    const through = pivots.map(complete);
    pivots.forEach((pivot, index) => {
      for (const row of through) relax(row, row[pivot], through[index]);
    });
    for (let from = 0; from < count; from++) {
      const end = isSymmetric ? from : count;
      const reach = pivots.map((pivot, index) => (isSymmetric ? through[index][from] : rows[from][pivot]));
      relaxFour(rows[from], end, reach, through);
      budget.spend(end);
    }
    if (budget.isDue) yield;
  }
  return complete;
}

function relax(row: Float64Array, reach: number, through: Float64Array): void {
  for (let to = 0; to < row.length; to++) if (reach + through[to] < row[to]) row[to] = reach + through[to];
}

function relaxFour(row: Float64Array, end: number, reach: number[], through: Float64Array[]): void {
  const [reachA, reachB, reachC, reachD] = reach;
  const [a, b, c, d] = through;
  for (let to = 0; to < end; to++) {
    let least = row[to];
    if (reachA + a[to] < least) row[to] = least = reachA + a[to];
    if (reachB + b[to] < least) row[to] = least = reachB + b[to];
    if (reachC + c[to] < least) row[to] = least = reachC + c[to];
    if (reachD + d[to] < least) row[to] = reachD + d[to];
  }
}
