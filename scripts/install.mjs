// Installs the locked dependencies when node_modules is missing or out of date. It must import none of them.
import fs from 'node:fs';
import path from 'node:path';
import { main, npm, root } from './lib/process.mjs';

const modules = path.join(root, 'node_modules');
const packagesIn = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {});

function isStale() {
  const installed = packagesIn(path.join(modules, '.package-lock.json'));
  return Object.entries(packagesIn(path.join(root, 'package-lock.json'))).some(
    ([place, { version, optional }]) => place !== '' && !optional && installed[place]?.version !== version,
  );
}

await main(() => {
  if (parseInt(process.versions.node) < 20) throw new Error(`Node 20 or later is needed, not ${process.version}.`);
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (fs.lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink() || !isStale()) return;
  console.error('Installing dependencies');
  // No dependency needs its install script, and this package's own would come back here. The other flags undo what
  // an outer `npm install --global` or `--omit=dev` leaves in the environment.
  const flags = [
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--location=project',
    '--no-audit',
    '--no-fund',
  ];
  npm(['ci', ...flags], { stdio: ['ignore', process.stderr, process.stderr] });
});
