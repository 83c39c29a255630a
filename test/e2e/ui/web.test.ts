import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hardInstance } from '../../support/hard-instance';
import { openWorkbench, type Workbench } from '../support';

const UNPROVED = /\d+ steps · at most [\d.]+ % above optimal/;

let workbench: Workbench;
beforeAll(async () => {
  const files = {
    'grid.tvg': `# A grid\nsolve cover from v0\n${hardInstance(15).replace(/solve.*\n/, '')}class P period 1\n`,
    'closed.tvg': 'a -- b at 3\nsolve cover from a expect 4\n',
    'meetings.csv': readFileSync('samples/meetings.csv'),
  };
  const settings = {
    'remote.extensionKind': { 'tvg.tvg': ['web'] },
    'tvg.liveSolving.enabled': false,
    'tvg.solver.timeLimit': 600,
  };
  workbench = await openWorkbench({ files, settings });
});
afterAll(() => workbench?.close());
beforeEach(({ onTestFailed, task }) =>
  onTestFailed(async () => void (await workbench.screenshot(`failure-${task.id}`))),
);

const verdict = (text: string | RegExp) => workbench.webview().locator('.verdict', { hasText: text }).first();
const saved = (name: string) => {
  const file = path.join(workbench.folder, name);
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
};

test('in the web extension host, a search stops and goes on, and the browser keeps its answer', async () => {
  await workbench.openFile('grid.tvg');
  for (const title of [/^\s*Solve$/, 'Keep going']) {
    await workbench.clickLens(title);
    await workbench.lens('Stop');
    await workbench.lens(/\d+ steps/);
    await workbench.clickLens('Stop');
  }
  await workbench.lens('Keep going');
  const [found] = UNPROVED.exec(await (await workbench.lens(UNPROVED)).innerText())!;
  await workbench.reload();
  await workbench.clickLens(found);
  await verdict(found).waitFor();
  await workbench.page.locator('.statusbar a[aria-label*="Errors: "]').waitFor();
  await workbench.screenshot('web-extension');
  // The server under Node would have written there.
  expect(existsSync(workbench.answers)).toBe(false);
});

test('the view exports a page', async () => {
  await workbench.webview().locator('[aria-label=Export]').click();
  await workbench.pick('Page as HTML');
  await expect.poll(() => workbench.page.locator('.quick-input-box input').inputValue()).toContain('grid-page.html');
  await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect.poll(() => saved('grid-page.html').includes('tvg-state')).toBe(true);
});

test('a table is imported, and measured on a thread', async () => {
  await workbench.runCommand('View: Close All Editors');
  await workbench.page.locator('.explorer-item', { hasText: 'meetings.csv' }).click({ button: 'right' });
  await workbench.page.getByRole('menuitem', { name: 'Import as TVG' }).click({ delay: 200 });
  await workbench
    .webview()
    .getByRole('button', { name: /^Import/ })
    .click();
  await expect.poll(() => saved('meetings.tvg')).toMatch(/^# tvg import meetings\.csv/);
  await workbench.lens('Import again');
  await workbench.runCommand('TVG: Measure');
  await workbench.webview().locator('.measure-table .rows [role=row]').first().waitFor();
});

test('the Testing view runs a file that is not open', async () => {
  await workbench.runCommand('Testing: Focus on Test Explorer View');
  await workbench.page.locator('.test-explorer', { hasText: 'closed.tvg' }).waitFor();
  await workbench.runCommand('Test: Run All Tests');
  await workbench.page.locator('.test-explorer [aria-label*="closed.tvg (Passed)"]').waitFor();
});

test("the extension's page shows the README's pictures", async () => {
  await workbench.runCommand('Extensions: Show Enabled Extensions');
  await workbench.page.locator('.extension-list-item', { hasText: 'Time-Varying' }).first().click();
  const picture = workbench.webview().locator('img').first();
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(500);
});
