/**
 * A timetable as a plain graph, on which an earlier arrival is never worse: the realistic time-dependent model of Pyrga,
 * Schulz, Wagner and Zaroliagis (2008). A node is a way of being at a vertex: on the ground (see `StationNodes`), or aboard
 * at a call of a pattern, at the step when the run arrives there.
 *
 * Runs of a pattern never overtake each other, so the earliest one aboard is the best. The exception is a run whose
 * vehicle goes on as another: runs that go on alike get nodes of their own. The size is linear in the calls of all patterns.
 */
import { foremostArrivals } from './foremost';
import { memoised, type Graph } from './graph';
import type { Journey, Step } from './journey';
import { stepOfRide } from './moves';
import { append } from './multimap';
import { NetworkBuilder, type Move } from './network-builder';
import { clipSchedule, scheduleAt, shiftSchedule, type Schedule } from './schedule';
import { StationNodes } from './station-nodes';
import { neededContinuations, type Continuation, type Run, type Timetable } from './timetable';

export interface RouteNetwork {
  /** It has no timetable. For a graph without one, it is the graph itself. */
  readonly graph: Graph;
  /** The vertex that each node is at. */
  readonly vertexOf: Int32Array;
  /** For each vertex, the node where a journey to it ends. */
  readonly endOf: Int32Array;
  /** Whether an edge of the network leads to another vertex, as getting off and changing do not. */
  isMove(edge: number): boolean;
  /** Null unless it is a move. */
  moveOf(edge: number): Move | null;
  /** A step along such an edge, as a step of the graph. */
  translateMove(step: Step): Step;
  isAboard(node: number): boolean;
  /** The node that is free to walk from the vertex; -1 if no walk leaves it. */
  walkingOf(vertex: number): number;
  /** The journey on the graph that a journey on the network stands for. */
  translate(journey: Journey): Journey;
}

