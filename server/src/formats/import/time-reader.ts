import { DAY_SECONDS } from '../../graph/clock';
import { LAST_STEP } from '../../graph/time';
import { COMPACT_KINDS, expandCompact, isCompactKind, type CompactKind } from './compact-dates';
import type { Contacts } from './contacts';
import {
  expandClock,
  isIsoMoment,
  isoDay,
  isoSeconds,
  midnightOf,
  patternReader,
  SERIAL_OF_1970,
  splitDate,
  isUnordered,
  type WrittenDate,
} from './dates';
import { orderOfDays } from './date-order';
import { faultAt, ImportCallError, ImportError, quoted } from './errors';
import { secondsInLength } from './lengths';
import { numberAxis } from './number-axis';
import {
  exact,
  isUnixNanoseconds,
  parseNumber,
  secondsOfNanoseconds,
  UNIX_KINDS,
  unixUnitOf,
  wholeNumberOf,
} from './numbers';
import { SECONDS_IN, type ImportOptions } from './options';
import type { Reporter } from './report';
import { PLAIN_NUMBERS, separatingStep, TimeRange, type TimeAxis } from './time-scale';
import { isKnownZone, isRegionName, offsetAt, printOffset } from './time-zones';

/** Every time that the file has. It is gone through only to settle a notation that one value leaves open. */
export type Evidence = (withLengths?: boolean) => Iterable<string>;

type Shape = 'a number' | 'Unix nanoseconds' | 'a date' | 'a date with a time zone' | 'a time of day';

const DIGITS = /^\d+$/;
const NOT_ASCII = /[^ -~]/;
const MOST_KEPT_DAYS = 100_000;
const NANOSECOND = 1e-9;
/** An end that is only a little before its start is a slip, or is in another time zone. */
export const LONGEST_NIGHT = 20 * 3600;

/** Reads the times of one file, which must all be of one kind, as numbers: for dates, seconds. */
export class TimeReader {
  readonly range = new TimeRange();
  /** The ends that were moved to the day after their start. */
  nights = 0;
  /** Beside plain times, lengths whose cells or a flag name a unit are counted in seconds. */
  hasLengthsInSeconds = false;
  private first: { shape: Shape; text: string; line: number; isIso: boolean } | null = null;
  private isDayFirst: boolean | undefined;
  private mark: 'point' | 'comma' | undefined;
  private readonly midnights = new Map<string, number>();
  /** By `isoDay`, for the moments that are written as the first time is. */
  private readonly isoMidnights = new Map<number, number>();
  private readonly offsets = new Set<number>();
  private readonly regions = new Set<string>();
  private readonly byPattern: ((text: string) => string | null) | undefined;
  private readonly patternDays = new Map<string, string | null>();
  private isPrimed = false;
  private isAllDays: boolean | undefined;
  private hasTimeOfDay = false;
  /** The kind of date that every number so far may be. */
  private compactKinds: readonly CompactKind[] = COMPACT_KINDS;

  /** `doubtsPoint`: the file comes from where `1.234` may be a thousand. */
  constructor(
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
    private readonly evidence: Evidence,
    private readonly doubtsPoint: boolean = false,
  ) {
    this.isDayFirst = options.dayFirst;
    this.mark = options.decimal;
    if (options.timePattern !== undefined) this.byPattern = patternReader(options.timePattern);
    if (options.timeZone !== undefined && !isKnownZone(options.timeZone)) {
      throw new ImportCallError(`--time-zone: ${quoted(options.timeZone)} is not known. Try Europe/Zurich or +02:00.`);
    }
  }

