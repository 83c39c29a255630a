import { DAY_SECONDS } from '../../../graph/clock';
import { append } from '../../../graph/multimap';
import { midnightOf } from '../dates';
import { faultAt, ImportCallError, ImportError, quoted } from '../errors';
import { checkLimit } from '../limits';
import type { Feed } from './feed';
import { readCode } from './table';
import { NumberRows } from './number-rows';

/** By day modulo 7: 1970 began on a Thursday. */
const WEEKDAYS = ['thursday', 'friday', 'saturday', 'sunday', 'monday', 'tuesday', 'wednesday'];
const MOST_ROWS = 20_000_000;
const MOST_SEASONS = 16;
const MOST_REMEMBERED_DATES = 100_000;

const weekdayOf = (day: number): number => ((day % 7) + 7) % 7;

/** Which services run on which day. A day is a count from 1970, and a service an index. */
export class Calendar {
  first = Infinity;
  last = -Infinity;
  /** By service: 1 if a row is about it. */
  readonly isListed: Uint8Array;
  /** `weekdays` has a bit for each. */
  private readonly weekly = new NumberRows(['service', 'first', 'last', 'weekdays']);
  private readonly exceptions = new NumberRows(['service', 'day', 'isAdded']);
  private readonly days = new Map<string, number>();

  private constructor(private readonly services: ReadonlyMap<string, number>) {
    this.isListed = new Uint8Array(services.size);
  }

  /** Rows about other services than these are passed over. */
  static read(feed: Feed, services: ReadonlyMap<string, number>): Calendar {
    feed.require('calendar.txt', 'calendar_dates.txt');
    const calendar = new Calendar(services);
    const { weekly, exceptions } = calendar;
    feed.forEachRowIfAny('calendar.txt', ['service_id', 'start_date', 'end_date', ...WEEKDAYS], (row, line) => {
      const service = services.get(row.id('service_id'));
      if (service === undefined) return;
      calendar.isListed[service] = 1;
      const weekdays = WEEKDAYS.reduce((bits, name, day) => bits | (readCode(row, name, 1, line) << day), 0);
      weekly.add(service, calendar.readDay(row('start_date'), line), calendar.readDay(row('end_date'), line), weekdays);
      checkLimit(weekly.count, MOST_ROWS / 4, 'rows about services that trips use');
    });
    feed.forEachRowIfAny('calendar_dates.txt', ['service_id', 'date', 'exception_type'], (row, line) => {
      const service = services.get(row.id('service_id'));
      if (service === undefined) return;
      calendar.isListed[service] = 1;
      const type = Number(row('exception_type'));
      if (type !== 1 && type !== 2) {
        throw faultAt(line, `${quoted(row('exception_type'))} is no exception_type`);
      }
      exceptions.add(service, calendar.readDay(row('date'), line), Number(type === 1));
      checkLimit(exceptions.count, MOST_ROWS, 'rows about services that trips use');
    });
    return calendar;
  }

  /** For each service, bit `k` says that it runs `k` days before `day`, for `k` below `days`. */
  daysRunning(day: number, days: number): Int32Array {
    const running = new Int32Array(this.services.size);
    const { weekly, exceptions } = this;
    for (let row = 0; row < weekly.count; row++) {
      for (let ago = 0; ago < days; ago++) {
        if (this.runsWeekly(row, day - ago)) running[weekly.get(row, 'service')] |= 1 << ago;
      }
    }
    for (let row = 0; row < exceptions.count; row++) {
      const ago = day - exceptions.get(row, 'day');
      if (ago < 0 || ago >= days) continue;
      if (exceptions.get(row, 'isAdded')) running[exceptions.get(row, 'service')] |= 1 << ago;
      else running[exceptions.get(row, 'service')] &= ~(1 << ago);
    }
    return running;
  }

  /** The first day with the most runs, given the runs of each service. */
  busiestDay(runsOf: readonly number[]): number {
    const runs = this.runsByDay(runsOf);
    const best = runs.reduce((most, count, day) => (count > runs[most] ? day : most), 0);
    if (!(runs[best] > 0)) throw new ImportError('No trip runs on any day of the calendar.');
    return this.first + best;
  }

  /** From the first day on. */
  runsByDay(runsOf: readonly number[]): Float64Array {
    const { weekly, exceptions, first } = this;
    // First the difference from the same day of the week before, and then the count itself.
    const runs = new Float64Array(Math.max(0, this.last - first + 15));
    const rowsOf = new Map<number, number[]>();
    for (let row = 0; row < weekly.count; row++) {
      const service = weekly.get(row, 'service');
      // A feed should have one row for a service, and some have one for each season.
      if ((rowsOf.get(service)?.length ?? 0) < MOST_SEASONS) append(rowsOf, service, row);
      const start = weekly.get(row, 'first');
      for (let day = start; day < start + 7; day++) {
        if (!this.runsWeekly(row, day)) continue;
        runs[day - first] += runsOf[service];
        runs[day - first + 7 * (Math.floor((weekly.get(row, 'last') - day) / 7) + 1)] -= runsOf[service];
      }
    }
    for (let day = 7; day < runs.length; day++) runs[day] += runs[day - 7];
    for (let row = 0; row < exceptions.count; row++) {
      const service = exceptions.get(row, 'service');
      const day = exceptions.get(row, 'day');
      const isUsual = rowsOf.get(service)?.some((usual) => this.runsWeekly(usual, day)) ?? false;
      runs[day - first] += (exceptions.get(row, 'isAdded') - Number(isUsual)) * runsOf[service];
    }
    return runs;
  }

  private runsWeekly(row: number, day: number): boolean {
    const { weekly } = this;
    const isWithin = weekly.get(row, 'first') <= day && day <= weekly.get(row, 'last');
    return isWithin && (weekly.get(row, 'weekdays') & (1 << weekdayOf(day))) !== 0;
  }

  private readDay(text: string, line: number): number {
    const known = this.days.get(text);
    if (known !== undefined) return known;
    const day = parseDay(text);
    if (Number.isNaN(day)) throw faultAt(line, `${quoted(text)} is not a date like 20240131`);
    if (this.days.size < MOST_REMEMBERED_DATES) this.days.set(text, day);
    this.first = Math.min(this.first, day);
    this.last = Math.max(this.last, day);
    return day;
  }
}

function parseDay(text: string): number {
  const match = /^(\d{4})(-?)(\d\d)\2(\d\d)(?:\.0)?$/.exec(text);
  return match ? midnightOf(`${match[1]}-${match[3]}-${match[4]}`) / DAY_SECONDS : NaN;
}

export function parseDateFlag(text: string): number {
  const day = parseDay(text);
  if (Number.isNaN(day)) throw new ImportCallError(`--date takes a day like 2024-01-31, not ${quoted(text)}.`);
  return day;
}

export function printWeekday(day: number): string {
  return WEEKDAYS[weekdayOf(day)].replace(/^./, (letter) => letter.toUpperCase());
}
