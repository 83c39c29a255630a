import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Dialect } from './dialects';
import { layoutOf, type Layout } from './layout';
import type { Row, RowFilter } from './sample';

/** A table whose format has already cut it into cells. */
export interface Grid {
  /** Left out, the header is sought below any titles among the first rows, as in a sheet. */
  readonly header?: readonly string[];
  readonly rowCount: number;
  /** As a CSV file would have it: dates in the ISO form, and '' where there is no value. A row may be asked for twice. */
  cellsAt(row: number): readonly string[];
  /** The texts and numbers behind those cells, where they cost less. */
  valuesAt?(row: number): readonly unknown[];
  /** The number by which the report knows a row. Left out, rows count from 1. */
  lineOf?(row: number): number;
  /** What the format itself decides. */
  readonly dialect?: Dialect;
}

export function layoutOfGrid(grid: Grid, options: ImportOptions): Layout {
  checkLimit(grid.rowCount, IMPORT_LIMITS.lines, 'rows');
  function* rowsFrom(first: number, isWanted?: RowFilter): Generator<Row> {
    for (let row = first; row < grid.rowCount; row++) {
      if (!isWanted || isWanted(grid.valuesAt?.(row) ?? grid.cellsAt(row)))
        yield { cells: grid.cellsAt(row), line: grid.lineOf?.(row) ?? row + 1 };
    }
  }
  return layoutOf(rowsFrom, null, options, grid.header);
}
