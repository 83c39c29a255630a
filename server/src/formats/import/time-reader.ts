import { LAST_STEP } from '../../graph/time';
import { DAY_SECONDS, expandCompactDate, midnightOf, printOffset, splitDate, unorderedFields } from './dates';
import { ImportCallError, ImportError, quoted } from './errors';
import { numberAxis } from './number-axis';
import { parseNumber } from './numbers';
import type { ImportOptions } from './options';
import type { Reporter } from './report';
import { PLAIN_NUMBERS, TimeRange, type TimeAxis } from './time-scale';

/** Every time that the file has. It is gone through only to settle a notation that one value leaves open. */
export type Evidence = () => Iterable<string>;

type Shape = 'a number' | 'a date' | 'a date with a time zone' | 'a time of day';

const DIGITS = /^\d+$/;
const NOT_ASCII = /[^ -~]/;
/** A spreadsheet counts days from the end of 1899. */
const SERIAL_OF_1970 = 25_569;

/** Reads the times of one file, which must all be of one kind, as numbers: for dates, seconds. */
export class TimeReader {
  readonly range = new TimeRange();
  private first: { shape: Shape; text: string; line: number } | null = null;
  private isDayFirst: boolean | undefined;
  private mark: 'point' | 'comma' | undefined;
  private readonly midnights = new Map<string, number>();
  private readonly offsets = new Set<number>();
  private hasTimeOfDay = false;
  private mayBeCompactDates = true;

  /** `doubtsPoint`: the file comes from where `1.234` may be a thousand. */
  constructor(
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
    private readonly evidence: Evidence,
    private readonly doubtsPoint: boolean = false,
  ) {
    this.isDayFirst = options.dayFirst;
    this.mark = options.decimal;
  }

  /** NaN if the text is no time. */
  read(written: string, line: number): number {
    const text = this.spelling(written);
    const isWhole = DIGITS.test(text);
    const date = isWhole ? null : splitDate(text);
    let time = date ? (date.day ? this.midnight(date.day, line) : 0) : isWhole ? Number(text) : this.number(text, line);
    if (!Number.isFinite(time)) return time;
    if (date) {
      time += (date.seconds ?? 0) - (date.offset ?? 0);
      this.hasTimeOfDay ||= date.seconds !== null;
      if (date.offset !== null) this.offsets.add(date.offset);
      this.expect(
        !date.day ? 'a time of day' : date.offset === null ? 'a date' : 'a date with a time zone',
        text,
        line,
      );
    } else {
      if (Math.abs(time) > LAST_STEP) {
        throw new ImportError(
          `Line ${line}: ${quoted(text)} is past ${LAST_STEP}, the last time that can be held exactly.`,
        );
      }
      this.mayBeCompactDates &&= expandCompactDate(text) !== null;
      this.expect('a number', text, line);
      if (this.options.times === 'spreadsheet') time = this.fromSerial(time);
    }
    this.range.add(time);
    return time;
  }

  /** A duration or a latency, in the unit of the times or as `h:mm:ss`. NaN if the text is none. */
  readLength(text: string, line: number): number {
    const date = text.includes(':') ? splitDate(text) : null;
    const length = date?.day === null ? (date.seconds ?? NaN) : this.number(this.spelling(text), line);
    if (!(length >= 0 && length <= LAST_STEP)) return NaN;
    this.range.addLength(length);
    return length;
  }

  /** Full-width digits and narrow spaces become plain. */
  private spelling(written: string): string {
    const text = NOT_ASCII.test(written) ? written.normalize('NFKC') : written;
    return this.options.times === 'yyyymmdd' ? (expandCompactDate(text) ?? text) : text;
  }

  private fromSerial(days: number): number {
    this.hasTimeOfDay ||= !Number.isInteger(days);
    return Math.round((days - SERIAL_OF_1970) * DAY_SECONDS);
  }

