/** Walks of an undirected tree that take no notice of its schedules. */
import { breadthFirst, outArcs, type Adjacency, type SearchTree } from '../../graph/adjacency';
import type { Edge, Graph } from '../../graph/graph';
import type { StrategyRun } from '../frame/strategy';

export interface RootedTree extends SearchTree {
  readonly arcs: Adjacency;
}

export function rootedTree(graph: Graph, root: number): RootedTree {
  const arcs = outArcs(graph);
  return { ...breadthFirst(arcs, root), arcs };
}

/** In the order in which their edges were declared. */
export function childrenOf({ arcs: { first, head }, parent }: RootedTree, vertex: number): number[] {
  const children: number[] = [];
  for (let arc = first[vertex]; arc < first[vertex + 1]; arc++)
    if (head[arc] !== parent[vertex]) children.push(head[arc]);
  return children;
}

/** Goes through the tree depth first. `arrange` lists a vertex's children, the one to take last at the front. */
export function depthFirstWalk(run: StrategyRun, tree: RootedTree, arrange: (children: number[]) => number[]): Edge[] {
  const { graph, query } = run;
  const walk: Edge[] = [];
  let lengthAtLastVisit = 0;
  // A vertex is to be entered, and ~vertex to be left.
  const tasks = arrange(childrenOf(tree, tree.order[0]));
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    walk.push(graph.edges[tree.parentEdge[task < 0 ? ~task : task]]);
    run.budget.spend(2);
    if (task < 0) continue;
    lengthAtLastVisit = walk.length;
    tasks.push(~task);
    for (const child of arrange(childrenOf(tree, task))) tasks.push(child);
  }
  if (!query.returns) walk.length = lengthAtLastVisit;
  return walk;
}

export interface StaticCover {
  /** The least time of a cover if no edge were ever absent: each edge twice, but for the way to the farthest leaf. */
  readonly duration: number;
  /** For each vertex, the time to the farthest leaf below it from its parent. */
  readonly reach: Float64Array;
}

export function staticCover(run: StrategyRun, { order, parent, parentEdge }: SearchTree): StaticCover {
  const { graph, query } = run;
  const reach = new Float64Array(order.length);
  let total = 0;
  for (let index = order.length - 1; index > 0; index--) {
    const vertex = order[index];
    const { latency } = graph.edges[parentEdge[vertex]].services[0];
    run.budget.spend(2);
    total += latency;
    reach[vertex] += latency;
    reach[parent[vertex]] = Math.max(reach[parent[vertex]], reach[vertex]);
  }
  return { duration: total + (total - (query.returns ? 0 : reach[order[0]])), reach };
}
