import type { Draft } from './draft';
import type { ImportOptions, OptionName } from './options';
import type { ParsedTable } from './parsed-table';
import type { FormatWords, Reporter } from './report';

/** A format that is rows leaves their columns and times to the table reader. Several tables or graphs are joined. */
export type Parsed = Draft | ParsedTable | Parts;

export interface Parts {
  readonly parts: readonly Part[];
}

/** A file of a folder, a sheet of a workbook, or a snapshot in a file. */
export interface Part {
  readonly name: string;
  readonly content: Draft | ParsedTable;
  /** A whole graph, as GraphML holds one, and not rows that may have been split over files. */
  readonly isWhole?: boolean;
  /** As written, where a snapshot states it. */
  readonly time?: string;
  /** Its last time, if it lasts. */
  readonly until?: string;
}

/** One kind of input. `Content` is a folder, bytes or text. */
export interface Format<Content> extends FormatWords {
  /** A flag that would be passed over in silence is a misreading too. */
  readonly refuses: readonly OptionName[];
  /** Several files of it are read as one text. */
  readonly isLog?: boolean;
  /** `head` is the start of a text, so that no test reads all of a large file. */
  recognises(head: Content, whole: Content, options: ImportOptions): boolean;
  /** A promise where a library has to be loaded first. */
  read(content: Content, options: ImportOptions, reporter: Reporter): Parsed | Promise<Parsed>;
}
