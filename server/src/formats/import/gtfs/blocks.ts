import { append } from '../../../graph/multimap';
import { counted } from '../../../graph/wording';
import { IMPORT_LIMITS } from '../limits';
import type { Reporter } from '../report';
import type { Departure } from './departures';
import { metresApart, type Stations } from './stations';
import type { Transfers } from './transfers';
import { checkKept, type Trip } from './trips';

export interface StaysAboard {
  /** For a run, the runs whose passengers may stay aboard for it. All of them end at one station. */
  readonly before: ReadonlyMap<Departure, readonly Departure[]>;
  /** Linked trips that the timetable cannot join. */
  readonly unmet: number;
}

/** A vehicle that goes on from further away has run empty in between. */
const METRES_TO_NEXT_STOP = 250;

/** From transfers of type 4, and from blocks where no transfer of type 4 or 5 says otherwise. */
export function findStaysAboard(
  departures: readonly Departure[],
  links: Transfers['links'],
  stations: Stations,
  reporter: Reporter,
): StaysAboard {
  const before = new Map<Departure, Departure[]>();
  const join = (from: Departure, to: Departure): boolean => {
    const known = before.get(to) ?? [];
    // The leg that comes over is on the later line, and would make a station to visit of a connecting stop.
    if (from.trip.connects && !to.trip.connects && from.destination !== to.origin) return false;
    if (from === to || to.start < from.end || (known.length > 0 && known[0].destination !== from.destination))
      return false;
    known.push(from);
    before.set(to, known);
    return true;
  };

  const linked = new Set(
    [...links.values()].flatMap((onward) => [...onward].flatMap(([trip, stays]) => (stays ? trip : []))),
  );
  const runsOf = groupBy(departures, ({ trip }) => (links.has(trip) || linked.has(trip) ? trip : null));
  let unmet = 0;
  let work = 0;
  for (const [trip, onward] of links) {
    for (const [next, stays] of onward) {
      const endings = runsOf.get(trip);
      const starts = runsOf.get(next);
      if (!stays || !endings || !starts) continue;
      checkKept((work += endings.length * starts.length), 20 * IMPORT_LIMITS.contacts, 'pairs of linked runs');
      let isMet = true;
      for (const from of endings) {
        const to = linkedRun(from, starts);
        if (to && !join(from, to)) isMet = false;
      }
      if (!isMet) unmet++;
    }
  }

  const hasLink = (trip: Trip): boolean => [...(links.get(trip)?.values() ?? [])].includes(true);
  let overlapping = 0;
  for (const runs of groupBy(departures, ({ trip, daysAgo }) =>
    trip.block ? `${daysAgo} ${trip.block}` : null,
  ).values()) {
    if (runs.some((run, index) => index > 0 && run.start < runs[index - 1].end)) {
      overlapping++;
      continue;
    }
    runs.slice(1).forEach((to, index) => {
      const from = runs[index];
      const isOverruled = hasLink(from.trip) || linked.has(to.trip) || links.get(from.trip)?.has(to.trip);
      if (!isOverruled && metresApart(stations, from.destination, to.origin) <= METRES_TO_NEXT_STOP) join(from, to);
    });
  }
  if (overlapping > 0) {
    reporter.note(
      `${counted(overlapping, 'block has', 'blocks have')} runs that overlap, which one vehicle cannot make, so nobody stays aboard between them.`,
    );
  }
  return { before, unmet };
}

/** The next run of the same service day, or of the day after where the trip leaves earlier in the day. */
function linkedRun(from: Departure, starts: readonly Departure[]): Departure | undefined {
  const next = starts.find((run) => run.start >= from.end && from.daysAgo - run.daysAgo <= 1);
  return next ?? starts.find((run) => run.daysAgo === from.daysAgo && run.trip.frequencies.length === 0);
}

function groupBy<Key>(departures: readonly Departure[], keyOf: (run: Departure) => Key | null): Map<Key, Departure[]> {
  const groups = new Map<Key, Departure[]>();
  for (const run of departures) {
    const key = keyOf(run);
    if (key !== null) append(groups, key, run);
  }
  return groups;
}
