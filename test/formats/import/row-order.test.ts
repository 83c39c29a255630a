/** Tables that are longer than the sniffer's sample, in which a few rows are unlike the others. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { previewImport } from '../../../server/src/formats/import/preview';
import { edges, imported, question } from './support';

const ROWS = 7000;
const usual = (row: (from: number, to: number, time: number) => string) =>
  Array.from({ length: ROWS }, (_, time) => row(1 + (time % 41), 1 + ((time + 1 + (time % 7)) % 41), time));

/** The odd rows first, last, and among rows in a random order. */
function ordersOf(rows: string[], odd: string[]) {
  const all = [...odd, ...rows];
  const [shuffled] = fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), { seed: 1, numRuns: 1 });
  return [all, [...rows, ...odd], shuffled];
}

const asJson = (header: string, rows: string[]) =>
  JSON.stringify(
    rows.map((row) => Object.fromEntries(row.split(',').map((cell, at) => [header.split(',')[at], cell]))),
  );

test.each([
  ['u,v,t', usual((u, v, t) => `${u},${v},${t}`), ['NA,3,5', 'x,3,5']],
  ['u,v,t', usual((u, v, t) => `${u},${v}.0,${t}`), ['3,4,5']],
  ['u,v,t,status', usual((u, v, t) => `${u},${v},${t},ok`), ['1,30,5,cancelled']],
  ['u,v,t,lag', usual((u, v, t) => `${u},${v},${t},0`), ['1,30,5,9']],
  ['u,v,start,end', usual((u, v, t) => `${u},${v},${t},${t + 2}`), ['1,30,-3,-1', '1,31,4,-1']],
  ['u,v,times', usual((u, v, t) => `${u},${v},"[${t}, ${t + 2}]"`), ['1,30,"[1, 5, 9]"']],
])('no order of a long table under %s gives another graph', async (header, rows, odd) => {
  const writers = [(order: string[]) => [header, ...order].join('\n'), (order: string[]) => asJson(header, order)];
  for (const write of writers.slice(0, rows[0].includes('"') ? 1 : 2)) {
    const outcomes = new Set();
    for (const order of ordersOf(rows, odd)) {
      const { questions, result } = await previewImport(Buffer.from(write(order)), []);
      outcomes.add(`${questions.length} ${result!.output}`);
    }
    expect(outcomes.size).toBe(1);
  }
});

test('a rare value in a column that is left out is seen', () => {
  const table = (header: string, cell: string, odd: string) =>
    [header, ...usual((u, v, t) => `${u},${v},${t},${cell}`), ...[`1,30,5,${odd}`]].join('\n');
  for (const odd of ['cancelled', 'Canceled', 'CANCELLED'])
    expect(imported(table('u,v,t,remark', 'ok', odd)).skipped).toEqual({ 'it is cancelled': 1 });
  for (const odd of ['7', '8', '9'])
    expect(question(table('u,v,t,lag', '0', odd)).choices[0].label).toContain('latency');
});

test('a first row that may count the others is a question, and elsewhere an edge', () => {
  const rows = ['1 2', '2 3', '1 3', '2 1'];
  expect(question(['3 4', ...rows].join('\n')).message).toContain('--first-line');
  expect(edges([...rows, '3 4'].join('\n'))).toBe(edges(['3 4', ...rows].join('\n'), { firstLine: 1 }));
});

test('rows with two separators stop the import, whichever come first', () => {
  const [commas, tabs] = [',', '\t'].map((mark) => usual((u, v, t) => [u, v, 1_900_000_000 + t].join(mark)));
  for (const rows of [
    [...commas, ...tabs],
    [...tabs, ...commas],
  ])
    expect(question(rows.join('\n'), { columns: 'u,v,t' }).message).toContain('another separator');
});
