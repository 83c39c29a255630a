import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tourSearch } from '../../server/src/solvers/tours/tour-search';
import { anyInstance } from '../support/instance';
import { anyRound, ROUND_FEATURES } from '../support/rounds';
import { runStrategies } from '../support/strategies';
import { anyTimetable, withoutRuns, withWalks } from '../support/timetable';
import { exhaustiveTimetableCover } from '../support/timetable-oracle';

const anyFeatures = fc.subarray(ROUND_FEATURES.filter((feature) => feature !== 'once'));

// The incumbent replays whatever is offered, and throws at a journey that cannot be ridden.
test.each([
  ['runs and walks', anyRound(withWalks(anyTimetable(6)), 2, fc.subarray(['on' as const])), 80],
  ['runs and walks with any clauses', anyRound(withWalks(anyTimetable(5)), 2, anyFeatures), 80],
  ['plain edges with any clauses', anyRound(anyInstance(5).map(withoutRuns), 3, anyFeatures), 80],
])('tours on %s can be ridden, and most are optimal', async (_, rounds, numRuns) => {
  let [feasible, optimal] = [0, 0];
  const property = fc.asyncProperty(rounds, async ({ instance, graph, query }) => {
    const { cost } = await runStrategies(graph, query, [tourSearch], { workLimit: 0.005 });
    const optimum = exhaustiveTimetableCover(instance, query) ?? Infinity;
    expect(cost).toBeGreaterThanOrEqual(optimum);
    feasible += Number(optimum < Infinity);
    optimal += Number(cost < Infinity && cost === optimum);
  });
  await fc.assert(property, { seed: 24, numRuns });
  expect(feasible).toBeGreaterThan(numRuns / 5);
  expect(optimal).toBeGreaterThan((2 / 3) * feasible);
});
