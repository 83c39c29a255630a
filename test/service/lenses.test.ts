import { expect, test } from 'vitest';
import { LineIndex } from '../../server/src/language/positions';
import { lenses } from '../../server/src/service/lenses';
import type { Knowledge } from '../../server/src/service/results/knowledge';
import { EditedFile, HARBOUR } from './edited-file';

/** The titles above each line that has any, by line number from 1. */
function shown({ model, results }: EditedFile) {
  const lines = new LineIndex(model.text);
  const titles: Record<number, string> = {};
  for (const { span, title } of lenses(model, results, 10_000)) {
    const line = lines.positionOf(span.start).line + 1;
    titles[line] = titles[line] ? `${titles[line]} | ${title}` : title;
  }
  return titles;
}

test('the top has the summary, and each query goes from Solve to its result to outdated', async () => {
  const file = new EditedFile(`${HARBOUR}journey dock -> pier`);
  expect(shown(file)).toEqual({
    1: '5 vertices · 5 edges · class P, period 4, Δ 4 | Solve all',
    7: 'Solve | Compare',
    8: 'Solve',
    9: 'Play',
  });
  await file.solveAll();
  expect(shown(file)).toMatchObject({ 7: '10 steps · optimal | Show | Compare', 8: 'done at step 7 · optimal | Show' });
  expect(shown(file.replace('0110', '0100'))[7]).toBe('Solve | outdated: 10 steps · optimal | Compare');
});

test.each<[Partial<Knowledge>, string]>([
  [{ activity: 'queued' }, 'Stop | Queued'],
  [{ activity: 'solving' }, 'Stop | 143 steps · at most 6 % above optimal'],
  [{ origin: 'live' }, '143 steps · at most 6 % above optimal | Show | Solve | Compare'],
  [{ origin: 'full' }, '143 steps · at most 6 % above optimal | Show | Keep going (20 s) | Compare'],
  [{ isFinal: true }, '143 steps · at most 6 % above optimal | Show | Compare'],
  [{ failure: 'It died.' }, 'Solve | The solver failed | 143 steps · at most 6 % above optimal | Show | Compare'],
  [
    { activity: 'comparing', comparison: { rows: [], failures: [], total: 3 } },
    'Stop | Comparing: 0 of 3 done | 143 steps · at most 6 % above optimal | Show',
  ],
])('an unproved result with %j', async (knowledge, titles) => {
  const file = await new EditedFile(HARBOUR).solveAll();
  const unproved = { status: 'feasible', value: 143, lowerBound: 135, elapsedMs: 10_020 } as const;
  const result = { ...file.results.get(0)!.result!, ...unproved };
  file.results.record(file.results.problem(0)!, { result, isFinal: false, ...knowledge });
  expect(shown(file)[7]).toBe(titles);
  expect(shown(file)[1]).toMatch(knowledge.activity ? /Stop all$/ : /Solve all$/);
});

test('the top repeats the answers of queries that are below the first screen', async () => {
  const text = `start a\nsolve shortest to b\n${'a -- b\r\n'.repeat(40)}solve cover\nsolve foremost to b by 0\n`;
  const file = new EditedFile(text);
  expect(shown(file)[1]).toMatch(/^Solve all \| 2 vertices/);
  await file.solveAll();
  expect(shown(file)[1]).toMatch(
    /^Solve all \| cover: 1 step · optimal \| foremost: no journey · proved \| Why \| 2 vert/,
  );
  expect(lenses(file.model, file.results, 10_000)[1]).toMatchObject({ action: 'show', index: 1 });
  expect(shown(file.replace('a -- b', 'a -- b -- c'))[1]).toContain('| cover: outdated: 1 step · optimal |');
  await file.set(text + 'solve fastest to b\n'.repeat(3)).solveAll();
  expect(shown(file)[1]).toContain('| fastest: 1 step · optimal | 2 more answers below |');
});

test('a file with no query offers coverage, and an empty one nothing', async () => {
  const file = new EditedFile('"$(bug)" -- b');
  expect(shown(file)[1]).toMatch(/^2 vertices · 1 edge · path.* \| Solve coverage \| Compare$/);
  expect(shown(await file.solveAll())[1]).toMatch(/\| cover: 1 step · optimal \| Show \| Compare$/);
  expect(shown(file)[1]).not.toContain('$(');
  expect(shown(new EditedFile('# nothing yet\n'))).toEqual({});
});

test('a proof of no journey offers its cause, and a clock gives the time', async () => {
  const text =
    'clock "2019-06-13T09:35" step 60\na -- b at 5\nsolve cover from a by 2\nsolve foremost from a to b\nsolve cover from a after 3';
  expect(shown(await new EditedFile(text).solveAll())).toMatchObject({
    3: 'no journey · proved | Why | Compare',
    4: 'arrives at 09:41 (step 6) · optimal | Show',
    5: 'done at 09:41 (step 6) · optimal | Show | Compare',
  });
});

test.each([
  ['solve cover', ' from dock visit "north light" return by 40'],
  ['dock -- pier', ' -- "old reef" at 3..4 every 8 latency 2'],
  ['journey dock -> pier', ' -> buoy at 1 -> pier'],
])('no lens vanishes while typing after %s', async (anchor, typed) => {
  const text = `${HARBOUR}journey dock -> pier\n`;
  const file = await new EditedFile(text).solveAll();
  for (let length = 1; length <= typed.length; length++) {
    const titles = shown(file.set(text.replace(anchor, anchor + typed.slice(0, length))));
    expect(Object.keys(titles), typed.slice(0, length)).toEqual(['1', '7', '8', '9']);
    expect(titles[7]).toContain('10 steps');
  }
});
