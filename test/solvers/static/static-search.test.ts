import { describe, expect, it } from 'vitest';
import type { Graph } from '../../../server/src/graph/graph';
import { ANYWHERE, type CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Result, SolveOptions } from '../../../server/src/solvers/contract';
import { solve, type SolveHooks } from '../../../server/src/solvers/solve';
import { Problem } from '../../../server/src/solvers/frame/problem';
import { staticSearch } from '../../../server/src/solvers/static/static-search';
import { familyInstance } from '../../bench/families';
import { graphOf, type Instance } from '../../support/instance';
import { staticInstance, type StaticKind } from '../../support/static-instances';
import { coverOf, exhaustiveRoutes, placesOf } from './support';
import { runStrategies } from '../../support/strategies';

const search = (instance: Instance, query: CoverQuery, hooks: SolveHooks = {}, options: SolveOptions = {}) =>
  solve(graphOf(instance), query, { using: 'search', timeLimitMs: Infinity, ...options }, hooks);

const suitsStaticSearch = (graph: Graph, query: CoverQuery) => staticSearch.suits!(new Problem(graph, query));

/** Proved by OR-Tools CP-SAT 9.15 with test/bench/peers/tours.py, on the shortest distances of seed 1. */
const KNOWN: [kind: StaticKind, size: number, returns: boolean, optimum: number][] = [
  ['lattice', 33, true, 54839],
  ['set-ups', 40, true, 33657],
  ['crane', 36, false, 49573],
  ['clustered', 65, false, 21022],
  ['nearly symmetric', 66, true, 76984],
  ['chains', 70, true, 70238],
  ['uniform', 97, true, 83730],
  ['one-way matrix', 100, false, 15909],
  ['matrix', 110, true, 17365],
];

describe('the static search', () => {
  it.each(KNOWN)('proves the known optimum of "%s" with %i vertices', async (kind, size, returns, optimum) => {
    const reports: Result[] = [];
    const result = await search(staticInstance(kind, size, 1), coverOf({ returns }), {
      onProgress: (progress) => reports.push(progress),
    });
    expect(result).toMatchObject({ status: 'optimal', value: optimum });
    expect(Math.max(...reports.map(({ lowerBound }) => lowerBound!))).toBeLessThanOrEqual(optimum);
  });

  it('meets a deadline at the optimum, and proves that none before it can be met', async () => {
    const [kind, size, returns, optimum] = KNOWN[0];
    const instance = staticInstance(kind, size, 1);
    const by = (step: number) => search(instance, coverOf({ returns, after: 5, by: step }));
    expect(await by(optimum + 5)).toMatchObject({ status: 'optimal', value: optimum + 5 });
    expect(await by(optimum + 4)).toMatchObject({ status: 'infeasible' });
    const tooSoon = coverOf({ returns, after: 5, by: optimum + 4 });
    expect(await runStrategies(graphOf(instance), tooSoon, [staticSearch])).toMatchObject({
      lowerBound: Infinity,
      note: `Even with no waiting, no cover ends by step ${optimum + 4}.`,
    });
  });

  it('gives the same tour as the fastest cover, whenever it sets out', async () => {
    const [kind, size, returns, optimum] = KNOWN[0];
    const fastest = (by: number) =>
      search(staticInstance(kind, size, 1), coverOf({ returns, isFastest: true, after: 7, by }));
    expect(await fastest(optimum + 7)).toMatchObject({ status: 'optimal', value: optimum });
    expect(await fastest(optimum + 6)).toMatchObject({ status: 'infeasible' });
  });

  it('proves a lifetime too short', async () => {
    const graph = graphOf({ ...staticInstance('clustered', 65, 1), lifetime: 12_000 });
    const short = await runStrategies(graph, coverOf(), [staticSearch]);
    expect(short).toMatchObject({ lowerBound: Infinity, note: expect.stringContaining('lifetime') });
  });

  it('calls at every one of many vertices that lie no distance apart', async () => {
    const few = staticInstance('crane', 10, 1);
    const twins = Array.from({ length: 50 }, (_, index) => ({ from: index, to: index + 10, latency: 0 }));
    const rings = Array.from({ length: 10 }, (_, from) => ({ from, to: from + 50, latency: 0 }));
    const result = await search({ size: 60, links: [...few.links, ...twins, ...rings] }, coverOf());
    expect(result).toMatchObject({ status: 'optimal', value: exhaustiveRoutes(placesOf(few, true)) });
  });

  it('chooses the best start', async () => {
    const instance = staticInstance('uniform', 15, 1);
    const entries = Array.from({ length: 15 }, (_, to) => ({ from: 0, to: to + 1, latency: 0, directed: true }));
    const shifted = instance.links.map((link) => ({ ...link, from: link.from + 1, to: link.to + 1 }));
    const optimum = exhaustiveRoutes(placesOf({ size: 16, links: [...entries, ...shifted] }, false));
    const result = await search(instance, coverOf({ starts: [ANYWHERE], returns: false }));
    expect(result).toMatchObject({ status: 'optimal', value: optimum });
  });

  it('works beside the search through time, and then agrees with held-karp', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      const { size, links } = staticInstance(seed % 2 ? 'uniform' : 'crane', 14, seed, 100);
      const instance = {
        size,
        links: links.map((link) => ({ ...link, pattern: random.chance(0.5) ? '0111' : '101' })),
      };
      const query = coverOf({ returns: seed < 3 });
      expect(suitsStaticSearch(graphOf(instance), query)).toBe(true);
      const { value } = await search(instance, query, {}, { using: 'held-karp' });
      expect(await search(instance, query)).toMatchObject({ status: 'optimal', value });
    }
  });

  it('brackets the optimum wherever it is stopped, and goes on from there', async () => {
    const [kind, size, returns, optimum] = KNOWN[2];
    const instance = staticInstance(kind, size, 1);
    let resume: Result | undefined;
    for (let allowed = 1; resume?.status !== 'optimal'; allowed *= 3) {
      let asked = 0;
      resume = await search(instance, coverOf({ returns }), { shouldStop: () => ++asked > allowed }, { resume });
      expect(resume.lowerBound).toBeLessThanOrEqual(optimum);
    }
    expect(resume.value).toBe(optimum);
  });

  it('leaves short latencies with long waits to the search through time', () => {
    for (const family of ['grid', 'sparse', 'dense', 'tree', 'windows'] as const) {
      expect(suitsStaticSearch(graphOf(familyInstance(family, 60, 1)), coverOf({ returns: false }))).toBe(false);
    }
  });
});
