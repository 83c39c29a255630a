import type { SchemaElement } from 'hyparquet';
import { cellOf } from '../records';
import { fieldsOf } from '../sources';
import { printDay, printDuration, printInstant } from '../typed-times';

const TICKS = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n } as const;

/** A `Date` would lose what is finer than a millisecond, and whether the time has a zone. */
export const RAW_TIMES = {
  timestampFromMilliseconds: (ticks: bigint): bigint => ticks,
  timestampFromMicroseconds: (ticks: bigint): bigint => ticks,
  timestampFromNanoseconds: (ticks: bigint): bigint => ticks,
  dateFromDays: (days: number): number => days,
};

/** Writes the values of one column as cells. `durationTicks` are those of a second, if the column holds durations. */
export function printerOf(element: SchemaElement, durationTicks: bigint | undefined): (value: unknown) => string {
  const print = numberPrinterOf(element, durationTicks);
  if (!print) return (value) => (value instanceof Uint8Array ? printBytes(value) : cellOf(value));
  const printItems = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(printItems);
    return typeof value === 'number' || typeof value === 'bigint' ? print(value) : value;
  };
  return (value) => cellOf(printItems(value));
}

function numberPrinterOf(
  { type, converted_type: older, logical_type: logical }: SchemaElement,
  durationTicks: bigint | undefined,
): ((value: number | bigint) => string) | undefined {
  if (type === 'FLOAT') return (value) => printFloat(Number(value));
  if (type !== 'INT32' && type !== 'INT64' && type !== 'INT96') return undefined;
  if (older === 'DATE' || logical?.type === 'DATE') return (days) => printDay(Number(days));
  const isTimed = logical?.type === 'TIMESTAMP' || logical?.type === 'TIME';
  const ticks =
    TICKS[isTimed ? logical.unit : older?.endsWith('MILLIS') ? 'MILLIS' : type === 'INT96' ? 'NANOS' : 'MICROS'];
  if (logical?.type === 'TIMESTAMP' || older?.startsWith('TIMESTAMP') || type === 'INT96') {
    const zone = (isTimed ? logical.isAdjustedToUTC : type !== 'INT96') ? 'Z' : '';
    return (value) => printInstant(BigInt(value), ticks) + zone;
  }
  if (!isTimed && !older?.startsWith('TIME_') && !durationTicks) return undefined;
  return (value) => printDuration(BigInt(value), durationTicks ?? ticks);
}

/** The fewest digits that tell it from every other number of 32 bits. */
function printFloat(value: number): string {
  const digits = Number.isInteger(value)
    ? undefined
    : [6, 7, 8, 9].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return cellOf(digits ? Number(value.toPrecision(digits)) : value);
}

const STRICT_TEXT = new TextDecoder('utf-8', { fatal: true });

/** Old writers leave text unmarked. Other bytes are an id, and two that differ must stay two. */
function printBytes(bytes: Uint8Array): string {
  try {
    const text = STRICT_TEXT.decode(bytes);
    if (!/\p{Cc}/u.test(text) && text === text.trim()) return text;
  } catch {
    // They are no text.
  }
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** The library rounds decimals, and refuses DuckDB's intervals. Without their marks it gives them raw, for these printers. */
export function takeRawTypes(schema: readonly SchemaElement[]): Map<SchemaElement, (value: unknown) => string> {
  const printers = new Map<SchemaElement, (value: unknown) => string>();
  for (const element of schema) {
    const { converted_type: older, logical_type: logical, scale = 0 } = element;
    if (older !== 'INTERVAL' && older !== 'DECIMAL' && logical?.type !== 'DECIMAL') continue;
    const places = logical?.type === 'DECIMAL' ? logical.scale : scale;
    printers.set(element, older === 'INTERVAL' ? printInterval : (value) => printDecimal(value, places));
    element.converted_type = element.logical_type = undefined;
  }
  return printers;
}

function printDecimal(value: unknown, places: number): string {
  if (value === null || value === undefined || Array.isArray(value))
    return value ? `[${value.map((item) => printDecimal(item, places)).join(', ')}]` : '';
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(
          8 * value.length,
          value.reduce((sum, byte) => 256n * sum + BigInt(byte), 0n),
        )
      : BigInt(value as number);
  const digits = `${whole < 0n ? -whole : whole}`.padStart(Math.min(places, 100) + 1, '0');
  const point = digits.length - places;
  return `${whole < 0n ? '-' : ''}${digits.slice(0, point)}${`.${digits.slice(point)}`.replace(/\.?0*$/, '')}`;
}

/** Months, days and milliseconds. A month has no length. */
function printInterval(value: unknown): string {
  if (!(value instanceof Uint8Array) || value.length !== 12) return '';
  const [months, days, milliseconds] = [0, 4, 8].map((at) => fieldsOf(value)(at, 4));
  return months > 0 ? `${months} months` : printDuration(BigInt(days * 86_400_000 + milliseconds), 1000n);
}
