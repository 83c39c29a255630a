import type { Call } from '../../../graph/timetable';
import { counted } from '../../../graph/wording';
import { faultAt, quoted } from '../errors';
import { IMPORT_LIMITS } from '../limits';
import type { Reporter } from '../report';
import { mergeRepeatedCalls } from '../runs';
import type { Feed } from './feed';
import { NumberRows } from './number-rows';
import type { Stations } from './stations';
import { checkKept, parseTime, type Trip } from './trips';

/** Its times are seconds of the service day, and `vertex` is the stop that stands for its station. */
export interface StopCall extends Call {
  readonly arrivalStop: number;
  readonly departureStop: number;
}

interface StopTime {
  readonly sequence: number;
  readonly stop: number;
  arrive: number;
  depart: number;
  /** Along the route; NaN if it is not given. */
  readonly distance: number;
  readonly flags: number;
}

const BLANK = -1;
const NO_BOARDING = 1;
const NO_ALIGHTING = 2;
const ON_REQUEST = 4;
/** No earlier time of a trip from two days before can fall on the day, even where the clocks change. */
const THIRD_DAY = 46 * 3600;
const MOST_CALLS_OF_A_TRIP = 100_000;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** The rows of stop_times.txt for the trips that are kept. Each row points to the one before it of the same trip. */
export class StopTimes {
  private readonly rows = new NumberRows(['before', 'sequence', 'stop', 'arrive', 'depart', 'distance', 'flags']);
  private flexible = 0;
  private blank = 0;
  private passed = 0;
  private restricted = 0;
  private requested = 0;

  constructor(private readonly stations: Stations) {}

  read(feed: Feed, trips: ReadonlyMap<string, Trip>): void {
    let onTheDay = 0;
    feed.forEachRow('stop_times.txt', ['trip_id', 'stop_sequence'], (row, line) => {
      const trip = trips.get(row.id('trip_id'));
      if (!trip) return;
      const isOfTheDay = trip.daysBefore === 0;
      const fail = (text: string, expected: string): number => {
        if (isOfTheDay) throw faultAt(line, `${quoted(text)} is not ${expected}`);
        trip.fault = 'a stop time cannot be read';
        return BLANK;
      };
      const timeOf = (text: string): number => {
        const seconds = text ? parseTime(text) : BLANK;
        return Number.isNaN(seconds) ? fail(text, 'a time like 08:05:00') : seconds;
      };
      const arrival = row('arrival_time');
      const departure = row('departure_time') || arrival;
      const depart = timeOf(departure);
      if (trip.daysBefore > 1 && depart < THIRD_DAY) return;
      if (!departure && (row('location_id') || row('location_group_id') || row('start_pickup_drop_off_window'))) {
        this.flexible += Number(isOfTheDay);
        return;
      }
      const sequence = Number(row('stop_sequence') || NaN);
      if (!Number.isInteger(sequence) || sequence < 0 || sequence >= 2 ** 32) {
        fail(row('stop_sequence'), 'a stop_sequence');
      }
      const stop = this.stations.indexOf.get(row.id('stop_id'));
      if (stop === undefined) trip.fault = 'it calls at a stop that is not in stops.txt';
      if (stop === undefined || trip.fault) return;
      asFloat[0] = Number(row('shape_dist_traveled') || NaN);
      const arrive = arrival && arrival !== departure ? timeOf(arrival) : depart;
      const flagsOf = (column: string, ban: number): number =>
        [0, ban, ON_REQUEST, ON_REQUEST][Number(row(column))] ?? fail(row(column), `a ${column} from 0 to 3`);
      const flags = flagsOf('pickup_type', NO_BOARDING) | flagsOf('drop_off_type', NO_ALIGHTING);
      trip.lastRow = this.rows.add(trip.lastRow, sequence, stop, arrive, depart, asBits[0], flags);
      checkKept((onTheDay += Number(isOfTheDay)), IMPORT_LIMITS.contacts, 'stop times on one day');
      checkKept(this.rows.count, 2 * IMPORT_LIMITS.contacts, 'stop times on the day and the day before');
    });
  }

