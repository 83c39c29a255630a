/** What the preview's page, its host and its worker say to each other. All of it is plain data. */
import type { OptionName } from '../../server/src/formats/import/options';
import type { TablePreview } from '../../server/src/formats/import/report';
import type { FeedDescription, ImportChoice, ImportFailure, ImportReport } from '../../server/src/protocol/import';

export type FromPage =
  | { readonly type: 'ready' }
  /** The user's own flags. Null stands for those that a first import begins with. */
  | { readonly type: 'preview'; readonly flags: readonly string[] | null }
  | { readonly type: 'stop' }
  /** Writes what the last preview shows. */
  | { readonly type: 'confirm' }
  | { readonly type: 'close' };

export type ToPage =
  /** `flags` are those of the file that is imported again. */
  | {
      readonly type: 'open';
      readonly source: string;
      readonly target: string;
      readonly flags: readonly string[] | null;
    }
  | Progress
  | { readonly type: 'stopped'; readonly message: string }
  /** After `confirm`, if nothing was written. */
  | { readonly type: 'unwritten'; readonly message: string | null };

/** A feed's days and modes come first, since they can be chosen long before its stop times are read. */
export type Progress =
  | { readonly type: 'started'; readonly flags: readonly string[]; readonly feed: FeedDescription | null }
  | { readonly type: 'previewed'; readonly preview: Preview };

export interface Preview {
  readonly table: TablePreview | null;
  /** The whole reading, and the options that the format takes. */
  readonly flags: readonly string[];
  readonly options: readonly OptionName[];
  /** The result takes the first choice of each. */
  readonly questions: readonly ImportFailure[];
  readonly result: PreviewResult | null;
  readonly error: string | null;
}

export interface PreviewResult {
  readonly report: ImportReport;
  /** The report, line by line. */
  readonly summary: readonly string[];
  /** Some lines of the file. */
  readonly excerpt: string;
  readonly remedies: readonly ImportChoice[];
  readonly map: NetworkMap | null;
}

export interface NetworkMap {
  /** Those that have a position. `piece` counts from the largest, and is -1 for a stop that needs no visit. */
  readonly stations: readonly {
    readonly name: string;
    readonly x: number;
    readonly y: number;
    readonly piece: number;
  }[];
  /** The stations in each piece. */
  readonly pieces: readonly number[];
  /** `pairs` and `walks` hold two indices into `stations` for each link. */
  readonly lines: readonly {
    readonly colour: string | null;
    readonly connects: boolean;
    readonly pairs: readonly number[];
  }[];
  readonly walks: readonly number[];
}

/** One file, or the files of a folder by their names. */
export type SourceFiles = Uint8Array | Map<string, Uint8Array>;

export type ToWorker =
  | { readonly type: 'files'; readonly files: SourceFiles }
  | { readonly type: 'preview'; readonly flags: readonly string[] | null }
  /** The text of the last preview. `existing` is the file that it is to replace. */
  | { readonly type: 'print'; readonly sources: readonly string[]; readonly existing: string | null };

export type FromWorker =
  | Progress
  | { readonly type: 'printed'; readonly printed: Printed }
  | { readonly type: 'failed'; readonly message: string };

export interface Printed {
  /** With the queries and comments of the existing file. */
  readonly text: string;
  readonly summary: string;
  /** Null if nothing else of the existing file would be lost. */
  readonly edits: {
    readonly count: number;
    readonly first: string;
    /** The text with them, where statements were only added. */
    readonly textWithThem: string | null;
  } | null;
}

/** How a host runs the worker. `stop` ends it at once, whatever it is doing. */
export type StartWorker = (receive: (message: FromWorker) => void) => { post(message: ToWorker): void; stop(): void };
