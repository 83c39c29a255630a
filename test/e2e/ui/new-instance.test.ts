import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench, type Workbench } from '../support';

let workbench: Workbench;
beforeAll(async () => void (workbench = await openWorkbench({ files: {} })));
afterAll(() => workbench?.close());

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
  await workbench.lens(/Solve|optimal/);
});
