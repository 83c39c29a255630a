import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { imported, question } from './support';

const draw = (most: number, numRuns: number, seed: number) =>
  fc.sample(fc.noBias(fc.integer({ min: 1, max: most })), { numRuns, seed });

function pairs(sources: number, targets: number, count: number) {
  const seconds = draw(targets, count, 2);
  return draw(sources, count, 1).map((first, row) => [first, seconds[row]]);
}

const table = (rows: number[][]) => rows.map((row, place) => [...row, 1_900_000_000 + place].join(' ')).join('\n');

describe('without a header, two sets of ids are asked about', () => {
  test.each([
    ['more items than users', pairs(90, 170, 3000)],
    ['few items', pairs(40, 8, 60)],
    ['few items, and no number twice in a row', pairs(900, 60, 300).filter(([user, item]) => user !== item)],
    ['ratings', pairs(50, 50, 400).map((pair, row) => [...pair, [4, 5, 3, 4, 1][row % 5]])],
  ])('%s', (_, rows) =>
    expect(question(table(rows), { columns: rows[0].length > 2 ? 'u,v,_,t' : undefined }).choices[0].flags).toEqual([
      '--bipartite',
    ]),
  );
});

describe('one set is not', () => {
  const uneven = pairs(60, 100, 2000);

  test.each([
    ['columns of one range', pairs(100, 100, 2000)],
    ['counts, which are no ratings', pairs(50, 50, 400).map((pair, row) => [...pair, [1, 1, 2, 1, 4][row % 5]])],
  ])('%s', (_, rows) =>
    expect(imported(table(rows), { columns: rows[0].length > 2 ? 'u,v,_,t' : undefined }).report.vertices).toBe(
      new Set(rows.flatMap(([a, b]) => [a, b])).size,
    ),
  );

  test('a header that names the ends', () => {
    expect(imported(`source target time\n${table(uneven)}`).report.vertices).toBe(100);
  });
});
