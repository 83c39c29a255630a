import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ENDLESS } from '../lsp/files';
import { tvg } from '../support/cli';

const library: typeof import('../../server/src/library') = createRequire(import.meta.url)('../../dist/library.js');

const PATH = 'a -- b -- c\nsolve cover from a\n';
const ROUND = `line red stops a, b in 2, c in 3 at 0 every 10
walk c -> d in 4
task b for 2
solve cover from a
`;

function fileWith(name: string, text: string) {
  const folder = `${process.env.TVG_ANSWERS_DIR}-files`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

function solved(text: string, ...flags: string[]) {
  const { stdout, stderr, status } = tvg(['solve', '-', '--json', ...flags], text);
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout).results[0], stdout, stderr };
}

test('solve starts afresh and says that a better answer is kept, which resume and export go on from', () => {
  const brief = ['--work-limit', '0.000001', '--threads', '1'];
  const fresh = solved(ENDLESS, ...brief, '--no-keep');
  expect(existsSync(process.env.TVG_ANSWERS_DIR!)).toBe(false);
  const best = solved(ENDLESS, '--work-limit', '0.3', '--threads', '1', '--verbose');
  expect(best.stderr).toMatch(new RegExp(`value ${best.value} .* journey by \\w`));
  const again = solved(ENDLESS, ...brief);
  expect(again.journeys).toEqual(fresh.journeys);
  expect(again.stderr).toMatch(/^tvg: A better answer to the query on line \d+ is kept: [\d,]+ steps/);
  expect(solved(ENDLESS, ...brief, '--resume')).toMatchObject({ journeys: best.journeys, stderr: '' });
  // A solve would outlast the test.
  const exported = tvg(['export', '-', '-f', 'json', '--time-limit', '100000'], ENDLESS).stdout;
  expect(JSON.parse(exported).moves).toMatchObject(best.journeys[0].steps);
});

test('a report gives its journeys, with their walks and tasks, and not its bound', () => {
  const { journeys, stdout } = solved(ROUND, '--no-keep');
  expect(journeys).toMatchObject([
    { steps: [{ line: 'red' }, {}, { walk: true }], tasks: [{ vertex: 'b', begin: 2, end: 4 }] },
  ]);
  const late = JSON.parse(stdout);
  Object.assign(late.results[0].journeys[0].steps[2], { depart: 30, arrive: 34 });
  const report = fileWith('report.json', JSON.stringify(late, null, 2));
  const exported = tvg(['export', '-', '-f', 'json', '--answer', report], `vertex d, c\n${ROUND}`);
  expect(JSON.parse(exported.stdout).moves[2]).toMatchObject({ depart: 30 });
  expect(exported.stderr).toContain('34 steps · not proved optimal');
  expect(solved(ROUND, '--answer', report)).toMatchObject({ status: 'optimal', value: 19 });

  const other = ROUND.replace('in 4', 'in 5');
  const refusal = 'The report does not answer the query on line 4: c to d cannot be taken at 30';
  expect(tvg(['export', '-', '-f', 'csv', '--answer', report], other)).toMatchObject({
    status: 1,
    stderr: `tvg: ${refusal}\n`,
  });
  expect(solved(other, '--answer', report)).toMatchObject({ value: 20, stderr: expect.stringContaining(refusal) });
});

test.each([
  [['--answer', 'package.json'], 'package.json is not a report of tvg solve --json'],
  [['--resume', '--no-keep'], 'cannot be used with'],
])('solve %j is refused', (flags, cause) => {
  expect(tvg(['solve', '-', ...flags], PATH)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('a store that cannot be written costs a message, and neither the answer nor the exit status', () => {
  process.env.TVG_ANSWERS_DIR = fileWith('not-a-folder', '');
  expect(solved(PATH)).toMatchObject({
    status: 'optimal',
    stderr: expect.stringMatching(/^tvg: Answers cannot be kept/),
  });
});

test('the library keeps nothing unless it is asked to, and goes on from an earlier result', async () => {
  const brief = { workLimit: 0.000001, threads: 1 };
  const earlier = await library.solve(ENDLESS, { workLimit: 0.3, threads: 1 });
  const { journeys } = earlier.results[0];
  expect(existsSync(process.env.TVG_ANSWERS_DIR!)).toBe(false);
  expect((await library.solve(ENDLESS, { ...brief, answer: earlier, keep: true })).results).toMatchObject([
    { journeys },
  ]);
  expect((await library.solve(ENDLESS, { ...brief, keep: true })).messages).toEqual([
    expect.stringContaining('better'),
  ]);
  const { output } = await library.exportGraph(ENDLESS, { format: 'json', keep: process.env.TVG_ANSWERS_DIR });
  expect(JSON.parse(output!).moves).toMatchObject(journeys[0].steps);
  await expect(library.solve(PATH, { resume: true })).rejects.toThrow(library.UsageError);
});

test.skipIf(process.platform === 'win32')('an interrupted write leaves the old file, and no other', () => {
  const output = fileWith('graph.dot', 'old');
  // The signal comes when the draft is written and is about to take the file's place.
  const stall = `require('node:fs/promises').rename = () => {
    process.kill(process.pid, 'SIGINT');
    return new Promise((resolve) => setTimeout(resolve, 60_000));
  };`;
  const args = ['--require', fileWith('stall.cjs', stall), 'dist/cli.js', 'export', '-', '-o', output];
  expect(spawnSync(process.execPath, args, { input: PATH }).signal).toBe('SIGINT');
  expect(readdirSync(path.dirname(output)).sort()).toEqual(['graph.dot', 'stall.cjs']);
  expect(readFileSync(output, 'utf8')).toBe('old');
});
