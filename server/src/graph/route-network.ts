/**
 * A timetable as a plain graph, on which an earlier arrival is never worse: the realistic time-dependent model of Pyrga,
 * Schulz, Wagner and Zaroliagis (2008). A node is a way of being at a vertex:
 *
 * - on foot, and free to board anything. Node v is vertex v on foot, so a start keeps its number;
 * - alighted: free to walk or to end, and to board once the change time has passed;
 * - ready for one line, where the change time depends on the lines;
 * - aboard, at a call of a pattern, at the step when the run arrives there.
 *
 * Runs of a pattern never overtake each other, so the earliest one aboard is the best. The exception is a run whose
 * vehicle goes on as another, which gets nodes of its own. The size is linear in the calls of all patterns.
 */
import { foremostArrivals } from './foremost';
import { memoised, type Edge, type Graph, type Service } from './graph';
import type { Journey, Step } from './journey';
import { stepOfRide } from './moves';
import { ALWAYS, clipSchedule, isNever, scheduleAt, shiftSchedule, type Schedule } from './schedule';
import { changeTimeAt, hasLineRules, neededContinuations, type Run, type Timetable } from './timetable';

/** What crossing an edge of the network means: an edge of the graph, or a leg of a pattern. */
type Move = { readonly edge: number } | { readonly pattern: number; readonly call: number };

export interface RouteNetwork {
  /** It has no timetable. For a graph without one, it is the graph itself. */
  readonly graph: Graph;
  /** The vertex that each node is at. Reaching the node visits it. */
  readonly vertexOf: Int32Array;
  /** For each vertex, the node where a journey to it ends. */
  readonly endOf: Int32Array;
  /** Whether an edge of the network leads to another vertex, as getting off and changing do not. */
  isMove(edge: number): boolean;
  /** The journey on the graph that a journey on the network stands for. */
  translate(journey: Journey): Journey;
}

export const routeNetwork = memoised((graph: Graph): RouteNetwork => {
  if (graph.timetable) return new Expansion(graph, graph.timetable).network();
  const vertices = Int32Array.from(graph.names.keys());
  return { graph, vertexOf: vertices, endOf: vertices, isMove: () => true, translate: (journey) => journey };
});

/** The earliest step at which a journey from one of the sources can end at each vertex. */
export function earliestArrivals(graph: Graph, sources: number | readonly number[], ready: number): Float64Array {
  if (!graph.timetable) return foremostArrivals(graph, sources, ready);
  const network = routeNetwork(graph);
  const arrival = foremostArrivals(network.graph, sources, ready);
  return Float64Array.from(network.endOf, (node) => arrival[node]);
}

/** Like `earliestArrivals`, but a call where one cannot alight counts too. */
export function earliestVisits(graph: Graph, sources: number | readonly number[], ready: number): Float64Array {
  if (!graph.timetable) return foremostArrivals(graph, sources, ready);
  const network = routeNetwork(graph);
  const visits = new Float64Array(graph.names.length).fill(Infinity);
  foremostArrivals(network.graph, sources, ready).forEach((arrival, node) => {
    const vertex = network.vertexOf[node];
    visits[vertex] = Math.min(visits[vertex], arrival);
  });
  return visits;
}

