import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hardInstance } from '../../support/hard-instance';
import { openWorkbench, retry, type Workbench } from '../support';

/** The lenses above a first line can be scrolled out of sight. */
const queryFirst = (side: number) => `# A grid
solve cover from v0\n${hardInstance(side).replace(/solve.*\n/, '')}`;
const UNPROVED = /\d+ steps · at most [\d.]+ % above optimal/;

let workbench: Workbench;
beforeAll(async () => {
  // Without live solving, only the store can give a file an answer that was not asked for just now.
  const settings = { 'tvg.liveSolving.enabled': false, 'tvg.solver.timeLimit': 1 };
  workbench = await openWorkbench({ files: { 'grid.tvg': queryFirst(15) }, settings });
});
afterAll(() => workbench?.close());
beforeEach(({ onTestFailed, task }) =>
  onTestFailed(async () => void (await workbench.screenshot(`failure-${task.id}`))),
);

/** Only a link is from the server: the editor draws the lenses of its last session until it has new ones. */
const link = (title: string | RegExp) => workbench.page.locator('.codelens-decoration a:visible', { hasText: title });

async function answer() {
  await link('Keep going').waitFor();
  return UNPROVED.exec(await link(UNPROVED).innerText())![0];
}

async function solve() {
  await workbench.clickLens(/^\s*Solve$/);
  await workbench.webview().locator('.verdict', { hasText: UNPROVED }).first().waitFor();
  await workbench.runCommand('View: Focus First Editor Group');
  return answer();
}

async function saveAs(name: string) {
  const { page, folder } = workbench;
  const input = page.locator('.quick-input-box input');
  await expect.poll(() => input.inputValue()).toContain(folder);
  await input.fill(path.join(folder, name));
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect
    .poll(() => existsSync(path.join(folder, name)) && readFileSync(path.join(folder, name), 'utf8'))
    .toBeTruthy();
  return readFileSync(path.join(folder, name), 'utf8');
}

async function exportItinerary(name: string) {
  await workbench.runCommand('TVG: Export Figure or Itinerary');
  await workbench.pick('Itinerary as CSV');
  return saveAs(name);
}

let tour: string;

test('a solved file shows the same tour after a reload', async () => {
  await workbench.openFile('grid.tvg');
  const found = await solve();
  tour = await exportItinerary('first.csv');
  expect(tour.split('\n').length).toBeGreaterThan(15 * 15);
  await workbench.reload();
  expect(await answer()).toBe(found);
  await workbench.webview().locator('.verdict', { hasText: found }).first().waitFor();
  expect(await exportItinerary('reloaded.csv')).toBe(tour);
});

test('after the file is closed, the view and the command export that tour', async () => {
  const { page, folder, answers } = workbench;
  await page.locator('.tab', { hasText: /^grid\.tvg/ }).click({ button: 'middle' });
  await page.locator('.tab', { hasText: /^grid\.tvg/ }).waitFor({ state: 'detached' });
  await workbench.webview().locator('[aria-label=Export]').click();
  await workbench.pick('Itinerary as CSV');
  expect(await saveAs('closed.csv')).toBe(tour);

  const args = ['dist/cli.js', 'export', path.join(folder, 'grid.tvg'), '-f', 'csv', '--seed', '2'];
  const env = { ...process.env, TVG_ANSWERS_DIR: answers };
  expect(execFileSync(process.execPath, args, { env, encoding: 'utf8', stdio: 'pipe' })).toBe(tour);
});

test("a new file's answer outlasts saving, renaming the file and a vertex, and a restart of the server", async () => {
  const { page } = workbench;
  await workbench.runCommand('View: Close All Editors');
  await workbench.runCommand('File: New Untitled Text File');
  await workbench.runCommand('Change Language Mode');
  await page.locator('.quick-input-box input').fill('tvg');
  await workbench.pick(/^TVG/);
  // Pasted, since the editor types inserted text a character at a time.
  await page.locator('.editor-instance textarea:focus').evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, queryFirst(14));
  await workbench.press('Control+Home');
  const found = await solve();

  await workbench.press('Control+s');
  await saveAs('saved.tvg');
  await page.locator('.tab', { hasText: 'Untitled' }).filter({ hasNotText: 'Journey' }).waitFor({ state: 'detached' });
  expect(await answer()).toBe(found);

  await page.locator('.explorer-item', { hasText: 'saved.tvg' }).click();
  await workbench.press('F2');
  await page.locator('.explorer-item input').fill('renamed.tvg');
  await workbench.press('Enter');
  await page.locator('.tab', { hasText: /^renamed\.tvg/ }).click();
  expect(await answer()).toBe(found);

  await workbench.clickAfter('from v', 'solve cover');
  await workbench.press('F2');
  await page.locator('.rename-box input:visible').fill('home');
  await workbench.press('Enter');
  await page.locator('.view-line', { hasText: /from\shome/ }).waitFor();
  await workbench.runCommand('TVG: Restart Server');
  // The lenses go and come back, which moves the lines under the mouse.
  await retry(async () => {
    expect(await answer()).toBe(found);
    expect(await workbench.hover('cover', 'solve cover')).toMatch(/kept from an earlier run.*home\s→/s);
  });
});
