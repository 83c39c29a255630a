import type { Connection, ConnectionOptions } from 'vscode-languageserver';
import type { AnswerStore } from '../answers/store';
import type { Manual } from '../protocol/server';
import type { Platform } from '../runner/platform';
import type { StartTask } from './tasks';

/** All that the server needs of Node or a browser. */
export interface Shell {
  connect(options: ConnectionOptions): Connection;
  openStore(warn: (message: string) => void): AnswerStore;
  readonly solvers: Platform;
  readonly startTask: StartTask;
  /** Runs the work once the messages that are waiting have been handled. */
  soon(work: () => void): void;
  /** Null if there is none to link to. */
  readManual(): Manual | null;
}
