/**
 * A short cut past the lexer and the grammar for the statement that large files are made of: one link as the formatter
 * writes it, with a pattern or a list of steps. It gives the tree that the grammar would, and declines anything else.
 */
import type { EdgeStatement, Name, Numeral, ScheduleNode, StepRange } from './ast';

const NAME = String.raw`\w{1,999}|"[ !#-[\]-~]{0,999}"`;
const LINK = new RegExp(`(${NAME}) -([->]) (${NAME})`, 'y');
/** A longer list is left to the grammar, which enforces the limits on a statement. */
const MOST_RANGES = 100_000;
/** More may not add up exactly. */
const MOST_DIGITS = 15;
const [ZERO, NINE, QUOTE, LINE_FEED, RETURN] = [...'09"\n\r'].map((character) => character.charCodeAt(0));

/** The statement that starts at `start` and fills its last line; null if it is not a plain edge. */
export function plainEdgeAt(text: string, start: number): EdgeStatement | null {
  LINK.lastIndex = start;
  const link = LINK.exec(text);
  if (!link) return null;
  let end = LINK.lastIndex;
  const schedule = scheduleAt(text, end + 1);
  if (schedule && text[end] !== ' ') return null;
  end = schedule?.end ?? end;
  const latency = text.startsWith(' latency ', end) ? numeralAt(text, end + ' latency '.length) : null;
  end = latency?.end ?? end;
  if (end < text.length && text.charCodeAt(end) !== LINE_FEED && text.charCodeAt(end) !== RETURN) return null;
  const vertices = [nameAt(link[1], start), nameAt(link[3], start + link[1].length + ' -- '.length)];
  return { kind: 'edge', start, end, vertices, directed: [link[2] === '>'], schedule, latency };
}

function nameAt(image: string, start: number): Name {
  return { start, end: start + image.length, text: image.charCodeAt(0) === QUOTE ? image.slice(1, -1) : image };
}

function scheduleAt(text: string, start: number): ScheduleNode | null {
  if (text.startsWith('at ', start)) return stepsAt(text, start);
  if (!text.startsWith('pattern ', start)) return null;
  const first = start + 'pattern '.length;
  let end = first;
  while (end - first < MOST_RANGES && isDigit(text.charCodeAt(end))) end++;
  return end > first ? { kind: 'pattern', start, end, digits: nameAt(text.slice(first, end), first) } : null;
}

function stepsAt(text: string, start: number): ScheduleNode | null {
  let range = rangeAt(text, start + 'at '.length);
  if (!range) return null;
  const ranges = [range];
  while (text[range.end] === ',') {
    range = rangeAt(text, afterComma(text, range.end + 1));
    if (!range || ranges.push(range) > MOST_RANGES) return null;
  }
  const every = text.startsWith(' every ', range.end) ? numeralAt(text, range.end + ' every '.length) : null;
  return { kind: 'at', start, end: (every ?? range).end, ranges, every, until: null };
}

/** Past a space, or past a line end and the indent of a continued line. */
function afterComma(text: string, offset: number): number {
  if (text[offset] === ' ') return offset + 1;
  if (text.startsWith('\n  ', offset)) return offset + 3;
  return text.startsWith('\r\n  ', offset) ? offset + 4 : offset;
}

function rangeAt(text: string, start: number): StepRange | null {
  const from = numeralAt(text, start);
  const to = from && text[from.end] === '.' && text[from.end + 1] === '.' ? numeralAt(text, from.end + 2) : from;
  return from && to && { start, end: to.end, from, to };
}

function numeralAt(text: string, start: number): Numeral | null {
  let end = start;
  let value = 0;
  for (; isDigit(text.charCodeAt(end)); end++) value = 10 * value + (text.charCodeAt(end) - ZERO);
  return end > start && end - start <= MOST_DIGITS ? { start, end, value } : null;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