export const routeNetwork = memoised((graph: Graph): RouteNetwork => {
  if (graph.timetable) return new Expansion(graph, graph.timetable).network();
  const vertices = Int32Array.from(graph.names.keys());
  return {
    graph,
    vertexOf: vertices,
    endOf: vertices,
    isMove: () => true,
    moveOf: (edge) => ({ edge }),
    translateMove: (step) => step,
    isAboard: () => false,
    walkingOf: () => -1,
    translate: (journey) => journey,
  };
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

/** Runs of one pattern that are copies of each other in time, with all that their vehicles go on as. */
interface AlikeRuns {
  readonly pattern: number;
  readonly starts: number[];
  /** Those of the first run. */
  readonly continuations: readonly Continuation[];
}

const keyOf = ({ pattern, start }: Run): string => `${pattern} ${start}`;

class Expansion {
  private readonly builder = new NetworkBuilder();
  private readonly stations: StationNodes;

  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
  ) {
    this.stations = new StationNodes(graph, timetable, this.builder);
  }

  network(): RouteNetwork {
    const { graph, timetable, builder, stations } = this;
    const { edges, moves } = builder;
    const firstAboard = builder.vertexOf.length;
    const tracks = timetable.patterns.map(({ departures }, pattern) => this.addTrack(pattern, departures));
    this.addContinuations(tracks);
    const vertexOf = Int32Array.from(builder.vertexOf);
    const translateMove = ({ from, to, edge, depart, arrive }: Step): Step => {
      const move = moves[edge];
      if (!move) throw new Error('a wait is no move');
      if ('edge' in move) {
        const step = { from: vertexOf[from], to: vertexOf[to], edge: move.edge, depart, arrive };
        return move.isWalk ? { ...step, isWalk: true } : step;
      }
      const { pattern, call } = move;
      return stepOfRide(timetable, {
        pattern,
        call,
        start: arrive - timetable.patterns[pattern].calls[call + 1].arrive,
      });
    };
    return {
      graph: { names: builder.vertexOf.map((vertex) => graph.names[vertex]), edges, lifetime: Infinity },
      vertexOf,
      endOf: Int32Array.from(graph.names.keys(), (vertex) => stations.endOf(vertex)),
      isMove: (edge) => moves[edge] !== null,
      moveOf: (edge) => moves[edge],
      isAboard: (node) => node >= firstAboard,
      walkingOf: (vertex) => stations.walkingOf[vertex],
      translateMove,
      translate: ({ start, steps }) => ({
        start: vertexOf[start],
        steps: steps.filter(({ edge }) => moves[edge]).map(translateMove),
      }),
    };
  }

  /** Adds the nodes aboard the runs that start on `starts`, and returns the one at the second call. The rest follow it. */
  private addTrack(pattern: number, starts: Schedule): number {
    const { builder, stations } = this;
    const { line, calls } = this.timetable.patterns[pattern];
    const second = builder.vertexOf.length;
    for (const { vertex } of calls.slice(1)) builder.addNode(vertex);
    calls.forEach(({ vertex, arrive, depart, boards, alights }, call) => {
      const aboard = second + call - 1;
      if (call > 0 && alights) builder.addWait(aboard, stations.alightedFrom(vertex, line), 0);
      if (call === calls.length - 1) return;
      const running = clipSchedule(starts, this.graph.lifetime - 1 - depart);
      const addLeg = (from: number, since: number): void => {
        const service = { latency: calls[call + 1].arrive - since, schedule: shiftSchedule(running, since) };
        builder.addEdge(from, aboard + 1, [service], { pattern, call });
      };
      // Timed from the arrival: from the departure, a long dwell would let one catch the run ahead with no change.
      if (call > 0) addLeg(aboard, arrive);
      if (boards) addLeg(stations.readyFor(vertex, line), depart);
    });
    return second;
  }

  private addContinuations(tracks: readonly number[]): void {
    const { patterns } = this.timetable;
    const { groups, groupOf } = this.alikeRuns();
    const schedules = groups.map(({ starts }) => scheduleAt(starts.flatMap((start) => [start, start])));
    const ownTracks = groups.map(({ pattern }, group) => this.addTrack(pattern, schedules[group]));
    groups.forEach(({ pattern, continuations }, group) => {
      const { calls } = patterns[pattern];
      const { arrive } = calls[calls.length - 1];
      for (const { from, to } of continuations) {
        const latency = to.start + patterns[to.pattern].calls[1].arrive - from.start - arrive;
        const next = ownTracks[groupOf.get(keyOf(to)) ?? -1] ?? tracks[to.pattern];
        const service = { latency, schedule: shiftSchedule(schedules[group], arrive) };
        this.builder.addEdge(ownTracks[group] + calls.length - 2, next, [service], { pattern: to.pattern, call: 0 });
      }
    });
  }

  /** The runs that go on, grouped from the last to the first, so that what a run goes on as has its group already. */
  private alikeRuns(): { groups: AlikeRuns[]; groupOf: Map<string, number> } {
    const byRun = new Map<string, Continuation[]>();
    const continuations = neededContinuations(this.timetable).filter(({ to }) => to.start < this.graph.lifetime);
    for (const each of continuations.sort((a, b) => b.from.start - a.from.start)) append(byRun, keyOf(each.from), each);
    const groups: AlikeRuns[] = [];
    const groupOf = new Map<string, number>();
    const byFuture = new Map<string, number>();
    for (const [run, own] of byRun) {
      const { pattern, start } = own[0].from;
      // A run that takes no time can go on as one that has no group yet.
      const nameOf = (to: Run): string | number => groupOf.get(keyOf(to)) ?? (byRun.has(keyOf(to)) ? keyOf(to) : -1);
      const future = [pattern, ...own.map(({ to }) => [to.pattern, to.start - start, nameOf(to)])].join(';');
      const group = byFuture.get(future) ?? groups.push({ pattern, starts: [], continuations: own }) - 1;
      byFuture.set(future, group);
      groupOf.set(run, group);
      groups[group].starts.push(start);
    }
    return { groups, groupOf };
  }
}
