import type { Graph } from '../graph/graph';
import type { Result } from '../solvers/contract';
import type { Job } from './messages';
import { SolverThread, type Assignment } from './thread';
import type { Finds } from '../solvers/frame/strategy';
import type { Platform } from './platform';

const MOST_IDLE = 2;
/** An idle thread still holds a graph and its last search's tables. */
const IDLE_LIFE_MS = 60_000;
/** How long a user has to ask for more of a suspended search. */
const SUSPENDED_LIFE_MS = 600_000;

/** Gives each job a thread, reusing idle ones and dropping dead ones. */
export class ThreadPool {
  private idle: SolverThread[] = [];
  private readonly assignments = new Set<Assignment>();
  private readonly reapers = new WeakMap<SolverThread, () => void>();
  private isDisposed = false;

  constructor(private readonly platform: Platform) {}

  get busyCount(): number {
    return this.assignments.size;
  }

  prepare(source: string | Graph): void {
    const thread = this.take(source);
    thread.load(source);
    this.release(thread);
  }

  run(job: Job, wants: Finds, onProgress: (result: Result) => void): Assignment {
    const thread = this.take(job.source, wants === 'journeys' ? undefined : job);
    const assignment = thread.run(job, wants, onProgress);
    const finish = (): void => {
      this.assignments.delete(assignment);
      this.release(thread);
    };
    this.assignments.add(assignment);
    assignment.result.then(finish, finish);
    return assignment;
  }

  dispose(): void {
    this.isDisposed = true;
    for (const assignment of this.assignments) assignment.steer({ kind: 'stop' });
    for (const thread of this.idle.splice(0)) thread.end();
  }

  /** A suspended solver is left asleep unless the job resumes it. */
  private take(source: string | Graph, job?: Job): SolverThread {
    const alive = this.idle.filter((thread) => thread.isAlive);
    const free = alive.filter((thread) => !thread.isSuspended);
    const thread =
      alive.find((candidate) => job && candidate.resumes(job)) ??
      free.find((candidate) => candidate.holds(source)) ??
      free.at(-1) ??
      new SolverThread(this.platform);
    this.idle = alive.filter((other) => other !== thread);
    this.reapers.get(thread)?.();
    return thread;
  }

  /** Only the latest suspended solver is kept, since each may hold a whole memory budget. */
  private release(thread: SolverThread): void {
    const alike = this.idle.filter((other) => other.isAlive && other.isSuspended === thread.isSuspended);
    if (thread.isSuspended) for (const other of alike) other.end();
    if (this.isDisposed || (!thread.isSuspended && alike.length >= MOST_IDLE)) return thread.end();
    this.idle.push(thread);
    const lifeMs = thread.isSuspended ? SUSPENDED_LIFE_MS : IDLE_LIFE_MS;
    this.reapers.set(
      thread,
      this.platform.later(lifeMs, () => thread.end()),
    );
  }
}
