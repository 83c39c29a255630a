/**
 * The travelling salesman with time windows through `tvg import` and `tvg solve`, beside two exact solvers.
 *
 *   --data FOLDER, with answers.tsv (set, file, vertices, best, proved, source) and the files as SET/FILE
 *   --fontaine [SIZE=]PROGRAM, --soulignac [SIZE=]PROGRAM; several may be given, each for fewer vertices than its SIZE
 *   --every 2, for every second instance     --only REGEXP     --time-limit 10     --threads 2
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fontaine, programFor, readNumbers, soulignac, type PeerRun } from './peers/windows';
import { formatMs, measureNode, median, printTable, type BenchOptions } from './support';

const MEMORY_MB = 1024;
const SOON_MS = 1000;
const MOST_VERTICES_TO_PROVE = 41;

interface Trial {
  name: string;
  vertices: number;
  group: 'published' | 'hard' | 'open';
  stepsInUnit: number;
  /** In steps: the best known value, and how far off its rounding may be. */
  best: number;
  rounding: number;
  ours: Awaited<ReturnType<typeof solve>>;
  peers: (PeerRun | null)[];
}

export default async function ({ quick, args }: BenchOptions) {
  const { values: given } = parseArgs({
    args,
    options: {
      data: { type: 'string' },
      fontaine: { type: 'string', multiple: true, default: [] },
      soulignac: { type: 'string', multiple: true, default: [] },
      every: { type: 'string', default: quick ? '20' : '1' },
      only: { type: 'string', default: '' },
      'time-limit': { type: 'string', default: '10' },
      threads: { type: 'string', default: '2' },
    },
  });
  if (!given.data) return console.log('Skipped: give --data a folder of instances with time windows.');
  const seconds = Number(given['time-limit']);
  const answers = fs.readFileSync(path.join(given.data, 'answers.tsv'), 'utf8').trim().split('\n').slice(1);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-windows-'));
  const trials: Trial[] = [];
  for (const [index, line] of answers.entries()) {
    const [set, name, size, published, proved, source] = line.split('\t');
    const group = source.trim() !== 'published' ? 'hard' : proved === 'yes' ? 'published' : 'open';
    if ((index % Number(given.every) !== 0 && group !== 'open') || !`${set}/${name}`.match(given.only)) continue;
    const [file, graph, vertices] = [
      path.join(given.data, set, name),
      path.join(scratch, `${index}.tvg`),
      Number(size),
    ];
    const imported = await measureNode(['dist/cli.js', 'import', file, '-o', graph]);
    if (imported.status !== 0) throw new Error(imported.stderr);
    const stepsInUnit = Math.round(1 / Number(/^clock \S+ step (\S+)/m.exec(fs.readFileSync(graph, 'utf8'))?.[1] ?? 1));
    const decimals = published.split('.').at(1)?.length;
    const [best, rounding] = [Number(published) * stepsInUnit, decimals ? stepsInUnit / 10 ** decimals : 0];
    const ours = await solve(graph, seconds, given.threads, best + rounding);
    // One core each, side by side.
    const numbers = readNumbers(file, stepsInUnit);
    const [first, second] = [given.fontaine, given.soulignac].map((programs) => programFor(programs, vertices));
    const peers = await Promise.all([
      first ? fontaine(first, numbers, seconds, scratch) : null,
      second ? soulignac(second, numbers, seconds) : null,
    ]);
    trials.push({ name, vertices, group, stepsInUnit, best, rounding, ours, peers });
  }
  fs.rmSync(scratch, { recursive: true });
  printInstances(trials);
  console.log(
    `${seconds} s each. tvg had ${given.threads} threads and ${MEMORY_MB} MB; each peer one thread, and any memory.\n`,
  );
  printTargets(trials);
  printSpeed(trials);
  trials.forEach(checkAgreement);
}

async function solve(graph: string, seconds: number, threads: string, good: number) {
  const limits = ['--time-limit', `${seconds}`, '--threads', threads, '--memory-limit', `${MEMORY_MB}`];
  const run = await measureNode(['dist/cli.js', 'solve', graph, '--json', '--no-keep', '--verbose', ...limits]);
  if (!run.stdout) throw new Error(run.stderr);
  const { status, value, lowerBound, elapsedMs } = JSON.parse(run.stdout).results[0];
  const found = [...run.stderr.matchAll(/([\d.]+) s +value (\d+)/g)].find((match) => Number(match[2]) <= good);
  return {
    value: (value ?? Infinity) as number,
    lowerBound: (lowerBound ?? Infinity) as number,
    isProved: status === 'optimal',
    commandMs: run.ms,
    solverMs: elapsedMs as number,
    bestAtMs: found ? 1000 * Number(found[1]) : Infinity,
    peakRssMb: run.peakRssMb,
  };
}

