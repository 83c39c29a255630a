import { splitDate } from './dates';
import { ImportCallError } from './errors';
import { SECONDS_IN } from './options';

const UNIT_WORDS: readonly (readonly [seconds: number, words: RegExp])[] = [
  [1e-6, /^(?:us|µs|μs|usecs?|micros(?:econds?)?)$/],
  [SECONDS_IN.ms, /^(?:ms|msecs?|millis(?:econds?)?)$/],
  [SECONDS_IN.s, /^(?:s|secs?|seconds?)$/],
  [SECONDS_IN.min, /^(?:m|mins?|minutes?)$/],
  [SECONDS_IN.h, /^(?:h|hrs?|hours?)$/],
  [SECONDS_IN.d, /^(?:d|days?)$/],
  [SECONDS_IN.w, /^(?:w|weeks?)$/],
];
const ISO_LENGTH = /^P(?:[\d.]+[WD])*(?:T(?:[\d.]+[HMS])+)?$/;
const AMOUNT = /(\d+(?:\.\d+)?) ?([a-zµμ]+),? */giy;

/** The seconds in `min`, `hours` and the like. */
export function secondsInUnit(word: string): number | undefined {
  return UNIT_WORDS.find(([, words]) => words.test(word))?.[0];
}

/** The seconds in a length that names its unit: `1:30:00`, `1h 30min`, `PT90M`, or pandas' `0 days 01:30:00`. Else NaN. */
export function secondsInLength(written: string): number {
  if (written.length > 50) return NaN;
  const text = ISO_LENGTH.test(written) ? written.replace(/[PT]/g, '') : written;
  const whole = splitDate(written);
  if (whole) return whole.day === null ? (whole.seconds ?? NaN) : NaN;
  let seconds = 0;
  let read = 0;
  for (const [all, amount, unit] of text.matchAll(AMOUNT)) {
    seconds += Number(amount) * (secondsInUnit(unit.toLowerCase()) ?? NaN);
    read += all.length;
  }
  return read > 0 && read === text.length ? seconds : NaN;
}

const UNIT_NAMES = { ms: 'milliseconds', s: 'seconds', min: 'minutes', h: 'hours', d: 'days' };
export const USUAL_UNITS = ['min', 's', 'h', 'd', 'ms'] as const;

/** The likeliest unit comes first. */
export function unitQuestion(why: string, likely: readonly (keyof typeof UNIT_NAMES)[] = USUAL_UNITS): ImportCallError {
  const choices = [...new Set(likely)].map((unit) => ({
    label: `In ${UNIT_NAMES[unit]}`,
    flags: ['--duration-unit', unit],
  }));
  return new ImportCallError(`${why} Give --duration-unit.`, choices);
}
