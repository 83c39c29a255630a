import path from 'node:path';
import type { Query } from '../graph/query';
import { Runner, type Run } from '../runner/runner';
import { NOT_STARTED } from '../runner/thread';
import type { Result, SolveOptions } from '../solvers/contract';
import { describeResult } from '../solvers/describe';
import { showStatus } from './terminal';

const STATUS_INTERVAL_MS = 200;

/** Runs solvers for a terminal: it shows their progress, and the first Ctrl-C keeps the best so far. */
export class TerminalSolving {
  private readonly runner = new Runner(path.join(__dirname, 'worker.js'));
  private current: Run | null = null;
  private isInterrupted = false;

  private readonly interrupt = (): void => {
    this.isInterrupted = true;
    this.current?.stop();
  };

  constructor() {
    process.once('SIGINT', this.interrupt);
  }

  prepare(text: string): void {
    this.runner.prepare(text);
  }

  async solve(text: string, query: Query, options: SolveOptions): Promise<Result> {
    if (this.isInterrupted) return NOT_STARTED;
    const started = performance.now();
    let best = 'starting';
    const ticker = setInterval(() => {
      showStatus(`${((performance.now() - started) / 1000).toFixed(1)} s · ${best} · Ctrl-C keeps the best so far`);
    }, STATUS_INTERVAL_MS);
    this.current = this.runner.start(
      { source: text, query, options },
      (result) => (best = describeResult(query, result)),
    );
    try {
      return await this.current.result;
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
