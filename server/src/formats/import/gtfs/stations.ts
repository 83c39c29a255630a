import { append } from '../../../graph/multimap';
import { NO_BREAK_SPACES } from '../../../graph/wording';
import { LIMITS } from '../../../language/limits';
import { ImportCallError } from '../errors';
import { checkLimit } from '../limits';
import type { Feed } from './feed';
import { metresBetween, PlaceIndex, type Place } from './geography';

export interface Station {
  readonly id: string;
  /** As its own feed writes it. */
  readonly ownId: string;
  readonly name: string;
  readonly place: Place | null;
  readonly feed: string;
  /** Of the clocks there; empty if it is the agency's. */
  readonly zone: string;
  /** The index of its parent, or its own. */
  readonly parent: number;
}

export interface Stations {
  /** Every row of stops.txt. */
  readonly stops: readonly Station[];
  readonly indexOf: ReadonlyMap<string, number>;
  /** For each stop, the stop that stands for its station. */
  readonly stationOf: number[];
  /** The stops whose parent is not in stops.txt. */
  readonly orphans: readonly number[];
}

/** Two feeds that give one id to stops this near mean one stop. */
const METRES_OF_A_STOP = 100;
const MOST_NEIGHBOURS = 5_000_000;
/** A boarding area belongs to a platform, and that to a station. */
const MOST_PARENTS = 4;

/** Platforms become their parent station. */
export function readStations(feed: Feed): Stations {
  const rows: (Omit<Station, 'parent' | 'place'> & { parent: string; place: Place | null })[] = [];
  feed.forEachRow('stops.txt', ['stop_id'], (row) => {
    rows.push({
      id: row.id('stop_id'),
      ownId: row('stop_id'),
      name: row('stop_name').replace(NO_BREAK_SPACES, ' '),
      parent: row.id('parent_station'),
      place: placeOf(Number(row('stop_lat') || NaN), Number(row('stop_lon') || NaN)),
      zone: row('stop_timezone'),
      feed: row.feed,
    });
    checkLimit(rows.length, LIMITS.vertices, 'stops');
  });
  const indexOf = new Map<string, number>();
  rows.forEach(({ id }, stop) => indexOf.set(id, stop));
  const parents = rows.map(({ parent }, stop) => (parent ? indexOf.get(parent) : stop) ?? stop);
  const namesakes = new Map<string, number[]>();
  if (feed.parts.length > 1) {
    rows.forEach(({ ownId, place }, stop) => {
      const same = namesakes.get(ownId)?.find((other) => metresBetween(place, rows[other].place) <= METRES_OF_A_STOP);
      if (same === undefined) append(namesakes, ownId, stop);
      else if (parents[stop] === stop) parents[stop] = same;
      else if (parents[same] === same) parents[same] = stop;
    });
  }
  const stationOf = rows.map(({ place }, stop) => {
    for (let i = 0; i < MOST_PARENTS; i++) stop = parents[stop];
    rows[stop].place ??= place;
    return stop;
  });
  const stops = rows.map((row, stop) => ({ ...row, parent: parents[stop] }));
  const orphans = [...rows.keys()].filter((stop) => rows[stop].parent && !indexOf.has(rows[stop].parent));
  return { stops, indexOf, stationOf, orphans };
}

/**
 * Each served station joins the nearest earlier one within the radius that has joined none, so no chain forms. Those
 * to be visited come first, and then the ids decide. So no other stop draws them apart, or gives them its name.
 */
export function mergeStations(
  { stops, stationOf }: Stations,
  served: ReadonlyMap<number, boolean>,
  radius: number,
): void {
  const order = [...served.keys()].sort(
    (a, b) => Number(served.get(b)) - Number(served.get(a)) || (stops[a].id < stops[b].id ? -1 : 1),
  );
  const earlier = order.map((): { station: number; metres: number }[] => []);
  let count = 0;
  const isDone = new PlaceIndex(order.map((station) => stops[station].place)).forEachNear(
    () => radius,
    (from, to) => to < from && count <= MOST_NEIGHBOURS,
    (from, to, metres) => void (count++, earlier[from].push({ station: order[to], metres })),
  );
  if (!isDone || count > MOST_NEIGHBOURS)
    throw new ImportCallError(`Too many stops are within ${radius} m of each other. Give a shorter --merge-within.`);
  const leaders = new Map<number, number>();
  order.forEach((station, index) => {
    const [nearest] = earlier[index].filter((other) => !leaders.has(other.station)).sort((a, b) => a.metres - b.metres);
    if (nearest) leaders.set(station, nearest.station);
  });
  stationOf.forEach((station, stop) => (stationOf[stop] = leaders.get(station) ?? station));
}

/** NaN if a place is not known. */
export function metresApart({ stops }: Stations, a: number, b: number): number {
  return a === b ? 0 : metresBetween(stops[a].place, stops[b].place);
}

/** The stop and what it lies in, from the nearest outwards. */
export function withParents({ stops }: Stations, stop: number): number[] {
  const chain = [stop];
  while (chain.length <= MOST_PARENTS && stops[stop].parent !== stop) chain.push((stop = stops[stop].parent));
  return chain;
}

/** Some feeds write 0, 0 for a place that they do not know. */
function placeOf(latitude: number, longitude: number): Place | null {
  const isKnown = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
  return isKnown ? { latitude, longitude } : null;
}
