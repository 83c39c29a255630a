import { splitDate } from '../dates';
import { roughNumber } from '../numbers';
import type { Reporter } from '../report';
import { isListOfLists, listsOf, type SetNotation } from '../time-sets';
import { cellAt, kindOfCell, profilesOf, type Profile } from './cells';
import type { Layout } from './layout';
import type { Reading } from './reading';
import { isNeverTime, roleOfHeader, unitOfHeader } from './roles';
import { clockAmong, dayAmong, partOf, timeTextOf, type TimeText } from './time-parts';

/** The times of a table's rows, as text. */
export interface TimeColumns {
  readonly start: TimeText;
  readonly end: TimeText;
  readonly set: TimeText;
  /** The columns of the day that the start and the end share. */
  readonly day: readonly number[];
  /** The end has no day of its own. */
  readonly mayEndNextDay: boolean;
  readonly sets: SetNotation;
  /** In seconds, where the header names them. */
  readonly units: Readonly<Record<'start' | 'duration' | 'latency', number | undefined>>;
}

/** What spreadsheets, Python and databases put before a bare time of day. */
const STAND_IN_DAY = /^(?:1899-12-3[01]|19(?:00|04|70)-01-01)$/;

export function timeColumnsOf({ layout, dialect, kind, columns, options }: Reading, reporter: Reporter): TimeColumns {
  const [start, end, [set], [duration], [latency]] = (['start', 'end', 'timeset', 'duration', 'latency'] as const).map(
    (role) => (columns[role] ?? []).map((index) => profilesOf(layout)[index]),
  );
  const day = dayAmong(end).filter((part) => start.includes(part));
  const isStandIn = ({ filled }: Profile): boolean =>
    filled.every((cell) => STAND_IN_DAY.test(splitDate(cell)?.day ?? ''));
  const hasClock = options.times === 'hhmm' || clockAmong(end).length > 0;
  const mayEndNextDay = end.some((part) => partOf(part) === 'moment')
    ? end.every(isStandIn)
    : hasClock && day.length === dayAmong(end).length;
  const unitOf = (column: Profile | undefined): number | undefined => column && unitOfHeader(column.name);
  const units = { start: unitOf(start[0]) ?? dialect.timeUnit, duration: unitOf(duration), latency: unitOf(latency) };
  if (
    (units.duration ?? units.latency ?? 1) !== 1 &&
    start.length === 1 &&
    start[0].kind === 'number' &&
    !(start[0].isUnix || options.times || units.start || options.durationUnit)
  )
    reporter.warn(
      'The times name no unit, and are taken to be in that of the lengths. If they are seconds, give the unit of the lengths with --duration-unit.',
    );
  if (start.some((part) => partOf(part) === 'day' && part.kind === 'text'))
    reporter.warn('The days are of one week, which begins on Monday and does not repeat.');
  const endText = timeTextOf(end, options);
  // Contact plans and simulators write -1 for an end that never comes. Among negative times, it is a time.
  const withoutStandIn = (cells: readonly string[]): string => {
    const text = endText(cells);
    if (text !== '-1' && text !== '-1.0') return text;
    reporter.warn('An end of -1 is taken for no end.');
    return '';
  };
  return {
    start: timeTextOf(start, options),
    end: kind === 'intervals' && !(start[0]?.least < 0) ? withoutStandIn : endText,
    set: (cells) =>
      listRunsOn(layout, columns) ? cells.slice(set.index).join(' ').trim() : cellAt(cells, columns.timeset),
    day: day.map(({ index }) => index),
    mayEndNextDay,
    sets: set ? setNotationOf(set, reporter) : { asInstants: false },
    units,
  };
}

/** Without a header, a list such as `1 5 9` in the last role takes the rest of its row. */
export function listRunsOn(layout: Layout, { timeset, ...others }: Reading['columns']): boolean {
  if (!timeset || layout.header || profilesOf(layout)[timeset[0]].kind !== 'number') return false;
  return Object.values(others).every((indexes = []) => indexes.every((index) => index < timeset[0]));
}

/** Gephi keeps a weight that changes as `<[start, end, weight]>` or `<[time, weight]>`. */
function setNotationOf({ filled, name }: Profile, reporter: Reporter): SetNotation {
  const sets = filled.map(listsOf);
  const lists = sets.flat();
  const size = lists.every((list) => list.length === lists[0].length) ? lists[0]?.length : 0;
  const endsInValue = (list: string[]): boolean => {
    const [time, last] = list.slice(-2);
    const isNoBound = (item: string): boolean => /inf|^$/i.test(item);
    return (
      !isNoBound(last) &&
      (isNoBound(time) ? size === 3 : kindOfCell(time) !== kindOfCell(last) || roughNumber(last) < roughNumber(time))
    );
  };
  const isOfValues = name !== '' && isNeverTime(name);
  const isOfTimes = roleOfHeader(name) !== undefined;
  const hasValues =
    (size === 2 || size === 3) &&
    (isOfValues ||
      (size === 3 && (sets.some((set) => set.length > 1) || filled.every(isListOfLists))) ||
      (!isOfTimes && 2 * lists.filter(endsInValue).length >= lists.length));
  if (!hasValues) {
    const asInstants = /^time(?:stamps?|s)$/i.test(name) || lists.some((list) => list.length !== 2);
    if (!asInstants && /^(?:t|time|dates?)$/i.test(name) && sets.every((set) => set.length < 2)) {
      reporter.warn(`Each pair in ${name} is read as an interval. If it is two instants, name the column "times".`);
    }
    return { asInstants };
  }
  reporter.warn(
    `The times are those at which ${name || 'a column'} has a value: an edge is present only then, and the values are ignored.`,
  );
  return { asInstants: size === 2, hasValues };
}
