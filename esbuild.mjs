import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './scripts/lib/notices.mjs';
import { onDemandPackages } from './scripts/lib/on-demand.mjs';

const debug = process.argv.includes('--debug');
const common = {
  bundle: true,
  minify: !debug,
  sourcemap: debug && 'inline',
  logLevel: 'warning',
  outdir: 'dist',
  metafile: true,
  write: false,
};
// `import()` becomes a late `require`, which spares Node the start of its ES module loader.
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  supported: { 'dynamic-import': false },
};
const forBrowser = {
  ...common,
  platform: 'browser',
  target: 'es2022',
  format: 'iife',
  alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync', highs: './node_modules/highs/build/highs.js' },
};
/** HiGHS asks for Node's modules only where it finds Node. Anything else that does so fails the build. */
const highsWithoutNode = {
  name: 'HiGHS without Node',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^node:/ }, ({ importer }) =>
      importer.endsWith('highs.js') ? { external: true } : null,
    ),
};
const CLI_HEADER = `#!/usr/bin/env node
"use strict";if(parseInt(process.versions.node)<20){console.error("tvg: Node 20 or later is needed, not "+process.version+".");process.exit(2)}
`;
const onDemand = onDemandPackages();

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      extension: 'client/src/node/extension.ts',
      server: 'server/src/lsp/node/main.ts',
      worker: 'server/src/runner/worker.ts',
      'task-worker': 'server/src/lsp/node/task-worker.ts',
      'import-worker': 'client/src/node/import-worker.ts',
      cli: 'server/src/cli/main.ts',
      library: 'server/src/library/index.ts',
      'library-worker': 'server/src/library/worker.ts',
    },
    external: ['vscode'],
    plugins: [onDemand.plugin],
  }),
  build({
    ...forBrowser,
    entryPoints: {
      webview: 'client/webview/main.ts',
      import: 'client/import/page/main.ts',
      markdown: 'client/markdown/main.ts',
      'markdown-loader': 'client/markdown/loader.ts',
      'web/worker': 'server/src/lsp/web/worker.ts',
      'web/import-worker': 'client/web/import-worker.ts',
    },
    plugins: [highsWithoutNode],
  }),
  build({
    ...forBrowser,
    entryPoints: { 'web/extension': 'client/web/extension.ts' },
    format: 'cjs',
    external: ['vscode'],
  }),
]);
results.push(await onDemand.bundleThem(forNode));

for (const output of results.flatMap((result) => result.outputFiles)) {
  if (path.basename(output.path) === 'cli.js') write(output.path, CLI_HEADER + output.text, 0o755);
  else if (output.path === path.resolve('dist/web/worker.js')) write(output.path, withOwnHash(output.text));
  else write(output.path, output.contents);
}
write('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(results.map((result) => result.metafile)));

/** Kept bounds are believed only by the build that found them, and a worker cannot read its own script. */
function withOwnHash(script) {
  return `"use strict";const TVG_BUILD="${createHash('sha256').update(script).digest('hex')}";${script}`;
}

/** By renaming, so that a running editor or test never loads half a file. */
function write(file, content, mode = 0o644) {
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, content, { mode });
  renameSync(`${file}.${process.pid}`, file);
}
