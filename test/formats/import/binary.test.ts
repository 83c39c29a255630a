import { unzipSync, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { caseFile } from './samples';
import { edgesOf, folder, importedLater, type Options } from './support';

const edges = async (input: Parameters<typeof importedLater>[0], options?: Options) =>
  edgesOf((await importedLater(input, options)).text);

// pandas, pyarrow, polars, DuckDB, openpyxl and XlsxWriter wrote these.
test.each([
  ['pandas-brotli.parquet', 'a -- b at 0 | b -- c at 70'],
  ['polars-zstd.parquet', 'a -- b at 0 | b -- c at 70'],
  ['spark-checksums.parquet', 'a -- b at 0 | b -- c at 70'],
  ['durations.parquet', 'a -> b at 0 latency 90 | b -> c at 70 latency 120'],
  ['duckdb-interval.parquet', 'a -- b at 0 latency 300'],
  ['long-ids.parquet', '5 -- 4611686018427387905 at 12 | 4611686018427387904 -- 4611686018427387905 at 0'],
  ['struct.parquet', 'a -- b at 0 | b -- c at 1'],
  ['matrix.parquet', 'a -- b | b -- c | c -- d'],
  ['offset.xlsx', 'a -- b at 0 | b -- c at 70'],
  ['times-of-day.xlsx', 'a -> b at 0 latency 720 | b -> c at 51300 latency 1200'],
])('%s', async (name, expected) => expect(await edges(caseFile(name))).toBe(expected));

describe('Parquet', () => {
  const written = (columns: Record<string, unknown[]>) =>
    new Uint8Array(
      parquetWriteBuffer({
        columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
        rowGroupSize: 2,
      }),
    );

  test('a time has a zone only if the file gives it one', async () => {
    expect((await importedLater(caseFile('zoned.parquet'))).text).toContain(
      'clock "2024-01-01T09:35:00" step 1 zone "Europe/',
    );
    expect((await importedLater(caseFile('polars-zstd.parquet'))).text).toContain('clock "2024-01-01T09:35:00"');
  });

  test('row groups follow one another, and a null is an empty cell', async () => {
    const file = written({ source: ['a', 'b', null, 'd'], target: ['b', 'c', 'd', 'e'], time: [0, 1, 2, 3] });
    const { text, report } = await importedLater(file);
    expect(edgesOf(text)).toBe('a -- b at 0 | b -- c at 1 | d -- e at 3');
    expect(report.skipped).toMatchObject([{ count: 1, firstLine: 3, place: 'row' }]);
  });

  test("a partitioned dataset has a column in its folders' names", async () => {
    const dataset = folder({
      _SUCCESS: '',
      'date=2024-01-01/part-0.parquet': written({ source: ['a'], target: ['b'] }),
      'date=2024-01-03/part-0.parquet': written({ source: ['b'], target: ['c'] }),
    });
    expect(await edges(dataset)).toBe('a -- b at 0 | b -- c at 2');
  });

  test('a long name that a dictionary repeats is refused', async () => {
    const columnData = ['source', 'target'].map((name) => ({ name, data: Array(2000).fill(name.repeat(20_000)) }));
    const file = new Uint8Array(parquetWriteBuffer({ columnData }));
    await expect(importedLater(file)).rejects.toThrow('200,000,000 characters in its cells');
  });

  test('a cut file and a changed byte are refused', async () => {
    const file = caseFile('spark-checksums.parquet');
    await expect(importedLater(file.subarray(0, -9))).rejects.toThrow('its end is missing');
    file[file.indexOf('\x01\0\0\0a') + 4]++;
    await expect(importedLater(file)).rejects.toThrow('checksum');
  });
});

describe('workbooks', () => {
  test('the sheet with edges is found, and the other is named', async () => {
    const { report } = await importedLater(caseFile('nodes-and-edges.xlsx'));
    expect([report.edges, report.warnings]).toEqual([2, ['The sheet "edges" is read, and not "nodes" (--sheet).']]);
  });

  test('two sheets of edges are a question', async () => {
    const file = caseFile('two-days.xlsx');
    const choices = ['*', 'Mon', 'Tue'].map((sheet) => ({ flags: ['--sheet', sheet] }));
    await expect(importedLater(file)).rejects.toMatchObject({ choices });
    expect((await importedLater(file, { sheet: '*' })).report.rows).toBe(4);
    expect((await importedLater(file, { sheet: '2' })).report.rows).toBe(2);
    await expect(importedLater(file, { sheet: 'Wed' })).rejects.toThrow('There are "Mon", "Tue"');
  });

  function changedSheet(change: (xml: string) => string) {
    const parts = unzipSync(caseFile('times-of-day.xlsx'));
    const sheet = 'xl/worksheets/sheet1.xml';
    parts[sheet] = Buffer.from(change(Buffer.from(parts[sheet]).toString()));
    return zipSync(parts);
  }

  test('one far cell is refused before the sheet is padded up to it', async () => {
    const file = changedSheet((xml) =>
      xml.replace('r="D3"', 'r="XFD1048576"').replace('<row r="3"', '<row r="1048576"'),
    );
    await expect(importedLater(file)).rejects.toThrow('20,000,000 cells');
  });

  test.each([/ r="\w+"/g, / r="[BD]\d"/g])('cells without addresses follow one another: %s', async (address) => {
    expect(await edges(changedSheet((xml) => xml.replace(address, '')))).toBe(await edges(changedSheet(String)));
  });

  test('a merged cell holds for each of its rows', async () => {
    const merged = '</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
    const file = changedSheet((xml) => xml.replace(/<c r="A3".*?<\/c>/, '').replace('</sheetData>', merged));
    expect(await edges(file)).toBe('a -> b at 0 latency 720 | a -> c at 51300 latency 1200');
  });

  test('--sheet is refused elsewhere', async () => {
    await expect(importedLater('a b 1\n', { sheet: '1' })).rejects.toThrow('--sheet does not apply');
  });
});
