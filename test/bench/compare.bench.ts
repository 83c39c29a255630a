/**
 * The working tree beside a commit (HEAD unless one is given), on the same instances, in turns, in under ten minutes.
 * It is how a change to a solver is judged. It fails if one build's journey beats the other's bound.
 *
 *   COMMIT   --proofs 45   --values 100,1000   --families grid,tree   --seeds N   --first-seed 1   --limit SECONDS
 *
 * `none` is an empty list of sizes. In place of a commit, the path of a built cli.js will do.
 */
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { FAMILIES, familyInstance } from './families';
import { coverText, formatMs, median, printTable, solveByCli, type BenchOptions, type CliResult } from './support';

type Pair = readonly [before: CliResult, now: CliResult];

export default async function ({ quick, args }: BenchOptions) {
  const text = { type: 'string' } as const;
  const options = { proofs: text, values: text, families: text, seeds: text, 'first-seed': text, limit: text };
  const { values: given, positionals } = parseArgs({ args, options, allowPositionals: true });
  const commit = positionals[0] ?? 'HEAD';
  const builds = [commit.endsWith('.js') ? commit : buildOf(commit), 'dist/cli.js'];
  const families = FAMILIES.filter((family) => given.families?.split(',').includes(family) ?? true);
  const seconds = Number(given.limit ?? (quick ? 2 : 5));
  const sizes = (list: string) => (list === 'none' ? [] : list.split(',').map(Number));

  let turn = 0;
  const race = async (size: number, fullSeeds: number) => {
    const groups = new Map(families.map((family): [string, Pair[]] => [family, []]));
    for (const [family, pairs] of groups) {
      for (let index = 0; index < Number(given.seeds ?? (quick ? 1 : fullSeeds)); index++) {
        const seed = Number(given['first-seed'] ?? 1) + index;
        const input = coverText(familyInstance(family as (typeof FAMILIES)[number], size, seed));
        const results: CliResult[] = [];
        for (const build of turn++ % 2 ? [1, 0] : [0, 1]) {
          results[build] = await solveByCli(input, seconds, ['--using', 'search'], builds[build]);
        }
        const [before, now] = results;
        if (before.value < now.lowerBound || now.value < before.lowerBound) {
          throw new Error(`The builds contradict each other on ${family} of ${size}, seed ${seed}.`);
        }
        pairs.push([before, now]);
      }
    }
    return [...groups.set('all', [...groups.values()].flat())];
  };

  for (const size of sizes(given.proofs ?? '45')) {
    console.log(`### Proofs at ${size} vertices, in ${seconds} s. Each cell gives ${commit}, then the working tree.\n`);
    const rows = (await race(size, 5)).map(([name, pairs]) => [
      name,
      both(pairs, (runs) => `${runs.filter((run) => run.value === run.lowerBound).length}`) + ` of ${pairs.length}`,
      both(pairs, (runs) => formatMs(median(runs.map((run) => run.elapsedMs)))),
      change(pairs, (run) => Math.max(1, run.elapsedMs)),
    ]);
    printTable(['family', 'proved', 'median time', 'change in time'], rows);
  }
  for (const size of sizes(given.values ?? '100,1000')) {
    console.log(`### Values at ${size} vertices, in ${seconds} s. Each cell gives ${commit}, then the working tree.\n`);
    const rows = (await race(size, 3)).map(([name, pairs]) => [
      name,
      both(pairs, (runs) => mean(runs.map((run) => run.value)).toFixed(1)),
      change(pairs, (run) => run.value),
      change(pairs, (run) => run.lowerBound),
      both(pairs, (runs) => `${(100 * median(runs.map((run) => run.value / run.lowerBound - 1))).toFixed(1)} %`),
      both(pairs, (runs) => Math.max(...runs.map((run) => run.peakRssMb)).toFixed(0)),
    ]);
    printTable(['family', 'mean value', 'change in value', 'change in bound', 'median gap', 'peak MB'], rows);
  }
  console.log('A change is a geometric mean, with two standard errors. One that is smaller than those is noise.');
}

/** The commit's command line, built once: with today's packages, or with its own if it needs one that is gone. */
function buildOf(commit: string) {
  const hash = execFileSync('git', ['rev-parse', '--verify', `${commit}^{commit}`], { encoding: 'utf8' }).trim();
  const folder = path.resolve('.build/commits', hash);
  const cli = path.join(folder, 'dist/cli.js');
  if (fs.existsSync(cli)) return cli;
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: folder, input: execFileSync('git', ['archive', hash], { maxBuffer: Infinity }) });
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  if (
    Object.keys({ ...dependencies, ...devDependencies }).every((name) => fs.existsSync(path.join('node_modules', name)))
  )
    fs.symlinkSync(path.resolve('node_modules'), path.join(folder, 'node_modules'), 'junction');
  else execSync('npm ci --ignore-scripts', { cwd: folder, stdio: 'inherit' });
  execFileSync(process.execPath, ['esbuild.mjs'], { cwd: folder, stdio: 'inherit' });
  return cli;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

const both = (pairs: Pair[], describe: (runs: CliResult[]) => string) =>
  [0, 1].map((build) => describe(pairs.map((pair) => pair[build]))).join(', ');

function change(pairs: Pair[], measure: (run: CliResult) => number) {
  const logs = pairs.map(([before, now]) => Math.log(measure(now) / measure(before)));
  const centre = mean(logs);
  const error = Math.sqrt(mean(logs.map((log) => (log - centre) ** 2)) / (logs.length - 1));
  const percent = (log: number) => (100 * Math.expm1(log)).toFixed(1);
  return `${centre > 0 ? '+' : ''}${percent(centre)}${logs.length > 1 ? ` ± ${percent(2 * error)}` : ''} %`;
}
