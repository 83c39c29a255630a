// npm run test:e2e [-- NAME...] runs the tests under test/e2e whose path contains a NAME, such as "api/" or "first-use".
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { main, node, root } from '../../scripts/lib/process.mjs';
import { ensureWorkbench } from '../../scripts/lib/workbench-install.mjs';
import { runApiSuite } from './support/api-suite';
import { packageExtension } from './support/session';

const names = process.argv.slice(2);

function chosen(kind: string) {
  const folder = path.join(root, 'test/e2e', kind);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => names.length === 0 || names.some((name) => `test/e2e/${kind}/${file}`.includes(name)))
    .map((file) => path.join(folder, file));
}

const [api, ui] = ['api', 'ui'].map(chosen);
const pages = ['view', 'playground'].flatMap(chosen);
if (api.length + ui.length + pages.length === 0) {
  console.error(`No test under test/e2e matches: ${names.join(', ')}`);
  process.exit(2);
}

if (ui.length > 0) {
  ensureWorkbench();
  process.env.TVG_VSIX = packageExtension();
} else {
  node(['esbuild.mjs']);
}
if (api.length > 0) await main(() => runApiSuite(api));
if (ui.length + pages.length > 0) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/e2e/vitest.config.mjs'];
  await main(() => node([...vitest, ...pages, ...ui]));
}
