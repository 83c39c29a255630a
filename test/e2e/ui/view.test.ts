import { readFileSync, existsSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { familyInstance } from '../../bench/families';
import { textOf as instanceText } from '../../support/instance';
import { openWorkbench, type Workbench } from '../support';

const files = {
  'round.tvg': 'dock -- pier\npier -- buoy at 3 every 4\ndock -- shed at 1 every 4\n\nstart dock\nsolve cover\n',
  'slow.tvg': `solve cover from v0\nsolve foremost from v0 to v1\n${instanceText(familyInstance('sparse', 300, 1))}`,
  'long.tvg': `${'# A line to scroll past.\n'.repeat(100)}a -- b -- c -- d\nsolve cover from a\n${'# More.\n'.repeat(60)}`,
  'other.tvg': 'up -- down pattern 01\n',
};

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ files, settings: { 'tvg.solver.timeLimit': 6 } });
  await workbench.openFile('round.tvg');
});
afterAll(() => workbench?.close());
beforeEach(({ onTestFailed, task }) =>
  onTestFailed(async () => void (await workbench.screenshot(`failure-${task.id}`))),
);

const inView = (selector: string) => workbench.webview().locator(selector);
const textOf = (selector: string) => inView(selector).first().textContent();
const label = (name: string) => inView('text.name').filter({ hasText: name });
const source = async () =>
  (await workbench.page.locator('.editor-instance .view-lines').first().innerText()).replaceAll('\u00a0', ' ');
const placeOf = async (name: string) => `${await label(name).getAttribute('x')} ${await label(name).getAttribute('y')}`;
const centreOf = async (name: string) => {
  const { x, y, width, height } = (await label(name).boundingBox())!;
  return [x + width / 2, y + height / 2] as const;
};

test('Solve opens the panel and plays the journey to its end', async () => {
  await workbench.lens(/optimal/);
  await workbench.runCommand('TVG: Solve Query');
  await inView('[aria-label=Pause]').waitFor();
  expect(await textOf('.verdict')).toBe('8 steps · optimal');
  await expect.poll(() => textOf('.story')).toBe('Ends at buoy.');
  expect(await inView('text.visit').allTextContents()).toEqual(['1', '2', '3', '4']);
});

test('the keys step through it', async () => {
  await inView('.map-pane')
    .first()
    .click({ position: { x: 20, y: 20 } });
  for (const key of ['Home', 'ArrowRight', 'ArrowRight']) await workbench.press(key);
  await expect.poll(() => textOf('.caption')).toBe('step 2 Waits at shed: dock – shed is absent until 5.');
});

test('the cursor highlights an edge, and a click reveals a vertex', async () => {
  await workbench.clickAfter('at 3');
  await inView('.map .highlight[d*=L]').waitFor({ state: 'attached' });
  await workbench.page.mouse.click(...(await centreOf('shed')));
  await workbench.page.locator('.editor-instance .selected-text').first().waitFor({ state: 'attached' });
  await workbench.runCommand('View: Focus First Editor Group');
  await expect.poll(() => workbench.page.locator('.statusbar').innerText()).toContain('Ln 3, Col 13 (4 selected)');
});

test('a drag writes one position, moves nothing else, and is undone at once', async () => {
  const { mouse } = workbench.page;
  const [buoy, shed] = [await placeOf('buoy'), await placeOf('shed')];
  const [x, y] = await centreOf('shed');
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x, y - 90, { steps: 4 });
  await mouse.up();
  await expect.poll(source).toMatch(/vertex shed at \([\d.]+, -0\.\d+\)/);
  expect(await placeOf('buoy')).toBe(buoy);
  expect(await placeOf('shed')).not.toBe(shed);
  await workbench.press('Control+z');
  await expect.poll(source).not.toContain('vertex');
  await expect.poll(() => placeOf('shed')).toBe(shed);
  expect(await source()).toContain('solve cover');
});

test('an edit changes the answer in place, and a broken line keeps the picture', async () => {
  const buoy = await placeOf('buoy');
  await workbench.replace('3', '?', 'pier -- buoy');
  await expect.poll(() => textOf('.banner')).toMatch(/^Last good picture. Line 2: /);
  expect(await textOf('.verdict')).toBe('8 steps · optimal');
  await workbench.replace('?', '0', 'pier -- buoy');
  await expect.poll(() => textOf('.verdict')).toBe('9 steps · optimal');
  expect([await textOf('.banner'), await placeOf('buoy')]).toEqual(['', buoy]);
});

test('the view exports the whole journey that it shows', async () => {
  await workbench.page.mouse.click(...(await centreOf('dock')));
  await workbench.press('Home');
  await inView('[aria-label=Export]').click();
  await workbench.pick('Map as SVG');
  const input = workbench.page.locator('.quick-input-box input');
  await expect.poll(() => input.inputValue()).toMatch(/round-map\.svg$/);
  await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const file = path.join(workbench.folder, 'round-map.svg');
  await expect
    .poll(() => existsSync(file) && readFileSync(file, 'utf8'))
    .toMatch(/map at step 9<[^]*>buoy<\/text>[^]*<\/svg>/);
});

