import type { Steps, WorkBudget } from '../../core/budget';
import { inSlices } from '../slices';
import type { ConnectionNetwork } from './network';
import { OUTSIDE } from './turn-graph';

export interface Durations {
  /** By transition: what it takes someone who can pick a good time for it. One that is rarely open counts for more. */
  readonly typical: Float64Array;
  /** What an arc commonly takes beyond the least, and so how much the time of day matters. At least the grain. */
  readonly typicalWait: number;
}

export function* durationsOf(network: ConnectionNetwork, budget: WorkBudget): Steps<Durations> {
  const { turnGraph, time, link, first, head, transition, starts, longest, grain } = network;
  const least = Float64Array.from(turnGraph.transitions, ({ to, footpath }) =>
    to === OUTSIDE ? footpath.duration : longest,
  );
  starts.transition.forEach(
    (by, start) => (least[by] = Math.min(least[by], time[starts.node[start]] - starts.time[start])),
  );
  const forEachArc = (act: (by: number, duration: number) => void): Steps =>
    inSlices(time.length, budget, (from, to) => {
      for (let node = from; node < to; node++)
        for (let arc = first[node]; arc < first[node + 1]; arc++) act(transition[arc], time[head[arc]] - time[node]);
      return 4 * (first[to] - first[from]);
    });
  yield* forEachArc((by, duration) => (least[by] = Math.min(least[by], duration)));
  // The square of the mean root is not swayed by the few waits that last a night.
  const roots = new Float64Array(1);
  yield* forEachArc((by, duration) => (roots[0] += Math.sqrt(duration - least[by])));
  const typicalWait = Math.max(grain, (roots[0] / Math.max(1, first[time.length])) ** 2);
  const scale = typicalWait * 0.5;
  const weight = new Float64Array(least.length);
  yield* forEachArc((by, duration) => (weight[by] += Math.exp((least[by] - duration) / scale)));
  const arrivals = new Int32Array(turnGraph.links.length);
  for (const id of link) arrivals[id]++;
  const typical = least.map((duration, by) => {
    const chance = weight[by] / arrivals[turnGraph.transitions[by].from];
    return chance > 0 && chance < 1 ? duration - scale * Math.log(chance) : duration;
  });
  return { typical, typicalWait };
}
