import { Contacts, DIRECTED } from '../contacts';
import type { Draft } from '../draft';
import { ImportCallError, ImportError, quoted, refuseLatency } from '../errors';
import type { Parsed } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions, MatrixKind } from '../options';
import { tableOfGrid } from '../parsed-table';
import type { Reporter } from '../report';
import { Lines, OpenQuoteError } from '../rows';
import { separatorOf } from '../table/delimited';
import type { Grid } from '../table/grid';
import { PLAIN_NUMBERS, TimeRange, TimeScale } from '../time-scale';
import { Vertices } from '../vertices';
import { MOST_TABLE_COLUMNS } from './counted';
import {
  everyPair,
  findSquares,
  hasConstantDiagonal,
  hasEmptyDiagonal,
  hasEmptyTriangle,
  isBinary,
  isEdge,
  isMirrored,
  type Squares,
} from './squares';

/** An adjacency matrix, or else a table. */
export function parseGrid(grid: Grid, options: ImportOptions, reporter: Reporter): Parsed {
  function* rows(): Generator<readonly string[]> {
    if (grid.header) yield grid.header;
    for (let row = 0; row < grid.rowCount; row++) yield grid.cellsAt(row);
  }
  return readMatrix(rows(), options, reporter) ?? tableOfGrid(grid, options);
}

/** Null if the text is no adjacency matrix. */
export function readMatrixText(text: string, options: ImportOptions, reporter: Reporter): Parsed | null {
  function* rows(): Generator<readonly string[]> {
    const separator = separatorOf(text, options);
    let next = 1;
    for (const lines = new Lines(text, options.hashNames); lines.next(); next = lines.nextLine) {
      if (lines.line > next || lines.isComment) yield [];
      if (!lines.isComment) yield lines.cells(separator);
    }
  }
  try {
    return readMatrix(rows(), options, reporter);
  } catch (error) {
    if (error instanceof OpenQuoteError) return null;
    throw error;
  }
}

function readMatrix(rows: Iterable<readonly string[]>, options: ImportOptions, reporter: Reporter): Parsed | null {
  if (options.matrix === false || (options.columns && !options.matrix)) return null;
  const found = findSquares(rows, options);
  if (!found && options.matrix) throw new ImportCallError('--matrix: the table is not a square of numbers.');
  if (!found || !(found.hasNames || options.matrix || looksLikeMatrix(found))) return null;
  const kind = options.matrix ?? kindOf(found);
  const { names, squares } = found;
  const isSymmetric = squares.every((square) => isMirrored(square, names.length));
  const isTriangle = !isSymmetric && squares.every((square) => hasEmptyTriangle(square, names.length));
  const isDirected = options.directed ?? !(isSymmetric || isTriangle);
  reporter.begin({ id: 'matrix', title: 'an adjacency matrix', row: 'filled cell', place: 'row' });
  if (found.margin) reporter.warn(`${quoted(found.margin)} is taken for totals or remarks, and is no vertex.`);
  if (!found.hasNames) reporter.warn('The matrix has no names: vertices are numbered from 0.');
  reporter.settle({ matrix: kind, directed: isDirected });
  if (options.directed !== undefined) reporter.directedBy = undefined;
  else if (isSymmetric) reporter.note('The matrix is symmetric, so edges are undirected.');
  else if (isTriangle) reporter.warn('Only one triangle is filled, so edges are undirected (--directed).');
  else reporter.warn('The matrix is not symmetric, so edges go from the row to the column (--undirected).');
  const parts = squares.map((square, index) => ({
    name: `matrix ${index}`,
    content: draftOfSquare(square, names, kind, isDirected, options, reporter),
    isWhole: true,
  }));
  return { parts };
}

