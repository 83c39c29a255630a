/**
 * Held and Karp's bound. A 1-tree is a spanning tree of the nodes but 0, and two edges at node 0, so every tour is one.
 * A penalty on a node, added to each of its edges, adds the same to every tour. So the least 1-tree, less twice the
 * penalties, is a lower bound for any penalties; they are whole numbers, and so is all the arithmetic of the bound.
 *
 * Subgradient steps on a sparse graph choose the penalties, in O(n log n) each. Only a tree of the complete graph, in
 * O(n²), counts as a bound, and its edges join the sparse graph.
 */
import { MinHeap } from '../../../graph/heap';
import type { Steps, WorkBudget } from '../../core/budget';
import {
  ASCENT_DECAY,
  ASCENT_MOMENTUM,
  ASCENT_PATIENCE,
  ASCENT_STEPS,
  ASCENT_STEP_SHARES,
  SPARSE_DEGREE,
} from '../parameters';
import { MOST_TOTAL } from '../places';
import { Shortlist } from '../shortlist';
import { tourLength, type TourProblem } from './problem';

/** Penalties are in this many parts of a unit. */
export const PENALTY_SCALE = 256;

export interface OneTree {
  readonly penalties: Float64Array;
  /** The nodes but 0, each after its parent. */
  readonly order: Int32Array;
  /** -1 for the root. Those of node 0 are in `ends`. */
  readonly parent: Int32Array;
  /** The neighbours of node 0: the fixed or the cheaper one first. */
  readonly ends: Int32Array;
  /** Less twice the penalties, in parts of a unit. */
  weight: number;
}

export function boundOf(tree: OneTree): number {
  return Math.ceil(tree.weight / PENALTY_SCALE);
}

/** The heaviest 1-tree found. `tour` is finite; it keeps the sparse graph from being one that has no tour. */
export function* ascend(problem: TourProblem, tour: Int32Array, budget: WorkBudget): Steps<OneTree> {
  const { size } = problem;
  const target = PENALTY_SCALE * tourLength(problem, tour);
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  const join = (a: number, b: number): void => {
    if (a <= 0 || b <= 0) return;
    neighbours[a].add(b);
    neighbours[b].add(a);
  };
  tour.forEach((node, at) => join(node, tour[(at + 1) % size]));
  let best = emptyTree(size);
  let penalties: Float64Array = new Float64Array(size);
  for (const stepShare of [...ASCENT_STEP_SHARES, 0]) {
    const tree = leastTree(problem, budget, penalties);
    if (budget.isDue) yield;
    if (tree.weight > best.weight) best = tree;
    if (stepShare === 0 || PENALTY_SCALE * boundOf(best) >= target) break;
    tree.parent.forEach((parent, node) => join(parent, node));
    joinCheapest(problem, penalties, join, budget);
    const lists = neighbours.map((set) => Int32Array.from(set));
    penalties = yield* climb(problem, lists, best.penalties, target, stepShare, budget);
  }
  return best;
}

/** The least 1-tree for these penalties, or for none. */
export function leastTree(problem: TourProblem, budget: WorkBudget, penalties: ArrayLike<number> = []): OneTree {
  const tree = emptyTree(problem.size);
  const everyNode = new Int32Array(problem.size).map((_, node) => node);
  tree.penalties.set(penalties);
  span(problem, tree, () => everyNode, budget);
  return tree;
}

function emptyTree(size: number): OneTree {
  return {
    penalties: new Float64Array(size),
    order: new Int32Array(size - 1),
    parent: new Int32Array(size).fill(-1),
    ends: new Int32Array(2),
    weight: -Infinity,
  };
}

function joinCheapest(
  { size, costs }: TourProblem,
  penalties: Float64Array,
  join: (a: number, b: number) => void,
  budget: WorkBudget,
): void {
  const cheapest = new Shortlist(SPARSE_DEGREE);
  for (let node = 1; node < size; node++) {
    cheapest.clear();
    // Each node looks from itself onward, so that ties do not all go to the same few.
    for (let other = node + 1 < size ? node + 1 : 1; other !== node; other = other + 1 < size ? other + 1 : 1) {
      cheapest.offer(PENALTY_SCALE * costs[node * size + other] + penalties[other], other);
    }
    for (const other of cheapest.toArray()) join(node, other);
    budget.spend(size);
  }
}

