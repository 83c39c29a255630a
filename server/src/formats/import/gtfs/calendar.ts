import { DAY_SECONDS, midnightOf } from '../dates';
import { ImportCallError, ImportError, quoted } from '../errors';
import type { Feed } from './feed';

const WEEKDAYS = ['thursday', 'friday', 'saturday', 'sunday', 'monday', 'tuesday', 'wednesday'];

interface Weekly {
  readonly service: string;
  readonly first: number;
  readonly last: number;
  /** By day modulo 7: 1970 began on a Thursday. */
  readonly runs: readonly boolean[];
}

const weekdayOf = (day: number): number => ((day % 7) + 7) % 7;

/** Which services run on which day. A day is a count from 1970. */
export class Calendar {
  private readonly weekly: Weekly[] = [];
  private readonly exceptions = new Map<number, Map<string, boolean>>();

  constructor(feed: Feed) {
    if (!feed.has('calendar.txt') && !feed.has('calendar_dates.txt')) {
      throw new ImportError('The feed has neither calendar.txt nor calendar_dates.txt.');
    }
    const days = new Map<string, number>();
    const read = (text: string, line: number): number => {
      const day = days.get(text) ?? parseDay(text);
      if (Number.isNaN(day)) throw new ImportError(`Line ${line}: ${quoted(text)} is not a date like 20240131.`);
      days.set(text, day);
      return day;
    };
    if (feed.has('calendar.txt')) {
      feed.forEachRow('calendar.txt', ['service_id', 'start_date', 'end_date', ...WEEKDAYS], (row, line) => {
        const [first, last] = [read(row('start_date'), line), read(row('end_date'), line)];
        this.weekly.push({ service: row('service_id'), first, last, runs: WEEKDAYS.map((name) => row(name) === '1') });
      });
    }
    if (!feed.has('calendar_dates.txt')) return;
    feed.forEachRow('calendar_dates.txt', ['service_id', 'date', 'exception_type'], (row, line) => {
      const day = read(row('date'), line);
      const changes = this.exceptions.get(day) ?? new Map<string, boolean>();
      this.exceptions.set(day, changes.set(row('service_id'), row('exception_type') === '1'));
    });
  }

  servicesOn(day: number): Set<string> {
    const services = new Set(this.weekly.filter((weekly) => runsOn(weekly, day)).map(({ service }) => service));
    for (const [service, isAdded] of this.exceptions.get(day) ?? []) {
      if (isAdded) services.add(service);
      else services.delete(service);
    }
    return services;
  }

  /** The first day with the most trips. The count changes only in the week after a service starts, ends or is excepted. */
  busiestDay(tripsOf: ReadonlyMap<string, number>): number {
    const changes = this.weekly.flatMap(({ service, first, last, runs }) => {
      const trips = first <= last ? (tripsOf.get(service) ?? 0) : 0;
      return [
        { day: first, runs, trips },
        { day: last + 1, runs, trips: -trips },
      ];
    });
    changes.sort((a, b) => b.day - a.day);
    const turns = new Set([...changes.map(({ day }) => day), ...this.exceptions.keys()]);
    const candidates = new Set([...turns].flatMap((day) => [0, 1, 2, 3, 4, 5, 6, 7].map((later) => day + later)));
    const weeklyOf = new Map(this.weekly.map((weekly) => [weekly.service, weekly]));
    const usual = WEEKDAYS.map(() => 0);
    let [best, most] = [NaN, 0];
    for (const day of [...candidates].sort((a, b) => a - b)) {
      while ((changes.at(-1)?.day ?? Infinity) <= day) {
        const change = changes.pop();
        change?.runs.forEach((runs, weekday) => (usual[weekday] += runs ? change.trips : 0));
      }
      let trips = usual[weekdayOf(day)];
      for (const [service, isAdded] of this.exceptions.get(day) ?? []) {
        trips += (Number(isAdded) - Number(runsOn(weeklyOf.get(service), day))) * (tripsOf.get(service) ?? 0);
      }
      if (trips > most) [best, most] = [day, trips];
    }
    if (most === 0) throw new ImportError('No trip runs on any day of the calendar.');
    return best;
  }

  /** "from 2014-05-26 to 2014-12-28". */
  describeSpan(): string {
    const days = [...this.weekly.flatMap(({ first, last }) => [first, last]), ...this.exceptions.keys()].sort(
      (a, b) => a - b,
    );
    return `from ${printDay(days[0] ?? 0)} to ${printDay(days.at(-1) ?? 0)}`;
  }
}

function runsOn(weekly: Weekly | undefined, day: number): boolean {
  return weekly !== undefined && weekly.first <= day && day <= weekly.last && weekly.runs[weekdayOf(day)];
}

function parseDay(text: string): number {
  return /^\d{8}$|^\d{4}-\d\d-\d\d$/.test(text) ? midnightOf(text) / DAY_SECONDS : NaN;
}

export function parseDateFlag(text: string): number {
  const day = parseDay(text);
  if (Number.isNaN(day)) throw new ImportCallError(`--date takes a day like 2024-01-31, not ${quoted(text)}.`);
  return day;
}

export function printDay(day: number): string {
  return new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10);
}

export function printWeekday(day: number): string {
  return WEEKDAYS[weekdayOf(day)].replace(/^./, (letter) => letter.toUpperCase());
}
