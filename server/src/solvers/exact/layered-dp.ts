/**
 * The exact search: dynamic programming over (stops visited, last stop) (Held and Karp 1962), one layer for each number
 * of stops, keeping the earliest clock of each state. A layer that outgrows the width keeps its most promising states,
 * which turns the proof into a beam search (Malandraki and Dial 1996).
 */
import type { Journey } from '../../graph/journey';
import { wordsFor } from '../core/bit-sets';
import { journeysOf, walksThrough } from '../core/walks';
import type { Steps, WorkBudget } from '../core/budget';
import { NO_STOP, type GiantTour } from '../core/giant-tour';
import type { DualFilter } from './dual-filter';
import { Groups, States } from './states';
import { DUAL_FILTER } from './parameters';

/** Makes the successors of states. If a state of a group can be completed in time, one of its successors must be. */
export interface Expander {
  /** The multipliers of all the stops. */
  readonly needed: number;
  expand(states: States, groups: Groups, group: number, successors: States): void;
}

export interface LayeredResult {
  /** Journeys that meet the deadline. */
  readonly journeys: Journey[] | null;
  /** Nothing was dropped: no journeys means that there are none, and one agent's journey is optimal. */
  readonly isExhaustive: boolean;
  /** The highest merit of a state that was dropped. With a network, it nears 0 as the search nears a proof. */
  readonly shortfall: number;
  readonly widestLayer: number;
}

export interface LayeredPlan {
  readonly expander: Expander;
  readonly filter?: DualFilter;
  readonly width: number;
  /** Give up as soon as a layer outgrows the width. */
  readonly isProofOnly: boolean;
}

/** The widest search that fits: its trail, and its arrays at the most that doubling makes of them. */
export function widestSearch(stopCount: number, memoryBytes: number): number {
  const bytesPerState = 8 * stopCount + 2 * 3 * DUAL_FILTER.room * 32 + 2 * 2 * (12 + 4 * wordsFor(stopCount)) + 32;
  return Math.max(1, Math.min(2 ** 20, Math.floor(memoryBytes / bytesPerState)));
}

export function* searchLayers(
  tour: GiantTour,
  { expander, filter, width, isProofOnly }: LayeredPlan,
  budget: WorkBudget,
): Steps<LayeredResult> {
  const { stopCount, travel } = tour;
  const room = filter ? DUAL_FILTER.room * width : width;
  let states = new States(room);
  let successors = new States(room);
  let groups = new Groups(wordsFor(stopCount));
  let nextGroups = new Groups(wordsFor(stopCount));
  let shortfall = -Infinity;
  let widestLayer = 1;
  const trail: { parent: Int32Array; visit: Uint32Array }[] = [];
  states.add(-1, NO_STOP, 0, travel.query.after, 0, expander.needed, 0);
  while (trail.length < stopCount && states.count > 0) {
    successors.clear();
    for (let group = 0; group < groups.count; group++) {
      expander.expand(states, groups, group, successors);
      if (budget.isDue) yield;
    }
    if (filter) yield* filter.apply(successors, groups);
    successors.narrow(width);
    shortfall = Math.max(shortfall, successors.floor);
    widestLayer = Math.max(widestLayer, successors.count);
    if (isProofOnly && shortfall > -Infinity) return { journeys: null, isExhaustive: false, shortfall, widestLayer };
    const { count, parent, agent, stop } = successors;
    yield* nextGroups.gather(successors, groups, budget);
    const visit = new Uint32Array(count);
    for (let state = 0; state < count; state++) visit[state] = agent[state] * stopCount + stop[state];
    trail.push({ parent: parent.slice(0, count), visit });
    [states, successors] = [successors, states];
    [groups, nextGroups] = [nextGroups, groups];
  }
  const extent = { isExhaustive: shortfall === -Infinity, shortfall, widestLayer };
  if (states.count === 0) return { journeys: null, ...extent };

  const { graph, query, stops, search } = travel;
  const orders = query.starts.map((): number[] => []);
  let state = firstToFinish(tour, states, budget);
  for (const { parent, visit } of trail.reverse()) {
    orders[Math.floor(visit[state] / stopCount)].unshift(stops[visit[state] % stopCount]);
    state = parent[state];
  }
  return { journeys: journeysOf(graph, query, walksThrough(search, query, orders)), ...extent };
}

function firstToFinish({ travel }: GiantTour, { count, agent, stop, time }: States, budget: WorkBudget): number {
  const { graph, query, stops, search } = travel;
  const ends = Array.from({ length: count }, (_, state) => {
    if (!query.returns) return time[state];
    budget.spend(graph.edges.length);
    return search.reach(stops[stop[state]], time[state], query.starts[agent[state]]);
  });
  return ends.indexOf(ends.reduce((a, b) => Math.min(a, b)));
}
