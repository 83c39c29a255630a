import type { Edge, Graph, Service } from './graph';
import { PairTable } from './pair-table';
import { clipSchedule, isNever, oncePerSchedule, unionOf, type Schedule } from './schedule';

interface GrowingEdge extends Edge {
  services: Service[];
}

/** Collects vertices and statements about edges, which add up, into a graph. */
export class GraphBuilder {
  readonly names: string[] = [];
  readonly ids = new Map<string, number>();
  private readonly edges: GrowingEdge[] = [];
  private readonly edgeIds = new PairTable();

  /** The id of the vertex, which is added if it is new. */
  vertex(name: string): number {
    let id = this.ids.get(name);
    if (id === undefined) {
      id = this.names.push(name) - 1;
      this.ids.set(name, id);
    }
    return id;
  }

  /** Makes the edge between two different vertices present on `schedule` too, and returns its id. */
  addEdge(from: number, to: number, directed: boolean, schedule: Schedule, latency: number = 1): number {
    const id = directed
      ? this.edgeIds.valueOrAdd(from, ~to, this.edges.length)
      : this.edgeIds.valueOrAdd(Math.min(from, to), Math.max(from, to), this.edges.length);
    if (id < this.edges.length) this.addService(id, schedule, latency);
    else this.edges.push({ id, from, to, directed, services: [{ latency, schedule }] });
    return id;
  }

  /** Makes an edge that was added before present on `schedule` too. */
  addService(edge: number, schedule: Schedule, latency: number): void {
    const { services } = this.edges[edge];
    if (services.length === 1 && isNever(services[0].schedule)) services[0] = { latency, schedule };
    else if (!isNever(schedule)) services.push({ latency, schedule });
  }

  /** Ends the builder's work. */
  build(lifetime: number = Infinity): Graph {
    const clip = oncePerSchedule((schedule) => clipSchedule(schedule, lifetime - 1));
    for (const edge of this.edges) {
      if (edge.services.length > 1 || lifetime !== Infinity) edge.services = mergeServices(edge.services, clip);
    }
    return { names: this.names, edges: this.edges, lifetime };
  }
}

function mergeServices(services: Service[], clip: (schedule: Schedule) => Schedule): Service[] {
  services.sort((a, b) => a.latency - b.latency);
  const merged: Service[] = [];
  for (let i = 0; i < services.length;) {
    const { latency } = services[i];
    const schedules: Schedule[] = [];
    while (i < services.length && services[i].latency === latency) schedules.push(services[i++].schedule);
    merged.push({ latency, schedule: clip(unionOf(schedules)) });
  }
  // Copies are sized to fit, where an array that grew by `push` keeps spare room.
  const running = merged.filter((service) => !isNever(service.schedule));
  return running.length > 0 ? running.slice() : merged.slice(0, 1);
}
