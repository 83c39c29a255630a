import { clauseOf, spanOf, type Span } from '../language/ast';
import { endOfToken, keywordOf } from '../language/lexer';
import type { Model } from '../language/model';
import { isKeywordRole } from '../language/roles';
import { spanOfToken } from '../language/syntax-errors';
import { lineAt, tokensOf } from '../language/text';
import { algorithmNamed } from '../solvers/registry';
import { readUpTo } from './cursor';
import { prose } from './hover/markdown';
import { helpMarkdown, keywordHelp, spellKeyword } from './keywords';
import { isRepeatKeyword } from './navigation/mentions';

/** Explains the word at the offset if it acts as a keyword there, or names an algorithm. */
export function keywordHover(model: Model, offset: number): { span: Span; markdown: string } | null {
  const { text } = model;
  const statement = model.syntax.at(offset);
  const using = statement?.kind === 'solve' ? clauseOf(statement, 'using')?.algorithm : undefined;
  const algorithm = using && using.start <= offset && offset <= using.end ? algorithmNamed(using.text) : undefined;
  if (using && algorithm)
    return { span: spanOf(using), markdown: `**${algorithm.name}**: ${prose(algorithm.summary)}` };

  const line = lineAt(text, offset);
  const { code } = tokensOf(text, line);
  const token = code.find((found) => keywordOf(found) && found.startOffset <= offset && offset <= endOfToken(found));
  const keyword = keywordOf(token);
  const word = token && readUpTo(text, line, code).words.findLast((found) => found.token === token);
  if (!keyword || !word || !(isKeywordRole(word) || isRepeatKeyword(model, token.startOffset))) return null;
  const help = helpMarkdown(keywordHelp(keyword, word.place));
  return { span: spanOfToken(token), markdown: `**${spellKeyword(keyword)}**: ${help}` };
}
