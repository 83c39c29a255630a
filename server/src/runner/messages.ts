import type { Graph } from '../graph/graph';
import type { Query } from '../graph/query';
import type { Result, SolveOptions } from '../solvers/contract';
import type { Finds } from '../solvers/frame/strategy';

export interface Job {
  /** A file's text, which is cheaper to send and parse than a large graph is to copy; or the graph. */
  readonly source: string | Graph;
  readonly query: Query;
  readonly options: SolveOptions;
  /** If it ends unproved, its thread keeps the solver suspended, and a job that resumes it goes on from that point. */
  readonly isResumable?: boolean;
  /** Every improvement is reported, and not only a few in a second. */
  readonly reportsAll?: boolean;
}

export interface SolveRequest extends Omit<Job, 'source'> {
  readonly kind: 'solve';
  readonly wants: Finds;
  /** Whether it is for the suspended solver. */
  readonly resumes: boolean;
}

/** For the solver that is at work. */
export type Steering =
  | { readonly kind: 'stop' }
  | { readonly kind: 'adopt'; readonly result: Result }
  | { readonly kind: 'want'; readonly wants: Finds };

export type ToWorker = SolveRequest | Steering | { readonly kind: 'load'; readonly source: string | Graph };

export type FromWorker =
  | { readonly kind: 'progress' | 'done' | 'suspended'; readonly result: Result }
  | { readonly kind: 'failed'; readonly message: string };
