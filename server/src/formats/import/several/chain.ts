import type { ParsedTable } from '../parsed-table';
import type { Reporter } from '../report';
import { profilesOf } from '../table/cells';
import { sampleOf, type Row, type RowFilter } from '../table/sample';
import { datesIn, partitionsOf } from './names';

export interface NamedTable {
  readonly name: string;
  readonly table: ParsedTable;
}

type Cells = readonly string[];

/** The rows of several tables, one after another. Columns are matched by name where there are names. */
export function chainTables(tables: readonly NamedTable[], reporter: Reporter): ParsedTable {
  const { layout, dialect } = (tables.find(({ table }) => table.layout.header) ?? tables[0]).table;
  const extras = extraColumns(tables, reporter);
  const header = layout.header && [...layout.header];
  const placeOf = (name: string): number => {
    const place = header?.findIndex((other) => other.toLowerCase() === name.toLowerCase()) ?? -1;
    return place >= 0 || !header ? place : header.push(name) - 1;
  };
  const arrangers = tables.map(({ table: { layout: own } }, index) => {
    const isSame = !own.header || own.header.join() === layout.header?.join();
    const places = isSame ? null : (own.header ?? []).map(placeOf);
    const added = extras[index].map(
      ([name, value], extra) => [header ? placeOf(name) : layout.width + extra, value] as const,
    );
    return (cells: Cells): Cells => {
      if (!places && added.length === 0) return cells;
      const arranged = new Array<string>(header?.length ?? layout.width + added.length).fill('');
      cells.forEach((cell, column) => {
        // A cell past the table's width stays past it, so that the row is still seen to be too long.
        if (column >= own.width) arranged.push(cell);
        else arranged[places?.[column] ?? column] = cell;
      });
      for (const [place, value] of added) arranged[place] = value;
      return arranged;
    };
  });
  const width = Math.max(layout.width + (header ? 0 : extras[0].length), header?.length ?? 0);
  function* rows(isWanted?: RowFilter): Generator<Row> {
    for (const [index, { name, table }] of tables.entries()) {
      for (const row of table.layout.rows(isWanted)) {
        // Set for each row, since a second pass through the rows may run between two.
        reporter.file = name;
        yield row.comment ? row : { cells: arrangers[index](row.cells), line: row.line };
      }
    }
    reporter.file = undefined;
  }
  const nodes = tables.some(({ table }) => table.nodes) ? tables.flatMap(({ table }) => table.nodes ?? []) : undefined;
  const head = tables[0].table.layout.head.map(arrangers[0]);
  return { layout: { ...layout, header, width, head, sample: sampleOf(rows, width), rows }, dialect, nodes };
}

/** The columns that each file's name adds: its partitions, or the day of its times of day. */
function extraColumns(tables: readonly NamedTable[], reporter: Reporter): [name: string, value: string][][] {
  const partitions = tables.map(({ name }) => partitionsOf(name));
  if (partitions.every((pairs) => pairs.length > 0)) return partitions;
  const { layout } = tables[0].table;
  const kinds = profilesOf(layout).map(({ kind }) => kind);
  if (!kinds.includes('time of day') || kinds.includes('date')) return tables.map(() => []);
  const dates = layout.header && datesIn(tables.map(({ name }) => name));
  reporter.warn(
    dates
      ? "The day of each time is taken from its file's name."
      : 'The times of day of all files are taken to be on one day.',
  );
  return tables.map((_, index) => (dates ? [['date', dates[index]]] : []));
}
