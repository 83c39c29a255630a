/** Which columns say when an edge is there, and whether two of them bound an interval or a trip. */
import { SPACES } from '../../rows';
import { dependsOn, profilesOf, stepLabelOf, type Profile } from '../cells';
import { isNeverTime, isTimeName, unitOfHeader, type Columns } from '../roles';
import { clockAmong, dayAmong, partOf, withZoneAndDays } from '../time-parts';
import { bestFirst, type Proposals, type Sniffed } from './proposals';
import { plainlyHoldsSets, UNRELATED, wholeTimesOf, type WholeTime } from './whole-times';
import { hasWord, PLACE, TRAVEL } from './words';

/** One way to time the rows, and the columns that it accounts for. */
interface Timing extends Proposals {
  readonly parts: readonly Profile[];
  /** Its end often lies before its start. */
  readonly isOdd?: boolean;
}

const UNTIMED: Columns = { time: [] };

export function proposeTimes(table: Sniffed): Proposals {
  const { free, options, columns } = table;
  const times = wholeTimesOf(table);
  const needsTime = [
    options.step,
    options.times,
    options.timePattern,
    options.halfOpen,
    options.trips,
    columns.station,
  ].some((given) => given !== undefined);
  const untimed = needsTime ? [] : [UNTIMED];
  if (times.length === 0) return proposeNumbers(table, untimed);
  const neutral = times.filter(({ role }) => role === 'time');
  const day = dayAmong(neutral.flatMap(({ parts }) => parts).filter(({ name }) => !UNRELATED.test(name)));
  const onDay = (parts: readonly Profile[], on: readonly Profile[]): Profile[] => [
    ...(clockAmong(parts).length === parts.length ? on : []),
    ...parts,
  ];
  const starts = times.filter(({ role }) => role === 'start' || role === 'departure');
  const ends = times.filter(({ role }) => role === 'end' || role === 'arrival');
  const duration = free.find(
    ({ role, name, kind }) =>
      kind !== 'empty' &&
      (role === 'duration' ||
        /duration|^life(?:time|span)$/i.test(name) ||
        (name === 'length' && starts[0]?.parts[0].name === 'onset')),
  );
  const spanOf = (start: WholeTime, end: WholeTime): Timing => {
    const first = withZoneAndDays(onDay(start.parts, day), free, false);
    const last = withZoneAndDays(onDay(end.parts, dayAmong(first)), free, true);
    const doubt = end.role === 'time' ? 'The header does not say what the two times are.' : undefined;
    const span = proposeSpan(table, start, end.role === 'arrival', indexesOf(first), { end: indexesOf(last) });
    return { parts: [...first, ...last], ...span, doubt: span.doubt ?? doubt };
  };
  const alone = (time: WholeTime): Timing => {
    const parts = time.role === 'timeset' ? time.parts : withZoneAndDays(onDay(time.parts, day), free, false);
    if (!duration || !starts.includes(time) || columns.station)
      return { parts, ...proposeInstant(table, time, indexesOf(parts)) };
    return { parts, ...proposeSpan(table, time, false, indexesOf(parts), { duration: [duration.index] }) };
  };
  const spans = [
    ...(starts.length > 0 ? starts : neutral).flatMap((start) =>
      ends
        .filter(
          (end) =>
            (end.qualifier === start.qualifier || ends.length === 1) &&
            !(
              start.role === 'time' &&
              day.includes(start.parts[0]) &&
              clockAmong(start.parts).length < clockAmong(end.parts).length
            ),
        )
        .map((end) => spanOf(start, end)),
    ),
    ...neutral.slice(0, 4).flatMap((start, place) =>
      neutral
        .slice(place + 1, 5)
        .filter((end) => end.parts[0].kind === start.parts[0].kind)
        .map((end) => ({ ...spanOf(start, end), isOdd: !areBounds(start.parts[0], end.parts[0]) })),
    ),
  ];
  const timings = bestFirst([...spans, ...times.slice(0, 12).map(alone)], scoreOf);
  const [best] = timings;
  // A year or an hour beside a whole date is taken from it.
  const hasMoment = best.parts.some((part) => partOf(part) === 'moment' || part.isUnix);
  const isDated = hasMoment || dayAmong(best.parts).some((part) => partOf(part) !== 'day');
  const isDerived = (part: Profile): boolean =>
    part.kind === 'empty' ||
    (isDated &&
      (['date', 'clock', 'hhmm', 'moment', undefined].includes(partOf(part))
        ? hasMoment && part.role === 'time' && ['date', 'clock'].includes(partOf(part) ?? '')
        : true));
  const isRival = (part: Profile): boolean => !best.parts.includes(part) && !isDerived(part);
  const hasRival =
    times.some(({ parts }) => parts.some(isRival)) || (duration && ends.some(({ parts }) => !parts[0].isPure));
  const readings = [...timings.flatMap((timing) => timing.readings), ...untimed];
  return { readings, doubt: hasRival ? 'Several columns may be the time.' : best.doubt };
}

