import { expect, test } from 'vitest';
import { solve } from '../../../server/src/solvers/solve';
import { tsp } from './samples';
import { edges, imported, question } from './support';

async function valueOf(text: string) {
  const { graph, queries } = imported(text).model;
  const { status, value } = await solve(graph, queries[0].query!);
  return status === 'optimal' ? value : status;
}

const WINDOWS = '3\n0 0.1 5\n0.2 9 0.2\n0.7 5 9\n0 40\n1.5 2\n0 30\n# a remark\n';

test('windows are tasks, and decimals are exact', async () => {
  expect(imported(WINDOWS).text).toContain(
    'task 1 at 15..20\ntask 2 at 0..300\n\nstart 0\nsolve cover return once by 400\n',
  );
  expect(await valueOf(WINDOWS)).toBe(15 + 2 + 7);
});

test('a coarse step narrows the windows and lengthens the ways', () => {
  expect(imported(WINDOWS, { step: '1' }).text).toMatch(/^0 -> 1\n[^]*^task 1 at 2\n/m);
});

test.each([
  [WINDOWS.replace('0 30\n', ''), 'breaks off after 2 of 3 windows'],
  [WINDOWS.replace('0 30', '0 late'), 'Line 7: "late" is no time'],
  [`${WINDOWS}0 5\n`, 'Line 9: expected 0 numbers'],
])('a faulty file is refused', (text, cause) => expect(() => imported(text)).toThrow(cause));

const traffic = (periods: number) =>
  Array.from({ length: 9 }, (_, row) =>
    Array.from({ length: periods }, (_, k) => (row % 4 === 0 ? 0 : k === 0 ? 500 : 100)).join(' '),
  ).join('\n');

test('a crossing takes the time of the period in which it begins', async () => {
  expect(edges(traffic(60))).toContain('0 -> 1 at 720..43199 latency 100 | 0 -> 1 at 0..719 latency 500');
  // It pays to wait for the second period at the first stop.
  expect(await valueOf(traffic(60))).toBe(920);
});

test('any other number of periods is a question', () => {
  expect(question(traffic(6)).choices[0].flags).toEqual(['--period', '7200']);
  expect(edges(traffic(6), { period: 10 })).toContain('0 -> 1 at 0..9 latency 500');
});

test("TSPLIB's tour passes no city twice, and has the fixed edges", async () => {
  const square = (rest: string) =>
    tsp('EXPLICIT', 4, `EDGE_WEIGHT_FORMAT: UPPER_ROW\n${rest}EDGE_WEIGHT_SECTION\n1 1 1\n10 20\n30`);
  expect(await valueOf(square(''))).toBe(32);
  expect(await valueOf(square('FIXED_EDGES_SECTION\n3 4\n-1\n'))).toBe(42);
});
