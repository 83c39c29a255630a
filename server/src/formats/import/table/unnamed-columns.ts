import type { ImportOptions } from '../options';
import { isSplitDate, likeness, rangeOverlap, type Profile } from './cells';
import { askForColumns } from './column-flag';
import type { Layout } from './layout';
import type { Columns } from './roles';

/** One pair of columns is taken for the ends only if it is this many times more alike than its rival. */
const CLEAR_LEAD = 3;
/** Fewer rows may be in order by chance. */
const TELLING_ROWS = 12;

/** The roles of columns without telling names, from what they hold. It stops where two readings fit. */
export function columnsByContent(layout: Layout, all: readonly Profile[], options: ImportOptions): Columns {
  let profiles = all.filter(
    ({ kind, filled }) => kind !== 'empty' && !filled.every((cell) => /^(?:CONN|--|->)$/.test(cell)),
  );
  const marks: Columns = {};
  for (const [role, test] of [
    ['event', 'holdsEvents'],
    ['type', 'holdsDirections'],
  ] as const) {
    const found =
      profiles.length > (role === 'event' ? 3 : 2) ? profiles.findLast((profile) => profile[test]) : undefined;
    if (found) [marks[role], profiles] = [[found.index], profiles.filter((profile) => profile !== found)];
  }
  const ask = (why: string, readings: Columns[]): never =>
    askForColumns(
      why,
      layout,
      readings.map((reading) => ({ ...reading, ...marks })),
    );
  if (profiles.length < 2) ask('The table has fewer than two columns that may be vertices.', []);
  return {
    ...(profiles.length === 2 ? endsOf(profiles) : (byDates(profiles, ask) ?? byNumbers(profiles, options, ask))),
    ...marks,
  };
}

type Ask = (why: string, readings: Columns[]) => never;

function endsOf([source, target]: readonly Profile[]): Columns {
  return { source: [source.index], target: [target.index] };
}

/** Dates, Unix times and Gephi's sets are times wherever they stand. Null if there are none. */
function byDates(profiles: readonly Profile[], ask: Ask): Columns | null {
  let times = profiles.filter(({ kind }) => kind !== 'text' && kind !== 'number');
  if (times.length === 0) times = profiles.filter(({ isUnix }) => isUnix);
  const rest = profiles.filter((profile) => !times.includes(profile));
  // Long numeric ids pass for Unix times, but come in a pair that leaves no other ends.
  if (times.length === 0 || rest.length < 2) return null;
  const ends = endsOf(rest);
  if (times[0].kind === 'timeset') return { ...ends, timeset: [times[0].index] };
  const groups: number[][] = [];
  times.forEach(({ index }, place) => {
    if (place > 0 && isSplitDate(times[place - 1], times[place])) groups[groups.length - 1].push(index);
    else groups.push([index]);
  });
  const [start, end] = groups;
  const timing = end ? { start, end } : { time: start };
  if (groups.length > 2 || (end && (end.length !== start.length || times[0].kind !== times[start.length].kind))) {
    ask(
      'Several columns may be the time.',
      groups.map((time) => ({ ...ends, time })),
    );
  }
  // A first column that numbers the rows, or a weight before the names, is no end.
  if (rest.length > 2 && likeness(rest[1], rest[2]) > CLEAR_LEAD * likeness(rest[0], rest[1])) {
    ask(
      'It is not clear which columns are the ends of an edge.',
      [rest, rest.slice(1)].map((pair) => ({ ...endsOf(pair), ...timing })),
    );
  }
  return { ...ends, ...timing };
}

