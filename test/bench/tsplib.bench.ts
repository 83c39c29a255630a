/**
 * TSPLIB's instances through `tvg import` and `tvg solve`, beside OR-Tools.
 *
 *   --data FOLDER, with .tsp and .atsp files; several may be given     --only berlin52,lin318     --time-limit 10
 *   --parts proofs,once,large,teams     --teams kroA200:5,lin318:10     --python python3, if it has the package ortools
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { analyse } from '../../server/src/language/analyse';
import { plainDistances } from '../support/static-instances';
import type { PeerResult } from './peers/expansion';
import { findTourPeers } from './peers/tours';
import { formatMs, measureNode, median, printTable, type BenchOptions } from './support';

const MOST_CITIES_TO_PROVE = 100;
/** TSPLIB's optimal tours, and He and Hao's best teams (2022, on unrounded distances). */
const BEST_KNOWN: Record<string, number> = {
  att48: 10628,
  berlin52: 7542,
  st70: 675,
  ftv70: 1950,
  kroA100: 21282,
  kro124p: 36230,
  rbg323: 1326,
  ftv170: 2755,
  kroA200: 29368,
  lin318: 42029,
  rat783: 8806,
  'kroA200:5': 7419,
  'lin318:10': 9731,
};

interface Imported {
  name: string;
  /** The imported graph, without its start and its query. */
  text: string;
  first: string;
  /** The shortest distances, on which a tour is as long as a cover. */
  distances: number[][];
}

export default async function ({ quick, args }: BenchOptions) {
  const { values: given } = parseArgs({
    args,
    options: {
      data: { type: 'string', multiple: true, default: [] },
      only: { type: 'string' },
      parts: { type: 'string', default: quick ? 'proofs' : 'proofs,once,large,teams' },
      teams: { type: 'string', default: 'kroA200:5,lin318:10' },
      'time-limit': { type: 'string', default: '10' },
      python: { type: 'string', default: 'python3' },
    },
  });
  if (given.data.length === 0) return console.log('Skipped: give --data a folder of TSPLIB files.');
  const limitMs = 1000 * Number(given['time-limit']);
  const peers = findTourPeers(given.python);
  console.log(peers ? `OR-Tools ${peers.version}\n` : 'OR-Tools is skipped: give --python a Python that has it.\n');
  const instances = await importAll(given.data, given.only?.split(','));
  const parts = given.parts.split(',');

  if (parts.includes('proofs')) {
    const trials = [];
    for (const instance of instances.filter(({ distances }) => distances.length <= MOST_CITIES_TO_PROVE)) {
      const ours = await solve(instance, 1, limitMs);
      const theirs = await peers?.circuit(instance.distances, limitMs);
      checkAgreement(instance, ours, theirs);
      trials.push({ name: instance.name, ours, theirs });
    }
    printProofs(trials, limitMs);
  }

  if (parts.includes('once')) {
    const rows = [];
    for (const instance of instances) {
      const { value, lowerBound, solverMs } = await solve(instance, 1, limitMs, 'once');
      const best = BEST_KNOWN[instance.name];
      if (value < best || lowerBound > best)
        throw new Error(`On ${instance.name}, tvg gives ${lowerBound} to ${value}.`);
      rows.push([instance.name, best, value, lowerBound, formatMs(solverMs)]);
    }
    printTable(['instance', 'published', 'with `once`', 'bound', 'solver'], rows);
  }

  const large = instances.filter(({ distances }) => distances.length > MOST_CITIES_TO_PROVE);
  const teams = given.teams.split(',').flatMap((team) => {
    const [name, agents] = team.split(':');
    return instances
      .filter((instance) => instance.name === name)
      .map((instance) => ({ instance, agents: Number(agents) }));
  });
  const rows = [];
  for (const { instance, agents } of [
    ...(parts.includes('large') ? large.map((each) => ({ instance: each, agents: 1 })) : []),
    ...(parts.includes('teams') ? teams : []),
  ]) {
    const ours = await solve(instance, agents, limitMs);
    const circuit = agents === 1 ? await peers?.circuit(instance.distances, limitMs) : undefined;
    const routing = await peers?.routing(instance.distances, agents, limitMs);
    for (const theirs of [circuit, routing]) checkAgreement(instance, ours, theirs);
    const best = BEST_KNOWN[agents === 1 ? instance.name : `${instance.name}:${agents}`];
    const valueOf = (value?: number | null) =>
      value && `${value.toLocaleString('en-US')}${best ? ` (${percentAbove(value, best)})` : ''}`;
    const gap = ours.isProved ? `proved in ${formatMs(ours.solverMs)}` : percentAbove(ours.value, ours.lowerBound);
    const memory = `${Math.round(ours.peakRssMb)} MB`;
    const theirs = [circuit, routing].map((result) => result && (valueOf(result.value) ?? 'no tour'));
    rows.push([instance.name, agents, best, valueOf(ours.value), gap, memory, ...theirs]);
  }
  const header = [
    'instance',
    'agents',
    'best known',
    '`tvg solve`',
    'above its bound',
    'memory',
    'CP-SAT',
    'routing library',
  ];
  if (rows.length > 0) printTable(header, rows);
}

