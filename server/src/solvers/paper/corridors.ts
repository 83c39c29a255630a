/** Foremost journeys between the nodes of a skeleton, at a cost that does not grow with the length of its chains. */
import { earliestArrival, type Edge } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';
import type { Chain } from './chains';
import type { Run } from './run';

const MOST_REMEMBERED = 2 ** 15;

/** One direction of a chain, which remembers how long it took. */
export class Corridor {
  /** By the arrival across the first edge, which many times of setting out share. */
  private readonly exits = new Map<number, number>();

  constructor(
    private readonly run: Run,
    readonly from: number,
    readonly to: number,
    readonly edges: readonly Edge[],
  ) {}

  arrival(ready: number): number {
    const { edges, exits } = this;
    const entered = earliestArrival(edges[0], ready);
    let time = edges.length === 1 ? entered : exits.get(entered);
    if (time !== undefined) return time;
    time = entered;
    for (let i = 1; i < edges.length; i++) time = earliestArrival(edges[i], time);
    if (exits.size === MOST_REMEMBERED) exits.clear();
    exits.set(entered, time);
    this.run.tick(edges.length);
    return time;
  }
}

export function bothWays(run: Run, { from, to, edges }: Chain): Corridor[] {
  return [new Corridor(run, from, to, edges), new Corridor(run, to, from, edges.toReversed())];
}

export class CorridorSearch {
  readonly arrival: Float64Array;
  private readonly via: (Corridor | null)[];
  private readonly outward: Corridor[][];
  private readonly heap = new MinHeap();

  constructor(nodeCount: number, corridors: readonly Corridor[]) {
    this.arrival = new Float64Array(nodeCount);
    this.via = Array.from({ length: nodeCount }, () => null);
    this.outward = Array.from({ length: nodeCount }, () => []);
    for (const corridor of corridors) this.outward[corridor.from].push(corridor);
  }

  run(source: number, ready: number): void {
    const { arrival, via, heap } = this;
    arrival.fill(Infinity);
    arrival[source] = ready;
    via[source] = null;
    heap.push(ready, source);
    while (heap.size > 0) {
      const time = heap.topKey;
      const node = heap.pop();
      if (time > arrival[node]) continue;
      for (const corridor of this.outward[node]) {
        if (arrival[corridor.to] <= time) continue;
        const across = corridor.arrival(time);
        if (across >= arrival[corridor.to]) continue;
        arrival[corridor.to] = across;
        via[corridor.to] = corridor;
        heap.push(across, corridor.to);
      }
    }
  }

  /** The corridors by which the last run reached the node. */
  routeTo(node: number): Corridor[] {
    const route: Corridor[] = [];
    for (let corridor = this.via[node]; corridor; corridor = this.via[corridor.from]) route.push(corridor);
    return route.reverse();
  }
}
