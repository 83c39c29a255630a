import { DateTime, Settings } from 'luxon';
import { DAY_SECONDS } from '../../graph/clock';
import { fixedOffsetOf, isRegionName } from './time-zones';
import { printDay } from './typed-times';

// Without these, luxon asks the system, which is slow and differs from machine to machine.
Settings.defaultLocale = 'en-US';
Settings.defaultZone = 'utc';
Settings.twoDigitCutoffYear = 68;

/** A spreadsheet counts days from the end of 1899. */
export const SERIAL_OF_1970 = 25_569;

/** A date as written, taken apart. */
export interface WrittenDate {
  /** Null for a time of day alone. */
  readonly day: string | null;
  /** From midnight; null for a day alone. */
  readonly seconds: number | null;
  /** The offset from UTC in seconds; null if none is given. */
  readonly offset: number | null;
  /** In place of an offset: `Europe/Zurich`. */
  readonly region?: string;
}

const NUMERIC_DAY = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d{4}-\d\d|\d{8}(?=T)`;
/** A quarter, a week, or a day of the year: `2031Q2`, `2031-W07`, `2031-123T10:00`. */
const COUNTED_DAY = String.raw`\d{4}[- ]?Q[1-4]|\d{4}-?W\d\d(?:-[1-7])?|\d{4}[-/]\d{3}(?=[T ]\d)`;
const COUNTED_FIELDS = /^(\d{4})[-/ ]?(?:Q(\d)|W(\d\d)(?:-(\d))?|(?<=[-/])(\d{3}))$/i;
const WORDED_DAY = String.raw`\d\d?[-./ ]+[a-z]{3,9}[-.,/ ]+(?:\d{4}|\d\d)|[a-z]{3,9}\.? +\d\d?,? \d{4}|\d{4}[- ][a-z]{3}[- ]\d\d?`;
const DAY = new RegExp(
  `^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(${NUMERIC_DAY}|${WORDED_DAY}|${COUNTED_DAY})(?:$|T|,? +|[:_])`,
  'i',
);
const TIME = /^(\d{1,3}):([0-5]\d|\d(?=:))(?::([0-5]?\d(?:[.,]\d+)?))?\s*(?:([ap])(?:\.?m\.?)?(?![a-z]))?\s*(\S*)$/i;
/** Twitter, `date` and C's asctime: `Wed Oct 08 20:19:04 +0000 2031`. */
const YEAR_LAST = /^((?:[a-z]{3} )?[a-z]{3} +\d\d?) (\d\d?:\S+(?: \S+)?) (\d{4})$/i;
/** After an offset, e-mail and JavaScript name the zone in `( )`, and Java in `[ ]`. */
const ZONE_REMARK = /(?<=Z|[+-]\d\d:?\d\d) ?(?:\([^()]*\)|\[[^[\]]*\]| [A-Z]{3,4})$/;
const MONTH_AND_YEAR =
  /^(?:(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?[- ]|(0?[1-9]|1[0-2])\/)((?:1[89]|20)\d\d)$/i;
/** Two years in a row, as in `2013/14`, stand for the first. */
const SEASON = /^((?:19|20)?\d\d)\/((?:19|20)?\d\d)$/;
const DAY_WITH_ZONE = /^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/;
/** Timetables write `06:55 (+1)` for the next morning. The bare `+1` is that only where no date could give it a zone. */
const DAYS_LATER = /^(.+?) ?(?:\(\+(\d{1,3}) ?d?\)|\+(\d) ?d(?:ays?)?|(?<=^\d\d?:[\d:]+ ?(?:[ap]m ?)?)\+(\d))$/i;
/** pandas and Python write a time since the start as `1 days 06:55:00`. */
const DAYS_BEFORE = /^(\d{1,5}) days?,? (\d\d?:.+)$/;
const LONGEST_DATE = 100;
/** Timetables count on past midnight, as in `25:10`. */
const LAST_HOUR = 47;
const ISO = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
const WORDED_FORMATS = ['d MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy', 'd MMM yy', 'yyyy MMM d'];

/** Null if the text has the shape of neither a date nor a time of day. */
export function splitDate(text: string): WrittenDate | null {
  if (isIsoMoment(text))
    return { day: text.slice(0, 10), seconds: isoSeconds(text), offset: text.length > 19 ? 0 : null };
  if (text.length > LONGEST_DATE) return null;
  const { rest, days } = splitDaysLater(text);
  const date = splitAnyDate(rest);
  return date && days > 0 ? { ...date, seconds: (date.seconds ?? 0) + days * DAY_SECONDS } : date;
}

/** A time, and the whole days that are to be added to it. */
export function splitDaysLater(text: string): { rest: string; days: number } {
  const later = text.includes('+') ? DAYS_LATER.exec(text) : null;
  if (later) return { rest: later[1], days: Number(later.slice(2).find(Boolean)) };
  const before = DAYS_BEFORE.exec(text);
  return before ? { rest: before[2], days: Number(before[1]) } : { rest: text, days: 0 };
}

/** Most large tables have this form, whose fields stand at fixed places. */
export function isIsoMoment(text: string): boolean {
  return ISO.test(text);
}

/** Of an ISO moment, the digits of its day as one number. */
export function isoDay(text: string): number {
  return 1e6 * twoDigitsAt(text, 0) + 1e4 * twoDigitsAt(text, 2) + 100 * twoDigitsAt(text, 5) + twoDigitsAt(text, 8);
}

export function isoSeconds(text: string): number {
  return 3600 * twoDigitsAt(text, 11) + 60 * twoDigitsAt(text, 14) + twoDigitsAt(text, 17);
}

function twoDigitsAt(text: string, at: number): number {
  return 10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48;
}

function splitAnyDate(written: string): WrittenDate | null {
  const text = written.length > 18 ? written.replace(YEAR_LAST, '$1 $3 $2').replace(ZONE_REMARK, '') : written;
  const [, monthName, month, year] = MONTH_AND_YEAR.exec(text) ?? [];
  if (year) return { day: monthName ? `1 ${monthName} ${year}` : `${year}-${month}-1`, seconds: null, offset: null };
  const [, season, next] = SEASON.exec(text) ?? [];
  if (season && (Number(season) + 1 - Number(next)) % 100 === 0)
    return { day: `${wholeYear(season)}-1-1`, seconds: null, offset: null };
  const dayMatch = DAY.exec(text);
  if (!dayMatch && text[4] === '-') {
    const [, day, zone] = DAY_WITH_ZONE.exec(text) ?? [];
    return day ? { day, seconds: null, offset: fixedOffsetOf(zone) ?? null } : null;
  }
  const day = dayMatch?.[1] ?? null;
  const rest = text.slice(dayMatch?.[0].length).replace(/^(\d\d?) ?h ?(?=\d\d$)/, '$1:');
  if (day && !rest) return { day, seconds: null, offset: null };
  const time = TIME.exec(day && rest[2] !== ':' ? withColons(rest) : rest);
  if (!time) return null;
  const [, hour, minutes, second = '0', half, zone] = time;
  if (Number(hour) > (half ? 12 : day ? LAST_HOUR : Infinity)) return null;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const seconds = hours * 3600 + Number(minutes) * 60 + Number(second.replace(',', '.'));
  const offset = zone ? fixedOffsetOf(zone) : null;
  if (offset !== undefined) return { day, seconds, offset };
  return day && isRegionName(zone) ? { day, seconds, offset: null, region: zone } : null;
}

function withColons(time: string): string {
  return time.replace(/^(\d\d)(\d\d)(\d\d)?(?!\d)/, (_, hour, minute, second = '00') => `${hour}:${minute}:${second}`);
}

/** `950` or `0950` as `9:50`; null if the digits are no time of day. */
export function expandHhmm(digits: string): string | null {
  const match = /^(\d{1,4})(?:\.0+)?$/.exec(digits);
  const padded = match?.[1].padStart(4, '0') ?? '';
  return /^[0-2]\d[0-5]\d$/.test(padded) ? `${padded.slice(0, 2)}:${padded.slice(2)}` : null;
}

/** As `expandHhmm`, and `9.50` is 9:50 too. */
export function expandClock(text: string): string | null {
  return /^\d\d?\.[0-5]\d$/.test(text) ? text.replace('.', ':') : expandHhmm(text);
}

/** Whether a day is like `01/02/2024`, whose fields may be in several orders. */
export function isUnordered(day: string): boolean {
  return /^\d\d?[-/.]\d\d?[-/.](?:\d\d|\d{4})$/.test(day);
}

/** The seconds from 1970 to the day's midnight, as if in UTC; NaN if there is no such day. */
export function midnightOf(day: string, isDayFirst: boolean = false): number {
  const counted = COUNTED_FIELDS.exec(day);
  if (counted) return midnightOfCounted(counted);
  if (/[a-z]/i.test(day)) {
    const words = day.replace(/[-.,/ ]+/g, ' ');
    return (
      WORDED_FORMATS.map((format) => DateTime.fromFormat(words, format))
        .find((date) => date.isValid)
        ?.toSeconds() ?? NaN
    );
  }
  const fields = /^\d{8}$/.test(day) ? [day.slice(0, 4), day.slice(4, 6), day.slice(6)] : day.split(/[-/.]/);
  const [a, b, c = 1] = fields.map(Number);
  if (fields[0].length === 4) return DateTime.utc(a, b, c).toSeconds();
  const year = Number(wholeYear(fields[2]));
  return (isDayFirst ? DateTime.utc(year, b, a) : DateTime.utc(year, a, b)).toSeconds();
}

/** Weeks are ISO's, and a week 0 or 53 that it does not have is counted on from them. */
function midnightOfCounted([, year, quarter, week, weekday = '1', ordinal]: readonly string[]): number {
  if (quarter) return DateTime.utc(Number(year), 3 * Number(quarter) - 2).toSeconds();
  if (ordinal) return DateTime.fromISO(`${year}-${ordinal}`).toSeconds();
  return Number(week) > 53
    ? NaN
    : DateTime.fromISO(`${year}-W01-${weekday}`)
        .plus({ weeks: Number(week) - 1 })
        .toSeconds();
}

/** `20190613`, `2019061309` or `20190613093500` in the ISO form; null if the digits are no date of the last or this century. */
export function expandCompactDate(digits: string): string | null {
  const match = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])(?:([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?)?$/.exec(digits);
  if (!match) return null;
  const [, year, month, day, hours, minutes = '00', seconds = '00'] = match;
  return `${year}-${month}-${day}${hours ? `T${hours}:${minutes}:${seconds}` : ''}`;
}

/** A spreadsheet's `45304` in the ISO form; null unless it is a whole day from about 1982 to 2064. */
export function expandSerialDate(digits: string): string | null {
  if (!/^[3-5]\d{4}$/.test(digits)) return null;
  return printDay(Number(digits) - SERIAL_OF_1970);
}

/** Gives a text in the ISO form, or null if it does not fit a pattern in Unicode's letters, such as `yy/MM/dd HH:mm`. */
export function patternReader(pattern: string): (text: string) => string | null {
  const letters = pattern.replace(/'[^']*'/g, '');
  const [hasDay, hasClock, hasZone] = [/[yMdLoW]/, /[Hh]/, /[Zz]/].map((letter) => letter.test(letters));
  const options = { setZone: true, locale: 'en-US' };
  const parser = DateTime.buildFormatParser(pattern, options);
  return (text) => {
    const date = DateTime.fromFormatParser(text, parser, options);
    // luxon would take a missing year from today.
    const dated = /[yk]/.test(letters) ? date : date.set({ year: 1972 });
    const form = { includeOffset: hasZone, suppressMilliseconds: true };
    return hasDay ? (hasClock ? dated.toISO(form) : dated.toISODate()) : date.toISOTime(form);
  };
}

/** A year of two digits is one from 1969 to 2068. */
export function wholeYear(year: string): string {
  return year.length === 2 ? `${year < '69' ? 20 : 19}${year}` : year;
}
