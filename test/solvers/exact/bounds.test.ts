import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { gatesOf, stopsOf } from '../../../server/src/solvers/core/stops';
import { TravelTimes } from '../../../server/src/solvers/core/travel-times';
import { staticBound } from '../../../server/src/solvers/bounds/static-bound';
import { subsetBounds } from '../../../server/src/solvers/exact/subset-bound';
import { graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { checkRelaxation } from './check-relaxation';
import { anyProblem, ringProblem, type Problem } from './support';
import { finish, noLimit } from '../../support/strategies';

const budget = noLimit();

/** `search` itself makes no relaxation for so few stops. */
function checkSmall(problem: Problem, seed: number, seen: Map<string, number>) {
  const random = new Random(seed);
  const optimum = exhaustiveCover(...problem) ?? Infinity;
  const top = Math.min(problem[1].by, optimum === Infinity ? 60 : optimum + random.below(6));
  const grain = [1, 1, 1, 2, 5][random.below(5)];
  const memoryBytes = random.chance(0.2) ? 2000 : 1e7;
  checkRelaxation(problem, { optimum, top, refinements: 0, grain, memoryBytes, statesPerCluster: 2 }, random, seen);
}

test('the relaxation keeps a best cover through refinement, rounding and earlier deadlines', () => {
  const seen = new Map<string, number>();
  for (let seed = 0; seed < 300; seed++) checkSmall(ringProblem(5 + (seed % 5), seed), seed, seen);
  fc.assert(
    fc.property(anyProblem(8), fc.nat(), (problem, seed) => checkSmall(problem, seed, seen)),
    { seed: 2, numRuns: 150 },
  );
  const expanders = ['NetworkExpander', 'ClockExpander'].flatMap((name) => [`${name} alone`, `${name} team`]);
  for (const event of [
    'refined',
    'filtered',
    'refuted at the root',
    'bounded exactly from a late deadline',
    ...expanders,
  ])
    expect(seen.get(event), event).toBeGreaterThan(20);
}, 120_000);

test('subset bounds never pass the optimum, and reach it once they take in every stop', () => {
  for (let seed = 0; seed < 150; seed++) {
    const [instance, query] = ringProblem(5 + (seed % 4), seed);
    const graph = graphOf(instance);
    const stops = stopsOf(graph, query, gatesOf(graph, query));
    const deadline = Math.min(query.by, 1000);
    const optimum = exhaustiveCover(instance, query) ?? deadline + 1;
    const bounds: number[] = [];
    const travel = new TravelTimes(graph, query, stops, deadline, 1e6, budget);
    finish(subsetBounds(travel, deadline, 1e6, budget, (bound) => bounds.push(bound)));
    expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum);
    if (stops.length > 0 && stops.length % 2 === 0) expect(bounds.at(-1)).toBe(optimum);
  }
}, 60_000);

function boundOf(instance: Instance, query = plainCover(0)) {
  const graph = graphOf(instance);
  return staticBound(graph, query, gatesOf(graph, query));
}

test('the static bound never passes the optimum, even where nobody waits', () => {
  const holds = fc.property(anyProblem(8), ([{ size, links }, query]) => {
    const open = { size, links: links.map(({ from, to, directed, latency }) => ({ from, to, directed, latency })) };
    const unhurried = { ...query, by: Infinity };
    expect(boundOf(open, unhurried)).toBeLessThanOrEqual(exhaustiveCover(open, unhurried) ?? Infinity);
  });
  fc.assert(holds, { seed: 3, numRuns: 1000 });
}, 60_000);

test('the static bound is exact on open trees, rings and odd grids', () => {
  const heap = { size: 1023, links: Array.from({ length: 1022 }, (_, i) => ({ from: i >> 1, to: i + 1 })) };
  expect(boundOf(heap)).toBe(2 * 1022 - 9);
  expect(boundOf(heap, { ...plainCover(0), starts: [0, 0], returns: true })).toBe(1022);
  const ring = {
    size: 999,
    links: Array.from({ length: 999 }, (_, i) => ({ from: i, to: (i + 1) % 999, latency: 2 })),
  };
  expect(boundOf(ring, { ...plainCover(0), returns: true })).toBe(1998);
  const cells = [...Array(25).keys()];
  const links = cells.flatMap((from) =>
    [...(from % 5 < 4 ? [from + 1] : []), ...(from < 20 ? [from + 5] : [])].map((to) => ({ from, to })),
  );
  expect([0, 1].map((start) => boundOf({ size: 25, links }, plainCover(start)))).toEqual([24, 25]);
});
