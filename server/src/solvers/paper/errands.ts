/**
 * The best order of k errands, by the dynamic programme of Held and Karp, in O(k² 2^k) time and O(k 2^k) space.
 *
 * A state is the set of errands done and the way the last was done, which fixes where the agent stands. Waiting is
 * free, so the earliest time of each state is the only one worth keeping.
 */
import { steadyState } from '../../graph/classes';
import type { Run } from './run';

export interface Errands {
  readonly count: number;
  /** The errand of each way. An errand has one way or more, such as the two directions along a path. */
  readonly errandOf: readonly number[];
  /**
   * For an agent that finished way `from` (or, for -1, is at its start) at `time`: writes when it can have finished each
   * way next, and after them when it can have ended its journey.
   */
  finishTimes(from: number, time: number, times: Float64Array): void;
}

/** The least room for remembered legs. With less they would be worked out again and again. */
const LEAST_LEG_BYTES = 2 ** 16;
const MOST_LEG_BYTES = 2 ** 26;

export function errandBytes(count: number, ways: number): number {
  return 8 * 2 ** count * (ways / 2 + 1) + LEAST_LEG_BYTES;
}

export function tooLittleMemory(needed: number, allowed: number): string {
  const [need, have] = [Math.ceil(needed / 2 ** 20), Math.floor(allowed / 2 ** 20)];
  return `Its table needs ${need} MB and may take ${have} MB, so it did not look for the optimum.`;
}

export class ErrandTable {
  /** For each set of errands, the earliest end of a journey that does them. Values past the run's limit may be too late. */
  readonly ends: Float64Array;
  /** By way, then by the set of the other errands done. */
  private readonly times: Float64Array;
  private readonly legs: Legs;

  /** `memoryBytes` is at least `errandBytes`. */
  constructor(
    private readonly run: Run,
    private readonly errands: Errands,
    memoryBytes: number,
  ) {
    const { count, errandOf } = errands;
    this.ends = new Float64Array(2 ** count);
    this.times = new Float64Array((errandOf.length * 2 ** count) / 2);
    this.legs = new Legs(run, errands, memoryBytes - this.ends.byteLength - this.times.byteLength);
    this.fill();
  }

  /** The ways, in order, of a journey that does every errand and ends at the last of `ends`, which is within the limit. */
  bestOrder(): number[] {
    const { errandOf } = this.errands;
    const order: number[] = [];
    let done = this.ends.length - 1;
    for (let [next, due] = [errandOf.length, this.ends[done]]; done > 0;) {
      const way = errandOf.findIndex((errand, candidate) => {
        const time = (done >> errand) & 1 ? this.times[this.cell(done, candidate)] : Infinity;
        if (time > due) return false;
        const row = this.legs.row(candidate, time);
        return time + this.legs.durations[row + next] === due;
      });
      order.push(way);
      [next, due] = [way, this.times[this.cell(done, way)]];
      done ^= 1 << errandOf[way];
    }
    return order.reverse();
  }

  private cell(done: number, way: number): number {
    const errand = this.errands.errandOf[way];
    return (way << (this.errands.count - 1)) | ((done >> (errand + 1)) << errand) | (done & ((1 << errand) - 1));
  }

  private fill(): void {
    const { run, legs, times, ends } = this;
    const { errandOf } = this.errands;
    const ways = errandOf.length;
    const open = new Int32Array(ways + 1);
    const soonest = new Float64Array(ways + 1);
    for (let done = 0; done < ends.length; done++) {
      let openCount = 0;
      for (let way = 0; way < ways; way++) if (((done >> errandOf[way]) & 1) === 0) open[openCount++] = way;
      open[openCount] = ways;
      for (let i = 0; i <= openCount; i++) soonest[i] = Infinity;
      for (let last = done === 0 ? -1 : 0; last < ways; last++) {
        if (last >= 0 && ((done >> errandOf[last]) & 1) === 0) continue;
        const time = last < 0 ? run.query.after : times[this.cell(done, last)];
        if (time > run.limit) continue;
        const row = legs.row(last, time);
        const { durations } = legs;
        for (let i = 0; i <= openCount; i++) soonest[i] = Math.min(soonest[i], time + durations[row + open[i]]);
      }
      for (let i = 0; i < openCount; i++) times[this.cell(done, open[i])] = soonest[i];
      ends[done] = soonest[openCount];
      run.tick(ways);
    }
  }
}

/** Remembers `finishTimes` for the times that occur, in place of the paper's table of all times. */
class Legs {
  durations: Float64Array;
  private used = 0;
  private readonly rows: Map<number, number>[];
  private readonly scratch: Float64Array;
  private readonly mostCells: number;
  private readonly steadyFrom: number;
  private readonly period: number;

  constructor(
    { graph }: Run,
    private readonly errands: Errands,
    bytes: number,
  ) {
    const width = errands.errandOf.length + 1;
    const { from, period } = steadyState(graph);
    this.steadyFrom = graph.lifetime === Infinity && period < Infinity ? from : Infinity;
    this.period = period;
    this.rows = Array.from({ length: width }, () => new Map());
    this.scratch = new Float64Array(width);
    this.durations = new Float64Array(16 * width);
    // Half the room is left for the maps and for growing.
    this.mostCells = Math.min(bytes, MOST_LEG_BYTES) / 16;
  }

  /** Where in `durations` the row for this way and time begins. It holds until the next call. */
  row(from: number, time: number): number {
    const alike = time < this.steadyFrom ? time : this.steadyFrom + ((time - this.steadyFrom) % this.period);
    return this.rows[from + 1].get(alike) ?? this.addRow(from, alike);
  }

  private addRow(from: number, time: number): number {
    const { scratch, durations } = this;
    if (this.used === durations.length && 2 * durations.length <= this.mostCells) {
      this.durations = new Float64Array(2 * durations.length);
      this.durations.set(durations);
    } else if (this.used === durations.length) {
      for (const known of this.rows) known.clear();
      this.used = 0;
    }
    this.errands.finishTimes(from, time, scratch);
    const row = this.used;
    for (const finish of scratch) this.durations[this.used++] = finish - time;
    this.rows[from + 1].set(time, row);
    return row;
  }
}
