import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstDifference, longestAbsence, smallestPeriod } from '../../server/src/graph/rhythm';
import {
  clipSchedule,
  nextPresent,
  previousPresent,
  scheduleEvery,
  unionOf,
  unroll,
} from '../../server/src/graph/schedule';
import { anyTiming, scheduleOf } from '../support/instance';
import { isOpen } from '../support/oracle';

const HORIZON = 400;
const budget = () => ({ steps: 1e6 });

/** Checks a property of random schedules against their digits, written out step by step. */
function forSchedules(check: (schedule: ReturnType<typeof unionOf>, digits: string, lifetime: number) => void) {
  const lifetimes = fc.oneof(fc.constant(Infinity), fc.integer({ min: 1, max: 150 }));
  const property = fc.property(fc.array(anyTiming, { minLength: 1, maxLength: 3 }), lifetimes, (timings, lifetime) => {
    const steps = Array.from({ length: Math.min(lifetime, HORIZON) }, (_, step) => step);
    const digits = steps.map((step) => Number(timings.some((timing) => isOpen(timing, step)))).join('');
    check(clipSchedule(unionOf(timings.map(scheduleOf)), lifetime - 1), digits, lifetime);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
}

test('next and previous presence', () => {
  forSchedules((schedule, digits) => {
    const steps = Array.from({ length: 100 }, (_, step) => step);
    expect(steps.map((step) => nextPresent(schedule, step))).toEqual(
      steps.map((step) => digits.indexOf('1', step)).map((at) => (at < 0 ? Infinity : at)),
    );
    expect(steps.map((step) => previousPresent(schedule, step))).toEqual(
      steps.map((step) => digits.lastIndexOf('1', step)).map((at) => (at < 0 ? -Infinity : at)),
    );
  });
});

test('unrolling', () => {
  forSchedules((schedule, digits) => {
    const runs = [...digits.matchAll(/1+/g)].flatMap((run) => [run.index, run.index + run[0].length - 1]);
    expect(unroll(schedule, 0, HORIZON - 1, 1000)).toEqual({ ranges: runs, complete: true });
  });
});

test('the longest absence', () => {
  forSchedules((schedule, digits, lifetime) => {
    const longest = Math.max(...digits.split('1').map((gap) => gap.length));
    const expected = lifetime === Infinity && longest > 200 ? Infinity : longest;
    expect(longestAbsence(schedule, lifetime, budget())).toEqual({
      from: digits.indexOf('0'.repeat(longest)),
      length: expected,
    });
  });
});

test('differences and the smallest period', () => {
  forSchedules((schedule, digits, lifetime) => {
    const difference = (shift: number) => [...digits.slice(shift)].findIndex((digit, step) => digit !== digits[step]);
    for (const shift of [1, 2, 5, 6, 12])
      expect(firstDifference(schedule, shift, lifetime, budget()) ?? -1).toBe(difference(shift));
    const periods = Array.from({ length: Math.floor(digits.length / 2) }, (_, index) => index + 1);
    if (lifetime > 1)
      expect(smallestPeriod(schedule, lifetime, budget())).toBe(periods.find((p) => difference(p) < 0) ?? Infinity);
  });
});

test('huge numbers are not unrolled', () => {
  const schedule = unionOf([scheduleEvery([0, 0], 3, 1e12), scheduleEvery([2e12, 2e12], 7)]);
  expect(longestAbsence(schedule, Infinity, budget())).toEqual({ from: 1e12, length: 1e12 });
  expect(firstDifference(schedule, 3, Infinity, budget())).toBe(1e12 - 1);
  expect(smallestPeriod(scheduleEvery([5, 5], 2 ** 53 - 1), Infinity, budget())).toBe(2 ** 53 - 1);
  expect(nextPresent(scheduleEvery([5, 5], 2 ** 53 - 1), 6)).toBe(Infinity);
});
