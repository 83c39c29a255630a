/** How the times and the lengths of a table are written. */
import { isCompactKind } from '../../compact-dates';
import { expandClock, expandCompactDate, patternReader, splitDate } from '../../dates';
import { ImportCallError } from '../../errors';
import { unitQuestion, USUAL_UNITS } from '../../lengths';
import type { ImportOptions } from '../../options';
import type { Profile } from '../cells';
import { unitOfHeader } from '../roles';
import { fitsHhmm, partOf } from '../time-parts';

/** With this many different minutes and none past 59, chance is no likely cause. */
const TELLING_MINUTES = 12;
const DIGIT_PATTERNS = ['yyMMdd', 'ddMMyy', 'MMddyy', 'ddMMyyyy', 'MMddyyyy', 'HHmmss'];
const AS_NUMBERS = { label: 'Plain numbers', flags: ['--times', 'number'] };

/** What digits in the columns of one or two times count, where they may be more than numbers. */
export function settleDigits(times: readonly Profile[], areTrips: boolean): ImportOptions['times'] {
  const [first] = times;
  const cells = times.flatMap(({ filled }) => filled);
  if (first.kind !== 'number' || first.isUnix) return undefined;
  if (/date/i.test(first.name) && cells.every((cell) => cell.length === 8 && expandCompactDate(cell)))
    return 'yyyymmdd';
  if (unitOfHeader(first.name)) return undefined;
  const isPadded = cells.every((cell) => cell.length === cells[0].length) && cells.some((cell) => /^0\d/.test(cell));
  const minutes = new Set(cells.filter((cell) => cell.length > 2).map((cell) => cell.slice(-2))).size;
  const isDotted = areTrips && minutes > 3 && cells.every((cell) => /^[0-2]?\d\.[0-5]\d$/.test(cell));
  const fits =
    times.some(fitsHhmm) &&
    times.every((it) => fitsHhmm(it) || it.most < 60) &&
    (!first.name || partOf(first) === 'hhmm');
  const isTelling = minutes >= TELLING_MINUTES && cells.some((cell) => Number(cell) > first.least + 200);
  if (fits && first.name && (/hhmm/i.test(first.name) || (areTrips && (isPadded || isTelling)))) return 'hhmm';
  const example = cells.find((cell) => cell.length > 2) ?? '';
  const patterns = isPadded || /date/i.test(first.name) ? DIGIT_PATTERNS : [];
  const choices = [
    ...(isDotted || (fits && (isPadded || isTelling))
      ? [{ label: `Hours and minutes: ${example} is ${expandClock(example)}`, flags: ['--times', 'hhmm'] }]
      : []),
    ...patterns
      .filter((pattern) =>
        cells.slice(0, 200).every((cell) => cell.length === pattern.length && patternReader(pattern)(cell)),
      )
      .map((pattern) => ({
        label: `${example} is ${patternReader(pattern)(example)}`,
        flags: ['--time-pattern', pattern],
      })),
  ];
  if (choices.length === 0) return undefined;
  throw new ImportCallError(
    `Times such as ${example} may be dates, times of day or plain numbers. Give --times or --time-pattern.`,
    [...choices, AS_NUMBERS],
  );
}

/** Beside dates, a bare length may be in any unit. `times` are the sampled times as text. */
export function askForUnit(length: Profile, role: string, times: readonly string[], options: ImportOptions): void {
  const dates = times.flatMap((text) => splitDate(text) ?? []);
  const areDates =
    dates.length > 0 || options.times === 'hhmm' || isCompactKind(options.times) || options.timePattern !== undefined;
  if (!areDates || options.durationUnit || unitOfHeader(length.name) || !(length.most > 0)) return;
  const areDays = options.times !== 'hhmm' && dates.every(({ seconds }) => seconds === null);
  const hasSeconds =
    dates.some(({ seconds }) => (seconds ?? 0) % 60 !== 0) ||
    (length.most > 120 && length.numbers.every((value) => value % 60 === 0));
  throw unitQuestion(`A ${role} such as ${length.most} names no unit.`, [
    hasSeconds ? 's' : areDays ? 'd' : 'min',
    ...USUAL_UNITS,
  ]);
}
