import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundsSearch } from '../../../server/src/solvers/rounds/rounds-search';
import { anyInstance } from '../../support/instance';
import { anyRound, ROUND_FEATURES, type RoundFeature } from '../../support/rounds';
import { Scheduler } from '../../../server/src/solvers/frame/scheduler';
import { Problem } from '../../../server/src/solvers/frame/problem';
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
    const x = new Scheduler(new Problem(graph, query), {
      strategiesFor: () => [roundsSearch],
      seed: 1,
      memoryBytes: 1e9,
      wants: () => 'both',
    });
    while (!x.isOver) await x.turn();
    const { incumbent } = x;
    expect([incumbent.cost, incumbent.lowerBound]).toEqual([optimum, optimum]);
    if (incumbent.journeys?.some(({ steps }) => steps.length > 1)) journeys++;
  });
  await fc.assert(property, { seed: 23, numRuns: numRuns * Number(process.env.K ?? 1), endOnFailure: true });
  expect(journeys).toBeGreaterThan(numRuns / 20);
});
