/**
 * The pairs of vertices that one agent cannot both visit, in either order. Two searches for each vertex would tell. Most
 * need none: those that can be visited both before and after one moment at a hub fit with each other.
 */
import { degreeOf, outArcs } from '../adjacency';
import { piecesUsing } from '../connectivity';
import { isNeverPresent, presenceOf, type Graph } from '../graph';
import { hasFreeStart } from '../query';
import { nextPresent, previousPresent } from '../schedule';
import type { Sliced } from '../slices';
import { LAST_STEP } from '../time';
import type { Errands } from './errands';

/** For each vertex that has any, those that it excludes. */
type Exclusions = Map<number, Set<number>>;

/** Each target must be possible alone. Past `mostWork` look-ups it gives the pairs that are proved by then. */
export function* exclusionsOf(errands: Errands, targets: readonly number[], mostWork: number): Sliced<Exclusions> {
  const exclusions: Exclusions = new Map();
  if (targets.length < 2) return exclusions;
  const visits = targets.map((vertex) => errands.visit(vertex));
  const suspects = suspectsOf(errands, targets);
  const size = visits.reduce((sum, { length }) => sum + length, 0);
  let spent = suspects.length * size;
  if (spent > mostWork) return exclusions;
  const pieceOf = roundTripPieces(errands);
  const isSplit = (one: number, other: number): boolean => pieceOf?.[targets[one]] !== pieceOf?.[targets[other]];

  const doubts = new Map(suspects.map((one) => [one, new Uint8Array(targets.length).fill(1).fill(0, one, one + 1)]));
  const acquit = (one: number, own: Uint8Array, fits: (other: number) => boolean): void => {
    for (let other = 0; other < own.length; other++) {
      if (!own[other] || isSplit(one, other) || !fits(other)) continue;
      own[other] = 0;
      doubts.get(other)?.fill(0, one, one + 1);
    }
  };
  const tryAfter = (one: number, own: Uint8Array, isBrief: boolean): void => {
    const ready = errands.afterDoing(visits[one], isBrief);
    acquit(one, own, (other) => errands.fits(visits[other], ready));
  };
  for (const [one, own] of doubts) {
    tryAfter(one, own, true);
    yield size;
  }
  for (const [one, own] of doubts) {
    const before = errands.work;
    if (own.includes(1)) tryAfter(one, own, false);
    if (own.includes(1)) {
      const due = errands.beforeDoing(visits[one]);
      acquit(one, own, (other) => errands.fits(visits[other], errands.earliest, due));
    }
    own.forEach((isExcluded, other) => {
      if (!isExcluded) return;
      for (const [from, to] of [
        [targets[one], targets[other]],
        [targets[other], targets[one]],
      ])
        exclusions.set(from, (exclusions.get(from) ?? new Set<number>()).add(to));
    });
    spent += errands.work - before;
    if (spent > mostWork) break;
    yield errands.work - before;
  }
  return exclusions;
}

/** The indices of the targets that cannot be visited on both sides of the middle of the day at the busiest one. */
function suspectsOf(errands: Errands, targets: readonly number[]): number[] {
  const { graph, query, earliest, latest } = errands;
  const arcs = outArcs(graph);
  const hub = busiestOf(graph, targets);
  let [first, last] = [Infinity, -Infinity];
  for (const id of arcs.edge.subarray(arcs.first[hub], arcs.first[hub + 1])) {
    first = Math.min(first, nextPresent(presenceOf(graph.edges[id]), query.after));
    last = Math.max(last, previousPresent(presenceOf(graph.edges[id]), Math.min(0 - latest[hub], lastRunOf(graph))));
  }
  const middle = Math.floor(first / 2 + last / 2);
  if (!Number.isFinite(middle)) return [...targets.keys()];
  const [due, ready] = [errands.before([[hub, middle]]), errands.after([[hub, middle]])];
  return [...targets.keys()].filter((target) => {
    const visit = errands.visit(targets[target]);
    return !errands.fits(visit, earliest, due) || !errands.fits(visit, ready);
  });
}

export function busiestOf(graph: Graph, vertices: readonly number[]): number {
  const arcs = outArcs(graph);
  return vertices.reduce((best, vertex) => (degreeOf(arcs, vertex) > degreeOf(arcs, best) ? vertex : best));
}

/** Walks go on for ever, but the day ends with its runs. */
function lastRunOf({ timetable }: Graph): number {
  if (!timetable?.patterns.length) return LAST_STEP;
  return timetable.patterns.reduce((last, { departures }) => Math.max(last, previousPresent(departures, LAST_STEP)), 0);
}

/** An agent that returns to a start of its choice keeps to one of these, which the searches cannot tell. */
function roundTripPieces({ graph, query }: Errands): Int32Array | null {
  if (query.kind !== 'cover' || !query.returns || !hasFreeStart(query)) return null;
  const live = graph.edges.filter((edge) => !isNeverPresent(edge));
  return piecesUsing(graph, live, true).pieceOf;
}

interface Conflict {
  /** One more vertex than there are agents, no two of which one agent can visit. */
  readonly witness: readonly number[];
  /** Without these no such group is found. They are few, but not proved fewest. */
  readonly spared: readonly number[];
}

/** Null if no more vertices than there are agents are found to exclude each other. */
export function conflictOf(exclusions: Exclusions, agents: number): Conflict | null {
  const left = new Map([...exclusions].map(([vertex, others]) => [vertex, new Set(others)]));
  const sizeOf = (vertex: number): number => left.get(vertex)?.size ?? 0;
  const groupAround = (vertex: number): number[] => {
    const group = [vertex];
    for (const other of [...(left.get(vertex) ?? [])].sort((a, b) => sizeOf(b) - sizeOf(a)))
      if (group.length <= agents && group.every((member) => left.get(member)?.has(other))) group.push(other);
    return group;
  };
  const spared: number[] = [];
  let witness: number[] | undefined;
  while (left.size > 0) {
    const worst = [...left.keys()].reduce((best, vertex) => (sizeOf(vertex) > sizeOf(best) ? vertex : best));
    if (sizeOf(worst) < agents) break;
    const group = groupAround(worst);
    if (group.length > agents) {
      witness ??= group;
      spared.push(worst);
    }
    for (const other of left.get(worst) ?? []) left.get(other)?.delete(worst);
    left.delete(worst);
  }
  return witness ? { witness, spared: spared.sort((a, b) => a - b) } : null;
}
