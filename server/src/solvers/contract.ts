import type { Journey } from '../graph/journey';

/** What a solver knows. It names no status: `solve` replays the journeys and derives one from the two bounds. */
export interface Outcome {
  /** One for each agent, in the order of the starts, ending by the query's deadline; null if none was found. */
  readonly journeys: readonly Journey[] | null;
  /** Proved: no answer costs less (see `costOf`). Infinity, or an arrival past the deadline, proves that there is none. */
  readonly lowerBound: number;
  /** A sentence for the user: a guarantee, why there is no journey, or what cut the run short. */
  readonly note?: string;
}

/** All the strategies that suit a problem. Only `solve` knows them, so a program that lists or chooses algorithms stays small. */
export const SEARCH = {
  name: 'search',
  summary: 'Any cover query: the best journey so far and a lower bound, then the optimum.',
} as const;

/** A route search's link to whoever runs it. */
export interface Control {
  shouldStop(): boolean;
  report(outcome: Outcome): void;
}

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

/** An answer, or the best so far, with its journeys replayed. It holds no Infinity, so it survives JSON. */
export interface Result {
  readonly status: Status;
  /** Null without a journey. */
  readonly value: number | null;
  /** Null when it is proved that there is no journey. */
  readonly lowerBound: number | null;
  /** Empty without a journey. */
  readonly journeys: readonly Journey[];
  readonly algorithm: string;
  /** Why this algorithm ran. */
  readonly reason: string;
  readonly note: string | null;
  readonly elapsedMs: number;
  /** The strategy that found the journeys, such as "local search"; "each start: local search" if one used another. */
  readonly foundBy?: string;
  /** The strategy that proved the bound. */
  readonly provedBy?: string;
  /** What the first thread has done, in the units of `SolveOptions.workLimit`. */
  readonly work?: number;
}

export interface SolveOptions {
  /** The name of an algorithm that fits the query, in place of the automatic choice. */
  readonly using?: string;
  /** Unless given, `DEFAULT_TIME_LIMIT_MS`, or none under a work limit. */
  readonly timeLimitMs?: number;
  /** In units of about a second. With one thread, the same seed and work limit give the same result on any machine. */
  readonly workLimit?: number;
  /** Unless given, a long search uses the cores that there are, within the memory limit. */
  readonly threads?: number;
  readonly seed?: number;
  /** For `solve`, what the strategies' tables may take. For a `Runner`, what the run may add to the process. */
  readonly memoryBytes?: number;
  /** An earlier result for the same graph and query, to go on from. */
  readonly resume?: Result;
}

export const DEFAULT_TIME_LIMIT_MS = 10_000;
export const DEFAULT_MEMORY_BYTES: number = 2 ** 30;

export const OUT_OF_MEMORY = 'A proof needs more memory than is allowed.';

export function timeLimitOf({ timeLimitMs, workLimit }: SolveOptions): number {
  return timeLimitMs ?? (workLimit === undefined ? DEFAULT_TIME_LIMIT_MS : Infinity);
}
