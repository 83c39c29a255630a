import JSON5 from 'json5';
import { ImportError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';

/** A string, or a value that `JSON.parse` would round or refuse, though Python writes it. */
const STRING_OR_ODD_NUMBER = /("[^"\\]*(?:\\[^][^"\\]*)*")|(?<![\d.eE+-])-?(?:\d{16,}(?![\d.eE])|Infinity)|NaN/g;
const LONG_DIGITS = 16;
/** JSON5 is twenty times slower than `JSON.parse`, and people write comments only in small files. */
const LONGEST_WRITTEN = 5_000_000;
/** An object or an array takes the memory of this many plain values. */
const COST_OF_A_CONTAINER = 2;

/** It also takes comments, last commas and Python's `NaN`, and keeps as text the integers that a number would round. */
export function parseJson(written: string, firstLine: number = 1): unknown {
  if (written.length > IMPORT_LIMITS.jsonValues) checkSize(written);
  const isOdd = written.includes('NaN') || written.includes('Infinity') || hasLongDigits(written);
  const text = isOdd ? withExactNumbers(written) : written;
  try {
    return JSON.parse(text);
  } catch (strict) {
    try {
      if (text.length > LONGEST_WRITTEN) throw strict;
      return JSON5.parse(text.trimEnd());
    } catch (error) {
      const { message, lineNumber } = error as SyntaxError & { lineNumber?: number };
      const cause = message.includes('end of')
        ? 'breaks off'
        : `is faulty: ${message.replace(/^JSON5: | at \d+:\d+$/g, '').slice(0, 100)}`;
      throw new ImportError(`${lineNumber ? `Line ${firstLine + lineNumber - 1}: the` : 'The'} JSON ${cause}.`);
    }
  }
}

/** `String.replace` would hold every string of the document in memory at once. */
function withExactNumbers(text: string): string {
  let [exact, copied] = ['', 0];
  for (const { 0: token, 1: string, index } of text.matchAll(STRING_OR_ODD_NUMBER)) {
    if (!string)
      [exact, copied] = [
        exact + text.slice(copied, index) + (token === 'NaN' ? 'null' : `"${token}"`),
        index + token.length,
      ];
  }
  return exact + text.slice(copied);
}

/** Looks at one character in 16, where a regular expression would start again at each digit. */
function hasLongDigits(text: string): boolean {
  const isDigit = (at: number): boolean => text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x39;
  for (let last = LONG_DIGITS - 1; last < text.length;) {
    let run = 0;
    while (run < LONG_DIGITS && isDigit(last - run)) run++;
    if (run === LONG_DIGITS) return true;
    last += LONG_DIGITS - run;
  }
  return false;
}

function checkSize(text: string): void {
  let values = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x2c) values++;
    else if (code === 0x5b || code === 0x7b) values += COST_OF_A_CONTAINER;
  }
  checkLimit(values, IMPORT_LIMITS.jsonValues, 'values in one JSON document (JSON Lines may have more)');
}
