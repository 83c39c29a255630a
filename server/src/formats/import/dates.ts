import { DateTime, Settings } from 'luxon';

// Without these, luxon asks the system, which is slow and differs from machine to machine.
Settings.defaultLocale = 'en-US';
Settings.defaultZone = 'utc';

export const DAY_SECONDS = 86_400;

/** A date as written, taken apart. */
export interface WrittenDate {
  /** Null for a time of day alone. */
  readonly day: string | null;
  /** From midnight; null for a day alone. */
  readonly seconds: number | null;
  /** The offset from UTC in seconds; null if none is given. */
  readonly offset: number | null;
}

const NUMERIC_DAY = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d{4}-\d\d|\d{8}(?=T)`;
const WORDED_DAY = String.raw`\d\d?[-. ]+[a-z]{3,9}[-., ]+(?:\d{4}|\d\d)|[a-z]{3,9}\.? \d\d?,? \d{4}`;
const DAY = new RegExp(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(${NUMERIC_DAY}|${WORDED_DAY})(?:$|T|,? +)`, 'i');
const ZONE = String.raw`\s*(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)?$`;
const TIME = new RegExp(String.raw`^(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?${ZONE}`, 'i');
const ISO = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
const TWO_FIELDS_AND_YEAR = /^(\d\d?)([-/.])(\d\d?)[-/.](\d\d|\d{4})$/;
const WORDED_FORMATS = ['d MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy', 'd MMM yy'];

/** Null if the text has the shape of neither a date nor a time of day. */
export function splitDate(text: string): WrittenDate | null {
  return ISO.test(text) ? splitIsoDate(text) : splitAnyDate(text);
}

/** Most large tables have this form, whose fields stand at fixed places. */
function splitIsoDate(text: string): WrittenDate {
  const field = (at: number): number => 10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48;
  const seconds = 3600 * field(11) + 60 * field(14) + field(17);
  return { day: text.slice(0, 10), seconds, offset: text.length > 19 ? 0 : null };
}

function splitAnyDate(text: string): WrittenDate | null {
  const dayMatch = DAY.exec(text);
  const day = dayMatch?.[1] ?? null;
  const rest = dayMatch ? text.slice(dayMatch[0].length) : text;
  if (day && !rest) return { day, seconds: null, offset: null };
  const time = TIME.exec(day?.length === 8 ? rest.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3') : rest);
  if (!time) return null;
  const [, written, minutes, seconds = '0', half, utc, sign, zoneHours, zoneMinutes = '0'] = time;
  if (Number(written) > (half ? 12 : day ? 24 : Infinity)) return null;
  const hours = half ? (Number(written) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(written);
  const east = sign ? (Number(zoneHours) * 3600 + Number(zoneMinutes) * 60) * (sign === '-' ? -1 : 1) : null;
  return {
    day,
    seconds: hours * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')),
    offset: utc ? 0 : east,
  };
}

/** For a day like `01/02/2024`, its first two fields and their separator; otherwise null. */
export function unorderedFields(day: string): { first: number; second: number; separator: string } | null {
  const match = TWO_FIELDS_AND_YEAR.exec(day);
  return match && { first: Number(match[1]), second: Number(match[3]), separator: match[2] };
}

/** The seconds from 1970 to the day's midnight, as if in UTC; NaN if there is no such day. */
export function midnightOf(day: string, isDayFirst: boolean = false): number {
  if (/[a-z]/i.test(day)) {
    const words = day.replace(/[-., ]+/g, ' ');
    return (
      WORDED_FORMATS.map((format) => DateTime.fromFormat(words, format))
        .find((date) => date.isValid)
        ?.toSeconds() ?? NaN
    );
  }
  const fields = /^\d{8}$/.test(day) ? [day.slice(0, 4), day.slice(4, 6), day.slice(6)] : day.split(/[-/.]/);
  const [a, b, c = 1] = fields.map(Number);
  if (fields[0].length === 4) return DateTime.utc(a, b, c).toSeconds();
  const year = fields[2].length === 4 ? c : c + (c < 69 ? 2000 : 1900);
  return (isDayFirst ? DateTime.utc(year, b, a) : DateTime.utc(year, a, b)).toSeconds();
}

/** `20190613` or `20190613093500` in the ISO form; null if the digits are no date of the last or this century. */
export function expandCompactDate(digits: string): string | null {
  const match = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?)?$/.exec(digits);
  if (!match) return null;
  const [, year, month, day, hours, minutes, seconds = '00'] = match;
  return `${year}-${month}-${day}${hours ? `T${hours}:${minutes}:${seconds}` : ''}`;
}

export function printOffset(seconds: number): string {
  if (seconds === 0) return 'Z';
  return (seconds < 0 ? '-' : '+') + new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 16);
}
