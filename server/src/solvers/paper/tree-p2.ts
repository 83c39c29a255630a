/**
 * Theorem 15: on a tree of period 1 or 2, some optimal cover enters each subtree once. The round trip through a
 * subtree either takes the same even time from both parities, or is one step faster, and then odd, from one of them.
 * So the best order of a vertex's subtrees alternates between those that prefer each parity, and its time follows from
 * how many there are of each. One pass up the tree and one down take O(n).
 */
import type { Step } from '../../graph/journey';
import type { PaperAlgorithm } from '../algorithm';
import { whyNotUnitLatency, whyNotPaperSetting } from './conditions';
import { whyNotPeriodic, repetitionOf } from './periodic';
import type { StrategyRun } from '../frame/strategy';
import { childrenOf, rootedTree, type RootedTree } from './tree-walk';
import { atOnce } from '../core/budget';

export const treeP2: PaperAlgorithm = {
  name: 'tree-p2',
  summary: 'Trees of period 1 or 2: the optimum, in linear time (Theorem 15).',
  supports: ['return'],
  whyNot: (graph, query) =>
    whyNotPaperSetting(graph, query, 'tree') ?? whyNotUnitLatency(graph) ?? whyNotPeriodic(graph, query, 2),
  run: atOnce((run) => {
    const { graph, query } = run;
    const crossing = crossingTimes(run);
    if (crossing) {
      const tree = rootedTree(graph, query.starts[0]);
      const steps = bestSteps(run, tree, crossing, subtreeCosts(run, tree, crossing));
      if (steps.every(({ depart }) => depart < graph.lifetime)) run.offer([{ start: query.starts[0], steps }]);
    }
    run.incumbent.proveNothingBetter();
  }),
};

/** By twice the edge plus the parity of the time of being ready: 1 or 2 steps. Null if an edge is never present. */
function crossingTimes(run: StrategyRun): Uint8Array | null {
  const { edges } = run.graph;
  const repetition = repetitionOf(run.graph, run.query);
  const crossing = new Uint8Array(2 * edges.length);
  for (let index = 0; index < crossing.length; index++) {
    const arrival = repetition?.across(edges[index >> 1], index & 1) ?? Infinity;
    if (arrival === Infinity) return null;
    crossing[index] = arrival - (index & 1);
    run.budget.spend(2);
  }
  return crossing;
}

/** Each is indexed by twice the vertex plus the parity of the time of setting out. */
interface Costs {
  /** From the parent, through the whole subtree, and back. */
  readonly roundTrip: Int32Array;
  /** For a cover that sets out from the vertex and ends below it: the child to take last. */
  readonly lastChild: Int32Array;
}

function subtreeCosts(run: StrategyRun, tree: RootedTree, crossing: Uint8Array): Costs {
  const { order, parentEdge } = tree;
  const roundTrip = new Int32Array(2 * order.length);
  const oneWay = new Int32Array(2 * order.length);
  const lastChild = new Int32Array(2 * order.length);
  const innerRound = new Int32Array(2);
  const innerOneWay = new Int32Array(2);

  for (let index = order.length - 1; index >= 0; index--) {
    const vertex = order[index];
    const children = childrenOf(tree, vertex);
    let fastest = 0;
    let surplus = 0;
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
    run.budget.spend(4 + children.length);
    if (index === 0) break;

    for (let parity = 0; parity < 2; parity++) {
      const arrival = parity + crossing[2 * parentEdge[vertex] + parity];
      const back = arrival + innerRound[arrival & 1];
      roundTrip[2 * vertex + parity] = back + crossing[2 * parentEdge[vertex] + (back & 1)] - parity;
      oneWay[2 * vertex + parity] = arrival + innerOneWay[arrival & 1] - parity;
    }
  }
  return { roundTrip, lastChild };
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

/** The journey that the costs promise, as if there were no lifetime. */
function bestSteps(run: StrategyRun, tree: RootedTree, crossing: Uint8Array, { roundTrip, lastChild }: Costs): Step[] {
  const { after, returns } = run.query;
  const { order, parent, parentEdge } = tree;
  const steps: Step[] = [];
  const isLast = new Uint8Array(order.length);
  // A vertex is to be entered, and ~vertex to be left.
  const tasks: number[] = [];
  let time = 0;
  const plan = (vertex: number): void => {
    const children = childrenOf(tree, vertex);
    if (children.length === 0) return;
    const last = isLast[vertex] ? lastChild[2 * vertex + (time & 1)] : -1;
    if (last >= 0) isLast[last] = 1;
    if (last >= 0) tasks.push(last);
    const others = children.filter((child) => child !== last);
    for (const child of alternating(others, roundTrip, time & 1).reverse()) tasks.push(~child, child);
  };

  isLast[order[0]] = Number(!returns);
  plan(order[0]);
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    const vertex = task < 0 ? ~task : task;
    const [from, to] = task < 0 ? [vertex, parent[vertex]] : [parent[vertex], vertex];
    const edge = parentEdge[vertex];
    time += crossing[2 * edge + (time & 1)];
    steps.push({ from, to, edge, depart: after + (time - 1), arrive: after + time });
    if (task >= 0) plan(vertex);
    run.budget.spend(4);
  }
  return steps;
}

/** The best order of round trips: whenever there is one that is fastest from the present parity, it comes next. */
function alternating(children: number[], roundTrip: Int32Array, parity: number): number[] {
  if (children.length < 2) return children;
  const [order, own, other] = [0, 1 - 2 * parity, 2 * parity - 1].map((wanted) =>
    children.filter((child) => preference(roundTrip, child) === wanted),
  );
  for (let turn = 0; turn < own.length || turn < other.length; turn++) {
    if (turn < own.length) order.push(own[turn]);
    if (turn < other.length) order.push(other[turn]);
  }
  return order;
}
