import { chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { entryText } from '../../server/src/answers/entry';
import { AnswerStore } from '../../server/src/answers/store';
import { FolderShelf } from '../../server/src/disk/folder-shelf';
import { solve } from '../../server/src/solvers/solve';
import { questionIn, RING, storeOf, tour } from './support';

const ring = questionIn(RING);
const within = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name));
const slipsIn = (folder: string) => within(folder).filter((file) => file.endsWith('.answer'));
const onPosix = test.skipIf(process.platform === 'win32');

test('it keeps the best journey and the best bound, and of equal journeys the last', async () => {
  const { store, folder } = storeOf();
  expect(await store.load(ring)).toBeNull();
  await store.keep(ring, tour(ring, 'b -> c', 1));
  expect(await store.keep(ring, tour(ring, 'b -> c', 7, 2))).toMatchObject({ value: 3, lowerBound: 2 });
  await store.keep(ring, tour(ring, 'c -> b', 1));
  expect(await storeOf().store.load(ring)).toEqual(tour(ring, 'c -> b', 1, 2));
  expect(await store.keep(ring, tour(ring, 'b -> c'))).toMatchObject({ value: 2, status: 'optimal' });
  expect(slipsIn(folder)).toHaveLength(ring.keys.length);
});

test.each(['solve cover from a by 1', 'solve latest from a to c by 9', 'solve shortest from a to a'])(
  'the proof of "%s" is kept',
  async (line) => {
    const question = questionIn(`a -- b -- c\n${line}`);
    const result = await solve(question.graph, question.query);
    await storeOf().store.keep(question, result);
    expect(await storeOf().store.load(question)).toEqual(result);
  },
);

test('an answer outlasts a renaming and then a reordering, and goes to no other question', async () => {
  const { store } = storeOf();
  await store.keep(ring, tour(ring, 'b -> c', 0, 2));
  for (const text of ['a -- x -- c -- a', 'c -- x\nx -- a -- c'])
    expect(await store.load(questionIn(`${text}\nsolve cover from a`))).toMatchObject({ status: 'optimal' });
  for (const more of [' return', ' using search', '\nlifetime 9'])
    expect(await store.load(questionIn(RING.trim() + more))).toBeNull();
});

test('that there is no journey outlasts a renaming, without a reason that has the old names', async () => {
  const [before, after] = ['old', 'new'].map((name) =>
    questionIn(`a -- b at 5\nb -- ${name} at 1\nsolve cover from a`),
  );
  const { store } = storeOf();
  await store.keep(before, await solve(before.graph, before.query));
  expect(await store.load(after)).toMatchObject({ status: 'infeasible', note: null });
  expect((await store.load(before))?.note).toBe('No journey from a reaches old.');
});

test('another build takes the journey and not the bound, and leaves the proof to its own build', async () => {
  await storeOf('one').store.keep(ring, tour(ring, 'b -> c', 1, 3));
  const other = storeOf('two').store;
  expect(await other.load(ring)).toMatchObject({ status: 'feasible', value: 3, lowerBound: 0 });
  await other.keep(ring, tour(ring, 'c -> b', 1));
  expect(await storeOf('one').store.load(ring)).toMatchObject({ status: 'optimal' });
  // A journey that beats a kept bound shows it to be false.
  await other.keep(ring, tour(ring, 'c -> b'));
  expect(await storeOf('one').store.load(ring)).toMatchObject({ status: 'feasible', value: 2, lowerBound: 0 });
});

onPosix('it is closed to other users, and believes no bound that they could have written', async () => {
  const { store, folder } = storeOf();
  await store.keep(ring, tour(ring, 'b -> c', 0, 2));
  expect(within(folder).filter((file) => statSync(file).mode & 0o077)).toEqual([]);
  for (const file of slipsIn(folder)) chmodSync(file, 0o666);
  expect(await store.load(ring)).toMatchObject({ status: 'feasible', value: 2, lowerBound: 0 });
});

const impossible = { ...tour(ring, 'b -> c'), journeys: [{ start: 0, steps: [] }] };
test.each([
  ['cut short', (text: string) => text.slice(0, -9)],
  ['empty', () => ''],
  ['changed in its bound', (text: string) => text.replace('"bound":1', '"bound":2')],
  ['of another question', () => entryText(questionIn(`${RING}lifetime 9`), 0, tour(ring, 'b -> c'), 'one', 1)],
  ['no answer when it is replayed', () => entryText(ring, 0, impossible, 'one', 1)],
])('an entry that is %s costs one message', async (_, damage) => {
  const { store, folder, warnings } = storeOf();
  await store.keep(ring, tour(ring, 'b -> c', 0, 1));
  for (const file of slipsIn(folder)) writeFileSync(file, damage(readFileSync(file, 'utf8')));
  expect(await store.load(ring)).toBeNull();
  expect(warnings).toEqual([`A damaged answer in ${folder} was dropped.`]);
  expect(slipsIn(folder)).toEqual([]);
});

test('a store that cannot be written gives the answer back, and says why once', async () => {
  const file = path.join(storeOf().folder, 'file');
  writeFileSync(file, '');
  const warnings: string[] = [];
  const store = new AnswerStore(new FolderShelf(file), 'one', (message) => warnings.push(message));
  for (const delay of [1, 0]) expect((await store.keep(ring, tour(ring, 'b -> c', delay))).value).toBe(2 + delay);
  expect(warnings).toEqual([expect.stringMatching(/^Answers cannot be kept in .*file: \w/)]);
});

test('of many that write at once, none loses the best journey or the best bound', async () => {
  const writers = Array.from({ length: 12 }, () => storeOf());
  const results = writers.map((_, at) => tour(ring, 'b -> c', 1 + ((at + 5) % 12), at === 3 ? 2 : 0));
  await Promise.all(writers.map(({ store }, at) => store.keep(ring, results[at])));
  expect(await storeOf().store.load(ring)).toMatchObject({ value: 3, lowerBound: 2 });
  expect(writers.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('past its size the least used go, and clearing spares what else is in the folder', async () => {
  const mostBytes = 100_000;
  const { store, shelf, folder } = storeOf('one', mostBytes);
  const questions = Array.from({ length: 12 }, (_, at) => questionIn(`${RING}lifetime ${10 + at}`));
  for (const question of questions) {
    // A file system's clock may be too coarse to tell these apart.
    for (const { folder, usedAt } of await shelf.usage()) utimesSync(folder, usedAt / 1000 - 60, usedAt / 1000 - 60);
    await store.load(questions[0]);
    await store.keep(question, tour(question, 'b -> c'));
  }
  expect((await shelf.usage()).reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(mostBytes);
  const isKept = async (at: number) => (await store.load(questions[at])) !== null;
  expect([await isKept(0), await isKept(1), await isKept(11)]).toEqual([true, false, true]);
  writeFileSync(path.join(folder, 'notes.txt'), '');
  await store.clear();
  expect(readdirSync(folder)).toEqual(['notes.txt']);
});
