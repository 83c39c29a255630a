import type { Graph } from '../graph/graph';
import { SEARCH, timeLimitOf, type Result } from '../solvers/contract';
import { withBetterJourneys } from '../solvers/core/incumbent';
import { planMemory } from './memory';
import type { Job } from './messages';
import type { Platform } from './platform';
import { ThreadPool } from './pool';
import type { Assignment } from './thread';

export type { Job } from './messages';

export interface Run {
  /** Rejects if the thread dies or a solver fails. */
  readonly result: Promise<Result>;
  /** Ends the run within 200 ms, with the best so far. */
  stop(): void;
}

/** Most searches are over sooner than another thread could start. */
const FURTHER_THREADS_AFTER_MS = 300;
/** How far past its time limit a solver may run before it is stopped from outside. */
const OVERTIME_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Solves queries off the main thread. A long search gets further threads, which hunt for journeys while the first proves. */
export class Runner {
  private readonly pool: ThreadPool;

  constructor(
    private readonly platform: Platform,
    private readonly furtherThreadsAfterMs: number = FURTHER_THREADS_AFTER_MS,
  ) {
    this.pool = new ThreadPool(platform);
  }

  /** Has a thread start up and read the source, ahead of the first query. */
  prepare(source: string | Graph): void {
    this.pool.prepare(source);
  }

  start(job: Job, onProgress?: (result: Result) => void): Run {
    const { pool, platform, furtherThreadsAfterMs } = this;
    const { options } = job;
    const plan = planMemory(job, platform.cores);
    const timers: ReturnType<typeof setTimeout>[] = [];
    const hunters: Assignment[] = [];
    const hunting = new Set<number>();
    let latest: Result | null = null;
    let bestValue = Infinity;
    const stop = (): void => {
      timers.forEach(clearTimeout);
      for (const each of [first, ...hunters]) each.steer({ kind: 'stop' });
    };
    const share = (result: Result, finder: Assignment): void => {
      if (result.value === null || result.value >= bestValue) return;
      bestValue = result.value;
      for (const each of [first, ...hunters]) if (each !== finder) each.steer({ kind: 'adopt', result });
    };
    const startHunter = (index: number, resume: Result): void => {
      const seed = (options.seed ?? 1) + index + 1;
      const own = { using: SEARCH.name, seed, memoryBytes: plan.furtherBytes, timeLimitMs: Infinity, resume };
      const hear = (result: Result, isHunting: boolean): void => {
        if (isHunting) hunting.add(index);
        else hunting.delete(index);
        first.steer({ kind: 'want', wants: hunting.size > 0 ? 'bounds' : 'both' });
        share(result, hunter);
      };
      const hunter = pool.run({ source: job.source, query: job.query, options: own }, 'journeys', (result) =>
        hear(result, true),
      );
      hunters.push(hunter);
      // If a hunter fails, the result stands without it.
      void hunter.result.catch(() => resume).then((result) => hear(result, false));
    };
    const startHunters = (): void => {
      const idleCores = options.threads === undefined ? platform.cores - pool.busyCount : Infinity;
      for (let index = 0; latest && index < Math.min(plan.furtherThreads, idleCores); index++)
        startHunter(index, latest);
    };
    const first = pool.run({ ...job, options: { ...options, memoryBytes: plan.firstBytes } }, 'both', (result) => {
      if (!latest) {
        const limit = timeLimitOf(options);
        timers.push(setTimeout(stop, Math.min(limit + OVERTIME_MS, LONGEST_TIMER_MS)));
        if (result.algorithm === SEARCH.name && limit > 2 * furtherThreadsAfterMs)
          timers.push(setTimeout(startHunters, furtherThreadsAfterMs));
      }
      latest = result;
      share(result, first);
      onProgress?.(result);
    });
    // A hunter's last find may come too late for the first thread.
    const withLastFinds = async (result: Result): Promise<Result> => {
      if (result.status === 'optimal' || result.status === 'infeasible') return result;
      const finds = await Promise.all(hunters.map((hunter) => hunter.result.catch(() => result)));
      return finds.reduce(withBetterJourneys, result);
    };
    return { result: first.result.finally(stop).then(withLastFinds), stop };
  }

  dispose(): void {
    this.pool.dispose();
  }
}
