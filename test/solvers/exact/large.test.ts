/** Proofs at sizes that exhaustive search cannot reach, where a set of stops takes two, three and four words. */
import { describe, expect, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Result } from '../../../server/src/solvers/contract';
import { gatesOf, stopsOf } from '../../../server/src/solvers/core/stops';
import { solve } from '../../../server/src/solvers/solve';
import { familyInstance } from '../../bench/families';
import { graphOf } from '../../support/instance';
import {
  blocksInRows,
  expectBracketed,
  PEER_PROVED,
  plantedPath,
  renamed,
  type Solved,
} from '../../support/known-optima';
import { cyclePairs, instanceOf, periodicTiming, spiderPairs, treePairs } from '../../support/shapes';
import { checkRelaxation } from './check-relaxation';

type Unsolved = Omit<Solved, 'optimum'>;

/** Every report of a run, with its result last. */
async function reportsOf({ instance, query }: Unsolved, seed = 1, workLimit = Infinity) {
  const reports: Result[] = [];
  const hooks = { onProgress: (result: Result) => reports.push(result) };
  reports.push(await solve(graphOf(instance), query, { using: 'search', workLimit, seed }, hooks));
  return reports;
}

async function expectProved(solved: Solved) {
  const reports = await reportsOf(solved);
  expectBracketed(reports, solved.optimum);
  expect(reports.at(-1)!.status).toBe('optimal');
  expect(reports.find(({ value }) => value !== null)!.value).toBeGreaterThan(solved.optimum);
}

function stopCount({ instance, query }: Unsolved) {
  const graph = graphOf(instance);
  return stopsOf(graph, query, gatesOf(graph, query)).length;
}

describe.each([
  { name: 'a row of blocks', above: 32, solved: blocksInRows(5, 1) },
  { name: 'two agents', above: 32, solved: blocksInRows(3, 1, 2) },
  { name: 'a round trip', above: 64, solved: blocksInRows(9, 2, 1, true) },
  { name: 'two round trips', above: 64, solved: blocksInRows(4, 1, 2, true) },
  { name: 'a row of blocks', above: 96, solved: blocksInRows(14, 2) },
])('$name with more than $above stops', ({ above, solved }) => {
  test('the relaxation, its refinement and the filter take effect, and keep the optimum', () => {
    const { instance, query, optimum } = solved;
    const seen = new Map<string, number>();
    expect(stopCount(solved)).toBeGreaterThan(above);
    const trial = {
      optimum,
      top: optimum + (above > 32 ? 1 : 4),
      refinements: above > 32 ? 2 : 1,
      grain: 1,
      memoryBytes: 1e8,
      statesPerCluster: 4,
    };
    checkRelaxation([instance, query], trial, new Random(1), seen);
    expect([...seen.keys()]).toEqual(expect.arrayContaining(['refined', 'filtered']));
  });

  test('search proves the optimum', () => expectProved(solved));
});

test.each([40, 70, 100])('the relaxation keeps a planted path through %i vertices', (size) => {
  const { instance, query, optimum } = plantedPath(size, 1);
  const seen = new Map<string, number>();
  const trial = { optimum, top: optimum + 3, refinements: 0, grain: 1, memoryBytes: 1e8, statesPerCluster: 4 };
  checkRelaxation([instance, query], trial, new Random(1), seen);
  expect(seen.has('refuted at the root')).toBe(true);
});

test.each(PEER_PROVED)('proves what CP-SAT proved on a $family graph of $size', ({ family, size, seed, optimum }) =>
  expectProved({ instance: familyInstance(family, size, seed), query: plainCover(0), optimum }),
);

test.each([
  { using: 'cycle', above: 96, period: 7, pairs: () => cyclePairs(100) },
  { using: 'tree-p2', above: 32, period: 2, pairs: (random: Random) => treePairs(72, random) },
  {
    using: 'spider',
    above: 32,
    period: 4,
    pairs: () => spiderPairs(Array.from({ length: 34 }, (_, arm) => 1 + (arm % 3))),
  },
])('never contradicts $using above $above stops', async ({ using, above, period, pairs }) => {
  const random = new Random(3);
  const problem = { instance: instanceOf(pairs(random), () => periodicTiming(period, random)), query: plainCover(0) };
  const { status, value } = await solve(graphOf(problem.instance), problem.query, { using });
  expect([status, stopCount(problem) > above]).toEqual(['optimal', true]);
  expectBracketed(await reportsOf(problem, 1, 0.4), value!);
});

describe('with no oracle', () => {
  test.each([
    { family: 'grid', size: 35, clauses: { returns: true } },
    { family: 'sparse', size: 50, clauses: { after: 3 } },
    { family: 'tree', size: 64, clauses: {} },
  ] as const)('a proved value on a $family graph survives renaming, and one step less is infeasible', async (shape) => {
    const problem = {
      instance: familyInstance(shape.family, shape.size, 310),
      query: { ...plainCover(0), ...shape.clauses },
    };
    const { status, value } = (await reportsOf(problem)).at(-1)!;
    expect([status, stopCount(problem) > 32]).toEqual(['optimal', true]);
    const endBy = async (by: number) =>
      (await reportsOf(renamed({ ...problem, query: { ...problem.query, by } }, new Random(by)), by)).at(-1);
    expect(await endBy(value!)).toMatchObject({ status: 'optimal', value });
    expect(await endBy(value! - 1)).toMatchObject({ status: 'infeasible' });
  });

  test.each([70, 100])('no journey through %i vertices is below the bound of another run', async (size) => {
    const problem = { instance: familyInstance('grid', size, 311), query: plainCover(0) };
    const results: Result[] = [];
    for (const ms of [10, 100, 500])
      results.push((await reportsOf(renamed(problem, new Random(ms)), ms, ms / 1000)).at(-1)!);
    const best = Math.min(...results.map(({ value }) => value ?? Infinity));
    expect(Math.max(...results.map(({ lowerBound }) => lowerBound!))).toBeLessThanOrEqual(best);
    expect(best).toBeLessThan(Infinity);
  });
});
