// node scripts/run.mjs scripts/screenshots.ts remakes the pictures in docs/images from the real workbench.
// With --all it also leaves the high-contrast themes and a narrow panel in test-results/, to look at.
import path from 'node:path';
import { withWorkbench } from '../test/e2e/support';

const settings = {
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.wordWrap': 'on',
  'window.commandCenter': false,
  'window.title': 'TVG',
  'workbench.layoutControl.enabled': false,
  'workbench.statusBar.visible': false,
};

await withWorkbench({ settings, browser: { viewport: { width: 1400, height: 820 } } }, async (workbench) => {
  const { page } = workbench;
  const inView = (selector: string) => workbench.webview().locator(selector).first();
  const shoot = async (theme: Parameters<typeof workbench.setTheme>[0], file: string) => {
    await workbench.setTheme(theme);
    await inView(`body.vscode-${theme}`).waitFor();
    await page.mouse.move(20, 500);
    await page.waitForTimeout(1500);
    console.log(await workbench.screenshot(file));
  };

  await workbench.openFile('harbour.tvg');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.clickLens(/^\s*Solve$/);
  await inView('.map[aria-busy=false]').waitFor();
  await inView('.map-pane').click({ position: { x: 20, y: 20 } });
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft'])
    await workbench.press(key);
  await workbench.runCommand('Notifications: Clear All Notifications');
  await workbench.clickAfter('solve', 'solve cover expect');
  await workbench.lens(/optimal/);
  await shoot('dark', path.resolve('docs/images/workbench-dark.png'));
  await shoot('light', path.resolve('docs/images/workbench-light.png'));
  if (!process.argv.includes('--all')) return;

  await shoot('high-contrast', 'workbench-high-contrast');
  await page.setViewportSize({ width: 850, height: 820 });
  await shoot('high-contrast-light', 'workbench-narrow');
});
