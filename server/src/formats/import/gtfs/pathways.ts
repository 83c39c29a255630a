import { MinHeap } from '../../../graph/heap';
import { append } from '../../../graph/multimap';
import { faultAt, quoted } from '../errors';
import { IMPORT_LIMITS } from '../limits';
import type { Feed } from './feed';
import { readCode } from './table';
import type { Network } from './network';
import { ticksIn, type Pace } from './pace';
import { metresApart, type Stations } from './stations';
import { checkKept } from './trips';

/** The ticks of the quickest way from one served platform to another. */
export type Pathways = ReadonlyMap<number, ReadonlyMap<number, number>>;

const MOST_WORK = 20_000_000;

/** A pathway without a time is walked: by its length, its stairs at a second each, or else the straight line. */
export function readPathways(feed: Feed, stations: Stations, { arriving, leaving }: Network, pace: Pace): Pathways {
  const onward = new Map<number, { to: number; seconds: number }[]>();
  let count = 0;
  feed.forEachRowIfAny('pathways.txt', ['from_stop_id', 'to_stop_id'], (row, line) => {
    const [from, to] = [row.id('from_stop_id'), row.id('to_stop_id')].map((id) => stations.indexOf.get(id));
    if (from === undefined || to === undefined) return;
    const [time, length, stairs] = ['traversal_time', 'length', 'stair_count'].map((column) => {
      const value = Math.abs(Number(row(column)));
      if (!(value < 2 ** 31)) throw faultAt(line, `${quoted(row(column))} is no ${column}`);
      return value;
    });
    const seconds = time || length / pace.speed || stairs || metresApart(stations, from, to) / pace.speed || 0;
    append(onward, from, { to, seconds });
    if (readCode(row, 'is_bidirectional', 1, line)) append(onward, to, { to: from, seconds });
    checkKept(++count, IMPORT_LIMITS.trips, 'pathways');
  });
  const pathways = new Map<number, Map<number, number>>();
  if (count === 0) return pathways;

  // Pathways end at a platform's boarding areas where it has any.
  const platforms = new Set([...arriving, ...leaving].flat().map(({ stop }) => stop));
  const platformOf = (stop: number): number => (platforms.has(stop) ? stop : stations.stops[stop].parent);
  const exits = new Map<number, number[]>();
  for (const stop of onward.keys()) if (platforms.has(platformOf(stop))) append(exits, platformOf(stop), stop);
  const heap = new MinHeap();
  let work = 0;
  for (const [platform, starts] of exits) {
    const reached = new Set<number>();
    const ways = new Map([[platform, 0]]);
    for (const start of starts) heap.push(0, start);
    while (heap.size > 0) {
      const time = heap.topKey;
      const stop = heap.pop();
      checkKept(++work, MOST_WORK, 'ways between platforms');
      if (reached.size === reached.add(stop).size) continue;
      const end = platformOf(stop);
      if (platforms.has(end) && !ways.has(end)) ways.set(end, ticksIn(Math.ceil(time)));
      for (const { to, seconds } of onward.get(stop) ?? []) heap.push(time + seconds, to);
    }
    pathways.set(platform, ways);
  }
  return pathways;
}