  /** NaN if the text is no time. `start` is given for an end that has no day of its own, and so may lie past midnight. */
  read(written: string, line: number, start: number = NaN): number {
    // Most large tables have only whole numbers, and the first has settled what they are.
    const plain =
      this.first?.shape === 'a number' && this.compactKinds.length === 0 && !this.options.times && !this.byPattern
        ? wholeNumberOf(written)
        : NaN;
    if (plain >= 0) {
      this.range.add(plain);
      return plain;
    }
    const day = this.isLikeFirstMoment(written) && Number.isNaN(start) ? isoDay(written) : -1;
    const midnight = day < 0 ? undefined : this.isoMidnights.get(day);
    if (midnight !== undefined) {
      const moment = midnight + isoSeconds(written);
      this.range.add(moment);
      return moment;
    }
    const text = this.spelling(written);
    const isWhole = DIGITS.test(text);
    const date = isWhole ? null : splitDate(text);
    const time = date ? this.fromDate(date, text, line, start) : this.fromNumber(text, isWhole, line);
    if (day >= 0 && this.isoMidnights.size < MOST_KEPT_DAYS) this.isoMidnights.set(day, time - isoSeconds(written));
    this.range.add(time);
    return time;
  }

  /** Once one such moment of a day has been read in full, the others of that day differ only by their seconds. */
  private isLikeFirstMoment(written: string): boolean {
    const { first } = this;
    return first?.isIso === true && written.length === first.text.length && isIsoMoment(written);
  }

  /**
   * A duration or a latency, in the unit of the times. NaN if the text is none.
   * `unit` and `timeUnit` are the seconds in a bare length and in a plain time, where the file names them.
   */
  readLength(text: string, line: number, unit?: number, timeUnit?: number): number {
    const { durationUnit } = this.options;
    const hasUnit = !DIGITS.test(text) && /[:a-df-z]/i.test(text);
    let length = hasUnit ? secondsInLength(text) : this.number(text.normalize('NFKC'), line);
    const from = hasUnit ? 1 : durationUnit ? SECONDS_IN[durationUnit] : unit;
    this.hasLengthsInSeconds ||= hasUnit || durationUnit !== undefined;
    if (from !== undefined) {
      const to = this.unitSeconds() ?? timeUnit ?? (hasUnit || durationUnit ? 1 : from);
      if (from !== to) length = exact((length * from) / to);
    } else if (this.first?.shape === 'Unix nanoseconds') length /= 1e9;
    if (!(length >= 0 && length <= LAST_STEP)) return NaN;
    this.range.addLength(length);
    return length;
  }

  /** The seconds in 1 of what `read` returns; undefined for plain numbers. */
  private unitSeconds(): number | undefined {
    const { times } = this.options;
    // A length may come before any time, and its unit must not depend on that.
    if (!this.first && !this.isPrimed)
      for (const text of this.evidence()) if (Number.isFinite(this.read(text, 0))) break;
    this.isPrimed = true;
    if (!this.first || times === 'number') return undefined;
    if (this.first.shape !== 'a number' || times === 'spreadsheet') return 1;
    return (times ? UNIX_KINDS[times] : unixUnitOf(this.range.latest))?.unitSeconds;
  }

  private fromDate(date: WrittenDate, text: string, line: number, start: number): number {
    const wall = (date.day ? this.midnight(date.day, line) : 0) + (date.seconds ?? 0);
    if (Number.isNaN(wall)) return NaN;
    let offset = this.offsetOf(date, wall);
    let time = wall - (offset ?? 0);
    const later = time < start ? DAY_SECONDS * Math.ceil((start - time) / DAY_SECONDS) : 0;
    if (later > 0 && time + later - start <= LONGEST_NIGHT) {
      offset = this.offsetOf(date, wall + later);
      time = wall + later - (offset ?? 0);
      this.nights++;
    }
    this.hasTimeOfDay ||= date.seconds !== null;
    if (offset !== null) this.offsets.add(offset);
    this.expect(!date.day ? 'a time of day' : offset === null ? 'a date' : 'a date with a time zone', text, line);
    return time;
  }

  /** Null for wall-clock time. */
  private offsetOf({ day, seconds, offset, region }: WrittenDate, wall: number): number | null {
    const zone = day ? (region ?? this.options.timeZone) : undefined;
    if (offset === null && zone === undefined) return null;
    // Where no date has a time, each is a day of the calendar, and a zone would only make some days shorter.
    if (seconds === null && (this.isAllDays ??= this.hasOnlyDays())) return null;
    if (offset !== null || zone === undefined) return offset;
    const local = offsetAt(zone, wall);
    if (Number.isNaN(local)) throw new ImportError(`The time zone ${quoted(zone)} is not known.`);
    this.regions.add(zone);
    return local;
  }

