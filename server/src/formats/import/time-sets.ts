import { OPEN_END, OPEN_START } from './contacts';

/** An interval as written. An empty bound is no bound. */
export interface WrittenSpan {
  readonly start: string;
  readonly end: string;
  readonly flags: number;
}

const GROUP = /([[(])([^[\]()]*)([\])])/g;
const TIME_SET = /^<?(?:[[(][^[\]()]*[\])][;\s]*)+>?$/;

/** Gephi's notation: `<[1, 5]; [7, 9)>` for intervals, `<[1, 5, 7]>` for instants. */
export function isTimeSet(text: string): boolean {
  return TIME_SET.test(text);
}

export function listsInstants(text: string): boolean {
  return [...text.matchAll(GROUP)].some((group) => group[2].split(',').length !== 2);
}

/** Null if the text is not in the notation. */
export function parseTimeSet(text: string, asInstants: boolean): WrittenSpan[] | null {
  if (!isTimeSet(text) || (!asInstants && listsInstants(text))) return null;
  return [...text.matchAll(GROUP)].flatMap(([, opening, inside, closing]) => {
    const times = inside.split(',').map((time) => time.trim().replace(/^["']|["']$/g, ''));
    if (asInstants) return times.filter(Boolean).map((time) => ({ start: time, end: time, flags: 0 }));
    return {
      start: times[0],
      end: times[1],
      flags: (opening === '(' ? OPEN_START : 0) | (closing === ')' ? OPEN_END : 0),
    };
  });
}

/** Why the span holds no time, or null if it does. */
export function faultOfSpan(start: number, end: number, flags: number): string | null {
  if (Number.isNaN(start) || Number.isNaN(end) || start === Infinity || end === -Infinity)
    return 'a time cannot be read';
  if (end < start) return 'it ends before it starts';
  return start === end && flags & (OPEN_START | OPEN_END) ? 'its start equals its end, and an end is excluded' : null;
}
