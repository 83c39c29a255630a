import { DateTime } from 'luxon';
import { memoised } from '../../../graph/memoised';
import { expandCompactDate, expandHhmm, expandSerialDate, splitDate, splitDaysLater, wholeYear } from '../dates';
import type { ImportOptions } from '../options';
import { isKnownZone } from '../time-zones';
import { printDay } from '../typed-times';
import { isMissing, stepLabelOf, type Profile } from './cells';
import { mentionsTime, wordsOf } from './roles';

const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
type Field = (typeof FIELDS)[number] | 'quarter' | 'week';

/** What one column gives of a time that is split over several. A `moment` is a date with its time of day, and `later` is days to add. */
type Part = Field | 'yearday' | 'later' | 'moment' | 'date' | 'clock' | 'hhmm' | 'zone';

const FIELD_WORDS: Readonly<Record<Field, RegExp>> = {
  year: /^(?:year|yr|yyyy|jahr|annee|ano)$/,
  month: /^(?:month|mon|mo|monat|mois|mes)$/,
  quarter: /^(?:quarter|qtr)$/,
  week: /^(?:week|wk|woche|kw|semaine|semana)$/,
  day: /^(?:day|dd|dayofmonth|mday|tag|jour|dia)$/,
  hour: /^(?:hour|hr|hh|stunde)$/,
  minute: /^(?:minute|min)$/,
  second: /^(?:second|sec|ss)$/,
};
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const ZONE_NAME = /(?:^| )(?:tz|tzone|timezone|time zone|utc offset|gmt offset)$/;
const YEAR_DAY_NAME = /(?:^| )(?:doy|yday|day ?of ?year|julian day)$/;
const LATER_NAME = /\bdays? (?:offset|shift|change|later)\b|\b(?:next|plus|offset) days?\b/;
/** The parts that make a day, and those that make a time of day, each with the likeliest set first. */
const DAYS: readonly (readonly Part[])[] = [
  ['date'],
  ['year', 'month', 'day'],
  ['year', 'yearday'],
  ['year', 'month'],
  ['year', 'week'],
  ['year', 'quarter'],
  ['day'],
];
const CLOCKS: readonly (readonly Part[])[] = [
  ['clock'],
  ['hhmm'],
  ['hour', 'minute', 'second'],
  ['hour', 'minute'],
  ['hour'],
];

export const partOf = memoised((profile: Profile): Part | undefined => {
  const { kind, filled, numbers, name, role } = profile;
  if (kind === 'empty') return undefined;
  if (kind === 'date') return filled.some((cell) => splitDate(cell)?.seconds) ? 'moment' : 'date';
  if (kind === 'time of day') return 'clock';
  if (ZONE_NAME.test(wordsOf(name).join(' ')))
    return [...new Set(filled)].slice(0, 20).every((cell) => isKnownZone(zoneIn(cell))) ? 'zone' : undefined;
  if (LATER_NAME.test(wordsOf(name).join(' '))) return filled.every((cell) => daysIn(cell) >= 0) ? 'later' : undefined;
  if (kind === 'number' && YEAR_DAY_NAME.test(wordsOf(name).join(' '))) return 'yearday';
  const field = fieldNamed(name);
  if (field === 'quarter') return filled.every((cell) => /^q?[1-4]$/i.test(cell)) ? field : undefined;
  if (kind === 'text' && /day|tag|jour/i.test(name) && filled.every((cell) => weekdayIn(cell) >= 0)) return 'day';
  if (kind !== 'number') return field === 'month' && filled.every((cell) => monthIn(cell) > 0) ? field : undefined;
  if (/date|day|datum/i.test(name) && filled.every((cell) => cell.length === 8 && expandCompactDate(cell)))
    return 'date';
  if (/date|datum/i.test(name) && filled.every((cell) => expandSerialDate(cell))) return 'date';
  if (field && !(field === 'hour' && fitsHhmm(profile)))
    return numbers.every(Number.isInteger) || field === 'second' ? field : undefined;
  const isClockName =
    !/step|frame|round|week|epoch/i.test(name) &&
    (mentionsTime(name) || role !== undefined || /dep|arr|hhmm/i.test(name));
  return isClockName && fitsHhmm(profile) ? 'hhmm' : undefined;
});

function fieldNamed(name: string): Field | undefined {
  const words = wordsOf(name)
    .join(' ')
    .replace(/day ?of month/, 'day')
    .split(' ');
  const fields = (Object.keys(FIELD_WORDS) as Field[]).filter((field) =>
    words.some((word) => FIELD_WORDS[field].test(word)),
  );
  return fields.length === 1 ? fields[0] : undefined;
}

export function fitsHhmm({ kind, filled, numbers }: Profile): boolean {
  return (
    kind === 'number' &&
    numbers.some((value) => value >= 100) &&
    filled.every((cell) => !/^[\d.]+$/.test(cell) || expandHhmm(cell))
  );
}

function pick(sets: readonly (readonly Part[])[], profiles: readonly Profile[]): Profile[] {
  const parts = profiles.map(partOf);
  const set = sets.find((wanted) => wanted.every((part) => parts.includes(part))) ?? [];
  const isSingle = set.every((part) => parts.indexOf(part) === parts.lastIndexOf(part));
  return isSingle ? set.map((part) => profiles[parts.indexOf(part)]) : [];
}

/** Those of the columns that make a day; none if they make none, or two. */
export function dayAmong(profiles: readonly Profile[]): Profile[] {
  return pick(DAYS, profiles);
}

export function clockAmong(profiles: readonly Profile[]): Profile[] {
  return pick(CLOCKS, profiles);
}