  private hasOnlyDays(): boolean {
    for (const text of this.evidence()) if (typeof splitDate(text)?.seconds === 'number') return false;
    return true;
  }

  private fromNumber(text: string, isWhole: boolean, line: number): number {
    const value = isWhole ? Number(text) : this.number(text, line);
    if (!Number.isFinite(value)) return value;
    const { times } = this.options;
    const isPast = Math.abs(value) > LAST_STEP;
    if (times === 'unix-ns' || (isPast && !times && this.first?.shape !== 'a number' && isUnixNanoseconds(value))) {
      this.expect('Unix nanoseconds', text, line);
      return secondsOfNanoseconds(isWhole ? text : value.toFixed(0));
    }
    if (isPast) {
      throw faultAt(line, `${quoted(text)} is past ${LAST_STEP}, the last time that can be held exactly`);
    }
    if (this.compactKinds.length > 0) this.compactKinds = this.compactKinds.filter((kind) => expandCompact(text, kind));
    this.expect('a number', text, line);
    return times === 'spreadsheet' ? this.fromSerial(value) : value;
  }

  /** Full-width digits and narrow spaces become plain. */
  private spelling(written: string): string {
    const text = NOT_ASCII.test(written) ? written.normalize('NFKC') : written;
    const { times } = this.options;
    if (this.byPattern) return this.spellByPattern(text, this.byPattern);
    if (times === 'hhmm') return expandClock(text) ?? text;
    return isCompactKind(times) ? (expandCompact(text, times) ?? text) : text;
  }

  /** A pattern for the day alone leaves the time of day to the usual forms, and is worked out once for each day. */
  private spellByPattern(text: string, read: (text: string) => string | null): string {
    const day = splitDate(text)?.day;
    if (day === null) return read(text) ?? text;
    if (day !== undefined && !this.patternDays.has(day) && this.patternDays.size < MOST_KEPT_DAYS)
      this.patternDays.set(day, read(day));
    const iso = day && this.patternDays.get(day);
    return iso ? text.replace(day, iso) : (read(text) ?? '');
  }

  private fromSerial(days: number): number {
    this.hasTimeOfDay ||= !Number.isInteger(days);
    return Math.round((days - SERIAL_OF_1970) * DAY_SECONDS);
  }

  /** Once all is read. Without the contacts, times with fractions of a second get steps of a millisecond. */
  axis(contacts?: Contacts): TimeAxis {
    if (!this.first) return PLAIN_NUMBERS;
    const { shape, text } = this.first;
    const { times } = this.options;
    if (shape === 'a number' && times !== 'spreadsheet') return numberAxis(this.range, times, text, this.compactKinds);
    const isInDays = !this.hasTimeOfDay && shape !== 'Unix nanoseconds';
    const seconds = { unitSeconds: 1, resolution: isInDays ? DAY_SECONDS : this.stepForSeconds(contacts) };
    if (shape === 'Unix nanoseconds') return { ...seconds, name: shape, writtenUnit: NANOSECOND, zone: 'Z' };
    if (shape === 'a time of day') return { ...seconds, name: 'times of day, shown on the first day of 1970' };
    const zoneSeconds = this.offsets.size === 1 ? [...this.offsets][0] : 0;
    const zone = this.offsets.size > 0 ? printOffset(zoneSeconds) : '';
    const timeZone = this.regions.size === 1 ? [...this.regions].find(isRegionName) : undefined;
    const order = this.isDayFirst === undefined ? '' : this.isDayFirst ? ', day first' : ', month first';
    return { ...seconds, name: `dates${order}${timeZone ? `, in ${timeZone}` : ''}`, zone, zoneSeconds, timeZone };
  }

