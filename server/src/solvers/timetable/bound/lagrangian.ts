/**
 * The Lagrangian bound, in integers. Each cut has a multiplier of at least 0, which a path collects for each turn that counts.
 * A cover collects at least the multipliers of all the demands, so its cost is at least those plus the least that any path
 * costs net of multipliers. One pass over the network finds that, from each node on.
 */
import type { Steps, WorkBudget } from '../../core/budget';
import { inSlices } from '../slices';
import type { TurnCut } from './cut';
import type { Scope } from './scope';

/** Prizes are whole multiples of one step divided by this. */
export const SCALE = 64;
/** While all sums are within this, doubles hold them exactly. */
const LARGEST_SUM = 2 ** 50;

export interface Multiplier {
  readonly cut: TurnCut;
  /** In steps. */
  readonly value: number;
}

/** All its amounts are whole numbers, `SCALE` to a step. */
export interface Lagrangian {
  readonly scope: Scope;
  /** Those above 0. */
  readonly multipliers: readonly { readonly cut: TurnCut; readonly amount: number }[];
  /** What the demands are worth together. */
  readonly total: number;
  /** By transition: what it collects. */
  readonly reward: Float64Array;
  /** By node, from `scope.low` on: the least time of ending, net of what is collected after the node. */
  readonly completion: Float64Array;
  /** The least net cost of a path. */
  readonly least: number;
}

/** For each transition, the sum over its turns of the amounts of the cuts that count them. */
export function rewardsOf(
  scope: Scope,
  cuts: readonly TurnCut[],
  amounts: Float64Array,
  budget: WorkBudget,
): Float64Array {
  const { turns, transitions } = scope.network.turnGraph;
  const byTurn = new Float64Array(turns.length);
  cuts.forEach(({ turns: counted }, index) => {
    const amount = amounts[index];
    if (amount === 0) return;
    for (let at = 0; at < counted.length; at++) byTurn[counted[at]] += amount;
    budget.spend(counted.length >> 1);
  });
  const reward = new Float64Array(transitions.length);
  for (let transition = 0; transition < reward.length; transition++) {
    for (const turn of transitions[transition].turns) reward[transition] += byTurn[turn];
  }
  budget.spend(3 * reward.length);
  return reward;
}

export function* relax(scope: Scope, wanted: readonly Multiplier[], budget: WorkBudget): Steps<Lagrangian> {
  const { network, low, high, firstEnd, ends, closed } = scope;
  const { first, head, transition, time, link, alights, turnGraph, starts } = network;
  const multipliers = wanted
    .map(({ cut, value }) => ({ cut, amount: Math.round(value * SCALE) }))
    .filter(({ amount }) => amount > 0);
  const total = multipliers.reduce((sum, { cut, amount }) => sum + amount * cut.demand, 0);
  const cuts = multipliers.map(({ cut }) => cut);
  const reward = rewardsOf(
    scope,
    cuts,
    Float64Array.from(multipliers, ({ amount }) => amount),
    budget,
  );
  const ending = Float64Array.from(ends, (options) =>
    options.reduce(
      (best, end) => Math.min(best, SCALE * turnGraph.transitions[end].footpath.duration - reward[end]),
      Infinity,
    ),
  );
  const completion = new Float64Array(high - low).fill(Infinity);
  let isExact = total <= LARGEST_SUM;
  yield* inSlices(high - low, budget, (from, to) => {
    let work = to - from;
    for (let node = high - 1 - from; node >= high - to; node--) {
      if (closed?.[node]) continue;
      work += 2 + first[node + 1] - first[node];
      let best = node >= firstEnd && alights[node] ? SCALE * time[node] + ending[link[node]] : Infinity;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const next = head[arc];
        if (next >= high) continue;
        const cost = completion[next - low] - reward[transition[arc]];
        if (cost < best) best = cost;
      }
      completion[node - low] = best;
      if (best < -LARGEST_SUM) isExact = false;
    }
    return work;
  });
  if (!isExact) return yield* relax(scope, [], budget);
  const least = scope.starts.reduce(
    (best, start) =>
      Math.min(
        best,
        completion[starts.node[start] - low] - reward[starts.transition[start]] - SCALE * starts.time[start],
      ),
    Infinity,
  );
  budget.spend(5 * scope.starts.length + 20 * ends.length);
  return { scope, multipliers, total, reward, completion, least };
}

/** The least duration of a path that is no less than an amount. */
export function durationFrom({ network: { grain } }: Scope, amount: number): number {
  return Math.ceil(amount / (SCALE * grain)) * grain;
}

/** No cover in the scope takes less. */
export function boundOf({ scope, total, least }: Lagrangian): number {
  return durationFrom(scope, total + least);
}
