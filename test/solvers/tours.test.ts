import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Steps } from '../../server/src/solvers/core/budget';
import { rerouting } from '../../server/src/solvers/tours/rerouting';
import { tourSearch } from '../../server/src/solvers/tours/tour-search';
import { anyInstance } from '../support/instance';
import { anyRound, ROUND_FEATURES, type RoundFeature } from '../support/rounds';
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

test('rerouted journeys can be ridden, and it takes up those of others', async () => {
  let [feasible, optimal] = [0, 0];
  const rounds = anyRound(withWalks(anyTimetable(6)), 2, fc.subarray(['on', 'ends', 'startTimes'] as RoundFeature[]));
  const property = fc.asyncProperty(rounds, fc.boolean(), async ({ instance, graph, query }, isAlone) => {
    const optimum = exhaustiveTimetableCover(instance, query) ?? Infinity;
    const brief = { ...tourSearch, run: (run) => briefly(tourSearch.run(run)) };
    const { cost } = await runStrategies(graph, query, isAlone ? [rerouting] : [brief, rerouting], {
      workLimit: 0.003,
    });
    expect(cost).toBeGreaterThanOrEqual(optimum);
    if (isAlone && query.on && optimum < Infinity)
      [feasible, optimal] = [feasible + 1, optimal + Number(cost === optimum)];
  });
  await fc.assert(property, { seed: 24, numRuns: 150 });
  expect(optimal).toBeGreaterThan(feasible / 2);
});

function* briefly(steps: Steps) {
  for (let turn = 0; turn < 3 && !steps.next().done; turn++) yield;
}
