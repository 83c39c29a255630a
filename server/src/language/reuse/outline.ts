import { asksOnly } from '../lower/file';
import { StatementReader } from '../parse';
import { lastIndexUpTo } from '../sorted';
import type { FileClock } from '../times';
import { editBetween } from './edit';

/** Where the statements of one text start. */
export interface Outline {
  readonly text: string;
  readonly starts: ArrayLike<number>;
  /** Those that shape the graph, which are the same in every text that shares it. */
  readonly shaping: Int32Array;
  /** Those that only ask about it. */
  readonly asking: readonly number[];
}

/** What the texts that share a graph have in common. */
export interface Shape {
  /** Of the statement with this index among those that shape the graph. */
  textOf(index: number): string | undefined;
  findClock(): FileClock;
}

/** The outline of an edited text, from reading only around the edit; null if that changes a statement which shapes the graph. */
export function outlineAfterEdit(old: Outline, text: string, shape: Shape): Outline | null {
  const { starts, text: oldText } = old;
  const { start, oldEnd, newEnd } = editBetween(oldText, text);
  const growth = newEnd - oldEnd;
  // The edit may join its line to the statement before.
  const first = indexUpTo(starts, start) - 1;
  const from = first > 0 ? starts[first] : 0;
  const shaping = old.shaping.slice();
  const asking = old.asking.filter((offset) => offset < from);
  let next = indexUpTo(shaping, from - 1) + 1;
  /** In the old text, the first statement from which on all is as it was. */
  let rejoin = Infinity;
  const reader = new StatementReader(text, from, undefined, shape.findClock);
  for (let statement = reader.next(); statement; statement = reader.next()) {
    const was = statement.start - growth;
    if (was >= oldEnd && starts[indexUpTo(starts, was)] === was) {
      rejoin = was;
      break;
    }
    if (asksOnly(statement)) {
      asking.push(statement.start);
      continue;
    }
    if (shape.textOf(next) !== text.slice(statement.start, statement.end)) return null;
    shaping[next++] = statement.start;
  }
  if (next !== indexUpTo(old.shaping, rejoin - 1) + 1) return null;
  for (; next < shaping.length; next++) shaping[next] += growth;
  for (const offset of old.asking) if (offset >= rejoin) asking.push(offset + growth);
  return { text, starts: merged(shaping, asking), shaping, asking };
}

/** Of the last offset that is at most this one; -1 if there is none. */
export function indexUpTo(offsets: ArrayLike<number>, offset: number): number {
  return offsets[0] <= offset ? lastIndexUpTo(offsets.length, (at) => offsets[at], offset) : -1;
}

function merged(many: Int32Array, few: readonly number[]): Int32Array {
  const all = new Int32Array(many.length + few.length);
  let taken = 0;
  few.forEach((offset, at) => {
    const upTo = indexUpTo(many, offset) + 1;
    all.set(many.subarray(taken, upTo), taken + at);
    all[upTo + at] = offset;
    taken = upTo;
  });
  all.set(many.subarray(taken), taken + few.length);
  return all;
}
