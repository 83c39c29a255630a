/** Instances past the reach of exhaustive search: the algorithms check each other, and keep to their limits. */
import { describe, expect, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { LAST_STEP } from '../../../server/src/graph/time';
import { algorithmNamed } from '../../../server/src/solvers/registry';
import { graphOf } from '../../support/instance';
import { isOpen } from '../../support/oracle';
import * as shapes from '../../support/shapes';
import { runDirectly, scrambled } from './support';

type Shape = (random: Random) => shapes.Pair[];

const arms =
  (count: number, longest: number): Shape =>
  (random) =>
    shapes.spiderPairs(Array.from({ length: count }, () => 1 + random.below(longest)));

function periodicGraph(shape: Shape, period: number, random: Random) {
  const density = random.below(5) / 5;
  return graphOf(
    scrambled(
      shapes.instanceOf(shape(random), () => shapes.periodicTiming(period, random, density)),
      random,
    ),
  );
}

test.each<[string, string, number, number, Shape]>([
  ['path', 'almost-tree', 7, 20, () => shapes.pathPairs(500)],
  ['path', 'tree-p2', 2, 20, () => shapes.pathPairs(500)],
  ['cycle', 'almost-tree', 7, 40, () => shapes.cyclePairs(80)],
  ['tree-p2', 'almost-tree', 2, 60, (random) => shapes.withBranches(shapes.pathPairs(20), 9, 40, random)],
  ['tree-p2', 'spider', 2, 40, arms(300, 4)],
  ['spider', 'almost-tree', 4, 80, arms(11, 5)],
  ['spider', 'almost-tree', 12, 80, arms(11, 2)],
  ['almost-tree', 'held-karp', 5, 60, (random) => shapes.withExtraPairs(shapes.treePairs(14, random, 2), 2, random)],
])('%s agrees with %s at period %i', async (first, second, period, count, shape) => {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const graph = periodicGraph(shape, period, random);
    const query = { ...plainCover(random.below(graph.names.length)), after: seed, returns: random.chance(0.3) };
    const [one, other] = await Promise.all(
      [first, second].map((name) => runDirectly(algorithmNamed(name)!, graph, query)),
    );
    expect(one.isProved && one.value !== null, `seed ${seed}`).toBe(true);
    expect(other, `seed ${seed}`).toEqual(one);
  }
});

test('spider agrees with a table over the number of arms left of each kind', async () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const [period, density] = [3 + random.below(8), random.below(5) / 5];
    const kinds = Array.from({ length: 4 }, () =>
      Array.from({ length: 1 + random.below(3) }, () => shapes.periodicTiming(period, random, density)),
    );
    const counts = kinds.map(() => 1 + random.below(9));
    const along = (timings: shapes.Timing[], time: number) => {
      for (const timing of timings) while (!isOpen(timing, time++));
      return time;
    };
    // `earliest[set]` is the first time back at the centre, where the digits of `set` count the arms done.
    const earliest = Array<number>(10_000).fill(Infinity).fill(0, 0, 1);
    const all = counts.reduce((set, count, kind) => set + count * 10 ** kind, 0);
    let optimum = Infinity;
    for (let set = 0; set < all; set++) {
      for (let kind = 0; kind < 4 && earliest[set] < Infinity; kind++) {
        if (Math.floor(set / 10 ** kind) % 10 === counts[kind]) continue;
        const [next, atLeaf] = [set + 10 ** kind, along(kinds[kind], earliest[set])];
        earliest[next] = Math.min(earliest[next], along(kinds[kind].toReversed(), atLeaf));
        if (next === all) optimum = Math.min(optimum, atLeaf);
      }
    }
    const timings = kinds.flatMap((kind, index) => Array<shapes.Timing[]>(counts[index]).fill(kind));
    const inOrder = timings.flat();
    const graph = graphOf(
      shapes.instanceOf(shapes.spiderPairs(timings.map((arm) => arm.length)), () => inOrder.shift()!),
    );
    const solved = (returns: boolean) => runDirectly(algorithmNamed('spider')!, graph, { ...plainCover(0), returns });
    expect(await solved(false), `seed ${seed}`).toMatchObject({ value: optimum, isProved: true });
    expect(await solved(true), `seed ${seed}`).toMatchObject({ value: earliest[all], isProved: true });
  }
});

