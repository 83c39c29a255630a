import type { IToken } from 'chevrotain';
import { Comment, Newline, tokenize } from './lexer';
import { LimitError, LIMITS } from './limits';

const BLOCK_LENGTH = 1 << 14;
const LINE_END = /[\r\n]/g;

/** Hands out the tokens of each line that has any. It lexes a block at a time, so that a huge file is never all tokens. */
export class LineReader {
  private tokens: IToken[] = [];
  private index = 0;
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

  private read(): IToken[] | null {
    while (this.index < this.tokens.length || this.lexBlock()) {
      const { tokens, index: first } = this;
      let end = first;
      while (end < tokens.length && tokens[end].tokenType !== Newline && tokens[end].tokenType !== Comment) end++;
      this.index = end + 1;
      if (end > first) return tokens.slice(first, end);
    }
    return null;
  }

  private lexBlock(): boolean {
    const { text, offset } = this;
    if (offset >= text.length) return false;
    LINE_END.lastIndex = offset + BLOCK_LENGTH;
    this.offset = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
    if (this.offset - offset > LIMITS.lineLength + BLOCK_LENGTH) {
      throw new LimitError(offset + BLOCK_LENGTH, LIMITS.lineLength, 'characters on one line');
    }
    this.tokens = tokenize(text, offset, this.offset);
    this.index = 0;
    return true;
  }
}
