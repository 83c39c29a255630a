import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { Random } from '../../server/src/graph/random';
import { formatMs, measureNode, printTable, type BenchOptions } from './support';

/** What a user would write in five minutes: csv-parse, a Map of edges, and no checks. */
const BASELINE = `
const fs = require('node:fs');
const edges = new Map();
const rows = require('csv-parse/sync').parse(fs.readFileSync(process.argv[1]), { from_line: 2 });
for (const [u, v, t] of rows) {
  const key = u < v ? u + ' -- ' + v : v + ' -- ' + u;
  (edges.get(key) ?? edges.set(key, []).get(key)).push(Number(t) || Date.parse(t) / 1000);
}
const lines = [...edges].map(([edge, times]) => edge + ' at ' + times.sort((a, b) => a - b).join(', '));
fs.writeFileSync(process.argv[2], lines.join('\\n'));`;

const RUNS = 3;
const SHAPES = [
  { name: 'few edges', vertices: () => 75, hasDates: false },
  { name: 'distinct edges', vertices: (contacts: number) => contacts / 10, hasDates: false },
  { name: 'ISO dates', vertices: () => 1000, hasDates: true },
];

function contactsOf(contacts: number, vertices: number, hasDates: boolean) {
  const random = new Random(contacts);
  return Array.from({ length: contacts }, () => {
    const source = random.below(vertices);
    const target = (source + 1 + random.below(vertices - 1)) % vertices;
    const time = 1_600_000_000 + random.below(30_000_000);
    return { source, target, time: hasDates ? new Date(time * 1000) : time };
  });
}

type Contacts = ReturnType<typeof contactsOf>;

const written = (time: Date | number) => (time instanceof Date ? time.toISOString().replace('.000', '') : time);
const csvOf = (rows: Contacts) =>
  `source,target,time\n${rows.map(({ source, target, time }) => `${source},${target},${written(time)}\n`).join('')}`;
const jsonLinesOf = (rows: Contacts) =>
  rows.map((row) => `${JSON.stringify({ ...row, time: written(row.time) })}\n`).join('');

/** With the types that pandas gives: 64-bit integers and timestamps. */
function parquetOf(rows: Contacts) {
  const columnData = (['source', 'target', 'time'] as const).map((name) => ({
    name,
    data: rows.map(({ [name]: value }) => (value instanceof Date ? value : BigInt(value))),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

async function measured(args: string[]) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await measureNode(args));
  const { status, stderr, ms, cpuMs, peakRssMb } = runs.sort((a, b) => a.ms - b.ms)[RUNS >> 1];
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return [`${formatMs(ms)} (${formatMs(cpuMs)})`, Math.round(peakRssMb)];
}

/** The same contacts in each format. `earlier` is the cli.js of another build, which reads the CSV too. */
async function compareFormats(contacts: number, earlier: string | undefined, only = '') {
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-bench-'));
  const [input, output] = ['contacts', 'contacts.tvg'].map((name) => path.join(folder, name));
  const rows = [];
  try {
    for (const { name, vertices, hasDates } of SHAPES.filter((shape) => shape.name.includes(only))) {
      const list = contactsOf(contacts, vertices(contacts), hasDates);
      const row: (string | number)[] = [name];
      const results = new Set<string>();
      for (const write of [csvOf, parquetOf, jsonLinesOf]) {
        writeFileSync(input, write(list));
        if (earlier && write === csvOf) row.push(...(await measured([earlier, 'import', input, '-o', output])));
        row.push(...(await measured(['dist/cli.js', 'import', input, '-o', output])));
        results.add(readFileSync(output, 'utf8').replace(/^#.*\n/, ''));
      }
      if (results.size > 1) throw new Error(`The formats give different graphs for ${name}.`);
      rows.push(row);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(`${contacts.toLocaleString('en-US')} contacts. Target: Parquet and JSON Lines within 1.5 times CSV.\n`);
  const formats = [...(earlier ? ['earlier CSV'] : []), 'CSV', 'Parquet', 'JSON Lines'];
  printTable(['table', ...formats.flatMap((format) => [format, 'MB'])], rows);
}

/** `formats [CLI [TABLE]]` compares the formats, in place of the baseline. */
export default async function run({ quick, args }: BenchOptions) {
  if (args[0] === 'formats') return compareFormats(quick ? 100_000 : 1_000_000, args[1], args[2]);
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-bench-'));
  const [input, output, scratch] = ['contacts.csv', 'contacts.tvg', 'baseline.tvg'].map((name) =>
    path.join(folder, name),
  );
  const rows = [];
  try {
    for (const { name, vertices, hasDates } of SHAPES) {
      for (const contacts of quick ? [100_000] : [100_000, 1_000_000]) {
        writeFileSync(input, csvOf(contactsOf(contacts, vertices(contacts), hasDates)));
        rows.push([
          name,
          contacts,
          ...(await measured(['dist/cli.js', 'import', input, '-o', output])),
          ...(await measured(['-e', BASELINE, input, scratch])),
          ...(await measured(['dist/cli.js', 'check', output])),
          statSync(output).size / 2 ** 20,
        ]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log('Target: 1,000,000 contacts import in under 5 s and check in under 5 s, each under 1,024 MB.');
  console.log(
    'Rows are unsorted. Times are medians of three and include start-up; processor time is in brackets. The baseline is csv-parse and a Map.\n',
  );
  printTable(['table', 'contacts', 'import', 'MB', 'baseline', 'MB', 'check', 'MB', '.tvg MB'], rows);
}
