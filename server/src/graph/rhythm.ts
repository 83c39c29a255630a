/**
 * Long-run facts about a schedule without unrolling it. Between two steps at which a range or a cycle begins or ends,
 * a schedule is periodic, so a walk along it looks at one or two periods of each such stretch and skips the rest.
 */
import { rangeAtOrAfter } from './ranges';
import { isNever, nextPresent, presentThrough, type Cycle, type Schedule } from './schedule';
import { LAST_STEP, lcm } from './time';

/** Cycles of unrelated periods on one edge can need more steps than anyone can wait for; a walk stops when this runs out. */
export interface Budget {
  steps: number;
}

export interface Stretch {
  /** The last step before a range or a cycle begins or ends. */
  readonly end: number;
  /** A period of the schedule up to `end`; Infinity if it is past the largest step. */
  readonly period: number;
  /** The cycles that run in it; none where a range covers it. */
  readonly cycles: readonly Cycle[];
}

export function stretchAt(schedule: Schedule, step: number): Stretch {
  const { ranges } = schedule;
  const index = rangeAtOrAfter(ranges, step);
  if (index < ranges.length && ranges[index] <= step) return { end: ranges[index + 1], period: 1, cycles: [] };
  let end = index < ranges.length ? ranges[index] - 1 : Infinity;
  let period = 1;
  const cycles: Cycle[] = [];
  for (const cycle of schedule.cycles) {
    if (step < cycle.origin) end = Math.min(end, cycle.origin - 1);
    else if (step <= cycle.until) {
      end = Math.min(end, cycle.until);
      period = lcm(period, cycle.period);
      cycles.push(cycle);
    }
  }
  return { end, period, cycles };
}

/** Whether the edge is present again after every step. */
export function recurs(schedule: Schedule): boolean {
  return schedule.ranges.at(-1) === Infinity || schedule.cycles.some((cycle) => cycle.until === Infinity);
}

export interface Absence {
  readonly from: number;
  /** 0 for an edge that is always present; Infinity for one that vanishes for good. */
  readonly length: number;
}

/** The first of the longest runs of absence below step `lifetime`. It may fall short if the budget runs out. */
export function longestAbsence(schedule: Schedule, lifetime: number, budget: Budget): Absence {
  let longest: Absence = { from: 0, length: 0 };
  let stretch: Stretch = { end: -1, period: 1, cycles: [] };
  let [entered, mostInStretch] = [0, 0];
  for (let step = 0; step < lifetime && step <= LAST_STEP;) {
    const next = Math.min(nextPresent(schedule, step), lifetime);
    if (next === Infinity && recurs(schedule)) break;
    if (next - step > longest.length) longest = { from: step, length: next - step };
    if (next >= lifetime) break;
    step = presentThrough(schedule, next) + 1;
    if (schedule.cycles.length === 0 || step === Infinity) continue;

    if ((budget.steps -= schedule.cycles.length) < 0) break;
    if (step > stretch.end) {
      stretch = stretchAt(schedule, step);
      entered = step;
      mostInStretch = stretch.cycles.reduce((least, cycle) => Math.min(least, longestGapOf(cycle)), Infinity);
    }
    if (stretch.cycles.length > 0 && (longest.length >= mostInStretch || step - entered > stretch.period)) {
      // Only the absence that reaches past the stretch can still be longer.
      step = Math.max(step, stretch.end - mostInStretch);
    }
  }
  return longest;
}

function longestGapOf({ period, offsets }: Cycle): number {
  let longest = period - 1 - offsets[offsets.length - 1] + offsets[0];
  for (let i = 2; i < offsets.length; i += 2) longest = Math.max(longest, offsets[i] - offsets[i - 1] - 1);
  return longest;
}

/** The first t at which steps t and t + `shift`, both below `lifetime`, differ. Null if none is found within the budget. */
export function firstDifference(schedule: Schedule, shift: number, lifetime: number, budget: Budget): number | null {
  const last = Math.min(lifetime - 1, LAST_STEP) - shift;
  let [stretchEnd, provenAt] = [-1, 0];
  for (let step = 0; step <= last;) {
    const here = nextPresent(schedule, step) - step;
    const there = nextPresent(schedule, step + shift) - (step + shift);
    if ((here === 0) !== (there === 0)) return step;
    if (schedule.cycles.length > 0) {
      if ((budget.steps -= schedule.cycles.length) < 0) break;
      if (step > stretchEnd) {
        const [near, far] = [stretchAt(schedule, step), stretchAt(schedule, step + shift)];
        stretchEnd = Math.min(near.end, far.end - shift);
        const isOwnPeriod = near.end >= step + shift && shift % near.period === 0;
        provenAt = isOwnPeriod ? step : step + lcm(near.period, far.period);
      }
      if (step >= provenAt) {
        step = stretchEnd + 1;
        continue;
      }
    }
    if (here > 0) step += Math.min(here, there);
    else step = Math.min(presentThrough(schedule, step), presentThrough(schedule, step + shift) - shift) + 1;
  }
  return null;
}

/**
 * The smallest period from step 0 on, up to half of a finite lifetime; Infinity if there is none.
 *
 * A period carries the first reappearance of the edge onto a later one, which gives the candidates. By the theorem of
 * Fine and Wilf, a candidate that holds up to step t and then fails rules out all others up to t.
 */
export function smallestPeriod(schedule: Schedule, lifetime: number, budget: Budget): number {
  if (isNever(schedule)) return 1;
  if (lifetime === Infinity && !recurs(schedule)) return Infinity;
  const most = lifetime === Infinity ? stretchAt(schedule, LAST_STEP).period : Math.floor(lifetime / 2);
  if (firstDifference(schedule, 1, lifetime, budget) === null) return 1;
  if (most === Infinity) return Infinity;

  const firstReturn = nextReturn(schedule, 0, most, budget);
  for (let ruledOut = 1; firstReturn <= most && budget.steps >= 0;) {
    const candidate = nextReturn(schedule, firstReturn + ruledOut, firstReturn + most, budget) - firstReturn;
    if (candidate > most) break;
    const difference = firstDifference(schedule, candidate, lifetime, budget);
    if (difference === null) return candidate;
    ruledOut = Math.max(candidate, difference);
  }
  // Half the lifetime, or a period near the largest step, can carry the first return out of sight.
  return firstDifference(schedule, most, lifetime, budget) === null ? most : Infinity;
}

/** The first step after `step` at which the edge is present after an absence; Infinity if there is none by `last`. */
function nextReturn(schedule: Schedule, step: number, last: number, budget: Budget): number {
  while (step <= last && (budget.steps -= schedule.cycles.length) >= 0) {
    const next = nextPresent(schedule, step);
    if (next > step) return next;
    step = presentThrough(schedule, step) + 1;
  }
  return Infinity;
}
