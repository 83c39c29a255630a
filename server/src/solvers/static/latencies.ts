/** Fixed latencies that stand in for the schedules, and how far they can. */
import { outArcs } from '../../graph/adjacency';
import { earliestArrival, type Edge, type Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { nextPresent, presentThrough } from '../../graph/schedule';
import { LITTLE_WAITING, LONG_LATENCY, SAMPLED_STEPS, SAMPLED_VERTICES } from './parameters';

/** Its multiples fall evenly between whole numbers, and in step with no period. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The steps at which a cover that is worth finding can enter an edge. */
export interface Window {
  readonly first: number;
  readonly last: number;
}

export function windowOf(graph: Graph, query: CoverQuery, end: number): Window {
  return { first: query.after, last: Math.max(query.after, Math.min(end, query.by, graph.lifetime - 1)) };
}

/** No crossing within the window is quicker. */
export function leastLatency({ services }: Edge, { first, last }: Window): number {
  for (const { schedule, latency } of services) {
    const next = nextPresent(schedule, first);
    if (next <= last && next < Infinity) return latency;
  }
  return Infinity;
}

/** Whether every crossing within the window takes the least latency, waiting included. */
export function isSteady(edge: Edge, window: Window): boolean {
  const least = leastLatency(edge, window);
  const service = edge.services.find(({ latency }) => latency === least);
  return !service || presentThrough(service.schedule, window.first) >= window.last;
}

/** The mean time to cross, waiting included, from a few steps of a finite window. No wait counts for more than the window. */
export function typicalLatency(edge: Edge, window: Window): number {
  if (isSteady(edge, window)) return leastLatency(edge, window);
  const span = window.last - window.first + 1;
  const most = span + leastLatency(edge, window);
  let total = 0;
  for (let sample = 0; sample < SAMPLED_STEPS; sample++) {
    const step = window.first + Math.floor(span * (((edge.id + sample) * GOLDEN_RATIO) % 1));
    total += Math.min(most, earliestArrival(edge, step) - step);
  }
  return Math.round(total / SAMPLED_STEPS);
}

/**
 * Whether fixed latencies are worth a try: waiting adds little, or latencies are so long that a search step by step bounds
 * them poorly. Judged at a sample of the vertices, over about the time that it takes to visit all.
 */
export function travelDominates(graph: Graph, query: CoverQuery): boolean {
  const { first, edge } = outArcs(graph);
  const count = graph.names.length;
  const stride = Math.ceil(count / SAMPLED_VERTICES);
  const quickestExits = (latencyOf: (edge: Edge) => number): number => {
    let total = 0;
    for (let vertex = 0; vertex < count; vertex += stride) {
      let least = Infinity;
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++)
        least = Math.min(least, latencyOf(graph.edges[edge[arc]]));
      if (least < Infinity) total += least;
    }
    return total;
  };
  const always = windowOf(graph, query, Infinity);
  const least = quickestExits((exit) => leastLatency(exit, always));
  if (stride * least >= LONG_LATENCY * count) return true;
  const window = windowOf(graph, query, query.after + Math.ceil((2 * stride * least) / query.starts.length));
  // An edge that first opens after the window takes at least that long.
  const typical = (exit: Edge): number =>
    Math.min(typicalLatency(exit, window), earliestArrival(exit, window.last) - window.first);
  return quickestExits(typical) <= LITTLE_WAITING * least;
}
