/** The language server over JSON-RPC, as an editor sees it. An argument names a .tvg file to time edits on as well, or is `typing` for those rows alone. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { EDIT_DEBOUNCE_MS } from '../../server/src/lsp/context';
import { untilLenses } from '../lsp/files';
import { textOf } from '../support/instance';
import { startServer, type ServerOptions, type TestServer } from '../support/lsp';
import { familyInstance } from './families';
import { formatMs, measureNode, median, printTable, quantile, timed, type BenchOptions } from './support';

type Row = [what: string, measured: string, worst: string | null, target: string | null, baseline: string | null];

const HEADER = ['', 'median', '95th percentile', 'target', 'baseline'];
const DEFAULTS = { liveSolving: { enabled: true }, solver: { timeLimit: 600 } };

export default async function ({ quick, args }: BenchOptions) {
  if (args[0] === 'typing') return printTable(HEADER, await typing(periodicFile(100_000), quick ? 1 : 3));
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-bench-'));
  try {
    const rows = [
      await ready(quick ? 3 : 7),
      await edits('10,000 edges', periodicFile(10_000), quick ? 6 : 20, '100 ms'),
      await edits('100,000 edges', periodicFile(100_000), quick ? 2 : 6, '1 s'),
      ...(await typing(periodicFile(100_000), quick ? 1 : 3)),
      ...(await requests(quick ? 15 : 60)),
      await faults(),
      await memory(folder, quick ? 200 : 1000),
      vsixSize(folder),
    ];
    for (const file of args) rows.push(await edits(path.basename(file), readFileSync(file, 'utf8'), 3, null));
    printTable(HEADER, rows);
    console.log(`Edits are timed without the debounce of ${EDIT_DEBOUNCE_MS} ms, and with live solving on.`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Connected and periodic, with four edges to a vertex and a claim that every edge is checked against. */
function periodicFile(edges: number) {
  return `class P period 12\nstart v0\nsolve cover\n${textOf(familyInstance('dense', edges / 4, 1))}`;
}

async function withServer<T>(options: ServerOptions, body: (server: TestServer) => Promise<T>) {
  const server = await startServer({ settings: DEFAULTS, ...options });
  try {
    return await body(server);
  } finally {
    await server.stop();
  }
}

async function repeat(runs: number, work: (run: number) => unknown) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push((await timed(() => work(run))).ms);
  return times;
}

function row(what: string, times: number[], target: string | null, baseline: string | null = null): Row {
  return [what, formatMs(median(times)), formatMs(quantile(times, 0.95)), target, baseline];
}

async function ready(runs: number) {
  const servers: TestServer[] = [];
  const times = await repeat(runs, async () => servers.push(await startServer()));
  await Promise.all(servers.map((server) => server.stop()));
  const bare = await repeat(runs, () => measureNode(['-e', '0']));
  return row('server ready', times, '300 ms', `Node alone: ${formatMs(median(bare))}`);
}

/** Each edit changes the graph: it puts a new edge in the middle of the file. */
async function edits(name: string, text: string, runs: number, target: string | null) {
  const times = await withServer({}, async (server) => {
    const uri = server.open(text);
    await server.diagnostics(uri);
    const middle = text.indexOf('\n', text.length / 2) + 1;
    return repeat(runs, (run) => {
      server.edit(uri, middle, middle, `v0 -- new${run}\n`);
      return server.diagnostics(uri);
    });
  });
  const cold = await measureNode(['dist/cli.js', 'check', '-'], { input: text });
  const net = times.map((ms) => ms - EDIT_DEBOUNCE_MS);
  return row(`edit to diagnostics, ${name}`, net, target, `tvg check: ${formatMs(cold.ms)}`);
}

/** Each key is one edit, above all the edges. The baseline is an edit to the graph, for which the whole file is read. */
function typing(text: string, rounds: number) {
  return withServer({}, async (server) => {
    const uri = server.open(text);
    await server.diagnostics(uri);
    const edit = async (start: number, end: number, typed: string) => {
      const { ms } = await timed(() => (server.edit(uri, start, end, typed), server.diagnostics(uri)));
      return ms - EDIT_DEBOUNCE_MS;
    };
    const whole = `an edge: ${formatMs(await edit(text.length, text.length, '\nv0 -- new\n'))}`;
    const offset = text.indexOf('solve cover') + 'solve cover'.length;
    const rows = [];
    for (const [what, keys] of [
      ['a query', ' expect 400\nsolve foremost to v7'],
      ['a claim', '\nclass B'],
      ['a comment', ' # all of them'],
    ]) {
      const times = [];
      for (let round = 0; round < rounds; round++) {
        for (const [at, key] of [...keys].entries()) times.push(await edit(offset + at, offset + at, key));
        await edit(offset, offset + keys.length, '');
      }
      rows.push(row(`typing ${what} to diagnostics, 100,000 edges`, times, '16 ms', whole));
    }
    return rows;
  });
}

