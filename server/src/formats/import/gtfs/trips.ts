import { counted } from '../../../graph/wording';
import { ImportCallError, ImportError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { Calendar, parseDateFlag, printDay, printWeekday } from './calendar';
import type { Feed } from './feed';

export interface Trip {
  /** In trips.txt. */
  readonly line: number;
  /** Flat: for each call at a stop, its `CALL_FIELDS` numbers. */
  readonly calls: number[];
  /** Empty unless frequencies.txt repeats the trip. */
  readonly frequencies: { start: number; end: number; headway: number }[];
  fault?: string;
}

/** The trips that run on the service day and the chosen routes, by id. */
export function selectTrips(
  feed: Feed,
  options: ImportOptions,
  reporter: Reporter,
): { day: number; trips: Map<string, Trip> } {
  const routes = options.routes && routeIds(feed, options.routes);
  const listed: { id: string; service: string; line: number }[] = [];
  const tripsOf = new Map<string, number>();
  feed.forEachRow('trips.txt', ['route_id', 'service_id', 'trip_id'], (row, line) => {
    checkLimit(++reporter.rows, IMPORT_LIMITS.trips, 'trips');
    if (routes && !routes.has(row('route_id'))) return reporter.skip('it is on another route', line);
    const service = row('service_id');
    listed.push({ id: row('trip_id'), service, line });
    tripsOf.set(service, (tripsOf.get(service) ?? 0) + 1);
  });
  const calendar = new Calendar(feed);
  const day = options.date ? parseDateFlag(options.date) : calendar.busiestDay(tripsOf);
  const services = calendar.servicesOn(day);
  const trips = new Map<string, Trip>();
  for (const { id, service, line } of listed) {
    if (!services.has(service)) reporter.skip('it does not run on that day', line);
    else if (trips.has(id)) reporter.skip('its id is that of an earlier trip', line);
    else trips.set(id, { line, calls: [], frequencies: [] });
  }
  const span = `The calendar runs ${calendar.describeSpan()}.`;
  if (trips.size === 0) {
    const busiest = printDay(calendar.busiestDay(tripsOf));
    throw new ImportCallError(`No trip runs on ${printDay(day)}. ${span} Give another --date.`, [
      { label: 'The day with the most trips', flags: ['--date', busiest] },
    ]);
  }
  const why = options.date ? '' : ', the first with the most trips (--date)';
  reporter.note(`The day is ${printWeekday(day)} ${printDay(day)}${why}. ${span}`);
  return { day, trips };
}

/** A route is known by its id, its short name or its long name. */
function routeIds(feed: Feed, wanted: readonly string[]): Set<string> {
  const routes: string[][] = [];
  feed.forEachRow('routes.txt', ['route_id'], (row) => {
    checkLimit(
      routes.push([row('route_id'), row('route_short_name'), row('route_long_name')]),
      IMPORT_LIMITS.trips,
      'routes',
    );
  });
  const idsOf = (name: string): string[] => {
    const matching = routes.filter((names) => names.some((other) => other.toLowerCase() === name.toLowerCase()));
    if (name && matching.length > 0) return matching.map(([id]) => id);
    const known = [...new Set(routes.map(([id, short]) => short || id))];
    const more = known.length > 40 ? ` and ${counted(known.length - 40, 'other')}` : '';
    throw new ImportCallError(
      `--routes: no route is named ${quoted(name)}. There are ${known.slice(0, 40).join(', ')}${more}.`,
    );
  };
  return new Set(wanted.flatMap(idsOf));
}

/** Seconds into the service day, which may pass 24:00; NaN for an empty cell. */
export function secondsOf(text: string, line: number): number {
  if (text === '') return NaN;
  const match = /^(\d{1,3}):([0-5]?\d)(?::([0-5]?\d))?$/.exec(text);
  if (!match) throw new ImportError(`Line ${line}: ${quoted(text)} is not a time like 08:05:00.`);
  return Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

export function readFrequencies(feed: Feed, trips: ReadonlyMap<string, Trip>): void {
  if (!feed.has('frequencies.txt')) return;
  let count = 0;
  feed.forEachRow('frequencies.txt', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row, line) => {
    const trip = trips.get(row('trip_id'));
    if (!trip) return;
    const [start, end, headway] = [
      secondsOf(row('start_time'), line),
      secondsOf(row('end_time'), line),
      Number(row('headway_secs')),
    ];
    if (!(start <= end && headway >= 1 && Number.isInteger(headway))) {
      throw new ImportError(`Line ${line}: a frequency needs a start, a later end, and a headway of whole seconds.`);
    }
    checkLimit(++count, IMPORT_LIMITS.trips, 'frequencies');
    trip.frequencies.push({ start, end, headway });
  });
}
