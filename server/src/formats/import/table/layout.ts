import { ImportCallError, ImportError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import { Lines, SPACES, type Place } from '../rows';
import { kindOfCell, profileOf } from './cells';
import { roleOfHeader } from './roles';
import { findSeparator, SEPARATORS, usualWidth } from './separator';

/** Where a table lies in its text, and how it is cut into cells. */
export interface Layout {
  readonly separator: string;
  readonly header: readonly string[] | null;
  readonly width: number;
  /** Where the rows begin. */
  readonly body: Place;
  /** The comment lines above the rows. */
  readonly comments: readonly string[];
  /** The numbers of the other lines above the table. */
  readonly titleLines: readonly number[];
  /** Trimmed rows from all over the table. */
  readonly sample: readonly (readonly string[])[];
}

interface Row {
  readonly cells: string[];
  readonly line: number;
  readonly before: Place;
  readonly after: Place;
  /** The number of comment lines above it. */
  readonly comments: number;
}

const HEAD_ROWS = 500;
const SPREAD_ROWS = 2000;
const MOST_TITLE_ROWS = 30;

export function findLayout(text: string, options: ImportOptions): Layout {
  const separator = options.separator ? separatorNamed(options.separator) : findSeparator(() => new Lines(text));
  const { rows, comments } = readHead(text, separator);
  if (rows.length === 0) throw new ImportError('The file has no rows.');
  const width = usualWidth(rows.map((row) => row.cells));
  checkLimit(width, IMPORT_LIMITS.columns, 'columns');
  const named =
    options.header === false ? -1 : rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => namesColumns(row, rows));
  const first =
    named >= 0 && rows.slice(0, named).filter((row) => isLikeData(row, rows, width)).length < 2
      ? named
      : firstOfTable(rows, width);
  const hasHeader = options.header ?? (first === named || isUnlikeRest(rows.slice(first)));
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
  const sample = [...head, ...spreadSample(text, rows[rows.length - 1].after.offset, separator, width)];
  return {
    separator,
    header: header && separator === SPACES ? widenAtDates(header, sample, width) : header,
    width: header && separator !== SPACES ? header.length : Math.max(width, header?.length ?? 0),
    body: hasHeader ? rows[first].after : rows[first].before,
    comments: above,
    titleLines: rows.slice(0, first).map((row) => row.line),
    sample,
  };
}

function separatorNamed(name: string): string {
  if (Object.hasOwn(SEPARATORS, name)) return SEPARATORS[name];
  if (name === '\\t') return '\t';
  if (name.length === 1 && name !== '"') return name;
  throw new ImportCallError(`--separator takes one character, or one of ${Object.keys(SEPARATORS).join(', ')}.`);
}

function readHead(text: string, separator: string): { rows: Row[]; comments: string[] } {
  const lines = new Lines(text);
  const rows: Row[] = [];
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
function spreadSample(text: string, from: number, separator: string, width: number): string[][] {
  const stride = Math.max(1, Math.floor((text.length - from) / SPREAD_ROWS));
  const rows: string[][] = [];
  for (let offset = from, size = 0; offset < text.length && size < 2e6; offset += stride) {
    const lines = new Lines(text, { offset, line: 1 });
    if (!lines.next() || !lines.next()) break;
    size += lines.text.length;
    offset = Math.max(offset, lines.place.offset - lines.text.length - stride);
    if (lines.isComment || lines.text.split('"').length % 2 === 0) continue;
    const cells = new Lines(lines.text);
    try {
      if (cells.next() && cells.cells(separator).length === width)
        rows.push(cells.cells(separator).map((cell) => cell.trim()));
    } catch {
      // The line lies inside a quoted cell.
    }
  }
  return rows;
}

function hasTime(cells: readonly string[]): boolean {
  return cells.some((cell) => kindOfCell(cell) !== 'text');
}

/** Whether the row names both ends, in words that are not themselves vertices below, as `u` and `v` may be. */
function namesColumns(row: Row, rows: readonly Row[]): boolean {
  const roles = row.cells.map(roleOfHeader);
  const ends = row.cells.filter((_, index) => roles[index] === 'source' || roles[index] === 'target');
  const recurs = (other: Row): boolean =>
    other.cells.join() !== row.cells.join() && other.cells.some((cell) => ends.includes(cell));
  if (!roles.includes('source') || !roles.includes('target') || hasTime(row.cells)) return false;
  // A sentence such as "Trips from A to B" is a title.
  if (
    row.cells.length > Math.max(...rows.filter((other) => other !== row).map(({ cells }) => cells.length)) + 1 &&
    rows.length > 1
  )
    return false;
  return roles.filter(Boolean).length > 2 || ends.some((name) => name.length > 2) || !rows.some(recurs);
}

/** As far as it goes, the row has times where a row from the middle has them. */
function isLikeData(row: Row, rows: readonly Row[], width: number): boolean {
  const cells = row.cells.slice(0, width);
  const usual = rows.slice(rows.length >> 1).find((other) => other.cells.length === width)?.cells ?? [];
  const isAlike = (cell: string, index: number): boolean =>
    !cell || !usual[index] || kindOfCell(cell) === kindOfCell(usual[index]);
  return cells.filter(Boolean).length > 1 && hasTime(cells) && cells.every(isAlike);
}

/** A title has another number of cells, or only one that is filled, or stands above a header. */
function firstOfTable(rows: readonly Row[], width: number): number {
  const fits = ({ cells }: Row): boolean => cells.length === width && cells.filter(Boolean).length > 1;
  const isHeaderOverDates = (row: Row, index: number): boolean =>
    !hasTime(row.cells) &&
    row.cells.some(roleOfHeader) &&
    row.cells.length > 1 &&
    rows[index + 1]?.cells.length === width &&
    hasTime(rows[index + 1].cells);
  const first = Math.max(
    0,
    rows.findIndex(
      (row, index) =>
        fits(row) || isLikeData(row, rows, width) || (row.cells.length === width - 1 && isHeaderOverDates(row, index)),
    ),
  );
  const isAboveHeader =
    rows.length > first + 2 &&
    !isLikeData(rows[first], rows, width) &&
    fits(rows[first + 1]) &&
    isUnlikeRest(rows.slice(first + 1));
  return isAboveHeader && rows[first + 1].cells.every(Boolean) ? first + 1 : first;
}

/** Words above times, or the `0,1,2` that pandas writes for columns without names. */
function isUnlikeRest([first, ...rest]: readonly Row[]): boolean {
  const cells = rest.map((row) => row.cells);
  const kinds = first.cells.slice(0, IMPORT_LIMITS.columns).map((_, index) => profileOf(cells, index).kind);
  const counts = first.cells.filter(Boolean).every((cell, index) => cell === `${index}`);
  if (counts && first.cells.length > 2) return kinds.filter((kind) => kind === 'text' || kind === 'date').length > 1;
  return (
    !hasTime(first.cells) &&
    kinds.some((kind, index) => first.cells[index] !== '' && kind !== 'text' && kind !== 'empty')
  );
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
