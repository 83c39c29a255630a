import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { roundsSearch } from '../../../server/src/solvers/rounds/rounds-search';
import { anyInstance } from '../../support/instance';
import { anyRound, ROUND_FEATURES, type RoundFeature } from '../../support/rounds';
import { runStrategies } from '../../support/strategies';
import { anyTimetable, withoutRuns, withWalks } from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';

const plain = anyInstance(5).map(withoutRuns);
const anyFeatures = fc.subarray([...ROUND_FEATURES]);
const only = (...features: RoundFeature[]) => fc.constant(features);

test.each([
  ['any clauses on plain edges', anyRound(plain, 3, anyFeatures), 250],
  ['any clauses on runs and walks', anyRound(withWalks(anyTimetable(5)), 2, anyFeatures), 250],
  ['tasks on runs and walks', anyRound(withWalks(anyTimetable(5)), 1, only('tasks')), 150],
  ['tasks under on', anyRound(withWalks(anyTimetable(4)), 1, only('tasks', 'on')), 150],
  ['tasks on runs that repeat for ever', anyRound(anyTimetable(4, { isEndless: true }), 1, only('tasks')), 40],
])('the general search equals exhaustive search with %s', async (_, rounds, numRuns) => {
  let journeys = 0;
  const property = fc.asyncProperty(rounds, async ({ instance, graph, query }) => {
    query.isFastest = false;
    const optimum = exhaustiveTimetableCover(instance, query) ?? Infinity;
    const incumbent = await runStrategies(graph, query, [roundsSearch]);
    expect([incumbent.cost, incumbent.lowerBound]).toEqual([optimum, optimum]);
    // With no step to spare, a rule that prunes one step too much loses the only answer.
    if (optimum < Infinity)
      expect((await runStrategies(graph, { ...query, by: optimum }, [roundsSearch])).cost).toBe(optimum);
    if (incumbent.journeys?.some(({ steps }) => steps.length > 1)) journeys++;
  });
  await fc.assert(property, { seed: 23, numRuns });
  expect(journeys).toBeGreaterThan(numRuns / 20);
});

test('it lets runs go by, to pass a task within its hours where nobody may get off', async () => {
  const { graph, queries } = analyse(`
line L stops a, b in 2 no alighting, c in 2, at 0 every 5 until 20
task b at 12
solve cover from a`);
  const { cost, lowerBound } = await runStrategies(graph, queries[0].query, [roundsSearch]);
  expect([cost, lowerBound]).toEqual([14, 14]);
});

test('under `on`, a start is visited by leaving it, and takes no time to enter', async () => {
  const { graph, queries } = analyse(`
line L stops a, b in 5, c in 5, at 0, back at 20
solve cover from a on * by 10`);
  expect((await runStrategies(graph, queries[0].query, [roundsSearch])).cost).toBe(10);
});
