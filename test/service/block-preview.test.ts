import { expect, test } from 'vitest';
import { previewBlock } from '../../server/src/service/block-preview';
import { hardInstance } from '../support/hard-instance';

const preview = async (text: string) => (await previewBlock(text, 400, async () => true))!;

test.each([
  ['a -- b', ['map at step 0']],
  ['a -- b pattern 01', ['map at step 0', 'timeline']],
  ['a -- b pattern 01\njourney a -> b', ['map at step 2', 'timeline']],
  [hardInstance(5), ['map at step 0']],
  ['# nothing yet', []],
])('the pictures of block %#', async (text, titles) => {
  const { scenes, isError } = await preview(text);
  expect(scenes.map(({ title }) => title.split(': ')[1])).toEqual(titles);
  expect(isError).toBe(false);
});

test('the pictures fit the page', async () => {
  const { scenes } = await preview('a -> b -> c -> d -> e -> f -> g pattern 0110');
  expect(scenes.map(({ width }) => width)).toEqual([400, 400]);
});

test('a faulty block has its first error, cut short, in place of a picture', async () => {
  const { scenes, remark, isError } = await preview(`a -- b\nstart ${'x'.repeat(1000)}\nb --`);
  expect({ scenes, isError }).toEqual({ scenes: [], isError: true });
  expect(remark).toMatch(/^Line 2: There is no vertex x{1,300}…$/);
});

test.each([
  ['class P period 2\na -- b pattern 011', 'Line 2: a -- b is'],
  ['a -- b at 1..\nconnected always', 'Line 2: '],
  ['a -- b\nsolve cover', 'Line 2: This query has no start'],
])('a sound graph is drawn above its error: %j', async (text, error) => {
  const { scenes, remark, isError } = await preview(text);
  expect(scenes).not.toEqual([]);
  expect({ remark, isError }).toEqual({ remark: expect.stringContaining(error), isError: true });
});

test('a block that is long, or that a timeline makes large, is not read', async () => {
  expect((await preview('a -- b\n'.repeat(8000))).remark).toContain('more than 50,000 characters');
  const each = (word: (at: number) => string) => Array.from({ length: 600 }, (_, at) => word(at));
  const snapshots = each((at) => `snapshot t${at} { s, a -- v${at} }\n`).join('');
  const text = `snapshot s { ${each((at) => `a -- v${at}`)} }\n${snapshots}snapshot u {}\ntimeline ${each((at) => `t${at}, u`)}`;
  expect((await preview(text)).remark).toContain('more than 200,000 steps');
});

test('a layout is given up at the first pause that refuses', async () => {
  let pauses = 0;
  expect(await previewBlock(hardInstance(20), 400, async () => ++pauses < 2)).toBeNull();
  expect(pauses).toBe(2);
});
