import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isNever, isPresent, nextPresent, scheduleAt, scheduleEvery, unionOf } from '../../server/src/graph/schedule';
import {
  advanceSchedule,
  differenceOf,
  intersectionOf,
  TooIntricateError,
} from '../../server/src/graph/schedule-algebra';

const anyPairs = (longest: number, latest: number) =>
  fc
    .array(fc.tuple(fc.nat(latest), fc.option(fc.nat(longest), { nil: Infinity, freq: 15 })), { maxLength: 3 })
    .map((ranges) => ranges.flatMap(([from, length]) => [from, from + length]));
const anyRepeat = fc
  .tuple(anyPairs(2, 25), fc.integer({ min: 1, max: 9 }), fc.option(fc.nat(400), { nil: Infinity, freq: 2 }))
  .map(([pairs, period, until]) => scheduleEvery(pairs, period, until));
const anySchedule = fc
  .array(fc.oneof(anyPairs(150, 300).map(scheduleAt), anyRepeat, anyRepeat), { minLength: 1, maxLength: 3 })
  .map(unionOf);
const STEPS = [0, 2 ** 53 - 600].flatMap((first) => Array.from({ length: 520 }, (_, step) => first + step));

test('a difference, an intersection and an advance hold step by step, also near the largest step', () => {
  const property = fc.property(anySchedule, anySchedule, fc.nat(40), (first, second, lead) => {
    for (const [result, holds] of [
      [differenceOf(first, second), (step: number) => isPresent(first, step) && !isPresent(second, step)],
      [intersectionOf(first, second), (step: number) => isPresent(first, step) && isPresent(second, step)],
      [advanceSchedule(first, lead), (step: number) => isPresent(first, step + lead)],
    ] as const) {
      expect(STEPS.filter((step) => isPresent(result, step) !== holds(step))).toEqual([]);
      expect(isNever(result)).toBe(nextPresent(result, 0) === Infinity);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('large steps and periods are not written out, and what cannot be held is refused', () => {
  const left = differenceOf(scheduleEvery([0, 1e9], 1e10), scheduleAt([1e14 + 5, 1e15]));
  expect(nextPresent(left, 1e14 + 5)).toBe(1e15 + 1);
  expect(left).toMatchObject({ ranges: [], cycles: { length: 2 } });
  expect(() => differenceOf(scheduleEvery([0, 0], 10_000_019), scheduleEvery([0, 0], 10_000_079))).toThrow(
    TooIntricateError,
  );
});
