import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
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

function table(contacts: number, vertices: number, hasDates: boolean) {
  const random = new Random(contacts);
  const rows = Array.from({ length: contacts }, () => {
    const source = random.below(vertices);
    const target = (source + 1 + random.below(vertices - 1)) % vertices;
    const time = 1_600_000_000 + random.below(30_000_000);
    return `${source},${target},${hasDates ? new Date(time * 1000).toISOString().replace('.000', '') : time}`;
  });
  return `source,target,time\n${rows.join('\n')}\n`;
}

async function measured(args: string[]) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await measureNode(args));
  const { status, stderr, ms, cpuMs, peakRssMb } = runs.sort((a, b) => a.ms - b.ms)[RUNS >> 1];
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return [`${formatMs(ms)} (${formatMs(cpuMs)})`, Math.round(peakRssMb)];
}

export default async function run({ quick }: BenchOptions) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-bench-'));
  const [input, output, scratch] = ['contacts.csv', 'contacts.tvg', 'baseline.tvg'].map((name) =>
    path.join(folder, name),
  );
  const rows = [];
  try {
    for (const { name, vertices, hasDates } of SHAPES) {
      for (const contacts of quick ? [100_000] : [100_000, 1_000_000]) {
        writeFileSync(input, table(contacts, vertices(contacts), hasDates));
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
