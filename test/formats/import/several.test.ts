import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { printReport } from '../../../server/src/formats/import/report';
import { graphml } from './samples';
import { edges, folder, imported, question } from './support';

const flagsOf = (files: Record<string, string>) => question(folder(files)).choices.map(({ flags }) => flags.join(' '));

test('tables are joined by the names of their columns, gzipped or not, on one clock', () => {
  const files = folder({
    'a.csv': 'source,target,time\na,b,10\n',
    'b.csv.gz': gzipSync('time;target;source\n14;c;b\n12;;b\n'),
    'README.md': 'Contacts, by day.',
    'empty.csv': '',
  });
  expect(edges(files, { directed: true })).toBe('a -> b at 0 | b -> c at 4');
  const report = printReport(imported(files).report);
  for (const words of ['"README.md"', '"empty.csv"', '(line 3 of b.csv.gz)']) expect(report).toContain(words);
});

test('a table that was split has its header in the first part', () => {
  expect(edges(folder({ xaa: 'time,source,target\n1,7,8\n', xab: '3,8,9\n' }))).toBe('7 -- 8 at 0 | 8 -- 9 at 2');
});

test("times of day are on the day in their file's name", () => {
  const day = (to: string) => `source,target,time\na,${to},09:00\n`;
  const files = folder({ '2024-01-01.csv': day('b'), '2024-01-02.csv': day('c') });
  expect(edges(files)).toBe('a -- b at 0 | a -- c at 86400');
});

test('whole graphs are snapshots, at the numbers in their names', () => {
  const graph = (to: string) => Buffer.from(graphml(to && `<edge source="a" target="${to}"/>`));
  const zip = zipSync({ 'g_10.graphml': graph('c'), 'g_2.graphml': graph('b'), 'g_12.graphml': graph('') });
  expect(imported(zip).text).toBe('lifetime 11\nclock 2 step 1\n\na -- b at 0\na -- c at 8\n');
});

test('lists without times may be snapshots or parts, unless their names are dates', () => {
  const files = { 'day1.txt': 'a b\n', 'day2.txt': 'b c\n' };
  expect(flagsOf(files)).toEqual(['--snapshots', '--no-snapshots']);
  expect(edges(folder(files), { snapshots: true })).toBe('a -- b at 0 | b -- c at 1');
  expect(edges(folder(files), { snapshots: false })).toBe('a -- b | b -- c');
  expect(edges(folder({ '20240228.txt': 'a b\n', '20240301.txt': 'b c\n' }))).toBe('a -- b at 0 | b -- c at 2');
});

test('a list of nodes is passed over, with a warning', () => {
  const { report } = imported(folder({ 'nodes.csv': 'id,age\na,30\nb,41\n', 'edges.csv': 'source,target\na,b\n' }));
  expect([report.edges, report.warnings]).toEqual([1, [expect.stringContaining('"nodes.csv"')]]);
});

test('files of several kinds are a question, which --files settles', () => {
  const files = { 'day1.csv': 'a,b,1\nb,c,2\n', 'day2.csv': 'c,d,3\n', 'config.json': '{"seed": 1}' };
  expect(flagsOf(files)).toEqual(['--files day*.csv', '--files config.json']);
  expect(imported(folder(files), { files: 'day*.csv', columns: 'u,v,t' }).report.edges).toBe(3);
  expect(flagsOf({ 'a.csv': 'source,target,time\na,b,1\n', 'b.csv': 'source,target\nb,c\n' })).toHaveLength(2);
});

test('an error names its file', () => {
  const files = folder({ 'a.json': '[{"source": "a", "target": "b"}]', 'b.json': '[{"source": "a", "tar' });
  expect(() => imported(files)).toThrow('b.json: Line 1: the JSON breaks off');
});

test('the limit on size holds for the files together, before any is unpacked', () => {
  const zip = Buffer.from(zipSync({ a: Buffer.from('a b 1\n'), b: Buffer.from('a b 2\n') }, { level: 0 }));
  for (const entry of [zip.indexOf('PK\x01\x02'), zip.lastIndexOf('PK\x01\x02')]) zip.writeUInt32LE(1.5e8, entry + 24);
  expect(() => imported(zip)).toThrow('200,000,000 bytes in its files together');
});

test('GEXF slices are snapshots at their timestamps, whatever their names', () => {
  const slice = (time: string, to: string) =>
    `<gexf><graph mode="slice" timestamp="${time}"><edges><edge source="a" target="${to}"/></edges></graph></gexf>`;
  const years = folder({ 'g1.gexf': slice('2034', 'b'), 'g2.gexf': slice('2030', 'c') });
  expect(imported(years).text).toBe('lifetime 5\nclock 2030 step 1\n\na -- b at 4\na -- c at 0\n');
  const days = folder({ 'x.gexf': slice('2031-05-01', 'b'), 'y.gexf': slice('2031-05-15', 'c') });
  expect(edges(days, { step: '1w' })).toBe('a -- b at 0 | a -- c at 2');
});
