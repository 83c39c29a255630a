import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench, retry, type Workbench } from '../support';
import { EDITOR } from '../support/editor-text';

const TIDES = `class B delta 3
class P

snapshot low { dock -- "north light" }
snapshot high { dock -- pier }
timeline low for 3, high repeat

journey pier -> dock -> "north light"
`;

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ files: { 'tides.tvg': TIDES, 'empty.tvg': '' } });
  await workbench.openFile('tides.tvg');
  await workbench.lens('3 vertices');
});
afterAll(() => workbench?.close());

/** What the editor shows, inlay hints included. */
const shown = async () =>
  (await workbench.page.locator(`${EDITOR} .view-lines`).first().innerText()).replace(/[^\S\n]+/g, ' ');

/** VS Code does not ask again for keys that come while it awaits the answer to a space, but it does for the next key. */
async function typeUntilSuggested(keys: string, suggestion: string) {
  const focused = workbench.page.locator('.suggest-widget .monaco-list-row.focused:visible', { hasText: suggestion });
  await workbench.type(keys);
  await retry(async () => {
    await focused.waitFor({ timeout: 1500 }).catch(async (error) => {
      await workbench.press('Backspace');
      await workbench.type(keys.slice(-1));
      throw error;
    });
  });
}

test('inlay hints give the period, the steps of the timeline and the arrivals', async () => {
  await expect.poll(shown).toContain('class P period 4');
  expect(await shown()).toContain('low for 3 at 0..2, high at 3 repeat');
  expect(await shown()).toContain('dock arrives 4 -> "north light" arrives 5');
});

test('a quick fix raises Δ', async () => {
  await workbench.squiggle();
  await workbench.clickAfter('pier', 'snapshot high');
  await workbench.quickFix('Raise Δ to 4');
  await workbench.noSquiggle();
  expect(await shown()).toContain('class B delta 4');
});

test('completion leads through a query, and quotes a name', async () => {
  await workbench.press('Control+End');
  for (const [keys, suggestion] of [
    ['sol', 'solve'],
    ['fore', 'foremost'],
    [' fr', 'from'],
    ['p', 'pier'],
    [' t', 'to'],
    ['nor', 'north light'],
  ]) {
    await typeUntilSuggested(keys, suggestion);
    await workbench.press('Tab');
  }
  await expect.poll(shown).toContain('solve foremost from pier to "north light"');
});

test('Enter after a new vertex starts a new line, though an old name begins alike', async () => {
  await workbench.press('Enter');
  await typeUntilSuggested('pier -- do', 'new vertex');
  await workbench.type('\n# next');
  await expect.poll(shown).toMatch(/^# next$/m);
  expect(await shown()).toMatch(/^pier -- do$/m);
});

test('rename quotes the new name everywhere', async () => {
  await workbench.clickAfter('pi', 'snapshot high');
  await workbench.press('F2');
  await workbench.page.locator('.rename-box input:visible').fill('east pier');
  await workbench.press('Enter');
  await expect.poll(async () => (await shown()).match(/"east pier"/g)?.length).toBe(4);
});

test('New Instance opens an untitled file with the chosen options, ready to solve', async () => {
  const { page } = workbench;
  await workbench.runCommand('TVG: New Instance');
  await workbench.pick('a grid, with positions');
  await workbench.pick('dynamics: P');
  await workbench.pick('bounded');
  await workbench.pick('rows: 4');
  await page.locator('.quick-input-message', { hasText: 'the number of rows' }).waitFor();
  await page.locator('.quick-input-box input').fill('many');
  await page.locator('.quick-input-message', { hasText: 'must be a whole number' }).waitFor();
  await workbench.answer('2');
  await page.locator('.quick-input-list', { hasText: 'rows: 2' }).waitFor();
  await workbench.pick('Generate');

  const lines = page.locator('.monaco-editor[data-uri^="untitled:"] .view-lines');
  await expect
    .poll(async () => (await lines.innerText()).replace(/\s/g, ' '))
    .toContain('# tvg generate grid --rows 2 --columns 4 --dynamics B --delta 4');
  await workbench.lens('8 vertices');
  await page.locator('.tab.active', { hasText: 'graph grid' }).waitFor();
});

test('Tab moves through a template, though the names begin alike', async () => {
  await workbench.openFile('empty.tvg');
  await workbench.press('Control+Space');
  await workbench.page.locator('.suggest-widget .monaco-list-row.focused:visible', { hasText: 'periodic' }).waitFor();
  await workbench.press('Tab');
  for (const name of ['town', 'port', 'po', 'p']) {
    await workbench.type(name);
    // A list of suggestions would have opened by now.
    await workbench.page.waitForTimeout(700);
    await workbench.press('Tab');
  }
  await expect.poll(shown).toMatch(/^port -- po\npo -- p pattern/m);
});