/** The order of the rows may rank the choices, and decides nothing. */
function rises({ numbers, values }: Profile): boolean {
  return values.size > 1 && numbers.every((value, row) => row === 0 || value >= numbers[row - 1]);
}

function indexesOf(parts: readonly Profile[]): number[] {
  return parts.map(({ index }) => index);
}

/** The more that a timing tells, and the more of its cells can be read, the better. */
function scoreOf({ parts, isOdd = false, readings: [{ end, arrival, duration, timeset }] }: Timing): number {
  const has = (test: (part: Profile) => boolean): number => Number(parts.some(test));
  const isNamed = has(({ name }) => isTimeName(name));
  const fineness = Math.log10(1 + Math.max(...parts.map(({ values }) => values.size))) / 10;
  const faults =
    Number(isOdd) +
    0.4 * has(({ isPure }) => !isPure) +
    has((it) => it.kind === 'text' && !timeset && !partOf(it) && !stepLabelOf(it)) +
    has(({ name }) => UNRELATED.test(name)) +
    has(({ kind }) => kind === 'empty') / 2 +
    Number(timeset !== undefined && !plainlyHoldsSets(parts[0]));
  const isCalendar = has(({ kind, isUnix }) => isUnix || kind === 'date' || kind === 'time of day');
  return (
    Number(!!(end ?? arrival)) +
    0.8 * Number(!!duration) +
    isNamed / 2 +
    isCalendar +
    has(({ name }) => /sched|plan|crs/i.test(name)) * 0.7 +
    fineness +
    parts.length / 20 -
    2 * faults
  );
}

/** An end follows its start, and is of its size. */
function areBounds(start: Profile, end: Profile): boolean {
  if (partOf(start) !== partOf(end)) return false;
  const isNumber = start.kind === 'number';
  const falls = (cell: string, later: string): boolean =>
    isNumber ? parseFloat(cell) > parseFloat(later) : /^\d{4}/.test(later) && cell > later;
  const backwards = start.cells.filter((cell, row) => falls(cell, end.cells[row])).length;
  return backwards <= start.cells.length / 20 && (!isNumber || (start.values.size > 1 && end.least <= start.most));
}

/** Only the header can tell a stay from a journey. */
function proposeSpan(
  table: Sniffed,
  start: WholeTime,
  arrives: boolean,
  first: number[],
  { end, duration }: Columns,
): Proposals {
  const { options, ends, free, columns } = table;
  const trip = { departure: first, ...(end ? { arrival: end } : { duration }) };
  const interval = { start: first, ...(end ? { end } : { duration }) };
  if (options.trips || options.change || columns.station || arrives || start.role === 'departure')
    return { readings: [trip] };
  const [source] = ends;
  if (hasWord(source, /^(?:start|departure|pickup|pu)$/) && hasWord(source, PLACE)) return { readings: [trip] };
  const isStated =
    options.halfOpen !== undefined || options.latency !== undefined || free.some(({ role }) => role === 'latency');
  const isOfPresence = /open|contact|link|onset|valid|seen|add|creat|appear|birth|since/i.test(start.parts[0].name);
  const doubt = 'The two times may be a departure and an arrival, or the bounds of an interval.';
  if (isStated || isOfPresence) return { readings: [interval] };
  if (ends.some((it) => hasWord(it, PLACE)) || free.some((it) => hasWord(it, TRAVEL)))
    return { readings: [trip, interval], doubt };
  const isPlain =
    source.role === 'source' && source.words.join() !== 'from' && /st|begin|from/i.test(start.parts[0].name);
  return { readings: [interval, trip], doubt: isPlain ? undefined : doubt };
}

