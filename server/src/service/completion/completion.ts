import { tokenMatcher, type IToken } from 'chevrotain';
import type { Span } from '../../language/ast';
import * as lex from '../../language/lexer';
import type { Model } from '../../language/model';
import { MOVES } from '../../language/roles';
import { lineAt, tokensOf } from '../../language/text';
import { readUpTo } from '../cursor';
import { algorithmSuggestions } from './algorithms';
import type { Site, Suggestion } from './item';
import { keywordSuggestions } from './keywords';
import { nameSuggestions } from './names';
import { snippetSuggestions } from './snippets';

export interface Completion {
  /** What a suggestion replaces. */
  readonly span: Span;
  /** The likeliest first. */
  readonly items: readonly Suggestion[];
  /** The list depends on what is typed, so it must be asked for again after each key. */
  readonly isIncomplete: boolean;
  /** The line cannot end here. */
  readonly isNeeded: boolean;
}

/** The context comes from `text` and the names from `model`, which may lag a few keys behind it. */
export function complete(model: Model, offset: number, text: string = model.text): Completion {
  const site = siteAt(model, text, offset);
  if (!site) return { span: { start: offset, end: offset }, items: [], isIncomplete: false, isNeeded: false };
  const names = nameSuggestions(site);
  const words = site.typed.startsWith('"') ? [] : [...keywordSuggestions(site), ...algorithmSuggestions(site)];
  const snippets = snippetSuggestions(site);
  const order = model.graph.names.length === 0 ? [snippets, words, names.items] : [words, names.items, snippets];
  return {
    span: site.span,
    items: (site.place === 'entry' ? [names.items, words] : order).flat(),
    isIncomplete: names.isIncomplete,
    isNeeded: !MOVES[site.place]['<end>'],
  };
}

/** Null in a comment. */
function siteAt(model: Model, text: string, offset: number): Site | null {
  const line = lineAt(text, offset);
  const { code, comment } = tokensOf(text, line);
  if (comment && comment.startOffset < offset) return null;
  const { first, end } = wordAt(code, offset);
  const isOpenQuote = end > first && code[first].tokenType === lex.Stray;
  const span =
    end > first
      ? { start: code[first].startOffset, end: isOpenQuote ? offset : lex.endOfToken(code[end - 1]) }
      : { start: offset, end: offset };
  const whole = readUpTo(text, line, code).words;
  const following = whole.slice(whole.length - (code.length - end));
  // A line that has its link already is an edge, even under a trailing comma or with a keyword for a name.
  const startsEdge = first === 0 && end < code.length && tokenMatcher(code[end], lex.Link);
  const reading = readUpTo(text, line, code.slice(0, first));
  const place = startsEdge ? (reading.place === 'item' ? 'itemFarEnd' : 'farEnd') : reading.place;
  const words = startsEdge ? [] : reading.words;
  return { words, place, model, text, span, typed: text.slice(span.start, offset), following };
}

/** The tokens, from `first` up to `end`, of the word that the cursor is in or just after. `held-karp` is one word. */
function wordAt(code: readonly IToken[], offset: number): { first: number; end: number } {
  const at = code.findLastIndex(({ startOffset }) => startOffset < offset);
  const isPart = (token: IToken): boolean =>
    tokenMatcher(token, lex.AnyName) || token.tokenType === lex.Hyphen || token.image.startsWith('"');
  if (at < 0 || lex.endOfToken(code[at]) < offset || !isPart(code[at])) return { first: at + 1, end: at + 1 };
  const joinsNext = (index: number): boolean => {
    const pair = index < 0 ? [] : code.slice(index, index + 2);
    const touch = pair.length === 2 && lex.endOfToken(pair[0]) === pair[1].startOffset;
    return touch && pair.every(isPart) && pair.some(({ tokenType }) => tokenType === lex.Hyphen);
  };
  let [first, last] = [at, at];
  while (joinsNext(first - 1)) first--;
  while (joinsNext(last)) last++;
  return { first, end: last + 1 };
}
