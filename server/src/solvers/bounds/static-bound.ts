/**
 * Bounds that ignore waiting, in O(m log m) for a graph of any size. Each edge counts at its least latency.
 *
 * The walks join every target to a start, so together they are no shorter than a minimum spanning tree of the targets'
 * distances. A bridge with a target beyond it is counted apart: it is crossed twice unless an agent ends beyond it. And
 * in a bipartite graph, a walk changes sides at every move.
 */
import { breadthFirst, buildAdjacency, edgesBetween, underlying } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { leastLatencies } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';
import { targetsOf, type CoverQuery } from '../../graph/query';
import { LAST_STEP } from '../../graph/time';
import { numeral } from '../../graph/wording';
import { atOnce } from '../core/budget';
import { raiseEnd } from '../core/deadline';
import { gatesOf, type Gates } from '../core/stops';
import type { Strategy } from '../frame/strategy';

export const spanningTreeBound: Strategy = {
  name: 'spanning tree',
  finds: 'bounds',
  supports: ['team', 'return'],
  memoryShare: 0,
  run: atOnce((run) => {
    const { graph, query } = run;
    const least = staticBound(graph, query, gatesOf(graph, query));
    const limit = least > query.by ? `the deadline is step ${query.by}` : 'the lifetime ends too soon';
    raiseEnd(run, least, `Even with no waiting, a cover takes until step ${numeral(least)}, and ${limit}.`);
    run.budget.spend(100 * graph.edges.length);
  }),
};

export function staticBound(graph: Graph, query: CoverQuery, gates: Gates): number {
  const travel = Math.max(spanningTravel(graph, query, gates), alternatingTravel(graph, query));
  // Sums past the largest step may have been rounded up.
  if (!(travel <= LAST_STEP)) return query.after;
  const agents = query.starts.length;
  return query.after + (travel - (travel % agents)) / agents + Math.sign(travel % agents);
}

function spanningTravel(graph: Graph, query: CoverQuery, { order, parent, isBelowBridge }: Gates): number {
  const lengths = leastLatencies(graph).slice();
  const depth = new Float64Array(graph.names.length);
  let bridges = 0;
  let deepest = 0;
  for (const vertex of order) {
    if (parent[vertex] < 0) continue;
    depth[vertex] = depth[parent[vertex]];
    if (!isBelowBridge[vertex]) continue;
    const edges = [...edgesBetween(graph, parent[vertex], vertex), ...edgesBetween(graph, vertex, parent[vertex])];
    const length = Math.min(...edges.map(({ id }) => lengths[id]));
    for (const { id } of edges) lengths[id] = 0;
    bridges += length;
    deepest = Math.max(deepest, (depth[vertex] += length));
  }
  const crossedOnce = query.returns ? 0 : Math.min(bridges, query.starts.length * deepest);
  const { total, shortest } = spanningTree(graph, query, lengths);
  return total + bridges + (bridges - crossedOnce) + (query.returns && query.starts.length === 1 ? shortest : 0);
}

/** Each vertex belongs to its nearest target, and only targets whose regions touch need joining (Mehlhorn 1988). */
function spanningTree(graph: Graph, query: CoverQuery, lengths: Float64Array): { total: number; shortest: number } {
  const { distance, owner } = nearestTargets(graph, query, lengths);
  const heap = new MinHeap();
  for (const { id, from, to } of graph.edges) {
    if (owner[from] !== owner[to]) heap.push(distance[from] + lengths[id] + distance[to], id);
  }
  const leader = owner.map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    while (leader[vertex] !== vertex) vertex = leader[vertex] = leader[leader[vertex]];
    return vertex;
  };
  const shortest = heap.size > 0 ? heap.topKey : 0;
  let total = 0;
  while (heap.size > 0) {
    const length = heap.topKey;
    const { from, to } = graph.edges[heap.pop()];
    const a = leaderOf(owner[from]);
    const b = leaderOf(owner[to]);
    if (a !== b) total += length;
    leader[a] = b;
  }
  return { total, shortest };
}

/** The starts count as one target. */
function nearestTargets(
  graph: Graph,
  query: CoverQuery,
  lengths: Float64Array,
): { distance: Float64Array; owner: Int32Array } {
  const arcs = buildAdjacency(graph.names.length, graph.edges, 'either');
  const search = new Dijkstra(arcs, (arc, distance) => distance + lengths[arcs.edge[arc]]);
  const owner = new Int32Array(graph.names.length).fill(-1);
  search.run([...targetsOf(graph, query), ...query.starts], 0, (vertex) => {
    if (search.previous[vertex] >= 0) owner[vertex] = owner[search.previous[vertex]];
    else owner[vertex] = query.starts.includes(vertex) ? query.starts[0] : vertex;
    return false;
  });
  return { distance: search.arrival, owner };
}

function alternatingTravel(graph: Graph, query: CoverQuery): number {
  const [start] = query.starts;
  if (query.starts.length > 1 || graph.edges.length === 0) return 0;
  const { depth } = breadthFirst(underlying(graph), start);
  if (graph.edges.some(({ from, to }) => depth[from] >= 0 && depth[from] === depth[to])) return 0;
  const targets = targetsOf(graph, query).filter((target) => target !== start);
  const across = targets.filter((target) => depth[target] % 2 === 1).length;
  const alongside = targets.length - across;
  const moves =
    query.returns && targets.length > 0 ? 2 * Math.max(across, alongside + 1) : Math.max(2 * across - 1, 2 * alongside);
  return moves * leastLatencies(graph).reduce((a, b) => Math.min(a, b));
}
