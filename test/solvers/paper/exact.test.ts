import { describe, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import type { Random } from '../../../server/src/graph/random';
import { almostTree } from '../../../server/src/solvers/paper/almost-tree';
import { cycle } from '../../../server/src/solvers/paper/cycle';
import { path } from '../../../server/src/solvers/paper/path';
import { spider } from '../../../server/src/solvers/paper/spider/spider';
import { treeP2 } from '../../../server/src/solvers/paper/tree-p2';
import { uniformSpider } from '../../../server/src/solvers/paper/uniform-spider';
import {
  boundedTiming,
  cyclePairs,
  instanceOf,
  pathPairs,
  periodicTiming,
  spiderPairs,
  treePairs,
  withExtraPairs,
} from '../../support/shapes';
import { anyDynamics, expectAlwaysExact, scrambled, someLifetime } from './support';

const someArms = (random: Random) =>
  spiderPairs(Array.from({ length: random.below(7) }, () => 1 + random.below(random.chance(0.5) ? 1 : 3)));

describe('equals exhaustive search', () => {
  test('path', () => expectAlwaysExact(path, 600, (random) => anyDynamics(pathPairs(1 + random.below(10)), random)));

  test('cycle', () => expectAlwaysExact(cycle, 800, (random) => anyDynamics(cyclePairs(3 + random.below(9)), random)));

  test('almost-tree', () =>
    expectAlwaysExact(almostTree, 1000, (random) => {
      const tree = treePairs(1 + random.below(11), random, 1 + random.below(4));
      return anyDynamics(withExtraPairs(tree, random.below(4), random), random);
    }));

  test('tree-p2', () =>
    expectAlwaysExact(treeP2, 800, (random) => {
      const pairs = treePairs(1 + random.below(11), random, 1 + random.below(10));
      const timing = () => (random.chance(0.01) ? { pattern: '00' } : periodicTiming(2, random, 0.2));
      return scrambled(instanceOf(pairs, timing, someLifetime(pairs, random)), random);
    }));

  test('spider', () =>
    expectAlwaysExact(spider, 1000, (random) => {
      const [pairs, period] = [someArms(random), 1 + random.below(8)];
      const timing = () => (random.chance(0.01) ? { at: [] } : periodicTiming(period, random, 0.2));
      return scrambled(instanceOf(pairs, timing, someLifetime(pairs, random)), random);
    }));

  test('spider with latencies and timetables', () =>
    expectAlwaysExact(spider, 500, (random) => {
      const [pairs, period] = [someArms(random), 1 + random.below(6)];
      const timing = () => ({ ...periodicTiming(period, random, 0.1), latency: random.below(4) });
      return scrambled(instanceOf([...pairs, ...pairs.filter(() => random.chance(0.3))], timing), random);
    }));

  test('uniform-spider', () => {
    let [arms, length] = [0, 0];
    return expectAlwaysExact(
      uniformSpider,
      800,
      (random) => {
        length = 1 + random.below(3);
        arms = 2 + random.below(length === 1 ? 7 : 3);
        const timing = () =>
          random.chance(0.9) ? periodicTiming(7, random, length === 1 ? 0.6 : 0.88) : boundedTiming(2, 40, random);
        const pairs = spiderPairs(Array(arms).fill(length));
        return instanceOf(pairs, timing, random.chance(0.5) ? someLifetime(pairs, random) : undefined);
      },
      ({ size }, random) => {
        const [start, after] = [random.chance(0.3) ? 0 : random.below(size), random.below(3)];
        const depth = start === 0 ? 0 : 1 + ((start - 1) % length);
        const by = after + 2 * arms * length - length - depth - Number(random.chance(0.05));
        return { ...plainCover(start), after, by };
      },
    );
  });
});
