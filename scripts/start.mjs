// npm start [-- --browser] opens samples/ with the extension loaded.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import { findDesktopCode } from './lib/desktop.mjs';
import { main, node, root, run, showInBrowser } from './lib/process.mjs';
import { serveWorkbench, workbenchUrl } from './lib/workbench.mjs';

const samples = path.join(root, 'samples');
const firstSample = path.join(samples, 'harbour.tvg');

await main(async () => {
  const code = process.argv.includes('--browser') ? undefined : findDesktopCode();
  if (code) onDesktop(code);
  else await inBrowser();
});

function onDesktop(code) {
  node(['esbuild.mjs']);
  run(code, ['--new-window', `--extensionDevelopmentPath=${path.resolve(root)}`, samples, firstSample]);
}

async function inBrowser() {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-'));
  process.on('exit', () => fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  const vsix = path.join(profile, 'tvg.vsix');
  console.log('Building the extension');
  node(['scripts/package.mjs', vsix], { stdio: 'pipe' });

  // The workbench has a terminal, so other users of this computer must be kept out.
  const password = randomBytes(12).toString('base64url');
  // The workbench's own data folder is the profile, which goes when it ends.
  const env = { TVG_ANSWERS_DIR: process.env.TVG_ANSWERS_DIR || envPaths('tvg', { suffix: '' }).data };
  const { host, exited, stop } = await serveWorkbench({ profile, vsix, password, env });
  const url = workbenchUrl(host, samples, { openFile: firstSample });
  console.log(`\nOpen      ${url}\nPassword  ${password}\n\nPress Ctrl+C to stop.`);
  showInBrowser(url);
  await exited;
  await stop();
  throw new Error('The workbench ended unexpectedly.');
}
