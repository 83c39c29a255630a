import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { plainCover } from '../../server/src/graph/query';
import { Random } from '../../server/src/graph/random';
import { replay } from '../../server/src/graph/replay';
import { nodePlatform } from '../../server/src/runner/node-platform';
import { Runner } from '../../server/src/runner/runner';
import type { Result } from '../../server/src/solvers/contract';
import { graphOf, textOf } from '../support/instance';
import { blocksInRows, expectBracketed } from '../support/known-optima';

const folder = mkdtempSync(path.join(tmpdir(), 'tvg-threads-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('with further threads from the start, every report brackets the optimum, wherever the run is stopped', async () => {
  const runner = new Runner(nodePlatform(path.resolve('dist/worker.js')), 0);
  const statuses = new Set<string>();
  for (let seed = 0; seed < 10; seed++) {
    const random = new Random(seed);
    const agents = 1 + random.below(2);
    const { instance, query, optimum } = blocksInRows(
      (6 + 2 * random.below(2)) / agents,
      seed,
      agents,
      random.chance(0.5),
    );
    const reports: Result[] = [];
    let resume: Result | undefined;
    for (const stopsAfter of [2, Infinity]) {
      const options = { using: 'search', timeLimitMs: Infinity, seed, resume, threads: 2 + (seed % 2) };
      const run = runner.start(
        { source: textOf(instance), query, options, isResumable: seed % 2 === 0 },
        (progress) => {
          if (reports.push(progress) >= stopsAfter) setTimeout(run.stop, random.below(30));
        },
      );
      resume = await run.result;
      reports.push(resume);
      statuses.add(resume.status);
    }
    expectBracketed(reports, optimum);
    expect(resume!.status).toBe('optimal');
    for (const { journeys, value } of reports.filter((report) => report.value !== null)) {
      expect(replay(graphOf(instance), query, journeys).value).toBe(value);
    }
  }
  runner.dispose();
  expect(statuses).toContain('feasible');
});

/** Threads that follow a script. The first has a journey of 10 and a bound of 7, and ends with what it is offered. */
async function scripted(found: number, isLate: boolean) {
  const file = path.join(folder, `${found}-${isLate}.cjs`);
  writeFileSync(
    file,
    `const { parentPort } = require('node:worker_threads');
    const post = (kind, value, note) => parentPort.postMessage({
      kind, result: { status: 'feasible', algorithm: 'search', value, lowerBound: 7, journeys: [value], note },
    });
    parentPort.on('message', ({ kind, wants, result }) => {
      if (kind === 'solve') return wants === 'journeys' ? post('done', ${found}) : post('progress', 10);
      if (kind === 'adopt') post('done', ${isLate} ? 10 : result.value, 'offered ' + result.journeys);
    });`,
  );
  const runner = new Runner(nodePlatform(file), 0);
  try {
    return await runner.start({ source: '', query: plainCover(0), options: { timeLimitMs: 20_000, threads: 2 } })
      .result;
  } finally {
    runner.dispose();
  }
}

test("the second thread's journey reaches the first", async () => {
  expect(await scripted(8, false)).toMatchObject({ value: 8, note: 'offered 8' });
});

test('a journey that comes too late for the first thread is kept, and is optimal only if it meets the bound', async () => {
  expect(await scripted(8, true)).toMatchObject({ status: 'feasible', value: 8, lowerBound: 7, journeys: [8] });
  expect(await scripted(7, true)).toMatchObject({ status: 'optimal', value: 7, journeys: [7] });
  await expect(scripted(6, true)).rejects.toThrow('contradicts');
});
