/** Timetables with a row for each call, as in `train,station,arrival,departure`, where other tables have one for each leg. */
import { DAY_SECONDS } from '../../../graph/clock';
import { append } from '../../../graph/multimap';
import { DIRECTED, TRIP, type Contacts } from '../contacts';
import { faultAt } from '../errors';
import type { Reporter } from '../report';
import { LONGEST_NIGHT } from '../time-reader';
import type { TripRuns } from './trip-runs';

interface Call {
  readonly vertex: number;
  readonly arrive: number;
  readonly depart: number;
  readonly sequence: number | undefined;
  readonly line: number;
}

export class Calls {
  private readonly trips = new Map<string, Call[]>();

  /** `names` are those of the trip, its line and its day. */
  add(names: readonly string[], call: Call): void {
    append(this.trips, JSON.stringify(names), call);
  }

  /** Without a column for it, the order of a trip's calls is that of their rows. Returns how often midnight is passed. */
  addLegs(
    contacts: Contacts,
    runs: TripRuns,
    mayPassMidnight: boolean,
    isDirected: boolean,
    reporter: Reporter,
  ): number {
    let nights = 0;
    for (const [names, calls] of this.trips) {
      const [trip, line] = JSON.parse(names) as string[];
      let now = -Infinity;
      const next = (time: number): number => {
        const later = time < now && mayPassMidnight ? time + DAY_SECONDS * Math.ceil((now - time) / DAY_SECONDS) : time;
        return (now = later > time && later - now > LONGEST_NIGHT ? NaN : later >= now ? later : NaN);
      };
      calls.sort((a, b) => (a.sequence ?? 0) - (b.sequence ?? 0));
      for (const [place, call] of calls.slice(1).entries()) {
        const before = calls[place];
        const [depart, arrive] = [next(before.depart), next(call.arrive)];
        if (Number.isNaN(arrive) || (call.sequence !== undefined && call.sequence === before.sequence)) {
          throw faultAt(
            call.line,
            'the calls of a trip are out of order. Give a column the role sequence, or where trips share a name, add their day to the role trip (--columns)',
          );
        }
        if (arrive > call.arrive) nights++;
        if (before.vertex === call.vertex) reporter.skip('it repeats a station', call.line);
        else {
          runs.add(contacts.count, trip, line);
          contacts.add(before.vertex, call.vertex, depart, arrive, TRIP | (isDirected ? DIRECTED : 0));
        }
      }
    }
    return nights;
  }
}
