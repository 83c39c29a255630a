/**
 * The state-space relaxation (Christofides, Mingozzi and Toth 1981): an acyclic network whose paths from node 0 are
 * walks that meet the deadline. They may repeat stops and miss others, but every cover that makes its free visits is
 * among them. Give each stop a Lagrange multiplier: a cover collects exactly the total, so any node or arc through
 * which no path collects that much can go. Multipliers are integers, so this is exact.
 */
import { mixHash } from '../core/arrays';
import type { TimeExpandedGraph } from './time-expanded-graph';
import type { Steps, WorkBudget } from '../core/budget';

export interface Network {
  readonly expanded: TimeExpandedGraph;
  readonly size: number;
  /** By node. */
  readonly event: Int32Array;
  readonly stop: Int32Array;
  /** The arcs of a node are `first[node]` to `first[node + 1] - 1`. They lead to higher nodes, by rising stop. */
  readonly first: Int32Array;
  readonly head: Int32Array;
}

/** A network with multipliers. */
export interface PricedNetwork {
  readonly network: Network;
  readonly multipliers: Int32Array;
  readonly total: number;
  /** By node, its completion bound: the most that a path from it collects, its own multiplier included. */
  readonly completion: Int32Array;
}

const UNREACHED = -(2 ** 30);

export function networkOf(expanded: TimeExpandedGraph, budget: WorkBudget): Network {
  const { size, stopCount, next } = expanded;
  const first = new Int32Array(size + 1);
  const head = new Int32Array(next.length);
  let arcs = 0;
  for (let event = 0; event < size; event++) {
    for (let hop = event * stopCount, end = hop + stopCount; hop < end; hop++)
      if (next[hop] >= 0) head[arcs++] = next[hop];
    first[event + 1] = arcs;
    budget.spend(stopCount);
  }
  return { expanded, size, event: new Int32Array(size).map((_, node) => node), stop: expanded.stop, first, head };
}

export function arcCount({ first, size }: Network): number {
  return first[size];
}

/** `multipliers` must be so small that `stopCount` times the largest stays below 2^28. */
export function price(
  network: Network,
  multipliers: Int32Array,
  budget: WorkBudget,
  lowestNode: number = 0,
): PricedNetwork {
  const { size, stop, first, head } = network;
  const total = multipliers.reduce((sum, multiplier) => sum + multiplier, 0);
  const completion = new Int32Array(size);
  for (let node = size - 1; node >= lowestNode; node--) {
    let most = 0;
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) most = Math.max(most, completion[head[arc]]);
    // The cap is more than any part of a cover collects, and keeps sums within 32 bits.
    completion[node] = Math.min(2 ** 29, node > 0 ? most + multipliers[stop[node]] : most);
    budget.spend(4 + first[node + 1] - first[node]);
  }
  return { network, multipliers, total, completion };
}

/** By node: the most that a path collects before it, or `UNREACHED` if no path through it collects the total. */
function collectedBefore({ network, multipliers, total, completion }: PricedNetwork, budget: WorkBudget): Int32Array {
  const { size, stop, first, head } = network;
  const behind = new Int32Array(size).fill(UNREACHED);
  behind[0] = 0;
  for (let node = 0; node < size; node++) {
    if (behind[node] + completion[node] < total) {
      behind[node] = UNREACHED;
      continue;
    }
    const held = Math.min(2 ** 29, node > 0 ? behind[node] + multipliers[stop[node]] : 0);
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      behind[head[arc]] = Math.max(behind[head[arc]], held);
    }
    budget.spend(4 + first[node + 1] - first[node]);
  }
  return behind;
}

/** The first step by which some path has collected the total; Infinity if none does. */
export function earliestTotal(priced: PricedNetwork, budget: WorkBudget): number {
  const { network, multipliers, total } = priced;
  const { expanded, size, event, stop } = network;
  const behind = collectedBefore(priced, budget);
  let earliest = Infinity;
  for (let node = 1; node < size; node++) {
    if (behind[node] + multipliers[stop[node]] >= total) earliest = Math.min(earliest, expanded.time[event[node]]);
  }
  return earliest;
}

/**
 * Reduced-cost fixing: keeps the nodes and arcs on paths that collect the total, at events that `isKept` accepts, and
 * merges nodes of one event that have the same arcs.
 */
export function* trim(priced: PricedNetwork, budget: WorkBudget, isKept?: (event: number) => boolean): Steps<Network> {
  const { network, multipliers, total, completion } = priced;
  const { expanded, size, event, stop, first, head } = network;
  const behind = collectedBefore(priced, budget);
  // The new network fills its arrays from the far end, as successors must be merged first.
  const newEvent = new Int32Array(size);
  const newStop = new Int32Array(size);
  const newFirst = new Int32Array(size + 1);
  const newHead = new Int32Array(first[size]);
  const twin = new Int32Array(size).fill(-1);
  const slots = new Int32Array(2 ** (33 - Math.clz32(size)));
  const lastSlot = slots.length - 1;
  let lowest = size;
  newFirst[size] = first[size];
  for (let node = size - 1; node >= 0; node--) {
    if (node > 0 && (behind[node] === UNREACHED || isKept?.(event[node]) === false)) continue;
    const needed = total - (node > 0 ? behind[node] + multipliers[stop[node]] : 0);
    const end = newFirst[lowest];
    let begin = end;
    let hash = event[node];
    for (let arc = first[node + 1] - 1; arc >= first[node]; arc--) {
      if (completion[head[arc]] < needed || twin[head[arc]] < 0) continue;
      newHead[--begin] = twin[head[arc]];
      hash = (Math.imul(hash, 0x2c1b3c6d) + newHead[begin]) | 0;
    }
    let slot = mixHash(hash, 0) & lastSlot;
    for (; slots[slot] > 0; slot = (slot + 1) & lastSlot) {
      const other = slots[slot] - 1;
      if (newEvent[other] !== event[node] || newFirst[other + 1] - newFirst[other] !== end - begin) continue;
      let arc = begin;
      while (arc < end && newHead[arc] === newHead[newFirst[other] + arc - begin]) arc++;
      if (arc === end) break;
    }
    if (slots[slot] === 0) {
      slots[slot] = lowest--;
      newEvent[lowest] = event[node];
      newStop[lowest] = stop[node];
      newFirst[lowest] = begin;
    }
    twin[node] = slots[slot] - 1;
    if (budget.spend(20 + 2 * (first[node + 1] - first[node]))) yield;
  }
  return {
    expanded,
    size: size - lowest,
    event: newEvent.slice(lowest),
    stop: newStop.slice(lowest),
    first: lowered(newFirst, lowest, newFirst[lowest], budget),
    head: lowered(newHead, newFirst[lowest], lowest, budget),
  };
}

function lowered(list: Int32Array, from: number, amount: number, budget: WorkBudget): Int32Array {
  const copy = list.slice(from);
  for (let index = 0; index < copy.length; index++) copy[index] -= amount;
  budget.spend(copy.length);
  return copy;
}
