import { lastIndexUpTo } from './sorted';

/** From 0; the column counts UTF-16 code units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines and columns. LF, CRLF and CR all end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  positionOf(offset: number): Position {
    const line = lastIndexUpTo(this.starts.length, (at) => this.starts[at], offset);
    return { line, column: offset - this.starts[line] };
  }

  /** Without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.starts[line], this.starts.at(line + 1)).replace(/\r?\n?$/, '');
  }
}
