/** What `tvg import --json` writes to standard error. `text` is the report in words. Types only, for the editor too. */
export type ImportOutcome =
  { readonly report: ImportReport; readonly text: string } | { readonly error: ImportFailure };

export interface ImportReport {
  /** For rows in any format: `contacts`, `intervals`, `events`, `edges` or `trips`. Otherwise the format, as `gexf`. */
  readonly format: string;
  /** The same in words, and the word for one of `rows`. */
  readonly readAs: string;
  readonly row: string;
  readonly vertices: number;
  readonly edges: number;
  /** Rows of a table, edge elements of GEXF, trips of GTFS. Each is imported or is counted in `skipped`. */
  readonly rows: number;
  readonly imported: number;
  readonly skipped: readonly SkippedRows[];
  readonly columns: readonly ColumnReading[];
  /** The whole reading: an import with these arguments gives the same, and asks nothing. */
  readonly flags: readonly string[];
  /** Each thing that was read from the file or assumed, as a sentence. */
  readonly notes: readonly string[];
  /** Those of the notes that may change an answer. */
  readonly warnings: readonly string[];
  /** Where a feed's network is in pieces: how many, and the least `--walk` that joins them, if one does. */
  readonly pieces?: { readonly count: number; readonly walk: number | null };
}

export interface SkippedRows {
  readonly reason: string;
  readonly count: number;
  readonly firstLine: number;
  /** What `firstLine` numbers in a format that has no lines: `row`, `record` or `link`. */
  readonly place?: string;
  /** Of several files, the one with that line. */
  readonly file?: string;
}

export interface ColumnReading {
  /** From 1. */
  readonly column: number;
  readonly name: string | null;
  readonly role: string;
}

export interface ImportFailure {
  readonly message: string;
  /** The readings that the file allows, where it is ambiguous. */
  readonly choices: readonly ImportChoice[];
}

export interface ImportChoice {
  readonly label: string;
  /** The arguments that select this reading. */
  readonly flags: readonly string[];
}

/** What `tvg import --describe --json` writes to standard output: the choices that a feed offers. */
export interface FeedDescription {
  /** The ends of its calendar, as `2024-01-31`. */
  readonly first: string;
  readonly last: string;
  /** The day that an import takes without `--date`. */
  readonly busiest: string;
  /** The days of one week on which a route to visit runs. */
  readonly week: readonly { readonly date: string; readonly weekday: string; readonly runs: number }[];
  /** `names` lists the first of the mode's routes. */
  readonly modes: readonly { readonly mode: string; readonly routes: number; readonly names: string }[];
}
