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

const anyEnds = fc.subarray(['ends', 'startTimes'] as RoundFeature[]);

test('rerouted journeys can be ridden, and most are optimal where only rides visit', async () => {
  let [feasible, optimal] = [0, 0];
  const features = anyEnds.map((drawn): RoundFeature[] => ['on', ...drawn]);
  const property = fc.asyncProperty(anyRound(withWalks(anyTimetable(6)), 2, features), async (round) => {
    const optimum = exhaustiveTimetableCover(round.instance, round.query) ?? Infinity;
    const { cost } = await runStrategies(round.graph, round.query, [rerouting], { workLimit: 0.003 });
    expect(cost).toBeGreaterThanOrEqual(optimum);
    feasible += Number(optimum < Infinity);
    optimal += Number(cost < Infinity && cost === optimum);
  });
  await fc.assert(property, { seed: 24, numRuns: 200 });
  expect(optimal).toBeGreaterThan(feasible / 2);
});

test('rerouting takes up the journeys of others, and what it makes of them can be ridden', async () => {
  const rounds = anyRound(withWalks(anyTimetable(6)), 2, fc.subarray(['on', 'ends', 'startTimes'] as RoundFeature[]));
  const property = fc.asyncProperty(rounds, async ({ instance, graph, query }) => {
    const brief = { ...tourSearch, run: (run) => briefly(tourSearch.run(run)) };
    const { cost } = await runStrategies(graph, query, [brief, rerouting], { workLimit: 0.003 });
    expect(cost).toBeGreaterThanOrEqual(exhaustiveTimetableCover(instance, query) ?? Infinity);
  });
  await fc.assert(property, { seed: 24, numRuns: 75 });
});

function* briefly(steps: Steps) {
  for (let turn = 0; turn < 3 && !steps.next().done; turn++) yield;
}
