import { counted, numeral } from '../../../graph/wording';
import { IMPORT_LIMITS } from '../limits';
import type { Reporter } from '../report';
import { visitsOf, type StopTimes } from './calls';
import type { ServiceDay } from './service-day';
import { checkKept, countRuns, onDays, OTHER_DAY, type Trip } from './trips';

/** One run of a trip. Times are seconds from the start of the last chosen service day. */
export interface Departure {
  readonly trip: Trip;
  readonly daysAgo: number;
  /** From the trip's stop times to this run's. */
  readonly delay: number;
  /** Where and when the vehicle sets out and ends, also if it takes no passengers there. */
  readonly origin: number;
  readonly start: number;
  readonly destination: number;
  readonly end: number;
}

export interface Departures {
  /** By their start. */
  readonly list: readonly Departure[];
  /** The chosen days' first departure, and the last arrival. */
  readonly first: number;
  readonly last: number;
  /** The stations where they call, and for each whether a line that is to be visited does. */
  readonly served: ReadonlyMap<number, boolean>;
}

const MOST_RUNS = 1_000_000;

/** The runs of the chosen days, and those of the days before that have a leg left at the first departure. */
export function listDepartures(
  trips: ReadonlyMap<string, Trip>,
  stopTimes: StopTimes,
  day: ServiceDay,
  reporter: Reporter | null,
): Departures {
  const { count } = day.days;
  const list: Departure[] = [];
  const served = new Map<number, boolean>();
  let byHeadway = 0;
  let longestHeadway = 0;
  let first = Infinity;
  let last = -Infinity;
  let legs = 0;
  const isChosen = (daysAgo: number): boolean => daysAgo < count;
  const daysOf = (trip: Trip): number[] => [...day.shiftsOf(trip).keys()].filter((ago) => trip.days & (1 << ago));
  /** Returns why there is no run, or null. */
  const addRuns = (trip: Trip, days: readonly number[]): string | null => {
    const calls = stopTimes.callsOf(trip);
    if (typeof calls === 'string') return calls;
    const visits = visitsOf(calls);
    if (visits.length < 2) return 'it serves fewer than two stations';
    const { vertex: origin, depart: start } = calls[0];
    const { vertex: destination, arrive: end } = calls[calls.length - 1];
    const before = list.length;
    const shifts = day.shiftsOf(trip);
    for (const daysAgo of days) {
      const earliest = isChosen(daysAgo) ? -Infinity : first - shifts[daysAgo] - visits[visits.length - 2].depart;
      const frequencies = trip.frequencies.map((frequency) => {
        const passed = Math.max(0, Math.ceil((earliest + start - frequency.start) / frequency.headway));
        return { ...frequency, start: Math.min(frequency.end, frequency.start + passed * frequency.headway) };
      });
      const runs = frequencies.length > 0 ? countRuns(frequencies) : Number(earliest <= 0);
      checkKept((legs += runs * (visits.length - 1)), IMPORT_LIMITS.contacts, `departures ${onDays(count)}`);
      checkKept(list.length + runs, MOST_RUNS, `runs ${onDays(count)}`);
      const add = (delay: number): void => {
        list.push({ trip, daysAgo, delay, origin, start: start + delay, destination, end: end + delay });
        if (isChosen(daysAgo)) first = Math.min(first, visits[0].depart + delay);
        last = Math.max(last, end + delay);
      };
      if (frequencies.length === 0 && runs > 0) add(shifts[daysAgo]);
      for (const { start: from, end: until, headway, isExact } of frequencies) {
        if (!isExact && from < until) {
          byHeadway += Math.ceil((until - from) / headway);
          longestHeadway = Math.max(longestHeadway, headway);
        }
        for (let time = from; time < until; time += headway) add(shifts[daysAgo] + time - start);
      }
    }
    if (list.length === before) return 'its frequencies give no departure';
    const soonest =
      list[list.length - 1].daysAgo < count
        ? -Infinity
        : first - list.slice(before).reduce((most, { delay }) => Math.max(most, delay), -Infinity);
    for (const { vertex, depart } of visits)
      if (depart >= soonest) served.set(vertex, served.get(vertex) === true || !trip.connects);
    return null;
  };

  const faults = new Map<Trip, string | null>();
  for (const trip of trips.values())
    faults.set(trip, trip.daysBefore === 0 ? addRuns(trip, daysOf(trip).filter(isChosen)) : OTHER_DAY);
  const ofTheDay = list.length;
  for (const trip of trips.values()) {
    const days = daysOf(trip).filter((ago) => !isChosen(ago));
    if (days.length > 0 && ofTheDay > 0 && addRuns(trip, days) === null) faults.set(trip, null);
    const fault = faults.get(trip);
    if (!reporter) continue;
    reporter.file = trip.feed || undefined;
    if (fault) reporter.skip(fault, trip.line);
    else stopTimes.tally(trip);
  }
  if (list.length > ofTheDay) {
    reporter?.note(`${counted(list.length - ofTheDay, 'run')} of the night before can still be ridden after step 0.`);
  }
  if (byHeadway > 0) {
    reporter?.warn(
      `For ${counted(byHeadway, 'run')} of ${numeral(list.length)}, the feed gives only a headway, of up to ${counted(Math.ceil(longestHeadway / 60), 'minute')}. Their departures are taken as exact, so each change may cost up to a headway more than a plan says.`,
    );
  }
  return { list: list.sort((a, b) => a.start - b.start || a.end - b.end), first, last, served };
}
