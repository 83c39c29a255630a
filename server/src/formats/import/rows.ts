import { parse } from 'csv-parse/sync';
import { ImportError } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';

/** As a separator, any run of white space. */
export const SPACES = ' ';

const LINE_END = /\r\n?|\n/g;
const COMMENT = /^\s*(?:#|%|\/\/)/;
const SPACED_CELL = /"(?:[^"]|"")*"(?=\s|$)|<?[[(][^\])]*[\])](?:;\s*[[(][^\])]*[\])])*>?(?=\s|$)|\S+/g;
const WHITE_SPACE = /\s+/;

export interface Place {
  readonly offset: number;
  readonly line: number;
}

/** Goes through the lines of a text that are not blank, without splitting all of it at once. */
export class Lines {
  /** The current line, and its number. */
  text = '';
  line = 0;
  private offset: number;
  private nextLine: number;

  constructor(
    private readonly source: string,
    { offset, line }: Place = { offset: 0, line: 1 },
  ) {
    this.offset = offset;
    this.nextLine = line;
  }

  /** Where the line after the current one begins. */
  get place(): Place {
    return { offset: this.offset, line: this.nextLine };
  }

  get isComment(): boolean {
    return COMMENT.test(this.text);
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
    const cells = text.split(separator);
    // csv-parse takes seconds for a million rows, so it gets only the rows that need it.
    return !text.includes('"') || unwrap(cells) ? cells : this.parseQuoted(separator);
  }

  private parseQuoted(delimiter: string): string[] {
    let record = this.text;
    const options = { delimiter, record_delimiter: '\0\0\0', relax_quotes: true, ltrim: delimiter !== '\t' };
    for (let attempt = 0; attempt < 100; attempt++) {
      try {
        return parse(record, options)[0] ?? [];
      } catch (error) {
        if ((error as { code?: string }).code !== 'CSV_QUOTE_NOT_CLOSED') break;
      }
      let [ending, more] = [this.lastEnding(), this.take()];
      for (
        ;
        more !== null && record.length < IMPORT_LIMITS.recordLength;
        [ending, more] = [this.lastEnding(), this.take()]
      ) {
        record += ending + more;
        if (more.includes('"')) break;
      }
      // Where the next quote does not end a cell, the first was a slip that would swallow the rows between.
      if (more === null || /^(?:[^"]|"")*"[^\s",;|]/.test(more) || !more.includes('"')) break;
    }
    throw new ImportError(`Line ${this.line}: a quote is opened and not closed.`);
  }

  private lastEnding(): string {
    return /\r?\n$|\r$/.exec(this.source.slice(Math.max(0, this.offset - 2), this.offset))?.[0] ?? '';
  }

  private take(): string | null {
    const { source, offset } = this;
    if (offset >= source.length) return null;
    LINE_END.lastIndex = offset;
    let end = source.length;
    if (LINE_END.test(source)) {
      this.offset = LINE_END.lastIndex;
      end = this.offset - (this.offset - 2 >= offset && source.startsWith('\r\n', this.offset - 2) ? 2 : 1);
    } else this.offset = end;
    checkLimit(end - offset, IMPORT_LIMITS.recordLength, 'characters on one line');
    this.nextLine++;
    return source.slice(offset, end);
  }
}

/** Takes the quotes off cells in place; false if any quote does more than enclose a whole cell. */
function unwrap(cells: string[]): boolean {
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const first = cell.indexOf('"');
    if (first < 0) continue;
    if (first > 0 || cell.length < 2 || cell.indexOf('"', 1) !== cell.length - 1) return false;
    cells[i] = cell.slice(1, -1);
  }
  return true;
}

function splitAtSpaces(text: string): string[] {
  if (!/["[(]/.test(text)) return text.trim().split(WHITE_SPACE);
  return (text.match(SPACED_CELL) ?? []).map((cell) =>
    /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell,
  );
}
