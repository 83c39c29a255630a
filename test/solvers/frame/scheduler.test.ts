import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { ANYWHERE, plainCover, type CoverQuery } from '../../../server/src/graph/query';
import { analyse } from '../../../server/src/language/analyse';
import { limitHighs, loadHighs, supplyHighs } from '../../../server/src/solvers/core/highs';
import { Problem } from '../../../server/src/solvers/frame/problem';
import type { Strategy, StrategyRun } from '../../../server/src/solvers/frame/strategy';
import { localSearch } from '../../../server/src/solvers/heuristics/local-search';
import { whyNotApplicable } from '../../../server/src/solvers/registry';
import { solve } from '../../../server/src/solvers/solve';
import { familyInstance } from '../../bench/families';
import { graphOf } from '../../support/instance';
import { staticInstance, withDepartures } from '../../support/static-instances';
import { runStrategies } from '../../support/strategies';

const graph = graphOf(familyInstance('grid', 30, 1));

/** It only works, and notes its run. */
function busy(runs: StrategyRun[], changes: Partial<Strategy> = {}, onTurn?: (run: StrategyRun) => void): Strategy {
  return {
    name: 'busy',
    finds: 'bounds',
    supports: [],
    *run(run) {
      for (runs.push(run); ; yield) {
        onTurn?.(run);
        while (!run.budget.spend(1000));
      }
    },
    ...changes,
  };
}

describe('features', () => {
  const path = analyse('a -- b -- c').graph;

  test.each<[string, Partial<CoverQuery>]>([
    ['team', { starts: [0, 1] }],
    ['freeStart', { starts: [ANYWHERE] }],
    ['fastest', { isFastest: true }],
    ['on', { on: [] }],
    ['ends', { ends: [1] }],
    ['startTimes', { startTimes: [3] }],
    ['corridors', { corridors: [{ edges: [0], needsRide: false }] }],
    ['once', { once: true }],
  ])('%s keeps out a strategy and an algorithm that do not name it', async (feature, clause) => {
    const [query, runs] = [{ ...plainCover(0), ...clause }, []];
    expect([...new Problem(path, query).features]).toEqual([feature]);
    await runStrategies(path, query, [busy(runs)], { workLimit: 0.001 });
    expect(runs).toEqual([]);
    expect(whyNotApplicable(path, query, 'path')).toContain('does not apply');
  });

  test('a task counts only at a vertex that the query needs', () => {
    const { graph: withTask } = analyse('a -- b -- c\ntask b for 2');
    const has = (visit: number[]) => new Problem(withTask, { ...plainCover(0), visit }).has('tasks');
    expect([has([1, 2]), has([2])]).toEqual([true, false]);
  });
});