class Expansion {
  private readonly vertexOf: number[];
  private readonly edges: Edge[] = [];
  private readonly moves: (Move | null)[] = [];
  /** At each vertex where changes depend on the lines: the node that is ready for each line that one can board. */
  private readonly readyFor = new Map<number, Map<number, number>>();

  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
  ) {
    this.vertexOf = [...graph.names.keys(), ...graph.names.keys()];
  }

  network(): RouteNetwork {
    const { graph, timetable, moves } = this;
    this.addStations();
    const tracks = timetable.patterns.map(({ departures }, pattern) => this.addTrack(pattern, departures));
    this.addContinuations(tracks);
    const vertexOf = Int32Array.from(this.vertexOf);
    const translateStep = (step: Step): Step[] => {
      const move = moves[step.edge];
      if (!move) return [];
      if ('edge' in move) return [{ ...step, from: vertexOf[step.from], to: vertexOf[step.to], edge: move.edge }];
      const start = step.arrive - timetable.patterns[move.pattern].calls[move.call + 1].arrive;
      return [stepOfRide(timetable, { ...move, start })];
    };
    return {
      graph: { names: this.vertexOf.map((vertex) => graph.names[vertex]), edges: this.edges, lifetime: Infinity },
      vertexOf,
      endOf: Int32Array.from(graph.names.keys(), (vertex) => this.alighted(vertex)),
      isMove: (edge) => moves[edge] !== null,
      translate: ({ start, steps }) => ({ start: vertexOf[start], steps: steps.flatMap(translateStep) }),
    };
  }

  private alighted(vertex: number): number {
    return this.graph.names.length + vertex;
  }

  private addStations(): void {
    const { graph, timetable } = this;
    for (const vertex of graph.names.keys()) {
      this.addWait(vertex, this.alighted(vertex), 0);
      if (hasLineRules(timetable, vertex)) this.readyFor.set(vertex, new Map());
      else this.addWait(this.alighted(vertex), vertex, changeTimeAt(timetable, vertex, 0, 0));
    }
    for (const { line, calls } of timetable.patterns) {
      for (const { vertex, boards } of calls.slice(0, -1)) {
        const ready = this.readyFor.get(vertex);
        if (!ready || !boards || ready.has(line)) continue;
        const node = this.addNode(vertex);
        ready.set(line, node);
        this.addWait(vertex, node, 0);
      }
    }
    for (const { id, from, to, directed, services } of timetable.plainEdges) {
      this.addEdge(this.alighted(from), to, services, { edge: id });
      if (!directed) this.addEdge(this.alighted(to), from, services, { edge: id });
    }
  }

  /** Adds the nodes aboard the runs that start on `starts`, and returns the one at the second call. The rest follow it. */
  private addTrack(pattern: number, starts: Schedule): number {
    const { line, calls } = this.timetable.patterns[pattern];
    const second = this.vertexOf.length;
    for (const { vertex } of calls.slice(1)) this.addNode(vertex);
    calls.forEach(({ vertex, arrive, depart, boards, alights }, call) => {
      const aboard = second + call - 1;
      if (call > 0 && alights) this.addAlighting(aboard, vertex, line);
      if (call === calls.length - 1) return;
      const running = clipSchedule(starts, this.graph.lifetime - 1 - depart);
      const addLeg = (from: number, since: number): void => {
        const service = { latency: calls[call + 1].arrive - since, schedule: shiftSchedule(running, since) };
        this.addEdge(from, aboard + 1, [service], { pattern, call });
      };
      // Timed from the arrival: from the departure, a long dwell would let one catch the run ahead with no change.
      if (call > 0) addLeg(aboard, arrive);
      if (boards) addLeg(this.readyFor.get(vertex)?.get(line) ?? vertex, depart);
    });
    return second;
  }

  private addAlighting(aboard: number, vertex: number, line: number): void {
    this.addWait(aboard, this.alighted(vertex), 0);
    for (const [nextLine, ready] of this.readyFor.get(vertex) ?? []) {
      this.addWait(aboard, ready, changeTimeAt(this.timetable, vertex, line, nextLine));
    }
  }

  private addContinuations(tracks: readonly number[]): void {
    const { patterns } = this.timetable;
    const continuations = neededContinuations(this.timetable).filter(({ to }) => to.start < this.graph.lifetime);
    const keyOf = ({ pattern, start }: Run): string => `${pattern} ${start}`;
    const ownTracks = new Map<string, number>();
    for (const { from } of continuations) {
      if (ownTracks.has(keyOf(from))) continue;
      ownTracks.set(keyOf(from), this.addTrack(from.pattern, scheduleAt([from.start, from.start])));
    }
    const trackOf = (run: Run): number => ownTracks.get(keyOf(run)) ?? tracks[run.pattern];
    for (const { from, to } of continuations) {
      const { calls } = patterns[from.pattern];
      const end = from.start + calls[calls.length - 1].arrive;
      const latency = to.start + patterns[to.pattern].calls[1].arrive - end;
      const service = { latency, schedule: scheduleAt([end, end]) };
      this.addEdge(trackOf(from) + calls.length - 2, trackOf(to), [service], { pattern: to.pattern, call: 0 });
    }
  }

  private addNode(vertex: number): number {
    return this.vertexOf.push(vertex) - 1;
  }

  private addWait(from: number, to: number, latency: number): void {
    if (latency < Infinity) this.addEdge(from, to, [{ latency, schedule: ALWAYS }], null);
  }

  private addEdge(from: number, to: number, services: readonly Service[], move: Move | null): void {
    if (from === to || isNever(services[0].schedule)) return;
    this.edges.push({ id: this.edges.length, from, to, directed: true, services });
    this.moves.push(move);
  }
}
