import { counted } from '../../../graph/wording';
import { ImportError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { Reporter } from '../report';
import type { Feed } from './feed';
import type { Stations } from './stations';
import { secondsOf, type Trip } from './trips';

/** A trip's halt at a station. */
export interface Call {
  readonly sequence: number;
  readonly station: number;
  arrival: number;
  departure: number;
  /** Along the route; NaN if it is not given. */
  readonly distance: number;
}

const CALL_FIELDS = 5;

/** Hands each row of stop_times.txt to its trip. */
export function readCalls(
  feed: Feed,
  trips: ReadonlyMap<string, Trip>,
  { stationOf }: Stations,
  reporter: Reporter,
): void {
  let [count, blank, restricted] = [0, 0, 0];
  feed.forEachRow('stop_times.txt', ['trip_id', 'stop_sequence'], (row, line) => {
    const trip = trips.get(row('trip_id'));
    if (!trip) return;
    checkLimit(++count, IMPORT_LIMITS.contacts, 'stop times on one day');
    const station = stationOf.get(row('stop_id'));
    const sequence = Number(row('stop_sequence') || NaN);
    if (Number.isNaN(sequence))
      throw new ImportError(`Line ${line}: ${quoted(row('stop_sequence'))} is not a stop_sequence.`);
    if (station === undefined) trip.fault = 'it calls at a stop that is not in stops.txt';
    const [arrival, departure] = [row('arrival_time'), row('departure_time')];
    if (!arrival && !departure) blank++;
    if (row('pickup_type') === '1' || row('drop_off_type') === '1') restricted++;
    const distance = Number(row('shape_dist_traveled') || NaN);
    trip.calls.push(
      sequence,
      station ?? -1,
      secondsOf(arrival || departure, line),
      secondsOf(departure || arrival, line),
      distance,
    );
  });
  if (blank > 0) reporter.note(`${counted(blank, 'blank stop time is', 'blank stop times are')} interpolated.`);
  if (restricted > 0) {
    reporter.note(
      `${counted(restricted, 'stop time forbids', 'stop times forbid')} boarding or alighting, which the graph cannot say: it allows both.`,
    );
  }
}

/** The trip's calls in order and all with times, or why it cannot be used. */
export function callsOf(trip: Trip): Call[] | string {
  if (trip.fault) return trip.fault;
  const calls: Call[] = [];
  for (let i = 0; i < trip.calls.length; i += CALL_FIELDS) {
    const [sequence, station, arrival, departure, distance] = trip.calls.slice(i, i + CALL_FIELDS);
    calls.push({ sequence, station, arrival, departure, distance });
  }
  calls.sort((a, b) => a.sequence - b.sequence);
  if (calls.length < 2) return 'it has fewer than two stops';
  if (Number.isNaN(calls[0].departure + calls[calls.length - 1].arrival)) return 'its first or last stop has no time';
  for (let timed = 0, next = 1; next < calls.length; next++) {
    if (Number.isNaN(calls[next].arrival)) continue;
    if (calls[next].arrival < calls[timed].departure || calls[next].departure < calls[next].arrival)
      return 'its times run backwards';
    interpolate(calls, timed, next);
    timed = next;
  }
  return calls;
}

/** By distance where the feed gives it, and otherwise evenly. */
function interpolate(calls: readonly Call[], first: number, last: number): void {
  const [from, to] = [calls[first], calls[last]];
  let hasDistances = to.distance > from.distance;
  for (let i = first; i < last; i++) hasDistances &&= calls[i].distance <= calls[i + 1].distance;
  for (let i = first + 1; i < last; i++) {
    const share = hasDistances
      ? (calls[i].distance - from.distance) / (to.distance - from.distance)
      : (i - first) / (last - first);
    calls[i].arrival = calls[i].departure = from.departure + Math.round(share * (to.arrival - from.departure));
  }
}
