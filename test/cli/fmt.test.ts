import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test } from 'vitest';
import { tvg } from '../support/cli';

const [ROUGH, NEAT] = ['café--Zürich  # 5 €\r\nSOLVE cover', 'café -- Zürich # 5 €\r\nsolve cover\r\n'];

function filesWith(...contents: (string | Uint8Array)[]) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-fmt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return contents.map((content, index) => {
    const file = path.join(folder, `${index}.tvg`);
    writeFileSync(file, content);
    return file;
  });
}

test('--check names the files that would change, and only those are then rewritten', () => {
  const [rough, neat] = filesWith(ROUGH, NEAT);
  const { ino, mtimeMs } = statSync(neat);
  expect(tvg(['fmt', '--check', rough, neat])).toEqual({ status: 1, stdout: `${rough}: not formatted\n`, stderr: '' });
  expect(readFileSync(rough, 'utf8')).toBe(ROUGH);
  expect(tvg(['fmt', rough, neat])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(rough, 'utf8')).toBe(NEAT);
  expect(statSync(neat)).toMatchObject({ ino, mtimeMs });
  expect(readdirSync(path.dirname(neat))).toHaveLength(2);
  expect(tvg(['fmt', '--check', rough, neat]).status).toBe(0);
});

test('- goes to standard output, whether or not it changes', () => {
  for (const text of [ROUGH, NEAT]) expect(tvg(['fmt', '-'], text)).toMatchObject({ status: 0, stdout: NEAT });
});

test('a file keeps its encoding and its byte-order mark', () => {
  const encoders = [
    ...['utf8', 'utf16le', 'utf16be'].map((name) => (text: string) => iconv.encode(text, name, { addBOM: true })),
    (text: string) => iconv.encode(text, 'windows-1252'),
  ];
  const files = filesWith(...encoders.map((encode) => encode(ROUGH)));
  expect(tvg(['fmt', ...files]).status).toBe(0);
  expect(files.map((file) => readFileSync(file))).toEqual(encoders.map((encode) => encode(NEAT)));
});

test('a file that cannot be formatted stays as it was, and the next has its turn', () => {
  const contents = [Buffer.from('a--b # \x81\n', 'latin1'), Buffer.from(`a--b\n#${'x'.repeat(5_100_000)}\n`)];
  const files = filesWith(...contents, ROUGH);
  const { status, stderr } = tvg(['fmt', `${files[0]}.missing`, ...files]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/cannot read.*\n.*Save it as UTF-8.*\n.*the limit/);
  contents.forEach((content, index) => expect(readFileSync(files[index]).equals(content)).toBe(true));
  expect(readFileSync(files[2], 'utf8')).toBe(NEAT);
});
