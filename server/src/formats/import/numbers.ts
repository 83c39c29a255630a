export const PLAIN_NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_POINT = /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d+)?$/;
const WITH_COMMA = /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/i;

/** NaN if the text is no number with this decimal mark. Thousands may be grouped. */
export function parseNumber(written: string, mark: 'point' | 'comma'): number {
  const text = written.replace('−', '-');
  if (mark === 'point' && PLAIN_NUMBER.test(text)) return Number(text);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (mark === 'point') return WITH_POINT.test(text) ? Number(text.replace(/[,'’\s]/g, '')) : NaN;
  return WITH_COMMA.test(text) ? Number(text.replace(/[.'’\s]/g, '').replace(',', '.')) : NaN;
}

/** NaN unless the text is 1 to 15 digits, which a number holds exactly. */
export function wholeNumberOf(text: string): number {
  if (text.length === 0 || text.length > 15) return NaN;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** The value under either mark, for telling what kind of column a cell is in. */
export function roughNumber(text: string): number {
  const value = parseNumber(text, 'point');
  return Number.isNaN(value) ? parseNumber(text, 'comma') : value;
}

const UNIX_UNITS = [
  { name: 'Unix seconds', unitSeconds: 1 },
  { name: 'Unix milliseconds', unitSeconds: 1e-3 },
  { name: 'Unix microseconds', unitSeconds: 1e-6 },
] as const;
export type UnixUnit = (typeof UNIX_UNITS)[number];

/** By the word of `--times`. */
export const UNIX_KINDS: Readonly<Record<string, UnixUnit | undefined>> = {
  unix: UNIX_UNITS[0],
  'unix-ms': UNIX_UNITS[1],
  'unix-us': UNIX_UNITS[2],
};

/** The unit in which the number is a date from 1980 to 2099, if there is one. */
export function unixUnitOf(value: number): UnixUnit | undefined {
  return UNIX_UNITS.find(
    ({ unitSeconds }) => value * unitSeconds >= 315_532_800 && value * unitSeconds < 4_102_444_800,
  );
}

export function isUnixNanoseconds(value: number): boolean {
  return unixUnitOf(value / 1000) === UNIX_UNITS[2];
}

/** From the digits, which are more than a number holds, and down to the microsecond. */
export function secondsOfNanoseconds(digits: string): number {
  if (!/^\d{10,}$/.test(digits)) return Math.floor(Number(digits) / 1000) / 1e6;
  return Number(`${digits.slice(0, -9)}.${digits.slice(-9, -3)}`);
}

/** Without the noise of binary fractions, so that 0.3 / 0.1 is 3. */
export function exact(value: number, digits: number = 15): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(digits));
}
