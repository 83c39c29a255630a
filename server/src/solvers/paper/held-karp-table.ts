/**
 * The best order of k tasks, by the dynamic programme of Held and Karp (1962), in O(k² 2^k) time and O(k 2^k) space.
 *
 * A state is the set of tasks done and the way the last was done, which fixes where the agent stands. Waiting is
 * free, so the earliest time of each state is the only one worth keeping.
 */
import { TravelTimeCache, type RowFiller } from '../core/travel-time-cache';
import type { StrategyRun } from '../frame/strategy';
import { HELD_KARP } from './parameters';
import type { Steps } from '../core/budget';

export interface Tasks {
  readonly count: number;
  /** The task of each way. A task has one way or more, such as the two directions along a path. */
  readonly taskOf: readonly number[];
  /** How long it takes from the end of one way to the end of each. One more source is the start, and one more column the end. */
  readonly fillRow: RowFiller;
}

export function tableBytes(count: number, ways: number): number {
  return 8 * 2 ** count * (ways / 2 + 1) + HELD_KARP.leastCacheBytes;
}

export function tooLittleMemory(needed: number, allowed: number): string {
  const need = Math.ceil(needed / 2 ** 20);
  const have = Math.floor(allowed / 2 ** 20);
  return `Its table needs ${need} MB and may take ${have} MB, so it did not look for the optimum.`;
}

export class HeldKarpTable {
  /** For each set of tasks, the earliest end of a journey that does them. Values past the run's limit may be too late. */
  readonly ends: Float64Array;
  /** By way, then by the set of the other tasks done. */
  private readonly times: Float64Array;
  private readonly cache: TravelTimeCache;

  private constructor(
    private readonly run: StrategyRun,
    private readonly tasks: Tasks,
    memoryBytes: number,
  ) {
    const { count, taskOf } = tasks;
    this.ends = new Float64Array(2 ** count);
    this.times = new Float64Array((taskOf.length * 2 ** count) / 2);
    const size = taskOf.length + 1;
    const cacheBytes = memoryBytes - this.ends.byteLength - this.times.byteLength;
    this.cache = new TravelTimeCache(run.graph, size, size, tasks.fillRow, cacheBytes);
  }

  /** `memoryBytes` is at least `tableBytes`. */
  static *of(run: StrategyRun, tasks: Tasks, memoryBytes: number): Steps<HeldKarpTable> {
    const table = new HeldKarpTable(run, tasks, memoryBytes);
    for (let done = table.fillFrom(0); done < table.ends.length; done = table.fillFrom(done)) yield;
    return table;
  }

  /** The ways, in order, of a journey that does every task and ends at the last of `ends`, which is within the limit. */
  bestOrder(): number[] {
    const { taskOf } = this.tasks;
    const order: number[] = [];
    let done = this.ends.length - 1;
    for (let next = taskOf.length, due = this.ends[done]; done > 0;) {
      const way = taskOf.findIndex((task, candidate) => {
        const time = (done >> task) & 1 ? this.times[this.cell(done, candidate)] : Infinity;
        if (time > due) return false;
        const row = this.cache.row(candidate, time);
        return time + this.cache.cells[row + next] === due;
      });
      order.push(way);
      next = way;
      due = this.times[this.cell(done, way)];
      done ^= 1 << taskOf[way];
    }
    return order.reverse();
  }

  private cell(done: number, way: number): number {
    return cellOf(this.tasks.count, done, way, this.tasks.taskOf[way]);
  }

  /** Goes through the sets until the turn is over, and returns the next. */
  private fillFrom(first: number): number {
    const { run, cache, times, ends } = this;
    const { count, taskOf } = this.tasks;
    const ways = taskOf.length;
    const open = new Int32Array(ways + 1);
    const taken = new Int32Array(ways + 1);
    const openCells = new Int32Array(ways + 1);
    const readyAt = new Float64Array(ways + 1);
    const soonest = new Float64Array(ways + 1);
    for (let done = first; done < ends.length; done++) {
      let openCount = 0;
      let takenCount = 0;
      for (let way = 0; way < ways; way++) {
        const cell = cellOf(count, done, way, taskOf[way]);
        if (((done >> taskOf[way]) & 1) === 0) {
          openCells[openCount] = cell;
          open[openCount++] = way;
        } else if (times[cell] <= run.incumbent.cutoff) {
          readyAt[takenCount] = times[cell];
          taken[takenCount++] = way;
        }
      }
      if (done === 0) {
        readyAt[0] = run.query.after;
        taken[takenCount++] = ways;
      }
      open[openCount] = ways;
      for (let i = 0; i <= openCount; i++) soonest[i] = Infinity;
      for (let last = 0; last < takenCount; last++) {
        const time = readyAt[last];
        const row = cache.row(taken[last], time);
        const { cells } = cache;
        for (let i = 0; i <= openCount; i++) {
          const finish = time + cells[row + open[i]];
          if (finish < soonest[i]) soonest[i] = finish;
        }
      }
      for (let i = 0; i < openCount; i++) times[openCells[i]] = soonest[i];
      ends[done] = soonest[openCount];
      if (run.budget.spend(ways + ((takenCount * openCount) >> 1))) return done + 1;
    }
    return ends.length;
  }
}

/** The place of a way in the table. Its own task is left out of the set, which halves the table. */
function cellOf(count: number, done: number, way: number, task: number): number {
  return (way << (count - 1)) | ((done >> (task + 1)) << task) | (done & ((1 << task) - 1));
}
