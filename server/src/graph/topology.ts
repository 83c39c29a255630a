import { breadthFirst, degreeOf, underlying, type Adjacency, type SearchTree } from './adjacency';
import { memoised, type Graph } from './graph';

export const TOPOLOGIES = ['path', 'cycle', 'star', 'spider', 'comb', 'tree'] as const;
export type Topology = (typeof TOPOLOGIES)[number];

/** What keeps the underlying graph from a topology. */
export type TopologyFault =
  | { readonly kind: 'empty' }
  | { readonly kind: 'pieces'; readonly vertices: readonly [number, number] }
  | { readonly kind: 'cycle'; readonly vertices: readonly number[] }
  | { readonly kind: 'degree'; readonly vertex: number; readonly degree: number }
  /** Two vertices with more than `degree` neighbours, where one is allowed. */
  | { readonly kind: 'centres'; readonly vertices: readonly [number, number]; readonly degree: number }
  /** A vertex with branch vertices on three sides, so that no backbone holds them all. */
  | { readonly kind: 'fork'; readonly vertex: number };

/** Each of the six that holds, the most specific first. */
export const topologiesOf = memoised((graph: Graph): Topology[] =>
  TOPOLOGIES.filter((topology) => topologyFault(graph, topology) === null),
);

const spanningTree = memoised((graph: Graph): SearchTree => breadthFirst(underlying(graph), 0));

export function topologyFault(graph: Graph, topology: Topology): TopologyFault | null {
  const count = graph.names.length;
  if (count === 0) return { kind: 'empty' };
  const arcs = underlying(graph);
  const tree = spanningTree(graph);
  if (tree.order.length < count) return { kind: 'pieces', vertices: [0, tree.depth.indexOf(-1)] };

  const degreeFault = (isWrong: (degree: number) => boolean): TopologyFault | null => {
    const vertex = tree.order.find((candidate) => isWrong(degreeOf(arcs, candidate)));
    return vertex === undefined ? null : { kind: 'degree', vertex, degree: degreeOf(arcs, vertex) };
  };
  if (topology === 'cycle') return degreeFault((degree) => degree > 2) ?? degreeFault((degree) => degree < 2);
  if (arcs.head.length > 2 * (count - 1)) return { kind: 'cycle', vertices: someCycle(arcs, tree) };
  if (topology === 'tree') return null;
  if (topology === 'path') return degreeFault((degree) => degree > 2);
  if (topology === 'comb') return degreeFault((degree) => degree > 3) ?? forkFault(arcs, tree);
  const degree = topology === 'star' ? 1 : 2;
  const centres = tree.order.filter((vertex) => degreeOf(arcs, vertex) > degree);
  return centres.length > 1 ? { kind: 'centres', vertices: [centres[0], centres[1]], degree } : null;
}

function someCycle({ first, head }: Adjacency, { order, parent, depth }: SearchTree): number[] {
  for (const vertex of order) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      if (head[arc] === parent[vertex] || parent[head[arc]] === vertex) continue;
      const [left, right]: number[][] = [[], []];
      let [a, b] = [vertex, head[arc]];
      while (a !== b) {
        if (depth[a] >= depth[b]) a = parent[left[left.push(a) - 1]];
        else b = parent[right[right.push(b) - 1]];
      }
      return [a, ...left.reverse(), ...right];
    }
  }
  return [];
}

function forkFault(arcs: Adjacency, { order, parent }: SearchTree): TopologyFault | null {
  const branchesBelow = Int32Array.from(order, (_, vertex) => Number(degreeOf(arcs, vertex) === 3));
  const total = branchesBelow.reduce((sum, own) => sum + own, 0);
  const branchingSides = new Uint8Array(order.length);
  for (const vertex of order.toReversed()) {
    if (branchingSides[vertex] + Number(branchesBelow[vertex] < total) >= 3) return { kind: 'fork', vertex };
    if (parent[vertex] < 0 || branchesBelow[vertex] === 0) continue;
    branchesBelow[parent[vertex]] += branchesBelow[vertex];
    branchingSides[parent[vertex]]++;
  }
  return null;
}
