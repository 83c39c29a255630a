/**
 * The graph unrolled over one period: a node is an arrival at a vertex at some phase, and an arc waits for an edge and
 * crosses it. The schedules are folded (folding.ts), which only adds departures, and arriving earlier never hurts. So any
 * journey has a path here, along the same edges, that takes no longer.
 */
import { buildAdjacency, outArcs, type Adjacency } from '../../../graph/adjacency';
import type { Graph } from '../../../graph/graph';
import type { CoverQuery } from '../../../graph/query';
import type { Steps, WorkBudget } from '../../core/budget';
import { foldedDuration, type Opening } from './folding';

/** Every journey's path ends in this node, by an arc that takes no time. */
export const SINK = 0;

export interface PhaseGraph {
  readonly size: number;
  /** By agent: the node that it starts in. */
  readonly sources: readonly number[];
  /** By node; -1 for the sink. */
  readonly vertex: Int32Array;
  /** By vertex. */
  readonly nodesAt: readonly (readonly number[])[];
  /** By arc. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly duration: Float64Array;
  /** Their `edge` is an arc's number. */
  readonly out: Adjacency;
  readonly into: Adjacency;
}

/** `openings` are by edge. Null if it takes more than `mostArcs`. */
export function* phaseGraphOf(
  graph: Graph,
  query: CoverQuery,
  { openings, period }: { openings: readonly (readonly Opening[])[]; period: number },
  mostArcs: number,
  budget: WorkBudget,
): Steps<PhaseGraph | null> {
  const { first, head, edge } = outArcs(graph);
  const nodesByPhase = graph.names.map(() => new Map<number, number>());
  const nodes = [{ vertex: -1, phase: 0 }];
  const nodeOf = (vertex: number, phase: number): number => {
    const node = nodesByPhase[vertex].get(phase) ?? nodes.push({ vertex, phase }) - 1;
    nodesByPhase[vertex].set(phase, node);
    return node;
  };
  const sources = query.starts.map((start) => nodeOf(start, 0));
  const homes = new Set(query.starts);
  const arcs: { id: number; from: number; to: number; directed: true; duration: number }[] = [];
  const link = (from: number, to: number, duration: number): void =>
    void arcs.push({ id: arcs.length, from, to, directed: true, duration });
  for (let node = 1; node < nodes.length; node++) {
    const { vertex, phase } = nodes[node];
    if (!query.returns || homes.has(vertex)) link(node, SINK, 0);
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const duration = foldedDuration(openings[edge[arc]], period, phase);
      if (duration < Infinity) link(node, nodeOf(head[arc], (phase + duration) % period), duration);
      budget.spend(50 + openings[edge[arc]].length);
    }
    if (arcs.length > mostArcs) return null;
    if (budget.isDue) yield;
  }
  const column = <Value>(valueOf: (arc: (typeof arcs)[number]) => Value): Value[] => {
    budget.spend(10 * arcs.length);
    return arcs.map(valueOf);
  };
  return {
    size: nodes.length,
    sources,
    vertex: new Int32Array(nodes.map(({ vertex }) => vertex)),
    nodesAt: nodesByPhase.map((byPhase) => [...byPhase.values()]),
    tail: new Int32Array(column(({ from }) => from)),
    out: buildAdjacency(nodes.length, arcs, 'out'),
    head: new Int32Array(column(({ to }) => to)),
    into: buildAdjacency(nodes.length, arcs, 'in'),
    duration: new Float64Array(column(({ duration }) => duration)),
  };
}
