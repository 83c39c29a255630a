import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { node } from '../../scripts/lib/process.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-'));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

let entries: Record<string, Uint8Array>;
beforeAll(() => {
  const vsix = path.join(folder, 'tvg.vsix');
  node(['scripts/package.mjs', vsix], { stdio: 'pipe' });
  entries = unzipSync(fs.readFileSync(vsix));
}, 120_000);

test('the .vsix holds every file that the manifest names, and the licences, but no source', () => {
  const read = (file: string) => Buffer.from(entries[`extension/${file}`]).toString();

  const named = [...read('package.json').matchAll(/"(?:\.\/)?((?:dist|syntaxes|client)\/[^"]+\.\w+)"/g)];
  const needed = [...named.map((match) => match[1]), 'dist/server.js', 'dist/worker.js', 'samples/harbour.tvg'];
  expect(needed).toContain('syntaxes/tvg.tmLanguage.json');
  expect(needed.filter((file) => !entries[`extension/${file}`])).toEqual([]);
  expect(read('dist/THIRD-PARTY-NOTICES.txt')).toMatch(/^chevrotain .*\n\n\s*Apache License/m);
  expect(Object.keys(entries).filter((file) => /\.ts$|node_modules/.test(file))).toEqual([]);
});

test('unpacked elsewhere, the .vsix loads each package that its programs ask for, and HiGHS solves', () => {
  const wanted = new Set<string>();
  for (const [name, bytes] of Object.entries(entries).filter(([name]) => name.startsWith('extension/dist/'))) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), bytes);
    for (const [file] of Buffer.from(bytes)
      .toString('latin1')
      .matchAll(/\.\/packages\/[\w-]+\.js/g))
      wanted.add(file);
  }
  expect([...wanted].join(' ')).toMatch(/(?=.*highs)(?=.*hyparquet)(?=.*saxes)/);
  const program = `${JSON.stringify([...wanted])}.forEach((file) => require(file));
    require('./packages/highs.js')().then((highs) =>
      console.log(highs.solve('Maximize\\n obj: 2 x\\nSubject To\\n c: x <= 3\\nEnd').ObjectiveValue));`;
  expect(node(['--eval', program], { cwd: path.join(folder, 'extension/dist'), stdio: 'pipe' }).trim()).toBe('6');
});

test('the lock file names no registry', () => {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  expect(Object.keys(packages).filter((place) => packages[place].resolved)).toEqual([]);
});
