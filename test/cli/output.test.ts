import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

const CLI = path.resolve('dist/cli.js');
const GRAPH = 'a -- b at 1\n';
let folder: string;

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-output-'));
  save('a.tvg', GRAPH);
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const save = (name: string, text: string, mode?: number) => fs.writeFileSync(path.join(folder, name), text, { mode });
const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
const tvg = (args: string[], preload?: string) => {
  if (preload) save('preload.cjs', preload);
  const words = [...(preload ? ['--require', './preload.cjs'] : []), CLI, ...args];
  return spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
};
const shell = (script: string) =>
  spawnSync('bash', ['-c', `tvg() { "$NODE" "$CLI" "$@"; }; ${script}`], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, CLI },
  });

test('an output that is the input is refused, under any name', () => {
  fs.linkSync(path.join(folder, 'a.tvg'), path.join(folder, 'other.dot'));
  for (const output of ['a.tvg', 'other.dot']) {
    expect(tvg(['export', 'a.tvg', '-f', 'dot', '-o', output])).toMatchObject({
      status: 2,
      stderr: 'tvg: the output would replace a.tvg, which is an input. Give -o another name.\n',
    });
  }
  expect(read('a.tvg')).toBe(GRAPH);
});

test('a read-only output is refused', () => {
  save('kept.dot', 'kept', 0o444);
  expect(tvg(['export', 'a.tvg', '-o', 'kept.dot'])).toMatchObject({
    status: 2,
    stderr: 'tvg: cannot write kept.dot: it is read-only\n',
  });
  expect(read('kept.dot')).toBe('kept');
});

test('wildcards are expanded where no shell has done it', () => {
  fs.mkdirSync(path.join(folder, 'set (1)'));
  for (const name of ['b.tvg', '.hidden.tvg', 'btvg', 'set (1)/c1.tvg', 'set (1)/c22.tvg']) save(name, GRAPH);
  const { stdout, stderr, status } = tvg(['check', '--json', '*.tvg', 'set (?)/c?.tvg', '*.none']);
  const files = stdout.trim().split('\n');
  expect(files.map((line) => JSON.parse(line).file)).toEqual(['a.tvg', 'b.tvg', path.join('set (1)', 'c1.tvg')]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot read *.none')]);
});

test('on Windows, a file that is open elsewhere is waited for', () => {
  const busy = (times: number) => `
    Object.defineProperty(process, 'platform', { value: 'win32' });
    const files = require('node:fs/promises');
    const { rename } = files;
    let left = ${times};
    files.rename = (...names) => left-- > 0 ? Promise.reject({ code: 'EPERM' }) : rename(...names);
    require('node:timers/promises').setTimeout = async () => {};`;
  save('out.dot', 'old');
  expect(tvg(['export', 'a.tvg', '-o', 'out.dot'], busy(Infinity))).toMatchObject({
    status: 2,
    stderr: 'tvg: cannot write out.dot: another program has it open\n',
  });
  expect([read('out.dot'), fs.readdirSync(folder).sort()]).toEqual(['old', ['a.tvg', 'out.dot', 'preload.cjs']]);
  expect(tvg(['export', 'a.tvg', '-o', 'out.dot'], busy(3)).status).toBe(0);
  expect(read('out.dot')).toContain('"a" -- "b"');
});

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  test.each([
    ['> out', 'standard output', expect.any(String)],
    ['-o out', 'out', 'old'],
  ])('output cut short by a full disk is a failure: %s', (redirection, name, left) => {
    save('out', 'old');
    expect(shell(`trap '' XFSZ; ulimit -f 8; tvg generate grid --rows 50 --columns 50 ${redirection}`)).toMatchObject({
      status: 2,
      stderr: `tvg: cannot write ${name}: file too large\n`,
    });
    expect(read('out')).toEqual(left);
  });

  test.each(['-o /dev/stdout >> log', '-o /dev/stderr 2>> log', '-o /dev/fd/3 3>> log'])('%s appends', (ending) => {
    save('log', 'first\n');
    expect(shell(`tvg export a.tvg -f dot ${ending}`).status).toBe(0);
    expect(read('log')).toMatch(/^first\ngraph .*\}\n$/s);
  });

  test.each(['- -o a.tvg < a.tvg', 'a.tvg >> a.tvg'])('the input is kept from export %s', (ending) => {
    expect(shell(`tvg export -f dot ${ending}`).status).toBe(2);
    expect(read('a.tvg')).toBe(GRAPH);
  });

  test('a closed standard error is no failure', () => {
    save('t.dat', '1 a b\n2 b c\n');
    expect(shell('exec 3> >(true); sleep 0.05; tvg import t.dat --columns time,source,target 2>&3')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('b -- c'),
    });
  });

  test('a symbolic link is written through, even to a file that is yet to be made', () => {
    fs.symlinkSync('real.dot', path.join(folder, 'link.dot'));
    expect(tvg(['export', 'a.tvg', '-o', 'link.dot']).status).toBe(0);
    expect(read('real.dot')).toContain('"a" -- "b"');
  });
});

test('import replaces neither a JBotSim file nor a file of its folder, but may write a .tvg file there', () => {
  fs.cpSync('samples/ferries', path.join(folder, 'feed'), { recursive: true });
  save('feed/feed.tvg', 'old');
  for (const [input, output] of [
    ['a.tvg', 'a.tvg'],
    ['feed', 'feed/stops.txt'],
  ]) {
    expect(tvg(['import', input, '-o', output])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`would replace ${output}`),
    });
  }
  expect(tvg(['import', 'feed', '-o', 'feed/feed.tvg']).status).toBe(0);
});
