/** A journey as a traveller follows it: one stage for each ride and each walk. */
import type { Clock } from './clock';
import type { Graph } from './graph';
import { isSameRun, type Journey, type Ride } from './journey';
import { staysAboard, timeOffBoard } from './moves';
import { jobsByStay, plainAccount, type Account } from './stage-account';
import type { Timetable } from './timetable';

/** A change with less than this to spare is tight. */
const TIGHT_MINUTES = 1;

/** What a vehicle shows on its front. */
export interface Signs {
  /** An index into `Timetable.lines`. */
  readonly line: number;
  readonly name: string;
  readonly toward: string;
}

export interface Stage {
  readonly agent: number;
  readonly from: number;
  readonly to: number;
  readonly depart: number;
  readonly arrive: number;
  /** The edge of its first step. */
  readonly edge: number;
  /** Its steps in the journey, from the first up to the end. */
  readonly steps: readonly [first: number, end: number];
  /** Null for a walk. */
  readonly signs: Signs | null;
  /** The vehicle of the stage before goes on as this run. */
  readonly staysAboard: boolean;
  /** The time spent at `from`, after any task there. */
  readonly wait: number;
  /** How late the ride before may be without losing this one; null unless one changes vehicles for it. */
  readonly spare: number | null;
  readonly isTight: boolean;
  /** How many vertices it is the first to visit. */
  readonly newVisits: number;
  /** How much later the tour ends if this change is missed, or `lost` if it cannot go on. See `withMisses`. */
  readonly ifMissed?: number | 'lost';
  /** From 1 for the riskiest change, on those that are risky. */
  readonly risk?: number;
}

/** Whether so few steps are under this many minutes. Steps that have no length count as minutes. */
export function isUnder(minutes: number, steps: number, clock: Clock | null): boolean {
  return steps * (clock?.kind === 'date' ? clock.step : 60) < 60 * minutes;
}

/** The stages of each journey, whose time counts from step `after`. */
export function stagesOf(
  graph: Graph,
  clock: Clock | null,
  journeys: readonly Journey[],
  after: number,
  account: Account = plainAccount(journeys, after, graph),
): Stage[][] {
  return journeys.map(({ steps }, agent) => {
    const stages: Stage[] = [];
    const jobs = jobsByStay(account, agent);
    const workAt = (stay: number): number => (jobs.get(stay)?.end ?? 0) - (jobs.get(stay)?.begin ?? 0);
    const visitsBy = new Int32Array(steps.length);
    for (const visit of account.visits) if (visit.agent === agent && visit.step >= 0) visitsBy[visit.step]++;
    /** The waits since the last ride, which a walk carries over to the next; null before the first. */
    let slack: number | null = null;
    for (let first = 0, end = 1; first < steps.length; first = end++) {
      while (end < steps.length && isSameRun(steps[end - 1], steps[end]) && workAt(end) === 0) end++;
      const { from, depart, edge, ride } = steps[first];
      const { to, arrive } = steps[end - 1];
      const before = first > 0 ? steps[first - 1] : null;
      const wait = depart - (jobs.get(first)?.end ?? before?.arrive ?? account.readyAt[agent]);
      const isAboard = before !== null && workAt(first) === 0 && staysAboard(graph, before, steps[first]);
      if (before && slack !== null && !isAboard)
        slack += depart - before.arrive - Math.max(workAt(first), timeOffBoard(graph, before, steps[first]));
      const spare = ride && !isAboard ? slack : null;
      stages.push({
        agent,
        from,
        to,
        depart,
        arrive,
        edge,
        steps: [first, end],
        signs: ride && graph.timetable ? signsOf(graph, graph.timetable, ride) : null,
        staysAboard: isAboard,
        wait,
        spare,
        isTight: spare !== null && isUnder(TIGHT_MINUTES, spare, clock),
        newVisits: visitsBy.subarray(first, end).reduce((sum, count) => sum + count, 0),
      });
      if (ride) slack = 0;
    }
    return stages;
  });
}

/** Both ways round a ring end at the same stop, so there the next stop tells the direction. */
function signsOf({ names }: Graph, { lines, patterns }: Timetable, { pattern, call }: Ride): Signs {
  const { line, calls } = patterns[pattern];
  const terminus = calls[calls.length - 1].vertex;
  const toward = terminus === calls[0].vertex ? calls[call + 1].vertex : terminus;
  return { line, name: lines[line].name, toward: names[toward] };
}
