import { ImportCallError } from '../errors';
import { checkLimit, HEAD_ROWS, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import { SPACES } from '../rows';
import { findFirstRow } from './first-row';
import { sampleOf, type Row, type RowFilter } from './sample';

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
  /** The first rows, trimmed. They are shown, and decide nothing. */
  readonly head: readonly (readonly string[])[];
  /** Trimmed rows from all over the table. */
  readonly sample: readonly (readonly string[])[];
  /** Those below the header, untrimmed. */
  readonly rows: (isWanted?: RowFilter) => Iterable<Row>;
}

const HEAD_CELLS = 2_000_000;

/** Finds a table among rows, below any titles. A format that knows the `header` has none of those among its rows. */
export function layoutOf(
  rowsFrom: (first: number, isWanted?: RowFilter) => Iterable<Row>,
  separator: string | null,
  options: ImportOptions,
  header?: readonly string[],
): Layout {
  const top: (Row & { readonly index: number; readonly comments: number })[] = [];
  const comments: string[] = [];
  let [index, size] = [-1, 0];
  for (const { cells: written, line, comment } of rowsFrom(0)) {
    const cells = written.map((cell) => cell.trim());
    index++;
    if (comment !== undefined && comments.length < HEAD_ROWS) comments.push(comment);
    if (cells.some(Boolean)) top.push({ cells, line, index, comments: comments.length });
    if (top.length === HEAD_ROWS || (size += cells.length) > HEAD_CELLS) break;
  }
  if (
    separator &&
    !options.columns &&
    top.length > 3 &&
    top.filter(({ cells }) => cells.length > 1).length <= top.length / 2
  )
    throw new ImportCallError(
      'The file is no table: most of its lines have only one cell. If it is one, give --separator or --columns.',
    );
  const { first, hasHeader, width } = header
    ? { first: 0, hasHeader: false, width: header.length }
    : findFirstRow(top, options);
  const names = header ?? (hasHeader ? top[first].cells : null);
  checkLimit(names?.length ?? 0, IMPORT_LIMITS.columns, 'columns');
  const rows = (isWanted?: RowFilter): Iterable<Row> =>
    rowsFrom(header ? 0 : top[first].index + Number(hasHeader), isWanted);
  return {
    separator,
    header: names,
    width: Math.max(width, separator && separator !== SPACES ? 0 : (names?.length ?? 0)),
    comments: header ? [] : comments.slice(0, top[first].comments),
    titleLines: top.slice(0, first).map(({ line }) => line),
    found: { firstLine: first > 0 ? top[first].line : undefined },
    head: top.slice(first + Number(hasHeader)).map(({ cells }) => cells),
    sample: sampleOf(rows, width),
    rows,
  };
}

/** A first row that holds times, or the numbers of trains, is not taken for a header until the table's shape is known. */
export function withFirstRowAsHeader(layout: Layout): Layout & { readonly header: readonly string[] } {
  if (layout.header) return layout as Layout & { readonly header: readonly string[] };
  const [header = [], ...head] = layout.head;
  const place = layout.sample.findIndex((row) => row.join() === header.join());
  function* rows(): Generator<Row> {
    let count = 0;
    for (const row of layout.rows()) if (count++ > 0) yield row;
  }
  return { ...layout, header, head, sample: layout.sample.filter((_, row) => row !== place), rows };
}
