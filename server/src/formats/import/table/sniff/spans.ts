/** What one time or two mean: an instant or a length, a stay or a journey. */
import { cellAt, type Profile } from '../cells';
import { unitOfHeader, type Columns, type Role } from '../roles';
import { partOf } from '../time-parts';
import { indexesOf, UNTIMED, type Proposals, type Sniffed } from './proposals';
import { plainlyHoldsSets, UNRELATED } from './whole-times';
import { isOfTravel } from './words';

const TELLING_LEGS = 8;

/** An end follows its start, and is of its size. */
export function areBounds(start: Profile, end: Profile): boolean {
  const isNumber = start.kind === 'number';
  const falls = (cell: string, later: string): boolean =>
    isNumber ? parseFloat(cell) > parseFloat(later) : /^\d{4}/.test(later) && cell > later;
  const backwards = start.cells.filter((cell, row) => falls(cell, end.cells[row])).length;
  return (
    backwards <= start.cells.length / 20 &&
    partOf(start) === partOf(end) &&
    (!isNumber || (start.values.size > 1 && end.least <= start.most))
  );
}

/** The order of the rows may rank the choices, and decides nothing. */
export function rises({ numbers, values }: Profile): boolean {
  return values.size > 1 && numbers.every((value, row) => row === 0 || value >= numbers[row - 1]);
}

/** Only the header can tell a stay from a journey. The rows can raise a doubt. */
export function proposeSpan(
  table: Sniffed,
  start: readonly Profile[],
  { end, duration }: Columns,
  isTrip: boolean,
): Proposals {
  const { options, free, columns } = table;
  const [source] = table.ends;
  const trip = { departure: indexesOf(start), ...(end ? { arrival: end } : { duration }) };
  const interval = { start: indexesOf(start), ...(end ? { end } : { duration }) };
  const name = start.map((part) => part.name).join();
  if (isTrip || options.trips || options.change || columns.station) return { readings: [trip] };
  const isStated = (options.halfOpen ?? options.latency ?? free.find(({ role }) => role === 'latency')) !== undefined;
  if (isStated || /open|contact|link|onset|valid|seen|add|creat|appear|birth|since/i.test(name))
    return { readings: [interval] };
  const doubt = 'The two times may be a departure and an arrival, or the bounds of an interval.';
  if (isOfTravel(table) || (end && goOnAsLegs(table, trip.departure, end)))
    return { readings: [trip, interval], doubt };
  const isPlain = source.role === 'source' && source.words.join() !== 'from' && /st|begin|from/i.test(name);
  return { readings: [interval, trip], doubt: isPlain ? undefined : doubt };
}

/** Legs begin where and when others end. Stays do so too by chance, but then as often the other way round. */
function goOnAsLegs(
  { layout: { sample }, columns }: Sniffed,
  start: readonly number[],
  end: readonly number[],
): boolean {
  const [along, against] = [
    [columns.source, columns.target],
    [columns.target, columns.source],
  ].map(([from, to]) => {
    const arrivals = new Set(sample.map((row) => `${cellAt(row, to)}\n${cellAt(row, end)}`));
    return sample.filter((row) => arrivals.has(`${cellAt(row, from)}\n${cellAt(row, start)}`)).length;
  });
  return along > 1.5 * against + TELLING_LEGS;
}

export function proposeInstant(table: Sniffed, parts: readonly Profile[], role: Role): Proposals {
  const [[column], at] = [parts, indexesOf(parts)];
  const unclear = `It is not clear that column ${column.index + 1} says when an edge is there.`;
  if (role === 'timeset') return { readings: [{ timeset: at }], doubt: plainlyHoldsSets(column) ? undefined : unclear };
  if (table.columns.station) return { readings: [{ time: at }] };
  if (role === 'departure') return { readings: [{ departure: at }] };
  if (role === 'start') {
    const lengths = table.free.filter(({ name }) => /^(?:length|len|span|d)$/i.test(name));
    const readings = [...lengths.map(({ index }) => ({ start: at, duration: [index] })), { time: at }, { start: at }];
    return {
      readings,
      doubt: 'The table has a start and no end: an edge may be there at that time only, or from then on.',
    };
  }
  const isCount = at.length === 1 && column.kind === 'number' && !column.isUnix;
  if (isCount && mayBeCrossing(column, table)) {
    const readings = [{ time: at }, { ...UNTIMED, latency: at }];
    if (column.least > 0 && column.values.size > 1 && !rises(column)) readings.reverse();
    return { readings, doubt: 'The numbers may say how long an edge takes, or when it is there.' };
  }
  const isPlain = role === 'time' && !UNRELATED.test(column.name) && (!isCount || column.role || partOf(column));
  return { readings: [{ time: at }], doubt: isPlain ? undefined : unclear };
}

/** `from,to,time` may be a map of roads, if it has each edge once. */
function mayBeCrossing({ name, words, least }: Profile, table: Sniffed): boolean {
  const { edges, ends, free, options } = table;
  if (!/^(?:time|seconds|minutes|hours|days)$/.test(words[0]) || /stamp|step/i.test(name)) return false;
  if (
    new Set(edges).size < edges.length ||
    options.latency !== undefined ||
    free.some(({ role }) => role === 'latency')
  )
    return false;
  return isOfTravel(table) || (unitOfHeader(name) ?? 0) >= 60 || (ends[0].words.join() === 'from' && least > 0);
}
