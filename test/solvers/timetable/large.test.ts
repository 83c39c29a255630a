import { expect, test } from 'vitest';
import { ANYWHERE, plainCover, type CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Result } from '../../../server/src/solvers/contract';
import { solve } from '../../../server/src/solvers/solve';
import { Labels } from '../../../server/src/solvers/timetable/search/labels';
import { timetableSearch } from '../../../server/src/solvers/timetable/timetable-search';
import type { Link } from '../../support/instance';
import { expectBracketed } from '../../support/known-optima';
import { runStrategies } from '../../support/strategies';
import { timetableGraphOf, withoutRuns, type Route, type TimetableInstance } from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';
import { networkFor, randomMetro } from './support';

const FASTEST: CoverQuery = { ...plainCover(ANYWHERE), isFastest: true };
const TOWN = 6;

async function expectProved(instance: TimetableInstance, query: CoverQuery, optimum: number) {
  const reports: Result[] = [];
  const onProgress = (report: Result) => reports.push(report);
  const result = await solve(timetableGraphOf(instance), query, { timeLimitMs: 100_000 }, { onProgress });
  expect(result).toMatchObject({ status: 'optimal', value: optimum });
  expectBracketed(reports, optimum);
}

const stopsOf = (instance: TimetableInstance, query: CoverQuery) => networkFor(instance, query).turnGraph.stops.length;

/**
 * Small metros in a row. A shuttle goes one way from each town's station 0 to the next town's, at every step. A cover must
 * finish a town before it leaves, and leaving earlier is never worse, so exhaustive search goes town by town.
 */
function townsInARow(count: number, seed: number) {
  const random = new Random(seed);
  const whole = { ...withoutRuns({ size: count * TOWN + 1, links: [] }), changeTime: 2 };
  let arrival = 0;
  for (let first = 0; first < count * TOWN;) {
    const drawn = randomMetro(TOWN, random);
    const routes = drawn.routes.map((route) => ({ ...route, starts: route.starts.map((start) => start + arrival) }));
    const town = { ...drawn, routes, changeTime: whole.changeTime };
    const done = exhaustiveTimetableCover(town, { ...plainCover(0), returns: true, after: arrival });
    if (done === null) continue;
    const moved = <Item extends { vertex: number }>(item: Item) => ({ ...item, vertex: item.vertex + first });
    whole.routes.push(...routes.map((route) => ({ ...route, calls: route.calls.map(moved) })));
    whole.changeRules.push(...town.changeRules.map(moved));
    whole.links.push(...town.links.map((link) => ({ ...link, from: link.from + first, to: link.to + first })));
    whole.links.push({ from: first, to: first + TOWN, directed: true, latency: 1, at: [[arrival, done + 30]] });
    arrival = done + 1;
    first += TOWN;
  }
  return { instance: whole, optimum: arrival };
}

function runThrough(vertices: number[], line: number, starts: number[]): Route {
  const call = (vertex: number, at: number) => ({
    vertex,
    arrive: 2 * at,
    depart: 2 * at,
    boards: true,
    alights: true,
  });
  return { line, calls: vertices.map(call), starts };
}

/**
 * Every move takes 2 steps and every change 1. Runs have at most 5 moves, and one chain of them visits each station once
 * without waiting, so nothing is quicker. The same runs at other times, and runs across them, lead astray.
 */
function plantedCover(runs: number, seed: number) {
  const random = new Random(seed);
  const size = 5 * runs + 1;
  const order = random.shuffle([...Array(size).keys()]);
  const someStarts = () => [...new Set(Array.from({ length: 4 * runs }, () => random.below(40 * runs)))];
  const routes = Array.from({ length: runs }, (_, run) => {
    const stations = order.slice(5 * run, 5 * run + 6);
    return [
      runThrough(stations, 0, [...new Set([50 + 11 * run, ...someStarts()])]),
      runThrough(stations.toReversed(), 1, someStarts()),
      runThrough(random.shuffle([...order]).slice(0, 6), 2, someStarts()),
    ];
  }).flat();
  return { instance: { ...withoutRuns({ size, links: [] }), routes, changeTime: 1 }, optimum: 11 * runs - 1 };
}

test.each([
  [8, 32],
  [15, 64],
])('a row of %i towns, with over %i stops, equals exhaustive search town by town', async (count, stops) => {
  const { instance, optimum } = townsInARow(count, count);
  expect(stopsOf(instance, plainCover(0))).toBeGreaterThan(stops);
  await expectProved(instance, plainCover(0), optimum);
  const sooner = await solve(timetableGraphOf(instance), { ...plainCover(0), by: optimum - 1 });
  expect(sooner.status).toBe('infeasible');
});

test.each([
  [8, 32],
  [15, 64],
])('a planted chain of %i runs, with over %i stops, is the fastest cover', async (runs, stops) => {
  const { instance, optimum } = plantedCover(runs, runs);
  expect(stopsOf(instance, FASTEST)).toBeGreaterThan(stops);
  await expectProved(instance, FASTEST, optimum);
});

test('a label dominates only if it has no other stop left, in any word of the set', () => {
  const network = networkFor(plantedCover(15, 15).instance, FASTEST);
  const leaving = (stop: number) => Int32Array.from([0, 1, 2], (word) => (stop >> 5 === word ? 1 << stop : 0));
  const labels = new Labels(network, 1000);
  const added = [33, 34, 65, 66, 33, 65].map((stop) => labels.add(-1, -1, 0, 0, leaving(stop)));
  expect(added).toEqual([0, 1, 2, 3, -1, -1]);
});

test('scheduled edges without runs are searched as a timetable', async () => {
  const random = new Random(4);
  const size = 40;
  const someSteps = () => Array.from({ length: 40 }, () => random.below(300));
  const link = (from: number, to: number, steps: number[]): Link => ({
    from,
    to,
    directed: true,
    at: steps.map((step) => [step, step]),
  });
  const links = Array.from({ length: size }, (_, from) => [
    link(from, (from + 1) % size, [100 + from, ...someSteps()]),
    link(from, (from + 2 + random.below(size - 3)) % size, someSteps()),
  ]).flat();
  await expectProved(withoutRuns({ size, links }), FASTEST, size - 1);
});

test('with more ways on foot than can be listed, the bounds still hold', async () => {
  const random = new Random(5);
  const size = 10;
  const links = Array.from({ length: size * size }, (_, pair) => ({
    from: pair % size,
    to: Math.floor(pair / size),
    latency: 2 + random.below(5),
  })).filter(({ from, to }) => from < to);
  const instance = { ...randomMetro(size, random, 12), links };
  expect(networkFor(instance, plainCover(0)).isComplete).toBe(false);
  const optimum = exhaustiveTimetableCover(instance, plainCover(0))!;
  const { lowerBound } = await runStrategies(timetableGraphOf(instance), plainCover(0), [timetableSearch], {
    workLimit: 1,
  });
  expect(lowerBound).toBeGreaterThan(optimum / 2);
  await expectProved(instance, plainCover(0), optimum);
});

test('a run that is stopped at any moment has true bounds', async () => {
  const { instance, optimum } = townsInARow(8, 1);
  const bounds = new Set<number>();
  for (const workLimit of [0.001, 0.004, 0.016, 0.064]) {
    const { lowerBound, cost } = await runStrategies(timetableGraphOf(instance), plainCover(0), [timetableSearch], {
      workLimit,
    });
    expect([lowerBound <= optimum, optimum <= cost]).toEqual([true, true]);
    bounds.add(lowerBound);
  }
  expect(bounds.size).toBeGreaterThan(1);
});
