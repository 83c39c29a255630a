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
  return TIME_SET.test(plainSet(text));
}

const BARE_TIME = String.raw`\d+(?:\.\d+|(?::\d\d){1,2})?`;
const BARE_ITEM = new RegExp(String.raw`^(${BARE_TIME})(?:~(${BARE_TIME}))?$`);

/** Null unless the text is times and intervals without brackets, as in `1; 4-7` or `08:00-09:30`. */
function parseBareSet(text: string): WrittenSpan[] | null {
  const items = text
    .replace(/ ?(?:[-–]|\.\.) ?/g, '~')
    .split(/[;,|\s]+/)
    .map((item) => BARE_ITEM.exec(item));
  return items.every((item) => item !== null)
    ? items.map(([, start, end = start]) => ({ start, end, flags: 0 }))
    : null;
}

/** Names and dates look like this too, so only a column's name can make it a set. */
export function isBareSet(text: string): boolean {
  return parseBareSet(text) !== null;
}

/** How the lists in a cell are read. A value that changes with time follows its times: `[1, 5, 0.3]` or `[1, 0.3]`. */
export interface SetNotation {
  readonly asInstants: boolean;
  readonly hasValues?: boolean;
}

/** The items of each list. */
export function listsOf(text: string): string[][] {
  return [...plainSet(text).matchAll(GROUP)].map((group) => itemsOf(group[2]));
}

function itemsOf(list: string): string[] {
  return list.split(',').map((time) => time.trim().replace(/^["']|["']$/g, ''));
}

export function isListOfLists(text: string): boolean {
  return /^\[\s*[[(]/.test(text);
}

/** Python's and JSON's list of pairs, whose round brackets exclude nothing. */
function plainSet(text: string): string {
  if (!isListOfLists(text)) return text;
  return text
    .slice(1, -1)
    .trim()
    .replace(/[\])]\s*,/g, '];')
    .replaceAll('(', '[')
    .replaceAll(')', ']');
}

/** Null if the text is not in the notation. */
export function parseTimeSet(text: string, { asInstants, hasValues }: SetNotation): WrittenSpan[] | null {
  if (!isTimeSet(text)) return text === '<empty>' ? [] : parseBareSet(text);
  if (/^<?\[\]>?$/.test(text)) return [];
  const spans: WrittenSpan[] = [];
  for (const [, opening, inside, closing] of plainSet(text).matchAll(GROUP)) {
    const times = hasValues ? itemsOf(inside).slice(0, asInstants ? 1 : 2) : itemsOf(inside);
    if (asInstants) for (const time of times.filter(Boolean)) spans.push({ start: time, end: time, flags: 0 });
    else if (times.length !== 2) return null;
    else
      spans.push({
        start: times[0],
        end: times[1],
        flags: (opening === '(' ? OPEN_START : 0) | (closing === ')' ? OPEN_END : 0),
      });
  }
  return spans;
}

export const EMPTY_SPAN = 'its start equals its end, and an end is excluded';

/** Why the span holds no time, or null if it does. */
export function faultOfSpan(start: number, end: number, flags: number): string | null {
  if (Number.isNaN(start) || Number.isNaN(end) || start === Infinity || end === -Infinity)
    return 'a time cannot be read';
  if (end < start) return 'it ends before it starts';
  return start === end && flags & (OPEN_START | OPEN_END) ? EMPTY_SPAN : null;
}
