/**
 * Puts connections in an order in which every arc leads forward. Arrival times give most of it. Where moves that take no
 * time form a cycle, the cycle is written out as often as a cover can have reason to go round it.
 */
import { buildAdjacency } from '../../../graph/adjacency';
import { piecesOf } from '../../../graph/connectivity';
import type { Edge } from '../../../graph/graph';
import type { Steps, WorkBudget } from '../../core/budget';
import { MOST_NODES_OF_A_CYCLE } from '../parameters';
import { inSlices } from '../slices';
import type { Arcs } from './arcs';
import type { TurnGraph } from './turn-graph';

export interface Ordering extends Arcs {
  /** A column by connection, as one by node. */
  readonly byNode: <Column extends Int32Array | Uint8Array>(column: Column) => Column;
  /** A connection's first node. */
  readonly nodeOf: (connection: number) => number;
  /** False if a cycle was too large to write out in full. */
  readonly isComplete: boolean;
}

/** `arcs` join the connections, which arrive at the times in `all`. */
export function* orderingOf(all: Int32Array, arcs: Arcs, turnGraph: TurnGraph, budget: WorkBudget): Steps<Ordering> {
  const backward = new Set<number>();
  yield* inSlices(all.length, budget, (from, to) => {
    for (let index = from; index < to; index++)
      for (let arc = arcs.first[index]; arc < arcs.first[index + 1]; arc++)
        if (arcs.head[arc] <= index) backward.add(all[index]);
    return arcs.first[to] - arcs.first[from];
  });
  if (backward.size === 0) return { ...arcs, byNode: (column) => column, nodeOf: (index) => index, isComplete: true };
  const connections: number[] = [];
  const nodeOf = new Int32Array(all.length);
  /** By node: how far it lies past the first node of its connection. */
  const shift: number[] = [];
  /** By index: the size of its group, and the node after the last copy of that. */
  const groupSize = new Int32Array(all.length);
  const groupEnd = new Int32Array(all.length);
  let isComplete = true;
  let arcCount = 0;
  for (const group of groupsOf(all, arcs, backward)) {
    const wanted = group.length === 1 ? 1 : copiesNeeded(group, arcs, turnGraph);
    const copies = Math.min(wanted, Math.max(2, Math.floor(MOST_NODES_OF_A_CYCLE / group.length)));
    if (copies < wanted) isComplete = false;
    const start = connections.length;
    group.forEach((index, place) => {
      nodeOf[index] = start + place;
      groupSize[index] = group.length;
      groupEnd[index] = start + copies * group.length;
      arcCount += copies * (arcs.first[index + 1] - arcs.first[index]);
    });
    for (let copy = 0; copy < copies; copy++) {
      for (const index of group) {
        connections.push(index);
        shift.push(copy * group.length);
      }
    }
    if (budget.spend(40 * copies * group.length)) yield;
  }

  const first = new Int32Array(connections.length + 1);
  const head = new Int32Array(arcCount);
  const transition = new Int32Array(arcCount);
  let count = 0;
  for (let node = 0; node < connections.length; node++) {
    const index = connections[node];
    for (let arc = arcs.first[index]; arc < arcs.first[index + 1]; arc++) {
      const next = arcs.head[arc];
      let target = nodeOf[next];
      if (groupEnd[next] === groupEnd[index]) target += shift[node];
      if (target <= node) target += groupSize[next];
      if (target >= groupEnd[next]) continue;
      head[count] = target;
      transition[count++] = arcs.transition[arc];
    }
    first[node + 1] = count;
    if (budget.spend(4 * (1 + count - first[node]))) yield;
  }
  const byNode = <Column extends Int32Array | Uint8Array>(column: Column): Column => {
    const copy = new (column.constructor as new (length: number) => Column)(connections.length);
    connections.forEach((index, node) => (copy[node] = column[index]));
    return copy;
  };
  return { byNode, nodeOf: (index) => nodeOf[index], first, head, transition, isComplete };
}

/** The strongly connected components, each before those that it leads to. Only at the `backward` times do arcs lead back. */
function* groupsOf(all: Int32Array, { first, head }: Arcs, backward: ReadonlySet<number>): Generator<number[]> {
  for (let start = 0, end = 0; start < all.length; start = end) {
    while (end < all.length && all[end] === all[start]) end++;
    if (!backward.has(all[start])) {
      for (let index = start; index < end; index++) yield [index];
      continue;
    }
    const instant: Edge[] = [];
    for (let index = start; index < end; index++) {
      for (let arc = first[index]; arc < first[index + 1]; arc++) {
        if (head[arc] >= end) continue;
        instant.push({ id: 0, from: index - start, to: head[arc] - start, directed: true, services: [] });
      }
    }
    const { count, pieceOf } = piecesOf(
      buildAdjacency(end - start, instant, 'out'),
      buildAdjacency(end - start, instant, 'in'),
    );
    const groups = Array.from({ length: count }, (): number[] => []);
    pieceOf.forEach((piece, place) => groups[piece].push(start + place));
    yield* groups;
  }
}

/** Between two new stops, a cover need not take a connection twice. Each arc that leads back starts a new copy. */
function copiesNeeded(group: readonly number[], { first, head, transition }: Arcs, turnGraph: TurnGraph): number {
  const members = new Set(group);
  const stops = new Set<number>();
  const reachedBackward = new Set<number>();
  for (const index of group) {
    for (let arc = first[index]; arc < first[index + 1]; arc++) {
      if (!members.has(head[arc])) continue;
      if (head[arc] <= index) reachedBackward.add(head[arc]);
      for (const stop of turnGraph.transitions[transition[arc]].stops) stops.add(stop);
    }
  }
  return 1 + (stops.size + 1) * reachedBackward.size;
}
