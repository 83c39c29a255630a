import { outArcs, type Adjacency } from '../../graph/adjacency';
import { steadyState } from '../../graph/classes';
import { earliestArrival, type Graph } from '../../graph/graph';

const LONGEST_PERIOD = 512;
const UNTABULATED = 0xffff;

/** The earliest arrival over each arc. Where the graph has a short period, a flat table answers in place of the schedules. */
export class Crossings {
  readonly arcs: Adjacency;
  /** From step `steadyFrom` until the lifetime ends, step t + `period` is like step t. 0 if there is no short period. */
  readonly period: number;
  readonly steadyFrom: number;
  /** For each phase and arc, 1 + the time to get across; 0 until it is needed. */
  private readonly table: Uint16Array;

  constructor(
    readonly graph: Graph,
    after: number,
    memoryBytes: number,
  ) {
    const { from, period } = steadyState(graph);
    this.arcs = outArcs(graph);
    this.steadyFrom = Math.max(from, after);
    const isShort = period <= LONGEST_PERIOD && 2 * period * this.arcs.head.length <= memoryBytes;
    const isSoon =
      this.steadyFrom - after <= graph.names.length * period && this.steadyFrom + 2 * period < graph.lifetime;
    this.period = isShort && isSoon ? period : 0;
    this.table = new Uint16Array(this.period * this.arcs.head.length);
  }

  /** -1 where the period does not hold. */
  phaseOf(time: number): number {
    const since = time - this.steadyFrom;
    if (this.period === 0 || since < 0 || since === Infinity) return -1;
    return since < 2 ** 31 ? (since | 0) % this.period : (since % this.period) | 0;
  }

  /** `phase` is `phaseOf(time)`. */
  arrival(arc: number, time: number, phase: number): number {
    if (phase >= 0) {
      const known = this.table[phase * this.arcs.head.length + arc] || this.tabulate(arc, phase);
      const arrival = time + (known - 1);
      if (known !== UNTABULATED && arrival < this.graph.lifetime && arrival < 2 ** 53) return arrival;
    }
    return earliestArrival(this.graph.edges[this.arcs.edge[arc]], time);
  }

  private tabulate(arc: number, phase: number): number {
    const time = this.steadyFrom + phase;
    const duration = earliestArrival(this.graph.edges[this.arcs.edge[arc]], time) - time;
    return (this.table[phase * this.arcs.head.length + arc] = Math.min(UNTABULATED, 1 + duration));
  }
}
