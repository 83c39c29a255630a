/** Edits that keep a file tidy: they use its line ends, and leave no empty line or stray comma behind. */
import type { SnapshotItem, Span, Statement } from '../../language/ast';
import type { Fix, TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { lineAt, lineEndOf, tokensOf } from '../../language/text';

/** A fix that is offered only if a trial bears it out has `isGuess`. */
export interface Candidate extends Fix {
  readonly isGuess?: boolean;
  /** It needs no trial: it helps even where the diagnostic stays. */
  readonly isSure?: boolean;
}

export function fix(title: string, ...edits: TextEdit[]): Candidate {
  return { title, edits };
}

export function guess(title: string, ...edits: TextEdit[]): Candidate {
  return { title, edits, isGuess: true };
}

export function replace({ start, end }: Span, text: string): TextEdit {
  return { span: { start, end }, text };
}

export function insert(offset: number, text: string): TextEdit {
  return { span: { start: offset, end: offset }, text };
}

export function textOf({ text }: Model, { start, end }: Span): string {
  return text.slice(start, end);
}

/** New lines under the one on which the span ends. */
export function insertBelow({ text }: Model, { end }: Span, lines: readonly string[]): TextEdit {
  const lineEnd = lineEndOf(text);
  return insert(lineAt(text, end).end, lines.map((line) => lineEnd + line).join(''));
}

export function insertAbove({ text }: Model, { start }: Span, line: string): TextEdit {
  return insert(lineAt(text, start).start, line + lineEndOf(text));
}

export function appendLines(model: Model, lines: readonly string[]): TextEdit {
  const end = model.text.trimEnd().length;
  return insertBelow(model, { start: end, end }, lines);
}

/** With its lines, and so with a comment at their end. */
export function removeStatement({ text }: Model, { start, end }: Span): TextEdit {
  return replace({ start: lineAt(text, start).start, end: lineAt(text, end).next }, '');
}

/** A part of a line, with the space before it. */
export function removePart({ text }: Model, { start, end }: Span): TextEdit {
  let from = start;
  while (text[from - 1] === ' ' || text[from - 1] === '\t') from--;
  return replace({ start: from, end }, '');
}

/** One of two or more items with commas between them. */
export function removeListed(items: readonly Span[], index: number): TextEdit {
  const { start, end } = items[index];
  return replace(index > 0 ? { start: items[index - 1].end, end } : { start, end: items[1].start }, '');
}

/** A statement, or an item of a snapshot. */
export function removeNode(model: Model, node: Statement | SnapshotItem): TextEdit {
  const { text } = model;
  const before = tokensOf(text, { start: lineAt(text, node.start).start, end: node.start }).code;
  const after = tokensOf(text, { start: node.end, end: lineAt(text, node.end).end }).code;
  const [previous, next] = [before.at(-1), after.at(0)];
  if (!previous && after.every(({ image }) => image === ',')) return removeStatement(model, node);
  if (next?.image === ',')
    return replace({ start: node.start, end: after.at(1)?.startOffset ?? next.startOffset + 1 }, '');
  return removePart(model, { start: previous?.image === ',' ? previous.startOffset : node.start, end: node.end });
}
