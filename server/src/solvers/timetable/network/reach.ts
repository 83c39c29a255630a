import { withRoom } from '../../core/arrays';
import { setBit, wordsFor } from '../../core/bit-sets';
import type { Steps, WorkBudget } from '../../core/budget';
import { inSlices } from '../slices';
import type { Arcs } from './arcs';
import type { Starts } from './ends';
import type { Transition, TurnGraph } from './turn-graph';

/** The stops that some path visits after each node. Most nodes share their set with a later one. */
export interface Reach {
  readonly sets: Int32Array;
  /** By node. The set of all stops is at 0. */
  readonly at: Int32Array;
}

interface Paths extends Arcs {
  readonly turnGraph: TurnGraph;
  readonly link: Int32Array;
  readonly ends: readonly (readonly number[])[];
}

export function* reachOf({ turnGraph, first, head, transition, link, ends }: Paths, budget: WorkBudget): Steps<Reach> {
  const { transitions } = turnGraph;
  const at = new Int32Array(link.length);
  let sets = allStops(turnGraph);
  const words = sets.length;
  let used = words;
  const setOf = (node: number): number => {
    const last = first[node + 1];
    for (let arc = first[node]; arc < last; arc++) if (at[head[arc]] === 0) return 0;
    sets = withRoom(sets, used + words).fill(0, used, used + words);
    for (const end of ends[link[node]]) for (const stop of transitions[end].stops) setBit(sets, used, stop);
    for (let arc = first[node]; arc < last; arc++) {
      for (const stop of transitions[transition[arc]].stops) setBit(sets, used, stop);
      for (let word = 0, from = at[head[arc]]; word < words; word++) sets[used + word] |= sets[from + word];
    }
    budget.spend((last - first[node]) * (4 + words));
    const own = sets.subarray(used, used + words);
    if (isWithin(sets.subarray(0, words), sets, used)) return 0;
    for (let arc = first[node]; arc < last; arc++) if (isWithin(own, sets, at[head[arc]])) return at[head[arc]];
    return (used += words) - words;
  };
  yield* inSlices(link.length, budget, (from, to) => {
    for (let done = from; done < to; done++) at[link.length - 1 - done] = setOf(link.length - 1 - done);
    return 4 * (to - from);
  });
  return { sets: sets.slice(0, used), at };
}

export function* viableStarts(
  { time, transition, node }: Starts,
  turnGraph: TurnGraph,
  reach: Reach,
  budget: WorkBudget,
): Steps<Starts> {
  const all = allStops(turnGraph);
  const left = all.slice();
  let count = 0;
  yield* inSlices(time.length, budget, (from, to) => {
    for (let start = from; start < to; start++) {
      leave(all, 0, turnGraph.transitions[transition[start]], left);
      if (!isInReach(left, reach, node[start])) continue;
      time[count] = time[start];
      transition[count] = transition[start];
      node[count++] = node[start];
    }
    return (6 + all.length) * (to - from);
  });
  return { time: time.slice(0, count), transition: transition.slice(0, count), node: node.slice(0, count) };
}

export function isInReach(left: Int32Array, { sets, at }: Reach, node: number): boolean {
  return at[node] === 0 || isWithin(left, sets, at[node]);
}

function isWithin(set: Int32Array, sets: Int32Array, at: number): boolean {
  for (let word = 0; word < set.length; word++) if (set[word] & ~sets[at + word]) return false;
  return true;
}

export function allStops({ stops }: TurnGraph): Int32Array {
  const all = new Int32Array(wordsFor(stops.length));
  for (const stop of stops.keys()) setBit(all, 0, stop);
  return all;
}

/** Sets `left` to what the transition leaves of the set at `at`. */
export function leave(sets: Int32Array, at: number, { stops }: Transition, left: Int32Array): void {
  for (let word = 0; word < left.length; word++) left[word] = sets[at + word];
  for (let index = 0; index < stops.length; index++) left[stops[index] >> 5] &= ~(1 << stops[index]);
}
