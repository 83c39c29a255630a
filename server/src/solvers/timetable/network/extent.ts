/** Which plain edges are written out as connections, and how large a timetable is when it is written out. */
import type { Edge, Graph, Service } from '../../../graph/graph';
import type { CoverQuery } from '../../../graph/query';
import { presentThrough, type Schedule } from '../../../graph/schedule';

export function plainEdgesOf(graph: Graph): readonly Edge[] {
  return graph.timetable?.plainEdges ?? graph.edges;
}

export function lastDepartureOf(graph: Graph, query: CoverQuery): number {
  return Math.min(graph.lifetime - 1, query.by);
}

/** Such a service is part of footpaths, and has no connections. */
export function isAlwaysOpen(graph: Graph, query: CoverQuery, { schedule }: Service): boolean {
  return presentThrough(schedule, query.after) >= Math.max(query.after, lastDepartureOf(graph, query));
}

export function directionsOf({ from, to, directed }: Edge): { from: number; to: number }[] {
  const forward = { from, to };
  return directed ? [forward] : [forward, { from: to, to: from }];
}

/** The most connections that lie within the query's time, and their latest arrival. Both may be Infinity. */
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
