/** A feed, or a table of trips, as its own rows say. Nothing here comes from the product. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';

export type Row = Record<string, string | undefined>;

export interface Halt {
  stop: string;
  station: string;
  /** Unix seconds. */
  arrive: number;
  depart: number;
  boards: boolean;
  alights: boolean;
}

export interface Vehicle {
  trip: string;
  route: string;
  /** With the service day; empty if it has none. */
  block: string;
  /** Whether it only carries, and makes no visit. */
  connects?: boolean;
  halts: Halt[];
}

export interface Rows {
  vehicles: Vehicle[];
  /** The time of step 0. */
  origin: number;
  stops: Map<string, Row>;
  transfers: Row[];
  pathways: Row[];
}

export interface Selection {
  /** `2026-06-01`. */
  date: string;
  /** How many days, from that one on; left out, one. */
  days?: number;
  /** The values of `route_type` that were imported; left out, all. */
  routeTypes?: number[];
  /** Those that were imported with `--connect`. */
  connectingTypes?: number[];
  /** In metres. */
  mergeWithin?: number;
}

const rowsOf = (content: string | Uint8Array): Row[] =>
  parse(Buffer.from(content), {
    columns: true,
    bom: true,
    trim: true,
    skip_empty_lines: true,
    relax_column_count: true,
  });

const secondsOf = (time = '') => (time ? time.split(':').reduce((sum, part) => 60 * sum + Number(part), 0) : NaN);

function groupBy(rows: Row[], column: string) {
  const groups = new Map<string, Row[]>();
  for (const row of rows) (groups.get(row[column]!) ?? groups.set(row[column]!, []).get(row[column]!)!).push(row);
  return groups;
}

function filesOf(feed: string): Record<string, Uint8Array> {
  const entries = statSync(feed).isDirectory()
    ? readdirSync(feed).map((name) => [name, readFileSync(path.join(feed, name))] as const)
    : Object.entries(unzipSync(readFileSync(feed)));
  return Object.fromEntries(entries.map(([name, bytes]) => [path.basename(name), bytes]));
}

/** Noon less twelve hours. */
function startOfDay(date: string, timeZone: string) {
  const noon = Date.parse(`${date}T12:00:00Z`);
  const shown = (time: number) => Date.parse(`${new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T')}Z`);
  const guess = noon - (shown(noon) - noon);
  return (guess - (shown(guess) - noon)) / 1000 - 12 * 3600;
}

export function stationOf(stops: Map<string, Row>, stop: string): string {
  const parent = stops.get(stop)?.parent_station;
  return parent && stops.has(parent) ? stationOf(stops, parent) : stop;
}

export function metresBetween({ stops }: Pick<Rows, 'stops'>, from: string, to: string) {
  const [a, b] = [from, to].map((station) => {
    const { stop_lat, stop_lon } = stops.get(station)!;
    const [north, east] = [stop_lat, stop_lon].map((degrees) => (Number(degrees) * Math.PI) / 180);
    return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  });
  return 2 * 6_371_000 * Math.asin(Math.hypot(...a.map((value, axis) => value - b[axis])) / 2);
}

/** In the manual's order, each station becomes a part of the nearest earlier one in reach that is no part of another. */
function merge(vehicles: Vehicle[], stops: Map<string, Row>, radius: number) {
  const servedBy = (connects: boolean) =>
    vehicles.flatMap((vehicle) => (vehicle.connects === connects ? vehicle.halts.map(({ station }) => station) : []));
  const leaders: string[] = [];
  for (const station of new Set([...servedBy(false).sort(), ...servedBy(true).sort()])) {
    const metresTo = (leader: string) => metresBetween({ stops }, station, leader);
    const [nearest] = leaders.filter((leader) => metresTo(leader) <= radius).sort((a, b) => metresTo(a) - metresTo(b));
    if (nearest) stops.get(station)!.parent_station = nearest;
    else leaders.push(station);
  }
  for (const halt of vehicles.flatMap(({ halts }) => halts)) halt.station = stationOf(stops, halt.stop);
}

