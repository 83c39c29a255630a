import { ImportCallError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS, MOST_TITLE_ROWS } from '../limits';
import type { ImportOptions } from '../options';
import { namesBothEnds } from '../table/roles';
import { MOST_TABLE_COLUMNS, withoutCount } from './counted';

/** One square of numbers, or several with the same names. Infinity is an entry that is left empty. */
export interface Squares {
  readonly names: readonly string[];
  readonly hasNames: boolean;
  readonly squares: readonly Float64Array[];
  /** The name of a last row or column that is no vertex's, and is left out. */
  readonly margin?: string;
}

const NUMBER = /^[+-]?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

const MARGIN = /^(?:(?:grand |row |column )?totals?|sum|all|mean|average|avg|degree|remarks?|notes?|comments?)$/i;
const NO_ENTRY = /^(?:|-|\.|n\/?a|nan|null|none|\+?inf(?:inity)?|∞)$/i;

/** Stops at the first row that no matrix could have, so that a long table costs only its first rows. */
export function findSquares(rows: Iterable<readonly string[]>, options: ImportOptions): Squares | null {
  const squares: Float64Array[] = [];
  let header: string[] | undefined;
  let names: string[] | undefined;
  let size = 0;
  let filled: number[] = [];
  let mayBegin = true;
  let labelled = 0;
  const isSure = (): boolean =>
    labelled > 1 || (size > MOST_TABLE_COLUMNS && isBegun(squares[0], size, squares.length > 1 ? size : filled.length));
  let margin: string | undefined;
  const remaining = withoutCount(tidied(rows, (name) => (margin = name)));
  const giveUp = (cause: string = ''): null => {
    // The rows below a faulty one may still show that a matrix was meant.
    for (let count = 0; count < MOST_TITLE_ROWS && header?.[0] === '' && labelled < 2; count++) {
      const next = remaining.next();
      if (!next.done && names?.includes(next.value[0])) labelled++;
    }
    if (!isSure()) return null;
    throw new ImportCallError(
      `The table begins as an adjacency matrix of ${size} vertices, and breaks off or goes wrong after its row ${(squares.length - 1) * size + filled.length}${cause}. If it is no matrix, give --no-matrix.`,
    );
  };
  for (const cells of remaining) {
    const isFull = filled.length === size;
    if (!cells.some(Boolean)) {
      mayBegin ||= isFull;
      continue;
    }
    if (size === 0) {
      const hasHeader = options.header ?? (cells[0] === '' || cells.some((cell) => Number.isNaN(entryOf(cell))));
      size = -1;
      header = hasHeader ? cells : undefined;
      if (hasHeader) continue;
    }
    // The names may stand below a heading, and are known by their empty corner.
    if (size < 0 && header?.[0] && cells[0] === '' && cells.slice(1).every((cell) => Number.isNaN(entryOf(cell)))) {
      header = cells;
      continue;
    }
    if (size < 0) {
      names = header && namesOf(header, cells);
      size = names?.length ?? cells.length;
      if (size < 2 || size * size > IMPORT_LIMITS.cells || (header && !names)) return null;
    } else if (isFull && header?.join() === cells.join()) {
      mayBegin = true;
      continue;
    }
    if (isFull && names && MARGIN.test(cells[0]) && !names.includes(cells[0])) {
      margin = cells[0];
      continue;
    }
    if (squares.length === 0 || filled.length === size) {
      // Matrices may follow one another without an empty line, where they cannot be a table's rows.
      if (!mayBegin && !isSure()) return null;
      checkLimit((squares.length + 1) * size * size, IMPORT_LIMITS.cells, 'cells');
      if (squares.push(new Float64Array(size * size)) > IMPORT_LIMITS.zipEntries) return giveUp();
      filled = [];
      mayBegin = false;
    }
    const hasLabel = names !== undefined && cells.length === size + 1;
    const row = hasLabel ? placeAmong(names ?? [], cells[0]) : filled.length;
    if (row < 0) return giveUp(`: no column is named ${quoted(cells[0])}`);
    if (filled.includes(row) || cells.length !== size + Number(hasLabel)) return giveUp();
    const entries = cells.slice(Number(hasLabel)).map(entryOf);
    const faulty = entries.findIndex(Number.isNaN);
    if (faulty >= 0) return giveUp(`: ${quoted(cells[faulty + Number(hasLabel)])} is no number`);
    labelled += Number(hasLabel);
    squares[squares.length - 1].set(entries, row * size);
    filled.push(row);
  }
  if (size < 2) return null;
  if (filled.length < size) return giveUp();
  const isLabelled =
    names !== undefined && (header?.length !== size || squares.every((square) => hasEmptyDiagonal(square, size)));
  if (names && !isLabelled && !options.matrix && !squares.every(isBinary)) return null;
  return {
    names: names ?? Array.from({ length: size }, (_, vertex) => `${vertex}`),
    hasNames: names !== undefined,
    squares,
    margin,
  };
}

