import type { Graph } from '../graph/graph';
import type { Result } from '../solvers/contract';
import type { Job } from './messages';
import { SolverThread, type Task } from './thread';

const MOST_IDLE = 2;
/** An idle thread still holds a graph and its last search's tables. */
const IDLE_LIFE_MS = 60_000;

/** Gives each task a thread, reusing idle ones and dropping dead ones. */
export class ThreadPool {
  private idle: SolverThread[] = [];
  private readonly tasks = new Set<Task>();
  private reaper: NodeJS.Timeout | undefined;
  private isDisposed = false;

  constructor(private readonly workerPath: string) {}

  get busyCount(): number {
    return this.tasks.size;
  }

  prepare(source: string | Graph): void {
    const thread = this.take(source);
    thread.load(source);
    this.release(thread);
  }

  run(job: Job, isAssistant: boolean, onProgress: (result: Result) => void): Task {
    const thread = this.take(job.source);
    const task = thread.run(job, isAssistant, onProgress);
    const finish = (): void => {
      this.tasks.delete(task);
      this.release(thread);
    };
    this.tasks.add(task);
    task.result.then(finish, finish);
    return task;
  }

  dispose(): void {
    this.isDisposed = true;
    for (const task of this.tasks) task.stop();
    this.endIdle();
  }

  private take(source: string | Graph): SolverThread {
    this.idle = this.idle.filter((thread) => thread.isAlive);
    const [thread] = this.idle.splice(
      this.idle.findIndex((candidate) => candidate.holds(source)),
      1,
    );
    return thread ?? new SolverThread(this.workerPath);
  }

  private release(thread: SolverThread): void {
    if (this.isDisposed || this.idle.length >= MOST_IDLE) return thread.end();
    this.idle.push(thread);
    clearTimeout(this.reaper);
    this.reaper = setTimeout(() => this.endIdle(), IDLE_LIFE_MS).unref();
  }

  private endIdle(): void {
    for (const thread of this.idle.splice(0)) thread.end();
  }
}
