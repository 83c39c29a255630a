/**
 * Theorem 15: on a tree of period 1 or 2, some optimal cover enters each subtree once. The round trip through a
 * subtree either takes the same even time from both parities, or is one step faster, and then odd, from one of them.
 * So the best order of a vertex's subtrees alternates between those that prefer each parity, and its time follows from
 * how many there are of each. One pass up the tree and one down take O(n).
 */
import { breadthFirst, outArcs, type SearchTree } from '../../graph/adjacency';
import type { Edge } from '../../graph/graph';
import type { Algorithm } from '../contract';
import { latencyMisfit, settingMisfit } from './fit';
import { periodMisfit, repetitionOf } from './periodic';
import { defineAlgorithm, type Run } from './run';
import { childrenOf } from './tree-walk';

export const treeP2: Algorithm = defineAlgorithm(
  {
    name: 'tree-p2',
    summary: 'Trees of period 1 or 2: the optimum, in linear time (Theorem 15).',
    misfit: (graph, query) =>
      settingMisfit(graph, query, 'tree') ?? latencyMisfit(graph) ?? periodMisfit(graph, query, 2),
  },
  (run) => {
    const tree = breadthFirst(outArcs(run.graph), run.query.starts[0]);
    const costs = subtreeCosts(run, tree);
    if (costs) run.offerWalk(bestWalk(run, tree, costs));
    run.proveNothingBetter();
  },
);

/** Each is indexed by twice the vertex plus the parity of the time of setting out. */
interface Costs {
  /** From the parent to the vertex. */
  readonly descent: Uint8Array;
  /** From the parent, through the whole subtree, and back. */
  readonly roundTrip: Int32Array;
  /** For a cover that sets out from the vertex and ends below it: the child to take last. */
  readonly lastChild: Int32Array;
}

/** Null if an edge is never present. */
function subtreeCosts(run: Run, tree: SearchTree): Costs | null {
  const { graph, query } = run;
  const { order, parentEdge } = tree;
  const repetition = repetitionOf(graph, query);
  const descent = new Uint8Array(2 * order.length);
  const [roundTrip, oneWay, lastChild] = [0, 1, 2].map(() => new Int32Array(2 * order.length));
  const [innerRound, innerOneWay] = [new Int32Array(2), new Int32Array(2)];

  for (let index = order.length - 1; index >= 0; index--) {
    const vertex = order[index];
    const children = childrenOf(graph, tree, vertex);
    let [fastest, surplus] = [0, 0];
    for (const child of children) {
      fastest += Math.min(roundTrip[2 * child], roundTrip[2 * child + 1]);
      surplus += preference(roundTrip, child);
    }
    for (let parity = 0; parity < 2; parity++) {
      innerRound[parity] = fastest + waiting(surplus, parity);
      let best = children.length > 0 ? Infinity : 0;
      for (const child of children) {
        const own = Math.min(roundTrip[2 * child], roundTrip[2 * child + 1]);
        const others = fastest - own + waiting(surplus - preference(roundTrip, child), parity);
        const total = others + oneWay[2 * child + ((parity + others) & 1)];
        if (total >= best) continue;
        best = total;
        lastChild[2 * vertex + parity] = child;
      }
      innerOneWay[parity] = best;
    }
    run.tick(4 + children.length);
    if (index === 0) break;

    for (let parity = 0; parity < 2; parity++) {
      const arrival = repetition?.across(graph.edges[parentEdge[vertex]], parity) ?? Infinity;
      if (arrival === Infinity) return null;
      descent[2 * vertex + parity] = arrival - parity;
    }
    for (let parity = 0; parity < 2; parity++) {
      const arrival = parity + descent[2 * vertex + parity];
      const back = arrival + innerRound[arrival & 1];
      roundTrip[2 * vertex + parity] = back + descent[2 * vertex + (back & 1)] - parity;
      oneWay[2 * vertex + parity] = arrival + innerOneWay[arrival & 1] - parity;
    }
  }
  return { descent, roundTrip, lastChild };
}

/** 1 for a subtree that is faster from an even time, -1 from an odd time, and 0 if it makes no difference. */
function preference(roundTrip: Int32Array, child: number): number {
  return roundTrip[2 * child + 1] - roundTrip[2 * child];
}

/** The steps lost by the best order of subtrees whose preferences add up to `surplus`. */
function waiting(surplus: number, parity: number): number {
  const favoured = parity === 0 ? surplus : -surplus;
  return favoured > 0 ? favoured - 1 : -favoured;
}

function bestWalk(run: Run, tree: SearchTree, { descent, roundTrip, lastChild }: Costs): Edge[] {
  const { graph, query } = run;
  const walk: Edge[] = [];
  // A task is ~edge to cross it, or 4 × vertex + 2 × (whether the cover ends below it) + parity to cover a subtree.
  const tasks = [4 * query.starts[0] + (query.returns ? 0 : 2)];
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    run.tick(2);
    if (task < 0) {
      walk.push(graph.edges[~task]);
      continue;
    }
    const children = childrenOf(graph, tree, task >> 2);
    if (children.length === 0) continue;
    let parity = task & 1;
    const last = task & 2 ? lastChild[2 * (task >> 2) + parity] : -1;
    const [odd, either, even]: number[][] = [[], [], []];
    const byPreference = [odd, either, even];
    for (const child of children) if (child !== last) byPreference[1 + preference(roundTrip, child)].push(child);

    const planned: number[] = [];
    const enter = (child: number, ending: number): number =>
      planned.push(~tree.parentEdge[child], 4 * child + ending + ((parity + descent[2 * child + parity]) & 1));
    for (;;) {
      const child = either.pop() ?? (parity === 0 ? (even.pop() ?? odd.pop()) : (odd.pop() ?? even.pop()));
      if (child === undefined) break;
      enter(child, 0);
      planned.push(~tree.parentEdge[child]);
      parity = (parity + roundTrip[2 * child + parity]) & 1;
      run.tick();
    }
    if (last >= 0) enter(last, 2);
    for (const next of planned.reverse()) tasks.push(next);
  }
  return walk;
}
