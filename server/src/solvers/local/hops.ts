import { isUndirected } from '../../graph/adjacency';
import { steadyState } from '../../graph/classes';
import { ForemostSearch } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import { P } from './tune';

const NEAR = P.near ?? 24;
const SHARE = P.share ?? 0.2;
const LONGEST_PERIOD = 512;
/** Up to this many entries, every hop is tabulated. */
const FULL_TABLE = 1 << 21;
const LONGEST_STORED = 2 ** 31 - 2;

/**
 * Foremost hops between stops, worked out as they are asked for. Each stop lists its nearest stops, at each phase if the
 * graph has a short period. Other hops go through a cache of fixed size, so memory is linear in the number of stops.
 */
export class Hops {
  /** Roughly, in look-ups of a table. */
  work = 0;
  /** From step `steadyFrom` on, a hop depends only on the phase. 0 if there is no short period. */
  readonly period: number;
  readonly steadyFrom: number;
  /** Whether a hop takes the same time at every step and in both directions. */
  readonly isSymmetric: boolean;
  /** The length of each stop's list. */
  readonly nearCount: number;
  /** The stop at each vertex, or -1. */
  readonly stopAt: Int32Array;
  private guessWork = 0;
  private isGuess = false;
  private readonly search: ForemostSearch;
  /** For each stop and phase, pairs of a stop and 1 + the time to it, nearest first. Zeros until it is worked out. */
  private readonly near: Int32Array;
  /** 1 + the time of every hop at every phase, on small graphs. */
  private readonly table: Int32Array | null;
  /** Four numbers a slot: 1 + the pair of stops, the step of departure, the arrival, and the limit of the search. */
  private readonly cache: Float64Array;

  constructor(
    graph: Graph,
    readonly vertices: readonly number[],
    after: number,
    memoryBytes: number,
  ) {
    const count = vertices.length;
    const { from, period } = steadyState(graph);
    this.nearCount = Math.min(NEAR, count - 1);
    this.steadyFrom = Math.max(from, after);
    const fits = period <= LONGEST_PERIOD && 8 * count * period * this.nearCount <= memoryBytes / 2;
    this.period = fits && this.steadyFrom - after <= count * period && this.steadyFrom + 2 * period < graph.lifetime ? period : 0;
    this.isSymmetric = this.period === 1 && from <= after && isUndirected(graph);
    this.stopAt = new Int32Array(graph.names.length).fill(-1);
    vertices.forEach((vertex, stop) => (this.stopAt[vertex] = stop));
    this.search = new ForemostSearch(graph);
    this.near = new Int32Array(2 * count * Math.max(1, this.period) * this.nearCount);
    const entries = count * count * this.period;
    const isSmall = entries > 0 && entries <= Math.min(FULL_TABLE, memoryBytes / 16) && graph.names.length * count * period <= 4 * FULL_TABLE;
    this.table = isSmall ? new Int32Array(entries) : null;
    const slots = Math.max(16, Math.min(1 << 19, 16 * count * count, memoryBytes / 128));
    this.cache = new Float64Array(4 << Math.floor(Math.log2(slots)));
  }

  /** Whether all that follows step `old` goes alike from step `time`. */
  isInStep(time: number, old: number): boolean {
    if (time === old) return true;
    const { period, steadyFrom } = this;
    const shift = time - old;
    return period > 0 && time >= steadyFrom && old >= steadyFrom && ((shift | 0) === shift ? (shift | 0) % period : shift % period) === 0;
  }

  /** The stop of this rank by nearness for someone at `from` at about this time, or -1. */
  nearby(from: number, time: number, rank: number): number {
    const row = this.period > 0 && time >= this.steadyFrom ? this.phaseOf(time) : 0;
    const start = 2 * this.nearCount * (from * Math.max(1, this.period) + row);
    if (this.near[start + 1] === 0) this.list(from, row, this.period > 0 ? this.steadyFrom + row : time);
    return this.near[start + 2 * rank];
  }