/** For numbers without names, of which a table may by chance have as many rows as columns. */
function looksLikeMatrix({ names: { length: size }, squares }: Squares): boolean {
  const isLoopless = squares.every((square) => hasEmptyDiagonal(square, size));
  const isSymmetric = squares.every((square) => isMirrored(square, size));
  if (size > MOST_TABLE_COLUMNS)
    return (
      isLoopless ||
      isSymmetric ||
      squares.every(isBinary) ||
      squares.every((square) => hasConstantDiagonal(square, size))
    );
  if (!isLoopless || size === 2) return false;
  if (isSymmetric || squares.every(isBinary)) return true;
  throw new ImportCallError('The table is square, and may be an adjacency matrix. Give --no-matrix or --matrix.', [
    { label: 'A table with a row for each edge', flags: ['--no-matrix'] },
    ...matrixChoices(false, 'A matrix of '),
  ]);
}

function kindOf({ names: { length: size }, squares }: Squares): MatrixKind {
  const other = squares.map((square) => square.find((entry) => entry !== 1 && isEdge(entry))).find(Boolean);
  if (other === undefined) return 'edges';
  const isComplete = everyPair(
    size,
    (row, column) => isEdge(squares[0][row * size + column]) || isEdge(squares[0][column * size + row]),
  );
  const hasStandIn = squares[0][0] !== 1 && isEdge(squares[0][0]) && hasConstantDiagonal(squares[0], size);
  throw new ImportCallError(
    `The matrix has entries such as ${other}, which may be weights, latencies or times. Say which with --matrix.`,
    matrixChoices(isComplete || hasStandIn, 'They are '),
  );
}

function matrixChoices(areDistancesLikely: boolean, opening: string): ImportCallError['choices'] {
  const choice = (kind: MatrixKind, label: string): ImportCallError['choices'][number] => ({
    label: opening + label,
    flags: ['--matrix', kind],
  });
  const pair = [
    choice('edges', 'weights, which are left out'),
    choice('latencies', 'latencies: the time to cross each edge'),
  ];
  return [...(areDistancesLikely ? pair.reverse() : pair), choice('times', 'times: when each edge is present')];
}

function draftOfSquare(
  square: Float64Array,
  names: readonly string[],
  kind: MatrixKind,
  isDirected: boolean,
  options: ImportOptions,
  reporter: Reporter,
): Draft {
  if (kind === 'latencies') refuseLatency(options);
  const [vertices, contacts, range] = [new Vertices(), new Contacts(), new TimeRange()];
  const ids = names.map((name) => (name ? vertices.add(name) : -1));
  const direction = isDirected ? DIRECTED : 0;
  square.forEach((entry, index) => {
    if (!isEdge(entry)) return;
    const [from, to] = [Math.floor(index / names.length), index % names.length];
    checkLimit(++reporter.rows, IMPORT_LIMITS.contacts, 'entries');
    if (ids[from] < 0 || ids[to] < 0) return reporter.skip('its row or its column has no name', from + 1);
    if (ids[from] === ids[to]) return reporter.skip('it is a self loop', from + 1);
    if (kind === 'edges') return contacts.add(ids[from], ids[to], -Infinity, Infinity, direction);
    if (kind === 'times') {
      range.add(entry);
      return contacts.add(ids[from], ids[to], entry, entry, direction);
    }
    if (entry < 0)
      throw new ImportError(`The latency from ${quoted(names[from])} to ${quoted(names[to])} is negative.`);
    range.addLength(entry);
    contacts.add(ids[from], ids[to], -Infinity, Infinity, direction, entry);
  });
  if (kind !== 'edges') reporter.warn('An entry that is 0 or empty is no edge.');
  else if (square.some((entry) => entry < 0)) reporter.warn('A negative entry is an edge too.');
  const scale = new TimeScale(range, PLAIN_NUMBERS, options, reporter);
  scale.convert(contacts);
  if (kind === 'latencies' && scale.clock)
    reporter.warn(`Latencies are counted in steps of ${scale.clock.step} (--step).`);
  return { vertices, contacts, clock: scale.clock };
}