/** `feed` is the path of a zip or a folder, or the files themselves. */
export function feedRows(feed: string | Record<string, string>, selection: Selection): Rows {
  const { date, days = 1, routeTypes, connectingTypes = [], mergeWithin } = selection;
  const files = typeof feed === 'string' ? filesOf(feed) : feed;
  const table = (name: string) => rowsOf(files[`${name}.txt`] ?? '');
  const stops = new Map(table('stops').map((row) => [row.stop_id!, row]));
  const types = new Map(table('routes').map((row) => [row.route_id, Number(row.route_type)]));
  const connects = (trip: Row) => connectingTypes.includes(types.get(trip.route_id)!);
  const trips = table('trips').filter(
    (row) => !routeTypes || connects(row) || routeTypes.includes(types.get(row.route_id)!),
  );
  const stopTimes = groupBy(table('stop_times'), 'trip_id');
  const frequencies = groupBy(table('frequencies'), 'trip_id');

  const vehiclesOn = (ago: number) => {
    const day = new Date(Date.parse(date) - ago * 86_400_000);
    const iso = day.toISOString().slice(0, 10);
    const compact = iso.replaceAll('-', '');
    const weekday = day.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' }).toLowerCase();
    const weekly = table('calendar').filter((row) => row.start_date! <= compact && compact <= row.end_date!);
    const services = new Set(weekly.filter((row) => row[weekday] === '1').map((row) => row.service_id));
    for (const row of table('calendar_dates').filter((exception) => exception.date === compact)) {
      if (row.exception_type === '1') services.add(row.service_id);
      else services.delete(row.service_id);
    }
    const start = startOfDay(iso, table('agency')[0]?.agency_timezone || 'UTC');
    return trips
      .filter((trip) => services.has(trip.service_id) && stopTimes.has(trip.trip_id!))
      .flatMap((trip) => {
        const halts = haltsOf(stopTimes.get(trip.trip_id!)!, stops);
        const delays = frequencies.get(trip.trip_id!)?.flatMap((row) => {
          const [from, until, headway] = [secondsOf(row.start_time), secondsOf(row.end_time), Number(row.headway_secs)];
          return Array.from(
            { length: headway > 0 ? Math.ceil((until - from) / headway) : 0 },
            (_, i) => from + i * headway - halts[0].depart,
          );
        });
        return (delays ?? [0]).map((delay) => ({
          trip: trip.trip_id!,
          route: trip.route_id!,
          connects: connects(trip),
          block: trip.block_id ? `${iso} ${trip.block_id}` : '',
          halts: halts
            .filter(({ boards, alights }) => boards || alights)
            .map((halt) => ({ ...halt, arrive: start + delay + halt.arrive, depart: start + delay + halt.depart })),
        }));
      })
      .filter(({ halts }) => new Set(halts.map(({ station }) => station)).size > 1);
  };

  const chosen = Array.from({ length: days }, (_, later) => vehiclesOn(-later)).flat();
  const origin = chosen.reduce((first, { halts }) => Math.min(first, firstLeg(halts).depart), Infinity);
  const before = [...vehiclesOn(1), ...vehiclesOn(2)].filter(({ halts }) => halts.at(-2)!.depart >= origin);
  const vehicles = [...chosen, ...before];
  if (mergeWithin) merge(vehicles, stops, mergeWithin);
  return {
    vehicles,
    origin,
    stops,
    transfers: table('transfers'),
    pathways: table('pathways'),
  };
}

/** The last chance to board before the vehicle leaves its first station. */
function firstLeg(halts: Halt[]) {
  const here = halts.slice(
    0,
    halts.findIndex(({ station }) => station !== halts[0].station),
  );
  return here.findLast(({ boards }) => boards) ?? here.at(-1)!;
}

/** Blank times are spread evenly, or by distance where every row has one. */
function haltsOf(unsorted: Row[], stops: Map<string, Row>): Halt[] {
  const rows = unsorted.filter((row) => row.stop_id).sort((a, b) => Number(a.stop_sequence) - Number(b.stop_sequence));
  const arrivals = rows.map((row) => secondsOf(row.arrival_time || row.departure_time));
  const departures = rows.map((row) => secondsOf(row.departure_time || row.arrival_time));
  const hasDistances = rows.every((row) => row.shape_dist_traveled);
  const along = (index: number) => (hasDistances ? Number(rows[index].shape_dist_traveled) : index);
  const between = (index: number) => {
    const before = arrivals.findLastIndex((time, other) => other < index && time >= 0);
    const after = arrivals.findIndex((time, other) => other > index && time >= 0);
    const share = (along(index) - along(before)) / (along(after) - along(before));
    return departures[before] + Math.round(share * (arrivals[after] - departures[before]));
  };
  return rows.map((row, index) => ({
    stop: row.stop_id!,
    station: stationOf(stops, row.stop_id!),
    arrive: arrivals[index] >= 0 ? arrivals[index] : between(index),
    depart: departures[index] >= 0 ? departures[index] : between(index),
    boards: row.pickup_type !== '1',
    alights: row.drop_off_type !== '1',
  }));
}

/** A CSV file, gzipped or not, with the columns `departure`, `arrival`, `from`, `to` and `trip`. */
export function tableRows(file: string | Uint8Array): Rows {
  const bytes = typeof file === 'string' ? readFileSync(file) : file;
  const timeOf = (text = '') => (/^\d+$/.test(text) ? Number(text) : Date.parse(`${text.replace(' ', 'T')}Z`) / 1000);
  const halt = (stop = '', time: number) => ({
    stop,
    station: stop,
    arrive: time,
    depart: time,
    boards: true,
    alights: true,
  });
  const vehicles: Vehicle[] = [];
  for (const [trip, legs] of groupBy(rowsOf(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes), 'trip')) {
    let halts: Halt[] = [];
    legs.sort((a, b) => timeOf(a.departure) - timeOf(b.departure) || timeOf(a.arrival) - timeOf(b.arrival));
    for (const leg of legs) {
      const last = halts.at(-1);
      if (last && last.station === leg.from && last.arrive <= timeOf(leg.departure))
        last.depart = timeOf(leg.departure);
      else vehicles.push({ trip, route: '', block: '', halts: (halts = [halt(leg.from, timeOf(leg.departure))]) });
      halts.push(halt(leg.to, timeOf(leg.arrival)));
    }
  }
  const names = vehicles.flatMap(({ halts }) => halts.map(({ stop }) => stop));
  return {
    vehicles,
    origin: vehicles.reduce((first, { halts }) => Math.min(first, halts[0].depart), Infinity),
    stops: new Map(names.map((name) => [name, { stop_id: name, stop_name: name }])),
    transfers: [],
    pathways: [],
  };
}
