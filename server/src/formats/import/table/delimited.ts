import { ImportCallError } from '../errors';
import type { ImportOptions } from '../options';
import { Lines, SPACES } from '../rows';
import { profileOf } from './cells';
import { layoutOf, type Layout } from './layout';
import { namesBothEnds } from './roles';
import type { Row, RowFilter } from './sample';
import { closeUpLists, findSeparator, SEPARATORS } from './separator';

const MARKDOWN_RULE = /^\|? ?:?--+:? ?\|[ :|-]{3,}$/m;

/** Finds where a table lies in its text, and how it is cut into cells. */
export function layoutOfText(written: string, options: ImportOptions): Layout {
  const separator = separatorOf(written, options);
  const { hashNames } = options;
  const plain = separator === '|' ? written.replace(MARKDOWN_RULE, '') : written;
  const text = separator === SPACES ? closeUpLists(plain, hashNames) : plain;
  function* rowsFrom(first: number, isWanted?: RowFilter): Generator<Row> {
    for (let lines = new Lines(text, hashNames), index = 0; lines.next(); index++) {
      const { line, isComment } = lines;
      // A quoted cell may take further lines, so its row is cut even if it is not wanted.
      const quoted = !isComment && lines.text.includes('"') ? lines.cells(separator) : undefined;
      if (index < first || (isWanted && !isWanted(lines.text))) continue;
      yield isComment ? { cells: [], line, comment: lines.text } : { cells: quoted ?? lines.cells(separator), line };
    }
  }
  const layout = layoutOf(rowsFrom, separator, options);
  const { width, head, sample } = layout;
  let header = layout.header ?? (options.header === false ? null : headerInComments(layout.comments, separator, width));
  // R numbers its rows in a column that the header leaves out.
  if (header?.length === width - 1 && head.every((row, index) => row[0] === `${index + 1}`)) header = ['', ...header];
  const name = Object.keys(SEPARATORS).find((each) => SEPARATORS[each] === separator) ?? separator;
  return {
    ...layout,
    header: header && separator === SPACES ? widenAtDates(header, sample, width) : header,
    width: header && separator !== SPACES ? header.length : width,
    found: { ...layout.found, separator: name, header: layout.header ? true : header ? undefined : false },
  };
}

export function separatorOf(text: string, { separator: name, hashNames }: ImportOptions): string {
  if (!name) return findSeparator(() => new Lines(text, hashNames));
  if (Object.hasOwn(SEPARATORS, name)) return SEPARATORS[name];
  if (name === '\\t') return '\t';
  if (name.length === 1 && name !== '"') return name;
  throw new ImportCallError(`--separator takes one character, or one of ${Object.keys(SEPARATORS).join(', ')}.`);
}

function headerInComments(comments: readonly string[], separator: string, width: number): string[] | null {
  for (const comment of comments.toReversed()) {
    const names = comment.replace(/^\s*[#%/]+\s*(?:(?:columns|format|fields)\s*:)?/i, '');
    for (const cells of [names.split(separator), names.split(','), names.trim().split(/\s+/)]) {
      if (cells.length === width && namesBothEnds(cells)) return cells.map((cell) => cell.trim());
    }
  }
  return null;
}

/** Between spaces, `2019-06-13 09:35` is two cells under one name. */
function widenAtDates(header: readonly string[], sample: Layout['sample'], width: number): string[] {
  const names = [...header];
  for (let index = 1; index < width && names.length < width; index++) {
    if (profileOf(sample, index - 1).kind === 'date' && profileOf(sample, index).kind === 'time of day') {
      names.splice(index, 0, names[index - 1]);
    }
  }
  return names;
}
