import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasNoLastDeparture } from '../../server/src/solvers/routes/latest';
import { solve } from '../../server/src/solvers/solve';
import { anyInstance, anyWindow } from '../support/instance';
import { anyTimetable, timetableGraphOf, withoutRuns, withWalks } from '../support/timetable';
import { exhaustiveTimetableRoute } from '../support/timetable-oracle';

describe.each([
  ['a day of runs', anyTimetable(6), ['foremost', 'shortest', 'fastest', 'latest'], 250],
  [
    'runs that repeat for ever',
    anyTimetable(5, { isEndless: true }),
    ['foremost', 'shortest', 'fastest', 'latest'],
    80,
  ],
  ['runs and walks', withWalks(anyTimetable(6)), ['foremost', 'shortest', 'fastest', 'latest'], 250],
  ['plain edges', anyInstance(5).map(withoutRuns), ['latest'], 150],
] as const)('on %s', (_, instances, kinds, numRuns) => {
  test.each(kinds)('%s equals exhaustive search', async (kind) => {
    let journeys = 0;
    const property = fc.asyncProperty(instances, anyWindow, fc.nat(), fc.nat(), async (instance, window, a, b) => {
      const query = { kind, from: a % instance.size, to: b % instance.size, ...window };
      const graph = timetableGraphOf(instance);
      if (kind === 'latest' && hasNoLastDeparture(graph, query.from, query.to)) {
        const late = { ...query, kind: 'foremost', after: 500, by: Infinity } as const;
        expect(exhaustiveTimetableRoute(instance, late)).not.toBeNull();
        query.by = Math.min(query.by, 50);
      }
      const optimum = exhaustiveTimetableRoute(instance, query);
      const result = await solve(graph, query);
      expect([result.status, result.value]).toEqual([optimum === null ? 'infeasible' : 'optimal', optimum]);
      if (result.journeys[0]?.steps.length > 1) journeys++;
    });
    await fc.assert(property, { seed: 13, numRuns });
    expect(journeys).toBeGreaterThan(numRuns / 25);
  });
});
