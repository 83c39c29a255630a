import { expect, test } from 'vitest';
import { routeNetwork } from '../../../server/src/graph/route-network';
import { analyse } from '../../../server/src/language/analyse';
import { roundsSearch } from '../../../server/src/solvers/rounds/rounds-search';
import { tourSearch } from '../../../server/src/solvers/tours/tour-search';
import { runStrategies } from '../../support/strategies';

const range = (length: number) => Array.from({ length }, (_, index) => index);
const ring = (size: number) => range(size).map((at) => `v${at} -- v${(at + 1) % size} latency 2`);

function problemOf(lines: string[]) {
  const { graph, queries } = analyse(lines.join('\n'));
  return [graph, queries[0].query as Parameters<typeof runStrategies>[1]] as const;
}

test.each([
  // Each task opens just as an agent that goes round without waiting gets there, so the last is over at 70 * 5 - 2.
  [
    '70 tasks',
    [...ring(70), ...range(70).map((at) => `task v${at} for 3 at ${5 * at}..${5 * at + 1}`), 'solve cover from v0'],
    348,
  ],
  ['70 corridors', [...ring(70), 'solve cover from v0 cross * return'], 140],
  ['70 vertices, once', [...ring(70), 'solve cover from v0 to v1 once'], 138],
  // The first agent has 20 steps' lead, so it takes 10 more of the 40 edges.
  ['40 corridors and a late agent', [...ring(40), 'solve cover from v0, v0 at 20 cross *'], 50],
])('the general search proves a ring of %s', async (_, lines, value) => {
  const { cost, lowerBound } = await runStrategies(...problemOf(lines), [roundsSearch], { workLimit: 20 });
  expect([cost, lowerBound]).toEqual([value, value]);
});

test('annealing shares out 64 tasks on a grid, within a tenth of the time that the work and the steps between take', async () => {
  const cells = range(64).map((cell) => [cell >> 3, cell & 7]);
  const lines = cells.flatMap(([x, y]) => [
    `task c${x}_${y} for 4`,
    ...(x < 7 ? [`c${x}_${y} -- c${x + 1}_${y}`] : []),
    ...(y < 7 ? [`c${x}_${y} -- c${x}_${y + 1}`] : []),
  ]);
  const { cost } = await runStrategies(...problemOf([...lines, 'solve cover from c0_0, c7_7']), [tourSearch], {
    workLimit: 0.3,
  });
  expect(cost).toBeLessThanOrEqual(1.1 * (32 * 4 + 31));
});

test.each([
  [
    'rules for pairs of lines',
    (line: number, count: number) => `at 0 every 20\nchange 9 at hub from L${line} to L${(line + 1) % count}`,
  ],
  [
    'vehicles that go on',
    (line: number) => `at 0 every 20 until 1000 then L${line}, back at 9 every 20\nchange never at b${line}`,
  ],
])('the route network of a hub with %s grows in proportion to its lines', (_, rest) => {
  const edgesFor = (count: number) => {
    const lines = range(count).map(
      (line) => `line L${line} stops a${line}, hub in 5, b${line} in 4, ${rest(line, count)}`,
    );
    const model = analyse(['change 2', ...lines].join('\n'));
    expect(model.isSound).toBe(true);
    return routeNetwork(model.graph).graph.edges.length;
  };
  expect(edgesFor(256)).toBeLessThan(40 * 256);
  expect(edgesFor(256)).toBeLessThan(5 * edgesFor(64));
});
