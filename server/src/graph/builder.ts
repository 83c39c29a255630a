import type { Edge, Graph, Service } from './graph';
import { clipSchedule, isNever, unionOf, type Schedule } from './schedule';

interface GrowingEdge extends Edge {
  services: Service[];
}

/** Collects vertices and statements about edges, which add up, into a graph. */
export class GraphBuilder {
  readonly names: string[] = [];
  readonly ids = new Map<string, number>();
  private readonly edges: GrowingEdge[] = [];
  /** Open addressing from a pair of ends to an edge id plus one: several times faster than a Map at a million edges. */
  private slots = new Int32Array(64);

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
    const slot = this.slotOf(from, to, directed);
    const known = this.slots[slot] - 1;
    if (known >= 0) {
      this.addService(known, schedule, latency);
      return known;
    }
    const id = this.edges.length;
    this.edges.push({ id, from, to, directed, services: [{ latency, schedule }] });
    this.slots[slot] = id + 1;
    if (2 * this.edges.length > this.slots.length) this.grow();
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
    for (const edge of this.edges) {
      if (edge.services.length > 1 || lifetime !== Infinity) edge.services = mergeServices(edge.services, lifetime - 1);
    }
    return { names: this.names, edges: this.edges, lifetime };
  }

  private slotOf(from: number, to: number, directed: boolean): number {
    const mask = this.slots.length - 1;
    const hash = Math.imul(Math.imul(Math.min(from, to), 0x9e3779b1) ^ Math.max(from, to), 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const edge = this.edges[this.slots[slot] - 1];
      if (edge.directed !== directed) continue;
      if ((edge.from === from && edge.to === to) || (!directed && edge.from === to && edge.to === from)) break;
    }
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    for (const edge of this.edges) this.slots[this.slotOf(edge.from, edge.to, edge.directed)] = edge.id + 1;
  }
}

function mergeServices(services: Service[], lastStep: number): Service[] {
  services.sort((a, b) => a.latency - b.latency);
  const merged: Service[] = [];
  for (let i = 0; i < services.length;) {
    const { latency } = services[i];
    const schedules: Schedule[] = [];
    while (i < services.length && services[i].latency === latency) schedules.push(services[i++].schedule);
    merged.push({ latency, schedule: clipSchedule(unionOf(schedules), lastStep) });
  }
  // Copies are sized to fit, where an array that grew by `push` keeps spare room.
  const running = merged.filter((service) => !isNever(service.schedule));
  return running.length > 0 ? running.slice() : merged.slice(0, 1);
}
