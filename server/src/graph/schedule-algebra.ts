/** The steps that two schedules share, or that one has and the other lacks. Exact, and repeats stay repeats. */
import { rangeAtOrAfter, type Ranges } from './ranges';
import { NEVER, nextPresent, scheduleAt, scheduleEvery, unionOf, unroll, type Cycle, type Schedule } from './schedule';
import { LAST_STEP, lcm } from './time';

/** Two repeats come round together only after their least common period, which can hold any number of ranges. */
const MOST_RANGES = 1_000_000;
/** A look-up goes through every cycle but searches the ranges, so a cycle of fewer rounds is written out. */
const LEAST_ROUNDS = 16;

export class TooIntricateError extends Error {}

/** Throws `TooIntricateError`. */
export function intersectionOf(first: Schedule, second: Schedule): Schedule {
  const parts = [scheduleAt(commonRanges(first.ranges, second.ranges))];
  let size = 0;
  const add = (part: Schedule): void => {
    size += part.cycles.reduce((sum, { offsets }) => sum + offsets.length, part.ranges.length) / 2;
    if (parts.push(part) + size > MOST_RANGES) throw new TooIntricateError();
  };
  for (const [{ cycles }, { ranges }] of [
    [first, second],
    [second, first],
  ]) {
    for (const cycle of cycles) {
      for (let i = rangeAtOrAfter(ranges, cycle.origin); i < ranges.length && ranges[i] <= cycle.until; i += 2)
        add(commonSteps([cycle], ranges[i], ranges[i + 1]));
    }
  }
  for (const one of first.cycles) for (const other of second.cycles) add(commonSteps([one, other], 0, Infinity));
  return unionOf(parts);
}

/** Throws `TooIntricateError`. */
export function differenceOf(kept: Schedule, removed: Schedule): Schedule {
  const complements = removed.cycles.map(complementOf);
  if (removed.ranges.length > 0) complements.push(scheduleAt(gapsOf(removed.ranges, LAST_STEP)));
  return complements.reduce(intersectionOf, kept);
}

/** The same schedule, `lead` steps earlier. What would come before step 0 is lost. */
export function advanceSchedule(schedule: Schedule, lead: number): Schedule {
  const { ranges, cycles } = intersectionOf(schedule, scheduleAt([lead, Infinity]));
  const advanced = (steps: Ranges, by: number): number[] => steps.map((step) => step - by);
  return unionOf([
    scheduleAt(advanced(ranges, lead)),
    ...cycles.map(({ origin, offsets, period, until }) =>
      scheduleEvery(advanced(offsets, lead - origin), period, until - lead),
    ),
  ]);
}

function complementOf({ origin, period, offsets, until }: Cycle): Schedule {
  const between = gapsOf(offsets, period - 1).map((offset) => origin + Math.min(offset, period - 1));
  return unionOf([scheduleAt(gapsOf([origin, until], LAST_STEP)), scheduleEvery(between, period, until)]);
}

/** The steps outside the ranges. The last gap has no end, and is left out if it would start past `last`. */
function gapsOf(ranges: Ranges, last: number): number[] {
  const gaps: number[] = [];
  let from = 0;
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i] > from) gaps.push(from, ranges[i] - 1);
    from = ranges[i + 1] + 1;
  }
  if (from <= last) gaps.push(from, Infinity);
  return gaps;
}

function commonRanges(first: Ranges, second: Ranges): number[] {
  const common: number[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    const [from, to] = [Math.max(first[i], second[j]), Math.min(first[i + 1], second[j + 1])];
    if (from <= to) common.push(from, to);
    if (first[i + 1] < second[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

/** The steps from `earliest` to `latest` that are in each of the cycles. */
function commonSteps(cycles: readonly Cycle[], earliest: number, latest: number): Schedule {
  const schedules = cycles.map((cycle): Schedule => ({ ranges: [], cycles: [cycle] }));
  const from = Math.max(...schedules.map((schedule) => nextPresent(schedule, earliest)));
  const to = Math.min(latest, ...cycles.map(({ until }) => until));
  if (from > Math.min(to, LAST_STEP)) return NEVER;
  const period = cycles.map((cycle) => cycle.period).reduce(lcm);
  const repeats = (Math.min(to, LAST_STEP) - from) / period >= LEAST_ROUNDS;
  const rounds = schedules.map((schedule) => {
    const { ranges, complete } = unroll(schedule, from, repeats ? from + period - 1 : to, MOST_RANGES);
    if (!complete) throw new TooIntricateError();
    return ranges;
  });
  const steps = rounds.reduce(commonRanges);
  return repeats ? scheduleEvery(steps, period, to) : scheduleAt(steps);
}
