/**
 * Journeys on graphs too large to prove, as `tvg solve` finds them, beside nearest-first greedy.
 *
 *   --parts 1000,10000,hcp,teams   --families grid,tree   --seeds N   --first-seed 1   --limit SECONDS
 *   --hcp PATH       a Hamiltonian graph in TSPLIB's format, such as alb1000.hcp
 */
import { parseArgs } from 'node:util';
import { plainCover } from '../../server/src/graph/query';
import { Random } from '../../server/src/graph/random';
import { analyse } from '../../server/src/language/analyse';
import { nearestFirst } from '../support/strategies';
import { solve } from '../../server/src/solvers/solve';
import { graphOf, type Instance } from '../support/instance';
import { FAMILIES, familyInstance, type Family } from './families';
import { coverText, formatMs, measureNode, printTable, solveByCli, type BenchOptions } from './support';

const WINDOWS_REPEAT = 400;

interface Settings {
  families: Family[];
  seeds: number[];
  limit: number;
}

export default async function ({ quick, args }: BenchOptions) {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args,
    options: { parts: text, families: text, seeds: text, 'first-seed': text, limit: text, hcp: text },
  });
  const families = (values.families?.split(',') ?? [...FAMILIES]) as Family[];
  const unknown = families.find((family) => !FAMILIES.includes(family));
  if (unknown) throw new Error(`There is no family "${unknown}". There are: ${FAMILIES.join(', ')}.`);
  const settings = {
    families,
    seeds: Array.from({ length: Number(values.seeds ?? 1) }, (_, i) => i + Number(values['first-seed'] ?? 1)),
    limit: Number(values.limit ?? (quick ? 1 : 10)),
  };
  const parts: Record<string, () => Promise<void>> = {
    1000: () => againstGreedy(1000, settings),
    10000: () => againstGreedy(10_000, settings),
    hcp: () => hamiltonian(values.hcp, settings),
    teams: () => teams(settings),
  };
  for (const part of values.parts?.split(',') ?? Object.keys(parts)) {
    if (!parts[part]) throw new Error(`There is no part "${part}". There are: ${Object.keys(parts).join(', ')}.`);
    await parts[part]();
  }
}

async function againstGreedy(size: number, { families, seeds, limit }: Settings) {
  const gainTarget = size === 1000 ? '; in 10 s, 15 % better than greedy on average' : '';
  console.log(
    `${size.toLocaleString('en-US')} vertices. Targets: a first journey within 1 s${gainTarget}; under 1 GB.`,
  );
  console.log(
    'The time to the first journey does not count reading the file. Peak memory is that of the whole process.',
  );
  if (size > 1000 && families.includes('windows')) {
    console.log(`At this size windows would be 400 million ranges, so its steps repeat every ${WINDOWS_REPEAT}.`);
  }
  console.log();
  const rows = [];
  const gains = [];
  for (const family of families) {
    for (const seed of seeds) {
      const isRepeating = family === 'windows' && size > 1000;
      const instance = isRepeating ? repeatingWindows(size, seed) : familyInstance(family, size, seed);
      const [first, greedy] = [await firstJourneyMs(instance), greedyValue(instance)];
      const { value, lowerBound, peakRssMb } = await solveByCli(coverText(instance), limit);
      gains.push(1 - value / greedy);
      rows.push([family, seed, formatMs(first), greedy, value, percent(1 - value / greedy), lowerBound, peakRssMb]);
    }
  }
  rows.push(['mean', null, null, null, null, percent(gains.reduce((sum, gain) => sum + gain) / gains.length)]);
  printTable(['family', 'seed', 'first journey', 'greedy', `in ${limit} s`, 'better', 'lower bound', 'peak MB'], rows);
}

async function hamiltonian(path: string | undefined, { seeds, limit }: Settings) {
  if (path === undefined) return console.log('The Hamiltonian graph is left out: give one with --hcp PATH.\n');
  console.log('A static Hamiltonian graph. Target: at most 1,018 in 10 s on alb1000.\n');
  const { stdout, stderr, status } = await measureNode(['dist/cli.js', 'import', path]);
  if (status !== 0) throw new Error(stderr);
  const { graph } = analyse(stdout);
  const greedy = nearestFirst(graph, plainCover(0))?.value;
  const rows = [];
  for (const seed of seeds) {
    const { value, elapsedMs } = await solveByCli(stdout, limit, ['--seed', `${seed}`]);
    rows.push([seed, graph.names.length - 1, greedy, value, formatMs(elapsedMs)]);
  }
  printTable(['solver seed', 'optimum', 'greedy', `in ${limit} s`, 'ended after'], rows);
}

async function teams({ seeds, limit }: Settings) {
  console.log("Teams from one corner of a grid of 200. Target: k agents finish within 1.25/k of one agent's time.\n");
  const rows = [];
  for (const seed of seeds) {
    const instance = familyInstance('grid', 200, seed);
    let alone = NaN;
    for (const agents of [1, 2, 3]) {
      const { value } = await solveByCli(coverText(instance, agents), limit);
      if (agents === 1) alone = value;
      rows.push([seed, agents, greedyValue(instance, agents), value, ((agents * value) / alone).toFixed(2)]);
    }
  }
  printTable(['seed', 'agents', 'greedy', `in ${limit} s`, 'k × time / time alone'], rows);
}

/** A tree and as many edges again, each present at a step with probability 0.3. */
function repeatingWindows(size: number, seed: number): Instance {
  const random = new Random(seed);
  const pattern = () => Array.from({ length: WINDOWS_REPEAT }, () => Number(random.chance(0.3))).join('');
  const links = familyInstance('dense', size, seed).links.slice(0, 2 * size);
  return { size, links: links.map(({ from, to }) => ({ from, to, pattern: pattern() })), lifetime: 10 * size };
}

const percent = (fraction: number) => `${(100 * fraction).toFixed(1)} %`;

const greedyValue = (instance: Instance, agents = 1) =>
  nearestFirst(graphOf(instance), { ...plainCover(0), starts: new Array(agents).fill(0) })?.value ?? NaN;

async function firstJourneyMs(instance: Instance) {
  let first = NaN;
  await solve(
    graphOf(instance),
    plainCover(0),
    {},
    {
      onProgress: ({ value, elapsedMs }) => (first = value === null || first >= 0 ? first : elapsedMs),
      shouldStop: () => first >= 0,
    },
  );
  return first;
}
