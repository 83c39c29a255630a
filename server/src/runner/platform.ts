import type { FromWorker, ToWorker } from './messages';

/** All that the runner needs of Node or a browser. Each worker runs a `SolverHost`. */
export interface Platform {
  readonly cores: number;
  startWorker(listener: WorkerListener): WorkerHandle;
  /** Like `setTimeout`, but it does not keep the process open. Returns the way to cancel it. */
  later(ms: number, action: () => void): () => void;
}

export interface WorkerListener {
  onMessage(message: FromWorker): void;
  onDeath(cause: string, isOutOfMemory: boolean): void;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  /** Whether it keeps the process open. At first it does not. */
  hold(isHeld: boolean): void;
  end(): void;
}
