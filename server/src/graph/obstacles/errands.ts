/**
 * What a query asks for, as errands on a plain graph where an earlier arrival is never worse. Each errand alone, and any
 * two in a row, can then be tried by foremost searches. The graph is at least as easy as the real one, so what fails
 * here is proved to fail.
 */
import { inArcs } from '../adjacency';
import { Dijkstra } from '../dijkstra';
import { ForemostSearch } from '../foremost';
import { earliestArrival, latestDeparture, type Edge, type Graph, type Task } from '../graph';
import { append } from '../multimap';
import { ANYWHERE, destinationOf, startsOf, startTimeOf, type Corridor, type Query } from '../query';
import { withFreeChanges } from '../relaxations';
import { routeNetwork, type RouteNetwork } from '../route-network';
import { ALWAYS, isNever } from '../schedule';
import { LAST_STEP } from '../time';
import { tasksOf } from '../visits';

/** The ways to get it done, each like a directed edge of the network. Work or a mere visit is a loop. */
type Errand = readonly Edge[];

/** A step for each node of the network. Latest steps are negated, as the backward search has them. */
export type Times = Float64Array;

const NO_TIME = [{ latency: 0, schedule: ALWAYS }];

export class Errands {
  /** When agents can first be at each node. */
  readonly earliest: Times;
  /** When they must last be there, to end where and when the query says. */
  readonly latest: Times;
  readonly starts: readonly Source[];
  readonly network: RouteNetwork;
  readonly tasks: ReadonlyMap<number, Task>;
  private readonly forward: Dijkstra;
  private backward: Dijkstra | undefined;
  private readonly nodesAt = new Map<number, number[]>();
  /** Under `on`: the legs of those lines, by both of their vertices. */
  private readonly legsAt: Map<number, Edge[]> | null = null;

  constructor(
    readonly graph: Graph,
    readonly query: Query,
  ) {
    this.tasks = tasksOf(graph, query);
    // Work passes the time of a change and parts two walks, which the route network does not know.
    const network = (this.network = routeNetwork(this.tasks.size > 0 ? easier(graph) : graph));
    this.forward = new ForemostSearch(network.graph);
    if (network.graph.names.length > graph.names.length)
      network.vertexOf.forEach((vertex, node) => append(this.nodesAt, vertex, node));
    if (query.kind === 'cover' && query.on) this.legsAt = this.legsOf(new Set(query.on));

    const starts = startsOf(query);
    const spread = (vertex: number): number[] => (vertex === ANYWHERE ? [...graph.names.keys()] : [vertex]);
    this.starts = starts.flatMap((start, agent) =>
      spread(start).map((node): Source => [node, startTimeOf(query, agent)]),
    );
    this.earliest = this.after(this.starts).slice();
    const ends = new Set(
      starts.map((start, agent) => (query.kind === 'cover' ? destinationOf(query, agent, start) : query.to)),
    );
    const deadline = Math.min(query.by, LAST_STEP);
    this.latest =
      query.kind !== 'cover' || (ends.has(ANYWHERE) && !graph.timetable)
        ? new Float64Array(this.earliest.length).fill(0 - deadline)
        : this.before([...ends].flatMap(spread).map((vertex) => [network.endOf[vertex], deadline])).slice();
  }

  /** Arcs looked at so far. */
  get work(): number {
    return this.forward.work + (this.backward?.work ?? 0);
  }

  visit(vertex: number): Errand {
    const { query, network } = this;
    if (query.kind !== 'cover') return [loop(network.endOf[vertex])];
    const legs = this.legsAt && (this.legsAt.get(vertex) ?? []);
    if (legs && (this.nodesAt.size > 0 || legs.length === 0))
      return legs.map((leg) => (network.vertexOf[leg.to] === vertex ? loop(leg.to) : leg));
    const task = this.tasks.get(vertex);
    if (task) return [loop(vertex, [{ latency: task.duration, schedule: task.schedule }])];
    return (this.nodesAt.get(vertex) ?? [vertex]).map((node) => loop(node));
  }

