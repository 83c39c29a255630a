import type { Task } from '../graph/graph';
import { unroll, type Schedule } from '../graph/schedule';
import { LIMITS } from './limits';
import { LIST_BREAK, wrapList } from './print-lists';
import { atClauses, clausesOf } from './print-schedule';
import type { Notation } from './times';

/** `names` are the vertices' printed names. */
export function printTasks(tasks: readonly Task[], names: readonly string[], notation: Notation): string[] {
  return tasks.map(({ vertex, duration, schedule }) => {
    const hours = printHours(schedule, notation);
    const length = duration > 0 ? ` for ${notation.length(duration)}` : '';
    return wrapList(`task ${names[vertex]}${length}${hours === 'always' ? '' : ` ${hours}`}`);
  });
}

/** Statements about an edge add up, but a task has only one. */
function printHours(schedule: Schedule, notation: Notation): string {
  const clauses = clausesOf(schedule, Infinity, notation);
  if (clauses.length === 1) return clauses[0];
  const { ranges, cycles } = schedule;
  const listed = (steps: readonly number[]): string =>
    `at ${atClauses(steps, '', notation)
      .map((clause) => clause.slice('at '.length))
      .join(LIST_BREAK)}`;
  const { period, until } = cycles.at(0) ?? { period: 0, until: 0 };
  const isOneRepeat = cycles.length > 0 && cycles.every((cycle) => cycle.period === period && cycle.until === until);
  if (isOneRepeat && (ranges.length === 0 || (ranges.length === 2 && ranges[1] === until))) {
    const firstRounds = cycles.flatMap(({ origin, offsets }) => offsets.map((offset) => origin + offset));
    const end = until < Infinity ? ` until ${notation.step(until)}` : '';
    return `${listed([...firstRounds, ...ranges])} every ${notation.length(period)}${end}`;
  }
  const steps = unroll(schedule, 0, Infinity, LIMITS.statementTokens / 4);
  if (!steps.complete) throw new Error('The hours of a task must be a list of steps, or one repeat.');
  return listed(steps.ranges);
}
