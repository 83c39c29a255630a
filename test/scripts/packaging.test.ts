import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { node, npm, run } from '../../scripts/lib/process.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-'));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

test('installed elsewhere from npm pack, tvg solves', () => {
  const elsewhere = { cwd: folder, stdio: 'pipe' };
  const archive = npm(['pack', '--silent', '--pack-destination', folder], { stdio: 'pipe' }).trim();
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  npm(['install', '--offline', '--no-audit', '--no-fund', `./${archive}`], elsewhere);

  const tvg = path.join(folder, 'node_modules/.bin', process.platform === 'win32' ? 'tvg.cmd' : 'tvg');
  const input = 'a -- b at 3\nb -- c pattern 001\nsolve cover from a\n';
  const { results } = JSON.parse(run(tvg, ['solve', '-', '--json'], { ...elsewhere, input }));
  expect(results).toMatchObject([{ status: 'optimal', value: 6 }]);
});

test('the .vsix holds every file that the manifest names, and the licences, but no source', () => {
  const vsix = path.join(folder, 'tvg.vsix');
  node(['scripts/package.mjs', vsix], { stdio: 'pipe' });
  const entries = unzipSync(fs.readFileSync(vsix));
  const read = (file: string) => Buffer.from(entries[`extension/${file}`]).toString();

  const named = [...read('package.json').matchAll(/"(?:\.\/)?((?:dist|syntaxes|client)\/[^"]+\.\w+)"/g)];
  const needed = [...named.map((match) => match[1]), 'dist/server.js', 'dist/worker.js', 'samples/harbour.tvg'];
  expect(needed).toContain('syntaxes/tvg.tmLanguage.json');
  expect(needed.filter((file) => !entries[`extension/${file}`])).toEqual([]);
  expect(read('dist/THIRD-PARTY-NOTICES.txt')).toMatch(/^chevrotain .*\n\n\s*Apache License/m);
  expect(Object.keys(entries).filter((file) => /\.ts$|node_modules/.test(file))).toEqual([]);
});

test('the lock file names no registry', () => {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  expect(Object.keys(packages).filter((place) => packages[place].resolved)).toEqual([]);
});
