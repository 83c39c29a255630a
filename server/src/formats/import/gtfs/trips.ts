import { append } from '../../../graph/multimap';
import { counted, numeral } from '../../../graph/wording';
import { ImportCallError, ImportError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { printDay } from '../typed-times';
import { Calendar, parseDateFlag, printWeekday } from './calendar';
import type { Feed } from './feed';
import type { ChosenRoutes } from './routes';
import { detached } from './table';

interface Frequency {
  readonly start: number;
  readonly end: number;
  readonly headway: number;
  /** Whether the vehicles keep to these very times, and not only to the headway. */
  readonly isExact: boolean;
  /** A row that cannot be read gives no run. */
  readonly faultyLine?: number;
}

export interface Trip {
  readonly id: string;
  readonly route: string;
  /** Whether its route only carries. */
  readonly connects: boolean;
  /** The name of its feed, if there are several. */
  readonly feed: string;
  /** Empty if it has none. */
  readonly block: string;
  /** In trips.txt. */
  readonly line: number;
  /** Bit `k` says that it runs on the service day `k` days before the last chosen one. */
  readonly days: number;
  /** The fewest days before the first chosen day on which it runs; 0 if it runs on a chosen day. */
  readonly daysBefore: number;
  /** Empty unless frequencies.txt repeats the trip. */
  readonly frequencies: readonly Frequency[];
  /** Its last row among the stop times that are kept, or -1. */
  lastRow: number;
  fault: string | null;
}

/** What a feed says about days, for the chosen routes. */
export interface Services {
  readonly ids: ReadonlyMap<string, number>;
  /** By service: the runs on a day when it runs, without those that only connect. */
  readonly runs: readonly number[];
  readonly calendar: Calendar;
  readonly frequencies: ReadonlyMap<string, readonly Frequency[]>;
  /** The ids in frequencies.txt that are not in trips.txt. */
  readonly unknownTrips: ReadonlySet<string>;
}

/** Service days in a row. */
export interface ChosenDays {
  readonly last: number;
  readonly count: number;
}

/** The longest train journeys take a week. */
export const EARLIER_DAYS = 7;
export const OTHER_DAY = 'it does not run on that day';

const MOST_DAYS = 7;
const TRIP_COLUMNS = ['route_id', 'service_id', 'trip_id'];
const NO_FREQUENCIES: readonly Frequency[] = [];

/** trips.txt is read here and again for the day's trips, so that nothing is held for a trip of another day. */
export function readServices(feed: Feed, { kept, connecting }: ChosenRoutes): Services {
  const frequencies = readFrequencies(feed);
  const ids = new Map<string, number>();
  const runs: number[] = [];
  const unknownTrips = new Set(frequencies.keys());
  feed.forEachRow('trips.txt', TRIP_COLUMNS, (row) => {
    if (unknownTrips.size > 0) unknownTrips.delete(row.id('trip_id'));
    if (kept && !kept.has(row.id('route_id'))) return;
    const id = row.id('service_id');
    if (!ids.has(id)) checkLimit(ids.set(detached(id), runs.push(0) - 1).size, IMPORT_LIMITS.trips, 'services');
    const repeats = frequencies.size > 0 ? frequencies.get(row.id('trip_id')) : undefined;
    if (!connecting.has(row.id('route_id'))) runs[ids.get(id) ?? 0] += repeats ? countRuns(repeats) : 1;
  });
  if (ids.size === 0) throw new ImportError(kept ? 'No trip is on the chosen routes.' : 'trips.txt lists no trip.');
  if (connecting.size > 0 && !runs.some(Boolean)) throw new ImportCallError('--connect leaves no route to visit.');
  return { ids, runs, calendar: Calendar.read(feed, ids), frequencies, unknownTrips };
}

export function chooseDays({ calendar, runs }: Services, options: ImportOptions, reporter: Reporter): ChosenDays {
  const { date, days: count = 1 } = options;
  if (count < 1 || count > MOST_DAYS) throw new ImportCallError(`--days takes 1 to ${MOST_DAYS}, not ${count}.`);
  const day = date ? parseDateFlag(date) : calendar.busiestDay(runs);
  const span = (): string => `The calendar runs from ${printDay(calendar.first)} to ${printDay(calendar.last)}.`;
  const isServed = (some: number): boolean =>
    calendar.daysRunning(some, 1).some((isOn, service) => isOn && runs[service] > 0);
  if (!isServed(day)) {
    const busiest = printDay(calendar.busiestDay(runs));
    throw new ImportCallError(`No trip runs on ${printDay(day)}. ${span()} Give another --date.`, [
      { label: 'The day with the most trips', flags: ['--date', busiest] },
    ]);
  }
  const why = date ? '' : ', the first with the most trips (--date)';
  const printed = (some: number): string => `${printWeekday(some)} ${printDay(some)}`;
  const last = day + count - 1;
  if (count === 1) reporter.note(`The day is ${printed(day)}${why}. ${span()}`);
  else reporter.note(`The days are from ${printed(day)}${why}${why && ','} to ${printed(last)}. ${span()}`);
  for (let later = day + 1; later <= last; later++) {
    if (!isServed(later)) reporter.warn(`No trip runs on ${printed(later)}.`);
  }
  return { last, count };
}

/** The trips on the chosen routes that run on the days, or just before them and so perhaps into them, by id. */
export function readTrips(
  feed: Feed,
  { kept, connecting }: ChosenRoutes,
  services: Services,
  { last, count }: ChosenDays,
  reporter: Reporter,
): Map<string, Trip> {
  const running = services.calendar.daysRunning(last, count + EARLIER_DAYS);
  const trips = new Map<string, Trip>();
  let onTheDay = 0;
  feed.forEachRow('trips.txt', TRIP_COLUMNS, (row, line) => {
    reporter.rows++;
    reporter.file = row.feed || undefined;
    const route = row.id('route_id');
    if (kept && !kept.has(route)) return reporter.skip('it is on another route', line);
    const service = services.ids.get(row.id('service_id')) ?? 0;
    if (!services.calendar.isListed[service]) return reporter.skip('its service is in no calendar', line);
    const days = running[service];
    if (days === 0) return reporter.skip(OTHER_DAY, line);
    const id = detached(row.id('trip_id'));
    const earlier = trips.get(id);
    const lowestBit = 31 - Math.clz32(days & -days);
    const daysBefore = Math.max(0, lowestBit + 1 - count);
    if (earlier && (earlier.daysBefore === 0 || daysBefore > 0))
      return reporter.skip('its id is that of an earlier trip', line);
    if (earlier) reporter.skip(OTHER_DAY, earlier.line);
    const frequencies = services.frequencies.get(id) ?? NO_FREQUENCIES;
    trips.set(id, {
      id,
      route: detached(route),
      connects: connecting.has(route),
      feed: row.feed,
      block: detached(row.id('block_id')),
      line,
      days,
      daysBefore,
      frequencies,
      lastRow: -1,
      fault: null,
    });
    checkKept((onTheDay += Number(daysBefore === 0)), IMPORT_LIMITS.trips / 2, `trips ${onDays(count)}`);
    checkKept(trips.size, IMPORT_LIMITS.trips, 'trips in one week');
  });
  const faulty = [...trips.values()].flatMap(({ daysBefore, frequencies }) =>
    frequencies.flatMap(({ faultyLine }) => (daysBefore === 0 && faultyLine) || []),
  );
  if (faulty.length > 0) {
    reporter.warn(
      `Skipped ${counted(faulty.length, 'row')} of frequencies.txt, such as line ${faulty[0]}: a frequency needs a start, a later end, and a headway of whole seconds.`,
    );
  }
  const [unknown] = services.unknownTrips;
  if (unknown !== undefined) {
    reporter.warn(
      `frequencies.txt repeats ${counted(services.unknownTrips.size, 'trip')} that trips.txt lacks, such as ${quoted(unknown)}.`,
    );
  }
  return trips;
}

export function onDays(count: number): string {
  return count === 1 ? 'on one day' : `on ${count} days`;
}

/** A limit on what is kept of a feed, and not on its size. */
export function checkKept(count: number, most: number, what: string): void {
  if (count <= most) return;
  throw new ImportError(
    `There are more than ${numeral(most)} ${what}, which is the limit. Keep fewer with --routes or --modes.`,
  );
}

/** A frequency's end is not a departure. */
export function countRuns(frequencies: readonly Frequency[]): number {
  return frequencies.reduce((sum, { start, end, headway }) => sum + Math.ceil((end - start) / headway), 0);
}

/** Seconds into the service day, which may pass 24:00; NaN if the text is no time. */
export function parseTime(text: string): number {
  const match = /^(\d{1,3}):([0-5]?\d)(?::([0-5]?\d))?$/.exec(text);
  return match ? Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0) : NaN;
}

function readFrequencies(feed: Feed): Map<string, Frequency[]> {
  const frequencies = new Map<string, Frequency[]>();
  let count = 0;
  feed.forEachRowIfAny('frequencies.txt', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row, line) => {
    checkLimit(++count, IMPORT_LIMITS.trips, 'frequencies');
    const start = parseTime(row('start_time'));
    const end = parseTime(row('end_time'));
    const headway = Number(row('headway_secs'));
    const isSound = start <= end && headway >= 1 && Number.isInteger(headway);
    const frequency = isSound ? { start, end, headway } : { start: 0, end: 0, headway: 1, faultyLine: line };
    append(frequencies, row.id('trip_id'), { ...frequency, isExact: Number(row('exact_times')) === 1 });
  });
  return frequencies;
}
