import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './scripts/lib/notices.mjs';
import { onDemandPackages } from './scripts/lib/on-demand.mjs';
import { withoutSearch } from './scripts/lib/without-search.mjs';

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
const CLI_HEADER = `#!/usr/bin/env node
"use strict";if(parseInt(process.versions.node)<20){console.error("tvg: Node 20 or later is needed, not "+process.version+".");process.exit(2)}
`;
const onDemand = onDemandPackages();

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      'instance-worker': 'server/src/lsp/instance-worker.ts',
      'measure-worker': 'server/src/lsp/measure-worker.ts',
      'import-worker': 'client/src/import/thread.ts',
      cli: 'server/src/cli/main.ts',
      library: 'server/src/library/index.ts',
      'library-worker': 'server/src/library/worker.ts',
    },
    external: ['vscode'],
    plugins: [onDemand.plugin, withoutSearch],
  }),
  build({ ...forNode, entryPoints: { worker: 'server/src/runner/worker.ts' }, plugins: [onDemand.plugin] }),
  build({
    ...common,
    entryPoints: {
      webview: 'client/webview/main.ts',
      import: 'client/import/page/main.ts',
      markdown: 'client/markdown/main.ts',
      'markdown-loader': 'client/markdown/loader.ts',
    },
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
  }),
]);
results.push(await onDemand.bundleThem(forNode));

for (const output of results.flatMap((result) => result.outputFiles)) {
  if (path.basename(output.path) === 'cli.js') write(output.path, CLI_HEADER + output.text, 0o755);
  else write(output.path, output.contents);
}
write('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(results.map((result) => result.metafile)));

/** By renaming, so that a running editor or test never loads half a file. */
function write(file, content, mode = 0o644) {
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, content, { mode });
  renameSync(`${file}.${process.pid}`, file);
}
