import { underlying } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import { P } from './tune';

/** The prize of an ordinary target. Prizes are whole numbers, so that a sweep can rank by counting. */
export const UNIT = 256;
const MOST_NEIGHBOURS = 12;

/**
 * What a visit is worth: the vertex's own prize, and how much it eases or hardens the rest. A target with few unvisited
 * neighbours will need a detour, so each one carries a burden that grows as they dwindle.
 */
export class Prizes {
  readonly own: Int32Array;
  /** By the number of unvisited neighbours. */
  private readonly burden = new Int32Array(MOST_NEIGHBOURS + 1);
  private readonly degree: Uint8Array;
  private readonly first: Int32Array;
  private readonly neighbours: Int32Array;
  private isPlain = true;
  bonus = 0;

  constructor(graph: Graph, targets: readonly number[]) {
    const count = graph.names.length;
    const arcs = underlying(graph);
    this.own = new Int32Array(count);
    for (const target of targets) this.own[target] = UNIT;
    this.first = new Int32Array(count + 1);
    for (let vertex = 0; vertex < count; vertex++) {
      this.first[vertex + 1] = this.first[vertex] + Math.min(MOST_NEIGHBOURS, arcs.first[vertex + 1] - arcs.first[vertex]);
    }
    this.degree = new Uint8Array(count);
    this.neighbours = new Int32Array(this.first[count]);
    const { degree, first, neighbours, own } = this;
    for (const target of targets) {
      for (let arc = arcs.first[target]; arc < arcs.first[target + 1] && degree[target] < MOST_NEIGHBOURS; arc++) {
        const other = arcs.head[arc];
        if (other < target || own[other] === 0 || degree[other] === MOST_NEIGHBOURS) continue;
        neighbours[first[target] + degree[target]++] = other;
        neighbours[first[other] + degree[other]++] = target;
      }
    }
  }

  /** Sets the burden of a target with no unvisited neighbour, in units. */
  setBurden(weight: number, decay: number = P.decay ?? 0.5): void {
    this.isPlain = weight === 0;
    this.burden.forEach((_, open) => (this.burden[open] = UNIT * weight * decay ** open));
  }

  /** The worth of a visit to a vertex that is wanted in the set at `base` of `bits`. */
  gain(bits: Int32Array, base: number, vertex: number): number {
    if (this.isPlain) return this.own[vertex];
    const { first, degree, neighbours, burden } = this;
    let gain = this.own[vertex];
    let open = 0;
    for (let i = first[vertex], end = i + degree[vertex]; i < end; i++) {
      const other = neighbours[i];
      if (((bits[base + (other >> 5)] >> other) & 1) === 0) continue;
      open++;
      const its = this.openAround(bits, base, other);
      gain -= burden[its - 1] - burden[its];
    }
    return gain + burden[open];
  }

  openAround(bits: Int32Array, base: number, vertex: number): number {
    const { first, neighbours } = this;
    let open = 0;
    for (let i = first[vertex], end = i + this.degree[vertex]; i < end; i++) {
      open += (bits[base + (neighbours[i] >> 5)] >> neighbours[i]) & 1;
    }
    return open;
  }
}
