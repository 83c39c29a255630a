import { existsSync } from 'node:fs';
import { build } from 'esbuild';

const common = { bundle: true, minify: !process.argv.includes('--debug'), logLevel: 'warning', outdir: 'dist' };
const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

await Promise.all([
  build({
    ...common,
    entryPoints: present({
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/runner/worker.ts',
      cli: 'server/src/cli/main.ts',
    }),
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: present({ webview: 'client/webview/main.ts' }),
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
  }),
]);
