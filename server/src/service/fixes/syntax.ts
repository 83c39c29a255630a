/** Fixes for lines that cannot be read, or that mean nothing. */
import { ImportError } from '../../formats/import/errors';
import { convertJbotsim } from '../../formats/import/jbotsim';
import { printName } from '../../graph/wording';
import { clauseOf, indexAt, type Span } from '../../language/ast';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { lineAt, lineEndOf } from '../../language/text';
import {
  fix,
  guess,
  insert,
  insertAbove,
  insertBelow,
  removeNode,
  removePart,
  replace,
  textOf,
  type Candidate,
} from './edits';

const NAME_CHARACTER = /[^\s,{}()"#]/;

export function mendSyntax(model: Model, { span, fix: ready }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  const written = textOf(model, span);
  if (ready || !statement) return [];
  if (statement.kind === 'snapshot' && statement.close === null && written === '{') {
    const isOneLine = statement.end <= lineAt(model.text, span.start).end;
    return [fix('Close the snapshot', isOneLine ? insert(statement.end, ' }') : insertBelow(model, statement, ['}']))];
  }
  if (statement.kind === 'solve') {
    const clause = statement.clauses.find(({ start }) => start === span.start);
    if (!clause) return [];
    const keyword = { start: clause.start, end: clause.start + clause.kind.length };
    const canSwap = clause.kind === 'visit' && !clauseOf(statement, 'to');
    return [
      canSwap ? fix('Change to to', replace(keyword, 'to')) : fix('Remove this clause', removePart(model, clause)),
    ];
  }
  if (/^"[^"]*$/.test(written)) return [guess('Close the quotes', insert(span.start + written.trimEnd().length, '"'))];
  const colour = /^colou?r$/i.test(written) && /^\s+(#[\da-f]{3,6})\b/i.exec(model.text.slice(span.end, span.end + 40));
  if (colour) {
    const end = span.end + colour[0].length;
    return [fix('Put the colour in quotes', replace({ start: end - colour[1].length, end }, `"${colour[1]}"`))];
  }
  if (written === ',') return [guess('Remove the comma', removePart(model, span))];
  const word = wordAround(model.text, span);
  const whole = textOf(model, word);
  if (/^\d+-\d+$/.test(whole))
    return [fix(`Change to ${whole.replace('-', '..')}`, replace(word, whole.replace('-', '..')))];
  const link = /^(?:-|---|<->)$/.test(whole) ? '--' : /^(?:>|=>|-->)$/.test(whole) ? '->' : null;
  if (link) return [guess(`Change to ${link}`, replace(word, link))];
  const isName = whole !== printName(whole) && whole !== '' && !/--|->|"|^\*$|^\d+:\d\d-/.test(whole);
  return isName ? [guess(`Change to ${printName(whole)}`, replace(word, printName(whole)))] : [];
}

/** What the author took for one word. */
function wordAround(text: string, { start, end }: Span): Span {
  while (start > 0 && NAME_CHARACTER.test(text[start - 1])) start--;
  while (end < text.length && NAME_CHARACTER.test(text[end])) end++;
  return { start, end };
}

export function mendValue(model: Model, { span, message }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  const least = /must be a whole number, (\d) or more/.exec(message)?.[1];
  if (least !== undefined) {
    const value = Math.max(Number(least), Math.round(Number(textOf(model, span))));
    const text = Number.isNaN(value) ? model.notation.length(Number(least)) : `${value}`;
    return [fix(`Change to ${text}`, replace(span, text))];
  }
  if (statement?.kind === 'snapshot') {
    const item = statement.items[indexAt(statement.items, span.start)];
    return item.kind === 'include' ? [fix(`Do not include ${textOf(model, item)} here`, removeNode(model, item))] : [];
  }
  if (statement?.kind === 'walk' && statement.lines && !statement.directed[0]) {
    const [from, to] = statement.vertices;
    return [fix('Change to ->', replace({ start: from.end, end: to.start }, ' -> '))];
  }
  if (statement?.kind !== 'solve') return [];
  if (span.start === statement.query.start) {
    if (!message.includes('has no start')) return [];
    const line = model.graph.names.slice(0, 1).map((name) => `start ${printName(name)}`);
    return line.map((start) => fix(`Add ${start}`, insertAbove(model, statement, start)));
  }
  const clause = statement.clauses[indexAt(statement.clauses, span.start)];
  if (statement.query.name === 'cover' && ['to', 'return', 'once', 'on'].includes(clause.kind)) {
    const keyword = { start: clause.start, end: clause.start + clause.kind.length };
    const canVisit = clause.kind === 'to' && clause.anywhere.length === 0 && !clauseOf(statement, 'visit');
    return [
      ...(canVisit ? [fix('Change to visit', replace(keyword, 'visit'))] : []),
      fix('Remove this clause', removePart(model, clause)),
    ];
  }
  if (!('vertices' in clause)) return [];
  const [first, ...others] = [...clause.vertices, ...clause.anywhere].sort((a, b) => a.start - b.start);
  if (others.length === 0) return [];
  return [fix(`Keep only ${textOf(model, first)}`, replace({ start: first.end, end: clause.end }, ''))];
}

export function convertForeign({ text }: Model): Candidate[] {
  try {
    const converted = convertJbotsim(text).text.replaceAll('\n', lineEndOf(text));
    return [fix("Convert from JBotSim's format", replace({ start: 0, end: text.length }, converted))];
  } catch (error) {
    if (error instanceof ImportError) return [];
    throw error;
  }
}
