import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { plainCover } from '../../server/src/graph/query';
import { replay } from '../../server/src/graph/replay';
import { analyse } from '../../server/src/language/analyse';
import { planMemory } from '../../server/src/runner/memory';
import { nodePlatform } from '../../server/src/runner/node-platform';
import { Runner } from '../../server/src/runner/runner';
import type { Result, SolveOptions } from '../../server/src/solvers/contract';
import { hardInstance } from '../support/hard-instance';

const WORKER = path.resolve('dist/worker.js');
const folder = mkdtempSync(path.join(tmpdir(), 'tvg-runner-'));
const runner = new Runner({ ...nodePlatform(WORKER), cores: 2 });
const easy = { source: 'a -- b -- c', query: plainCover(0), options: {} };
const hard = (options: SolveOptions) => ({ source: hardInstance(), query: plainCover(0), options });

afterAll(() => {
  runner.dispose();
  rmSync(folder, { recursive: true });
});

function runnerWith(name: string, script: string) {
  writeFileSync(path.join(folder, name), script);
  return new Runner(nodePlatform(path.join(folder, name)));
}

test('runs overlap, from a text or a graph', async () => {
  const runs = [easy, { ...easy, source: analyse('a -- b latency 7').graph }].map((job) => runner.start(job).result);
  expect((await Promise.all(runs)).map(({ value }) => value)).toEqual([2, 7]);
});

test('a stop keeps the best so far, and going on from it loses nothing', async () => {
  const heard: Result[] = [];
  const run = runner.start(hard({ timeLimitMs: Infinity }), (progress) => {
    heard.push(progress);
    if (progress.value !== null) run.stop();
  });
  const stopped = await run.result;
  expect(stopped.status).toBe('feasible');
  expect(stopped.value).toBeLessThanOrEqual(heard.at(-1)!.value!);

  const resumed = await runner.start(hard({ timeLimitMs: 1500, resume: stopped })).result;
  expect(resumed.value).toBeLessThanOrEqual(stopped.value!);
  expect(resumed.lowerBound).toBeGreaterThanOrEqual(stopped.lowerBound!);
  expect(replay(analyse(hardInstance()).graph, plainCover(0), resumed.journeys).value).toBe(resumed.value);
});

test('a resumable job goes on in its suspended thread, which other jobs leave asleep', async () => {
  const starts = path.join(folder, 'starts');
  const script = `require('node:fs').appendFileSync(${JSON.stringify(starts)}, 'x'); require(${JSON.stringify(WORKER)});`;
  writeFileSync(path.join(folder, 'counted.cjs'), script);
  const single = new Runner({ ...nodePlatform(path.join(folder, 'counted.cjs')), cores: 1 });
  const threadCount = () => readFileSync(starts, 'utf8').length;
  const briefly = (options: SolveOptions) =>
    single.start({ ...hard({ timeLimitMs: 300, ...options }), isResumable: true }).result;
  const first = await briefly({});
  const resumed = await briefly({ resume: first });
  expect(threadCount()).toBe(1);
  expect(resumed.value).toBeLessThanOrEqual(first.value ?? Infinity);
  expect(resumed.elapsedMs).toBeGreaterThan(first.elapsedMs);
  expect(await single.start(easy).result).toMatchObject({ status: 'optimal', value: 2 });
  expect(threadCount()).toBe(2);
  // Another seed is another search. It takes the free thread, and its suspension ends the first.
  await briefly({ resume: resumed, seed: 5 });
  await briefly({ resume: resumed });
  expect(threadCount()).toBe(3);
  single.dispose();
});

test('a thread that ignores a stop is ended', async () => {
  const run = runnerWith('deaf.cjs', 'for (;;);').start(easy);
  run.stop();
  expect(await run.result).toMatchObject({ status: 'unknown', value: null });
});

test('a thread that dies is reported and replaced', async () => {
  const mark = JSON.stringify(path.join(folder, 'died'));
  const script = `const fs = require('node:fs');
    if (!fs.existsSync(${mark})) { fs.writeFileSync(${mark}, ''); throw new Error('out of luck'); }
    require(${JSON.stringify(WORKER)});`;
  const unlucky = runnerWith('once.cjs', script);
  await expect(unlucky.start(easy).result).rejects.toThrow('out of luck');
  expect(await unlucky.start(easy).result).toMatchObject({ status: 'optimal', value: 2 });
  unlucky.dispose();
});

test('with one thread, a work limit gives the same result, and every improvement can be heard', async () => {
  const run = async () => {
    const heard: unknown[] = [];
    const job = { ...hard({ workLimit: 0.2, threads: 1 }), reportsAll: true };
    const result = await runner.start(job, ({ value, lowerBound, foundBy }) => heard.push([value, lowerBound, foundBy]))
      .result;
    return { ...result, elapsedMs: 0, heard };
  };
  const first = await run();
  expect(await run()).toEqual(first);
  expect(first.heard.length).toBeGreaterThan(5);
});

test('a thread that runs out of memory leaves its last report', async () => {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.postMessage({ kind: 'progress', result: { status: 'feasible', value: 9 } });
    setTimeout(() => { throw Object.assign(new Error('heap'), { code: 'ERR_WORKER_OUT_OF_MEMORY' }); }, 20);`;
  expect(await runnerWith('full.cjs', script).start(easy).result).toMatchObject({
    value: 9,
    note: expect.stringContaining('memory'),
  });
});

test('all threads and their tables fit the memory limit', () => {
  const plan = (megabytes: number, cores: number, threads?: number, source = '') =>
    planMemory({ ...easy, source, options: { memoryBytes: megabytes * 2 ** 20, threads } }, cores);
  for (const megabytes of [128, 256, 1024, 8192]) {
    for (const threads of [undefined, 1, 3, 64]) {
      const { furtherThreads, firstBytes, furtherBytes } = plan(megabytes, 16, threads);
      expect((firstBytes + furtherThreads * furtherBytes) / 2 ** 20 + 40 * (1 + furtherThreads)).toBeLessThan(
        megabytes,
      );
    }
  }
  const counts = [
    plan(1024, 2),
    plan(1024, 2, 6),
    plan(1024, 8, 1),
    plan(8192, 8),
    plan(1024, 8, undefined, 'x'.repeat(2e7)),
  ];
  expect(counts.map(({ furtherThreads }) => 1 + furtherThreads)).toEqual([2, 6, 1, 8, 1]);
});
