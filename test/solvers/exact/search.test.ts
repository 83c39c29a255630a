import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCover, type CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { LAST_STEP } from '../../../server/src/graph/time';
import { spanningTreeBound } from '../../../server/src/solvers/bounds/static-bound';
import type { SolveOptions } from '../../../server/src/solvers/contract';
import { layeredSearch } from '../../../server/src/solvers/exact/layered-search';
import { solve, Solver, type SolveHooks } from '../../../server/src/solvers/solve';
import { FAMILIES, familyInstance } from '../../bench/families';
import { graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { runStrategies } from '../../support/strategies';
import { anyProblem, ringProblem, type Problem } from './support';

const run = ([instance, query]: Problem, options: SolveOptions = {}, hooks: SolveHooks = {}) =>
  solve(graphOf(instance), query, { using: 'search', timeLimitMs: 60_000, ...options }, hooks);

async function expectProved(problem: Problem, optimum: number | null) {
  const { status, value } = await run(problem);
  expect({ status, value }).toEqual({ status: optimum === null ? 'infeasible' : 'optimal', value: optimum });
}

test('proves what exhaustive search finds', async () => {
  const agrees = fc.asyncProperty(anyProblem(8), (problem) => expectProved(problem, exhaustiveCover(...problem)));
  await fc.assert(agrees, { seed: 1, numRuns: 600 });
}, 60_000);

test('every report brackets the optimum, whenever it is stopped and however little memory it has', async () => {
  const statuses = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const problem = ringProblem(13, seed, 2);
    const optimum = exhaustiveCover(...problem) ?? Infinity;
    const random = new Random(seed);
    for (const memoryBytes of [1, 2e4, 3e6, 1e9]) {
      let asksLeft = random.below(2 ** (1 + random.below(6)));
      const reports = [];
      const hooks: SolveHooks = { shouldStop: () => asksLeft-- <= 0, onProgress: (result) => reports.push(result) };
      reports.push(await run(problem, { memoryBytes, seed }, hooks));
      for (const { status, value, lowerBound } of reports) {
        statuses.add(status);
        expect(lowerBound ?? Infinity).toBeLessThanOrEqual(optimum);
        expect(value ?? Infinity).toBeGreaterThanOrEqual(optimum);
      }
    }
    await expectProved(problem, optimum === Infinity ? null : optimum);
  }
  expect(statuses.size).toBe(4);
}, 120_000);

test.each(FAMILIES)(
  'agrees with held-karp on %s graphs of 14 to 17 vertices',
  async (family) => {
    for (let size = 14; size <= 17; size++) {
      const problem: Problem = [familyInstance(family, size, 900), plainCover(size % 3)];
      await expectProved(problem, (await run(problem, { using: 'held-karp' })).value);
    }
  },
  60_000,
);

test('scaling and shifting time up to the last step scales and shifts the optimum', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const [{ size, links }, clauses] = ringProblem(14, seed, 2);
    const random = new Random(seed);
    const query: CoverQuery = { ...clauses, after: 0, by: Infinity };
    const scaled = (scale: number, noise: number): Instance => ({
      size,
      links: links.map(({ from, to, latency }) => ({ from, to, latency: latency! * scale + random.below(noise) })),
    });
    const optimum = (await run([scaled(1, 0), query])).value!;
    const after = LAST_STEP - optimum * 1e12;
    await expectProved([scaled(1e12, 0), { ...query, after }], LAST_STEP);
    await expectProved([scaled(1e12, 0), { ...query, after: after + 1 }], null);
    // Noise in the latencies makes almost every clock a new one.
    const { status, value } = await run([scaled(1e12, 1e9), query]);
    expect([status, Math.floor(value! / 1e12)]).toEqual(['optimal', optimum]);
  }
}, 120_000);

test('proves a tight cluster with one distant stop, where walks have time to go round and round', async () => {
  const pairs = [...Array(15).keys()].flatMap((to) => [...Array(to).keys()].map((from) => ({ from, to })));
  const links = [...pairs, { from: 3, to: 15, at: [[700, 700] as [number, number]] }, { from: 15, to: 16 }];
  await expectProved([{ size: 18, links: [...links, { from: 15, to: 17 }] }, plainCover(0)], 704);
}, 60_000);

test('proves a few waypoints on a large graph', async () => {
  const visit = [17, 402, 977, 1203, 1555, 1999];
  expect((await run([familyInstance('grid', 2000, 900), { ...plainCover(0), visit }])).status).toBe('optimal');
}, 60_000);

test('takes up an earlier journey, and keeps it when stopped at once', async () => {
  const problem: Problem = [familyInstance('sparse', 24, 900), plainCover(0)];
  const proved = await run(problem);
  const resume = { ...proved, status: 'feasible' as const, lowerBound: 0 };
  expect((await run(problem, { resume, timeLimitMs: 0 })).value).toBe(proved.value);
  expect(await run(problem, { resume })).toMatchObject({ status: 'optimal', value: proved.value });
}, 60_000);

test('a search that is suspended at every turn goes on from there, and ends with the proof', async () => {
  const problem: Problem = [familyInstance('grid', 30, 900), plainCover(0)];
  const solver = new Solver(graphOf(problem[0]), problem[1], { using: 'search' });
  let [result, suspensions] = [await solver.run({ timeLimitMs: 0 }, {}), 0];
  for (; solver.canGoOn; suspensions++) result = await solver.run({ timeLimitMs: 0, resume: result }, {});
  expect([result.status, result.value]).toEqual(['optimal', (await run(problem)).value]);
  expect(suspensions).toBeGreaterThan(20);
});

test('says why there is no journey', async () => {
  const fork = (directed: boolean): Instance => ({ size: 3, links: [1, 2].map((to) => ({ from: 0, to, directed })) });
  const noteOf = async (instance: Instance, clauses: Partial<CoverQuery>) =>
    (await run([instance, { ...plainCover(0), ...clauses }])).note;
  expect(await noteOf(fork(true), {})).toMatch(/^No journey visits both v1 and v2, in either order/);
  const ownNoteOf = async (instance: Instance, clauses: Partial<CoverQuery>) =>
    (await runStrategies(graphOf(instance), { ...plainCover(0), ...clauses }, [spanningTreeBound, layeredSearch])).note;
  expect(await ownNoteOf(fork(true), {})).toBe('No journey visits both v1 and v2.');
  expect(await ownNoteOf(fork(true), { returns: true })).toBe('No journey reaches v1 or v2 and gets back.');
  expect(await ownNoteOf(fork(false), { by: 2 })).toBe(
    'Even with no waiting, a cover takes until step 3, and the deadline is step 2.',
  );
});
