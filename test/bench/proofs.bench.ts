/**
 * How many random instances `search` proves, through the runner that the editor and the command line use.
 *
 *   --sizes 30,40,50,60   --teams 2,3 (on 20 vertices)   --families grid,tree   --seeds 1,2,3,4,5   --time-limit 10
 *   --peer-sizes 30   --peer-limit 6   --python python3, which runs CP-SAT if it has the package ortools
 *
 * `none` is an empty list. clingo is looked for on the PATH.
 */
import { parseArgs } from 'node:util';
import { plainCover } from '../../server/src/graph/query';
import { nodePlatform } from '../../server/src/runner/node-platform';
import { Runner } from '../../server/src/runner/runner';
import type { Result } from '../../server/src/solvers/contract';
import { nearestFirst } from '../support/strategies';
import { graphOf, textOf, type Instance } from '../support/instance';
import { FAMILIES, familyInstance, type Family } from './families';
import { findClingo } from './peers/clingo';
import { findCpSat } from './peers/cp-sat';
import type { Peer, PeerResult } from './peers/expansion';
import { formatMs, median, printTable, timed, type BenchOptions } from './support';

const TEAM_SIZE = 20;
const TARGETS: Record<number, string> = {
  30: 'all proved, median under 0.5 s',
  40: 'all proved in 10 s',
  50: 'as many as possible',
  60: 'as many as possible',
};

interface Trial {
  family: Family;
  instance: Instance;
  result: Result;
  ms: number;
}

export default async function ({ quick, args }: BenchOptions) {
  const defaults = {
    sizes: quick ? '30' : '30,40,50,60',
    teams: '2,3',
    families: FAMILIES.join(),
    seeds: quick ? '1' : '1,2,3,4,5',
    'time-limit': '10',
    'peer-sizes': quick ? 'none' : '30',
    'peer-limit': '6',
    python: 'python3',
  };
  const options = Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: 'string' as const }]));
  const given = { ...defaults, ...parseArgs({ args, options }).values };
  const numbers = (list: string) => (list === 'none' ? [] : list.split(',').map(Number));
  const families = FAMILIES.filter((family) => given.families.split(',').includes(family));
  const timeLimitMs = 1000 * Number(given['time-limit']);

  const runner = new Runner(nodePlatform('./dist/worker.js'));
  const solve = (instance: Instance, agents: number) => {
    const query = { ...plainCover(0), starts: Array<number>(agents).fill(0) };
    return timed(
      () => runner.start({ source: textOf(instance), query, options: { using: 'search', timeLimitMs } }).result,
    );
  };
  const measure = async (size: number, agents: number, title: string, target = '') => {
    const trials: Trial[] = [];
    for (const family of families) {
      for (const seed of numbers(given.seeds)) {
        const instance = familyInstance(family, size, seed);
        const { value: result, ms } = await solve(instance, agents);
        trials.push({ family, instance, result, ms });
      }
    }
    console.log(`### ${title}\n\n${target && `Target: ${target}.\n`}`);
    printOurs(trials);
    return trials;
  };
  try {
    // As for the peers, the time to start up is left out.
    await solve({ size: 2, links: [{ from: 0, to: 1 }] }, 1);
    for (const size of numbers(given.sizes)) {
      const trials = await measure(size, 1, `${size} vertices`, TARGETS[size]);
      if (!numbers(given['peer-sizes']).includes(size)) continue;
      await compareWithPeers(trials, findPeers(given.python), 1000 * Number(given['peer-limit']));
    }
    for (const agents of numbers(given.teams)) {
      await measure(TEAM_SIZE, agents, `${TEAM_SIZE} vertices, ${agents} agents`, 'all proved in 10 s');
    }
  } finally {
    runner.dispose();
  }
}

function byFamily<T extends { family: Family }>(trials: T[]): [string, T[]][] {
  const families = [...new Set(trials.map((trial) => trial.family))];
  return [
    ...families.map((name): [string, T[]] => [name, trials.filter(({ family }) => family === name)]),
    ['all', trials],
  ];
}

function printOurs(trials: Trial[]) {
  const rows = byFamily(trials).map(([name, group]) => {
    const open = group.filter(({ result }) => result.status !== 'optimal');
    const gaps = open.map(({ result }) => 100 * ((result.value ?? Infinity) / result.lowerBound! - 1));
    const times = group.map((trial) => trial.ms);
    const gap = gaps.length > 0 ? `${median(gaps).toFixed(1)} %, ${Math.max(...gaps).toFixed(1)} %` : null;
    return [
      name,
      `${group.length - open.length} of ${group.length}`,
      formatMs(median(times)),
      formatMs(Math.max(...times)),
      gap,
    ];
  });
  printTable(['family', 'proved', 'median', 'worst', 'gap where unproved: median, worst'], rows);
}

function findPeers(python: string) {
  const [clingo, cpSat] = [findClingo(), findCpSat(python)];
  if (!clingo) console.log('clingo is skipped: it is not on the PATH.\n');
  if (!cpSat) console.log('CP-SAT is skipped: give --python a Python that has the package ortools.\n');
  return [clingo, cpSat].filter((peer) => peer !== null);
}

async function compareWithPeers(trials: Trial[], peers: Peer[], limitMs: number) {
  if (peers.length === 0) return;
  const raced: (Trial & { theirs: PeerResult[] })[] = [];
  for (const trial of trials) {
    const horizon = nearestFirst(graphOf(trial.instance), plainCover(0))!.value;
    const theirs: PeerResult[] = [];
    for (const peer of peers) {
      const { isProved, value, ms } = await peer.solve(trial.instance, horizon, limitMs);
      if ((value ?? Infinity) < trial.result.lowerBound! || (isProved && value! > trial.result.value!)) {
        throw new Error(`On a ${trial.family} graph, ${peer.name} gives ${value} and search ${trial.result.value}.`);
      }
      theirs.push({ isProved, value, ms: isProved ? ms : limitMs });
    }
    raced.push({ ...trial, theirs });
  }
  const rows = byFamily(raced).map(([name, group]) => {
    const cells = peers.flatMap((_, peer) => {
      const proved = group.filter(({ theirs }) => theirs[peer].isProved).length;
      const time = formatMs(median(group.map(({ theirs }) => theirs[peer].ms)));
      return [`${proved} of ${group.length}`, 2 * proved > group.length ? time : `over ${time}`];
    });
    const ratios = group.map(({ theirs, ms }) => Math.min(...theirs.map((their) => their.ms)) / ms);
    return [name, formatMs(median(group.map(({ ms }) => ms))), ...cells, median(ratios), Math.min(...ratios)];
  });
  console.log(
    `Target: 20 times faster than the faster peer. Peers have one thread and ${formatMs(limitMs)}; an unproved run counts ` +
      'as that long, which understates the speed-up. Every value that a peer proved equals ours.\n',
  );
  const columns = peers.flatMap(({ name }) => [`${name} proved`, `${name} median`]);
  printTable(['family', 'search median', ...columns, 'speed-up: median', 'least'], rows);
}
