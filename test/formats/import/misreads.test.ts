import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { ImportCallError } from '../../../server/src/formats/import/errors';
import { optionsOf } from '../../../server/src/formats/import/flags';
import { importData } from '../../../server/src/formats/import/import';
import { analyse } from '../../../server/src/language/analyse';
import { edgesOf, provedValue, reachable } from './support';

const file = (name: string) => readFileSync(`test/formats/import/misreads/${name}`);
const [, ...cases] = file('imports.tsv')
  .toString()
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\t'));

async function holds(text: string, query: string, right: string) {
  const { graph, queries } = analyse(`${text}\nsolve ${query}\n`);
  if (query === 'text') return text.includes(right);
  if (query === 'vertices') return graph.names.length === Number(right);
  return (
    Boolean(queries.at(-1)?.query) && (await provedValue(text, query)) === (right === 'none' ? null : Number(right))
  );
}

afterEach(() => void vi.unstubAllEnvs());

test.each(cases.filter((row) => !row.includes('refused')))('%s %s: %s is %s', async (name, flags, query, right, or) => {
  for await (const { text, isFirst } of reachable(file(name), flags.split(' ').filter(Boolean))) {
    if (or !== 'any choice') return expect([isFirst, await holds(text, query, right)]).toEqual([true, true]);
    if (await holds(text, query, right)) return;
  }
  expect.unreachable('No choice reads it rightly.');
});

test.each([
  ['edge-lists.taco', 'keeps its times in "t"'],
  ['grid.map', 'is a grid map'],
  ['unsaved-formulas.xlsx', /formula in cell \w+ .* without its value/],
])('%s is refused', async (name, cause) => {
  await expect(importData(file(name))).rejects.toThrow(ImportCallError);
  await expect(importData(file(name))).rejects.toThrow(cause);
});

test.each(['UTC', 'America/New_York'])("a workbook's ISO dates are a day apart in %s", async (zone) => {
  vi.stubEnv('TZ', zone);
  const { text } = await importData(file('iso-dates.xlsx'), optionsOf(['--step', '1h']));
  expect(text).toContain('T12:00:00" step 3600');
  expect(edgesOf(text)).toMatch(/ at 0 \| .* at 24$/);
});

test("Parquet's times are shown in their zone", async () => {
  expect((await importData(file('zone.parquet'))).text).toMatch(/T08:00:00" step 1 zone "Asia\/Tokyo"/);
});
