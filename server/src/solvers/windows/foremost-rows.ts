/**
 * Foremost arrivals from each place to all, as functions of the departure. As that gets later, each arrival either
 * moves with it or stands still behind a closed edge, and does so until some edge changes or one way overtakes another.
 * So one search gives a row that holds for a whole span of departures, and the size of a step costs nothing.
 */
import { outArcs } from '../../graph/adjacency';
import { steadyState } from '../../graph/classes';
import { Dijkstra } from '../../graph/dijkstra';
import { leastLatencies } from '../../graph/foremost';
import type { Edge, Graph } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import { remainder } from '../../graph/time';
import type { WorkBudget } from '../core/budget';
import type { EdgeTimes } from './edge-times';

interface Row {
  readonly from: number;
  readonly until: number;
  /** For each place, the time that the journey takes, or -1 less the arrival where that stands still. */
  readonly cells: number[];
}

export class ForemostRows {
  private readonly search: Dijkstra;
  /** For each place, by time, without overlaps. */
  private rows: Row[][];
  private readonly recent: Row[];
  private rowsLeft: number;
  private readonly mostRows: number;
  private readonly isMoving: Uint8Array;
  private readonly steadyFrom: number;
  private readonly period: number;

  /** `isConstant` is true for the edges that always take their least latency while the graph lasts. */
  constructor(
    private readonly graph: Graph,
    private readonly places: readonly number[],
    private readonly times: EdgeTimes,
    private readonly isConstant: readonly boolean[],
    private readonly budget: WorkBudget,
    memoryBytes: number,
  ) {
    const arcs = outArcs(graph);
    const latencies = leastLatencies(graph);
    const cross = (edge: number, time: number): number =>
      isConstant[edge] && time < graph.lifetime ? time + latencies[edge] : times.arrival(edge, time);
    this.search = new Dijkstra(arcs, (arc, time) => cross(arcs.edge[arc], time), 0, latencies);
    this.rows = places.map(() => []);
    this.recent = places.map(() => ({ from: Infinity, until: 0, cells: [] }));
    this.rowsLeft = this.mostRows = memoryBytes / (200 + 16 * places.length);
    this.isMoving = new Uint8Array(graph.names.length);
    const { from, period } = steadyState(graph);
    this.period = period;
    this.steadyFrom =
      period > 1 && period < Infinity && graph.lifetime === Infinity ? Math.max(from, times.start) : Infinity;
  }

  arrival(from: number, to: number, ready: number): number {
    const like = ready < this.steadyFrom ? ready : this.steadyFrom + remainder(ready - this.steadyFrom, this.period);
    let row = this.recent[from];
    if (like < row.from || like > row.until) row = this.recent[from] = this.rowAt(from, like);
    const cell = row.cells[to];
    return cell >= 0 ? ready + cell : ready - like + (-1 - cell);
  }

  edges(from: number, to: number, ready: number): Edge[] {
    this.search.reach(from, ready, to);
    return this.search.edgesTo(to).map((edge) => this.graph.edges[edge]);
  }

  private rowAt(place: number, time: number): Row {
    if (this.rowsLeft <= 0) [this.rows, this.rowsLeft] = [this.places.map(() => []), this.mostRows];
    const rows = this.rows[place];
    let at = 0;
    for (let high = rows.length; at < high;) {
      const middle = (at + high) >> 1;
      if (rows[middle].from <= time) at = middle + 1;
      else high = middle;
    }
    this.budget.spend(4);
    // A row reaches only forward. For a caller that works backward, each begins further back than the one after it did.
    const later = rows.at(at);
    for (let back = later ? 4 * (later.until - later.from + 1) : 0; at === 0 || rows[at - 1].until < time; at++) {
      back = Math.min(Math.floor(back / 2), time - (at > 0 ? rows[at - 1].until + 1 : this.times.start));
      rows.splice(at, 0, this.measure(place, time - back, later ? later.from - 1 : Infinity));
    }
    return rows[at - 1];
  }

  private measure(place: number, from: number, latest: number): Row {
    const { search, isMoving } = this;
    const before = search.work;
    const reached: number[] = [];
    search.run(this.places[place], from, (vertex) => reached.push(vertex) < 0);
    const until = Math.min(latest, from + this.span(reached));
    const cells = this.places.map((vertex) => {
      const arrival = vertex === ANYWHERE ? Infinity : search.arrival[vertex];
      return arrival === Infinity || isMoving[vertex] === 1 ? arrival - from : -1 - arrival;
    });
    this.rowsLeft--;
    this.budget.spend(4 * cells.length + 16 * (search.work - before));
    return { from, until, cells };
  }

  /** Marks the arrivals that move, and returns for how many more steps the last search's journeys stay foremost. */
  private span(reached: readonly number[]): number {
    const { graph, times, isMoving, isConstant } = this;
    const { arrival, previous, via } = this.search;
    const { first, head, edge } = outArcs(graph);
    let span = Infinity;
    for (const vertex of reached) {
      const before = previous[vertex];
      isMoving[vertex] = before < 0 ? 1 : isMoving[before];
      if (before < 0 || isMoving[before] === 0) continue;
      if (isConstant[via[vertex]]) {
        span = Math.min(span, graph.lifetime - 1 - arrival[before]);
        continue;
      }
      const waits = times.arrival(via[vertex], arrival[before]) - times.latency - arrival[before];
      span = Math.min(span, waits > 0 ? waits : Infinity, times.until - arrival[before]);
      if (waits > 0) isMoving[vertex] = 0;
    }
    for (const tail of reached) {
      for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
        if (isMoving[head[arc]] === 0 || arrival[head[arc]] === Infinity) continue;
        if (isMoving[tail] === 1 && isConstant[edge[arc]]) continue;
        // This way gains on the one to the head only while it stands still.
        const across = times.arrival(edge[arc], arrival[tail]);
        const stays =
          isMoving[tail] === 1 && across === arrival[tail] + times.latency ? times.until - arrival[tail] : 0;
        span = Math.min(span, stays + (across - arrival[head[arc]]));
      }
    }
    return Math.max(0, span);
  }
}
