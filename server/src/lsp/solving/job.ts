import type { Run, Runner } from '../../runner/runner';
import type { Knowledge } from '../../service/results/knowledge';
import type { FileResults, Problem } from '../../service/results/store';
import type { Result, SolveOptions } from '../../solvers/contract';
import type { ServerContext } from '../context';

/** Why a job was ended before its time: by the user, or by an edit that took its problem away. */
export type Interruption = 'stopped' | 'superseded';

/** Work on one problem of one file: a run, or several in turn. */
export class Job {
  interruption: Interruption | null = null;
  private current: Run | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly context: ServerContext,
    private readonly runner: Runner,
    readonly uri: string,
    readonly results: FileResults,
    readonly problem: Problem,
  ) {}

  /** Where the query stands in the current text; -1 after an edit that changed it, or once the file is closed. */
  get index(): number {
    return this.context.analysisOf(this.uri)?.results === this.results ? this.results.indexOf(this.problem) : -1;
  }

  /** Whether the file still asks the query, or may when its half-typed line is whole. */
  get isAsked(): boolean {
    return this.context.analysisOf(this.uri)?.results === this.results && this.results.mayAsk(this.problem);
  }

  /** Waits, unless it is interrupted first. */
  async waitFor(turn: Promise<unknown>): Promise<void> {
    await Promise.race([turn, new Promise<void>((resolve) => (this.wake = resolve))]);
    if (!this.isAsked) this.interrupt('superseded');
  }

  /** Resolves with the best so far if it is interrupted, and rejects if the solver or its worker fails. */
  async run(options: SolveOptions, onProgress?: (result: Result) => void, isResumable?: boolean): Promise<Result> {
    const { text, query, using } = this.problem;
    const { seed, memoryLimit, threads } = this.context.settings.solver;
    const all = {
      using: using ?? undefined,
      seed,
      threads: threads || undefined,
      memoryBytes: memoryLimit * 2 ** 20,
      ...options,
    };
    this.current = this.runner.start({ source: text, query, options: all, isResumable }, onProgress);
    try {
      return await this.current.result;
    } finally {
      this.current = undefined;
    }
  }

  record(changes: Partial<Knowledge>): void {
    this.results.record(this.problem, changes);
    this.context.announce(this.uri);
  }

  interrupt(why: Interruption): void {
    this.interruption ??= why;
    this.current?.stop();
    this.wake?.();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
