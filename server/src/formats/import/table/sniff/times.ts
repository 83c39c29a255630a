/** Which of a row's times say when its edge is there. One is taken unasked only if it leaves no other unexplained. */
import { stepLabelOf, type Profile } from '../cells';
import { isTimeName } from '../roles';
import { clockAmong, dayAmong, partOf, withZoneAndDays } from '../time-parts';
import { proposeNumbers } from './numbers';
import { bestFirst, indexesOf, UNTIMED, type Proposals, type Sniffed } from './proposals';
import { areBounds, proposeInstant, proposeSpan } from './spans';
import { plainlyHoldsSets, UNRELATED, wholeTimesOf, type WholeTime } from './whole-times';

/** One way to time the rows, and the columns that it accounts for. */
interface Timing extends Proposals {
  readonly parts: readonly Profile[];
  /** Its end often lies before its start. */
  readonly isOdd?: boolean;
}

const MOST_TIMES = 12;
const LASTS = /duration|^life(?:time|span)$/i;

export function proposeTimes(table: Sniffed): Proposals {
  const { step, times: kind, timePattern, halfOpen, trips } = table.options;
  const needsTime = (step ?? kind ?? timePattern ?? halfOpen ?? trips ?? table.columns.station) !== undefined;
  const untimed = needsTime ? [] : [UNTIMED];
  const times = wholeTimesOf(table).slice(0, MOST_TIMES);
  if (times.length === 0) return proposeNumbers(table, untimed);
  const timings = bestFirst(timingsOf(times, table), scoreOf);
  const { parts, doubt } = timings[0];
  const hasRival = times.some((time) => time.parts.some((part) => !parts.includes(part) && !isImplied(part, parts)));
  const readings = [...timings.flatMap((timing) => timing.readings), ...untimed];
  return { readings, doubt: hasRival ? 'Several columns may be the time.' : doubt };
}

/** Each start with its end, each two times of one kind, and each time alone. */
function timingsOf(times: readonly WholeTime[], table: Sniffed): Timing[] {
  const { free, columns } = table;
  const [plain, starts, ends] = [/time$/, /start|departure/, /end|arrival/].map((roles) =>
    times.filter(({ role }) => roles.test(role)),
  );
  const day = dayAmong(plain.flatMap(({ parts }) => parts).filter(({ name }) => !UNRELATED.test(name)));
  const isClock = ({ parts }: WholeTime): boolean => clockAmong(parts).length === parts.length;
  const whole = (time: WholeTime, on: readonly Profile[], isEnd: boolean): Profile[] =>
    withZoneAndDays([...(isClock(time) ? on : []), ...time.parts], free, isEnd);
  const spanOf = (start: WholeTime, end: WholeTime): Timing => {
    const first = whole(start, day, false);
    const last = whole(end, dayAmong(first), true);
    const isTrip = start.role === 'departure' || end.role === 'arrival';
    const span = proposeSpan(table, first, { end: indexesOf(last) }, isTrip);
    if (end.role !== 'time') return { ...span, parts: [...first, ...last] };
    const doubt = 'The header does not say what the two times are.';
    return { ...span, parts: [...first, ...last], doubt, isOdd: !areBounds(start.parts[0], end.parts[0]) };
  };
  const duration = free.find((it) => it.kind !== 'empty' && (it.role === 'duration' || LASTS.test(it.name)));
  const alone = (time: WholeTime): Timing => {
    const parts = whole(time, day, false);
    const lasts = duration && starts.includes(time) && !columns.station;
    const own = lasts && proposeSpan(table, parts, { duration: [duration.index] }, time.role === 'departure');
    return { parts, ...(own || proposeInstant(table, parts, time.role)) };
  };
  // A day beside an arrival at 08:10 is the day of that arrival, and no start.
  const fits = (start: WholeTime, end: WholeTime): boolean =>
    (end.qualifier === start.qualifier || ends.length === 1) &&
    !(isClock(end) && start.parts.every((part) => day.includes(part)));
  const areAlike = (start: WholeTime, end: WholeTime): boolean => start.parts[0].kind === end.parts[0].kind;
  return [
    ...(starts.length > 0 ? starts : plain).flatMap((start) =>
      ends.filter((end) => fits(start, end)).map((end) => spanOf(start, end)),
    ),
    ...plain.flatMap((start, at) =>
      plain
        .slice(at + 1)
        .filter((end) => areAlike(start, end))
        .map((end) => spanOf(start, end)),
    ),
    ...times.map(alone),
  ];
}

/** A year or an hour beside a whole date is taken from it, and so is a date or a time of day beside both in one. */
function isImplied(column: Profile, parts: readonly Profile[]): boolean {
  const part = partOf(column);
  const hasMoment = parts.some((other) => partOf(other) === 'moment' || other.isUnix);
  if (part === undefined || part === 'moment' || part === 'hhmm') return column.kind === 'empty';
  if (part === 'date' || part === 'clock') return hasMoment && column.role === 'time';
  return hasMoment || dayAmong(parts).some((other) => partOf(other) !== 'day');
}

/** The more that a timing tells, and the more of its cells can be read, the better. */
function scoreOf({ parts, isOdd = false, readings: [{ end, arrival, duration, timeset }] }: Timing): number {
  const has = (test: (part: Profile) => boolean): number => Number(parts.some(test));
  const merits = [
    (end ?? arrival) ? 1 : duration ? 0.8 : 0,
    has(({ kind, isUnix }) => isUnix || kind === 'date' || kind === 'time of day'),
    0.7 * has(({ name }) => /sched|plan|crs/i.test(name)),
    0.5 * has(({ name }) => isTimeName(name)),
    0.1 * Math.log10(1 + Math.max(...parts.map(({ values }) => values.size))) + 0.05 * parts.length,
    -0.8 * has(({ isPure }) => !isPure) - has(({ kind }) => kind === 'empty'),
    -2 * Number(isOdd) - 2 * has(({ name }) => UNRELATED.test(name)),
    -2 * has((it) => (timeset ? !plainlyHoldsSets(it) : it.kind === 'text' && !partOf(it) && !stepLabelOf(it))),
  ];
  return merits.reduce((sum, merit) => sum + merit);
}
