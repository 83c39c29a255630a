import type { Edge, Graph } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import { presentThrough } from '../../graph/schedule';
import type { Steps, WorkBudget } from '../core/budget';
import { EdgeTimes } from './edge-times';

/** Travel between the places of a round. A place is a vertex, or `ANYWHERE`, which is no way from any other. */
export abstract class Hops {
  /** By `from * size + to`: the time that the hop takes at best; Infinity if there is no such hop. */
  readonly least: Float64Array;
  /** 1 where it always takes that, while the graph lasts. */
  readonly isSteady: Uint8Array;
  /** A stop without a task that a steady hop passes, some time after it begins and before it ends; else 0. */
  passed: Uint16Array | null = null;
  readonly size: number;
  protected readonly times: EdgeTimes;

  constructor(
    protected readonly graph: Graph,
    protected readonly places: readonly number[],
    protected readonly start: number,
    protected readonly budget: WorkBudget,
  ) {
    this.size = places.length;
    this.least = new Float64Array(this.size ** 2).fill(Infinity);
    this.isSteady = new Uint8Array(this.size ** 2).fill(1);
    this.times = new EdgeTimes(graph, start);
  }

  /** Fills `least` and `isSteady`. */
  *measure(): Steps {
    const { places, size, least } = this;
    for (let from = 0; from < size; from++) {
      if (places[from] === ANYWHERE) least.fill(0, from * size, (from + 1) * size);
      else if (this.budget.spend(size + this.measureFrom(from))) yield;
      if (places[size - 1] === ANYWHERE) least[from * size + size - 1] = 0;
    }
  }

  /** The earliest arrival for someone ready at this step, which is not before the start; Infinity if there is none. */
  arrival(from: number, to: number, ready: number): number {
    const hop = from * this.size + to;
    const soonest = ready + this.least[hop];
    if (this.isSteady[hop] === 1 && soonest < this.graph.lifetime) return soonest;
    return soonest === Infinity || this.isStay(from, to) ? soonest : this.timedArrival(from, to, ready);
  }

  /** The edges of that hop. */
  edges(from: number, to: number, ready: number): Edge[] {
    return this.isStay(from, to) ? [] : this.edgesAt(this.places[from], this.places[to], ready);
  }

  protected abstract measureFrom(from: number): number;
  protected abstract timedArrival(from: number, to: number, ready: number): number;
  protected abstract edgesAt(from: number, to: number, ready: number): Edge[];

  protected isAlwaysQuickest({ services }: Edge): boolean {
    return presentThrough(services[0].schedule, this.start) >= this.graph.lifetime - 1;
  }

  private isStay(from: number, to: number): boolean {
    const { places } = this;
    return places[from] === places[to] || places[from] === ANYWHERE || places[to] === ANYWHERE;
  }
}
