import type { Random } from '../../graph/random';
import type { Point } from '../../language/model';

export type Pair = readonly [number, number];

/** An underlying graph: connected, and with no edge twice. */
export interface Shape {
  readonly names: readonly string[];
  readonly edges: readonly Pair[];
  /** Vertex 0 unless given. */
  readonly start?: number;
  readonly positions?: ReadonlyMap<number, Point>;
}

export function tabulate<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

const numbered = (count: number): string[] => tabulate(count, (vertex) => `v${vertex}`);

/** It starts in the middle, where there is a choice of direction. */
export function path(count: number): Shape {
  return { names: numbered(count), edges: tabulate(count - 1, (vertex) => [vertex, vertex + 1]), start: count >> 1 };
}

export function cycle(count: number): Shape {
  return { names: numbered(count), edges: tabulate(count, (vertex) => [vertex, (vertex + 1) % count]) };
}

export function star(count: number): Shape {
  return { names: numbered(count).with(0, 'c'), edges: tabulate(count - 1, (point) => [0, point + 1]) };
}

export function spider(lengths: readonly number[]): Shape {
  return withArms({ names: ['c'], edges: [] }, lengths, () => 0);
}

export function comb(lengths: readonly number[], spacing: number): Shape {
  const names = tabulate((lengths.length - 1) * spacing + 1, (vertex) => `b${vertex}`);
  return withArms({ names, edges: path(names.length).edges }, lengths, (arm) => arm * spacing);
}

function withArms(body: Shape, lengths: readonly number[], baseOf: (arm: number) => number): Shape {
  const [names, edges] = [[...body.names], [...body.edges]];
  lengths.forEach((length, arm) => {
    for (let depth = 1; depth <= length; depth++) {
      edges.push([depth === 1 ? baseOf(arm) : names.length - 1, names.length]);
      names.push(`a${arm + 1}_${depth}`);
    }
  });
  return { names, edges };
}

export function grid(rows: number, columns: number): Shape {
  const [names, edges, positions]: [string[], Pair[], Map<number, Point>] = [[], [], new Map()];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const vertex = names.push(`r${y}c${x}`) - 1;
      positions.set(vertex, { x, y });
      if (x + 1 < columns) edges.push([vertex, vertex + 1]);
      if (y + 1 < rows) edges.push([vertex, vertex + columns]);
    }
  }
  return { names, edges, positions };
}

/** How many edges `randomGraph` can add to its tree. */
export function roomForEdges(count: number, leaves: number = 0): number {
  const inner = count - leaves;
  return ((inner - 1) * (inner - 2)) / 2;
}

/**
 * A random tree and `extra` more edges. Without `leaves` every labelled tree is equally likely; with it, the graph has
 * exactly that many (from 2 to `count - 1`), as the extra edges keep away from them.
 */
export function randomGraph(random: Random, count: number, extra: number, leaves?: number): Shape {
  const inner = count - (leaves ?? 0);
  // The labels that a Prüfer sequence lacks are the leaves.
  const sequence = tabulate(count - 2, (index) =>
    leaves !== undefined && index < inner ? index : random.below(inner),
  );
  const edges = decodePrufer(random.shuffle(sequence));
  addEdges(random, edges, inner, extra);
  return { names: numbered(count), edges: numberFromTheStart(count, edges) };
}

function decodePrufer(sequence: readonly number[]): Pair[] {
  const count = sequence.length + 2;
  const degree = new Int32Array(count).fill(1);
  for (const vertex of sequence) degree[vertex]++;
  const edges: Pair[] = [];
  let scanned = degree.indexOf(1);
  let leaf = scanned;
  for (const vertex of sequence) {
    edges.push([leaf, vertex]);
    if (--degree[vertex] === 1 && vertex < scanned) leaf = vertex;
    else leaf = scanned = degree.indexOf(1, scanned + 1);
  }
  edges.push([leaf, count - 1]);
  return edges;
}

/** Adds `extra` new edges among the first `count` vertices, all choices being equally likely. */
function addEdges(random: Random, edges: Pair[], count: number, extra: number): void {
  if (extra === 0) return;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const taken = new Set(edges.filter(([a, b]) => a < count && b < count).map(([a, b]) => keyOf(a, b)));
  const wanted = edges.length + extra;
  let free = roomForEdges(count);
  // Drawing until a pair is new gets slow as the graph fills, so a dense one goes through all the pairs instead.
  if (4 * extra > free) {
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        if (!taken.has(keyOf(a, b)) && random.below(free--) < wanted - edges.length) edges.push([a, b]);
      }
    }
  }
  while (edges.length < wanted) {
    const [a, b] = [random.below(count), random.below(count)];
    if (a === b || taken.has(keyOf(a, b))) continue;
    taken.add(keyOf(a, b));
    edges.push([a, b]);
  }
}

/** Numbers the vertices breadth first from vertex 0, and lists the edges in order, so that the file reads outward. */
function numberFromTheStart(count: number, edges: readonly Pair[]): Pair[] {
  const neighbours = tabulate<number[]>(count, () => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const [order, numberOf] = [[0], new Int32Array(count).fill(-1).fill(0, 0, 1)];
  const renumbered: Pair[] = [];
  for (let from = 0; from < count; from++) {
    const ends = neighbours[order[from]].map((old) =>
      numberOf[old] < 0 ? (numberOf[old] = order.push(old) - 1) : numberOf[old],
    );
    for (const to of ends.sort((a, b) => a - b)) if (to > from) renumbered.push([from, to]);
  }
  return renumbered;
}
