import { clipRanges, type Ranges } from '../graph/ranges';
import { clipSchedule, isNever, type Cycle, type Schedule } from '../graph/schedule';
import { LIST_BREAK, WIDTH } from './print-lists';
import { IN_STEPS, type Notation } from './times';

/** Up to this period a pattern reads better than a list, even where it is longer. */
const SHORT_PERIOD = 12;
/** Keeps a statement far below the limit on its tokens. */
const MOST_RANGES_IN_A_STATEMENT = 100_000;

/**
 * One clause for each statement that the schedule needs: `always`, `never`, `pattern ...` or `at ...`, each on one
 * line. What the lifetime cuts off anyway is left unsaid.
 */
export function printSchedule(
  schedule: Schedule,
  lifetime: number = Infinity,
  notation: Notation = IN_STEPS,
): string[] {
  return clausesOf(schedule, lifetime, notation).map((clause) => clause.replaceAll(LIST_BREAK, ', '));
}

/** Like `printSchedule`, with a `LIST_BREAK` between the items of a list. */
export function clausesOf(whole: Schedule, lifetime: number, notation: Notation = IN_STEPS): string[] {
  const last = lifetime - 1;
  const schedule = clipSchedule(whole, last);
  const { ranges, cycles } = schedule;
  if (isNever(schedule)) return ['never'];
  if (ranges[0] === 0 && ranges[1] === last) return ['always'];
  return [...atClauses(ranges, '', notation), ...cycles.flatMap((cycle) => cycleClauses(cycle, last, notation))];
}

function firstRoundOf({ origin, offsets, until }: Cycle): Ranges {
  return clipRanges(origin === 0 ? offsets : offsets.map((offset) => origin + offset), until);
}

/** `at ... every ...`, with `until` if the cycle ends before step `last`. */
export function repeatClauses(cycle: Cycle, last: number, notation: Notation): string[] {
  const { period, until } = cycle;
  const ending = ` every ${notation.length(period)}${until < last ? ` until ${notation.step(until)}` : ''}`;
  return atClauses(firstRoundOf(cycle), ending, notation);
}

function cycleClauses(cycle: Cycle, last: number, notation: Notation): string[] {
  const { period, offsets, until } = cycle;
  const firstRound = firstRoundOf(cycle);
  // A list takes about three characters for each end of a range.
  const suitsPattern = period <= Math.max(SHORT_PERIOD, Math.min(3 * offsets.length, WIDTH));
  if (!suitsPattern || until < last || firstRound[firstRound.length - 1] >= period)
    return repeatClauses(cycle, last, notation);
  let digits = '';
  for (let i = 0; i < firstRound.length; i += 2) {
    digits = digits.padEnd(firstRound[i], '0').padEnd(firstRound[i + 1] + 1, '1');
  }
  return [`pattern ${digits.padEnd(period, '0')}`];
}

export function atClauses(ranges: Ranges, ending: string, notation: Notation): string[] {
  const clauses: string[] = [];
  for (let i = 0; i < ranges.length;) {
    const items: string[] = [];
    for (; i < ranges.length && items.length < MOST_RANGES_IN_A_STATEMENT; i += 2) {
      const [from, to] = [ranges[i], ranges[i + 1]];
      items.push(
        from === to ? notation.step(from) : `${notation.step(from)}..${to === Infinity ? '' : notation.step(to)}`,
      );
    }
    clauses.push(`at ${items.join(LIST_BREAK)}${ending}`);
  }
  return clauses;
}