function byNumbers(profiles: readonly Profile[], options: ImportOptions, ask: Ask): Columns {
  const [a, b, c, d] = profiles;
  const isNumber = (profile: Profile | undefined): boolean => profile?.kind === 'number';
  const timeLast = { ...endsOf([a, b]), time: [c.index] };
  const timeFirst = { time: [a.index], ...endsOf([b, c]) };
  const readings: Columns[] = [
    ...(isNumber(c) && isNumber(d) ? [{ ...endsOf([a, b]), start: [c.index], end: [d.index] }] : []),
    ...profiles
      .slice(2, 6)
      .filter(isNumber)
      .map(({ index }) => ({ ...endsOf([a, b]), time: [index] })),
    ...(isNumber(a) ? [timeFirst] : []),
    ...(isNumber(a) && isNumber(b) && d ? [{ start: [a.index], end: [b.index], ...endsOf([c, d]) }] : []),
    ...(isNumber(b) ? [{ ...endsOf([a, c]), time: [b.index] }] : []),
    endsOf([a, b]),
  ];
  const stop = (): never =>
    ask('The table has no header that says which columns are the vertices and which is the time.', readings);

  const later = profiles.slice(2).filter(isNumber);
  const areSpans = later.length === 2 && later[0] === c && later[1] === d && (options.trips || areBounds(c, d));
  if (areSpans && !areEndsLater(a, b, c, d, options)) return readings[0];
  const pair = pairOfEnds(a, b, c) ?? stop();
  if (pair === 'second') return profiles.slice(3).some(isNumber) ? stop() : timeFirst;
  if (later.length === 1 && later[0] === c) return timeLast;
  if (later.length === 1 && !isNumber(a) && !isNumber(b) && likeness(b, c) <= likeness(a, b))
    return { ...endsOf([a, b]), time: [later[0].index] };
  // What has digits may be a time in a notation that is not known.
  const mayHoldTime = isNumber(a) || profiles.slice(2).some(({ filled }) => filled.some((cell) => /\d/.test(cell)));
  return mayHoldTime ? stop() : endsOf([a, b]);
}

/** Whether the ends are the first two columns or the second and third; null if it cannot be told. */
function pairOfEnds(a: Profile, b: Profile, c: Profile): 'first' | 'second' | null {
  const [first, second, outer] = [likeness(a, b), likeness(b, c), likeness(a, c)];
  const [isNumberA, isNumberB, isNumberC] = [a, b, c].map(({ kind }) => kind === 'number');
  if (!isNumberA) return isNumberB && !isNumberC && outer > first ? null : 'first';
  if (!isNumberB && !isNumberC) return first > second ? null : 'second';
  const [hasFractionA, hasFractionB, hasFractionC] = [a, b, c].map(({ numbers }) => !numbers.every(Number.isInteger));
  if (!hasFractionB && hasFractionA !== hasFractionC) return hasFractionC ? 'first' : 'second';
  if (isNumberC && isNumberB !== isNumberA) return first > second ? 'first' : null;
  if (outer > CLEAR_LEAD * Math.max(first, second)) return null;
  if (first > CLEAR_LEAD * second) return 'first';
  if (second > CLEAR_LEAD * first) return 'second';
  // Rows are sorted by time or by source, and a source never comes last.
  return isNumberC && isRising(c) && !isRising(a) && 2 * first > second ? 'first' : null;
}

function isRising({ numbers }: Profile): boolean {
  const isSorted = numbers.every((value, row) => row === 0 || value >= numbers[row - 1]);
  return isSorted && numbers.length >= TELLING_ROWS && new Set(numbers).size > 2;
}

/** An end follows its start. So does a time a weight, but those two are of other sizes, or the weight is constant. */
function areBounds(start: Profile, end: Profile): boolean {
  const backwards = start.cells.filter(
    (cell, row) => parseFloat(cell) > parseFloat(end.cells[row] || 'Infinity'),
  ).length;
  return backwards <= start.cells.length / 20 && new Set(start.numbers).size > 1 && rangeOverlap(start, end) > 0.15;
}

/** Whether `start end u v` or `t u v x` fits as well as `u v start end`. */
function areEndsLater(a: Profile, b: Profile, c: Profile, d: Profile, options: ImportOptions): boolean {
  if (a.kind !== 'number') return false;
  if (b.kind !== 'number') return likeness(a, b) === 0;
  if (likeness(b, c) > CLEAR_LEAD * likeness(a, b)) return true;
  if (!areBounds(a, b)) return false;
  if (options.trips) return !areBounds(c, d);
  // Ids that are much larger than the times, and always rise from source to target, may be the times themselves.
  return likeness(c, d) >= likeness(a, b) && Math.max(...b.numbers) > 2 * Math.max(...d.numbers);
}
