import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../server/src/graph/builder';
import { ANYWHERE, plainCover } from '../../server/src/graph/query';
import { scheduleEvery } from '../../server/src/graph/schedule';
import { entryBound } from '../../server/src/solvers/reductions/entry-bound';
import { solve } from '../../server/src/solvers/solve';
import { anyInstance, graphOf, type Link } from '../support/instance';
import {
  anyFreeCover,
  anyTimetable,
  timetableGraphOf,
  withoutRuns,
  type TimetableInstance,
} from '../support/timetable';
import { exhaustiveTimetableCover } from '../support/timetable-oracle';

const withQuery = (instances: fc.Arbitrary<TimetableInstance>, mostAgents: number) =>
  instances.chain((instance) => fc.tuple(fc.constant(instance), anyFreeCover(instance.size, mostAgents)));

const longStretches = fc
  .tuple(anyInstance(4), fc.infiniteStream(fc.tuple(fc.nat(40), fc.nat(70), fc.nat(3), fc.nat(9))))
  .map(([{ size, links }, timings]) => {
    const retimed = links.map(({ from, to, directed }): Link => {
      const [first, length, every, latency] = timings.next().value;
      const timing: Partial<Link> =
        every > 1 ? { at: [[first, first]], every, until: first + length } : { at: [[first, first + length]] };
      return { from, to, directed, latency, ...timing };
    });
    return withoutRuns({ size, links: retimed });
  });

describe('covers with free starts, and fastest covers', () => {
  test.each([
    ['one agent on a day of runs', anyTimetable(6), 1, 200],
    ['teams on a day of runs', anyTimetable(6), 3, 200],
    ['runs that repeat for ever', anyTimetable(5, { isEndless: true }), 2, 120],
    ['one agent on plain edges', anyInstance(5).map(withoutRuns), 1, 150],
    ['teams on plain edges', anyInstance(6).map(withoutRuns), 3, 100],
    ['long stretches', longStretches, 1, 80],
  ])('equal exhaustive search for %s', async (_, instances, mostAgents, numRuns) => {
    let journeys = 0;
    const property = fc.asyncProperty(withQuery(instances, mostAgents), async ([instance, query]) => {
      const graph = timetableGraphOf(instance);
      const optimum = exhaustiveTimetableCover(instance, query);
      const result = await solve(graph, query, { timeLimitMs: 60_000 });
      expect([result.status, result.value]).toEqual([optimum === null ? 'infeasible' : 'optimal', optimum]);
      if (optimum !== null)
        expect(entryBound(graph, query)).toBeLessThanOrEqual(optimum - (query.isFastest ? 0 : query.after));
      if (result.journeys.some(({ steps }) => steps.length > 1)) journeys++;
    });
    await fc.assert(property, { seed: 3, numRuns });
    expect(journeys).toBeGreaterThan(numRuns / 10);
  });

  test('go on from an earlier result', async () => {
    const property = fc.asyncProperty(withQuery(anyInstance(6).map(withoutRuns), 2), async ([instance, query]) => {
      const graph = timetableGraphOf(instance);
      const first = await solve(graph, query);
      if (first.value === null) return;
      const again = await solve(graph, query, { resume: { ...first, status: 'feasible', lowerBound: 0 } });
      expect([again.status, again.value]).toEqual(['optimal', first.value]);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

test('the fastest cover skips a trillion steps to a quicker service', async () => {
  const links: Link[] = [
    { from: 0, to: 1, latency: 3 },
    { from: 1, to: 2, latency: 9 },
    { from: 1, to: 2, latency: 2, at: [[1e12, 1e12]] },
  ];
  const result = await solve(graphOf({ size: 3, links }), { ...plainCover(0), isFastest: true });
  expect(result).toMatchObject({ status: 'optimal', value: 5 });
  expect(result.journeys[0].steps[0].depart).toBe(1e12 - 3);
});

test('the best start on a long path is found at one of its ends', async () => {
  const links = Array.from({ length: 199 }, (_, from) => ({ from, to: from + 1, pattern: from % 2 ? '10' : '01' }));
  const result = await solve(graphOf({ size: 200, links }), plainCover(ANYWHERE));
  expect(result).toMatchObject({ status: 'optimal', value: 200 });
});

/** Each line runs both ways every ten steps, with 3 steps between stations and 4 to change. */
function network(routes: string[][]) {
  const builder = new GraphBuilder();
  const patterns = routes.flatMap((names, line) => {
    const out = names.map((name) => builder.vertex(name));
    return [out, out.toReversed()].map((stops) => ({
      line,
      calls: stops.map((vertex, call) => ({ vertex, arrive: 3 * call, depart: 3 * call, boards: true, alights: true })),
      departures: scheduleEvery([0, 0], 10),
    }));
  });
  const lines = routes.map((_, line) => ({ name: `L${line}`, colour: null }));
  return builder.build(Infinity, { lines, patterns, continuations: [], changeTime: 4, changeRules: [] });
}

const stations = (prefix: string, length: number) => Array.from({ length }, (_, stop) => `${prefix}${stop}`);

test.each([
  // Out takes 57 steps, and misses the run back at 60 by one. Each agent rides one arm out and back, and one out.
  ['a star', ['n', 'e', 's', 'w'].map((arm) => ['hub', ...stations(arm, 19)]), 197],
  // The agents ride apart for 35 stations each.
  ['a circle', [['hub', ...stations('c', 70), 'hub']], 105],
])('a team is proved on %s with more than 64 stations', async (_, routes, value) => {
  const result = await solve(network(routes), { ...plainCover(0), starts: [0, 0] }, { timeLimitMs: 100_000 });
  expect(result).toMatchObject({ status: 'optimal', value });
});