/** Steps towards the tour's length, along a running mean of the subgradients, and shorter ones when they stop paying. */
function* climb(
  problem: TourProblem,
  lists: readonly Int32Array[],
  from: Float64Array,
  target: number,
  stepShare: number,
  budget: WorkBudget,
): Steps<Float64Array> {
  const { size } = problem;
  const tree = emptyTree(size);
  const { penalties, parent, ends } = tree;
  const best = from.slice();
  const excess = new Int32Array(size);
  const direction = new Float64Array(size);
  const listOf = (node: number): Int32Array => lists[node];
  // It keeps every sum of a tree exact.
  const mostPenalty = Math.min(target, PENALTY_SCALE * Math.floor(MOST_TOTAL / size));
  let bestWeight = -Infinity;
  penalties.set(from);
  for (let steps = Math.min(size, ASCENT_STEPS), failures = 0; steps > 0; steps--) {
    if (budget.isDue) yield;
    span(problem, tree, listOf, budget);
    if (tree.weight > bestWeight) {
      bestWeight = tree.weight;
      best.set(penalties);
      failures = 0;
    } else if (++failures % ASCENT_PATIENCE === 0) stepShare *= ASCENT_DECAY;
    excess.fill(-2, 1);
    for (let node = 1; node < size; node++) {
      if (parent[node] < 0) continue;
      excess[node]++;
      excess[parent[node]]++;
    }
    for (const end of ends) excess[end]++;
    let norm = 0;
    for (let node = 1; node < size; node++) {
      direction[node] = excess[node] + ASCENT_MOMENTUM * direction[node];
      norm += direction[node] ** 2;
    }
    if (norm === 0 || bestWeight > target - PENALTY_SCALE) break;
    const stride = (stepShare * (target - bestWeight)) / norm;
    for (let node = 1; node < size; node++) {
      const moved = penalties[node] + Math.round(stride * direction[node]);
      penalties[node] = Math.max(-mostPenalty, Math.min(mostPenalty, moved));
    }
  }
  return best;
}

const heap = new MinHeap();

/** Prim's algorithm for the tree's penalties, with the fixed edges first. Node 0 may always take any edge. */
function span(
  problem: TourProblem,
  tree: OneTree,
  neighboursOf: (node: number) => Int32Array,
  budget: WorkBudget,
): void {
  const { size, costs, partner } = problem;
  const { penalties, order, parent, ends } = tree;
  const key = new Float64Array(size).fill(Infinity);
  const costOf = (a: number, b: number): number => PENALTY_SCALE * costs[a * size + b] + penalties[a] + penalties[b];
  let weight = 0;
  let count = 0;
  heap.clear();
  heap.push(0, 1);
  key[0] = -Infinity;
  while (heap.size > 0 && count < size - 1) {
    for (let node = heap.pop(); node > 0 && key[node] > -Infinity; node = partner[node]) {
      key[node] = -Infinity;
      order[count++] = node;
      weight += (parent[node] < 0 ? 0 : costOf(parent[node], node)) - 2 * penalties[node];
      const neighbours = neighboursOf(node);
      const row = node * size;
      for (let i = 0; i < neighbours.length; i++) {
        const other = neighbours[i];
        if (key[other] === -Infinity) continue;
        const cost = PENALTY_SCALE * costs[row + other] + penalties[node] + penalties[other];
        if (cost >= key[other]) continue;
        key[other] = cost;
        parent[other] = node;
        heap.push(cost, other);
      }
      if (partner[node] > 0 && key[partner[node]] > -Infinity) parent[partner[node]] = node;
      budget.spend(8 + neighbours.length);
    }
  }
  const cheapest = new Shortlist(2);
  for (let node = 1; node < size; node++) cheapest.offer(node === partner[0] ? -Infinity : costOf(0, node), node);
  ends.set(cheapest.items);
  tree.weight = weight + costOf(0, ends[0]) + costOf(0, ends[1]);
}