describe('the scheduler', () => {
  const workRatio = ([a, b]: StrategyRun[]) => a.budget.work / b.budget.work;

  test('divides work by the shares, and favours a strategy that gains', async () => {
    const [byShare, byGain]: StrategyRun[][] = [[], []];
    await runStrategies(graph, plainCover(0), [busy(byShare, {}, (run) => (run.share = 3)), busy(byShare)], {
      workLimit: 2,
    });
    const gains = ({ incumbent }: StrategyRun) => incumbent.raise(incumbent.lowerBound + 1);
    await runStrategies(graph, plainCover(0), [busy(byGain, {}, gains), busy(byGain)], { workLimit: 2 });
    expect([workRatio(byShare), workRatio(byGain)].map(Math.round)).toEqual([3, 2]);
  });

  test('keeps the others waiting for a strategy that takes all, and then gives them its memory', async () => {
    const runs: StrategyRun[] = [];
    const claims: number[] = [];
    const first = busy([], {
      *run(run) {
        run.share = Infinity;
        for (let turn = 0; turn < 20; turn++) yield void run.budget.spend(1e6);
        claims.push(runs.length, run.memoryBytes);
      },
    });
    await runStrategies(graph, plainCover(0), [first, busy(runs, { memoryShare: 3 })], {
      workLimit: 0.2,
      memoryBytes: 400,
    });
    expect(claims).toEqual([0, 100]);
    const later: number[] = [];
    const second = busy([], {}, (run) => void later.push(run.memoryBytes));
    await runStrategies(graph, plainCover(0), [first, second], { workLimit: 0.2, memoryBytes: 400 });
    expect(new Set(later)).toEqual(new Set([400]));
  });

  test('leaves the journeys to further threads, and the bounds to the first', async () => {
    const worked = async (wants: 'journeys' | 'bounds') => {
      const [hunters, provers]: StrategyRun[][] = [[], []];
      await runStrategies(graph, plainCover(0), [busy(hunters, { finds: 'journeys' }), busy(provers)], {
        workLimit: 0.1,
        wants,
      });
      return [hunters.length, provers.length];
    };
    expect([await worked('journeys'), await worked('bounds')]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  test('ends a strategy whose memory runs out, and keeps the answer, but hides no other error', async () => {
    const failing = (fail: () => void) => [localSearch, busy([], {}, fail)];
    const { journeys } = await runStrategies(
      graph,
      plainCover(0),
      failing(() => new Float64Array(2 ** 49)),
      { workLimit: 0.01 },
    );
    expect(journeys).not.toBeNull();
    await expect(
      runStrategies(
        graph,
        plainCover(0),
        failing(() => (1).toFixed(200)),
      ),
    ).rejects.toThrow('toFixed');
  });

  test('ends a strategy when HiGHS outgrows its limit, and gives the next one a new HiGHS', async () => {
    supplyHighs(() => readFile('node_modules/highs/build/highs.wasm'));
    limitHighs(40 * 2 ** 20);
    const first = await loadHighs();
    let models = 0;
    const greedy = busy([], {
      *run(run) {
        const highs = yield* run.highs();
        const zeros = new Float64Array(100_000);
        const matrix = {
          format: 'csr',
          numRows: zeros.length,
          numCols: 0,
          starts: new Int32Array(zeros.length + 1),
          indices: [],
          values: [],
        } as const;
        for (; models < 100; models++) highs.createModel().addRows({ lower: zeros, upper: zeros, matrix });
      },
    });
    await runStrategies(graph, plainCover(0), [greedy]);
    limitHighs(Infinity);
    expect([models > 0, models < 100, (await loadHighs()) === first]).toEqual([true, true, false]);
  });
});

describe('a search', () => {
  test.each([
    ['a periodic grid', familyInstance('grid', 100, 1), {}],
    ['a team of salesmen', staticInstance('uniform', 80, 1), { starts: [0, 0, 0] }],
    ['a tour with waits', withDepartures(staticInstance('uniform', 40, 1), 300, 1), { returns: true }],
    ['a fastest cover', familyInstance('sparse', 70, 1), { starts: [ANYWHERE], isFastest: true }],
  ])('repeats under a work limit, however it is held up: %s', async (_, instance, clauses) => {
    const run = async (seed: number, hooks = {}) => ({
      ...(await solve(graphOf(instance), { ...plainCover(0), ...clauses }, { workLimit: 0.15, seed }, hooks)),
      elapsedMs: 0,
    });
    const first = await run(1);
    expect(first).toMatchObject({ status: 'feasible', work: expect.closeTo(0.17, 1) });
    expect(await run(1, { pause: () => new Promise((resolve) => setTimeout(resolve, 3)) })).toEqual(first);
    expect((await run(2)).journeys).not.toEqual(first.journeys);
  });

  test('says who found the journey and who proved the bound, also through a simpler problem, and after a resume', async () => {
    const large = graphOf(familyInstance('grid', 300, 1));
    const first = await solve(large, plainCover(0), { workLimit: 0.002 });
    expect(first).toMatchObject({ algorithm: 'search', foundBy: 'local search', provedBy: 'spanning tree' });
    const resume = { ...first, foundBy: 'a user', provedBy: 'an earlier run' };
    expect(await solve(large, plainCover(0), { resume, timeLimitMs: 0 })).toMatchObject({
      foundBy: 'a user',
      provedBy: 'an earlier run',
    });
    expect(await solve(graph, plainCover(ANYWHERE))).toMatchObject({ provedBy: 'new source: layered search' });
  });
});