  /** The earliest arrival; it may be given as Infinity if it is after `limit`. */
  arrival(from: number, to: number, time: number, limit: number): number {
    const { period, table } = this;
    this.work++;
    if (period === 0 || time < this.steadyFrom) return this.searched(from, to, time, limit);
    const phase = this.phaseOf(time);
    const row = from * period + phase;
    if (table) {
      const known = table[row * this.vertices.length + to];
      if (known > 0) return time + known - 1;
    }
    return this.untabulated(from, to, time, limit, phase);
  }

  /** Like `arrival`, for a hop that is only a long shot: Infinity also if searches have had their share of the work. */
  guess(from: number, to: number, time: number, limit: number): number {
    this.isGuess = this.period > 0;
    const arrival = this.arrival(from, to, time, limit);
    this.isGuess = false;
    return arrival;
  }

  /** Appends the edges of a foremost hop, and returns its arrival. */
  trace(from: number, to: number, time: number, edges: number[]): number {
    const goal = this.vertices[to];
    if (this.search.run(this.vertices[from], time, (vertex) => (this.work += 4) > 0 && vertex === goal) < 0) return Infinity;
    for (const step of this.search.journeyTo(goal)?.steps ?? []) edges.push(step.edge);
    return this.search.arrival[goal];
  }

  private phaseOf(time: number): number {
    const since = time - this.steadyFrom;
    return since < 2 ** 31 ? (since | 0) % this.period : (since % this.period) | 0;
  }

  private untabulated(from: number, to: number, time: number, limit: number, phase: number): number {
    if (from === to) return time;
    if (time === Infinity) return time;
    const { near } = this;
    const start = 2 * this.nearCount * (from * this.period + phase);
    const end = start + 2 * this.nearCount;
    const like = this.steadyFrom + phase;
    if (near[start + 1] === 0) this.list(from, phase, like);
    this.work++;
    for (let i = start; i < end; i += 2) if (near[i] === to) return time + near[i + 1] - 1;
    if (time + near[end - 1] - 1 + (P.rad ?? 0) > limit) return Infinity;
    return time + (this.searched(from, to, like, limit - (time - like)) - like);
  }

  private list(from: number, phase: number, time: number): void {
    const { near, table, stopAt } = this;
    const row = from * Math.max(1, this.period) + phase;
    let next = 2 * this.nearCount * row;
    const end = next + 2 * this.nearCount;
    this.search.run(this.vertices[from], time, (vertex, arrival) => {
      this.work += 8;
      const stop = stopAt[vertex];
      if (arrival - time > LONGEST_STORED) return true;
      if (stop < 0 || stop === from) return false;
      if (table) table[row * this.vertices.length + stop] = 1 + arrival - time;
      if (next < end) {
        near[next++] = stop;
        near[next++] = 1 + arrival - time;
      }
      return next === end && !table;
    });
    for (; next < end; next += 2) [near[next], near[next + 1]] = [-1, LONGEST_STORED];
  }

  private searched(from: number, to: number, time: number, limit: number): number {
    if (from === to || time === Infinity) return time;
    const { cache } = this;
    const pair = 1 + from * this.vertices.length + to;
    const hash = Math.imul(Math.imul(pair | 0, 0x9e3779b1) + (time | 0), 0x85ebca6b);
    const slot = ((hash ^ (hash >>> 15)) << 2) & (cache.length - 1);
    this.work += 2;
    const isKnown = cache[slot] === pair && cache[slot + 1] === time;
    if (isKnown && (cache[slot + 2] < Infinity || cache[slot + 3] >= limit)) return cache[slot + 2];
    const { work } = this;
    if (this.isGuess && this.guessWork > SHARE * work) return Infinity;
    const goal = this.vertices[to];
    const last = this.search.run(this.vertices[from], time, (vertex, arrival) => {
      this.work += 8;
      return vertex === goal || arrival > limit;
    });
    if (this.isGuess) this.guessWork += this.work - work;
    cache[slot] = pair;
    cache[slot + 1] = time;
    cache[slot + 2] = last === goal ? this.search.arrival[goal] : Infinity;
    cache[slot + 3] = limit;
    return cache[slot + 2];
  }
}
