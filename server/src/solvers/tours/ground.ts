/** The ways that need no vehicle, and the least time from each vertex to each waypoint, which guides a search. */
import { buildAdjacency, inArcs, type Adjacency } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { leastLatencies } from '../../graph/foremost';
import type { Edge, Graph } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import { hasLineRules, type Walk } from '../../graph/timetable';
import type { Steps, WorkBudget } from '../core/budget';
import { FAR } from './legs';
import type { Waypoint } from './waypoints';

export class Ground {
  readonly walks: readonly Walk[];
  /** Their `edge` is an index into `walks` and `plainEdges`. */
  readonly walkArcs: Adjacency;
  /** By arc; -1 where it depends on the lines. */
  readonly walkTimes: Int32Array;
  readonly plainEdges: readonly Edge[];
  readonly plainArcs: Adjacency;
  /** 1 where the time to board depends on the line that one came by, to this vertex or to the start of a walk. */
  readonly hasRules: Uint8Array;

  constructor({ names, edges, timetable }: Graph) {
    this.walks = timetable?.walks ?? [];
    this.plainEdges = timetable?.plainEdges ?? edges;
    this.walkArcs = buildAdjacency(
      names.length,
      this.walks.map(({ from, to }, id) => ({ id, from, to, directed: true })),
      'out',
    );
    this.walkTimes = this.walkArcs.edge.map((id) =>
      this.walks[id].rules.length > 0 ? -1 : Math.min(FAR, this.walks[id].time),
    );
    this.plainArcs = buildAdjacency(
      names.length,
      this.plainEdges.map(({ from, to, directed }, id) => ({ id, from, to, directed })),
      'out',
    );
    this.hasRules = Uint8Array.from(names, (_, vertex) => Number(!!timetable && hasLineRules(timetable, vertex)));
    for (const { to, rules } of this.walks) if (rules.length > 0) this.hasRules[to] = 1;
  }

  /** The walk between two vertices, if there is one that has no rules. */
  plainWalk(from: number, to: number): Walk | undefined {
    const { first, head, edge } = this.walkArcs;
    for (let arc = first[from]; arc < first[from + 1]; arc++) {
      if (head[arc] === to && this.walkTimes[arc] >= 0) return this.walks[edge[arc]];
    }
    return undefined;
  }
}

/** The vertices from which an edge of the waypoint's corridor is entered, with the edge. */
export function entriesOf({ edges }: Graph, { corridor }: Waypoint): { from: number; edge: Edge }[] {
  return (corridor?.edges ?? []).flatMap((id) => {
    const edge = edges[id];
    return (edge.directed ? [edge.from] : [edge.from, edge.to]).map((from) => ({ from, edge }));
  });
}

/** For each waypoint, the least time from each vertex; `FAR` if there is no way. */
export function* leastTimesTo(graph: Graph, waypoints: readonly Waypoint[], budget: WorkBudget): Steps<Int32Array[]> {
  const arcs = inArcs(graph);
  const latencies = leastLatencies(graph);
  const search = new Dijkstra(arcs, (arc, time) => time + latencies[arcs.edge[arc]], 0, latencies);
  const rows: Int32Array[] = [];
  for (const waypoint of waypoints) {
    const row = new Int32Array(graph.names.length);
    rows.push(row);
    if (waypoint.vertex === ANYWHERE && !waypoint.corridor) continue;
    search.clear();
    if (waypoint.vertex !== ANYWHERE) search.addSource(waypoint.vertex, 0);
    for (const { from, edge } of entriesOf(graph, waypoint)) search.addSource(from, latencies[edge.id]);
    search.settle();
    for (let vertex = 0; vertex < row.length; vertex++) row[vertex] = Math.min(FAR, search.arrival[vertex]);
    if (budget.spend(20 * row.length + arcs.head.length)) yield;
  }
  return rows;
}
