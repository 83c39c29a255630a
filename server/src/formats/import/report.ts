import { counted, numeral } from '../../graph/wording';
import type { ColumnReading, ImportReport, SkippedRows } from '../../protocol/import';
import { ImportCallError } from './errors';
import { flagsOf, OPTION_NAMES } from './flags';
import type { ImportOptions, OptionName } from './options';
import { EMPTY_SPAN } from './time-sets';
import type { Role } from './table/roles';

/** The first rows of a table, and what each column is taken for. */
export interface TablePreview {
  readonly header: readonly string[] | null;
  readonly rows: readonly (readonly string[])[];
  /** For each column. It is ignored if it has none, and a date may serve both times. */
  readonly roles: readonly (readonly Role[])[];
}

/** How the report speaks of a format. */
export interface FormatWords {
  /** The report's `format`. A reader of rows replaces it by the kind of table. */
  readonly id: string;
  /** As in "Read as GEXF". */
  readonly title: string;
  /** What the report counts. */
  readonly row: string;
  /** What the report numbers to say where a row is, unless it is the line. */
  readonly place?: string;
}

/** What every report begins with, in this order. */
const TOPICS = ['direction', 'step', 'crossing', 'span', 'columns'] as const;
/** Unreadable rows are a stray few up to this share and this number. */
const [STRAY_SHARE, MOST_STRAYS] = [0.05, 100];

/** Collects what an import assumed and what it left out. */
export class Reporter {
  format: ImportReport['format'] = 'contacts';
  private words: FormatWords = { id: 'contacts', title: 'a table', row: 'row' };
  rows = 0;
  /** Of several files, the one that is being read. */
  file: string | undefined;
  columns: readonly ColumnReading[] = [];
  pieces: ImportReport['pieces'];
  table: TablePreview | null = null;
  /** The options that were given, and those that the file has settled. */
  reading: ImportOptions = {};
  /** What gives the direction, as in "the header". */
  directedBy: string | undefined;
  /** Those that the format takes. */
  options: readonly OptionName[] = OPTION_NAMES;
  private readonly leads = new Map<(typeof TOPICS)[number], string>();
  private readonly unreadable = new Set<string>();
  private readonly notes = new Set<string>();
  private readonly warnings = new Set<string>();
  private skips = new Map<string, { count: number; firstLine: number; file?: string }>();

  begin(format: FormatWords & { readonly refuses?: readonly OptionName[] }): void {
    this.options = this.options.filter((name) => !format.refuses?.includes(name));
    this.format = format.id;
    this.words = format;
  }

  /** Records what the file has settled, as far as the format takes flags for it. */
  settle(found: ImportOptions): void {
    const entries = Object.entries(found).filter(
      ([name, value]) => value !== undefined && this.options.includes(name as OptionName),
    );
    this.reading = { ...this.reading, ...Object.fromEntries(entries) };
  }

  lead(topic: (typeof TOPICS)[number], sentence: string): void {
    this.leads.set(topic, sentence);
  }

  note(sentence: string): void {
    this.notes.add(sentence);
  }

  /** A note on something that may change an answer, which the editor shows unasked. */
  warn(sentence: string): void {
    this.notes.add(sentence);
    this.warnings.add(sentence);
  }

  /** The function that it returns forgets the rows that were counted since. */
  checkpoint(): () => void {
    const [rows, skips] = [this.rows, structuredClone(this.skips)];
    return () => ([this.rows, this.skips] = [rows, skips]);
  }

  /** The row must have been counted in `rows`. */
  skip(reason: string, line: number): void {
    const known = this.skips.get(reason);
    if (!known)
      return void this.skips.set(reason, { count: 1, firstLine: line, ...(this.file && { file: this.file }) });
    known.count++;
    if (known.file === this.file) known.firstLine = Math.min(known.firstLine, line);
  }

  /** As `skip`, for a row that may well have meant an edge. */
  skipUnreadable(reason: string, line: number): void {
    this.unreadable.add(reason);
    this.skip(reason, line);
  }

  /** For what `faultOfSpan` says. */
  skipSpan(fault: string, line: number): void {
    if (fault === EMPTY_SPAN) this.skip(fault, line);
    else this.skipUnreadable(fault, line);
  }

  /** Once all rows are read. More than a stray few that cannot be read show that the reading is wrong. */
  checkUnreadable({ skipUnreadable }: ImportOptions): void {
    const lost = this.skipped.filter(({ reason }) => this.unreadable.has(reason));
    const count = lost.reduce((sum, skipped) => sum + skipped.count, 0);
    const sentence = `${numeral(count)} of ${counted(this.rows, this.words.row)} cannot be read`;
    if (count === 0 || skipUnreadable) return;
    if (count <= Math.min(STRAY_SHARE * this.rows, MOST_STRAYS)) return this.warn(`${sentence}.`);
    const causes = printSkipped(lost, this.words.row).join(' ').replaceAll('Skipped ', '');
    throw new ImportCallError(
      `${sentence}. ${causes} Mend them, or see --columns and --time-pattern.`,
      count < this.rows ? [{ label: 'Leave them out', flags: ['--skip-unreadable'] }] : [],
    );
  }

  /** The skipped rows in words. */
  get losses(): string[] {
    return printSkipped(this.skipped, this.words.row);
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
      flags: flagsOf(this.reading),
      notes: [...TOPICS.flatMap((topic) => this.leads.get(topic) ?? []), ...this.notes],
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
    ...report.notes,
    ...report.columns.map(
      ({ column, name, role }) => `Column ${column}${name ? ` (${JSON.stringify(name)})` : ''}: ${role}`,
    ),
    ...(report.skipped.length > 0 ? printSkipped(report.skipped, row) : ['Nothing was skipped.']),
  ];
  return `${lines.join('\n  ')}\n`;
}

function printSkipped(skipped: readonly SkippedRows[], row: string): string[] {
  return skipped.map(
    ({ reason, count, firstLine, file, place = 'line' }) =>
      `Skipped ${counted(count, row)}: ${reason} (${count > 1 ? 'first on ' : ''}${place} ${firstLine}${file ? ` of ${file}` : ''}).`,
  );
}
