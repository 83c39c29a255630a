import type { Run } from '../../../graph/timetable';
import type { RunCollector } from '../runs';
import type { StaysAboard } from './blocks';
import { visitsOf, type StopCall, type StopTimes } from './calls';
import type { Departure, Departures } from './departures';
import { TICKS_IN_SECOND } from './pace';
import type { Trip } from './trips';

/** The runs of one line that arrive at one stop, or that leave it. */
export interface Service {
  readonly stop: number;
  readonly line: number;
  readonly route: string;
  /** Null if they are of several trips. */
  onlyTrip: Trip | null;
  /** Those of its trips that a transfer names. */
  namedTrips: Set<Trip> | null;
}

/** What the runs serve. Stations and routes are numbered as they come, and so become vertices and lines. */
export class Network {
  readonly vertexOf = new Map<number, number>();
  readonly lineOf = new Map<string, number>();
  /** By vertex: where passengers can alight, and where they can board. */
  readonly arriving: Service[][] = [];
  readonly leaving: Service[][] = [];
  private readonly services = new Map<number, Service>();

  constructor(
    private readonly collector: RunCollector,
    private readonly stopCount: number,
    private readonly namedTrips: ReadonlySet<Trip>,
  ) {}

  addRuns({ list, first }: Departures, stopTimes: StopTimes, { before }: StaysAboard): void {
    const continued = new Set([...before.values()].flat());
    const endings = new Map<Departure, { run: Run; call: StopCall }>();
    for (const departure of list) {
      const { trip, delay } = departure;
      const written = stopTimes.callsOf(trip);
      if (typeof written === 'string') continue;
      const ticks = (time: number): number => (time + delay - first) * TICKS_IN_SECOND;
      const calls = visitsOf(written)
        .map((call) => ({ ...call, arrive: ticks(call.arrive), depart: ticks(call.depart) }))
        .filter(({ depart }) => depart >= 0);
      const feeders = (before.get(departure) ?? [])
        .flatMap((earlier) => endings.get(earlier) ?? [])
        .filter(({ call }, _, [other]) => call.vertex === other.call.vertex);
      if (feeders.length > 0 && feeders[0].call.vertex !== calls[0].vertex) {
        // The vehicle comes over from where it was last seen, and takes only those who are aboard.
        const time = feeders.reduce((latest, { call }) => Math.max(latest, call.arrive), 0);
        calls[0] = { ...calls[0], arrive: Math.max(time, calls[0].arrive) };
        calls.unshift({ ...feeders[0].call, arrive: time, depart: time, boards: false });
      }
      const run = this.addRun(
        trip,
        calls,
        feeders.map((feeder) => feeder.run),
      );
      if (continued.has(departure)) endings.set(departure, { run, call: calls[calls.length - 1] });
    }
  }

  private addRun(trip: Trip, calls: readonly StopCall[], continues: readonly Run[]): Run {
    const line = this.lineOf.get(trip.route) ?? this.lineOf.set(trip.route, this.lineOf.size).size - 1;
    const numbered = calls.map(({ vertex: station, arrive, depart, boards, alights, ...stops }, index) => {
      const vertex = this.vertexAt(station);
      if (alights && index > 0) this.serve(vertex, stops.arrivalStop, line, trip, true);
      if (boards && index < calls.length - 1) this.serve(vertex, stops.departureStop, line, trip, false);
      return { vertex, arrive, depart, boards, alights };
    });
    return this.collector.add(line, numbered, continues);
  }

  private vertexAt(station: number): number {
    const known = this.vertexOf.get(station);
    if (known !== undefined) return known;
    this.arriving.push([]);
    this.leaving.push([]);
    return this.vertexOf.set(station, this.vertexOf.size).size - 1;
  }

  private serve(vertex: number, stop: number, line: number, trip: Trip, isArrival: boolean): void {
    const key = 2 * (line * this.stopCount + stop) + Number(isArrival);
    let service = this.services.get(key);
    if (!service) {
      service = { stop, line, route: trip.route, onlyTrip: trip, namedTrips: null };
      this.services.set(key, service);
      (isArrival ? this.arriving : this.leaving)[vertex].push(service);
    }
    if (service.onlyTrip !== trip) service.onlyTrip = null;
    if (this.namedTrips.has(trip)) (service.namedTrips ??= new Set()).add(trip);
  }
}
