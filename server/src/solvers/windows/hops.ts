import { edgesBetween, outArcs } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { leastLatencies } from '../../graph/foremost';
import { earliestArrival, type Edge, type Graph } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import { presentThrough } from '../../graph/schedule';
import type { Steps, WorkBudget } from '../core/budget';
import { TravelTimeCache } from '../core/travel-time-cache';
import { EdgeTimes } from './edge-times';

/** Travel between the places of a round. A place is a vertex, or `ANYWHERE`, which is no way from any other. */
export abstract class Hops {
  /** By `from * size + to`: the time that the hop takes at best; Infinity if there is no such hop. */
  readonly least: Float64Array;
  /** 1 where it always takes that, while the graph lasts. */
  readonly isSteady: Uint8Array;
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

/** Under `once`, where every vertex is a place: a hop is one edge. */
export class DirectHops extends Hops {
  /** For each hop its edge, and the other if there is a directed one beside an undirected one; else -1. */
  private readonly edgeIds = new Int32Array(2 * this.size ** 2).fill(-1);
  /** For each hop, the piece of its last answer: see `EdgeTimes`. */
  private recent: Float64Array | null = null;
  private readonly quickestTo = new Int32Array(this.graph.names.length);
  private readonly otherTo = new Int32Array(this.graph.names.length);

  protected measureFrom(from: number): number {
    const { places, size, least, quickestTo, otherTo, edgeIds } = this;
    const { first, head, edge } = outArcs(this.graph);
    const latencies = leastLatencies(this.graph);
    const vertex = places[from];
    quickestTo.fill(-1);
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const known = quickestTo[head[arc]];
      const isQuickest = known < 0 || latencies[edge[arc]] < latencies[known];
      otherTo[head[arc]] = isQuickest ? known : edge[arc];
      if (isQuickest) quickestTo[head[arc]] = edge[arc];
    }
    for (let to = 0, hop = from * size; to < size; to++, hop++) {
      if (places[to] === vertex) least[hop] = 0;
      const quickest = places[to] === ANYWHERE ? -1 : quickestTo[places[to]];
      if (quickest < 0) continue;
      least[hop] = latencies[quickest];
      edgeIds[2 * hop] = quickest;
      edgeIds[2 * hop + 1] = otherTo[places[to]];
      if (!this.isAlwaysQuickest(this.graph.edges[quickest])) this.isSteady[hop] = 0;
    }
    return 4 * size;
  }

  protected timedArrival(from: number, to: number, ready: number): number {
    const hop = from * this.size + to;
    const recent = (this.recent ??= new Float64Array(4 * this.size ** 2).fill(-1));
    const at = 4 * hop;
    if (ready >= recent[at] && ready <= recent[at + 1]) return Math.max(ready + recent[at + 2], recent[at + 3]);
    const { times, edgeIds } = this;
    this.budget.spend(6);
    const arrival = times.arrival(edgeIds[2 * hop], ready);
    if (edgeIds[2 * hop + 1] >= 0) return Math.min(arrival, times.arrival(edgeIds[2 * hop + 1], ready));
    recent[at] = times.from;
    recent[at + 1] = times.until;
    recent[at + 2] = times.latency;
    recent[at + 3] = times.floor;
    return arrival;
  }

  protected edgesAt(from: number, to: number, ready: number): Edge[] {
    const [one, other = one] = edgesBetween(this.graph, from, to);
    return [earliestArrival(one, ready) <= earliestArrival(other, ready) ? one : other];
  }
}

/** Where vertices may be passed again: a hop is a foremost journey. */
export class ForemostHops extends Hops {
  private readonly atBest: Dijkstra;
  private readonly onSteadyEdges: Dijkstra | null;
  private readonly timed: Dijkstra;
  private cache: TravelTimeCache | null = null;

  constructor(
    graph: Graph,
    places: readonly number[],
    start: number,
    budget: WorkBudget,
    private readonly memoryBytes: number,
  ) {
    super(graph, places, start, budget);
    const arcs = outArcs(graph);
    const latencies = leastLatencies(graph);
    const isSteady = graph.edges.map((edge) => this.isAlwaysQuickest(edge));
    const steadily = (edge: number, time: number): number => (isSteady[edge] ? time + latencies[edge] : Infinity);
    const timed = (edge: number, time: number): number =>
      isSteady[edge] && time < graph.lifetime ? time + latencies[edge] : this.times.arrival(edge, time);
    this.atBest = new Dijkstra(arcs, (arc, time) => time + latencies[arcs.edge[arc]]);
    this.onSteadyEdges = isSteady.includes(false)
      ? new Dijkstra(arcs, (arc, time) => steadily(arcs.edge[arc], time))
      : null;
    this.timed = new Dijkstra(arcs, (arc, time) => timed(arcs.edge[arc], time), 0, latencies);
  }

  protected measureFrom(from: number): number {
    const { places, size, atBest, onSteadyEdges } = this;
    const work = this.search(atBest, from, 0) + (onSteadyEdges ? this.search(onSteadyEdges, from, 0) : 0);
    places.forEach((vertex, to) => {
      if (vertex === ANYWHERE) return;
      this.least[from * size + to] = atBest.arrival[vertex];
      if (onSteadyEdges && onSteadyEdges.arrival[vertex] > atBest.arrival[vertex]) this.isSteady[from * size + to] = 0;
    });
    return work;
  }

  protected timedArrival(from: number, to: number, ready: number): number {
    this.cache ??= new TravelTimeCache(this.graph, this.size, this.size, this.fill, this.memoryBytes);
    const row = this.cache.row(from, ready);
    return ready + this.cache.cells[row + to];
  }

  protected edgesAt(from: number, to: number, ready: number): Edge[] {
    this.timed.reach(from, ready, to);
    return this.timed.edgesTo(to).map((edge) => this.graph.edges[edge]);
  }

  private readonly fill = (from: number, ready: number, row: Float64Array): void => {
    this.budget.spend(this.size + this.search(this.timed, from, ready));
    this.places.forEach((vertex, to) => (row[to] = vertex === ANYWHERE ? 0 : this.timed.arrival[vertex] - ready));
  };

  /** Returns its work. */
  private search(search: Dijkstra, from: number, ready: number): number {
    const before = search.work;
    search.run(this.places[from], ready);
    return 6 * (search.work - before);
  }
}
