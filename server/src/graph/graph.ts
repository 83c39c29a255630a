import type { Edge, Service } from './edge';
import { isNever, nextPresent, previousPresent, unionOf, type Schedule } from './schedule';
import { LAST_STEP } from './time';
import type { Timetable } from './timetable';

export type { Edge, Service };
export { memoised } from './memoised';

/** A time-varying graph. It is immutable plain data; a vertex is an index into `names`. */
export interface Graph {
  readonly names: readonly string[];
  readonly edges: readonly Edge[];
  /** Edges can be entered at steps below this. Infinity if time goes on for ever. */
  readonly lifetime: number;
  /**
   * Present if the graph has runs. `edges` then holds their legs too, as if changing took no time and were always
   * allowed: right for drawing and for lower bounds, but journeys must be found on `routeNetwork(graph)`.
   */
  readonly timetable?: Timetable;
  /** At most one for a vertex. They matter only to covers. */
  readonly tasks?: readonly Task[];
}

/** A cover has visited the vertex only when one agent has stayed there for this long. */
export interface Task {
  readonly vertex: number;
  readonly duration: number;
  /** The steps at which the work may begin. The lifetime does not cut it off. */
  readonly schedule: Schedule;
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

export function isNeverPresent(edge: Edge): boolean {
  return isNever(edge.services[0].schedule);
}