/** A time with the columns among `others` that give its zone, and the days to add to it. */
export function withZoneAndDays(time: readonly Profile[], others: readonly Profile[], isEnd: boolean): Profile[] {
  const isOfEnd = ({ name }: Profile): boolean => /arr|dest|dst|end|target|(?:^|_)to/i.test(name);
  const hasClock = clockAmong(time).length > 0;
  const days = others.filter((it) => hasClock && partOf(it) === 'later' && isEnd !== /dep|start/i.test(it.name));
  const isDated = time.some((it) => partOf(it) === 'moment') || (hasClock && dayAmong(time).length > 0);
  const hasOwn = time.some(
    ({ filled, name }) => typeof splitDate(filled[0] ?? '')?.offset === 'number' || /utc|gmt/i.test(name),
  );
  const zones = others.filter((it) => isDated && !hasOwn && partOf(it) === 'zone');
  return [
    ...time,
    ...(zones.length < 2 ? zones : zones.filter((it) => isOfEnd(it) === isEnd).slice(0, 1)),
    ...days.slice(0, 1),
  ];
}

/** Gives the trimmed text of one time of a row, or '' if a part of it is missing. */
export type TimeText = (cells: readonly string[]) => string;

/** Under a pattern, the columns are only joined by spaces. */
export function timeTextOf(profiles: readonly Profile[], { timePattern }: ImportOptions): TimeText {
  if (profiles.length === 0) return () => '';
  const { index } = profiles[0];
  const label = stepLabelOf(profiles[0]);
  if (profiles.length === 1)
    return label ? (cells) => (cells[index] ?? '').trim().replace(label, '') : (cells) => cells[index]?.trim() ?? '';
  const parts = timePattern === undefined ? partsOf(profiles) : null;
  return (cells) => {
    const texts = profiles.map((profile) => cells[profile.index]?.trim() ?? '');
    if (texts.some((text, place) => isMissing(text) && parts?.[place] !== 'later')) return '';
    return parts ? joinParts((part) => texts[parts.indexOf(part)]) : texts.join(' ');
  };
}

/** Numbers that no header names run from the year down, or after a date from the hour. Null if they fit neither. */
function partsOf(profiles: readonly Profile[]): Part[] | null {
  const named = profiles.map(partOf);
  const hasDate = named.includes('date');
  const unused = FIELDS.slice(hasDate ? 3 : 0).filter((field) => !named.includes(field));
  const parts = profiles.map((profile, place) => {
    if (named[place] || profile.kind !== 'number') return named[place];
    if (!hasDate && profile.filled.every((cell) => cell.length === 8 && expandCompactDate(cell))) return 'date';
    return (hasDate || place > 2 || named.length === 2) && fitsHhmm(profile) && place > 0 ? 'hhmm' : unused.shift();
  });
  return new Set(parts).size === parts.length && parts.every((part) => part !== undefined) ? parts : null;
}

function joinParts(textOf: (part: Part) => string | undefined): string {
  const field = (part: Part): string | undefined =>
    textOf(part)
      ?.replace(/\.0+$/, '')
      .replace(/^\d(?!\d)/, '0$&');
  const hhmm = textOf('hhmm');
  const hour = field('hour');
  const { rest: clock, days } = splitDaysLater(
    textOf('clock') ??
      (hhmm && (expandHhmm(hhmm) ?? hhmm)) ??
      (hour && `${hour}:${field('minute') ?? '00'}:${field('second') ?? '00'}`) ??
      '',
  );
  const later = days || daysIn(textOf('later') ?? '');
  const zone = textOf('zone');
  return [textOf('moment') ?? dayOf(textOf('date'), field), clock, zone && zoneIn(zone), later !== 0 && `(+${later})`]
    .filter(Boolean)
    .join(' ');
}

function dayOf(date: string | undefined, field: (part: Part) => string | undefined): string | undefined {
  if (date)
    return (
      expandCompactDate(date) ?? expandSerialDate(date) ?? (date.includes(':') ? splitDate(date)?.day : null) ?? date
    );
  const [year, month, day] = [field('year'), field('month'), field('day')];
  if (year && month) return `${wholeYear(year)}-${monthIn(month)}-${day ?? 1}`;
  const [week, quarter, yearday] = [field('week'), field('quarter'), field('yearday')];
  if (year && week) return `${year}-W${week}`;
  if (year && quarter) return `${year}Q${quarter.slice(-1)}`;
  if (year && yearday)
    return DateTime.fromObject({ year: Number(year) || 0, ordinal: Number(yearday) || 0 }).toISODate() ?? yearday;
  // The fifth of January 1970 was a Monday.
  if (day && weekdayIn(day) >= 0) return `1970-01-${5 + weekdayIn(day)}`;
  // Days that are only numbered are shown from the first of January 1970.
  return day && /^\d{1,5}$/.test(day) ? printDay(Number(day) - 1) : day;
}

function weekdayIn(cell: string): number {
  return cell.length < 3 ? -1 : WEEKDAYS.findIndex((name) => name.startsWith(cell.toLowerCase()));
}

function daysIn(cell: string): number {
  return /^(?:true|yes|y)$/i.test(cell) ? 1 : /^(?:false|no|n)$/i.test(cell) ? 0 : Number(cell);
}

function monthIn(cell: string): number {
  return Number(cell) || MONTHS.indexOf(cell.slice(0, 3).toLowerCase()) + 1;
}

/** A bare number is hours east of UTC. */
function zoneIn(cell: string): string {
  if (!/^[+-]?\d\d?(?:\.\d+)?$/.test(cell)) return cell;
  const minutes = Math.round(Math.abs(Number(cell)) * 60);
  return `${cell.startsWith('-') ? '-' : '+'}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
