import { EOF, tokenMatcher, type IToken } from 'chevrotain';
import type { BrokenStatement, Span } from './ast';
import { finding, type Explanation, type Finding, type TextEdit } from './diagnostic';
import * as lex from './lexer';
import { misspeltTime } from './misspelt-times';
import { nearestName } from './nearest';
import { nameWithSpace, slipAt } from './slips';

/** What is being read: a kind of statement, or a line in a snapshot's body. */
export type Place = BrokenStatement['meant'] | 'snapshot item';

const MAY_FOLLOW: Partial<Record<Place, string>> = {
  edge: 'a schedule (`at`, `pattern`, `always` or `never`), then `latency`, or the end of the line',
  'snapshot item': 'a comma, `latency` or `}` (the timeline says when the edges of a snapshot are present)',
  vertex: 'a comma, a position such as `at (1, 2)`, or the end of the line',
  timeline: 'a comma, `for`, `repeat` or the end of the line',
  start: 'a comma or the end of the line',
  class: '`delta N` for class B, `period N` for class P, or the end of the line',
  journey: '`->`, `on`, `walk`, `at`, `task` or the end of the line',
  clock: '`step`, `zone` or the end of the line',
  line: '`every`, `until`, `then`, more departures (`at`, `back at`), or the end of the line',
  change: '`at` and vertices, then `from` and `to` with two lines, or the end of the line',
  walk: '`from` and `to` with two lines, or the end of the line',
  task: 'a comma, `for` and a length of time, then the hours (`at` or `pattern`), or the end of the line',
  closed: 'a comma, `every`, `until` or the end of the line',
  solve: 'a clause, such as `from`, `after` or `expect`, or the end of the line',
  graph: 'the end of the line (a title of several words goes in double quotes)',
};
const MISSPELT: Partial<Record<Place, readonly string[]>> = {
  edge: ['always', 'never', 'pattern', 'every', 'until', 'latency'],
  solve: [...lex.CLAUSE_KEYWORDS, ...lex.QUERY_KEYWORDS],
  task: ['always', 'pattern', 'every', 'until'],
  closed: ['always', 'pattern', 'every', 'until'],
  timeline: ['repeat'],
  line: ['colour', 'variant', 'stops', 'wait', 'boarding', 'alighting', 'every', 'until', 'back', 'then', 'after'],
  connected: ['temporally', 'always', 'interval'],
  class: ['recurrent', 'bounded', 'periodic', 'delta', 'period'],
};

export function spanOfToken(token: IToken): Span {
  return { start: token.startOffset, end: lex.endOfToken(token) };
}

function quote({ image }: IToken): string {
  if (/^[\p{C}\p{Z}]$/u.test(image))
    return `the character U+${image.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return `\`${image.length > 40 ? `${[...image.slice(0, 80)].slice(0, 40).join('')}…` : image}\``;
}

/** The error for a statement that the grammar refused at `at`, where it wanted `expected` (empty: nothing more). */
export function syntaxError(tokens: readonly IToken[], at: IToken, expected: string, place: Place): Finding {
  const pasted = tokens.find((token) => plainFormOf(token) !== null);
  if (pasted) return finding('syntax', spanOfToken(pasted), () => explainPasted(pasted, tokens));

  const [first, second] = tokens;
  const isUnknownStatement = at === first || (at === second && tokenMatcher(at, lex.AnyName)) || tokens.length === 1;
  const spaced = place === 'snapshot item' ? null : nameWithSpace(tokens, at);
  if (place === 'edge' && isUnknownStatement && first.tokenType !== lex.Stray) {
    if (spaced && !nearestKeyword(first, lex.STATEMENT_KEYWORDS)) return finding('syntax', spaced.span, () => spaced);
    const message = `Expected an edge such as \`a -- b\`, or a statement such as \`solve cover\`, but found ${quote(first)}.`;
    return finding('syntax', spanOfToken(first), () => withNearestKeyword(message, first, lex.STATEMENT_KEYWORDS));
  }
  const slip = misspeltTime(tokens, at) ?? (place === 'snapshot item' ? null : slipAt(tokens, at));
  if (slip) return finding('syntax', slip.span, () => slip);
  const wanted = expected || mayFollow(place, tokens.slice(0, tokens.indexOf(at)));
  if (at.tokenType === EOF) {
    const last = tokens[tokens.length - 1];
    const advice =
      /^colou?r$/.test(last.tokenType.name) && place === 'line' ? ' Outside quotes, `#` starts a comment.' : '';
    return finding('syntax', spanOfToken(last), `Expected ${wanted} after ${quote(last)}.${advice}`);
  }
  if (at.tokenType === lex.Stray && at.image.startsWith('"')) {
    return finding('syntax', spanOfToken(at), 'Expected a closing `"` before the end of the line.');
  }
  const before = tokens[tokens.indexOf(at) - 1] as IToken | undefined;
  const message = `Expected ${wanted}, but found ${quote(at)}.${adviceFor(at, before)}`;
  const keywords = MISSPELT[place] ?? [];
  return finding('syntax', spanOfToken(at), () =>
    spaced && !nearestKeyword(at, keywords)
      ? { fix: spaced.fix, message: `${spaced.message} Otherwise, expected ${wanted}.` }
      : withNearestKeyword(message, at, keywords),
  );
}

