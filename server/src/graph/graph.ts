import { isNever, nextPresent, previousPresent, unionOf, type Schedule } from './schedule';
import { LAST_STEP } from './time';

/** The departures of one edge that take the same time. */
export interface Service {
  readonly latency: number;
  /** Already cut off at the graph's lifetime. */
  readonly schedule: Schedule;
}

/** All that a file says about `a -- b` (the same edge as `b -- a`), or about `a -> b` (another edge). Never a loop. */
export interface Edge {
  /** The index in `Graph.edges`. */
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly directed: boolean;
  /** At least one; by rising latency. Only an edge that is never present has one with an empty schedule. */
  readonly services: readonly Service[];
}

/** A time-varying graph. It is immutable plain data; a vertex is an index into `names`. */
export interface Graph {
  readonly names: readonly string[];
  readonly edges: readonly Edge[];
  /** Edges can be entered at steps below this. Infinity if time goes on for ever. */
  readonly lifetime: number;
}

/** The earliest step at which someone ready at `step` is across the edge, or Infinity. It never falls as `step` rises. */
export function earliestArrival(edge: Edge, step: number): number {
  const { services } = edge;
  let best = Infinity;
  for (let i = 0; i < services.length && step + services[i].latency < best; i++) {
    best = Math.min(best, nextPresent(services[i].schedule, step) + services[i].latency);
  }
  return best > LAST_STEP ? Infinity : best;
}

/** The latest departure that is across the edge by step `deadline`, or -Infinity. */
export function latestDeparture(edge: Edge, deadline: number): number {
  let best = -Infinity;
  for (const { schedule, latency } of edge.services) {
    best = Math.max(best, previousPresent(schedule, Math.min(deadline, LAST_STEP) - latency));
  }
  return best;
}

/** When the edge is present, at whatever latency. */
export function presenceOf(edge: Edge): Schedule {
  const { services } = edge;
  return services.length === 1 ? services[0].schedule : unionOf(services.map((service) => service.schedule));
}

export function otherEnd(edge: Edge, vertex: number): number {
  return edge.from === vertex ? edge.to : edge.from;
}

/** Wraps a function of an immutable object, such as a graph, so that it runs once for each. */
export function memoised<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, { value: Value }>();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
}

export function isNeverPresent(edge: Edge): boolean {
  return isNever(edge.services[0].schedule);
}
