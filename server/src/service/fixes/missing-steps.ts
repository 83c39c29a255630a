/**
 * The fewest steps that leave no absence of Δ steps. Absences are independent, and one of length L needs ⌊L / Δ⌋
 * steps, one at the end of each Δ. A schedule that repeats gets steps that repeat with it, the fewest in each period.
 */
import { smallestPeriod, stretchAt } from '../../graph/rhythm';
import { nextPresent, unroll, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';

/** The steps `first`, `first + Δ`, and so on, `count` in all. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

export interface MissingSteps {
  readonly once: readonly Run[];
  /** Each comes again every `period` steps. */
  readonly repeated: readonly number[];
  readonly period: number;
}

const MOST_PIECES = 100_000;
const MOST_ITEMS = 1000;

/** For an edge that appears, and keeps coming back if time has no end. Null if it would take too much text. */
export function missingSteps(schedule: Schedule, lifetime: number, delta: number): MissingSteps | null {
  const budget = { steps: MOST_PIECES };
  const ownPeriod = schedule.cycles.length > 0 ? smallestPeriod(schedule, lifetime, budget) : Infinity;
  const isPeriodic = ownPeriod < Infinity && budget.steps >= 0;
  if (!isPeriodic && lifetime < Infinity) {
    const once = runsBetween(schedule, 0, lifetime - 1, delta);
    return once && { once, repeated: [], period: Infinity };
  }
  const period = isPeriodic ? ownPeriod : stretchAt(schedule, LAST_STEP).period;
  const anchor = nextPresent(schedule, isPeriodic ? 0 : settledFrom(schedule));
  if (anchor + period > LAST_STEP) return null;
  const once = isPeriodic ? [] : runsBetween(schedule, 0, anchor, delta);
  const runs = runsBetween(schedule, anchor, anchor + period, delta);
  if (!once || !runs || countOf(runs) > MOST_ITEMS) return null;
  const repeated = stepsOf(runs, delta).map((step) => (isPeriodic ? step % period : step));
  return { once, repeated: repeated.sort((a, b) => a - b), period };
}

export function countOf(runs: readonly Run[]): number {
  return runs.reduce((sum, { count }) => sum + count, 0);
}

export function stepsOf(runs: readonly Run[], delta: number): number[] {
  return runs.flatMap(({ first, count }) => Array.from({ length: count }, (_, index) => first + index * delta));
}

/** The step from which nothing begins or ends any more. */
function settledFrom({ ranges, cycles }: Schedule): number {
  const ends = [...ranges.slice(-2), ...cycles.flatMap(({ origin, until }) => [origin, until])];
  return ends.reduce((latest, step) => (step < Infinity ? Math.max(latest, step + 1) : latest), 0);
}

function runsBetween(schedule: Schedule, from: number, to: number, delta: number): Run[] | null {
  const { ranges, complete } = unroll(schedule, from, to, MOST_PIECES);
  const bounds = [from - 1, ...ranges, to + 1];
  const runs: Run[] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    const count = Math.floor((bounds[at + 1] - bounds[at] - 1) / delta);
    if (count > 0) runs.push({ first: bounds[at] + delta, count });
  }
  return complete && runs.length <= MOST_ITEMS ? runs : null;
}
