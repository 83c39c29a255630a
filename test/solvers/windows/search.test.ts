import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCover, type CoverQuery } from '../../../server/src/graph/query';
import { Problem } from '../../../server/src/solvers/frame/problem';
import { fits } from '../../../server/src/solvers/frame/scheduler';
import { windowAnnealing, windowSearch } from '../../../server/src/solvers/windows/strategies';
import { travelAndWork } from '../../../server/src/solvers/windows/travel-and-work';
import { anyInstance, type Link } from '../../support/instance';
import { anyRound, type RoundFeature } from '../../support/rounds';
import { runStrategies } from '../../support/strategies';
import { timetableGraphOf, withoutRuns, type TaskStatement } from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';
import { randomRound, randomRounds } from './support';

const plain = anyInstance(6).map(withoutRuns);
const dense = fc.tuple(plain, fc.array(fc.nat(9), { minLength: 36, maxLength: 36 })).map(([instance, latencies]) => {
  const links = latencies.map((latency, at): Link => ({
    from: at % 6,
    to: Math.floor(at / 6),
    directed: true,
    latency,
  }));
  const added = links.filter(({ from, to }) => from !== to && Math.max(from, to) < instance.size);
  return { ...instance, links: [...instance.links, ...added] };
});
const withAnyEnds = (...features: RoundFeature[]) =>
  fc.subarray<RoundFeature>(['ends', 'startTimes']).map((more) => [...features, ...more]);

test.each([
  ['tasks', anyRound(plain, 1, withAnyEnds('tasks'))],
  ['tasks on dense graphs', anyRound(dense, 1, withAnyEnds('tasks'))],
  ['tasks and once', anyRound(dense, 1, withAnyEnds('tasks', 'once'))],
  ['once', anyRound(dense, 1, withAnyEnds('once'))],
])('the search equals exhaustive search with %s, and annealing never beats it', async (_, rounds) => {
  let journeys = 0;
  const property = fc.asyncProperty(rounds, async ({ instance, graph, query }) => {
    query.isFastest = false;
    if (!fits(windowSearch, new Problem(graph, query))) return;
    const optimum = exhaustiveTimetableCover(instance, query) ?? Infinity;
    const { cost, lowerBound } = await runStrategies(graph, query, [windowSearch]);
    expect([cost, lowerBound]).toEqual([optimum, optimum]);
    const annealed = await runStrategies(graph, query, [windowAnnealing], { workLimit: 1e-5 });
    expect(annealed.cost).toBeGreaterThanOrEqual(optimum);
    if (optimum < Infinity && instance.size > 3) journeys++;
  });
  await fc.assert(property, { seed: 23, numRuns: 200 });
  expect(journeys).toBeGreaterThan(10);
});

test.each([
  [7, 60, 60],
  [12, 150, 4],
  [40, 30, 8],
  [70, 25, 4],
])('with %i stops the search proves the optimum of a plain recursion', async (stops, slack, count) => {
  for (const { graph, query, optimum } of randomRounds(count, stops, slack)) {
    const { cost, lowerBound } = await runStrategies(graph, query, [windowSearch]);
    expect([cost, lowerBound]).toEqual([optimum, optimum]);
  }
});

test('a full backward beam whose tour is in time, but not the earliest, proves nothing', async () => {
  const { graph, query, optimum } = randomRound(3347, { stops: 9, slack: 80, isTimed: true, once: true });
  const { cost, lowerBound } = await runStrategies(graph, query, [windowSearch]);
  expect([cost, lowerBound]).toEqual([optimum, optimum]);
});

test('annealing alone finds the optimum, from a first tour that is late', async () => {
  for (const { graph, query, optimum } of randomRounds(8, 14, 30)) {
    expect((await runStrategies(graph, query, [windowAnnealing], { workLimit: 0.02 })).cost).toBe(optimum);
  }
});

test('with too little memory for a proof, the search ends without one', async () => {
  const found = [];
  for (const { graph, query, optimum } of randomRounds(4, 11, 150)) {
    const { cost, lowerBound } = await runStrategies(graph, query, [windowSearch], { memoryBytes: 25_000 });
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    found.push(cost < Infinity && lowerBound < cost);
  }
  expect(found).toContain(true);
});

test('on a corridor of 45 stops with loose hours, the optimum is twice its length and the work', async () => {
  const links = Array.from({ length: 45 }, (_, from): Link => ({ from, to: from + 1, latency: 1 + ((from * 7) % 5) }));
  const tasks = links.map(({ to }): TaskStatement => ({ vertex: to, duration: 2, at: [[0, 400 + to]] }));
  const graph = timetableGraphOf({ ...withoutRuns({ size: 46, links }), tasks });
  const optimum = links.reduce((sum, { latency }) => sum + 2 * latency! + 2, 0);
  const { cost, lowerBound } = await runStrategies(graph, { ...plainCover(20), returns: true }, [travelAndWork]);
  expect([cost, lowerBound]).toEqual([optimum, optimum]);
});

test('travel and work together are a bound, and often the optimum', async () => {
  let met = 0;
  const property = fc.asyncProperty(anyRound(plain, 1, withAnyEnds('tasks')), async ({ instance, graph, query }) => {
    query.isFastest = false;
    const optimum = exhaustiveTimetableCover(instance, query) ?? Infinity;
    const { lowerBound } = await runStrategies(graph, query, [travelAndWork], { workLimit: 0.01 });
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    if (lowerBound === optimum && optimum < Infinity) met++;
  });
  await fc.assert(property, { seed: 23, numRuns: 150 });
  expect(met).toBeGreaterThan(5);
});

test('steps near the largest are exact', async () => {
  const far = 2 ** 53 - 100;
  const links = [0, 1, 2].map((from): Link => ({ from, to: from + 1, latency: 3, pattern: from === 1 ? '10' : '1' }));
  const tasks = [1, 3].map((vertex): TaskStatement => ({ vertex, duration: 5, at: [[far + vertex, Infinity]] }));
  const graph = timetableGraphOf({ ...withoutRuns({ size: 4, links }), tasks });
  const { cost, lowerBound } = await runStrategies(graph, plainCover(0), [windowSearch]);
  expect([cost, lowerBound]).toEqual([far + 17, far + 17]);
});

test.each<[string, Partial<CoverQuery>, number]>([
  ['a team', { starts: [0, 1] }, 1],
  ['a corridor', { corridors: [{ edges: [0], needsRide: false }] }, 1],
  ['once with a vertex that needs no visit', { once: true, visit: [1] }, 1],
  ['once with a task at the start of a closed tour', { once: true, returns: true }, 0],
  ['a closed tour from a free start', { starts: [-1], returns: true }, 1],
])('it declines %s', (_, clauses, vertex) => {
  const links = [0, 1, 2].map((from) => ({ from, to: (from + 1) % 3 }));
  const graph = timetableGraphOf({ ...withoutRuns({ size: 3, links }), tasks: [{ vertex, duration: 1 }] });
  expect(fits(windowSearch, new Problem(graph, plainCover(0)))).toBe(true);
  expect(fits(windowSearch, new Problem(graph, { ...plainCover(0), ...clauses }))).toBe(false);
});
