/** Cuts a file into statements for the grammar, so that a broken line costs that line only. */
import { tokenMatcher, type IToken } from 'chevrotain';
import type { BrokenStatement, SnapshotItem, SnapshotStatement, Statement } from './ast';
import { finding, type Finding } from './diagnostic';
import { nameOf } from './grammar/common';
import { Grammar } from './grammar/grammar';
import * as lex from './lexer';
import { LimitError, LIMITS } from './limits';
import { LineReader } from './lines';
import { isPartOfLine, missingCommas } from './missing-commas';
import { nearestName } from './nearest';
import { plainEdgeAt } from './plain-edge';
import { badEscape, spanOfToken, syntaxError, type Place } from './syntax-errors';
import { lineAt, tokensOf } from './text';
import { clockOf, type FileClock } from './times';

type StatementKind = BrokenStatement['meant'];

const grammar = new Grammar();
let clockGrammar: Grammar | undefined;
const STATEMENT_KEYWORDS = new Set<string>(lex.STATEMENT_KEYWORDS);
const SCHEDULE_KEYWORDS = new Set<string>(['at', 'pattern', 'always', 'never']);
const BRACE = /[{}]/g;
const FOLLOWS_A_LISTED_NAME = new Set<string>([
  ...lex.CLAUSE_KEYWORDS,
  'at',
  'for',
  'repeat',
  'in',
  'wait',
  'no',
  'never',
  'back',
  'pattern',
]);

/** Reads statements one at a time from `offset` on. It throws only `LimitError`. */
export class StatementReader {
  private readonly lines: LineReader;
  private nextBrace = -1;

  constructor(
    private readonly text: string,
    offset: number = 0,
    private readonly onError: (error: Finding) => void = (): void => undefined,
    private readonly findClock: () => FileClock = (): FileClock => null,
  ) {
    this.lines = new LineReader(text, offset);
  }

  next(): Statement | null {
    return this.lines.take(plainEdgeAt) ?? this.nextByGrammar();
  }

  nextByGrammar(): Statement | null {
    const tokens = this.lines.next();
    if (!tokens) return null;
    const kind = kindOf(tokens);
    if (kind === 'snapshot') return this.snapshot(tokens);
    const breaks: [IToken, IToken][] = [];
    for (;;) {
      const last = tokens[tokens.length - 1];
      const hasComma = last.tokenType === lex.Comma;
      const line = hasComma || kind === 'line' ? this.lines.peek() : null;
      if (!line || !(hasComma ? mayContinue(line, kind === 'solve' ? tokens : []) : isPartOfLine(line))) break;
      if (!hasComma) breaks.push([last, line[0]]);
      for (const token of line) tokens.push(token);
      if (tokens.length > LIMITS.statementTokens) {
        throw new LimitError(tokens[0].startOffset, LIMITS.statementTokens, 'words and commas in one statement');
      }
      this.lines.next();
    }
    if (breaks.length > 0) {
      this.onError(missingCommas(this.text, breaks));
      return broken(tokens, kind);
    }
    return this.run<Statement>(tokens, kind, grammar[kind]) ?? broken(tokens, misspeltKind(tokens) ?? kind);
  }

  private snapshot(firstLine: IToken[]): SnapshotStatement | BrokenStatement {
    const { lines } = this;
    const opensBelow = firstLine.length === 2 && lines.peek()?.[0].tokenType === lex.OpenBrace;
    const tokens = opensBelow ? firstLine.concat(lines.next() ?? []) : firstLine;
    const open = tokens.findIndex((token) => token.tokenType === lex.OpenBrace);
    const name = this.run(open < 0 ? tokens : tokens.slice(0, open + 1), 'snapshot', grammar.snapshotHeading);
    if (open < 0) return broken(tokens, 'snapshot');

    const start = tokens[0].startOffset;
    const items: SnapshotItem[] = [];
    let end = lex.endOfToken(tokens[open]);
    let isLineBroken = false;
    for (let line: IToken[] | null = tokens.slice(open + 1); line; line = this.nextInBody()) {
      const close = line.findIndex((token) => token.tokenType === lex.CloseBrace);
      isLineBroken = !this.readItems(close < 0 ? line : line.slice(0, close), items);
      if (items.length > LIMITS.links) throw new LimitError(start, LIMITS.links, 'edges');
      if (line.length > 0) end = lex.endOfToken(line[line.length - 1]);
      if (close < 0) continue;
      if (close + 1 < line.length) {
        this.onError(syntaxError(line, line[close + 1], '', 'snapshot'));
        items.push(broken(line.slice(close + 1), 'edge'));
      }
      return { kind: 'snapshot', start, end, name, items, close: line[close].startOffset };
    }
    // An open quote on the last line may have swallowed the brace.
    if (!isLineBroken && name)
      this.onError(finding('syntax', spanOfToken(tokens[open]), 'Expected a `}` to close this snapshot.'));
    return { kind: 'snapshot', start, end, name, items, close: null };
  }

