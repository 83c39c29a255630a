import { expect, test } from 'vitest';
import { classify } from '../../../server/src/graph/classes';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Algorithm } from '../../../server/src/solvers/algorithm';
import { combOnline } from '../../../server/src/solvers/paper/comb-online';
import { spanningWalk } from '../../../server/src/solvers/paper/spanning-walk';
import { treeApprox } from '../../../server/src/solvers/paper/tree-approx';
import { solve } from '../../../server/src/solvers/solve';
import { graphOf, textOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import * as shapes from '../../support/shapes';
import { anyDynamics, anyTour, runDirectly, scrambled, someLifetime } from './support';
import { objectionTo } from '../../../server/src/solvers/applicability';

function mixedPeriods(pairs: shapes.Pair[], random: Random, mostLatency: number) {
  const longest = 1 + random.below(5);
  const timing = () => ({
    ...shapes.periodicTiming(1 + random.below(longest), random),
    latency: 1 + random.below(mostLatency),
  });
  return scrambled(shapes.instanceOf(pairs, timing, someLifetime(pairs, random)), random);
}

/** Checks the bound on every case, and the guarantee on those with a journey. */
async function expectGuarantee(algorithm: Algorithm, multiple: 1 | 2 | null, draw: (random: Random) => Instance) {
  let [found, worse] = [0, 0];
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const instance = draw(random);
    const [graph, query] = [graphOf(instance), anyTour(instance, random)];
    const context = textOf(instance) + JSON.stringify(query);
    expect(objectionTo(algorithm, graph, query), context).toBeNull();
    const optimum = exhaustiveCover(instance, query) ?? Infinity;
    const { value, lowerBound, note } = await runDirectly(algorithm, graph, query);
    expect(lowerBound, context).toBeLessThanOrEqual(optimum);
    if (value === null) {
      if (multiple) expect(Math.min(graph.lifetime, query.by), context).toBeLessThan(Infinity);
      continue;
    }
    found++;
    if (value > optimum) worse++;
    if (!multiple) continue;
    const factor = multiple * classify(graph).delta!;
    expect(value - query.after, context).toBeLessThanOrEqual(factor * (lowerBound - query.after));
    expect(note).toContain(`Δ = ${factor} times`);
  }
  expect(found).toBeGreaterThan(250);
  expect(worse).toBeGreaterThan(10);
}

test('tree-approx is within Δ', () =>
  expectGuarantee(treeApprox, 1, (random) =>
    mixedPeriods(shapes.treePairs(1 + random.below(9), random), random, 1 + random.below(2)),
  ));

test('spanning-walk is within 2Δ', () =>
  expectGuarantee(spanningWalk, 2, (random) =>
    mixedPeriods(
      shapes.withExtraPairs(shapes.treePairs(1 + random.below(8), random), random.below(8), random),
      random,
      1,
    ),
  ));

test('comb-online has a true bound', () =>
  expectGuarantee(combOnline, null, (random) =>
    anyDynamics(shapes.combPairs(Array.from({ length: 1 + random.below(4) }, () => random.below(3))), random),
  ));

test('comb-online takes each arm on reaching it, and does not call that optimal', async () => {
  const graph = graphOf(shapes.instanceOf(shapes.combPairs([6, 0, 0, 0]), () => ({})));
  expect(await solve(graph, plainCover(0), { using: 'comb-online' })).toMatchObject({
    status: 'feasible',
    value: 15,
    lowerBound: 12,
  });

  const comb = graphOf(shapes.instanceOf(shapes.combPairs([0, 2, 1, 1, 0]), () => ({})));
  const { journeys } = await solve(comb, plainCover(0), { using: 'comb-online' });
  expect(journeys[0].steps.map((step) => step.to)).toEqual([1, 5, 6, 5, 1, 2, 7, 2, 3, 8, 3, 4]);
});

test('outside class B there is no guarantee, and a failed walk proves nothing', async () => {
  const links = [
    { from: 0, to: 1 },
    { from: 1, to: 2, at: [[0, 3]] },
    { from: 0, to: 3 },
  ] as Instance['links'];
  const graph = graphOf({ size: 4, links });
  expect((await solve(graph, plainCover(0), { using: 'tree-approx' })).note).toMatch(/not in class B/);
  expect(await solve(graph, { ...plainCover(0), after: 1 }, { using: 'tree-approx' })).toMatchObject({
    status: 'unknown',
    note: expect.stringContaining('does not come again'),
  });
});

test('spanning-walk gets through a vertex with more edges than it watches', async () => {
  const random = new Random(1);
  const pairs = shapes.withExtraPairs(shapes.spiderPairs(Array(200).fill(1)), 300, random);
  const graph = graphOf(shapes.instanceOf(pairs, () => shapes.periodicTiming(5, random)));
  expect((await runDirectly(spanningWalk, graph, plainCover(0))).value).toBeLessThanOrEqual(5 * 2 * 200);
});
