import { DAY_SECONDS } from '../../../graph/clock';
import { append } from '../../../graph/multimap';
import type { Call, Line } from '../../../graph/timetable';
import { counted } from '../../../graph/wording';
import type { Contacts } from '../contacts';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { StepLength } from '../options';
import type { Reporter } from '../report';
import { RunCollector, type ImportedTimetable } from '../runs';
import type { TimeScale } from '../time-scale';

/** Past this, a line for each trip would leave no two runs a pattern to share. */
const MOST_NAMED_TRIPS = 200;
/** `T9:6666`, and not a time such as `08:15`. */
const LINE_AND_NUMBER = /^(?!\d\d?:\d\d$)[\p{L}\d]{1,8}:[^:]+$/u;
/** Ordering legs of one time costs the cube of their number. */
const MOST_TIES = 20;

/** In seconds. After a longer stop, a leg is more likely of the morning before. */
const LONGEST_STOP = 3 * 3600;

interface Trip {
  readonly id: string;
  readonly line: string;
  /** Indexes of contacts. */
  readonly legs: number[];
}

/** Gathers the rows of each trip, and joins those that follow one another into runs. */
export class TripRuns {
  private readonly trips: Trip[] = [];
  private readonly byKey = new Map<string, Trip>();

  /** A row without a trip is a run of its own. Lines may number their trips alike. */
  add(leg: number, id: string, line: string): void {
    const key = `${line}\n${id}`;
    const known = this.byKey.get(key);
    if (known) return void known.legs.push(leg);
    const trip = { id, line, legs: [leg] };
    checkLimit(this.trips.push(trip), IMPORT_LIMITS.trips, 'trips');
    if (id) this.byKey.set(key, trip);
  }

  /** A trip that goes on at 00:10 from where it arrived at 23:55 has passed midnight. Returns the legs that it moved. */
  passMidnight({ from, to, start, end }: Contacts): number {
    let moved = 0;
    for (const trip of this.byKey.values()) {
      const days = new Map<number, number[]>();
      for (const leg of trip.legs) append(days, Math.floor(start[leg] / DAY_SECONDS), leg);
      for (const legs of days.values()) {
        legs.sort((a, b) => start[a] - start[b] || end[a] - end[b]);
        const [first, last] = [legs[0], legs[legs.length - 1]];
        const stop = start[first] + DAY_SECONDS - end[last];
        const evening = legs.findIndex((leg, place) => start[leg] - end[legs[place - 1]] > LONGEST_STOP);
        if (evening < 0 || from[first] !== to[last] || stop < 0 || stop > LONGEST_STOP) continue;
        for (const leg of legs.slice(0, evening))
          [start[leg], end[leg]] = [start[leg] + DAY_SECONDS, end[leg] + DAY_SECONDS];
        moved += evening;
      }
    }
    return moved;
  }

  toTimetable(
    contacts: Contacts,
    names: readonly string[],
    scale: TimeScale,
    change: StepLength,
    reporter: Reporter,
  ): ImportedTimetable {
    const collector = new RunCollector(scale.step);
    const lineIds = new Map<string, number>();
    const hasPrefixes = this.trips.every(({ id }) => LINE_AND_NUMBER.test(id));
    let runs = 0;
    let broken = 0;
    for (const { id, line, legs } of this.trips) {
      const pieces = runsOf(inOrder(legs, contacts), contacts, scale);
      runs += pieces.length;
      if (pieces.length > 1) broken++;
      for (const calls of pieces) {
        const ends = `${names[calls[0].vertex]} to ${names[calls[calls.length - 1].vertex]}`;
        const name =
          line || (hasPrefixes ? id.slice(0, id.indexOf(':')) : (this.trips.length <= MOST_NAMED_TRIPS && id) || ends);
        if (!lineIds.has(name)) lineIds.set(name, lineIds.size);
        collector.add(lineIds.get(name) ?? 0, calls);
      }
    }
    if (this.byKey.size === 0)
      reporter.warn(
        'No column says which rows are one trip, so every row needs a change. Give one the role trip (--columns).',
      );
    else
      reporter.note(
        `Consecutive legs of one trip are one run, and staying aboard is free: ${counted(runs, 'run')} on ${counted(lineIds.size, 'line')}.`,
      );
    if (broken > 0)
      reporter.note(
        `${counted(broken, 'trip is', 'trips are')} cut into several runs, where a leg does not go on from the one before.`,
      );
    const lines = [...lineIds.keys()].map((name): Line => ({ name, colour: null }));
    return collector.finish(lines, { changeTime: scale.ticksIn(change, '--change') }, reporter);
  }
}

/** By time, without repeats. Legs that take no time share theirs, and each goes after the one that leads to it. */
function inOrder(legs: readonly number[], { from, to, start, end }: Contacts): number[] {
  const sorted = legs.toSorted((a, b) => start[a] - start[b] || end[a] - end[b]);
  const ordered: number[] = [];
  for (let first = 0, next = 1; first < sorted.length; first = next++) {
    while (
      next < sorted.length &&
      next - first < MOST_TIES &&
      start[sorted[next]] === start[sorted[first]] &&
      end[sorted[next]] === end[sorted[first]]
    )
      next++;
    let tied = sorted.slice(first, next);
    while (tied.length > 0) {
      const at = to[ordered[ordered.length - 1]];
      const leg =
        tied.find((one) => from[one] === at) ??
        tied.find((one) => tied.every((other) => to[other] !== from[one])) ??
        tied[0];
      ordered.push(leg);
      tied = tied.filter((other) => from[other] !== from[leg] || to[other] !== to[leg]);
    }
  }
  return ordered;
}

function runsOf(legs: readonly number[], { from, to, start, end }: Contacts, scale: TimeScale): Call[][] {
  const callAt = (vertex: number, arrive: number, depart: number): Call => ({
    vertex,
    arrive,
    depart,
    boards: true,
    alights: true,
  });
  const runs: Call[][] = [];
  let calls: Call[] = [];
  for (const leg of legs) {
    const depart = scale.tickOf(start[leg]);
    const arrive = scale.tickOf(end[leg]);
    const last = calls.at(-1);
    if (last?.vertex === from[leg] && last.arrive <= depart)
      calls[calls.length - 1] = callAt(from[leg], last.arrive, depart);
    else runs.push((calls = [callAt(from[leg], depart, depart)]));
    calls.push(callAt(to[leg], arrive, arrive));
  }
  return runs;
}
