// node scripts/run.mjs scripts/screenshots.ts remakes the pictures in docs/images from the real workbench.
// With --all it also leaves the high-contrast themes and a narrow panel in test-results/, to look at.
import path from 'node:path';
import { withWorkbench } from '../test/e2e/support';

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

await withWorkbench({ settings, browser: { viewport: { width: 1400, height: 880 } } }, async (workbench) => {
  const { page } = workbench;
  const inView = (selector: string) => workbench.webview().locator(selector).first();
  const shoot = async (theme: Parameters<typeof workbench.setTheme>[0], file: string) => {
    await workbench.setTheme(theme);
    await inView(`body.vscode-${theme}`).waitFor();
    await page.mouse.move(20, 500);
    await page.waitForTimeout(1500);
    console.log(await workbench.screenshot(file));
  };

  await workbench.openFile('patrol.tvg');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.lens(/optimal/, 3);
  await workbench.clickLens(/^Show$/, 1);
  await inView('.map[aria-busy=false]').waitFor();
  await inView('.map-pane').click({ position: { x: 20, y: 20 } });
  await workbench.press('Home');
  for (let step = 0; step < 5; step++) await workbench.press('ArrowRight');
  await workbench.clickAfter('solve', 'solve cover from hall, hall');
  await shoot('dark', path.resolve('docs/images/workbench-dark.png'));
  await shoot('light', path.resolve('docs/images/workbench-light.png'));
  if (!process.argv.includes('--all')) return;

  await shoot('high-contrast', 'workbench-high-contrast');
  await page.setViewportSize({ width: 850, height: 820 });
  await shoot('high-contrast-light', 'workbench-narrow');
});