function requests(runs: number) {
  const text = periodicFile(10_000);
  const links = [...text.matchAll(/ -- /g)].map(({ index }) => index);
  const spread = (run: number) => links[Math.floor(((run + 0.5) / runs) * links.length)];
  return withServer({ settings: { ...DEFAULTS, liveSolving: { enabled: false } } }, async (server) => {
    const uri = server.open(text);
    await server.diagnostics(uri);
    const measure = async (when: string) => {
      const empty = await repeat(runs, () => server.request('tvg/stop', { uri: '' }));
      const one = async (what: string, name: string, shift: number) => {
        const replies: { contents?: { value: string } }[] = [];
        const times = await repeat(runs, async (run) => replies.push(await server.ask(name, uri, spread(run) + shift)));
        if (!replies.every(Boolean)) throw new Error(`A ${what} gave nothing.`);
        // A hover keeps to its time by giving up a proof, so the time alone would flatter it.
        const cut = replies.filter(({ contents }) => /not proved best|takes longer/.test(contents?.value ?? '')).length;
        const label = `${what}, 10,000 edges${when}${cut > 0 ? ` (${cut} of ${runs} with a cost not proved)` : ''}`;
        return row(label, times, '30 ms', `empty request: ${formatMs(median(empty))}`);
      };
      return [
        await one('vertex hover', 'hover', 5),
        await one('edge hover', 'hover', 2),
        await one('completion', 'completion', 4),
      ];
    };
    const idle = await measure('');
    const solving = server.request('tvg/solve', { uri });
    await untilLenses(server, uri, /Stop \| \d/);
    const busy = await measure(', while solving');
    const stop = await timed(() => Promise.all([server.request('tvg/stop', { uri }), solving]));
    return [...idle, ...busy, ['Stop, 10,000 edges', formatMs(stop.ms), null, '200 ms', null] satisfies Row];
  });
}

function faults() {
  const text = Array.from({ length: 50_000 }, (_, line) => `v${line} -- v${line + 1} ${line % 2 ? 'pattern 2' : 'at'}`);
  return withServer({}, async (server): Promise<Row> => {
    const { value, ms } = await timed(() => server.diagnostics(server.open(text.join('\n'))));
    const shown = `${value.length - 1} shown; "${value.at(-1)!.message}"`;
    return ['open 50,000 faults', `${formatMs(ms)}; ${shown}`, null, 'a few hundred and a count', null];
  });
}

/** The heap after a collection, which a preloaded script reports. Every edit is analysed, solved and hovered over. */
function memory(folder: string, count: number) {
  const probe = path.join(folder, 'probe.cjs');
  writeFileSync(probe, `if (require('node:worker_threads').isMainThread) (${reportMemory})();`);
  const text = `start v0\nsolve foremost to v9\n${textOf(familyInstance('dense', 125, 1))}v0 -- v9 at 1000000\n`;
  return withServer({ nodeArguments: ['--expose-gc', '--require', probe] }, async (server): Promise<Row> => {
    const uri = server.open(text);
    const editMany = async (from: number, to: number) => {
      for (let edit = from; edit < to; edit++) {
        server.replace(uri, `at ${1_000_000 + edit}`, `at ${1_000_001 + edit}`);
        await server.ask('codeLens', uri);
        if (edit % 2) await server.request('tvg/solve', { uri });
        await server.ask('hover', uri, text.indexOf('v9'));
      }
      await server.diagnostics(uri);
      const reported = server.next('bench/memory');
      await server.notify('bench/memory', {});
      const { heapUsed, rss } = await reported;
      return `heap ${(heapUsed / 2 ** 20).toFixed(1)} MB, resident ${Math.round(rss / 2 ** 20)} MB`;
    };
    // The history kept for undo is full by then.
    const warm = 150;
    const before = await editMany(0, warm);
    const after = await editMany(warm, warm + count);
    return [
      `memory after ${count.toLocaleString('en-US')} more edits`,
      after,
      null,
      'flat',
      `after ${warm}: ${before}`,
    ];
  });
}

/** Runs inside the server, and listens in on its input. */
function reportMemory() {
  setImmediate(() =>
    process.stdin.on('data', (data) => {
      if (!data.includes('bench/memory')) return;
      globalThis.gc!();
      const body = JSON.stringify({ jsonrpc: '2.0', method: 'bench/memory', params: process.memoryUsage() });
      process.stdout.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    }),
  );
}

function vsixSize(folder: string): Row {
  const file = path.join(folder, 'tvg.vsix');
  execFileSync(process.execPath, ['scripts/package.mjs', file], { stdio: 'ignore' });
  return ['.vsix', `${(statSync(file).size / 1e6).toFixed(2)} MB`, null, '5 MB', null];
}
