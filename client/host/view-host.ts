import type { TextRange, ToView, VersionedEdit } from '../../server/src/protocol/view';
import type { CancellationToken, Server } from './server';

/** What an export needs of the extension or the playground. */
export interface ExportHost {
  readonly server: Server;
  /** Has the server know a file that no editor has open. */
  load(uri: string): Promise<unknown>;
  pick<Item extends { readonly label: string; readonly description?: string }>(
    items: readonly Item[],
  ): PromiseLike<Item | undefined>;
  nameOf(uri: string): string;
  /** The text of one of the view's own files. */
  readBundle(name: string): Promise<string>;
  /** Under the source's name, with the subject after it. */
  save(source: string, subject: string, extension: string, content: string): Promise<void>;
  warn(message: string): void;
}

/** And what the journey view needs. The focus stays in the view, so that its keys go on working. */
export interface ViewHost extends ExportHost {
  post(message: ToView): void;
  isVisible(): boolean;
  isOpen(uri: string): boolean;
  select(uri: string, range: TextRange): Promise<void>;
  /** Makes one edit, unless the text has changed meanwhile or is read-only. */
  write(uri: string, edit: VersionedEdit): Promise<Written | undefined>;
  run(command: string, uri: string, queryIndex: number): PromiseLike<unknown>;
  newCancellation(): { readonly token: CancellationToken; cancel(): void };
  log(error: string): void;
}

export interface Written {
  /** Only if it is still the last edit. */
  undo(): Promise<void>;
}
