/**
 * A periodic spider as a small graph whose vertices are the p phases of the clock, and one more for the end. A round
 * trip along an arm is an arc from the phase of setting out to the phase of coming back, a step of waiting is an arc to
 * the next phase, and the last trip is an arc to the end. Arms that offer the same arcs at the same costs form a group.
 */
import type { Edge } from '../../../graph/graph';
import { append } from '../../../graph/multimap';
import { placeOn, spiderOf } from '../arms';
import { thereAndBack } from '../chains';
import type { Repetition } from '../periodic';
import type { StrategyRun } from '../../frame/strategy';

export interface Move {
  /** -1 for a step of waiting, which can be taken any number of times. */
  readonly group: number;
  readonly from: number;
  /** The period, for the end. */
  readonly to: number;
  /** The phase at which it is over: `to`, but for a move to the end. */
  readonly arrival: number;
  /** The steps that it adds to the model's `leastTime`. */
  readonly cost: number;
  /** For a move to the end: the arm of its group that ends soonest, or -1 for the way home. */
  readonly arm: number;
}

/** Times and phases count from the query's `after`. */
export interface Model {
  readonly period: number;
  /** The way from the start to the centre. */
  readonly opening: readonly Edge[];
  readonly firstPhase: number;
  /** With `return`, the way from the centre to the start; else null. */
  readonly closing: readonly Edge[] | null;
  /** The arms of each group. Each takes one of its group's moves. The way home is a group of the one arm -1. */
  readonly groups: readonly (readonly number[])[];
  readonly moves: readonly Move[];
  /** The time of a cover whose moves cost nothing. */
  readonly leastTime: number;
}

interface ArmTimes {
  readonly fastest: number;
  /** By the phase of setting out: how much slower than `fastest` the round trip is, and the time to the leaf. */
  readonly delay: readonly number[];
  readonly outward: readonly number[];
  /** Equal for arms that can be swapped. */
  readonly kind: string;
}

/** One model for each time at which the start's own arm can be covered. None if some edge is never present. */
export function modelsOf(run: StrategyRun, { period, across }: Repetition): Model[] {
  const spider = spiderOf(run.graph);
  const along = (edges: readonly Edge[], time: number): number => {
    run.budget.spend(2 * edges.length);
    return edges.reduce((ready, edge) => (ready === Infinity ? ready : across(edge, ready)), time);
  };
  const phases = Array.from({ length: period }, (_, phase) => phase);
  const times = spider.arms.map((arm): ArmTimes => {
    const inward = arm.toReversed();
    const outward = phases.map((phase) => along(arm, phase) - phase);
    const round = phases.map((phase) => along(inward, phase + outward[phase]) - phase);
    const fastest = Math.min(...round);
    const delay = round.map((time) => time - fastest);
    run.budget.spend(4 * period);
    return { fastest, delay, outward, kind: `${fastest % period} ${delay.join()}` };
  });
  if (times.some(({ fastest }) => fastest === Infinity)) return [];

  const model = (opening: readonly Edge[], skipped: number, closing: readonly Edge[] | null): Model => {
    const byKind = new Map<string, number[]>();
    const openingTime = along(opening, 0);
    let leastTime = openingTime;
    times.forEach(({ fastest, kind }, arm) => {
      if (arm === skipped) return;
      leastTime += fastest;
      append(byKind, kind, arm);
      run.budget.spend(2);
    });
    const groups = [...byKind.values()];
    const trips = groups.flatMap((arms, group) => roundTrips(run, group, times[arms[0]]));
    const waits = phases.map((from) => moveOf(-1, from, (from + 1) % period, 1));
    const endings = closing
      ? phases.map((from) => {
          const end = along(closing, from);
          return { ...moveOf(groups.length, from, period, end - from), arrival: end % period };
        })
      : groups.flatMap((arms, group) => phases.map((from) => lastTrip(run, group, from, arms, times)));
    const least = endings.reduce((cost, ending) => Math.min(cost, ending.cost), Infinity);
    // Moving the best last arm to the end of any order disturbs it in three places, each by less than a period.
    const useful = endings
      .filter(({ cost }) => cost - least <= 3 * (period - 1))
      .map((ending) => ({ ...ending, cost: ending.cost - least }));
    return {
      period,
      opening,
      firstPhase: openingTime % period,
      closing,
      groups: closing ? [...groups, [-1]] : groups,
      moves: [...trips, ...waits, ...useful],
      leastTime: leastTime + least,
    };
  };

  const { starts, returns } = run.query;
  const { arm: own, depth } = placeOn(spider, starts[0]);
  if (own < 0) return [model([], -1, returns ? [] : null)];
  const home = spider.arms[own].slice(0, depth);
  const toCentre = home.toReversed();
  const beyond = thereAndBack(spider.arms[own].slice(depth));
  const closing = returns ? home : null;
  const ownFirst = model(beyond.concat(toCentre), own, closing);
  if (beyond.length === 0) return [ownFirst];
  return [ownFirst, model(toCentre, -1, closing), ...(returns ? [model(toCentre, own, home.concat(beyond))] : [])];
}

function moveOf(group: number, from: number, to: number, cost: number): Move {
  return { group, from, to, arrival: to, cost, arm: -1 };
}

/** Leaves out the phases from which a step of waiting leads to the same return. */
function roundTrips(run: StrategyRun, group: number, { fastest, delay }: ArmTimes): Move[] {
  const period = delay.length;
  run.budget.spend(4 * period);
  return delay.flatMap((cost, from) =>
    cost > delay[(from + 1) % period] ? [] : [moveOf(group, from, (from + fastest + cost) % period, cost)],
  );
}

function lastTrip(
  run: StrategyRun,
  group: number,
  from: number,
  arms: readonly number[],
  times: readonly ArmTimes[],
): Move {
  const costOf = (arm: number): number => times[arm].outward[from] - times[arm].fastest;
  const arm = arms.reduce((best, other) => (costOf(other) < costOf(best) ? other : best));
  run.budget.spend(10 + arms.length);
  const { outward } = times[arm];
  return { group, from, to: outward.length, arrival: (from + outward[from]) % outward.length, cost: costOf(arm), arm };
}
