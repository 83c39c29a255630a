import { append } from '../../../graph/multimap';
import { faultAt, quoted } from '../errors';
import { IMPORT_LIMITS } from '../limits';
import type { Feed } from './feed';
import { readCode } from './table';
import type { Stations } from './stations';
import { checkKept, type Trip } from './trips';

export const TIMED = 1;
export const MINIMUM_TIME = 2;
export const NOT_POSSIBLE = 3;
const IN_SEAT = 4;
const NOT_IN_SEAT = 5;

/** What one end of a transfer is about. A route or a trip that is not named is empty, or null. */
export interface TransferEnd {
  readonly stop: number;
  readonly route: string;
  readonly trip: Trip | null;
}

export interface Transfer {
  readonly from: TransferEnd;
  readonly to: TransferEnd;
  readonly type: number;
  /** NaN if it is not given. */
  readonly seconds: number;
}

export interface Transfers {
  /** The rows of types 0 to 3, by the station where they begin and the station where they end. */
  readonly between: Map<number, Map<number, Transfer[]>>;
  /** The rows of types 4 and 5, by the trip that ends and the trip that follows: whether passengers stay aboard. */
  readonly links: Map<Trip, Map<Trip, boolean>>;
  /** The trips that a row of `between` names. */
  readonly namedTrips: Set<Trip>;
  /** Rows that name a stop that the feed does not have. */
  unknown: number;
}

/** Only the rows about what is imported. */
export function readTransfers(
  feed: Feed,
  { indexOf, stationOf }: Stations,
  served: ReadonlySet<number>,
  trips: ReadonlyMap<string, Trip>,
): Transfers {
  const transfers: Transfers = { between: new Map(), links: new Map(), namedTrips: new Set(), unknown: 0 };
  const routes = new Set([...trips.values()].map(({ route }) => route));
  let count = 0;
  const keep = (): void => checkKept(++count, IMPORT_LIMITS.trips, 'transfers');
  feed.forEachRowIfAny('transfers.txt', ['transfer_type'], (row, line) => {
    const type = readCode(row, 'transfer_type', NOT_IN_SEAT, line);
    const [fromTrip, toTrip] = [row.id('from_trip_id'), row.id('to_trip_id')].map((id) => (id ? trips.get(id) : null));
    if (fromTrip === undefined || toTrip === undefined) return;
    if (type >= IN_SEAT) {
      if (!fromTrip || !toTrip) return;
      keep();
      const links = transfers.links.get(fromTrip) ?? new Map<Trip, boolean>();
      transfers.links.set(fromTrip, links.set(toTrip, type === IN_SEAT && links.get(toTrip) !== false));
      return;
    }
    const fromStop = indexOf.get(row.id('from_stop_id'));
    const toStop = indexOf.get(row.id('to_stop_id'));
    if (fromStop === undefined || toStop === undefined) return void transfers.unknown++;
    const from = { stop: fromStop, route: fromTrip ? '' : row.id('from_route_id'), trip: fromTrip };
    const to = { stop: toStop, route: toTrip ? '' : row.id('to_route_id'), trip: toTrip };
    if (![from, to].every(({ stop, route }) => served.has(stationOf[stop]) && (!route || routes.has(route)))) return;
    const written = row('min_transfer_time');
    const seconds = Number(written || NaN);
    if (written && !(seconds >= 0 && seconds < 2 ** 31)) {
      throw faultAt(line, `${quoted(written)} is not a min_transfer_time in seconds`);
    }
    keep();
    for (const { trip } of [from, to]) if (trip) transfers.namedTrips.add(trip);
    const onward = transfers.between.get(stationOf[fromStop]) ?? new Map<number, Transfer[]>();
    append(onward, stationOf[toStop], { from, to, type, seconds });
    transfers.between.set(stationOf[fromStop], onward);
  });
  return transfers;
}