test('Plan from here writes and solves what is left, and a journey is written into the file', async () => {
  await inView('.map-pane')
    .first()
    .click({ position: { x: 20, y: 20 } });
  for (const key of ['Home', 'ArrowRight', 'ArrowRight']) await workbench.press(key);
  await inView('[aria-label="Plan from here"]').click();
  await expect.poll(source).toContain('solve cover from shed visit pier, buoy after 2');
  await expect
    .poll(() => inView('.picker').first().inputValue())
    .toBe('solve cover from shed visit pier, buoy after 2');
  await expect.poll(() => textOf('.verdict')).toBe('done at step 9 · optimal');
  await inView('[aria-label="Write journey into the file"]').click();
  await expect.poll(source).toContain('journey shed -> dock at 5');
  await workbench.runCommand('View: Focus First Editor Group');
  for (const key of ['Control+z', 'Control+z']) await workbench.press(key);
  await expect.poll(source).not.toContain('from shed');
});

test('the panel survives a server restart, hiding and a reload', async () => {
  await workbench.runCommand('View: Focus First Editor Group');
  await workbench.runCommand('TVG: Restart Server');
  await workbench.replace('0', '3', 'pier -- buoy');
  await expect.poll(() => textOf('.verdict')).toBe('8 steps · optimal');
  await inView('.map-pane')
    .first()
    .click({ position: { x: 20, y: 20 } });
  for (const key of ['Home', 'ArrowRight', 'ArrowRight', '-']) await workbench.press(key);
  await expect.poll(() => textOf('.moment')).toBe('step 2');

  await workbench.runCommand('File: New Untitled Text File');
  await workbench.page.locator('.tab', { hasText: 'Journey: round.tvg' }).click();
  expect(await textOf('.moment')).toBe('step 2');
  const buoy = await placeOf('buoy');

  await workbench.reload();
  await expect.poll(() => textOf('.verdict')).toBe('8 steps · optimal');
  await expect.poll(() => textOf('.moment')).toBe('step 2');
  await expect.poll(() => placeOf('buoy')).toBe(buoy);
});

test('it follows the editor to a file without a query, as a preview', async () => {
  await workbench.runCommand('View: Focus First Editor Group');
  await workbench.openFile('other.tvg');
  await expect.poll(() => textOf('.verdict')).toBe('Live preview');
  await expect.poll(() => inView('text.name').allTextContents()).toEqual(['up', 'down']);
});

test("a vertex's hover shows its reach, and Measure saves a table", async () => {
  const { page, folder } = workbench;
  await workbench.hover('down');
  await page.locator('.monaco-hover:visible a', { hasText: 'Who reaches it' }).click();
  await expect.poll(() => textOf('.verdict')).toBe('1 of 1 other can reach down');
  await workbench.runCommand('TVG: Measure');
  await inView('[aria-label="Save as CSV"]').click();
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toMatch(/other-measures\.csv$/);
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const file = path.join(folder, 'other-measures.csv');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toContain('down,1,1,2,0.5');
});

test('a search that ends leaves the view on the query that was chosen meanwhile', async () => {
  await workbench.runCommand('View: Focus First Editor Group');
  await workbench.openFile('slow.tvg');
  const picker = inView('.picker').first();
  await expect.poll(() => picker.inputValue()).toBe('solve cover from v0');
  await inView('.summary .action').first().click();
  await expect.poll(() => textOf('.summary .action')).toBe('Stop');
  await picker.selectOption('solve foremost from v0 to v1');
  await workbench.lens(/Keep going/i);
  await workbench.page.waitForTimeout(500);
  expect(await picker.inputValue()).toBe('solve foremost from v0 to v1');
});

test('Plan from here shows the new query, though a maximised view had hidden the editor', async () => {
  await workbench.runCommand('View: Focus First Editor Group');
  await workbench.openFile('long.tvg');
  await workbench.runCommand('View: Toggle Word Wrap');
  await workbench.runCommand('TVG: Show Journey');
  await expect.poll(() => textOf('.verdict')).toBe('3 steps · optimal');
  await workbench.page.locator('.tab', { hasText: 'Journey: long.tvg' }).click();
  await workbench.runCommand('View: Toggle Maximize Editor Group');
  await inView('.map-pane')
    .first()
    .click({ position: { x: 20, y: 20 } });
  for (const key of ['Home', 'ArrowRight']) await workbench.press(key);
  await inView('[aria-label="Plan from here"]').click();
  await expect.poll(() => textOf('.verdict')).toBe('done at step 3 · optimal');
  await expect.poll(source).toContain('solve cover from b');
});
