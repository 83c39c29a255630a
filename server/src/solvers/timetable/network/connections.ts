/** A timetable written out: one connection for each leg of each run, and for each step at which a plain edge opens. */
import type { Edge, Graph, Service } from '../../../graph/graph';
import type { Step } from '../../../graph/journey';
import type { CoverQuery } from '../../../graph/query';
import { nextPresent, presentThrough, type Schedule } from '../../../graph/schedule';
import { neededContinuations, type Run, type Timetable } from '../../../graph/timetable';
import type { WorkBudget } from '../../core/budget';

export interface Connection {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
  readonly depart: number;
  readonly arrive: number;
  /** -1 on a plain edge, as is `line`. */
  readonly pattern: number;
  readonly line: number;
  readonly call: number;
  readonly boards: boolean;
  readonly alights: boolean;
  /** Shared by the connections that differ only in time: one leg of a pattern, or one service of an edge. */
  readonly series: number;
  /** Whether the vehicle later goes on as another run, so that an earlier one of the series is no substitute. */
  continues: boolean;
  /** What one can take next by staying aboard. */
  onward: readonly Connection[];
  /** Its place in the order of arrival. */
  index: number;
}

/** One direction of a plain edge that is open throughout the query's time. */
export interface Walk {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
  readonly latency: number;
}

const NO_CONNECTIONS: readonly Connection[] = [];

function plainEdgesOf(graph: Graph): readonly Edge[] {
  return graph.timetable?.plainEdges ?? graph.edges;
}

function lastDepartureOf(graph: Graph, query: CoverQuery): number {
  return Math.min(graph.lifetime - 1, query.by);
}

function isAlwaysOpen(graph: Graph, query: CoverQuery, { schedule }: Service): boolean {
  return presentThrough(schedule, query.after) >= Math.max(query.after, lastDepartureOf(graph, query));
}

function directionsOf({ from, to, directed }: Edge): { from: number; to: number }[] {
  return directed
    ? [{ from, to }]
    : [
        { from, to },
        { from: to, to: from },
      ];
}

export function walksOf(graph: Graph, query: CoverQuery): Walk[] {
  return plainEdgesOf(graph).flatMap((edge) => {
    const quickest = edge.services.find((service) => isAlwaysOpen(graph, query, service));
    return quickest ? directionsOf(edge).map((ends) => ({ ...ends, edge: edge.id, latency: quickest.latency })) : [];
  });
}

/** How much `connectionsOf` would write out at most, and its latest arrival. Both may be Infinity. */
export function extentOf(graph: Graph, query: CoverQuery): { count: number; lastArrival: number } {
  const last = lastDepartureOf(graph, query);
  const extent = { count: 0, lastArrival: query.after };
  const add = ({ ranges, cycles }: Schedule, copies: number, duration: number): void => {
    const addStretch = (from: number, to: number, period: number, stepsInPeriod: number): void => {
      const end = Math.min(to, last);
      const length = end + 1 - Math.max(from, query.after - duration);
      if (length <= 0) return;
      extent.count += copies * stepsInPeriod * Math.ceil(length / period);
      extent.lastArrival = Math.max(extent.lastArrival, end + duration);
    };
    for (let at = 0; at < ranges.length; at += 2) addStretch(ranges[at], ranges[at + 1], 1, 1);
    for (const { origin, period, offsets, until } of cycles) {
      for (let at = 0; at < offsets.length; at += 2)
        addStretch(origin, until, period, offsets[at + 1] - offsets[at] + 1);
    }
  };
  for (const { departures, calls, legs } of graph.timetable?.patterns ?? []) {
    add(departures, legs.length, calls[legs.length].arrive);
  }
  for (const edge of plainEdgesOf(graph)) {
    for (const service of edge.services) {
      if (!isAlwaysOpen(graph, query, service)) add(service.schedule, edge.directed ? 1 : 2, service.latency);
    }
  }
  return extent;
}