function placeAmong(names: readonly string[], label: string): number {
  const place = names.indexOf(label);
  return place >= 0 ? place : names.findIndex((name) => name.toLowerCase() === label.toLowerCase());
}

/** Trimmed, from the first row that is no title, and without a column of totals or the empty one that a last separator makes. */
function* tidied(rows: Iterable<readonly string[]>, onMargin: (name: string) => void): Generator<string[], void> {
  let spare: number | undefined;
  let titles = 0;
  let marginAt = Infinity;
  for (const written of rows) {
    let cells = written.map((cell) => cell.trim());
    if (spare === undefined) {
      const words = cells.filter((cell) => Number.isNaN(entryOf(cell)));
      if (words.length === cells.filter(Boolean).length && words.length < 2 && ++titles <= MOST_TITLE_ROWS) continue;
      spare = words.length > 0 ? cells.length - 1 - cells.findLastIndex(Boolean) : 0;
      const last = cells.length - 1 - spare;
      if (words.length > 2 && cells[0] === '' && MARGIN.test(cells[last])) onMargin(cells[(marginAt = last)]);
    }
    if (!cells.slice(cells.length - spare).some(Boolean)) cells = cells.slice(0, cells.length - spare);
    yield cells.length === marginAt + 1 ? cells.slice(0, -1) : cells;
  }
}

/** Whether the first rows are unlike any table's: their diagonal is empty, and they are symmetric or all 0 and 1. */
function isBegun(square: Float64Array, size: number, rows: number): boolean {
  for (let row = 0; row < rows; row++) if (isEdge(square[row * (size + 1)])) return false;
  const mirrors = (row: number, column: number): boolean => square[row * size + column] === square[column * size + row];
  return rows > 2 && (isBinary(square) || everyPair(rows, mirrors));
}

/** The columns' names. R leaves the corner out, and pandas may leave the rows' names out. */
function namesOf(header: string[], firstRow: string[]): string[] | undefined {
  const hasCorner =
    header.length === firstRow.length &&
    (placeAmong(header.slice(1), firstRow[0]) >= 0 || (header[0] === '' && Number.isNaN(entryOf(firstRow[0]))));
  const names = hasCorner ? header.slice(1) : header;
  const hasLabels = firstRow.length === names.length + 1;
  if (!hasLabels && namesBothEnds(names) && names.length <= MOST_TABLE_COLUMNS) return undefined;
  // A vertex may have lost its name, in its row as in its column.
  return (hasCorner || names.every(Boolean)) && new Set(names).size === names.length ? names : undefined;
}

/** Infinity for "no edge", which an empty cell means too. NaN if the cell is no entry. */
function entryOf(cell: string): number {
  if (cell.length > 40) return NaN;
  if (NUMBER.test(cell)) return Number(cell.replace(',', '.'));
  if (/^(?:true|false)$/i.test(cell)) return Number(/^t/i.test(cell));
  return NO_ENTRY.test(cell) ? Infinity : NaN;
}

export function isEdge(entry: number): boolean {
  return entry !== 0 && entry !== Infinity;
}

export function isBinary(square: Float64Array): boolean {
  return square.every((entry) => entry === 1 || !isEdge(entry));
}

export function everyPair(size: number, test: (row: number, column: number) => boolean): boolean {
  for (let row = 0; row < size; row++)
    for (let column = 0; column < row; column++) if (!test(row, column)) return false;
  return true;
}

export function isMirrored(square: Float64Array, size: number): boolean {
  return everyPair(size, (row, column) => square[row * size + column] === square[column * size + row]);
}

/** Empty, not zero: a triangle of zeros is a directed graph without cycles. */
export function hasEmptyTriangle(square: Float64Array, size: number): boolean {
  return (
    everyPair(size, (row, column) => square[row * size + column] === Infinity) ||
    everyPair(size, (row, column) => square[column * size + row] === Infinity)
  );
}

/** Matrices of distances fill it with a stand-in, such as -1 or 9999. */
export function hasConstantDiagonal(square: Float64Array, size: number): boolean {
  for (let vertex = 1; vertex < size; vertex++) if (square[vertex * (size + 1)] !== square[0]) return false;
  return true;
}

export function hasEmptyDiagonal(square: Float64Array, size: number): boolean {
  for (let vertex = 0; vertex < size; vertex++) if (isEdge(square[vertex * (size + 1)])) return false;
  return true;
}
