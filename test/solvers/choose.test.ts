import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainCover, type CoverQuery } from '../../server/src/graph/query';
import { Random } from '../../server/src/graph/random';
import { objectionTo } from '../../server/src/solvers/applicability';
import { chooseAlgorithm } from '../../server/src/solvers/choose';
import { comparisonRows, fittingAlgorithms } from '../../server/src/solvers/compare';
import type { Result } from '../../server/src/solvers/contract';
import { knownResults } from '../../server/src/service/hover/known-results';
import { algorithmNamed } from '../../server/src/solvers/registry';
import { solve } from '../../server/src/solvers/solve';
import { anyCover, anyInstance, graphOf } from '../support/instance';
import { exhaustiveCover } from '../support/oracle';
import * as shapes from '../support/shapes';

const random = new Random(1);
const periodic = (pairs: shapes.Pair[], period: number) =>
  graphOf(shapes.instanceOf(pairs, () => shapes.periodicTiming(period, random)));
const bounded = (pairs: shapes.Pair[]) =>
  graphOf(shapes.instanceOf(pairs, () => shapes.boundedTiming(3, 500, random), 500));
const timed = (pairs: shapes.Pair[], timing: shapes.Timing) => graphOf(shapes.instanceOf(pairs, () => timing));

const path = shapes.pathPairs(50);
const star = shapes.spiderPairs(Array(50).fill(1));
const spider = shapes.spiderPairs(Array(50).fill(2));
const comb = shapes.combPairs(Array(40).fill(1));
const tree = shapes.treePairs(100, random);
const fewLeaves = shapes.withBranches(shapes.cyclePairs(100), 6, 100, random);
const mesh = (size: number) => shapes.withExtraPairs(shapes.treePairs(size, random), 2 * size, random);

describe('the automatic choice', () => {
  test.each<[string, string, ReturnType<typeof graphOf>, Partial<CoverQuery>?]>([
    ['path', 'is a path', bounded(path)],
    ['cycle', 'is a cycle', bounded(shapes.cyclePairs(50)), { returns: true }],
    ['tree-p2', 'tree of period 2', periodic(tree, 2)],
    ['spider', 'spider of period 4', periodic(spider, 4)],
    ['spider', 'spider of period 20', periodic(spider, 20)],
    ['uniform-spider', 'no time to wait', bounded(star), { by: 99 }],
    ['almost-tree', '6 leaves and 1 edge more than a tree', bounded(fewLeaves)],
    ['held-karp', 'only 7 vertices', periodic(mesh(8), 3)],
    ['held-karp', 'only 2 vertices', periodic(mesh(200), 3), { visit: [0, 5, 9] }],
    ['search', 'No special case', periodic(mesh(22), 3)],
    ['search', 'No special case', periodic(tree, 3)],
    ['search', 'No special case', bounded(spider)],
    ['search', 'No special case', bounded(path), { starts: [0, 9] }],
  ])('takes %s: %s', (name, why, graph, clauses = {}) => {
    const { algorithm, reason } = chooseAlgorithm(graph, { ...plainCover(0), ...clauses });
    expect([algorithm.name, reason]).toEqual([name, expect.stringContaining(why)]);
  });

  test('proves the optimum of any small query, and so does every exact algorithm that says it fits', async () => {
    const cases = anyInstance(6).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 1)));
    for (const [instance, query] of fc.sample(cases, { seed: 5, numRuns: 600 })) {
      const [graph, value] = [graphOf(instance), exhaustiveCover(instance, query)];
      const exact = fittingAlgorithms(graph, query)
        .map(({ name }) => name)
        .filter((name) => !['tree-approx', 'spanning-walk', 'comb-online', 'search'].includes(name));
      for (const using of [undefined, ...exact]) {
        expect(await solve(graph, query, { using })).toMatchObject({
          value,
          status: value === null ? 'infeasible' : 'optimal',
        });
      }
    }
  });
});

