import type { Clock } from '../graph/clock';
import type { Job, Runner } from '../runner/runner';
import { NOT_STARTED } from '../runner/thread';
import { DEFAULT_MEMORY_BYTES, DEFAULT_TIME_LIMIT_MS, type Result, type SolveOptions } from '../solvers/contract';

export interface SearchSettings {
  /** Seconds for each query; 10 by default, and none with `workLimit`. */
  readonly timeLimit?: number;
  /** Counted work for each query, in units of about a second. Unlike time, it ends a run at the same point on any machine. */
  readonly workLimit?: number;
  /** How many threads a search may use; by default, the cores that there are. */
  readonly threads?: number;
  /** Megabytes for a search, with all its threads; 1024 by default. */
  readonly memoryLimit?: number;
  /** For the random choices of a search; 1 by default. */
  readonly seed?: number;
}

export const SEARCH_DEFAULTS: Required<Omit<SearchSettings, 'workLimit' | 'threads'>> = {
  timeLimit: DEFAULT_TIME_LIMIT_MS / 1000,
  memoryLimit: DEFAULT_MEMORY_BYTES / 2 ** 20,
  seed: 1,
};

/** How a terminal or a program has its queries run and stopped. */
export interface Solving {
  /** Has a thread read the text, ahead of its first query. */
  prepare(text: string): void;
  /** The clock is for the words in which progress is shown. */
  solve(job: Job, onProgress?: (result: Result) => void, clock?: Clock | null): Promise<Result>;
}

export function solveOptionsOf(settings: SearchSettings, using: string | null): SolveOptions {
  const { workLimit, threads, memoryLimit = SEARCH_DEFAULTS.memoryLimit } = settings;
  const timeLimit = settings.timeLimit ?? (workLimit === undefined ? SEARCH_DEFAULTS.timeLimit : undefined);
  return {
    timeLimitMs: timeLimit && timeLimit * 1000,
    workLimit,
    threads,
    memoryBytes: memoryLimit * 2 ** 20,
    seed: settings.seed ?? SEARCH_DEFAULTS.seed,
    using: using ?? undefined,
  };
}

/** An abort gives the best so far. */
export async function runUntilAborted(
  runner: Runner,
  job: Job,
  signal: AbortSignal,
  onProgress?: (result: Result) => void,
): Promise<Result> {
  if (signal.aborted) return NOT_STARTED;
  const run = runner.start(job, onProgress);
  const stop = (): void => run.stop();
  signal.addEventListener('abort', stop);
  return run.result.finally(() => signal.removeEventListener('abort', stop));
}
