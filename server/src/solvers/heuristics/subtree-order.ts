/**
 * A first order for one agent on a periodic tree. It enters each subtree once, so the time that a subtree takes depends
 * only on the phase at its top, and the best order of a few sibling subtrees comes from a programme over their subsets.
 * It costs O(n p) with a constant for the subsets. It is no proof: entering a subtree twice can be faster.
 */
import { breadthFirst, isUndirected, outArcs } from '../../graph/adjacency';
import { steadyState } from '../../graph/classes';
import { earliestArrival } from '../../graph/graph';
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { SUBTREES } from './parameters';

/** The wanted vertices in a good order, or null if this is no periodic tree with one agent. */
export function* subtreeOrder(
  { graph, query, memoryBytes, budget }: StrategyRun,
  wanted: readonly number[],
): Steps<number[] | null> {
  const count = graph.names.length;
  if (query.starts.length > 1 || graph.edges.length !== count - 1 || !isUndirected(graph)) return null;
  const { from, period } = steadyState(graph);
  const base = Math.max(from, query.after);
  if (period > SUBTREES.longestPeriod || 24 * count * period > memoryBytes || base - query.after > count) return null;
  const [root] = query.starts;
  const { order, parent, parentEdge } = breadthFirst(outArcs(graph), root);
  if (order.length < count) return null;

  const isWanted = new Set(wanted);
  const children: number[][] = graph.names.map(() => []);
  const height = new Int32Array(count);
  const times = new SubtreeTimes(count, period);
  for (const vertex of order.slice(1).reverse()) {
    if (children[vertex].length === 0 && !isWanted.has(vertex)) continue;
    children[vertex].sort((a, b) => height[a] - height[b]);
    children[parent[vertex]].push(vertex);
    height[parent[vertex]] = Math.max(height[parent[vertex]], height[vertex] + 1);
    const across = (time: number): number => {
      const like = base + (time % period);
      return time + earliestArrival(graph.edges[parentEdge[vertex]], like) - like;
    };
    for (let phase = 0; phase < period; phase++) {
      const down = across(phase);
      const back = down < Infinity ? across(times.arrange(children[vertex], down, false)) : Infinity;
      if (!(back < Infinity)) return null;
      times.down[vertex * period + phase] = down - phase;
      times.closed[vertex * period + phase] = back - phase;
      times.open[vertex * period + phase] = times.arrange(children[vertex], down, true) - phase;
      if (budget.spend(arrangingWork(children[vertex]))) yield;
    }
  }

  children[root].sort((a, b) => height[a] - height[b]);
  const visits: number[] = [];
  const stack = [{ vertex: root, time: period - ((base - query.after) % period), isOpen: !query.returns }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (isWanted.has(top.vertex)) visits.push(top.vertex);
    const siblings = children[top.vertex];
    if (budget.spend(arrangingWork(siblings))) yield;
    const entered: number[] = [];
    times.arrange(siblings, top.time, top.isOpen, entered);
    for (let i = siblings.length - 1; i >= 0; i--) {
      const time = entered[i] + times.down[siblings[i] * period + (entered[i] % period)];
      stack.push({ vertex: siblings[i], time, isOpen: top.isOpen && i === siblings.length - 1 });
    }
  }
  return visits;
}

function arrangingWork({ length }: readonly number[]): number {
  return 40 + length * 2 ** Math.min(length, SUBTREES.group);
}

/** For each vertex and phase at its parent: the time to get down to it, and to cover its subtree with and without coming back. */
class SubtreeTimes {
  readonly down: Float64Array;
  readonly closed: Float64Array;
  readonly open: Float64Array;
  private readonly done = new Float64Array(1 << SUBTREES.group);
  private readonly lastOf = new Uint8Array(1 << SUBTREES.group);

  constructor(
    count: number,
    private readonly period: number,
  ) {
    this.down = new Float64Array(count * period);
    this.closed = new Float64Array(count * period);
    this.open = new Float64Array(count * period);
  }

  /** When the siblings are done, from `time` on. Given `entered`, it puts them in that order and notes when each begins. */
  arrange(siblings: number[], time: number, isOpen: boolean, entered?: number[]): number {
    const { done, lastOf, period } = this;
    const { group: most } = SUBTREES;
    for (let first = 0, size = siblings.length % most || most; first < siblings.length; first += size, size = most) {
      const all = (1 << size) - 1;
      done.fill(Infinity, 1, all + 1)[0] = time;
      for (let set = 0; set < all; set++) {
        const phase = done[set] % period;
        for (let i = 0; i < size; i++) {
          const next = set | (1 << i);
          if (next === set) continue;
          const table = isOpen && next === all && first + size === siblings.length ? this.open : this.closed;
          const end = done[set] + table[siblings[first + i] * period + phase];
          if (end >= done[next]) continue;
          done[next] = end;
          lastOf[next] = i;
        }
      }
      time = done[all];
      if (!entered) continue;
      const group = siblings.slice(first, first + size);
      for (let set = all, place = first + size - 1; set > 0; place--) {
        siblings[place] = group[lastOf[set]];
        set ^= 1 << lastOf[set];
        entered[place] = done[set];
      }
    }
    return time;
  }
}
