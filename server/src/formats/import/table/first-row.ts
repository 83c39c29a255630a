/** Where a table begins among the first rows of its file, and whether with a header. */
import { ImportCallError, ImportError } from '../errors';
import { checkLimit, HEAD_ROWS, IMPORT_LIMITS, MOST_TITLE_ROWS } from '../limits';
import type { ImportOptions } from '../options';
import { isBareSet } from '../time-sets';
import { kindOfCell, profileOf } from './cells';
import { roleOfHeader } from './roles';
import type { Row } from './sample';
import { usualWidth } from './separator';
import { twinsAmong } from './sniff/words';

/** The rows are trimmed, and none is empty. */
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
  const isCounted = !isNamed && firstLine === undefined && countsRest(rows);
  if (isCounted && rows[0].cells.length === width)
    throw new ImportCallError('The first row may count the vertices and the edges, or be an edge. Give --first-line.', [
      { label: `${rows[0].cells.join(', ')} are counts`, flags: ['--first-line', `${rows[1].line}`] },
      { label: 'They are a row like the others', flags: ['--first-line', `${rows[0].line}`] },
    ]);
  const found = isNamed ? named : isCounted ? 1 : firstOfTable(rows, width);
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
