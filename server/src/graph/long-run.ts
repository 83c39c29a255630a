import type { Schedule } from './schedule';
import { lcm } from './time';

/** From step `settled` on, all the schedules repeat with `period`, which is Infinity if it is past the largest step. */
export function longRunOf(schedules: readonly Schedule[]): { settled: number; period: number } {
  let [settled, period] = [0, 1];
  for (const { ranges, cycles } of schedules) {
    settled = Math.max(settled, (ranges.findLast((step) => step < Infinity) ?? -1) + 1);
    for (const cycle of cycles) {
      settled = Math.max(settled, cycle.until < Infinity ? cycle.until + 1 : cycle.origin);
      if (cycle.until === Infinity) period = lcm(period, cycle.period);
    }
  }
  return { settled, period };
}