test.each<[string, string, ReturnType<typeof graphOf>, Partial<CoverQuery>?]>([
  ['path', 'the graph is not a path', bounded(star)],
  ['path', 'it plans for one agent, and the query has 2', bounded(path), { starts: [0, 1] }],
  ['path', 'it visits every vertex, and the query asks for only some', bounded(path), { visit: [3] }],
  ['path', 'the graph has directed edges', timed(path, { directed: true })],
  ['held-karp', 'there are 49 vertices to visit besides the start, and it takes at most 23', bounded(path)],
  ['almost-tree', 'with 50 leaves there are too many orders to try', bounded(star)],
  ['spider', 'the graph is not periodic', bounded(spider)],
  ['tree-p2', 'the period is 3, and it takes at most 2', periodic(tree, 3)],
  ['tree-p2', 'the graph has latencies other than 1', timed(tree, { latency: 2 })],
  ['uniform-spider', 'the arms differ in length', bounded(shapes.spiderPairs([1, 1, 2]))],
  ['uniform-spider', 'it needs the deadline that leaves no time to wait, which is "by 198"', bounded(spider)],
  [
    'spanning-walk',
    'the graph is not connected',
    bounded([
      [0, 1],
      [2, 3],
    ]),
  ],
])('%s does not fit when %s', (name, objection, graph, clauses = {}) => {
  expect(objectionTo(algorithmNamed(name)!, graph, { ...plainCover(0), ...clauses })).toBe(objection);
});

describe('a comparison', () => {
  test('lists what fits', () => {
    const names = fittingAlgorithms(periodic(comb, 2), plainCover(0)).map(({ name }) => name);
    expect(names).toEqual(['tree-p2', 'tree-approx', 'spanning-walk', 'comb-online', 'search']);
    expect(fittingAlgorithms(bounded(path), { kind: 'foremost', from: 0, to: 1, after: 0, by: Infinity })).toEqual([]);
  });

  test.each([
    [
      [15, 12, null],
      [1.25, 1, null],
    ],
    [
      [0, 3],
      [1, null],
    ],
    [[null], [null]],
  ])('of the values %j has the ratios %j', (values, ratios) => {
    const rows = comparisonRows(
      values.map((value) => ({ algorithm: 'a', status: 'feasible', value, elapsedMs: 1, note: null }) as Result),
    );
    expect(rows.map((row) => row.ratio)).toEqual(ratios);
    expect(JSON.parse(JSON.stringify(rows))).toEqual(rows);
  });
});

test.each<[RegExp, ReturnType<typeof graphOf>]>([
  [/^On a path .*Theorem 7/, bounded(path)],
  [/^On a cycle .*Theorem 8/, bounded(shapes.cyclePairs(5))],
  [/tree of period 2 .*linear time \(Theorem 15/, periodic(tree, 2)],
  [/periodic spider .*polynomial .*Theorem 14/, periodic(spider, 4)],
  [/leaves open/, periodic(tree, 3)],
  [/spiders in class B .*below Δ \(Theorem 3\).*within Δ = 3 .*Theorem 11/, bounded(spider)],
  [/combs in class B .*\(Theorem 4\)/, bounded(comb)],
  [/stars in class R .*any factor \(Theorem 1\)/, timed(star, { at: [[0, 9]] })],
  [/NP-complete.*Theorems 5 and 6.*2Δ = 4 .*Theorem 12.*Theorem 9/, periodic(mesh(30), 2)],
  [/6 leaves and 1 edge more than a tree .*Theorem 10/, bounded(fewLeaves)],
  [/for undirected edges of latency 1/, timed(path, { latency: 2 })],
  [
    /not connected/,
    bounded([
      [0, 1],
      [2, 3],
    ]),
  ],
])('known results say %s', (sentence, graph) => {
  expect(knownResults(graph).join(' ')).toMatch(sentence);
});
