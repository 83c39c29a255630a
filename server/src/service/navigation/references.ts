import { spanOf, type Span } from '../../language/ast';
import type { Model } from '../../language/model';
import { definitionOf, mentionAt, mentionsOf } from './mentions';

export interface Occurrence {
  readonly span: Span;
  readonly isDefinition: boolean;
}

/** Highlights follow each move of the cursor, so they look only this many characters to each side. */
const HIGHLIGHT_REACH = 100_000;

export function definition(model: Model, offset: number): Span | null {
  const mention = mentionAt(model, offset);
  return mention && definitionOf(model, mention);
}

export function references(model: Model, offset: number, within?: Span): Occurrence[] {
  const mention = mentionAt(model, offset);
  if (!mention) return [];
  const defined = definitionOf(model, mention)?.start;
  return mentionsOf(model, mention, within).map((name) => ({
    span: spanOf(name),
    isDefinition: name.start === defined,
  }));
}

export function highlights(model: Model, offset: number): Occurrence[] {
  return references(model, offset, { start: offset - HIGHLIGHT_REACH, end: offset + HIGHLIGHT_REACH });
}
