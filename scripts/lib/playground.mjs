import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';
import { root } from './process.mjs';

export const PLAYGROUND = path.join(root, '.build/playground');

/** The playground runs the extension's own pages and workers. */
const COPIED = [
  ...['webview.js', 'webview.css', 'import.js', 'import.css'].map((name) => `dist/${name}`),
  'dist/web/worker.js',
  'dist/web/import-worker.js',
  'dist/packages/highs.wasm',
  'client/playground/index.html',
  'client/media/icon.svg',
  'LICENSE',
];
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.ttf': 'font/ttf',
};

const withoutOtherLanguages = {
  name: 'without the languages of Monaco',
  setup: (bundler) => bundler.onLoad({ filter: /monaco-editor.esm.vs.languages[\\/]/ }, () => ({ contents: '' })),
};

/** Makes the folder of static files, from a built dist/. */
export async function buildPlayground(folder = PLAYGROUND) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(path.join(root, 'samples'), path.join(folder, 'samples'), { recursive: true });
  for (const file of COPIED) fs.copyFileSync(path.join(root, file), path.join(folder, path.basename(file)));
  const samples = filesUnder(path.join(root, 'samples'));
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { main: 'client/playground/main.ts', 'editor-worker': 'monaco-editor/editor/editor.worker' },
    outdir: folder,
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    loader: { '.ttf': 'file' },
    define: { TVG_SAMPLES: JSON.stringify(samples.sort((a, b) => a.includes('/') - b.includes('/'))) },
    plugins: [withoutOtherLanguages],
    metafile: true,
    logLevel: 'warning',
  });
  const notices = [fs.readFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt')), thirdPartyNotices([metafile])];
  fs.writeFileSync(path.join(folder, 'THIRD-PARTY-NOTICES.txt'), notices.join('\n'));
}

/**
 * Serves the folder's present files on 127.0.0.1 as a static host does: compressed, and with no special headers.
 * @param {{ folder?: string, port?: number, base?: string, onServe?: (file: string, bytes: number) => void }} options
 */
export async function servePlayground({ folder = PLAYGROUND, port = 0, base = '/', onServe } = {}) {
  const read = (file) => ({ file, plain: fs.readFileSync(path.join(folder, file)) });
  const files = new Map(filesUnder(folder).map((file) => [base + file, read(file)]));
  files.set(base, files.get(`${base}index.html`));
  const server = http.createServer(({ url, headers }, response) => {
    const found = files.get(url.split('?')[0]);
    if (!found) return response.writeHead(404).end();
    const isPacked = /\bgzip\b/.test(headers['accept-encoding'] ?? '');
    const body = isPacked ? (found.packed ??= gzipSync(found.plain)) : found.plain;
    // A browser must never mix the files of two builds, nor fetch the workers' script for each thread.
    const etag = `"${started}"`;
    if (headers['if-none-match'] === etag) return response.writeHead(304).end();
    onServe?.(found.file, body.length);
    const type = TYPES[path.extname(found.file)] ?? 'text/plain; charset=utf-8';
    response.writeHead(200, { 'content-type': type, etag, ...(isPacked && { 'content-encoding': 'gzip' }) }).end(body);
  });
  const started = Date.now();
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close().closeAllConnections() };
}

function filesUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile())
    .map((file) => file.replaceAll(path.sep, '/'))
    .sort();
}
