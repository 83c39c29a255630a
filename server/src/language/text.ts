import type { IToken } from 'chevrotain';
import type { Span } from './ast';
import type { TextEdit } from './diagnostic';
import { Comment, tokenize } from './lexer';

const LINE_END = /\r\n?|\n/g;

/** A line without its line end; `next` is where the line after it starts. */
export interface Line extends Span {
  readonly next: number;
}

export function lineAt(text: string, offset: number): Line {
  let start = text[offset] === '\n' && text[offset - 1] === '\r' ? offset - 1 : offset;
  LINE_END.lastIndex = start;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  const found = LINE_END.exec(text);
  return { start, end: found?.index ?? text.length, next: found ? LINE_END.lastIndex : text.length };
}

/** The lines from the one that holds `from` to the one that holds `to`. */
export function* linesOf(text: string, from: number = 0, to: number = text.length): Generator<Line> {
  for (let offset = from; offset <= to && offset < text.length;) {
    const line = lineAt(text, offset);
    yield line;
    offset = line.next;
  }
}

/** The tokens of a part of one line, and apart from them its comment. */
export function tokensOf(text: string, { start, end }: Span): { code: IToken[]; comment: IToken | undefined } {
  const code = start < end ? tokenize(text, start, end) : [];
  return { code, comment: code.at(-1)?.tokenType === Comment ? code.pop() : undefined };
}

/** The line end that new lines get: the file's first. */
export function lineEndOf(text: string): string {
  const { end, next } = lineAt(text, 0);
  return text.slice(end, next) || '\n';
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let copied = 0;
  const parts = edits
    .toSorted((a, b) => a.span.start - b.span.start)
    .map((edit) => {
      const kept = text.slice(copied, edit.span.start);
      copied = edit.span.end;
      return kept + edit.text;
    });
  return parts.join('') + text.slice(copied);
}
