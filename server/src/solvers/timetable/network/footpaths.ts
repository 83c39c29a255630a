/**
 * What can lie between two connections: a change, a walk, or a chain of walks and plain edges that never close. Of the
 * chains, only the quickest counts for each end and each set of stops on the way. Their number is exponential in the stops
 * that plain edges join. Walks alone make no chains, since a walk never follows a walk.
 */
import type { Graph } from '../../../graph/graph';
import { MinHeap } from '../../../graph/heap';
import type { CoverQuery } from '../../../graph/query';
import { lineRulesAt, usualChangeTimeAt, type WalkRule } from '../../../graph/timetable';
import type { Steps, WorkBudget } from '../../core/budget';
import { directionsOf, isAlwaysOpen, plainEdgesOf } from './extent';

/** A walk, or one direction of a plain edge that is open throughout the query's time. */
export interface Stride {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
  readonly time: number;
  /** Only a walk has them. */
  readonly rules?: readonly WalkRule[];
}

export interface Footpath {
  readonly id: number;
  readonly from: number;
  readonly to: number;
  /** Empty for staying where one is. */
  readonly strides: readonly Stride[];
  /** Unless it lies between two rides. It is Infinity for a walk that only joins certain lines. */
  readonly duration: number;
  /** Between two rides: by the line that one leaves and the line that one boards, or else the usual time. */
  readonly rules: ReadonlyMap<number, ReadonlyMap<number, number>>;
  readonly usual: number;
  /** The stops that it passes or ends at, other than `from`, by rising vertex. */
  readonly stops: readonly number[];
}

export interface Footpaths {
  /** By vertex, and then by rising duration. The first has no strides. */
  readonly from: readonly (readonly Footpath[])[];
  /** The vertices from which some were left out, to keep to the limit. */
  readonly cutShort: readonly number[];
}

const NO_RULES: Footpath['rules'] = new Map();

export function stridesOf(graph: Graph, query: CoverQuery): Stride[] {
  const plain = plainEdgesOf(graph).flatMap((edge) => {
    const quickest = edge.services.find((service) => isAlwaysOpen(graph, query, service));
    return quickest ? directionsOf(edge).map((ends) => ({ ...ends, edge: edge.id, time: quickest.latency })) : [];
  });
  return [...plain, ...(graph.timetable?.walks ?? [])];
}

/** Past `most` chains from a vertex, only the quickest to each further vertex is added, up to as many again. */
export function* footpathsOf(
  graph: Graph,
  query: CoverQuery,
  stops: readonly number[],
  most: number,
  budget: WorkBudget,
): Steps<Footpaths> {
  const { names, timetable } = graph;
  const stridesFrom = names.map((): Stride[] => []);
  for (const stride of stridesOf(graph, query)) stridesFrom[stride.from].push(stride);
  const plainFrom = stridesFrom.map((strides) => strides.filter(({ rules }) => !rules));
  const visited = new Set(query.on ? [] : stops);
  const from: Footpath[][] = [];
  const cutShort = new Set<number>();
  let ids = 0;
  for (const vertex of names.keys()) {
    const rules = timetable ? byLines(lineRulesAt(timetable, vertex)) : NO_RULES;
    const usual = timetable ? usualChangeTimeAt(timetable, vertex) : 0;
    const queued: Footpath[] = [
      { id: ids++, from: vertex, to: vertex, strides: [], duration: 0, rules, usual, stops: [] },
    ];
    const found: Footpath[] = [];
    const foundTo = new Map<number, Footpath[]>();
    const heap = new MinHeap();
    let chains = 0;
    for (heap.push(0, 0); heap.size > 0;) {
      const path = queued[heap.pop()];
      const rivals = foundTo.get(path.to) ?? [];
      if (budget.spend(150 + 10 * rivals.length)) yield;
      if (path.rules.size === 0 && rivals.some((rival) => isAsGood(graph, rival, path))) continue;
      if (path.strides.length > 1 && chains >= (rivals.length > 0 ? most : 2 * most)) {
        cutShort.add(vertex);
        continue;
      }
      chains += Number(path.strides.length > 1);
      found.push(path);
      // Staying is no rival to a way there and back, which is spared the change time.
      if (path.strides.length > 0 && path.rules.size === 0) foundTo.set(path.to, [...rivals, path]);
      for (const stride of (endsWithWalk(path) ? plainFrom : stridesFrom)[path.to]) {
        const longer = extended(path, stride, visited, ids++);
        if (longer.duration < Infinity || longer.rules.size > 0) heap.push(longer.duration, queued.push(longer) - 1);
      }
    }
    from.push(found);
  }
  return { from, cutShort: [...cutShort] };
}

function endsWithWalk({ strides }: Footpath): boolean {
  return strides.at(-1)?.rules !== undefined;
}

/** The rival is no slower. If time ends, it matters when the last stride begins, and so which stride it is. */
function isAsGood({ lifetime }: Graph, rival: Footpath, path: Footpath): boolean {
  return (
    (lifetime === Infinity || rival.strides.at(-1) === path.strides.at(-1)) &&
    (endsWithWalk(path) || !endsWithWalk(rival)) &&
    path.stops.every((stop) => rival.stops.includes(stop))
  );
}

function extended(path: Footpath, stride: Stride, visited: ReadonlySet<number>, id: number): Footpath {
  const { from } = path;
  const { to } = stride;
  const isNewStop = visited.has(to) && to !== from && !path.stops.includes(to);
  const stops = isNewStop ? [...path.stops, to].sort((a, b) => a - b) : path.stops;
  const duration = path.duration + stride.time;
  const rules = path.strides.length === 0 && stride.rules ? byLines(stride.rules) : NO_RULES;
  return { id, from, to, strides: [...path.strides, stride], duration, rules, usual: duration, stops };
}

function byLines(rules: readonly WalkRule[]): Footpath['rules'] {
  if (rules.length === 0) return NO_RULES;
  const table = new Map<number, Map<number, number>>();
  for (const { lines, time } of rules)
    table.set(lines[0], (table.get(lines[0]) ?? new Map<number, number>()).set(lines[1], time));
  return table;
}
