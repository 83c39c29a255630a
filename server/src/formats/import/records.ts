import { CellText, checkLimit, IMPORT_LIMITS } from './limits';
import type { Grid } from './table/grid';

type Value = string | number | undefined;

/** Objects whose fields stand for the record's own, as in graphology's, Cytoscape's and GeoJSON's files. */
const WRAPPER = /^(?:attributes|attrs|data|properties|metadata)$/;
const MOST_DEPTH = 3;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value as a CSV file would have it. A list takes Gephi's notation for times, which the table reader knows. */
export function cellOf(value: unknown, depth: number = 0): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value !== 'object') return String(value);
  if (!Array.isArray(value) || depth >= MOST_DEPTH) return '…';
  const items = value.map((item) => cellOf(item, depth + 1));
  return value.length > 1 && value.every(Array.isArray) ? items.join('; ') : `[${items.join(', ')}]`;
}

/** Rows whose fields have names and come in any order. They are kept by columns, which takes the least memory. */
export class Records {
  count = 0;
  private readonly columns = new Map<string, Value[]>();
  private readonly lines: number[] = [];
  private readonly text = new CellText();
  private ordered: Value[][] = [];

  /** `first` are the columns that lead, whether or not a row has them. */
  constructor(first: readonly string[] = []) {
    for (const name of first) this.column(name);
  }

  get header(): string[] {
    return [...this.columns.keys()];
  }

  /** Begins a row. */
  add(line: number): void {
    checkLimit(++this.count, IMPORT_LIMITS.records, 'records (CSV and Parquet may have more)');
    checkLimit(this.count * this.ordered.length, IMPORT_LIMITS.cells, 'cells');
    this.lines.push(line);
  }

  set(name: string, value: unknown): void {
    const column = this.columns.get(name) ?? this.column(name);
    while (column.length < this.count - 1) column.push(undefined);
    const cell = typeof value === 'number' ? value : cellOf(value);
    this.text.add(cell);
    column[this.count - 1] = cell;
  }

  /** A nested field is named by its path, as in `user.id`. */
  setAll(record: Record<string, unknown>, prefix: string = '', depth: number = 0): void {
    for (const key in record) {
      const value = record[key];
      if (!isRecord(value) || depth >= MOST_DEPTH) this.set(prefix ? prefix + key : key, value);
      else this.setAll(value, WRAPPER.test(key) && !this.holdsAny(value) ? prefix : `${prefix}${key}.`, depth + 1);
    }
  }

  column(name: string): Value[] {
    const known = this.columns.get(name);
    if (known) return known;
    const column: Value[] = [];
    this.columns.set(name, column);
    this.ordered = [...this.columns.values()];
    checkLimit(this.ordered.length, IMPORT_LIMITS.columns, 'columns');
    checkLimit(this.count * this.ordered.length, IMPORT_LIMITS.cells, 'cells');
    return column;
  }

  toGrid(dialect?: Grid['dialect']): Grid {
    const { header, count, ordered, lines } = this;
    const cellsAt = (row: number): string[] => ordered.map((column) => cellOf(column[row]));
    const valuesAt = (row: number): Value[] => ordered.map((column) => column[row]);
    return { header, rowCount: count, cellsAt, valuesAt, lineOf: (row) => lines[row], dialect };
  }

  /** Whether a field of `record` would replace one that the row has. */
  private holdsAny(record: Record<string, unknown>): boolean {
    return Object.keys(record).some((key) => this.columns.get(key)?.[this.count - 1] !== undefined);
  }
}