  canVisit(vertex: number): boolean {
    const isPlain = !this.graph.timetable && !this.tasks.has(vertex);
    return isPlain ? this.earliest[vertex] <= 0 - this.latest[vertex] : this.fits(this.visit(vertex));
  }

  /** For each corridor, the moves that cross it. */
  crossings(corridors: readonly Corridor[]): Errand[] {
    const { graph, network } = this;
    const movesAlong = new Map<number, Edge[]>();
    for (const edge of network.graph.edges) {
      const move = network.moveOf(edge.id);
      if (!move || ('edge' in move && move.isWalk)) continue;
      const along = 'edge' in move ? move.edge : (graph.timetable?.patterns[move.pattern].legs[move.call] ?? -1);
      append(movesAlong, along, edge);
      if (!edge.directed) append(movesAlong, along, { ...edge, from: edge.to, to: edge.from });
    }
    return corridors.map(({ edges }) => edges.flatMap((edge) => movesAlong.get(edge) ?? []));
  }

  /** Whether it can be done by someone who is at the nodes from those steps on, and must be at others by these. */
  fits(errand: Errand, ready: Times = this.earliest, due: Times = this.latest): boolean {
    return errand.some((way) => ready[way.from] < Infinity && earliestArrival(way, ready[way.from]) <= 0 - due[way.to]);
  }

  /** When agents can be at each node with the errand done. The next search overwrites the result. */
  afterDoing(errand: Errand, isBrief: boolean = false): Times {
    return this.after(
      errand.map((way) => [way.to, earliestArrival(way, this.earliest[way.from])]),
      isBrief,
    );
  }

  /** When they must be at each node to do the errand yet. The next search overwrites the result. */
  beforeDoing(errand: Errand): Times {
    return this.before(errand.map((way) => [way.from, latestDeparture(way, 0 - this.latest[way.to])]));
  }

  /** A brief search goes one arc far, and gives times that can be kept but may not be the best. */
  after(sources: readonly Source[], isBrief: boolean = false): Times {
    const { forward } = this;
    forward.clear();
    for (const [node, step] of sources) forward.addSource(node, step);
    forward.settle(isBrief ? (node): boolean => forward.previous[node] >= 0 : undefined);
    return forward.arrival;
  }

  before(sources: readonly Source[]): Times {
    const { edges } = this.network.graph;
    const arcs = inArcs(this.network.graph);
    const search = (this.backward ??= new Dijkstra(
      arcs,
      (arc, time) => 0 - latestDeparture(edges[arcs.edge[arc]], 0 - time),
    ));
    search.clear();
    for (const [node, step] of sources) search.addSource(node, 0 - step);
    search.settle(undefined, 0);
    return search.arrival;
  }

  private legsOf(lines: ReadonlySet<number>): Map<number, Edge[]> {
    const { graph, network } = this;
    const patterns = graph.timetable?.patterns ?? [];
    const isRidden = (pattern: number): boolean =>
      lines.has(patterns[pattern].line) && !isNever(patterns[pattern].departures);
    const legs =
      this.nodesAt.size > 0
        ? network.graph.edges.filter(({ id }) => {
            const move = network.moveOf(id);
            return move !== null && 'pattern' in move && isRidden(move.pattern);
          })
        : patterns.flatMap(({ legs }, pattern) => (isRidden(pattern) ? legs.map((leg) => graph.edges[leg]) : []));
    const legsAt = new Map<number, Edge[]>();
    for (const leg of legs) for (const end of [leg.from, leg.to]) append(legsAt, network.vertexOf[end], leg);
    return legsAt;
  }
}

type Source = readonly [node: number, step: number];

function easier(graph: Graph): Graph {
  return graph.timetable ? withFreeChanges(graph) : graph;
}

function loop(node: number, services: Edge['services'] = NO_TIME): Edge {
  return { id: -1, from: node, to: node, directed: true, services };
}
