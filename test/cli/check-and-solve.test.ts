import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { tvg } from '../support/cli';
import { hardInstance } from '../support/hard-instance';

function json(args: string[], input?: string) {
  const { status, stdout } = tvg([...args, '--json'], input);
  return {
    status,
    files: stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  };
}

test('check shows the place and the source line', () => {
  const { status, stdout } = tvg(['check', '-'], 'class B delta 2\ndock -- shed at 1 every 4\n');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^-:2:14: error: dock -- shed is absent .* \[bound-exceeded\]\n +2 \| dock -- shed at 1 every 4\n +\| {14}\^{12}\n/,
  );
});

test('check --json gives a line for each file, whatever its faults', () => {
  const { status, files } = json(['check', 'test/cases/check-bound-exceeded.tvg', 'test/cases/harbour.tvg']);
  expect(status).toBe(1);
  expect(files[0].diagnostics).toMatchObject([{ code: 'bound-exceeded', severity: 'error', line: 4, column: 8 }]);
  const summary = { vertices: 5, edges: 5, lifetime: null, topology: [], recurrent: true, delta: 4, period: 4 };
  expect(files[1]).toEqual({ file: 'test/cases/harbour.tvg', diagnostics: [], summary });
});

test('solve --json gives each query its journeys, by name', () => {
  const { status, files } = json(
    ['solve', '-'],
    '__proto__ -> "<b>" at 2\nsolve cover from __proto__\nsolve shortest from "<b>" to __proto__',
  );
  expect(status).toBe(0);
  expect(files[0].results).toMatchObject([
    {
      line: 2,
      query: 'cover',
      status: 'optimal',
      value: 3,
      lowerBound: 3,
      journeys: [{ start: '__proto__', steps: [{ from: '__proto__', to: '<b>', depart: 2, arrive: 3 }] }],
    },
    { line: 3, query: 'shortest', status: 'infeasible', value: null, journeys: [] },
  ]);
});

test('solve prints an itinerary, with the clock, and keeps control characters off the terminal', () => {
  const { stdout } = tvg(['solve', '-'], 'clock "2020-01-01T08:00" step 60\na -- "b\\u001b[2J\u009b" at 5');
  expect(stdout).toContain('done at 08:06 (step 6) · optimal');
  expect(stdout).toMatch(/5 +5 +a .* 6 +2020-01-01 08:05 +2020-01-01 08:06 +first visit/);
  expect([...'\x1b\x9b'].filter((control) => stdout.includes(control))).toEqual([]);
});

test.each([
  ['no query: from the first vertex', 'b -- c\na -- b', [], 0, [], [3]],
  ['no query: from the starts', 'a -- b -- c -- d\nstart a, d', [], 0, [], [1]],
  ['a failed expect', 'a -- b\nsolve cover from a expect 2', [], 1, ['expectation-failed'], [1]],
  ['a false claim', 'class B delta 1\na -- b pattern 01', [], 1, ['bound-exceeded'], [2]],
  ['a broken query', 'a -- b\nsolve cover from\nsolve cover from b', [], 1, ['syntax'], [1]],
  ['a broken edge', 'a -- b\nb --\nsolve cover from a', [], 1, ['syntax'], []],
  ['an algorithm that does not fit', 'a -- b -- c -- a', ['--using', 'path'], 1, ['not-applicable'], []],
  [
    'an algorithm in place of one that does not fit',
    'a -- b\nsolve cover from a using cycle',
    ['--using', 'path'],
    0,
    [],
    [1],
  ],
  ['an empty file', '', [], 1, ['bad-value'], []],
])('solve with %s', (_, input, flags, expectedStatus, codes, values) => {
  const { status, files } = json(['solve', '-', ...flags], input);
  const [{ diagnostics, results }] = files;
  expect([status, diagnostics.map(({ code }) => code), results.map(({ value }) => value)]).toEqual([
    expectedStatus,
    codes,
    values,
  ]);
});

test('--compare runs every algorithm that fits', () => {
  const [{ comparison }] = json(['solve', 'test/cases/comb-long-first-arm.tvg', '--compare']).files[0].results;
  expect(comparison).toContainEqual(expect.objectContaining({ algorithm: 'search', value: 12, ratio: 1 }));
  expect(comparison).toContainEqual(expect.objectContaining({ algorithm: 'comb-online', value: 15, ratio: 1.25 }));
});

test.each([
  [['check', 'missing.tvg', 'samples/harbour.tvg'], 'cannot read missing.tvg: no such file'],
  [['check', 'samples'], 'it is a folder'],
  [['check'], 'missing required argument'],
  [['slove'], 'unknown command'],
  [[], 'Usage'],
  [['solve', '-', '--time-limit', 'soon'], 'above 0'],
  [['solve', '-', '--using', 'magic'], 'held-karp'],
])('%j is a wrong call', (args, message) => {
  expect(tvg(args, '')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

// Windows cannot send a child Ctrl-C.
test.skipIf(process.platform === 'win32')('Ctrl-C keeps the best so far', async () => {
  const child = spawn(process.execPath, [
    'dist/cli.js',
    'solve',
    'samples/harbour.tvg',
    '-',
    '--json',
    '--time-limit',
    '1000',
  ]);
  child.stdin.end(hardInstance());
  await once(child.stdout, 'data');
  const rest = text(child.stdout);
  // The first file has warmed the thread, and a first journey takes milliseconds.
  setTimeout(() => child.kill('SIGINT'), 4000);
  const [{ status, value, lowerBound }] = JSON.parse(await rest).results;
  expect(status).toBe('feasible');
  expect(lowerBound).toBeLessThan(value);
});

test('a false claim of connectivity fails the run, and a latest departure is solved all the same', () => {
  const { status, stdout } = tvg(
    ['solve', '-', '--json'],
    'a -- b at 3, 7\nconnected always\nsolve latest from a to b\n',
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [{ code: 'snapshot-disconnected', line: 2 }],
    results: [{ query: 'latest', status: 'optimal', value: 7, journeys: [{ steps: [{ depart: 7, arrive: 8 }] }] }],
  });
});

test('under a clock, the reason for no journey tells the time, and leaves names alone', () => {
  const file = (rest: string) => `clock 06:00 step 1s\na -- "step 5" latency 20min\n${rest}`;
  const late = file('task "step 5" at 06:00..06:10\nsolve cover from a');
  const note = 'task at "step 5": it must begin by 06:10, and the earliest arrival is 10min later, at 06:20.';
  expect(json(['solve', '-'], late).files[0].results[0].note).toContain(note);
  const { stdout } = tvg(['solve', '-'], file('solve foremost from a to "step 5" by 06:19'));
  expect(stdout).toContain('No journey reaches "step 5" by 06:19.');
});

test('a search says which strategies found and proved its answer', () => {
  const { stdout } = tvg(['solve', '-'], 'a -- b\ntask b for 2\nsolve cover from a');
  expect(stdout).toMatch(/search, \d+ ms\. Found by [a-z -]+; bound by [a-z -]+\./);
});

test('a file in UTF-16 without a mark is told to be saved as UTF-8', () => {
  expect(tvg(['check', '-'], [...'a -- b\n'].join('\0')).stdout).toMatch(/^-:1:2: error: .* save it as UTF-8/);
});
