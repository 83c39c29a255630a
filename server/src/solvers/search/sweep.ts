/**
 * The exact search: dynamic programming over (stops visited, last stop), one layer for each number of stops, keeping
 * the earliest clock of each state. A layer that outgrows the width keeps its most promising states, which turns the
 * proof into a beam search.
 */
import type { Journey } from '../../graph/journey';
import { wordsFor } from './arrays';
import type { Call } from './hops';
import type { Pace } from './pace';
import { NO_STOP, type Relay } from './relay';
import { Groups, States } from './states';

/** Makes the successors of states. If a state of a group can be completed in time, one of its successors must be. */
export interface Expander {
  /** The prizes of all the stops. */
  readonly owed: number;
  expand(states: States, groups: Groups, group: number, successors: States): void;
}

export interface Swept {
  /** Journeys that meet the deadline. */
  readonly journeys: Journey[] | null;
  /** Nothing was dropped: no journeys means that there are none, and one agent's journey is optimal. */
  readonly isExhaustive: boolean;
}

/** The widest sweep that is sure to fit. Arrays may be up to three times as long as the width. */
export function widestSweep(stopCount: number, memoryBytes: number): number {
  const bytesPerState = 8 * stopCount + 3 * 2 * 32 + 2 * 2 * (12 + 4 * wordsFor(stopCount)) + 32;
  return Math.max(1, Math.min(2 ** 21, Math.floor(memoryBytes / bytesPerState)));
}

/** With `isProofOnly` it gives up as soon as a layer outgrows the width. */
export function sweep(relay: Relay, expander: Expander, width: number, isProofOnly: boolean, pace: Pace): Swept {
  const { stopCount, hops } = relay;
  let [states, successors] = [new States(width), new States(width)];
  let [groups, nextGroups] = [new Groups(wordsFor(stopCount)), new Groups(wordsFor(stopCount))];
  let slots = new Int32Array(0);
  const trail: { parent: Int32Array; call: Uint32Array }[] = [];
  states.add(-1, NO_STOP, 0, hops.query.after, 0, expander.owed, 0);
  while (trail.length < stopCount && states.count > 0) {
    successors.clear();
    for (let group = 0; group < groups.count; group++) expander.expand(states, groups, group, successors);
    successors.narrow();
    if (isProofOnly && successors.narrowed) return { journeys: null, isExhaustive: false };
    const { count, parent, agent, stop } = successors;
    const slotCount = 2 ** (33 - Math.clz32(count));
    if (slots.length < slotCount) slots = new Int32Array(slotCount);
    nextGroups.gather(successors, groups, slots.subarray(0, slotCount), pace);
    const call = new Uint32Array(count);
    for (let state = 0; state < count; state++) call[state] = agent[state] * stopCount + stop[state];
    trail.push({ parent: parent.slice(0, count), call });
    [states, successors, groups, nextGroups] = [successors, states, nextGroups, groups];
  }
  const isExhaustive = !states.narrowed && !successors.narrowed;
  if (states.count === 0) return { journeys: null, isExhaustive };

  const calls: Call[] = [];
  let state = firstToFinish(relay, states);
  for (const { parent, call } of trail.reverse()) {
    calls.push({ agent: Math.floor(call[state] / stopCount), stop: call[state] % stopCount });
    state = parent[state];
  }
  return { journeys: hops.journeysOf(calls.reverse()), isExhaustive };
}

function firstToFinish({ hops }: Relay, { count, agent, stop, time }: States): number {
  const { returns, starts } = hops.query;
  const ends = Array.from({ length: count }, (_, state) =>
    returns ? hops.arrival(hops.stops[stop[state]], time[state], starts[agent[state]]) : time[state],
  );
  return ends.indexOf(ends.reduce((a, b) => Math.min(a, b)));
}
