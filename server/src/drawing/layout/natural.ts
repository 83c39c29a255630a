/** The layouts that the six topologies are known by. Neighbours end up about one unit apart. */
import { hierarchy, tree, type HierarchyNode } from 'd3-hierarchy';
import { breadthFirst, degreeOf, underlying, type Adjacency, type SearchTree } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import { topologiesOf, type Topology } from '../../graph/topology';
import { clamp } from '../shapes';
import { put, type Points } from './points';

const LONGEST_STRAIGHT_PATH = 10;
const MOST_LEAVES_IN_A_ROW = 36;

const LAYOUTS: Record<
  Topology,
  (arcs: Adjacency, points: Points, vertices: number[], names: readonly string[]) => void
> = {
  path,
  cycle,
  star: spider,
  spider,
  comb,
  tree: rootedTree,
};

/** Null for a graph with none of the topologies. */
export function naturalLayout(graph: Graph): Points | null {
  const topology = topologiesOf(graph).at(0);
  if (!topology) return null;
  const points = new Float64Array(2 * graph.names.length);
  LAYOUTS[topology](underlying(graph), points, [...graph.names.keys()], graph.names);
  return points;
}

function neighbours({ first, head }: Adjacency, vertex: number): number[] {
  return [...head.subarray(first[vertex], first[vertex + 1])];
}

/** The vertices from `first` on, away from `origin`, up to a leaf, a fork or `origin` itself. */
function arm(arcs: Adjacency, origin: number, first: number): number[] {
  const vertices: number[] = [];
  for (let [previous, at] = [origin, first]; at !== origin;) {
    vertices.push(at);
    if (degreeOf(arcs, at) !== 2) break;
    const [one, other] = neighbours(arcs, at);
    [previous, at] = [at, one === previous ? other : one];
  }
  return vertices;
}

function pathToRoot({ parent }: SearchTree, from: number): number[] {
  const vertices: number[] = [];
  for (let at = from; at >= 0; at = parent[at]) vertices.push(at);
  return vertices;
}

/** A line, which winds back and forth once it is long. */
function path(arcs: Adjacency, points: Points, vertices: number[]): void {
  const end = vertices.findIndex((vertex) => degreeOf(arcs, vertex) < 2);
  const count = vertices.length;
  const columns = count <= LONGEST_STRAIGHT_PATH ? count : Math.ceil(Math.sqrt(2.2 * count));
  breadthFirst(arcs, end).order.forEach((vertex, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    put(points, vertex, row % 2 ? columns - 1 - column : column, row);
  });
}

function cycle(arcs: Adjacency, points: Points, { length }: number[]): void {
  const radius = 0.5 / Math.sin(Math.PI / length);
  [0, ...arm(arcs, 0, neighbours(arcs, 0)[0])].forEach((vertex, index) => {
    const angle = (2 * Math.PI * index) / length;
    put(points, vertex, radius * Math.sin(angle), -radius * Math.cos(angle));
  });
}

/** The arms go round in the order of their names. */
function spider(arcs: Adjacency, points: Points, vertices: number[], names: readonly string[]): void {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const centre = vertices.findIndex((vertex) => degreeOf(arcs, vertex) > 2);
  const firsts = neighbours(arcs, centre).sort((a, b) => compare(names[a], names[b]));
  const inner = Math.max(1, firsts.length / 9);
  firsts.forEach((first, index) => {
    const angle = (2 * Math.PI * index) / firsts.length;
    arm(arcs, centre, first).forEach((vertex, depth) => {
      put(points, vertex, (inner + depth) * Math.sin(angle), -(inner + depth) * Math.cos(angle));
    });
  });
}

/** The backbone runs through every fork and on along the longer arm at each end; the teeth stand on it. */
function comb(arcs: Adjacency, points: Points, vertices: number[]): void {
  const forks = vertices.filter((vertex) => degreeOf(arcs, vertex) === 3);
  const farthestFork = ({ depth }: SearchTree): number => forks.reduce((a, b) => (depth[b] > depth[a] ? b : a));
  const search = breadthFirst(arcs, farthestFork(breadthFirst(arcs, forks[0])));
  const middle = pathToRoot(search, farthestFork(search));
  const extension = (end: number, inward: number): number[] =>
    neighbours(arcs, end)
      .filter((next) => next !== inward)
      .map((next) => arm(arcs, end, next))
      .reduce((a, b) => (b.length > a.length ? b : a));
  const last = middle.length - 1;
  const backbone = [
    ...extension(middle[0], middle[1]).reverse(),
    ...middle,
    ...extension(middle[last], middle[last - 1]),
  ];
  const onBackbone = new Set(backbone);
  backbone.forEach((vertex, x) => {
    put(points, vertex, x, 0);
    const tooth = neighbours(arcs, vertex).find((next) => !onBackbone.has(next));
    if (tooth !== undefined) arm(arcs, vertex, tooth).forEach((above, y) => put(points, above, x, -1.3 * (y + 1)));
  });
}

/** Hangs from the first vertex, unless that is far off centre; a bushy tree goes around its root. */
function rootedTree(arcs: Adjacency, points: Points, { length }: number[]): void {
  const fromFirst = breadthFirst(arcs, 0);
  const fromEnd = breadthFirst(arcs, fromFirst.order[length - 1]);
  const diameter = pathToRoot(fromEnd, fromEnd.order[length - 1]);
  const isCentral = fromFirst.depth[fromFirst.order[length - 1]] <= 0.7 * diameter.length;
  const { order, parent } = isCentral ? fromFirst : breadthFirst(arcs, diameter[diameter.length >> 1]);
  const root = hierarchy(order[0], (vertex) => neighbours(arcs, vertex).filter((next) => next !== parent[vertex]));
  const leaves = root.leaves().length;
  if (leaves <= MOST_LEAVES_IN_A_ROW) {
    const layout = tree<number>().nodeSize([
      clamp((2 * root.height) / leaves, 1, 2),
      Math.max(1.1, leaves / 2.6 / root.height),
    ]);
    layout.separation((a, b) => (a.parent === b.parent ? 1 : 1.3));
    layout(root).each(({ data, x, y }) => put(points, data, x, y));
    return;
  }
  const apart = (a: HierarchyNode<number>, b: HierarchyNode<number>): number =>
    (a.parent === b.parent ? 1 : 1.5) / Math.max(1, a.depth);
  const layout = tree<number>().size([2 * Math.PI, Math.max(root.height, leaves / 8)]);
  layout
    .separation(apart)(root)
    .each(({ data, x, y }) => put(points, data, 1.5 * y * Math.sin(x), -y * Math.cos(x)));
}
