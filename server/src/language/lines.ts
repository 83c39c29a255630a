import type { IToken } from 'chevrotain';
import { Comment, tokenize } from './lexer';
import { LimitError, LIMITS } from './limits';

const LINE_END = /[\r\n]/g;

/** Hands out the tokens of each line that has any. It lexes a line at a time, so that a huge file is never all tokens. */
export class LineReader {
  private pending: IToken[] | null = null;

  constructor(
    private readonly text: string,
    private offset: number,
  ) {}

  peek(): IToken[] | null {
    return (this.pending ??= this.read());
  }

  next(): IToken[] | null {
    const line = this.peek();
    this.pending = null;
    return line;
  }

  /** Lets `read` take whole lines from the text itself, unless the next one is lexed already. */
  take<Node extends { end: number }>(read: (text: string, start: number) => Node | null): Node | null {
    if (this.pending) return null;
    const node = read(this.text, this.skipLineEnds());
    if (node) this.offset = node.end;
    return node;
  }

  private read(): IToken[] | null {
    const { text } = this;
    for (let start = this.skipLineEnds(); start < text.length; start = this.skipLineEnds()) {
      LINE_END.lastIndex = start;
      this.offset = LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
      if (this.offset - start > LIMITS.lineLength)
        throw new LimitError(start, LIMITS.lineLength, 'characters on one line');
      if (text[start] === '#') continue;
      const tokens = tokenize(text, start, this.offset);
      if (tokens.at(-1)?.tokenType === Comment) tokens.pop();
      if (tokens.length > 0) return tokens;
    }
    return null;
  }

  private skipLineEnds(): number {
    const { text } = this;
    while (text[this.offset] === '\n' || text[this.offset] === '\r') this.offset++;
    return this.offset;
  }
}
