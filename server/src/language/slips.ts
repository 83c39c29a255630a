/** Slips that the grammar stumbles over some way from their cause: each is named, and has its repair. */
import { tokenMatcher, type IToken } from 'chevrotain';
import { printName } from '../graph/wording';
import type { Span } from './ast';
import type { Explanation } from './diagnostic';
import * as lex from './lexer';
import { RoleReader, type Word } from './roles';

type Slip = Explanation & { readonly span: Span };

const SCHEDULES = new Set<lex.Keyword | undefined>(['at', 'pattern', 'always', 'never']);

/** `at` is the token that the grammar refused. */
export function slipAt(tokens: readonly IToken[], at: IToken): Slip | null {
  const index = tokens.indexOf(at);
  if (index < 1) return null;
  const before = new RoleReader().readLine(tokens).slice(0, index);
  return lateSchedule(tokens, before) ?? missingCommas(tokens, before) ?? repeatOfNothing(at, before);
}

/** `latency 2 at 3`, and `task a at 3 for 2`. */
function lateSchedule(tokens: readonly IToken[], before: readonly Word[]): Slip | null {
  const at = tokens[before.length];
  const keyword = before.at(-2);
  if (keyword?.role === 'latency' && SCHEDULES.has(lex.keywordOf(at))) {
    const [amount, last] = [before[before.length - 1].token, tokens[tokens.length - 1]];
    return moved('`latency` goes after the schedule.', keyword.token, amount, lex.endOfToken(last));
  }
  const hours = before.find(({ role }) => role === 'at' || role === 'pattern');
  const amount = tokens.at(before.length + 1);
  if (before[0].role !== 'task' || lex.keywordOf(at) !== 'for' || !hours || !amount) return null;
  return moved('`for` and the length of a task go before its hours.', at, amount, hours.token.startOffset - 1);
}

function moved(message: string, keyword: IToken, amount: IToken, to: number): Slip {
  const span = { start: keyword.startOffset, end: lex.endOfToken(amount) };
  const words = `${keyword.image} ${amount.image}`;
  const edits = [
    { span: { ...span, start: span.start - 1 }, text: '' },
    { span: { start: to, end: to }, text: ` ${words}` },
  ];
  return { span, message, fix: { title: `Move ${words}`, edits } };
}

/** `at 1 3 5`. */
function missingCommas(tokens: readonly IToken[], before: readonly Word[]): Slip | null {
  const isNumber = (token: IToken): boolean => tokenMatcher(token, lex.AnyNumber) && !token.image.startsWith('-');
  const opening = before.findLast(({ role }) => role !== '<number>' && role !== ',' && role !== '..');
  const isInList = opening?.role === 'at' && before[0].role !== 'journey' && before[0].role !== 'solve';
  if (!isInList || before.at(-1)?.role !== '<number>' || !isNumber(tokens[before.length])) return null;
  const ends = tokens.flatMap((token, index) =>
    index >= before.length && isNumber(token) && isNumber(tokens[index - 1]) ? lex.endOfToken(tokens[index - 1]) : [],
  );
  const edits = ends.map((end) => ({ span: { start: end, end }, text: ',' }));
  const span = spanFrom(tokens[before.length - 1], tokens[before.length]);
  return { span, message: 'The steps after `at` need commas between them.', fix: { title: 'Add the commas', edits } };
}

/** `a -- b every 4`. */
function repeatOfNothing(at: IToken, before: readonly Word[]): Slip | null {
  const hasSchedule = before.some(({ role }) => role === 'at' || role === 'pattern' || role === 'latency');
  if (
    lex.keywordOf(at) !== 'every' ||
    hasSchedule ||
    !['<vertex>', 'line', 'task', 'closed'].includes(before[0].role ?? '')
  )
    return null;
  const edits = [{ span: { start: at.startOffset, end: at.startOffset }, text: 'at 0 ' }];
  const message = '`every` repeats the steps after `at`, and there are none. Write `at` and the first step before it.';
  return { span: spanFrom(at, at), message, fix: { title: 'Start the repeat at 0', edits } };
}

/** `north light`, where the grammar refused the second word. */
export function nameWithSpace(tokens: readonly IToken[], at: IToken): Slip | null {
  const index = tokens.indexOf(at);
  const isPart = (token: IToken | undefined): boolean =>
    token?.tokenType === lex.Word || token?.tokenType === lex.Integer || (lex.keywordOf(token)?.length ?? 0) === 1;
  if (index < 1 || !isPart(at) || tokens[index - 1].tokenType === lex.Quoted) return null;
  const words = new RoleReader().readLine(tokens.slice(0, index + 1));
  if (!['<vertex>', '<line>', '<snapshot>'].includes(words[index - 1].role ?? '')) return null;
  let last = index;
  while (isPart(tokens[last + 1])) last++;
  const next = tokens.at(last + 1);
  if (index === 1 && !(next && tokenMatcher(next, lex.Link))) return null;
  // More likely, `stops` is missing.
  if (words[index - 1].place === 'lineName' && next?.tokenType === lex.Comma) return null;
  const span = spanFrom(tokens[index - 1], tokens[last]);
  const text = printName(
    tokens
      .slice(index - 1, last + 1)
      .map(({ image }) => image)
      .join(' '),
  );
  const message = `A name with a space goes in double quotes: ${text}.`;
  return { span, message, fix: { title: `Change to ${text}`, edits: [{ span, text }] } };
}

function spanFrom(first: IToken, last: IToken): Span {
  return { start: first.startOffset, end: lex.endOfToken(last) };
}
