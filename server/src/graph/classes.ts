import { isConnected } from './connectivity';
import { memoised, presenceOf, type Graph } from './graph';
import { longestAbsence, recurs, smallestPeriod, type Budget } from './rhythm';
import { isNever, oncePerSchedule } from './schedule';
import { LAST_STEP, lcm } from './time';

/** Which of the classes R, B and P hold. With a lifetime: which of them the window does not contradict. */
export interface Classes {
  readonly recurrent: boolean;
  /** The smallest Δ for class B, or null. */
  readonly delta: number | null;
  /** The smallest period for class P, or null. */
  readonly period: number | null;
  /** False if the budget ran out, so that a null above means "not known". */
  readonly complete: boolean;
}

/** Enough for any schedule of one cycle, and about a tenth of a second more for edges that mix unrelated periods. */
export function rhythmBudget(graph: Graph): Budget {
  let steps = 2_000_000;
  for (const { services } of graph.edges) {
    for (const { schedule } of services) {
      if (schedule.cycles.length > 0) steps += 8 * schedule.ranges.length;
      for (const cycle of schedule.cycles) steps += 16 * cycle.offsets.length;
    }
  }
  return { steps };
}

export const classify = memoised((graph: Graph): Classes => {
  if (!isRecurrent(graph)) return { recurrent: false, delta: null, period: null, complete: true };
  const budget = rhythmBudget(graph);
  const delta = smallestDelta(graph, budget);
  const { period, complete } = periodicClass(graph);
  return {
    recurrent: true,
    delta: budget.steps >= 0 && delta <= LAST_STEP ? delta : null,
    period,
    complete: complete && budget.steps >= 0,
  };
});

/** Class P alone. A graph that is not periodic soon shows it, where finding Δ reads every schedule. */
export const periodicClass = memoised((graph: Graph): Pick<Classes, 'period' | 'complete'> => {
  if (!isRecurrent(graph)) return { period: null, complete: true };
  const budget = rhythmBudget(graph);
  const period = commonPeriod(graph, budget);
  const complete = budget.steps >= 0;
  return { period: complete && period <= Math.min(graph.lifetime / 2, LAST_STEP) ? period : null, complete };
});

const isRecurrent = memoised((graph: Graph): boolean => {
  const keepsComing =
    graph.lifetime < Infinity || graph.edges.every((edge) => edge.services.some((s) => recurs(s.schedule)));
  return keepsComing && isConnected(graph);
});

function smallestDelta(graph: Graph, budget: Budget): number {
  const absenceOf = oncePerSchedule((schedule) => longestAbsence(schedule, graph.lifetime, budget).length);
  return 1 + graph.edges.reduce((longest, edge) => Math.max(longest, absenceOf(presenceOf(edge))), 0);
}

function commonPeriod(graph: Graph, budget: Budget): number {
  const periodOf = oncePerSchedule((schedule) => smallestPeriod(schedule, graph.lifetime, budget));
  let period = 1;
  for (const edge of graph.edges) {
    for (const { schedule } of edge.services) {
      period = isNever(schedule) ? Infinity : lcm(period, periodOf(schedule));
      if (period > graph.lifetime / 2 || period === Infinity) return Infinity;
    }
  }
  return period;
}

/** From step `from` until the lifetime ends, step t + `period` is like step t. */
export interface SteadyState {
  readonly from: number;
  /** Infinity if it is past the largest step. */
  readonly period: number;
}

/** Read off the schedules as they are written: cheap, true in any class, and not always the smallest. */
export const steadyState = memoised((graph: Graph): SteadyState => {
  let [from, period] = [0, 1];
  const last = graph.lifetime - 1;
  for (const edge of graph.edges) {
    for (const { schedule } of edge.services) {
      const { ranges, cycles } = schedule;
      const end = ranges.at(-1);
      if (end !== undefined) from = Math.max(from, end >= last ? ranges[ranges.length - 2] : end + 1);
      for (const cycle of cycles) {
        const quietBefore = cycle.period - 1 - cycle.offsets[cycle.offsets.length - 1];
        from = Math.max(from, cycle.until >= last ? cycle.origin - quietBefore : cycle.until + 1);
        if (cycle.until >= last) period = lcm(period, cycle.period);
      }
    }
  }
  return { from, period };
});
