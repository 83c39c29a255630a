import { outArcs } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { leastLatencies } from '../../graph/foremost';
import type { Edge, Graph } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import type { WorkBudget } from '../core/budget';
import { ForemostRows } from './foremost-rows';
import { Hops } from './hops';

/** Where vertices may be passed again: a hop is a foremost journey. */
export class ForemostHops extends Hops {
  private readonly atBest: Dijkstra;
  private readonly onSteadyEdges: Dijkstra | null;
  private readonly rows: ForemostRows;
  /** By vertex: its node if it is a stop without a task, and the last such on the way to it; else 0. */
  private readonly freeStopAt: Uint16Array;
  private readonly lastPassed: Uint16Array;

  constructor(graph: Graph, places: readonly number[], start: number, budget: WorkBudget, memoryBytes: number) {
    super(graph, places, start, budget);
    this.lastPassed = new Uint16Array(graph.names.length);
    this.freeStopAt = new Uint16Array(graph.names.length);
    for (let stop = 1; stop < this.size - 1; stop++) this.freeStopAt[places[stop]] = stop;
    for (const { vertex } of graph.tasks ?? []) this.freeStopAt[vertex] = 0;
    if (this.freeStopAt.some((stop) => stop > 0)) this.passed = new Uint16Array(this.size ** 2);
    const arcs = outArcs(graph);
    const latencies = leastLatencies(graph);
    const isSteady = graph.edges.map((edge) => this.isAlwaysQuickest(edge));
    const steadily = (edge: number, time: number): number => (isSteady[edge] ? time + latencies[edge] : Infinity);
    this.atBest = new Dijkstra(arcs, (arc, time) => time + latencies[arcs.edge[arc]]);
    this.onSteadyEdges = isSteady.includes(false)
      ? new Dijkstra(arcs, (arc, time) => steadily(arcs.edge[arc], time))
      : null;
    this.rows = new ForemostRows(graph, places, this.times, isSteady, budget, memoryBytes);
  }

  protected measureFrom(from: number): number {
    const { places, size, atBest, onSteadyEdges, passed, lastPassed } = this;
    const steadily = onSteadyEdges ?? atBest;
    const notePassed = (vertex: number, time: number): boolean => {
      const before = steadily.previous[vertex];
      const isBetween = before >= 0 && steadily.arrival[before] > 0 && steadily.arrival[before] < time;
      lastPassed[vertex] = (isBetween && this.freeStopAt[before]) || (before < 0 ? 0 : lastPassed[before]);
      return false;
    };
    const work = this.search(steadily, from, 0, notePassed) + (onSteadyEdges ? this.search(atBest, from, 0) : 0);
    places.forEach((vertex, to) => {
      if (vertex === ANYWHERE) return;
      this.least[from * size + to] = atBest.arrival[vertex];
      if (steadily.arrival[vertex] > atBest.arrival[vertex]) this.isSteady[from * size + to] = 0;
      else if (passed) passed[from * size + to] = lastPassed[vertex];
    });
    return work;
  }

  protected timedArrival(from: number, to: number, ready: number): number {
    return this.rows.arrival(from, to, ready);
  }

  protected edgesAt(from: number, to: number, ready: number): Edge[] {
    return this.rows.edges(from, to, ready);
  }

  /** Returns its work. */
  private search(
    search: Dijkstra,
    from: number,
    ready: number,
    onSettled?: (vertex: number, time: number) => boolean,
  ): number {
    const before = search.work;
    search.run(this.places[from], ready, onSettled);
    return 6 * (search.work - before);
  }
}
