// node scripts/run.mjs scripts/render-icon.ts redraws the PNG that VS Code requires from its SVG source.
import { pathToFileURL } from 'node:url';
import { openPage } from '../test/e2e/support';

const { page, close } = await openPage({ viewport: { width: 256, height: 256 } });
await page.goto(pathToFileURL('client/media/icon.svg').href);
await page.screenshot({ path: 'client/media/icon.png', omitBackground: true });
await close();
