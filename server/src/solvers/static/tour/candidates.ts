/**
 * The edges that a good tour is likely to use, by Helsgaun's α-nearness: how much heavier the least 1-tree gets if it
 * must have the edge. Unlike the nearest neighbours, they include the few long edges that join clusters. It takes O(n²).
 */
import type { Steps, WorkBudget } from '../../core/budget';
import { Shortlist } from '../shortlist';
import { PENALTY_SCALE, type OneTree } from './one-tree';
import type { TourProblem } from './problem';

export interface Candidates {
  /** For each node, the likeliest first. Fixed edges are left out. */
  readonly lists: readonly Int32Array[];
  readonly penalties: Float64Array;
}

/** Among edges that are equally near, this much of the cost decides. */
const TIE_BREAK = 1e-3;

export function* candidatesOf(
  problem: TourProblem,
  tree: OneTree,
  count: number,
  budget: WorkBudget,
): Steps<Candidates> {
  const { size, costs, partner } = problem;
  const { penalties, order, parent, ends } = tree;
  const costOf = (a: number, b: number): number => PENALTY_SCALE * costs[a * size + b] + penalties[a] + penalties[b];
  const upward = Float64Array.from(parent, (above, node) =>
    above < 0 || above === partner[node] ? -Infinity : costOf(above, node),
  );
  /** The dearest edge that the tree can spare on its path from the node in hand. */
  const spare = new Float64Array(size);
  const isAncestorOf = new Int32Array(size).fill(-1);
  const spareAtZero = costOf(0, ends[1]);
  const nearest = new Shortlist(count);
  const lists: Int32Array[] = [];
  for (let node = 0; node < size; node++) {
    if (node === 0) spare.fill(spareAtZero);
    else {
      spare[node] = -Infinity;
      isAncestorOf[node] = node;
      for (let at = node; parent[at] >= 0; at = parent[at]) {
        spare[parent[at]] = Math.max(spare[at], upward[at]);
        isAncestorOf[parent[at]] = node;
      }
      for (let i = 0; i < order.length; i++) {
        const other = order[i];
        if (isAncestorOf[other] !== node) spare[other] = Math.max(spare[parent[other]], upward[other]);
      }
    }
    nearest.clear();
    for (let other = (node + 1) % size; other !== node; other = other + 1 < size ? other + 1 : 0) {
      if (other === partner[node]) continue;
      const cost = costOf(node, other);
      nearest.offer(Math.max(0, cost - spare[other]) + TIE_BREAK * cost, other);
    }
    lists.push(nearest.toArray());
    if (budget.spend(2 * size)) yield;
  }
  return { lists, penalties };
}
