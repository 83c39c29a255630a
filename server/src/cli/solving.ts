import path from 'node:path';
import type { Clock } from '../graph/clock';
import { runUntilAborted, type Solving } from '../library/solving';
import { nodePlatform } from '../runner/node-platform';
import { Runner, type Job } from '../runner/runner';
import type { Result } from '../solvers/contract';
import { describeResult } from '../solvers/describe';
import { progressLog } from './progress-log';
import { showStatus } from './terminal';

const STATUS_INTERVAL_MS = 200;

/** Runs solvers for a terminal: it shows their progress, and the first Ctrl-C keeps the best so far. */
export class TerminalSolving implements Solving {
  private readonly runner = new Runner(nodePlatform(path.join(__dirname, 'worker.js')));
  private readonly interruption = new AbortController();
  private readonly interrupt = (): void => this.interruption.abort();

  constructor(private readonly isVerbose: boolean = false) {
    process.once('SIGINT', this.interrupt);
  }

  prepare(text: string): void {
    this.runner.prepare(text);
  }

  async solve(job: Job, onProgress?: (result: Result) => void, clock: Clock | null = null): Promise<Result> {
    const started = performance.now();
    let best = 'starting';
    const ticker = setInterval(() => {
      showStatus(`${((performance.now() - started) / 1000).toFixed(1)} s · ${best} · Ctrl-C keeps the best so far`);
    }, STATUS_INTERVAL_MS);
    const log = this.isVerbose ? progressLog() : undefined;
    try {
      const last = await runUntilAborted(
        this.runner,
        { ...job, reportsAll: this.isVerbose },
        this.interruption.signal,
        (result) => {
          best = describeResult(job.query, result, clock);
          log?.(result);
          onProgress?.(result);
        },
      );
      log?.(last);
      return last;
    } finally {
      clearInterval(ticker);
      showStatus('');
    }
  }

  dispose(): void {
    process.off('SIGINT', this.interrupt);
    this.runner.dispose();
  }
}
