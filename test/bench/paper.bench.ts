/**
 * The paper's special cases, chosen automatically, beside the general search on the same instance and time limit.
 * Every run is a fresh process. Its time is that of `solve`, with the choice and the replay; its memory includes
 * building the graph. Words pick instances by name, and `--million` adds runs of a million vertices.
 */
import { fileURLToPath } from 'node:url';
import { plainCover } from '../../server/src/graph/query';
import { Random } from '../../server/src/graph/random';
import { solve } from '../../server/src/solvers/solve';
import { graphOf, type Instance } from '../support/instance';
import * as shapes from '../support/shapes';
import { formatMs, measureNode, median, printTable, timed, type BenchOptions } from './support';

interface Case {
  size: number;
  targetMs: number;
  isLinear?: boolean;
  make(size: number, random: Random): Instance;
}

const TARGET_MB = 500;

const periodic =
  (period: number, pairsOf: (size: number, random: Random) => shapes.Pair[]): Case['make'] =>
  (size, random) =>
    shapes.instanceOf(pairsOf(size, random), () => shapes.periodicTiming(period, random));
const star = (size: number) => shapes.spiderPairs(Array(size - 1).fill(1));
const sixteenLeaves = (size: number, random: Random) =>
  shapes.withBranches(shapes.pathPairs(size / 8), 14, (7 * size) / 8, random);
const linear = { size: 100_000, targetMs: 2000, isLinear: true };

const CASES: Record<string, Case> = {
  'path, p = 6': { ...linear, make: periodic(6, shapes.pathPairs) },
  'random tree, p = 2': { ...linear, make: periodic(2, shapes.treePairs) },
  'path-like tree, p = 2': { ...linear, make: periodic(2, (size, random) => shapes.treePairs(size, random, 2)) },
  'star, p = 2': { ...linear, make: periodic(2, star) },
  'cycle, p = 6': { size: 3000, targetMs: 2000, make: periodic(6, shapes.cyclePairs) },
  'tree with 16 leaves, p = 6': { size: 2000, targetMs: 2000, make: periodic(6, sixteenLeaves) },
  'tree with 16 leaves, periods 2 to 13': {
    size: 2000,
    targetMs: 2000,
    make: (size, random) =>
      shapes.instanceOf(sixteenLeaves(size, random), () => shapes.periodicTiming(2 + random.below(12), random)),
  },
  'tree with 16 leaves, Δ = 4': {
    size: 2000,
    targetMs: 2000,
    make: (size, random) => {
      // As plain pairs, a schedule for each edge would take several times the memory of the graph itself.
      const timings = Array.from({ length: 100 }, () => shapes.boundedTiming(4, 5 * size, random));
      return shapes.instanceOf(sixteenLeaves(size, random), () => timings[random.below(100)], 5 * size);
    },
  },
  'spider (size in arms), p = 4': {
    size: 1000,
    targetMs: 5000,
    make: periodic(4, (arms, random) => shapes.spiderPairs(Array.from({ length: arms }, () => 1 + random.below(8)))),
  },
  '1-almost-tree with 6 leaves, p = 6': {
    size: 200,
    targetMs: 5000,
    make: periodic(6, (size, random) => shapes.withBranches(shapes.cyclePairs(size / 2), 6, size / 2, random)),
  },
  '1-almost-tree with 6 leaves, Δ = 6': {
    size: 200,
    targetMs: 5000,
    make: (size, random) => {
      const pairs = shapes.withBranches(shapes.cyclePairs(size / 2), 6, size / 2, random);
      return shapes.instanceOf(pairs, () => shapes.boundedTiming(6, 12 * size, random), 12 * size);
    },
  },
};

interface Job {
  name: string;
  size: number;
  seed: number;
  timeLimitMs: number;
  using?: string;
}

async function runHere({ name, size, seed, timeLimitMs, using }: Job) {
  const random = new Random(seed);
  const graph = graphOf(CASES[name].make(size, random));
  const query = plainCover(random.below(graph.names.length));
  const { value: result, ms, cpuMs } = await timed(() => solve(graph, query, { using, timeLimitMs }));
  const { algorithm, status, value, lowerBound } = result;
  return { algorithm, status, value, lowerBound, ms, cpuMs };
}

async function runApart(job: Job) {
  const options = JSON.stringify({ quick: false, args: ['--job', JSON.stringify(job)] });
  const { status, stdout, stderr, peakRssMb } = await measureNode([
    'scripts/lib/bench-process.mjs',
    fileURLToPath(import.meta.url),
    options,
  ]);
  if (status !== 0) throw new Error(`${job.name} failed: ${stderr}`);
  return { ...(JSON.parse(stdout) as Awaited<ReturnType<typeof runHere>>), peakRssMb };
}

export default async function ({ quick, args }: BenchOptions) {
  if (args[0] === '--job') return console.log(JSON.stringify(await runHere(JSON.parse(args[1]))));
  const seeds = quick ? [1] : [1, 2];
  const [rows, growth] = [[], []] as Parameters<typeof printTable>[1][];
  for (const [name, { size, targetMs, isLinear }] of Object.entries(CASES)) {
    if (!args.every((word) => word === '--million' || name.includes(word))) continue;
    const runAll = async (at: number, some = seeds) => {
      const runs = [];
      for (const seed of some) runs.push(await runApart({ name, size: at, seed, timeLimitMs: 60_000 }));
      return runs;
    };
    const runs = await runAll(size);
    const worst = (measure: 'ms' | 'cpuMs' | 'peakRssMb') => Math.max(...runs.map((run) => run[measure]));
    const isMet =
      runs.every((run) => run.status === 'optimal') && worst('ms') <= targetMs && worst('peakRssMb') <= TARGET_MB;
    const base = quick ? null : await runApart({ name, size, seed: 1, timeLimitMs: targetMs, using: 'search' });
    rows.push([
      ...[
        name,
        size,
        runs[0].algorithm,
        runs[0].value,
        formatMs(worst('ms')),
        formatMs(worst('cpuMs')),
        worst('peakRssMb'),
      ],
      `${targetMs / 1000} s, ${TARGET_MB} MB: ${isMet ? 'met' : 'MISSED'}`,
      ...(base ? [base.status, base.value, base.lowerBound, formatMs(base.ms), base.peakRssMb] : []),
    ]);
    if (!isLinear) continue;
    const series = [
      await runAll(size / 10),
      runs,
      ...(args.includes('--million') ? [await runAll(size * 10, [1])] : []),
    ];
    const [small, middle, large] = series.map((some) => median(some.map((run) => run.ms)));
    growth.push([
      name,
      formatMs(small),
      formatMs(middle),
      large ? formatMs(large) : null,
      middle / small,
      large ? large / middle : null,
      12,
    ]);
  }
  console.log(`Time and memory are the worst of ${seeds.length} seeds; values are those of the first.\n`);
  printTable(
    [
      'instance',
      'size',
      'chosen',
      'optimum',
      'time',
      'CPU',
      'peak MB',
      'target',
      'search',
      'value',
      'bound',
      'time',
      'peak MB',
    ],
    rows,
  );
  printTable(['instance', '10,000', '100,000', '1,000,000', 'first ratio', 'second ratio', 'target'], growth);
}
