import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tvg } from '../support/cli';

test('the first line of a file remakes it, and a bad call leaves the file alone', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-generate-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'spider.tvg');
  expect(tvg(['generate', 'spider', '--min-length', '1', '--delta', '3', '-o', file])).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(tvg(['generate', 'spider', '--arms', '-3', '-o', file])).toMatchObject({
    status: 2,
    stderr: 'tvg: --arms must be a whole number from 1 to 1,000,000, not "-3".\n',
  });
  const text = readFileSync(file, 'utf8');
  expect(text).toMatch(/^# tvg generate spider .*--min-length 1 --dynamics B --delta 3 /);
  expect(tvg(text.split('\n')[0].split(' ').slice(2)).stdout).toBe(text);
});

test('an unknown kind is a wrong call, and the help shows kinds, defaults and limits', () => {
  expect(tvg(['generate', 'ring'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The kinds are path,'),
  });
  expect(tvg(['generate'])).toMatchObject({ status: 2, stderr: expect.stringContaining('theorem-6') });
  expect(tvg(['generate', 'grid', '--help']).stdout).toMatch(/--rows <N> .*default 4\s+\(a whole number from 1 to/);
});