async function importAll(folders: string[], only: string[] | undefined) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-tsplib-'));
  const instances: Imported[] = [];
  for (const file of folders.flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))) {
    const { name, ext } = path.parse(file);
    if (!['.tsp', '.atsp'].includes(ext) || (only && !only.includes(name))) continue;
    const output = path.join(scratch, `${instances.length}.tvg`);
    const { status, stderr } = await measureNode(['dist/cli.js', 'import', file, '-o', output]);
    if (status !== 0) throw new Error(stderr);
    const text = fs.readFileSync(output, 'utf8').replace(/^(start|solve) .*$/gm, '');
    const { names, edges } = analyse(text).graph;
    const links = edges.map(({ from, to, directed, services }) => ({
      from,
      to,
      directed,
      latency: services[0].latency,
    }));
    instances.push({ name, text, first: names[0], distances: plainDistances({ size: names.length, links }) });
  }
  fs.rmSync(scratch, { recursive: true });
  return instances.sort((a, b) => a.distances.length - b.distances.length);
}

async function solve({ text, first }: Imported, agents: number, limitMs: number, clause = '') {
  const input = `${text}\nsolve cover from ${Array(agents).fill(first).join(', ')} return ${clause}\n`;
  const run = await measureNode(['dist/cli.js', 'solve', '-', '--json', '--time-limit', String(limitMs / 1000)], {
    input,
  });
  const result: { status: string; value: number; lowerBound: number; elapsedMs: number } = JSON.parse(run.stdout)
    .results[0];
  return {
    ...result,
    isProved: result.status === 'optimal',
    solverMs: result.elapsedMs,
    commandMs: run.ms,
    peakRssMb: run.peakRssMb,
  };
}

type Ours = Awaited<ReturnType<typeof solve>>;

function checkAgreement({ name }: Imported, ours: Ours, theirs: PeerResult | undefined) {
  if ((theirs?.value ?? Infinity) < ours.lowerBound || (theirs?.isProved && theirs.value! > ours.value)) {
    throw new Error(`On ${name}, OR-Tools gives ${theirs!.value}, and tvg ${ours.lowerBound} to ${ours.value}.`);
  }
}

const percentAbove = (value: number, base: number) => `${(100 * (value / base - 1)).toFixed(2)} %`;

function printProofs(trials: { name: string; ours: Ours; theirs?: PeerResult }[], limitMs: number) {
  if (trials.length === 0) return;
  const times = trials.map(({ ours, theirs }) => [
    ours.isProved ? ours.solverMs : Infinity,
    ours.isProved ? ours.commandMs : Infinity,
    theirs ? (theirs.isProved ? theirs.ms : Infinity) : NaN,
  ]);
  const cell = (ms: number) => (Number.isNaN(ms) ? null : ms === Infinity ? `over ${formatMs(limitMs)}` : formatMs(ms));
  const medians = times[0].map((_, column) => median(times.map((row) => row[column])));
  printTable(
    ['instance', 'value', 'solver', 'whole command', 'CP-SAT'],
    [
      ...trials.map(({ name, ours }, index) => [name, ours.value, ...times[index].map(cell)]),
      ['median', null, ...medians.map(cell)],
    ],
  );
}
