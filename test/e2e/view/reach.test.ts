import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { HOSTILE_FILE, HOSTILE_NAMES } from '../../drawing/support';
import { startServer, type TestServer } from '../../support/lsp';
import { launchChromium } from '../support';
import { View } from './support';

const FERRIES = 'dock -- pier at 1, 6\npier -> buoy at 3 latency 2\nshed -> dock at 4\n';

let browser: Browser;
let server: TestServer;
let view: View;
const open = async (text: string) => (view = await View.open(browser, server, text, { solves: false }));
const verdict = async () => (await view.texts('.verdict'))[0];
const names = () => view.texts('.rows [role=row] > :first-child');
const counts = async () => {
  const marks = await Promise.all(['reached', 'tree', 'unreachable'].map((role) => view.marks(`.map .${role}`)));
  return { reached: marks[0].length, tree: marks[1].length, crosses: marks[2].length / 2 };
};

beforeAll(async () => void ([browser, server] = await Promise.all([launchChromium(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));
afterEach(async () => {
  await view.page.close();
  server.close(view.uri);
  expect([...view.errors, ...server.errors()]).toEqual([]);
});

test('a reach spreads with the player, is turned round, and takes a deadline', async () => {
  await open(FERRIES);
  await view.page.locator('text.name', { hasText: 'dock' }).dblclick({ force: true });
  await expect.poll(verdict).toBe('2 of 3 others reached from dock');
  await view.settled();
  expect(await view.texts('.key')).toEqual(['Reached by', 'step 2', 'step 5', 'never (1)']);
  expect(await counts()).toEqual({ reached: 2, tree: 2, crosses: 1 });
  await view.press('ArrowLeft');
  expect(await view.texts('.caption')).toEqual(['step 4 1 of 3 reached.']);
  expect(await counts()).toEqual({ reached: 1, tree: 1, crosses: 1 });
  expect(await view.marks('.under-way')).toHaveLength(1);

  await view.press('t');
  await expect.poll(() => view.texts('.key')).toEqual(['Can leave as late as', 'step 6', 'step 4', 'never (1)']);
  await view.page.locator('[name=by]').focus();
  await view.press('0', '5', 'Enter');
  await expect.poll(() => view.texts('.key')).toEqual(['Can leave as late as', 'step 4', 'step 1', 'never (1)']);
});

test('a reach is turned round before the server has answered it', async () => {
  await open(FERRIES);
  await view.page.evaluate(() => {
    for (const key of ['r', 't']) document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  });
  await expect.poll(() => view.texts('.key')).toEqual(['Can leave as late as', 'step 6', 'step 4', 'never (1)']);
});

test('the remark on an assumed deadline lies below the map', async () => {
  await open('dock -- pier at 1 every 4\n');
  await view.press('r', 't');
  await expect.poll(() => view.texts('.notice')).toEqual([expect.stringContaining('the deadline is taken to be')]);
  const [map, remark] = await Promise.all(
    ['.map-pane', '.notice'].map((selector) => view.page.locator(selector).first().boundingBox()),
  );
  expect(remark!.y).toBeGreaterThanOrEqual(map!.y + map!.height);
});

test('the table sorts, finds, saves, and is linked to the map, the source and edits', async () => {
  await open(FERRIES);
  await view.page.getByRole('button', { name: 'Measure', exact: true }).first().click();
  await expect.poll(names).toEqual(['dock', 'pier', 'shed', 'buoy']);
  await view.page.getByRole('button', { name: 'Vertex' }).click();
  await expect.poll(names).toEqual(['buoy', 'dock', 'pier', 'shed']);
  await view.page.getByRole('button', { name: 'Save as CSV' }).click();
  const saved = { type: 'saveMeasures', rows: ['buoy', 'dock', 'pier', 'shed'].map((name) => ({ name })) };
  await expect.poll(() => view.sent.at(-1)).toMatchObject(saved);

  await view.page.getByRole('gridcell', { name: 'shed' }).click();
  await expect.poll(verdict).toBe('2 of 3 others reached from shed');
  expect(view.sent).toContainEqual({ type: 'reveal', subject: { kind: 'vertex', name: 'shed' } });
  await view.post({ type: 'highlight', subjects: [{ kind: 'vertex', name: 'pier' }] });
  await expect.poll(() => view.texts('.rows [aria-selected=true] > *')).toEqual(['pier', '2', '2', '∞', '0.233']);

  await view.edit('shed ->', 'shore ->');
  await view.page.getByRole('textbox', { name: 'Find a vertex' }).fill('SH');
  await expect.poll(names).toEqual(['shore']);
  expect(view.sent.filter(({ type }) => type === 'measure')).toHaveLength(2);

  const state = await view.server.request('tvg/view/state', { uri: view.uri, chosen: [] });
  await view.post({ type: 'state', uri: 'another', state, play: false });
  expect(await view.page.locator('[aria-label="Find a vertex"]').inputValue()).toBe('');
});

test('names stay text in the table', async () => {
  await open(HOSTILE_FILE);
  await view.press('r');
  await view.page.getByRole('tab', { name: 'Measures' }).click();
  await expect.poll(names).toEqual(expect.arrayContaining(HOSTILE_NAMES.slice(0, 2)));
  expect(await view.page.locator('img, .measures b').count()).toBe(0);
});