  /** The trip's calls in order and all with times, or why it cannot be used. */
  callsOf(trip: Trip): StopCall[] | string {
    if (trip.fault) return trip.fault;
    const times = this.timesOf(trip);
    if (times.length < 2) return 'it has fewer than two stops';
    if (times[0].depart === BLANK || times[times.length - 1].arrive === BLANK) {
      return 'its first or last stop has no time';
    }
    times[0].arrive = Math.min(times[0].arrive, times[0].depart);
    for (let timed = 0, next = 1; next < times.length; next++) {
      if (times[next].arrive === BLANK) continue;
      if (times[next].arrive < times[timed].depart || times[next].depart < times[next].arrive) {
        return 'its times run backwards';
      }
      interpolate(times, timed, next);
      timed = next;
    }
    return times.map(({ stop, arrive, depart, flags }) => ({
      vertex: this.stations.stationOf[stop],
      arrive,
      depart,
      boards: !(flags & NO_BOARDING),
      alights: !(flags & NO_ALIGHTING),
      arrivalStop: stop,
      departureStop: stop,
    }));
  }

  /** Counts, for the report, what is unusual about a trip that is imported. */
  tally(trip: Trip): void {
    const times = this.timesOf(trip);
    times.forEach(({ arrive, flags }, index) => {
      const matters = (index < times.length - 1 ? NO_BOARDING : 0) | (index > 0 ? NO_ALIGHTING : 0);
      if (arrive === BLANK) this.blank++;
      if (flags & NO_BOARDING && flags & NO_ALIGHTING) this.passed++;
      else if (flags & matters) this.restricted++;
      else if (flags & ON_REQUEST) this.requested++;
    });
  }

  report(reporter: Reporter): void {
    const note = (count: number, singular: string, plural: string, rest: string): void => {
      if (count > 0) reporter.note(`${counted(count, singular, plural)} ${rest}`);
    };
    note(this.blank, 'blank stop time is', 'blank stop times are', 'interpolated.');
    note(this.restricted, 'stop time forbids', 'stop times forbid', 'boarding or alighting.');
    note(
      this.passed,
      'stop time allows',
      'stop times allow',
      'neither boarding nor alighting, and passing is no visit.',
    );
    note(this.requested, 'stop time is', 'stop times are', 'on request, and read as any other: ask in good time.');
    note(this.flexible, 'stop time is', 'stop times are', 'for a ride on demand, with no fixed time, and left out.');
  }

  private timesOf(trip: Trip): StopTime[] {
    const { rows } = this;
    const times: StopTime[] = [];
    for (let row = trip.lastRow; row >= 0; row = rows.get(row, 'before')) {
      checkKept(times.length, MOST_CALLS_OF_A_TRIP, 'stop times of one trip');
      asBits[0] = rows.get(row, 'distance');
      times.push({
        sequence: rows.get(row, 'sequence') >>> 0,
        stop: rows.get(row, 'stop'),
        arrive: rows.get(row, 'arrive'),
        depart: rows.get(row, 'depart'),
        distance: asFloat[0],
        flags: rows.get(row, 'flags'),
      });
    }
    return times.reverse().sort((a, b) => a.sequence - b.sequence);
  }
}

/** The calls that a passenger sees: none where the vehicle only passes, and one for each station on the way. */
export function visitsOf(calls: readonly StopCall[]): StopCall[] {
  return mergeRepeatedCalls(
    calls.filter(({ boards, alights }) => boards || alights),
    (arriving, { departureStop }) => ({ ...arriving, departureStop }),
  );
}

/** By distance where the feed gives it, and otherwise evenly. */
function interpolate(times: readonly StopTime[], first: number, last: number): void {
  const from = times[first];
  const to = times[last];
  let hasDistances = to.distance > from.distance;
  for (let i = first; i < last; i++) hasDistances &&= times[i].distance <= times[i + 1].distance;
  for (let i = first + 1; i < last; i++) {
    const share = hasDistances
      ? (times[i].distance - from.distance) / (to.distance - from.distance)
      : (i - first) / (last - first);
    times[i].arrive = times[i].depart = from.depart + Math.round(share * (to.arrive - from.depart));
  }
}
