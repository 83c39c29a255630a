import type { MessagePort } from 'node:worker_threads';
import type { Graph } from '../graph/graph';
import type { Query } from '../graph/query';
import type { Result, SolveOptions } from '../solvers/contract';

export interface Job {
  /** A file's text, which is cheaper to send and parse than a large graph is to copy; or the graph. */
  readonly source: string | Graph;
  readonly query: Query;
  readonly options: SolveOptions;
}

/** A busy solver reads no messages, so it is steered through these cells of shared memory. */
export const FLAG = { stop: 0, hasAssistant: 1 } as const;

export type ToWorker =
  | { readonly kind: 'load'; readonly source: string | Graph }
  | {
      readonly kind: 'solve';
      readonly query: Query;
      readonly options: SolveOptions;
      readonly isAssistant: boolean;
      readonly flags: Int32Array;
      /** Journeys from the other thread, which the solver picks up without yielding. */
      readonly offers: MessagePort;
    };

export type FromWorker =
  | { readonly kind: 'progress' | 'done'; readonly result: Result }
  | { readonly kind: 'failed'; readonly message: string };
