import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { TOPOLOGIES } from '../graph/topology';
import { BARE_NAME_CHARACTERS, NO_BREAK_SPACES } from '../graph/wording';
import { DURATION } from './times';

export const STATEMENT_KEYWORDS = [
  'graph',
  'lifetime',
  'vertex',
  'snapshot',
  'timeline',
  'start',
  'class',
  'topology',
  'journey',
  'clock',
  'solve',
  'line',
  'change',
  'connected',
  'walk',
  'task',
  'closed',
] as const;
export const CLAUSE_KEYWORDS = [
  'from',
  'to',
  'visit',
  'except',
  'on',
  'cross',
  'once',
  'return',
  'after',
  'by',
  'using',
  'expect',
] as const;
export const QUERY_KEYWORDS = ['cover', 'foremost', 'shortest', 'fastest', 'latest'] as const;
const OTHER_KEYWORDS = [
  'always',
  'never',
  'pattern',
  'at',
  'every',
  'until',
  'latency',
  'for',
  'repeat',
  'step',
  'none',
  'r',
  'b',
  'p',
  'recurrent',
  'bounded',
  'periodic',
  'delta',
  'period',
  'zone',
  'colour',
  'color',
  'variant',
  'stops',
  'in',
  'wait',
  'no',
  'boarding',
  'alighting',
  'back',
  'then',
  'temporally',
  'interval',
] as const;
const KEYWORD_GROUPS = [STATEMENT_KEYWORDS, CLAUSE_KEYWORDS, QUERY_KEYWORDS, TOPOLOGIES, OTHER_KEYWORDS] as const;
export type Keyword = (typeof KEYWORD_GROUPS)[number][number];

const category = (name: string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern: Lexer.NA, categories });
const token = (name: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern, categories, line_breaks: false });

/** No keyword is reserved: keywords, integers and durations are names too. */
export const AnyName = category('AnyName');
export const AnyNumber = category('AnyNumber');
export const Link = category('Link');
export const QueryWord = category('QueryWord');
export const TopologyWord = category('TopologyWord');

export const Integer = category('Integer', AnyName, AnyNumber);
export const Duration = category('Duration', AnyName, AnyNumber);
export const Time = token('Time', /\d+:\d+(?::\d+)?/, AnyNumber);
export const Decimal = token('Decimal', /-?\d*\.\d+(?:[eE][+-]?\d+)?|-?\d+[eE][+-]\d+|-\d+/, AnyNumber);
export const Quoted = token('Quoted', /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/, AnyName);
export const Dashes = token('Dashes', '--', Link);
export const Arrow = token('Arrow', '->', Link);
export const Hyphen = token('Hyphen', '-');
export const Dots = token('Dots', '..');
export const Comma = token('Comma', ',');
export const Star = token('Star', '*');
export const OpenParen = token('OpenParen', '(');
export const CloseParen = token('CloseParen', ')');
export const OpenBrace = token('OpenBrace', '{');
export const CloseBrace = token('CloseBrace', '}');
export const Newline = token('Newline', /\r\n?|\n/);
export const Comment = token('Comment', /(?:#|\/\/)[^\r\n]*/);
const Space = createToken({
  name: 'Space',
  pattern: /[ \t\f\v\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]+/,
  group: Lexer.SKIPPED,
  line_breaks: false,
});

/** chevrotain looks token types up by first character, and past 255 only by bands of 255 characters. */
const ANY_START = [
  ...Array(256).keys(),
  ...Array.from({ length: 257 }, (_, band) => Math.min(255 * band + 256, 0xffff)),
];

/** chevrotain cannot read the `u` flag, so patterns that need it are matched here. */
function unicodeToken(name: string, source: string, ...categories: TokenType[]): TokenType {
  const sticky = new RegExp(source, 'uy');
  const pattern = (text: string, offset: number): [string] | null => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? [text.slice(offset, sticky.lastIndex)] : null;
  };
  return createToken({ name, pattern, categories, line_breaks: false, start_chars_hint: ANY_START });
}

export const Word = unicodeToken('Word', BARE_NAME_CHARACTERS, AnyName);
/** Whatever else a file holds, so that lexing never fails: text in the wrong quotes, an open quote, or one symbol. */
export const Stray = unicodeToken(
  'Stray',
  `[“”„«][^“”»"\\r\\n]{0,200}[“”»"]|[‘'][^’'\\r\\n]{0,200}[’']|"[^\\r\\n]*|[‐-―−]+>?|[^]`,
);

export const KEYWORDS = Object.fromEntries(
  KEYWORD_GROUPS.flatMap((group) => {
    const kinds = group === QUERY_KEYWORDS ? [QueryWord] : group === TOPOLOGIES ? [TopologyWord] : [];
    return group.map((word) => [word, category(word, AnyName, ...kinds)]);
  }),
) as Record<Keyword, TokenType>;
const keywordTypes = new Map<string, TokenType>(Object.entries(KEYWORDS));

export const TOKEN_TYPES: TokenType[] = [
  Space,
  Newline,
  Comment,
  Comma,
  Dashes,
  Arrow,
  Dots,
  Decimal,
  Time,
  Star,
  Hyphen,
  Quoted,
  OpenParen,
  CloseParen,
  OpenBrace,
  CloseBrace,
  Word,
  Stray,
  AnyName,
  AnyNumber,
  Link,
  QueryWord,
  TopologyWord,
  Integer,
  Duration,
  ...keywordTypes.values(),
];

// Validating the token types would slow every start, so a test does it.
const lexer = new Lexer(TOKEN_TYPES, {
  positionTracking: 'onlyOffset',
  ensureOptimizations: true,
  skipValidations: true,
});
const DIGITS = /^\d+$/;

/** The tokens of `text` from `start` to `end`, comments and line ends among them. No token spans two lines. */
export function tokenize(text: string, start: number = 0, end: number = text.length): IToken[] {
  const { tokens } = lexer.tokenize(text.slice(start, end));
  for (const found of tokens) {
    found.startOffset += start;
    if (found.tokenType !== Word) continue;
    const type = typeOfWord(found.image);
    if (type) [found.tokenType, found.tokenTypeIdx] = [type, type.tokenTypeIdx ?? 0];
  }
  return tokens;
}

function typeOfWord(image: string): TokenType | undefined {
  if (DIGITS.test(image)) return Integer;
  return DURATION.test(image) ? Duration : keywordTypes.get(image.toLowerCase());
}

export function endOfToken(found: IToken): number {
  return found.startOffset + found.image.length;
}

/** The keyword that a token spells, whatever its role in the line. */
export function keywordOf(found: IToken | undefined): Keyword | undefined {
  return found && keywordTypes.has(found.tokenType.name) ? (found.tokenType.name as Keyword) : undefined;
}

const NOT_ASCII = /[^ -~]/;

/** The name that a token spells; null if it is quoted with an escape that JSON does not have. */
export function nameText({ image, tokenType }: IToken): string | null {
  let text = image;
  if (tokenType === Quoted) {
    text = image.replace(NO_BREAK_SPACES, ' ');
    try {
      text = text.includes('\\') ? (JSON.parse(text.replaceAll('\t', '\\t')) as string) : text.slice(1, -1);
    } catch {
      return null;
    }
  }
  return NOT_ASCII.test(text) ? text.normalize('NFC') : text;
}