function proposeInstant(
  { ends, free, edges, options, columns }: Sniffed,
  { role, parts }: WholeTime,
  at: number[],
): Proposals {
  const [column] = parts;
  if (role === 'timeset')
    return {
      readings: [{ timeset: at }],
      doubt: plainlyHoldsSets(column) ? undefined : 'The lists may be times, or something else.',
    };
  if (columns.station) return { readings: [{ time: at }] };
  if (role === 'departure') return { readings: [{ departure: at }] };
  const lengths = free
    .filter(({ name }) => /^(?:length|len|span|d)$/i.test(name))
    .map(({ index }) => ({ start: at, duration: [index] }));
  if (role === 'start')
    return {
      readings: [...lengths, { time: at }, { start: at }],
      doubt: 'The table has a start and no end: an edge may be there at that time only, or from then on.',
    };
  const isCount = at.length === 1 && column.kind === 'number' && !column.isUnix;
  const doubt =
    role !== 'time' || UNRELATED.test(column.name) || (isCount && !column.role && !partOf(column))
      ? `It is not clear that column ${column.index + 1} is the time.`
      : undefined;
  const isOfRoads =
    ends.some((end) => hasWord(end, PLACE)) ||
    free.some((it) => hasWord(it, TRAVEL)) ||
    (unitOfHeader(column.name) ?? 0) >= 60;
  const mayBeLength =
    isCount &&
    /^(?:time|seconds|minutes|hours|days)$/.test(column.words[0]) &&
    !/stamp|step/i.test(column.name) &&
    new Set(edges).size === edges.length;
  if (
    !mayBeLength ||
    options.latency !== undefined ||
    free.some((it) => it.role === 'latency') ||
    !(isOfRoads || (ends[0].words.join() === 'from' && column.least > 0))
  )
    return { readings: [{ time: at }], doubt };
  const readings = [{ ...UNTIMED, latency: at }, { time: at }];
  return {
    readings: column.least > 0 && column.values.size > 1 && !rises(column) ? readings : readings.reverse(),
    doubt: 'The numbers may say how long an edge takes, or when it is there.',
  };
}

/** No name and no type gives a time. A bare number is one only where an edge has many, as no weight does. */
function proposeNumbers(table: Sniffed, untimed: readonly Columns[]): Proposals {
  const { free, layout, dialect, edges, ends, options } = table;
  const mayBeTime = (it: Profile): boolean =>
    (it.name
      ? !isNeverTime(it.name) && !it.role && it.kind === 'number'
      : it.filled.some((cell) => /^\D?\d/.test(cell)) && !(layout.header && it.index === 0)) &&
    !ends.some(({ cells }) => it.values.size > 1 && cells.length > 20 && dependsOn(it, cells));
  const numbers = dialect.hasAttributes ? [] : free.filter(mayBeTime).slice(0, 6);
  if (numbers.length === 0) return { readings: [UNTIMED] };
  const isRepeated = new Set(edges).size < 0.9 * edges.length;
  const chanceOf = (column: Profile): number => {
    const { values, least, most } = column;
    const isWeight = most !== 0 && (values.size === 1 || (least >= -1 && most <= 1));
    return (
      Number(rises(column) || least === 0) +
      Number(isRepeated) +
      Number(least > 10 * (most - least) && least > 1000) +
      0.4 * Number(numbers.length > 1) +
      Math.min(0.4, Math.log10(1 + values.size) / 10) -
      2 * Number(isWeight) -
      0.5
    );
  };
  const ranked = bestFirst(numbers, chanceOf);
  const spansOf = (areLikely: boolean): Columns[] =>
    numbers.slice(1).flatMap((end, place) => {
      const start = numbers[place];
      if (areLikely !== (options.trips ?? areBounds(start, end))) return [];
      return proposeSpan(table, { parts: [start], role: 'start', qualifier: '' }, false, [start.index], {
        end: [end.index],
      }).readings;
    });
  const spans = spansOf(true);
  const [first] = numbers;
  const isRagged = new Set(layout.sample.map(({ length }) => length)).size > 2;
  const mayBeList =
    !layout.header &&
    (isRagged || (layout.separator === SPACES && !options.decimal && first.filled.some((cell) => cell.includes(','))));
  const [year, month, day] = numbers.slice(
    Math.max(
      0,
      numbers.findIndex(({ least, most }) => least >= 1900 && most < 2100),
    ),
  );
  const calendar =
    year.least >= 1900 && month?.most <= 12 && day?.most <= 31 ? [{ time: indexesOf([year, month, day]) }] : [];
  const timed = [
    ...calendar,
    ...spans,
    ...(options.trips ? [] : ranked.map(({ index }) => ({ time: [index] }))),
    ...(mayBeList ? [{ timeset: [first.index] }] : []),
  ];
  if (isRagged && mayBeList) timed.reverse();
  const isLikely = spans.length > 0 || calendar.length > 0 || mayBeList || chanceOf(ranked[0]) > 0;
  const readings = [...(isLikely ? [...timed, ...untimed] : [...untimed, ...timed]), ...spansOf(false)];
  const isPlain =
    readings.length === 1 ||
    (profilesOf(layout).length > 2 &&
      numbers.length === 1 &&
      !mayBeList &&
      !first.name &&
      isRepeated &&
      first.values.size > 12 &&
      first.numbers.every(Number.isInteger));
  return { readings, doubt: isPlain ? undefined : 'No header says which column is the time, if any is.' };
}
