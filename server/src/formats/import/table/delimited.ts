import { ImportCallError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import { cellsOfLine, Lines, SPACES, type Place } from '../rows';
import { profileOf } from './cells';
import { findFirstRow, HEAD_ROWS, SPREAD_ROWS, type Layout, type Row, type RowCursor } from './layout';
import { roleOfHeader } from './roles';
import { closeUpLists, findSeparator, SEPARATORS } from './separator';

const MARKDOWN_RULE = /^\|? ?:?--+:? ?\|[ :|-]{3,}$/m;

interface PlacedRow extends Row {
  readonly before: Place;
  readonly after: Place;
  /** The number of comment lines above it. */
  readonly comments: number;
}

/** Finds where a table lies in its text, and how it is cut into cells. */
export function layoutOfText(written: string, options: ImportOptions): Layout {
  const separator = separatorOf(written, options);
  const { hashNames } = options;
  const text =
    separator === SPACES
      ? closeUpLists(written, hashNames)
      : separator === '|'
        ? written.replace(MARKDOWN_RULE, '')
        : written;
  const { rows, comments } = readHead(new Lines(text, undefined, hashNames), separator);
  if (!options.columns && rows.length > 3 && rows.filter(({ cells }) => cells.length > 1).length <= rows.length / 2)
    throw new ImportCallError(
      'The file is no table: most of its lines have only one cell. If it is one, give --separator or --columns.',
    );
  const { first, hasHeader, width } = findFirstRow(rows, options);
  const head = rows.slice(first + Number(hasHeader)).map((row) => row.cells);
  const above = comments.slice(0, rows[first].comments);
  let header = hasHeader
    ? rows[first].cells
    : options.header === false
      ? null
      : headerInComments(above, separator, width);
  // R numbers its rows in a column that the header leaves out.
  if (header?.length === width - 1 && head.every((row, index) => row[0] === `${index + 1}`)) header = ['', ...header];
  checkLimit(header?.length ?? 0, IMPORT_LIMITS.columns, 'columns');
  const sample = [...head, ...spreadSample(text, rows[rows.length - 1].after.offset, separator, width, hashNames)];
  const body = hasHeader ? rows[first].after : rows[first].before;
  return {
    separator,
    header: header && separator === SPACES ? widenAtDates(header, sample, width) : header,
    width: header && separator !== SPACES ? header.length : Math.max(width, header?.length ?? 0),
    comments: above,
    titleLines: rows.slice(0, first).map((row) => row.line),
    found: {
      separator: Object.keys(SEPARATORS).find((name) => SEPARATORS[name] === separator) ?? separator,
      header: hasHeader || (header ? undefined : false),
      firstLine: first > 0 ? rows[first].line : undefined,
    },
    sample,
    openRows: () => new LineCursor(new Lines(text, body, hashNames), separator),
  };
}

class LineCursor implements RowCursor {
  line = 0;

  constructor(
    private readonly lines: Lines,
    private readonly separator: string,
  ) {}

  next(): string[] | null | undefined {
    const { lines } = this;
    if (!lines.next()) return undefined;
    this.line = lines.line;
    return lines.isComment ? null : lines.cells(this.separator);
  }
}

export function separatorOf(text: string, { separator: name, hashNames }: ImportOptions): string {
  if (!name) return findSeparator(() => new Lines(text, undefined, hashNames));
  if (Object.hasOwn(SEPARATORS, name)) return SEPARATORS[name];
  if (name === '\\t') return '\t';
  if (name.length === 1 && name !== '"') return name;
  throw new ImportCallError(`--separator takes one character, or one of ${Object.keys(SEPARATORS).join(', ')}.`);
}

function readHead(lines: Lines, separator: string): { rows: PlacedRow[]; comments: string[] } {
  const rows: PlacedRow[] = [];
  const comments: string[] = [];
  const isEnough = (): boolean =>
    rows.length >= HEAD_ROWS || (rows.length > 1 && lines.place.offset > rows[0].before.offset + 2e6);
  for (let before = lines.place; !isEnough() && lines.next(); before = lines.place) {
    if (lines.isComment) {
      if (comments.length < HEAD_ROWS) comments.push(lines.text);
      continue;
    }
    const cells = lines.cells(separator).map((cell) => cell.trim());
    if (cells.some(Boolean))
      rows.push({ cells, line: lines.line, before, after: lines.place, comments: comments.length });
  }
  return { rows, comments };
}

/** The first rows of a table sorted by time or by source say little about its columns. */
function spreadSample(text: string, from: number, separator: string, width: number, hashNames?: boolean): string[][] {
  const stride = Math.max(1, Math.floor((text.length - from) / SPREAD_ROWS));
  const rows: string[][] = [];
  for (let offset = from, size = 0; offset < text.length && size < 2e6; offset += stride) {
    const lines = new Lines(text, { offset, line: 1 }, hashNames);
    if (!lines.next() || !lines.next()) break;
    size += lines.text.length;
    offset = Math.max(offset, lines.place.offset - lines.text.length - stride);
    if (lines.isComment || lines.text.split('"').length % 2 === 0) continue;
    const cells = cellsOfLine(lines.text, separator);
    if (cells.length === width) rows.push(cells.map((cell) => cell.trim()));
  }
  return rows;
}

function headerInComments(comments: readonly string[], separator: string, width: number): string[] | null {
  for (const comment of comments.toReversed()) {
    const names = comment.replace(/^\s*[#%/]+\s*(?:(?:columns|format|fields)\s*:)?/i, '');
    for (const cells of [names.split(separator), names.split(','), names.trim().split(/\s+/)]) {
      const roles = cells.map(roleOfHeader);
      if (cells.length === width && roles.includes('source') && roles.includes('target'))
        return cells.map((cell) => cell.trim());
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
