import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { tvg } from '../support/cli';
import { faultOfItinerary } from '../support/itinerary/check';
import { feedRows } from '../support/itinerary/rows';

const folder = mkdtempSync(path.join(tmpdir(), 'tvg-import-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

test('the graph goes to standard output, and the report to standard error', () => {
  const { status, stdout, stderr } = tvg(
    ['import', '-', '--directed', '--step', '10', '--latency', '0'],
    'u,v,t\nb,a,100\na,c,125\na,,130\n',
  );
  expect([status, stdout]).toEqual([
    0,
    'lifetime 3\nclock 100 step 10\n\na -> c at 2 latency 0\nb -> a at 0 latency 0\n',
  ]);
  expect(stderr).toContain('3 vertices and 2 edges from 2 of 3 rows');
  expect(stderr).toContain('Column 3 ("t"): time');
  expect(stderr).toContain('Skipped 1 row: the source or the target is empty (line 4).');
});

test('a question is status 2, and the flag that it names settles it', () => {
  const dates = 'a,b,01/02/2024\nb,c,01/03/2024\n';
  const asked = tvg(['import', '-', '--json'], dates);
  expect([asked.status, asked.stdout]).toEqual([2, '']);
  const [{ flags }] = JSON.parse(asked.stderr).error.choices;
  const answered = tvg(['import', '-', '--json', ...flags], dates);
  expect(answered.stdout).toContain('b -- c at 1\n');
  expect(JSON.parse(answered.stderr).report).toMatchObject({ format: 'contacts', rows: 2, imported: 2, skipped: [] });
});

test('a failed import leaves the output as it was, and no import replaces its table', () => {
  const output = saved('kept.tvg', 'a -- b\n');
  const table = saved('table.csv', 'a,b,1\n');
  const huge = saved('huge.csv', '');
  truncateSync(huge, 200_000_001);
  expect(tvg(['import', huge, '-o', output])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('200,000,000 bytes'),
  });
  expect(tvg(['import', '-', '-o', output], 'u,v,t\na,b,1\nb,c,2024-01-01\n').status).toBe(1);
  expect(tvg(['import', path.join(folder, 'absent.csv'), '-o', output]).status).toBe(2);
  expect(tvg(['import', table, '-o', table]).status).toBe(2);
  expect([output, table].map((file) => readFileSync(file, 'utf8'))).toEqual(['a -- b\n', 'a,b,1\n']);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a file records its source and its reading, which gives it again', () => {
  const file = path.join(folder, 'again.tvg');
  tvg(['import', saved('my mail.csv', 'sender;recipient;date\na;b;13/02/2031\n'), '-o', file]);
  const [first, ...rest] = readFileSync(file, 'utf8').split('\n');
  const flags =
    '--columns source=sender,target=recipient,time=date --separator semicolon --header --directed --no-bipartite --day-first';
  expect(first).toBe(`# tvg import "my mail.csv" ${flags}`);
  expect(tvg(['import', path.join(folder, 'my mail.csv'), ...flags.split(' ')]).stdout).toBe(rest.join('\n'));
});

test('a timetable is covered in two commands', () => {
  const file = path.join(folder, 'ferries.tvg');
  tvg(['import', 'samples/ferries', '--date', '2026-06-01', '--step', '1min', '--start', 'Harbour', '-o', file]);
  const { results } = JSON.parse(tvg(['solve', file, '--json']).stdout);
  expect(results).toMatchObject([{ status: 'optimal', value: 185 }]);
  const { steps } = results[0].journeys[0];
  expect(
    faultOfItinerary(feedRows('samples/ferries', { date: '2026-06-01' }), steps, { change: 1, step: 60 }),
  ).toBeNull();
  expect(steps.at(-1)).toMatchObject({ line: 'North', run: steps.at(-2).run });
  expect(steps.at(-1).run).not.toBe(steps[0].run);
});

test('export writes each format, and an endless graph needs --until', () => {
  const source = 'a -- b pattern 01\n';
  expect(tvg(['export', '-', '-f', 'contacts'], source)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--until'),
  });
  for (const format of ['contacts', 'gexf']) {
    const { stdout } = tvg(['export', '-', '-f', format, '--until', '3'], source);
    expect(tvg(['import', '-'], stdout).stdout).toBe('lifetime 4\n\na -- b at 1, 3\n');
  }
  expect(tvg(['export', '-', '-f', 'dot', '--at', '1'], source).stdout).toContain('"a" -- "b";');
});

test('a .tvg file gives one answer however it was saved', () => {
  const clean = '# Zoë’s round\nstart Zoë\nZoë -- "Café Nord" at 2\n"Café Nord" -- Björn at 5,\n  9\nsolve cover\n';
  const files = [
    clean,
    `\ufeff${clean}`,
    iconv.encode(clean, 'utf16le', { addBOM: true }),
    iconv.encode(clean, 'utf16be', { addBOM: true }),
    iconv.encode(clean, 'windows-1252'),
    clean.replaceAll('\n', '\r\n'),
    clean.replaceAll('\n', '\r'),
    clean.replaceAll(' -- ', '\t--\t'),
    iconv.encode(clean.replaceAll(' at ', '\u00a0at\u00a0'), 'windows-1252'),
    clean.replace('start Zoë', 'start Zoë'.normalize('NFD')),
  ].map((content, index) => saved(`saved-${index}.tvg`, content));
  const answers = tvg(['solve', '--json', ...files])
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers).toHaveLength(files.length);
  for (const { diagnostics, results } of answers) {
    expect(diagnostics).toEqual([]);
    expect(results).toMatchObject([
      { line: 6, value: 6, journeys: [{ start: 'Zoë', steps: [{ to: 'Café Nord' }, { to: 'Björn' }] }] },
    ]);
  }
});

test('curly quotes and a pasted dash are explained in a Windows-1252 file', () => {
  const { stdout } = tvg(['check', '-'], iconv.encode('a -- “b c”\na – d\n', 'windows-1252'));
  expect(stdout).toMatch(/:1:6: error: .*curly[^]*:2:3: error: .*dash/i);
});

test.each([
  ['--bipartite', 'u,v\n1,2', 'L1 -- R2'],
  ['--hash-names', 'u,v\n#a,b\nb,c', '"#a" -- b\nb -- c\n'],
  ['--no-bipartite', 'user,item,time\n1,2,0\n2,3,0', '2 -- 3'],
  ['--nobody -1 --ignore-case', 'u,v\nA,b\nB,c\nc,-1', 'A -- B\nB -- c\n'],
  ['--closed', 'tail,head,onset,terminus\na,b,0,3', 'at 0..3'],
  ['--time-zone +02:00', 'u,v,t\na,b,2031-01-01T10:00\nb,c,2031-01-01T08:01Z', 'b -- c at 60'],
  ['--duration-unit min', 'from,to,dep,duration\na,b,08:00,5', 'latency 300'],
])('%s reaches the table', (flags, table, expected) => {
  expect(tvg(['import', '-', ...flags.split(' ')], table).stdout).toContain(expected);
});

test('the report of a feed gives its first departure and its last arrival', () => {
  expect(tvg(['import', 'samples/ferries', '--date', '2026-06-06']).stderr).toContain(
    'The first time is 2026-06-06 07:00:00, and the last is 2026-06-07 00:25:00, in step 62700.',
  );
});
