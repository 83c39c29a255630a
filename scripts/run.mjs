// node scripts/run.mjs FILE.ts [ARGS...] runs a TypeScript file, which may import the source and the test support.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './lib/bundle.mjs';

const [source] = process.argv.splice(2, 1);
if (!source) {
  console.error('usage: node scripts/run.mjs FILE.ts [ARGS...]');
  process.exit(2);
}
process.setSourceMapsEnabled(true);
await import(pathToFileURL(bundle(path.resolve(source), 'run')));