function mayFollow(place: Place, read: readonly IToken[]): string {
  const isHeading = place === 'line' && !read.slice(2).some((token) => token.tokenType === lex.KEYWORDS.stops);
  return isHeading ? '`colour`, or `stops` and the stops' : (MAY_FOLLOW[place] ?? 'the end of the line');
}

function adviceFor(at: IToken, before: IToken | undefined): string {
  if (at.image.startsWith('\0')) return ' The file may be in UTF-32, or in UTF-16 without a mark: save it as UTF-8.';
  const touchesName = before && lex.endOfToken(before) === at.startOffset && tokenMatcher(before, lex.AnyName);
  if (touchesName && before.tokenType === lex.Integer && /^-\d+$/.test(at.image)) {
    return ` A range is written ${before.image}..${at.image.slice(1)}.`;
  }
  if (before?.tokenType === lex.Time && at.image.startsWith('-'))
    return ' A range is written like 07:00..08:00, and a headway like 07:00 every 10min until 08:00.';
  if (at.tokenType === lex.Star) return ' Only a cover takes a `*`, after `from`, `to`, `visit`, `on` or `cross`.';
  if (at.tokenType === lex.Hyphen && !touchesName) return ' An edge is written with `--` or `->`.';
  const isPartOfName =
    at.tokenType === lex.Stray || (touchesName && (at.tokenType === lex.Hyphen || at.tokenType === lex.Decimal));
  return isPartOfName ? ' A name with anything but letters, digits and `_` goes in double quotes.' : '';
}

function nearestKeyword(token: IToken, keywords: readonly string[]): string | undefined {
  return token.tokenType === lex.Word && token.image.length > 3 ? nearestName(token.image, keywords) : undefined;
}

function withNearestKeyword(message: string, token: IToken, keywords: readonly string[]): Explanation {
  const nearest = nearestKeyword(token, keywords);
  if (!nearest) return { message };
  const fix = { title: `Change to ${nearest}`, edits: [{ span: spanOfToken(token), text: nearest }] };
  return { message: `${message} Did you mean \`${nearest}\`?`, fix };
}

/** What a word processor's dash, arrow or quotes stand for. */
function plainFormOf({ image, tokenType }: IToken): string | null {
  if (tokenType !== lex.Stray) return null;
  if (/^(?:[‐-―−]+>|[→⟶])$/.test(image)) return '->';
  if (/^[‐-―−]+$/.test(image)) return '--';
  if (image === '…') return '..';
  return /^[“”„«‘'].+$/.test(image) ? JSON.stringify(image.slice(1, -1)) : null;
}

function explainPasted(pasted: IToken, tokens: readonly IToken[]): Explanation {
  const edits = tokens.flatMap((token, index): TextEdit[] => {
    const text = plainFormOf(token);
    const next = tokens.at(index + 1);
    const isMinus =
      text === '--' && tokens.at(0)?.tokenType === lex.KEYWORDS.vertex && next && tokenMatcher(next, lex.AnyNumber);
    return text === null ? [] : [{ span: spanOfToken(token), text: isMinus ? '-' : text }];
  });
  const plain = edits[0].text;
  const what = plain.startsWith('"')
    ? `${quote(pasted)} is in ${pasted.image.startsWith("'") ? 'single' : 'curly'} quotes. A name goes in straight double quotes: ${plain}.`
    : `${quote(pasted)} is a typographic ${plain === '->' ? 'arrow' : plain === '..' ? 'ellipsis' : 'dash'}, as a word processor makes. Write \`${plain}\`.`;
  return { message: what, fix: { title: 'Use plain quotes and dashes', edits } };
}

export function badEscape(token: IToken): Finding {
  const message = 'This name has a backslash that starts no escape. Write \\\\ for a backslash and \\" for a quote.';
  return finding('syntax', spanOfToken(token), message);
}