  /** Once all is read. */
  axis(): TimeAxis {
    if (!this.first) return PLAIN_NUMBERS;
    if (this.first.shape === 'a number' && this.options.times !== 'spreadsheet') {
      return numberAxis(this.range, this.options.times, this.first.text, this.mayBeCompactDates);
    }
    if (this.first.shape === 'a time of day') {
      return { name: 'times of day, shown on the first day of 1970', unitSeconds: 1, resolution: 1 };
    }
    const zoneSeconds = this.offsets.size === 1 ? [...this.offsets][0] : 0;
    const zone = this.offsets.size > 0 ? printOffset(zoneSeconds) : '';
    const order = this.isDayFirst === undefined ? '' : this.isDayFirst ? ', day first' : ', month first';
    return {
      name: `dates${order}`,
      unitSeconds: 1,
      resolution: this.hasTimeOfDay ? 1 : DAY_SECONDS,
      zone,
      zoneSeconds,
    };
  }

  private expect(shape: Shape, text: string, line: number): void {
    const first = (this.first ??= { shape, text, line });
    if (first.shape === shape) return;
    throw new ImportError(
      `The times are of two kinds: line ${first.line} has ${first.shape} (${quoted(first.text)}), ` +
        `and line ${line} has ${shape} (${quoted(text)}).`,
    );
  }

  private midnight(day: string, line: number): number {
    let midnight = this.midnights.get(day);
    if (midnight !== undefined) return midnight;
    const fields = unorderedFields(day);
    if (fields && fields.first !== fields.second) this.isDayFirst ??= this.settleOrder(day, fields.separator, line);
    midnight = midnightOf(day, this.isDayFirst);
    if (fields && Number.isNaN(midnight) && !Number.isNaN(midnightOf(day, !this.isDayFirst))) {
      const [order, flag] = this.isDayFirst ? ['day first', '--day-first'] : ['month first', '--month-first'];
      if (this.options.dayFirst !== undefined) throw new ImportCallError(`Line ${line}: ${day} does not fit ${flag}.`);
      throw new ImportError(`Line ${line}: ${day} cannot be read ${order}, as other dates in the file must be.`);
    }
    if (this.midnights.size > 100_000) this.midnights.clear();
    this.midnights.set(day, midnight);
    return midnight;
  }

  private settleOrder(day: string, separator: string, line: number): boolean {
    for (const text of this.evidence()) {
      const fields = unorderedFields(splitDate(this.spelling(text))?.day ?? '');
      if (fields && fields.first > 12 !== fields.second > 12) return fields.first > 12;
    }
    // No country writes month.day.year.
    if (separator === '.') return true;
    const reading = (isDayFirst: boolean): string =>
      new Date(midnightOf(day, isDayFirst) * 1000 || 0).toUTCString().slice(5, 16);
    throw new ImportCallError(
      `Line ${line}: ${day} may have the day or the month first, and no date in the file settles it. ` +
        'Give --day-first or --month-first.',
      [
        { label: `Day first: ${day} is ${reading(true)}`, flags: ['--day-first'] },
        { label: `Month first: ${day} is ${reading(false)}`, flags: ['--month-first'] },
      ],
    );
  }

  private number(text: string, line: number): number {
    if (!this.mark && /[.,]/.test(text) && /^[-+−\d.,'’\seE]+$/.test(text)) this.mark = this.settleMark(text, line);
    const value = parseNumber(text, this.mark ?? 'point');
    if (Number.isNaN(value) && !Number.isNaN(parseNumber(text, this.mark === 'comma' ? 'point' : 'comma'))) {
      throw new ImportError(`Line ${line}: ${quoted(text)} does not fit the decimal ${this.mark} of the other times.`);
    }
    return value;
  }

  private settleMark(text: string, line: number): 'point' | 'comma' {
    let mark = onlyMarkOf(text);
    if (!mark) for (const other of this.evidence()) if ((mark = onlyMarkOf(other))) break;
    if (mark === 'comma') this.reporter.note('Numbers have a decimal comma.');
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