function checkAgreement({ name, group, best, rounding, ours, peers }: Trial) {
  const proofs = peers.flatMap((peer) => (peer?.isProved ? peer.value : []));
  const highest = Math.min(best + rounding, ...peers.map((peer) => peer?.value ?? Infinity));
  const lowest = Math.max(group === 'published' ? best - rounding : 0, ...proofs);
  if (ours.lowerBound > highest || ours.value < lowest) {
    throw new Error(`On ${name}, others give ${lowest} to ${highest}, and tvg ${ours.lowerBound} to ${ours.value}.`);
  }
}

const runsOf = ({ ours, peers }: Trial) => [ours, ...peers];

function printInstances(trials: Trial[]) {
  const rows = trials.map((trial) => {
    const { name, vertices, stepsInUnit, best, ours } = trial;
    const inUnits = (steps: number) => (steps < Infinity ? `${Number((steps / stepsInUnit).toFixed(5))}` : 'none');
    const outcomes = runsOf(trial).map(
      (run) => run && (run.isProved ? formatMs(run.commandMs) : `(${inUnits(run.value)})`),
    );
    const found = ours.bestAtMs < Infinity ? formatMs(ours.bestAtMs) : null;
    const proof = ours.isProved ? formatMs(ours.solverMs) : `bound ${inUnits(ours.lowerBound)}`;
    return [name, vertices, inUnits(best), inUnits(ours.value), found, proof, ours.peakRssMb, ...outcomes];
  });
  console.log('The last three columns give the whole command up to a proof, or else its value.\n');
  const ownColumns = ['value', 'best known at', 'proved at', 'MB'];
  printTable(['instance', 'vertices', 'best known', ...ownColumns, '`tvg solve`', 'Fontaine', 'Soulignac'], rows);
}

function printTargets(trials: Trial[]) {
  const row = (title: string, chosen: Trial[], holds: (run: PeerRun, trial: Trial) => boolean) => [
    title,
    ...[0, 1, 2].map((solver) => {
      const tried = chosen.filter((trial) => runsOf(trial)[solver]);
      const met = tried.filter((trial) => holds(runsOf(trial)[solver]!, trial));
      return tried.length > 0 ? `${met.length} of ${tried.length}` : null;
    }),
  ];
  const within = (group: Trial['group']) => trials.filter((trial) => trial.group === group);
  const isProved = (run: PeerRun) => run.isProved;
  const small = within('hard').filter(({ vertices }) => vertices <= MOST_VERTICES_TO_PROVE);
  printTable(
    ['instances', '`tvg solve`', 'Fontaine', 'Soulignac'],
    [
      row('the best known value', trials, ({ value }, { best, rounding }) => value <= best + rounding),
      [
        `the same within ${formatMs(SOON_MS)} of search`,
        `${trials.filter(({ ours }) => ours.bestAtMs <= SOON_MS).length} of ${trials.length}`,
      ],
      row('better than the best known', trials, ({ value }, { best, rounding }) => value < best - rounding),
      row('proved, of those with a published optimum', within('published'), isProved),
      row('proved, of the hard ones', within('hard'), isProved),
      row(`the same, up to ${MOST_VERTICES_TO_PROVE} vertices`, small, isProved),
      ...within('open').map((trial) => row(`proved: ${trial.name}, which was open`, [trial], isProved)),
    ],
  );
}

/** On the instances with a published optimum that some peer proves. */
function printSpeed(trials: Trial[]) {
  const compared = trials.filter(({ group, peers }) => group === 'published' && peers.some((peer) => peer?.isProved));
  if (compared.length === 0) return;
  const rows = (['commandMs', 'solverMs'] as const).map((clock) => {
    const timeOf = (run: PeerRun | null) => (run?.isProved ? run[clock] : Infinity);
    const ours = compared.map((trial) => timeOf(trial.ours));
    const theirs = compared.map(({ peers }) => Math.min(...peers.map(timeOf)));
    const ratios = ours.map((ms, index) => ms / theirs[index]);
    const wins = `${ratios.filter((ratio) => ratio < 1).length} of ${ratios.length}`;
    const title = clock === 'commandMs' ? 'whole command' : "the solver's own clock";
    return [title, formatMs(median(ours)), formatMs(median(theirs)), median(ratios), wins];
  });
  printTable(
    ['time to a proof', 'median of `tvg solve`', 'of the faster peer', 'median ratio', 'tvg is faster on'],
    rows,
  );
}
