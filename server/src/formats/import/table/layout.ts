import { ImportCallError, ImportError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import { isBareSet } from '../time-sets';
import { kindOfCell, profileOf } from './cells';
import { roleOfHeader } from './roles';
import { usualWidth } from './separator';
import { twinsAmong } from './sniff/words';

/** A table that has been found in its file: its header, a sample, and a way through its rows. */
export interface Layout {
  /** Null where the format has cells of its own. */
  readonly separator: string | null;
  readonly header: readonly string[] | null;
  readonly width: number;
  /** The comment lines above the rows. */
  readonly comments: readonly string[];
  /** The numbers of the other lines above the table. */
  readonly titleLines: readonly number[];
  /** The flags that find the same table again. */
  readonly found?: ImportOptions;
  /** Trimmed rows from all over the table. */
  readonly sample: readonly (readonly string[])[];
  /** Starts before the first row below the header. */
  readonly openRows: () => RowCursor;
}

export interface RowCursor {
  readonly line: number;
  /** The next row, untrimmed. Null for a comment, and undefined past the last. */
  next(): readonly string[] | null | undefined;
}

export function mapRows(rows: RowCursor, change: (cells: readonly string[]) => readonly string[]): RowCursor {
  return {
    get line(): number {
      return rows.line;
    },
    next() {
      const cells = rows.next();
      return cells && change(cells);
    },
  };
}

/** A first row that holds times, or the numbers of trains, is not taken for a header until the table's shape is known. */
export function withFirstRowAsHeader(layout: Layout): Layout & { readonly header: readonly string[] } {
  if (layout.header) return layout as Layout & { readonly header: readonly string[] };
  const openRows = (): RowCursor => {
    const rows = layout.openRows();
    rows.next();
    return rows;
  };
  return { ...layout, header: layout.sample.at(0) ?? [], sample: layout.sample.slice(1), openRows };
}

export function* everyRow(layout: Layout): Generator<readonly string[]> {
  const rows = layout.openRows();
  for (let cells = rows.next(); cells !== undefined; cells = rows.next()) if (cells) yield cells;
}

/** One of the first rows that are not empty, trimmed. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

export const HEAD_ROWS = 500;
export const SPREAD_ROWS = 2000;
const MOST_TITLE_ROWS = 30;

/** Which of the first rows begins the table, below any titles, and whether it is a header. */
export function findFirstRow(
  rows: readonly Row[],
  options: ImportOptions,
): { first: number; hasHeader: boolean; width: number } {
  if (rows.length === 0) throw new ImportError('The file has no rows.');
  const width = usualWidth(rows.map((row) => row.cells));
  checkLimit(width, IMPORT_LIMITS.columns, 'columns');
  const { firstLine, header } = options;
  const named = header === false ? -1 : rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => namesColumns(row, rows));
  const isNamed = named >= 0 && rows.slice(0, named).filter((row) => isLikeData(row, rows, width)).length < 2;
  const found = isNamed ? named : countsRest(rows) ? 1 : firstOfTable(rows, width);
  const first = firstLine === undefined ? found : rows.findIndex(({ line }) => line >= firstLine);
  if (first < 0)
    throw new ImportCallError(`--first-line: none of the first ${HEAD_ROWS} rows is on or below line ${firstLine}.`);
  return { first, hasHeader: header ?? (first === named || isHeader(rows.slice(first))), width };
}

/** Programs for contests and papers begin with the numbers of vertices and of edges. */
function countsRest([first, ...rest]: readonly Row[]): boolean {
  const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
  if (rest.length < 3 || first.cells.length > 3 || !first.cells.every(isWhole)) return false;
  const [vertices, edges] = first.cells.map(Number);
  const isVertex = (cell: string): boolean => isWhole(cell) && Number(cell) <= vertices;
  const isCount = rest.length + 1 < HEAD_ROWS ? edges === rest.length : edges >= rest.length && edges > 2 * vertices;
  return isCount && edges > vertices && rest.every(({ cells }) => cells.slice(0, 2).every(isVertex));
}

function hasTime(cells: readonly string[]): boolean {
  return cells.some((cell) => kindOfCell(cell) !== 'text' || (/[,;|]/.test(cell) && isBareSet(cell)));
}

/** Whether the row names both ends, in words that are not themselves vertices below, as `u` and `v` may be. */
function namesColumns(row: Row, rows: readonly Row[]): boolean {
  const roles = row.cells.map(roleOfHeader);
  const ends = row.cells.filter((_, index) => roles[index] === 'source' || roles[index] === 'target');
  const recurs = (other: Row): boolean =>
    other.cells.join() !== row.cells.join() && other.cells.some((cell) => ends.includes(cell));
  if (hasTime(row.cells)) return false;
  if (rows.length === 1 && row.cells.length > 2 && roles.filter(Boolean).length > 1) return true;
  if (!roles.includes('source') || !roles.includes('target')) return false;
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

/** Words above words are a header if they pair off as `name1` and `name2` do, and a row if they come again below. */
function isHeader(rows: readonly Row[]): boolean {
  const [{ cells: names }, ...rest] = rows;
  if (isUnlikeRest(rows)) return true;
  if (hasTime(names) || rest.some(({ cells }) => cells.some((cell) => cell && names.includes(cell)))) return false;
  const twins = twinsAmong(names.map((name, index) => profileOf([], index, name)));
  if (rest.length > 0 && twins.some(({ first }) => first.name.length > 3)) return true;
  if (rest.length < 2) return false;
  throw new ImportCallError('The first row may name the columns, or be an edge. Give --header or --no-header.', [
    { label: `${names.slice(0, 4).join(', ')} name the columns`, flags: ['--header'] },
    { label: 'They are a row like the others', flags: ['--no-header'] },
  ]);
}
