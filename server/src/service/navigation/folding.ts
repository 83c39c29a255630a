import { spanOf, type Span } from '../../language/ast';
import type { Model } from '../../language/model';
import { lineAt, linesOf } from '../../language/text';
import { sectionsOf, SURVEYED_LENGTH } from './sections';

/** From the line that stays in sight to the last line that is hidden. */
export interface Fold {
  readonly span: Span;
  readonly kind?: 'comment' | 'region';
}

/** As many as VS Code takes. */
const MOST_FOLDS = 5000;
const COMMENT = /^\s*(?:#|\/\/)\s*((?:end)?region\b)?/;

export function folds(model: Model): Fold[] {
  const { text } = model;
  const found = commentFolds(text);
  for (const section of sectionsOf(model)) {
    const [first] = section;
    if (section.length > 1) found.push({ span: spanOf(first, section.at(-1)) });
    // One line starts one fold, so the first statement of a group has none of its own.
    for (const statement of section.length > 1 ? section.slice(1) : section) {
      const close = statement.kind === 'snapshot' ? statement.close : null;
      const end = close === null ? statement.end : lineAt(text, Math.max(0, lineAt(text, close).start - 1)).end;
      if (close !== null && end > close) continue;
      found.push({ span: { start: statement.start, end } });
    }
  }
  return found
    .filter(({ span }) => /[\r\n]/.test(text.slice(span.start, span.end)))
    .sort((a, b) => a.span.start - b.span.start)
    .slice(0, MOST_FOLDS);
}

/** Runs of comment lines, and `# region` to `# endregion`. */
function commentFolds(text: string): Fold[] {
  const found: Fold[] = [];
  const regions: number[] = [];
  let isInRun = false;
  for (const line of linesOf(text, 0, SURVEYED_LENGTH)) {
    const comment = COMMENT.exec(text.slice(line.start, line.end));
    const marker = comment?.[1];
    const opened = marker === 'endregion' ? regions.pop() : undefined;
    if (marker === 'region') regions.push(line.start);
    if (opened !== undefined) found.push({ span: { start: opened, end: line.end }, kind: 'region' });
    if (comment && !marker) found.push({ span: spanOf((isInRun && found.pop()?.span) || line, line), kind: 'comment' });
    isInRun = comment !== null && !marker;
  }
  return found;
}
