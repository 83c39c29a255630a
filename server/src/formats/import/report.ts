import { counted, numeral } from '../../graph/wording';
import type { ColumnReading, ImportReport, SkippedRows } from '../../protocol/import';
import { OPTION_NAMES } from './flags';
import type { ImportOptions, OptionName } from './options';
import type { Role } from './table/roles';

/** The first rows of a table, and what each column is taken for. */
export interface TablePreview {
  readonly header: readonly string[] | null;
  readonly rows: readonly (readonly string[])[];
  /** For each column. It is ignored if it has none, and a date may serve both times. */
  readonly roles: readonly (readonly Role[])[];
}

interface FormatWords {
  readonly title: string;
  readonly row: string;
  readonly place?: string;
}

/** Collects what an import assumed and what it left out. */
export class Reporter {
  format: ImportReport['format'] = 'contacts';
  private words: FormatWords = { title: 'a table', row: 'row' };
  rows = 0;
  /** Of several files, the one that is being read. */
  file: string | undefined;
  columns: readonly ColumnReading[] = [];
  pieces: ImportReport['pieces'];
  table: TablePreview | null = null;
  /** The options that were given, and those that the file has settled. */
  reading: ImportOptions | undefined;
  /** Those that the format takes. */
  options: readonly OptionName[] = OPTION_NAMES;
  private readonly notes = new Set<string>();
  private readonly warnings = new Set<string>();
  private readonly skips = new Map<string, { count: number; firstLine: number; file?: string }>();

  begin(format: FormatWords & { readonly id: string; readonly refuses?: readonly OptionName[] }): void {
    this.options = this.options.filter((name) => !format.refuses?.includes(name));
    this.format = format.id;
    this.words = format;
  }

  note(sentence: string): void {
    this.notes.add(sentence);
  }

  /** A note on something that may change an answer, which the editor shows unasked. */
  warn(sentence: string): void {
    this.notes.add(sentence);
    this.warnings.add(sentence);
  }

  /** The row must have been counted in `rows`. */
  skip(reason: string, line: number): void {
    const known = this.skips.get(reason);
    if (!known)
      return void this.skips.set(reason, { count: 1, firstLine: line, ...(this.file && { file: this.file }) });
    known.count++;
    if (known.file === this.file) known.firstLine = Math.min(known.firstLine, line);
  }

  get skipped(): SkippedRows[] {
    const { place } = this.words;
    return [...this.skips].map(([reason, tally]) => ({ reason, ...tally, ...(place && { place }) }));
  }

  finish(vertices: number, edges: number): ImportReport {
    const { format, rows, skipped, columns } = this;
    const imported = skipped.reduce((left, { count }) => left - count, rows);
    const { title, row } = this.words;
    const kind = TABLE_KINDS[format];
    const readAs = !kind ? title : title === 'a table' ? kind : `${kind} in ${title}`;
    return {
      format,
      readAs,
      row,
      vertices,
      edges,
      rows,
      imported,
      skipped,
      columns,
      notes: [...this.notes],
      warnings: [...this.warnings],
      ...(this.pieces && { pieces: this.pieces }),
    };
  }
}

const TABLE_KINDS: Readonly<Record<string, string | undefined>> = {
  contacts: 'a table of contacts',
  intervals: 'a table of intervals',
  events: 'a table of up and down events',
  edges: 'an edge list without times',
  trips: 'a table of trips',
};

export function printReport(report: ImportReport): string {
  const { readAs, row } = report;
  const size = `${counted(report.vertices, 'vertex', 'vertices')} and ${counted(report.edges, 'edge')}`;
  const share = report.imported === report.rows ? '' : `${numeral(report.imported)} of `;
  const lines = [
    `Read as ${readAs}: ${size} from ${share}${counted(report.rows, row)}.`,
    ...report.columns.map(
      ({ column, name, role }) => `Column ${column}${name ? ` (${JSON.stringify(name)})` : ''}: ${role}`,
    ),
    ...report.notes,
    ...(report.skipped.length > 0 ? printSkipped(report.skipped, row) : ['Nothing was skipped.']),
  ];
  return `${lines.join('\n  ')}\n`;
}

export function printSkipped(skipped: readonly SkippedRows[], row: string = 'row'): string[] {
  return skipped.map(
    ({ reason, count, firstLine, file, place = 'line' }) =>
      `Skipped ${counted(count, row)}: ${reason} (${count > 1 ? 'first on ' : ''}${place} ${firstLine}${file ? ` of ${file}` : ''}).`,
  );
}
