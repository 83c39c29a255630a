/**
 * A footpath is not worth taking from a call if one is ready at its end sooner by staying aboard, and walking from a later
 * call or not at all. That visits no less. Where stations are close together, it rules out about half of all walks.
 */
import type { Graph } from '../../../graph/graph';
import type { Steps, WorkBudget } from '../../core/budget';
import type { Footpaths } from './footpaths';

/** Whether the footpath at that place, among those from the call, is not worth taking. */
export type Outridden = (pattern: number, call: number, place: number) => boolean;

export function* outriddenOf({ names, timetable }: Graph, { from }: Footpaths, budget: WorkBudget): Steps<Outridden> {
  const patterns = timetable?.patterns ?? [];
  const firstCall: number[] = [];
  const firstFlag: number[] = [];
  let count = 0;
  for (const { calls } of patterns) {
    firstCall.push(firstFlag.length);
    for (const { vertex } of calls) firstFlag.push((count += from[vertex].length) - from[vertex].length);
  }
  const flags = new Uint8Array(count);
  /** By vertex: the soonest that one is ready there from a later call, and the pattern for which that holds. */
  const ready = new Float64Array(names.length);
  const readyIn = new Int32Array(names.length).fill(-1);
  for (const [pattern, { calls }] of patterns.entries()) {
    for (let call = calls.length - 1; call > 0; call--) {
      const { vertex, arrive, alights } = calls[call];
      const footpaths = alights ? from[vertex] : [];
      footpaths.forEach(({ to, strides, duration, rules, stops }, place) => {
        const isPlain = strides.length > 0 && rules.size === 0 && stops.every((stop) => stop === to);
        if (isPlain && readyIn[to] === pattern && ready[to] < arrive + duration)
          flags[firstFlag[firstCall[pattern] + call] + place] = 1;
      });
      for (const { to, usual, rules } of footpaths) {
        if (rules.size > 0 || (readyIn[to] === pattern && ready[to] <= arrive + usual)) continue;
        ready[to] = arrive + usual;
        readyIn[to] = pattern;
      }
      budget.spend(10 + 8 * footpaths.length);
    }
    if (budget.isDue) yield;
  }
  return (pattern, call, place) => pattern >= 0 && flags[firstFlag[firstCall[pattern] + call] + place] === 1;
}
