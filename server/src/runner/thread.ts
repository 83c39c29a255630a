import type { Graph } from '../graph/graph';
import { OUT_OF_MEMORY, type Result } from '../solvers/contract';
import type { Finds } from '../solvers/frame/strategy';
import type { FromWorker, Job, Steering } from './messages';
import type { Platform, WorkerHandle } from './platform';

/** A solver that has not answered a stop by then is ended, and its last report stands. */
const STOP_GRACE_MS = 120;

export const NOT_STARTED: Result = {
  status: 'unknown',
  value: null,
  lowerBound: 0,
  journeys: [],
  algorithm: 'none',
  reason: 'It was stopped before an algorithm was chosen.',
  note: null,
  elapsedMs: 0,
};

/** One query being solved on one thread. */
export interface Assignment {
  readonly result: Promise<Result>;
  /** It does nothing once the result is in. */
  steer(message: Steering): void;
}

type Event = FromWorker | { readonly kind: 'out of memory' };

/** The runner's end of a solver's thread. It holds the process open only while it works. */
export class SolverThread {
  isAlive = true;
  private source: string | Graph | null = null;
  private readonly worker: WorkerHandle;
  /** The job whose solver the worker keeps. */
  private suspended: Job | null = null;
  private listener: ((event: Event) => void) | null = null;

  constructor(platform: Platform) {
    this.worker = platform.startWorker({
      onMessage: (message) => this.listener?.(message),
      onDeath: (cause, isOutOfMemory) => {
        this.isAlive = false;
        this.listener?.(
          isOutOfMemory ? { kind: 'out of memory' } : { kind: 'failed', message: `its thread ended (${cause})` },
        );
      },
    });
  }

  holds(source: string | Graph): boolean {
    return this.source === source;
  }

  get isSuspended(): boolean {
    return this.suspended !== null;
  }

  /** Whether the job asks for more of what the suspended solver was doing. */
  resumes(job: Job): boolean {
    if (!this.suspended || !job.options.resume || !this.holds(job.source)) return false;
    const keyOf = ({ query, options: { using, seed, memoryBytes } }: Job): string =>
      JSON.stringify([query, using, seed, memoryBytes]);
    return keyOf(job) === keyOf(this.suspended);
  }

  load(source: string | Graph): void {
    if (!this.holds(source)) this.worker.post({ kind: 'load', source });
    this.source = source;
  }

  run(job: Job, wants: Finds, onProgress: (result: Result) => void): Assignment {
    const { source, ...request } = job;
    const { resume } = job.options;
    const started = performance.now();
    let latest = resume ?? NOT_STARTED;
    let grace: ReturnType<typeof setTimeout> | undefined;
    let isOver = false;
    const soFar = (): Result => ({
      ...latest,
      elapsedMs: Math.round(performance.now() - started) + (resume?.elapsedMs ?? 0),
    });
    const result = new Promise<Result>((resolve, reject) => {
      this.listener = (event): void => {
        if (event.kind === 'progress') return onProgress((latest = event.result));
        isOver = true;
        this.listener = null;
        this.suspended = event.kind === 'suspended' ? job : null;
        clearTimeout(grace);
        this.worker.hold(false);
        if (event.kind === 'failed') reject(new Error(`The solver failed: ${event.message}`));
        else resolve(event.kind === 'out of memory' ? { ...soFar(), note: OUT_OF_MEMORY } : event.result);
      };
    });
    const giveUp = (): void => {
      this.listener?.({ kind: 'done', result: soFar() });
      this.end();
    };
    const resumes = this.resumes(job);
    this.worker.hold(true);
    this.load(source);
    this.worker.post({ kind: 'solve', ...request, wants, resumes });
    const steer = (message: Steering): void => {
      if (isOver) return;
      this.worker.post(message);
      if (message.kind === 'stop') grace ??= setTimeout(giveUp, STOP_GRACE_MS);
    };
    return { result, steer };
  }

  end(): void {
    this.isAlive = false;
    this.worker.end();
  }
}