  private nextInBody(): IToken[] | null {
    const line = this.lines.peek();
    if (!line || startsWithKeyword(line)) return null;
    // An edge with a schedule is one faulty item if the snapshot closes later, and shows that it is open if not.
    const isScheduled = isEdge(line) && SCHEDULE_KEYWORDS.has(line.at(3)?.tokenType.name ?? '');
    return isScheduled && !this.closesAfter(line[0].startOffset) ? null : this.lines.next();
  }

  private closesAfter(offset: number): boolean {
    if (this.nextBrace < offset) {
      BRACE.lastIndex = offset;
      this.nextBrace = BRACE.test(this.text) ? BRACE.lastIndex - 1 : Infinity;
    }
    return this.text[this.nextBrace] === '}';
  }

  private readItems(line: IToken[], items: SnapshotItem[]): boolean {
    const tokens = line.at(-1)?.tokenType === lex.Comma ? line.slice(0, -1) : line;
    if (tokens.length === 0) return true;
    const read = this.run(tokens, 'snapshot item', grammar.snapshotItems);
    for (const item of read ?? [broken(tokens, 'edge')]) items.push(item);
    return read !== null;
  }

  private run<Node>(tokens: IToken[], place: Place, rule: () => Node): Node | null {
    const misquoted = tokens.find((token) => token.tokenType === lex.Quoted && lex.nameText(token) === null);
    if (misquoted) {
      this.onError(badEscape(misquoted));
      return null;
    }
    grammar.input = tokens;
    grammar.findClock = this.findClock;
    const node = rule.call(grammar);
    const error = grammar.errors.at(0);
    if (error) this.onError(syntaxError(tokens, error.token, error.message, place));
    return error ? null : node;
  }
}

/** The clock that a file's times are read by. Its line may come last, and edges are lowered as they are read. */
export function clockIn(text: string): FileClock {
  // The other grammar is in the middle of a statement.
  clockGrammar ??= new Grammar();
  let isFaulty = false;
  for (const { index } of text.matchAll(/^[^\w"#\r\n]{0,200}clock\b/gim)) {
    const line = lineAt(text, index);
    const { code } = line.end - line.start > LIMITS.lineLength ? { code: [] } : tokensOf(text, line);
    if (code.length < 2 || kindOf(code) !== 'clock' || FOLLOWS_A_LISTED_NAME.has(code[1].tokenType.name)) continue;
    clockGrammar.input = code;
    const statement = clockGrammar.clock();
    if (clockGrammar.errors.length > 0) {
      isFaulty ||= code[1].tokenType !== lex.Comma && code[1].tokenType !== lex.CloseBrace;
      continue;
    }
    const clock = clockOf(statement);
    return 'fault' in clock ? 'faulty' : clock;
  }
  return isFaulty ? 'faulty' : null;
}

/** Whether the line goes on from the trailing comma of `above`. An edge does so only in a list of edges. */
export function mayContinue(line: readonly IToken[], above: readonly IToken[]): boolean {
  return isEdge(line) ? isEdge(above.slice(-4)) : !startsWithKeyword(line);
}

function isEdge(line: readonly IToken[]): boolean {
  return line.length > 1 && (line[1].tokenType === lex.Dashes || line[1].tokenType === lex.Arrow);
}

function kindOf(line: readonly IToken[]): StatementKind {
  const { name } = line[0].tokenType;
  return !isEdge(line) && STATEMENT_KEYWORDS.has(name) ? (name as StatementKind) : 'edge';
}

function misspeltKind(line: readonly IToken[]): StatementKind | undefined {
  const [first, second] = line;
  if (first.tokenType !== lex.Word || first.image.length <= 3 || (second && !tokenMatcher(second, lex.AnyName)))
    return undefined;
  const nearest = lex.STATEMENT_KEYWORDS.find((keyword) => nearestName(first.image, [keyword]));
  return line.some((token) => token.tokenType === lex.Dashes) && nearest !== 'snapshot' ? undefined : nearest;
}

/** Whether the line can only be a statement of its own, and not go on from a trailing comma or an open brace. */
function startsWithKeyword(line: readonly IToken[]): boolean {
  const second = line.at(1);
  if (!second || kindOf(line) === 'edge') return false;
  if (second.tokenType === lex.Time) return true;
  return tokenMatcher(second, lex.AnyName) && !FOLLOWS_A_LISTED_NAME.has(second.tokenType.name);
}

function broken(tokens: readonly IToken[], meant: StatementKind): BrokenStatement {
  const words = tokens.flatMap((token) => {
    if (tokenMatcher(token, lex.AnyName)) return [nameOf(token)];
    const isMisquoted = token.tokenType === lex.Stray && token.image.length > 2;
    return isMisquoted ? [{ ...spanOfToken(token), text: token.image.slice(1, -1) }] : [];
  });
  return { kind: 'broken', start: tokens[0].startOffset, end: lex.endOfToken(tokens[tokens.length - 1]), meant, words };
}
