import { ImportError } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';

/** As a separator, any run of white space. */
export const SPACES = ' ';

const SPREADSHEET_ERRORS = String.raw`#(?:N/A\b|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?)`;
const SPREADSHEET_ERROR = new RegExp(`^${SPREADSHEET_ERRORS}$`);
const COMMENT = new RegExp(String.raw`^\s*(?!${SPREADSHEET_ERRORS})(?:#|%|//)`);
const COMMENT_AMONG_HASH_NAMES = /^\s*(?:#(?![^\s#])|%|\/\/)/;
const SPACED_CELL = /"(?:[^"]|"")*"(?=\s|$)|<?[[(][^\])]{0,999}[\])](?:;\s*[[(][^\])]{0,999}[\])])*>?(?=\s|$)|\S+/g;
const WHITE_SPACE = /\s+/;

const MOST_QUOTED_LINES = 100;

export class OpenQuoteError extends ImportError {}

/** What a formula leaves where it fails, such as `#N/A` or `#REF!`. */
export function isSpreadsheetError(cell: string): boolean {
  return SPREADSHEET_ERROR.test(cell);
}

/**
 * Goes through the lines of a text that are not blank, and cuts them into cells as RFC 4180 has it. csv-parse takes
 * seconds for a million rows, and no library cuts at runs of spaces.
 */
export class Lines {
  /** The current line, and its number. */
  text = '';
  line = 0;
  /** The number of the line after it. */
  nextLine = 1;
  private source: string;
  private readonly pieces: Iterator<string> | undefined;
  private offset = 0;
  /** The next of each mark at or after `offset`, or the end. Most texts have only one of them, and the other is sought once. */
  private nextFeed = -1;
  private nextReturn = -1;

  /** After the last line taken. */
  private lineBreak = '';

  /** A text that is too long to hold comes in pieces, which may be cut anywhere. */
  constructor(
    text: string | Iterator<string>,

    private readonly hashNames: boolean = false,
  ) {
    [this.source, this.pieces] = typeof text === 'string' ? [text, undefined] : ['', text];
  }

  get isComment(): boolean {
    // No comment begins with a digit or a letter.
    if (this.text.charCodeAt(0) >= 48 && this.text.charCodeAt(0) < 127) return false;
    return (this.hashNames ? COMMENT_AMONG_HASH_NAMES : COMMENT).test(this.text);
  }

  next(): boolean {
    for (let text = this.take(); text !== null; text = this.take()) {
      if (text.trim() === '') continue;
      this.text = text;
      this.line = this.nextLine - 1;
      return true;
    }
    return false;
  }

  /** The cells of the current line, untrimmed. A quoted cell may take further lines with it. */
  cells(separator: string): string[] {
    const { text } = this;
    if (separator === SPACES) return splitAtSpaces(text);
    if (!text.includes('"')) return splitAt(text, separator);
    const cells: string[] = [];
    for (let start = 0; start <= this.text.length;) {
      const closing = this.closingQuote(start, separator);
      let end = this.text.indexOf(separator, Math.max(start, closing));
      if (end < 0) end = this.text.length;
      const cell = this.text.slice(start, end);
      const isQuoted = closing >= 0 && (end === closing + 1 || this.text.slice(closing + 1, end).trim() === '');
      const inner = isQuoted ? cell.slice(cell.indexOf('"') + 1, closing - start) : cell;
      cells.push(isQuoted && inner.includes('"') ? inner.replaceAll('""', '"') : inner);
      start = end + 1;
    }
    return cells;
  }

  /** One cell, without the cost of the others: most rows of a national feed are passed over for one cell. */
  cell(index: number, separator: string): string {
    const { text } = this;
    if (text.includes('"')) return this.cells(separator)[index] ?? '';
    let start = 0;
    for (let left = index; left > 0; left--) if ((start = text.indexOf(separator, start) + 1) === 0) return '';
    const end = text.indexOf(separator, start);
    return end < 0 ? text.slice(start) : text.slice(start, end);
  }

  /** Of the cell that begins here, or -1 if no quote opens it. `text` grows until it holds the whole cell. */
  private closingQuote(start: number, separator: string): number {
    let at = start;
    while (this.text[at] === ' ' || (this.text[at] === '\t' && separator !== '\t')) at++;
    if (this.text[at] !== '"') return -1;
    for (let lines = 0; lines < MOST_QUOTED_LINES;) {
      const quote = this.text.indexOf('"', at + 1);
      if (quote < 0) {
        const { lineBreak } = this;
        const more = this.take();
        if (more === null || this.text.length > IMPORT_LIMITS.recordLength) break;
        this.text += lineBreak + more;
        lines++;
      } else if (this.text[quote + 1] === '"') at = quote + 1;
      // Where a quote on a later line does not end a cell, the first was a slip that would swallow the rows between.
      else if (lines > 0 && !`${separator} `.includes(this.text.charAt(quote + 1))) break;
      else return quote;
    }
    throw new OpenQuoteError(`Line ${this.line}: a quote is opened and not closed.`);
  }

  private take(): string | null {
    const { source, offset } = this;
    if (this.nextFeed < offset) this.nextFeed = indexOrEnd(source, '\n', offset);
    if (this.nextReturn < offset) this.nextReturn = indexOrEnd(source, '\r', offset);
    const end = Math.min(this.nextFeed, this.nextReturn);
    const after = Math.min(source.length, end + (this.nextFeed === end + 1 ? 2 : 1));
    checkLimit(after - offset, IMPORT_LIMITS.recordLength, 'characters on one line');
    const piece = after === source.length ? this.pieces?.next() : undefined;
    if (piece && !piece.done) {
      [this.source, this.offset, this.nextFeed, this.nextReturn] = [source.slice(offset) + piece.value, 0, -1, -1];
      return this.take();
    }
    if (offset >= source.length) return null;
    this.lineBreak = after - end === 2 ? '\r\n' : source.charAt(end);
    this.offset = after;
    checkLimit(this.nextLine++, this.pieces ? Infinity : IMPORT_LIMITS.lines, 'lines');
    return source.slice(offset, end);
  }
}

/** Of a line taken alone; none if it leaves a quote open. */
export function cellsOfLine(line: string, separator: string): string[] {
  const lines = new Lines(line);
  try {
    return lines.next() ? lines.cells(separator) : [];
  } catch (error) {
    if (error instanceof OpenQuoteError) return [];
    throw error;
  }
}

function indexOrEnd(text: string, mark: string, from: number): number {
  const index = text.indexOf(mark, from);
  return index < 0 ? text.length : index;
}

/** Twice as fast as `split` on short lines. */
function splitAt(text: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; start = end + 1, end = text.indexOf(separator, start))
    cells.push(text.slice(start, end));
  cells.push(text.slice(start));
  return cells;
}

function splitAtSpaces(text: string): string[] {
  if (!/["[(]/.test(text)) return text.trim().split(WHITE_SPACE);
  return (text.match(SPACED_CELL) ?? []).map((cell) =>
    /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell,
  );
}