  private stepForSeconds(contacts: Contacts | undefined): number {
    if (!this.range.hasFractions) return 1;
    const isChosen = this.options.step === undefined;
    const step = contacts ? (isChosen ? separatingStep(contacts, this.range.earliest) : 1) : SECONDS_IN.ms;
    if (isChosen && step === 1)
      this.reporter.note('No two times share a second, so their fractions are dropped (--step 1ms).');
    else if (isChosen)
      this.reporter.warn('A step is shorter than a second, to keep different times apart (--step 1s).');
    return step;
  }

  private expect(shape: Shape, text: string, line: number): void {
    const first = (this.first ??= {
      shape,
      text,
      line,
      isIso: isIsoMoment(text) && !this.options.timeZone && !this.byPattern,
    });
    if (first.shape === shape) return;
    const areDates = [first.shape, shape].every((kind) => kind.startsWith('a date'));
    throw new ImportError(
      `The times are of two kinds: line ${first.line} has ${first.shape} (${quoted(first.text)}), ` +
        `and line ${line} has ${shape} (${quoted(text)}).${areDates ? ' Give --time-zone for the dates that have none.' : ''}`,
    );
  }

  private midnight(day: string, line: number): number {
    let midnight = this.midnights.get(day);
    if (midnight !== undefined) return midnight;
    const isOpen = isUnordered(day);
    if (isOpen) this.isDayFirst ??= this.settleOrder(day, line);
    midnight = midnightOf(day, this.isDayFirst);
    if (isOpen && Number.isNaN(midnight) && !Number.isNaN(midnightOf(day, !this.isDayFirst))) {
      const [order, flag] = this.isDayFirst ? ['day first', '--day-first'] : ['month first', '--month-first'];
      if (this.options.dayFirst !== undefined) throw new ImportCallError(`Line ${line}: ${day} does not fit ${flag}.`);
      throw faultAt(line, `${day} cannot be read ${order}, as other dates in the file must be`);
    }
    if (this.midnights.size > MOST_KEPT_DAYS) this.midnights.clear();
    this.midnights.set(day, midnight);
    return midnight;
  }

  /** Of the three orders of a date's fields, the one that every date in the file fits. */
  private settleOrder(example: string, line: number): boolean {
    const days = new Set([example]);
    for (const text of this.evidence()) {
      const day = splitDate(this.spelling(text))?.day;
      if (day && isUnordered(day) && days.add(day).size > MOST_KEPT_DAYS) break;
    }
    const isDayFirst = orderOfDays([...days], line);
    this.reporter.settle({ dayFirst: isDayFirst });
    return isDayFirst;
  }

  private number(text: string, line: number): number {
    if (!this.mark && /[.,]/.test(text) && /^[-+−\d.,'’\seE]+$/.test(text)) this.mark = this.settleMark(text, line);
    const value = parseNumber(text, this.mark ?? 'point');
    if (Number.isNaN(value) && !Number.isNaN(parseNumber(text, this.mark === 'comma' ? 'point' : 'comma'))) {
      throw faultAt(line, `${quoted(text)} does not fit the decimal ${this.mark} of the other times`);
    }
    return value;
  }

  private settleMark(text: string, line: number): 'point' | 'comma' {
    let mark = onlyMarkOf(text);
    if (!mark) for (const other of this.evidence(true)) if ((mark = onlyMarkOf(other))) break;
    if (mark === 'comma') this.reporter.note('Numbers have a decimal comma.');
    if (mark) this.reporter.settle({ decimal: mark });
    if (mark) return mark;
    if (Number.isNaN(parseNumber(text, 'point')) || (!text.includes(',') && !this.doubtsPoint)) return 'point';
    throw new ImportCallError(
      `Line ${line}: ${text} may be a decimal or a number of thousands. Give --decimal point or --decimal comma.`,
      (['point', 'comma'] as const).map((choice) => ({
        label: `Decimal ${choice}: ${text} is ${parseNumber(text, choice)}`,
        flags: ['--decimal', choice],
      })),
    );
  }
}

function onlyMarkOf(text: string): 'point' | 'comma' | undefined {
  const [fitsPoint, fitsComma] = [!Number.isNaN(parseNumber(text, 'point')), !Number.isNaN(parseNumber(text, 'comma'))];
  return fitsPoint === fitsComma ? undefined : fitsPoint ? 'point' : 'comma';
}
