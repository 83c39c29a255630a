import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { flagOf } from '../../server/src/formats/import/flags';
import { IMPORT_RULES, settingsOf } from '../../server/src/library/import-options';
import { tvg } from '../support/cli';

const library: typeof import('../../server/src/library') = createRequire(import.meta.url)('../../dist/library.js');
const { importGraph, UsageError } = library;

const AMBIGUOUS = 'u,v,time\na,b,01/02/2024\nb,c,03/02/2024\n';

test('a folder of files gives what the command writes and reports', async () => {
  const names = readdirSync('samples/ferries');
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(`samples/ferries/${name}`)]));
  const { stdout, stderr } = tvg(['import', 'samples/ferries', '--json', '--step', '5min']);
  expect(await importGraph(files, { step: '5min' })).toEqual({ output: stdout, ...JSON.parse(stderr) });
});

test('ambiguous data gives choices, whose options settle it', async () => {
  const { output, error } = await importGraph(AMBIGUOUS);
  expect(output).toBeNull();
  expect(error?.choices.map(({ options }) => options)).toEqual([{ dayFirst: true }, { dayFirst: false }]);
  const chosen = await importGraph(AMBIGUOUS, error?.choices[1].options);
  expect(chosen.output).toBe(tvg(['import', '-', '--month-first'], AMBIGUOUS).stdout);
});

test('a string is not decoded again, whatever its XML declares', async () => {
  const gexf = `<?xml version="1.0" encoding="ISO-8859-1"?><gexf><graph><nodes><node id="Zoë"/><node id="b"/></nodes>
    <edges><edge source="Zoë" target="b"/></edges></graph></gexf>`;
  expect((await importGraph(gexf)).output).toContain('Zoë');
});

test('flags become options of the right types', () => {
  const flags = '--no-matrix --undirected --walk 150 --routes 1,2 --nobody 0 --half-open --time-zone UTC';
  expect(settingsOf(flags.split(' '))).toEqual({
    matrix: false,
    directed: false,
    walk: 150,
    routes: ['1', '2'],
    nobody: '0',
    halfOpen: true,
    timeZone: 'UTC',
  });
});

test('every flag of the command is an option', () => {
  const flags = tvg(['import', '--help']).stdout.match(/(?<=^ {2})--(?!json|describe)[a-z-]+/gm) ?? [];
  expect(flags).toContain('--columns');
  const known = Object.keys(IMPORT_RULES).flatMap((name) =>
    [true, false].map((value) => flagOf(name, { [name]: value })),
  );
  expect(known).toEqual(expect.arrayContaining(flags));
});

test.each([
  [() => importGraph(AMBIGUOUS, { step: 'soon' }), /step must be a length of time/],
  [() => importGraph(AMBIGUOUS, { monthFirst: true }), /no option monthFirst.*dayFirst/],
  [() => importGraph(new Map()), /The data must be/],
  [() => importGraph({ 'a.csv': 1 }), /The data must be/],
])('a wrong call names the cause: %s', async (call, message) => {
  await expect(call()).rejects.toThrow(UsageError);
  await expect(call()).rejects.toThrow(message);
});

test('an abort rejects the imports that run and those that wait, and spares others', async () => {
  const abort = new AbortController();
  const spared = importGraph('u v t\na b 1\nb c 2\n');
  const aborted = Array.from({ length: 12 }, () => importGraph(AMBIGUOUS, { signal: abort.signal }).catch(String));
  abort.abort('enough');
  expect(new Set(await Promise.all(aborted))).toEqual(new Set(['enough']));
  expect((await spared).report?.edges).toBe(2);
});
