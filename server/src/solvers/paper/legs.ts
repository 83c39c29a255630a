import { steadyState } from '../../graph/classes';
import type { Graph } from '../../graph/graph';
import { remainder } from '../../graph/time';

/**
 * For an agent that finished way `from` (or, for -1, is at its start) at `time`: writes when it can have finished each
 * way next, and after them when it can have ended its journey.
 */
export type FinishTimes = (from: number, time: number, times: Float64Array) => void;

const MOST_BYTES = 2 ** 27;

/** Remembers `finishTimes` for the times that occur, in place of the paper's table of all times. */
export class Legs {
  durations: Float64Array;
  private used = 0;
  private readonly mostCells: number;
  /** For each way, by the first time that is like the time of setting out. */
  private readonly rows: Map<number, number>[];
  /** In front of `rows`, and several times faster: for each way and the low bits of a time, the last time and its row. */
  private readonly recentTimes: Float64Array;
  private readonly recentRows: Int32Array;
  private readonly recentBits: number;
  private readonly scratch: Float64Array;
  private readonly steadyFrom: number;
  private readonly period: number;

  constructor(
    graph: Graph,
    ways: number,
    private readonly finishTimes: FinishTimes,
    bytes: number,
  ) {
    const width = ways + 1;
    const { from, period } = steadyState(graph);
    this.steadyFrom = graph.lifetime === Infinity && period < Infinity ? from : Infinity;
    this.period = period;
    this.rows = Array.from({ length: width }, () => new Map());
    this.recentBits = Math.max(0, Math.min(ways - 2, 10, Math.floor(Math.log2(bytes / (64 * width)))));
    this.recentTimes = new Float64Array(width << this.recentBits).fill(-1);
    this.recentRows = new Int32Array(width << this.recentBits);
    this.scratch = new Float64Array(width);
    this.durations = new Float64Array(16 * width);
    // Half the room is left for the indexes and for growing.
    this.mostCells = Math.min(bytes, MOST_BYTES) / 16;
  }

  /** Where in `durations` the row for this way and time begins. It holds until the next call. */
  row(from: number, time: number): number {
    const slot = ((from + 1) << this.recentBits) | (time & ((1 << this.recentBits) - 1));
    if (this.recentTimes[slot] !== time) {
      const alike = time < this.steadyFrom ? time : this.steadyFrom + remainder(time - this.steadyFrom, this.period);
      this.recentRows[slot] = this.rows[from + 1].get(alike) ?? this.addRow(from, alike);
      this.recentTimes[slot] = time;
    }
    return this.recentRows[slot];
  }

  private addRow(from: number, time: number): number {
    const { scratch, durations } = this;
    if (this.used === durations.length && 2 * durations.length <= this.mostCells) {
      this.durations = new Float64Array(2 * durations.length);
      this.durations.set(durations);
    } else if (this.used === durations.length) {
      for (const known of this.rows) known.clear();
      this.recentTimes.fill(-1);
      this.used = 0;
    }
    this.finishTimes(from, time, scratch);
    const row = this.used;
    for (const finish of scratch) this.durations[this.used++] = finish - time;
    this.rows[from + 1].set(time, row);
    return row;
  }
}
