import { ALWAYS, NEVER, scheduleAt, scheduleEvery, schedulePattern, type Schedule } from '../../graph/schedule';
import { numeral } from '../../graph/wording';
import type { AtSchedule, Name, Numeral, ScheduleNode } from '../ast';
import type { Lowering } from './context';

const MOST_RANGES_SHARED = 4;

/** Gives schedules their meaning. Edges with the same pattern or short repeat share one, which is then classified once. */
export class ScheduleLowering {
  private readonly patterns = new Map<string, Schedule>();
  private readonly repeats = new Map<string, Schedule>();

  constructor(private readonly context: Lowering) {}

  /** Null if a value in it is bad, which is reported. */
  lower(node: ScheduleNode | null): Schedule | null {
    if (node?.kind === 'pattern') return this.pattern(node.digits);
    if (node?.kind === 'at') return this.at(node);
    return node?.kind === 'never' ? NEVER : ALWAYS;
  }

  private pattern(digits: Name): Schedule | null {
    const known = this.patterns.get(digits.text);
    if (known) return known;
    if (!/^[01]+$/.test(digits.text)) {
      const other = /[^01]/u.exec(digits.text)?.[0];
      this.context.report(
        'bad-value',
        digits,
        `A pattern is made of the digits 0 and 1${other ? `, but this one has ${other}` : ''}.`,
      );
      return null;
    }
    const schedule = schedulePattern(digits.text);
    this.context.countRanges((schedule.cycles.at(0)?.offsets.length ?? 0) / 2, digits);
    this.patterns.set(digits.text, schedule);
    return schedule;
  }

  private at({ ranges, every, until }: AtSchedule): Schedule | null {
    const { context } = this;
    context.countRanges(ranges.length, ranges[0]);
    const pairs = new Array<number>(2 * ranges.length);
    let isGood = true;
    let first = Infinity;
    ranges.forEach((range, index) => {
      const { from, to } = range;
      if (!context.isWhole(from, 'A step') || (to && to !== from && !context.isWhole(to, 'A step'))) isGood = false;
      else if (to && to.value < from.value) {
        isGood = false;
        const [start, end] = [from, to].map(({ start, end }) => context.text.slice(start, end));
        const text = `${end}..${start}`;
        context.report('bad-value', range, () => ({
          message: `The range ${start}..${end} ends before it starts.`,
          fix: { title: `Change to ${text}`, edits: [{ span: range, text }] },
        }));
      }
      pairs[2 * index] = from.value;
      pairs[2 * index + 1] = to ? to.value : Infinity;
      first = Math.min(first, from.value);
    });
    if (!every) return isGood ? scheduleAt(pairs) : null;
    if (
      !context.isWhole(every, 'The number after `every`', 1) ||
      (until && !context.isWhole(until, 'A step')) ||
      !isGood
    )
      return null;
    if (until && until.value < first) {
      const written = ({ form, value, start, end }: Numeral): string =>
        form ? context.text.slice(start, end) : `step ${numeral(value)}`;
      context.report(
        'bad-value',
        until,
        until.form === 'time'
          ? `The schedule ends at ${written(until)}, before it starts. A time after midnight is written like 25:10.`
          : `The schedule ends at ${written(until)}, before it starts at ${written(ranges.find(({ from }) => from.value === first)?.from ?? until)}.`,
      );
      return null;
    }
    if (ranges.length > MOST_RANGES_SHARED) return scheduleEvery(pairs, every.value, until?.value);
    const key = `${pairs.join()} ${every.value} ${until?.value}`;
    const schedule = this.repeats.get(key) ?? scheduleEvery(pairs, every.value, until?.value);
    this.repeats.set(key, schedule);
    return schedule;
  }
}

/** The latest step that the text spells out; -1 if it has none. */
export function lastWrittenStep(node: ScheduleNode | null): number {
  if (node?.kind !== 'at') return -1;
  return node.ranges.reduce((latest, { from, to }) => Math.max(latest, (to ?? from).value), node.until?.value ?? -1);
}
