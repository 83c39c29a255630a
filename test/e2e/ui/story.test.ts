import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ENDLESS } from '../../lsp/files';
import { openWorkbench, type Workbench } from '../support';

const files = {
  'harbour.tvg': readFileSync('samples/harbour.tvg', 'utf8'),
  'bridge.tvg': 'class P period 2\nmill -- ford\nford -- farm pattern 01\nfarm -- barn\n',
  'names.tvg': 'start "<b>x</b>"\n"<b>x</b>" -- "*y* $(bug) `z`"\n',
  'large.tvg': `solve cover from v0\n${ENDLESS.replace(/solve.*/, '')}`,
};

let workbench: Workbench;
beforeAll(async () => {
  const settings = { 'tvg.liveSolving.enabled': false, 'tvg.solver.timeLimit': 600 };
  workbench = await openWorkbench({ files, settings, restricted: true });
});
afterAll(() => workbench?.close());

test('in Restricted Mode, a pattern that breaks the class gets a squiggle that names the steps', async () => {
  await workbench.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await workbench.openFile('harbour.tvg');
  await workbench.lens('5 vertices · 5 edges');
  await workbench.replace('0110', '01100');
  await workbench.squiggle();
  expect(await workbench.hover('01100')).toMatch(/step \d+.*step \d+.*period-mismatch/s);
  await workbench.replace('01100', '0110');
  await workbench.noSquiggle();
});

test('a dead bridge names the vertices that it cuts off', async () => {
  await workbench.openFile('bridge.tvg');
  await workbench.replace('01', '00');
  await workbench.squiggle();
  expect(await workbench.hover('00')).toMatch(/(farm and barn|mill and ford).*periodic-disconnected/s);
});

test('names that look like markup are shown as they are', async () => {
  await workbench.openFile('names.tvg');
  await workbench.lens('Solve coverage');
  expect(await workbench.hover('bug')).toContain('"<b>x</b>" → "*y* $(bug) `z`"');
});

test('a long run streams into its lens, and Stop keeps the best', async () => {
  await workbench.openFile('large.tvg');
  await workbench.clickLens(/^\s*Solve$/);
  await workbench.lens(/\d+ steps · at most \d+ % above optimal/);
  await workbench.page.locator('.editor-actions [aria-label^="Stop Solving"]').waitFor();
  await workbench.clickLens(/^\s*Stop$/);
  await workbench.lens('Keep going');
});

test('Solve turns the lens into the answer and opens the journey, and hovers give the costs', async () => {
  await workbench.openFile('harbour.tvg');
  await workbench.clickLens(/^\s*Solve$/);
  await workbench.lens('10 steps · optimal');
  await workbench.webview().locator('.verdict', { hasText: '10 steps · optimal' }).first().waitFor();
  await workbench
    .webview()
    .locator('.moment', { hasText: /step [1-9]/ })
    .first()
    .waitFor();

  expect(await workbench.hover('shed', 'dock -- shed')).toMatch(/Foremost: arrives at step 2.*1 hop.*visited at step/s);
  expect(await workbench.hover('--', 'dock -- shed')).toMatch(/·█···█.*Worst wait: 3 steps.*crossed to/s);
  expect(await workbench.hover('cover', 'solve cover expect')).toMatch(/10 steps · optimal.*Waiting.*Algorithm/s);
});