/** All that lie within the query's time, in the order of arrival. */
export function connectionsOf(graph: Graph, query: CoverQuery, budget: WorkBudget): Connection[] {
  const writer = new Writer(graph, query, budget);
  if (graph.timetable) writer.addRuns(graph.timetable);
  for (const edge of plainEdgesOf(graph)) writer.addContacts(edge);
  const connections = writer.connections.sort((a, b) => {
    budget.spend(2);
    return a.arrive - b.arrive;
  });
  connections.forEach((connection, index) => (connection.index = index));
  return connections;
}

export function stepOf(graph: Graph, { from, to, edge, depart, arrive, pattern, call }: Connection): Step {
  const step = { from, to, edge, depart, arrive };
  if (!graph.timetable || pattern < 0) return step;
  const start = depart - graph.timetable.patterns[pattern].calls[call].depart;
  return { ...step, ride: { pattern, start, call } };
}

class Writer {
  readonly connections: Connection[] = [];
  private seriesCount = 0;

  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
    private readonly budget: WorkBudget,
  ) {}

  addRuns(timetable: Timetable): void {
    const keyOf = ({ pattern, start }: Run): string => `${pattern} ${start}`;
    const runs = new Map<string, Connection[]>();
    timetable.patterns.forEach(({ line, calls, legs, departures }, pattern) => {
      for (const start of this.stepsOf(departures, this.query.after - calls[legs.length].arrive)) {
        const run: Connection[] = [];
        legs.forEach((edge, call) => {
          const { vertex: from, depart, boards } = calls[call];
          const { vertex: to, arrive, alights } = calls[call + 1];
          const series = this.seriesCount + call;
          const times = { depart: start + depart, arrive: start + arrive };
          const leg = this.add({ from, to, edge, pattern, line, call, boards, alights, series }, times);
          if (leg) run.push(leg);
        });
        for (let leg = 1; leg < run.length; leg++) run[leg - 1].onward = [run[leg]];
        runs.set(keyOf({ pattern, start }), run);
      }
      this.seriesCount += legs.length;
    });
    for (const { from, to } of neededContinuations(timetable)) {
      const ending = runs.get(keyOf(from)) ?? [];
      const last = ending.at(-1);
      const next = runs.get(keyOf(to))?.at(0);
      if (last?.call !== timetable.patterns[from.pattern].legs.length - 1 || next?.call !== 0) continue;
      last.onward = [...last.onward, next];
      for (const leg of ending) leg.continues = true;
    }
  }

  addContacts(edge: Edge): void {
    for (const service of edge.services) {
      if (isAlwaysOpen(this.graph, this.query, service)) continue;
      for (const { from, to } of directionsOf(edge)) {
        const series = this.seriesCount++;
        const way = { from, to, edge: edge.id, pattern: -1, line: -1, call: 0, boards: true, alights: true, series };
        for (const depart of this.stepsOf(service.schedule, this.query.after)) {
          this.add(way, { depart, arrive: depart + service.latency });
        }
      }
    }
  }

  private *stepsOf(schedule: Schedule, from: number): Generator<number> {
    const last = lastDepartureOf(this.graph, this.query);
    let step = nextPresent(schedule, Math.max(0, from));
    for (; step <= last && step < Infinity; step = nextPresent(schedule, step + 1)) yield step;
  }

  private add(
    way: Omit<Connection, 'depart' | 'arrive' | 'continues' | 'onward' | 'index'>,
    { depart, arrive }: Pick<Connection, 'depart' | 'arrive'>,
  ): Connection | null {
    this.budget.spend(30);
    if (depart < this.query.after || depart >= this.graph.lifetime || arrive > this.query.by) return null;
    const { from, to, edge, pattern, line, call, boards, alights, series } = way;
    // Spelled out, because a spread makes objects that are several times slower to read.
    // prettier-ignore
    const connection = {
      from, to, edge, depart, arrive, pattern, line, call, boards, alights, series,
      continues: false, onward: NO_CONNECTIONS, index: 0,
    };
    this.connections.push(connection);
    return connection;
  }
}
