/**
 * The fastest cover of public rail networks from a free start, through `tvg import` and the library. Each itinerary is
 * checked against the feed's own rows. Where there is none, the `except` that the result suggests is
 * added. The baseline is the first tour.
 *
 *   --data FOLDER, with the files named in rail-networks.ts     --only Busan,Kuopio or --only all
 *   --time-limit 60     --memory-limit 1024     --threads 2
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { unzipSync, zipSync } from 'fflate';
import { faultOfItinerary, stationsMissed, type ShownStep } from '../support/itinerary/check';
import { feedRows, tableRows } from '../support/itinerary/rows';
import { importFlagsOf, NETWORKS, ROUTE_TYPES, type RailNetwork } from './rail-networks';
import { formatMs, measureNode, printTable, type BenchOptions } from './support';

/** Reads a graph from standard input, and prints its result with the first journey. */
const SOLVE = `
const text = require('node:fs').readFileSync(0, 'utf8');
const started = performance.now();
let first;
const onProgress = ({ value }) => {
  if (value !== null) first ??= { value, ms: performance.now() - started };
};
require('./dist/library.js').solve(text, { ...JSON.parse(process.argv[1]), onProgress }).then(({ summary, results }) => {
  onProgress(results[0]);
  console.log(JSON.stringify({ ...results[0], stations: summary.vertices, first, ms: performance.now() - started }));
});`;

interface Solved {
  status: string;
  value: number | null;
  lowerBound: number | null;
  journeys: { steps: ShownStep[] }[];
  note?: string;
  stations: number;
  first?: { value: number; ms: number };
  ms: number;
}

export default async function ({ quick, args }: BenchOptions) {
  const { values: given } = parseArgs({
    args,
    options: {
      data: { type: 'string' },
      only: { type: 'string' },
      'time-limit': { type: 'string', default: quick ? '10' : '60' },
      'memory-limit': { type: 'string', default: '1024' },
      threads: { type: 'string', default: '2' },
    },
  });
  if (!given.data) return console.log('Skipped: give --data a folder of feeds.');
  const settings = JSON.stringify({
    timeLimit: Number(given['time-limit']),
    memoryLimit: Number(given['memory-limit']),
    threads: Number(given.threads),
  });
  const isChosen = ({ name, isExtra }: RailNetwork) =>
    given.only ? given.only === 'all' || given.only.split(',').includes(name) : !isExtra;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-rail-'));
  const rows = [];
  try {
    for (const network of NETWORKS.filter(isChosen)) {
      const source = path.join(given.data, network.file);
      if (!fs.existsSync(source)) console.log(`Skipped ${network.name}: there is no ${source}.\n`);
      else rows.push(await rowOf(network, source, scratch, settings));
    }
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  const header = ['network', 'stations', 'first tour', 'value', 'bound', 'status', 'time', 'processor', 'memory'];
  printTable(header, rows);
  console.log(
    "Values are seconds. Each itinerary can be ridden by the feed's own rows, and visits every station aboard.",
  );
}

async function rowOf(network: RailNetwork, source: string, scratch: string, settings: string) {
  const file = network.ignoresTransfers ? withoutTransfers(source, scratch) : source;
  const text = (await imported(network, file)).trimEnd();
  const except: string[] = [];
  let solved = await solve(text, settings);
  while (adviceIn(solved).length > 0) {
    except.push(...adviceIn(solved));
    solved = await solve(`${text} except ${except.map((name) => `"${name}"`).join(', ')}`, settings);
  }
  if (solved.value !== null) checkItinerary(network, file, solved, except);
  const { cpuMs, peakRssMb } = solved;
  const { stations, first, value, lowerBound, status, ms } = solved;
  return [
    network.name,
    except.length > 0 ? `${stations - except.length} of ${stations}` : stations,
    first && `${first.value.toLocaleString('en-US')} after ${formatMs(first.ms)}`,
    value,
    lowerBound,
    status === 'feasible' ? `gap ${(100 * (value! / lowerBound! - 1)).toFixed(1)} %` : status,
    formatMs(ms),
    formatMs(cpuMs),
    `${Math.round(peakRssMb)} MB`,
  ];
}

async function solve(input: string, settings: string) {
  const { stdout, stderr, status, cpuMs, peakRssMb } = await measureNode(['-e', SOLVE, settings], { input });
  if (status !== 0) throw new Error(stderr);
  return { ...(JSON.parse(stdout) as Solved), cpuMs, peakRssMb };
}

/** The stations that a proof of no journey says to set aside. */
function adviceIn({ note = '' }: Solved) {
  const [, list = ''] = /`except(?:`:)? ([^`]*)`?\.?$/.exec(note) ?? [];
  return Array.from(list.matchAll(/"([^"]*)"|[^, ]+/g), ([bare, quoted]) => quoted ?? bare);
}

function withoutTransfers(feed: string, scratch: string) {
  const files = unzipSync(fs.readFileSync(feed), { filter: ({ name }) => path.basename(name) !== 'transfers.txt' });
  const copy = path.join(scratch, path.basename(feed));
  fs.writeFileSync(copy, zipSync(files, { level: 0 }));
  return copy;
}

async function imported(network: RailNetwork, file: string) {
  const { stdout, stderr, status } = await measureNode(['dist/cli.js', 'import', file, ...importFlagsOf(network)]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function checkItinerary(
  network: RailNetwork,
  file: string,
  { value, journeys: [{ steps }] }: Solved,
  except: string[],
) {
  const { name, date, days, mergeWithin } = network;
  const [routeTypes, connectingTypes] = [network.modes, network.connect].map((modes) =>
    modes?.map((mode) => ROUTE_TYPES[mode]),
  );
  const rows = date ? feedRows(file, { date, days, routeTypes, connectingTypes, mergeWithin }) : tableRows(file);
  const missed = stationsMissed(rows, steps, { except });
  const duration = steps.at(-1)!.arrive - steps[0].depart;
  const fault = faultOfItinerary(rows, steps, network);
  if (fault) throw new Error(`${name}: ${fault}.`);
  if (missed.length > 0) throw new Error(`${name}: the itinerary misses ${missed.join(', ')}.`);
  if (duration !== value) throw new Error(`${name}: the itinerary takes ${duration} s, not ${value} s.`);
}
