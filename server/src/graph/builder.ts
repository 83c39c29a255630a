import type { Edge, Graph, Service, Task } from './graph';
import { PairTable } from './pair-table';
import { ALWAYS, clipSchedule, isNever, oncePerSchedule, shiftSchedule, unionOf, type Schedule } from './schedule';
import { differenceOf } from './schedule-algebra';
import type { Pattern, Timetable, Walk, WalkRule } from './timetable';

interface GrowingEdge extends Edge {
  services: Service[];
}

interface GrowingWalk {
  readonly from: number;
  readonly to: number;
  time: number;
  readonly rules: Map<string, WalkRule>;
}

/** A timetable before its legs have their edges. */
export interface TimetableDraft extends Omit<Timetable, 'patterns' | 'plainEdges' | 'walks'> {
  readonly patterns: readonly Omit<Pattern, 'legs'>[];
}

const NO_RUNS: TimetableDraft = { lines: [], patterns: [], continuations: [], changeTime: 0, changeRules: [] };

/** Collects vertices and statements about edges, which add up, into a graph. */
export class GraphBuilder {
  readonly names: string[] = [];
  readonly ids = new Map<string, number>();
  readonly edges: GrowingEdge[] = [];
  private readonly edgeIds = new PairTable();
  private readonly shortNameIds = new PairTable();
  private readonly walks: GrowingWalk[] = [];
  private readonly walkIds = new PairTable();
  private readonly tasks: Task[] = [];

  /** The id of the vertex, which is added if it is new. */
  vertex(name: string): number {
    const next = this.names.length;
    const id = this.shortNameId(name, next) ?? this.ids.get(name) ?? next;
    if (id === next) this.ids.set(name, this.names.push(name) - 1);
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

  /** Takes these steps out of all that was said of the edge so far. Throws `TooIntricateError`. */
  closeEdge(id: number, closed: Schedule): void {
    const edge = this.edges[id];
    const services = mergeServices(edge.services, (schedule) => schedule);
    edge.services = services.map(({ latency, schedule }) => ({ latency, schedule: differenceOf(schedule, closed) }));
  }

  hasWalkBetween(one: number, other: number): boolean {
    return this.walks.some(({ from, to }) => (from === one && to === other) || (from === other && to === one));
  }

  /** A walk in one direction. Without lines the shortest time given stands, and for a pair of lines the last. */
  addWalk(from: number, to: number, time: number, lines: readonly [number, number] | null = null): void {
    const id = this.walkIds.valueOrAdd(from, to, this.walks.length);
    const walk = (this.walks[id] ??= { from, to, time: Infinity, rules: new Map() });
    if (lines) walk.rules.set(lines.join(), { lines, time });
    else walk.time = Math.min(walk.time, time);
  }

  addTask(task: Task): void {
    this.tasks.push(task);
  }

  /** Ends the builder's work. With runs or walks, the edges added so far are the timetable's plain edges. */
  build(lifetime: number = Infinity, draft: TimetableDraft = NO_RUNS): Graph {
    const graph = this.settleEdges(lifetime);
    if (draft.patterns.length === 0 && this.walks.length === 0) return graph;
    const plainEdges = this.edges.map((edge) => ({ ...edge, services: edge.services.slice() }));
    const patterns = draft.patterns.map(({ line, calls, departures }): Pattern => {
      const legs = calls.slice(1).map((to, call) => {
        const { vertex, depart } = calls[call];
        return this.addEdge(vertex, to.vertex, true, shiftSchedule(departures, depart), to.arrive - depart);
      });
      return { line, calls, legs, departures: clipSchedule(departures, lifetime - 1) };
    });
    const walks = this.walks.flatMap(({ from, to, time, rules: byLines }): Walk[] => {
      const rules = [...byLines.values()];
      const least = rules.reduce((least, rule) => Math.min(least, rule.time), time);
      return least < Infinity ? [{ from, to, edge: this.addEdge(from, to, true, ALWAYS, least), time, rules }] : [];
    });
    return { ...this.settleEdges(lifetime), timetable: { ...draft, patterns, plainEdges, walks } };
  }

  private settleEdges(lifetime: number): Graph {
    const clip = oncePerSchedule((schedule) => clipSchedule(schedule, lifetime - 1));
    for (const edge of this.edges) {
      const { services } = edge;
      const { latency, schedule } = services[0];
      if (services.length > 1) edge.services = mergeServices(services, clip);
      else if (lifetime !== Infinity && clip(schedule) !== schedule)
        services[0] = { latency, schedule: clip(schedule) };
    }
    const { names, edges, tasks } = this;
    return { names, edges, lifetime, ...(tasks.length > 0 && { tasks }) };
  }

  /** Up to eight Latin-1 characters fit in the table's key, and are found with one read from memory. */
  private shortNameId(name: string, idIfNew: number): number | undefined {
    if (name.length > 8) return undefined;
    let high = 0;
    let low = 0;
    for (let at = 0; at < name.length; at++) {
      const code = name.charCodeAt(at);
      if (code === 0 || code > 0xff) return undefined;
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
    }
    return this.shortNameIds.valueOrAdd(low, high, idIfNew);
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