test('uniform-spider finds an order that was planted among 200 arms, and agrees that a spoilt one fails', async () => {
  const random = new Random(1);
  const turns = random.shuffle(Array.from({ length: 200 }, (_, turn) => turn));
  const open = turns.map((turn) => [turn, random.below(200), random.below(200)]);
  const answer = (lists: number[][]) => {
    const links = lists.map((list, arm) => ({
      from: 0,
      to: arm + 1,
      at: list.map((turn): shapes.Pair => [2 * turn, 2 * turn + 1]),
    }));
    return runDirectly(algorithmNamed('uniform-spider')!, graphOf({ size: 201, links }), { ...plainCover(0), by: 399 });
  };
  expect(await answer(open)).toMatchObject({ value: 399, isProved: true });
  expect(await answer([[5, 9], [5, 9], [5, 9], ...open.slice(3)])).toMatchObject({ value: null, isProved: true });
});

const SMALL: [string, Shape][] = [
  ['path', () => shapes.pathPairs(9)],
  ['cycle', () => shapes.cyclePairs(9)],
  ['held-karp', (random) => shapes.withExtraPairs(shapes.treePairs(9, random), 4, random)],
  ['almost-tree', (random) => shapes.withExtraPairs(shapes.treePairs(9, random), 1, random)],
  ['spider', arms(6, 3)],
  ['tree-p2', (random) => shapes.treePairs(20, random)],
  ['tree-approx', (random) => shapes.treePairs(20, random)],
  ['spanning-walk', () => shapes.cyclePairs(9)],
  ['comb-online', () => shapes.combPairs([1, 2, 3, 1])],
];

test.each(SMALL)('%s gives the same journey at huge times, up to the last step there is', async (name, shape) => {
  const algorithm = algorithmNamed(name)!;
  const random = new Random(3);
  const instance = shapes.instanceOf(shape(random), () => shapes.periodicTiming(2, random));
  const duration = (await runDirectly(algorithm, graphOf(instance), plainCover(1))).value!;
  const valueAfter = async (after: number, lifetime?: number) =>
    (await runDirectly(algorithm, graphOf({ ...instance, lifetime }), { ...plainCover(1), after })).value;
  expect(await valueAfter(1e12, 1e13)).toBe(1e12 + duration);
  const latest = 2 * Math.floor((LAST_STEP - duration) / 2);
  expect(await valueAfter(latest)).toBe(latest + duration);
  expect(await valueAfter(latest + 2)).toBeNull();
});

test.each(['path', 'almost-tree', 'spider', 'tree-p2', 'tree-approx', 'spanning-walk', 'comb-online'])(
  '%s does not recurse on a deep graph',
  async (name) => {
    const graph = graphOf(shapes.instanceOf(shapes.pathPairs(30_000), () => ({})));
    expect((await runDirectly(algorithmNamed(name)!, graph, plainCover(0))).value).toBe(29_999);
  },
);

describe('cut short', () => {
  const HARD: [string, number, Shape][] = [
    ['held-karp', 5, (random) => shapes.withExtraPairs(shapes.treePairs(16, random), 8, random)],
    ['almost-tree', 5, (random) => shapes.withBranches(shapes.pathPairs(20), 13, 60, random)],
    ['spider', 16, arms(60, 2)],
    ['cycle', 5, () => shapes.cyclePairs(2000)],
  ];

  test.each(HARD)('%s has a journey and a true bound when it is stopped', async (name, period, shape) => {
    const algorithm = algorithmNamed(name)!;
    const graph = periodicGraph(shape, period, new Random(2));
    const optimum = (await runDirectly(algorithm, graph, plainCover(0))).value!;
    const stopped = await runDirectly(algorithm, graph, plainCover(0), { stopsAtFirstJourney: true });
    expect(stopped.isProved).toBe(false);
    expect(stopped.value).toBeGreaterThanOrEqual(optimum);
    expect(stopped.lowerBound).toBeLessThanOrEqual(optimum);
  });

  test.each(HARD.slice(0, 2))('%s says so when its table does not fit the memory', async (name, period, shape) => {
    const graph = periodicGraph(shape, period, new Random(2));
    expect(await runDirectly(algorithmNamed(name)!, graph, plainCover(0), { memoryBytes: 2 ** 20 })).toMatchObject({
      value: expect.any(Number),
      isProved: false,
      note: expect.stringMatching(/needs \d+ MB and may take 1 MB/),
    });
  });

  test('held-karp is still exact when it must forget journeys to save memory', async () => {
    const random = new Random(4);
    const pairs = shapes.withExtraPairs(shapes.treePairs(13, random), 6, random);
    const graph = graphOf(shapes.instanceOf(pairs, () => shapes.boundedTiming(40, 2000, random), 2000));
    const run = (memoryBytes: number) =>
      runDirectly(algorithmNamed('held-karp')!, graph, plainCover(0), { memoryBytes });
    expect(await run(300_000)).toEqual({ ...(await run(2 ** 30)), isProved: true });
  });
});
