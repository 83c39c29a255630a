/** Dates written as bare digits, which also pass for numbers. */
import { expandCompactDate } from './dates';
import type { TimeKind } from './options';

/** A year and a part of it, by the word of `--times`. */
const PERIODS = {
  yyyymm: { digits: /^((?:19|20)\d\d)(0[1-9]|1[0-2])$/, joint: '-' },
  yyyyww: { digits: /^((?:19|20)\d\d)([0-4]\d|5[0-3])$/, joint: '-W' },
  yyyyq: { digits: /^((?:19|20)\d\d)0?([1-4])$/, joint: 'Q' },
} as const;
export const COMPACT_KINDS = ['yyyymmdd', 'yyyymm', 'yyyyww', 'yyyyq'] as const;
export type CompactKind = (typeof COMPACT_KINDS)[number];

export function isCompactKind(kind: TimeKind | undefined): kind is CompactKind {
  return kind?.startsWith('yyyy') === true;
}

/** The digits in a form that shows them to be a date; null if they are none of that kind. */
export function expandCompact(digits: string, kind: CompactKind): string | null {
  if (kind === 'yyyymmdd') return expandCompactDate(digits);
  const match = PERIODS[kind].digits.exec(digits);
  return match && match[1] + PERIODS[kind].joint + match[2];
}
