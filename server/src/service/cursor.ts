/** The words around an offset, from the text alone: a huge file need not be analysed again between two keys. */
import type { IToken } from 'chevrotain';
import { CloseBrace, Comma, OpenBrace } from '../language/lexer';
import { mayContinue, StatementReader } from '../language/parse';
import { RoleReader, type Place, type Word } from '../language/roles';
import { lineAt, tokensOf, type Line } from '../language/text';

export interface Reading {
  /** From the start of the statement, or in a snapshot's body from the start of the line. */
  readonly words: readonly Word[];
  /** After the last of them. */
  readonly place: Place;
}

/** Reads `tokens`, which begin the line, as a part of whatever statement the line belongs to. */
export function readUpTo(text: string, line: Line, tokens: readonly IToken[]): Reading {
  const isInBody = isInSnapshot(text, line.start);
  const lines = [tokens];
  for (let { start } = line; !isInBody && start > 0;) {
    const top = lines[lines.length - 1];
    const above = lineAt(text, start - 1);
    const { code } = tokensOf(text, above);
    if (code.length > 0 && code[code.length - 1].tokenType !== Comma) break;
    if (code.length > 0 && top.length > 0 && !mayContinue(top, code)) break;
    if (code.length > 0) lines.push(code);
    start = above.start;
  }
  const reader = new RoleReader(isInBody);
  const words = lines.reverse().flatMap((code) => reader.readLine(code));
  return { words, place: reader.place };
}

function isInSnapshot(text: string, lineStart: number): boolean {
  const brace = braceBefore(text, lineStart);
  if (brace?.tokenType !== OpenBrace) return false;
  const [close, open] = [text.indexOf('}', lineStart), text.indexOf('{', lineStart)];
  if (close >= 0 && (open < 0 || close < open)) return true;
  // It is not closed yet, and so runs until a line that cannot be in it.
  const reader = new StatementReader(`snapshot s ${text.slice(brace.startOffset, lineStart)}`);
  reader.next();
  return reader.next() === null;
}

/** The last one that is neither in a comment nor in a name. */
function braceBefore(text: string, lineStart: number): IToken | undefined {
  let [open, close] = [Infinity, Infinity];
  for (let end = lineStart; end > 0;) {
    if (open >= end) open = text.lastIndexOf('{', end - 1);
    if (open < 0) break;
    if (close >= end) close = text.lastIndexOf('}', end - 1);
    const line = lineAt(text, Math.max(open, close));
    const brace = tokensOf(text, line).code.findLast(({ tokenType }) => [OpenBrace, CloseBrace].includes(tokenType));
    if (brace) return brace;
    end = line.start;
  }
  return undefined;
}
