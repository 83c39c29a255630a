// node scripts/run.mjs scripts/screenshots.ts remakes the pictures in docs/images from the real workbench.
// With --metro FILE.tvg, an imported feed, it remakes the picture of a tour instead.
// With --all it also leaves other themes and a narrow panel in test-results/, to look at.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { withWorkbench, type Workbench } from '../test/e2e/support';

const { values: given } = parseArgs({ options: { all: { type: 'boolean' }, metro: { type: 'string' } } });

const settings = {
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.occurrencesHighlight': 'off',
  'editor.selectionHighlight': false,
  'editor.wordWrap': 'on',
  'window.commandCenter': false,
  'window.title': 'TVG',
  'workbench.layoutControl.enabled': false,
  'workbench.statusBar.visible': false,
};

const browser = { viewport: { width: 1400, height: 880 } };

if (given.metro) {
  const files = { 'metro.tvg': fs.readFileSync(given.metro, 'utf8') };
  const more = { 'tvg.solver.timeLimit': 60, 'workbench.editor.doubleClickTabToToggleEditorGroupSizes': 'maximize' };
  await withWorkbench({ settings: { ...settings, ...more }, browser, files }, shootTour);
} else {
  await withWorkbench({ settings, browser }, shootPatrol);
  await withWorkbench({ settings, browser }, shootPlant);
}

async function shoot(workbench: Workbench, theme: Parameters<Workbench['setTheme']>[0], file: string) {
  await workbench.setTheme(theme);
  await workbench.webview().locator(`body.vscode-${theme}`).waitFor();
  await workbench.page.mouse.move(20, 500);
  await workbench.page.waitForTimeout(1500);
  console.log(await workbench.screenshot(file));
}

async function focusMap(workbench: Workbench) {
  const inView = (selector: string) => workbench.webview().locator(selector).first();
  await inView('.map[aria-busy=false]').waitFor();
  await inView('.map-pane').click({ position: { x: 20, y: 20 } });
}

async function shootPatrol(workbench: Workbench) {
  await workbench.openFile('patrol.tvg');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.lens(/optimal/, 3);
  await workbench.clickLens(/^Show$/, 1);
  await focusMap(workbench);
  await workbench.press('Home');
  for (let step = 0; step < 5; step++) await workbench.press('ArrowRight');
  await workbench.clickAfter('solve', 'solve cover from hall, hall');
  await shoot(workbench, 'dark', path.resolve('docs/images/workbench-dark.png'));
  await shoot(workbench, 'light', path.resolve('docs/images/workbench-light.png'));
  if (!given.all) return;

  await shoot(workbench, 'high-contrast', 'workbench-high-contrast');
  await workbench.page.setViewportSize({ width: 850, height: 820 });
  await shoot(workbench, 'high-contrast-light', 'workbench-narrow');
}

async function shootPlant(workbench: Workbench) {
  await workbench.openFile('plant.tvg');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.lens(/Solve all/);
  await workbench.runCommand('TVG: Solve Query');
  await workbench.webview().locator('.verdict', { hasText: '· optimal' }).waitFor();
  await focusMap(workbench);
  await workbench.press('Home');
  for (let step = 0; step < 25; step++) await workbench.press('Shift+ArrowRight');
  await shoot(workbench, 'light', path.resolve('docs/images/plant.png'));
}

async function shootTour(workbench: Workbench) {
  await workbench.openFile('metro.tvg');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.clickLens(/Solve/);
  await workbench.webview().locator('.verdict', { hasText: '· optimal' }).waitFor();
  await workbench.page.locator('.tab').last().dblclick();
  await focusMap(workbench);
  await workbench.press('End');
  await shoot(workbench, 'dark', path.resolve('docs/images/metro-tour.png'));
  if (given.all) await shoot(workbench, 'light', 'metro-tour-light');
}
