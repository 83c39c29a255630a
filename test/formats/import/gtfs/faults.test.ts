import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatClock } from '../../../../server/src/graph/clock';
import { folder, imported } from '../support';
import { answer, flags as optionsOf } from './support';

const FEEDS = 'test/formats/import/gtfs/feeds';
const open = (name: string) =>
  folder(
    Object.fromEntries(readdirSync(`${FEEDS}/${name}`).map((file) => [file, readFileSync(`${FEEDS}/${name}/${file}`)])),
  );
const CASES = readFileSync(`${FEEDS}/feeds.tsv`, 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((row) => row.split('\t'))
  .map(([name, flags, query, right, , why]) => ({ name, flags, query, right, why }));

test.each(CASES)('$name: $why', async ({ name, flags, query, right }) => {
  const { text, report } = imported(open(name), optionsOf(flags));
  const value = query === 'vertices' ? report.vertices : (await answer(text, query)).value;
  expect(String(value ?? 'none')).toBe(right);
});

test.each([
  ['2026-03-28', '2026-03-28 00:30:00', '2026-03-29 03:30:00'],
  ['2026-03-29', '2026-03-28 23:30:00', '2026-03-30 02:30:00'],
  ['2026-10-24', '2026-10-24 00:30:00', '2026-10-25 02:30:00'],
  ['2026-10-25', '2026-10-25 01:30:00', '2026-10-26 02:30:00'],
  ['2026-06-01', '2026-06-01 00:30:00', '2026-06-02 02:30:00'],
])('on %s, times count from noon less 12 hours and are shown as the clocks show them', async (date, start, end) => {
  const { text } = imported(open('gtfs-dst'), { date });
  const { value, clock } = await answer(text, 'foremost from A to C');
  expect(value).toBe(26 * 3600);
  expect([0, value!].map((step) => formatClock(clock!, step).slice(0, 19))).toEqual([start, end]);
});

test('a changed byte in a zip is refused as damage', () => {
  expect(() => imported(readFileSync(`${FEEDS}/gtfs-bad-crc.zip`))).toThrow('damaged');
});
