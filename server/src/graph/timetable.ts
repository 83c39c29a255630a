/** What a graph with vehicles knows beyond its edges: who stays aboard, and how long it takes to change. */
import type { Edge } from './edge';
import { memoised } from './memoised';
import type { Schedule } from './schedule';

export interface Line {
  readonly name: string;
  /** `#rrggbb`, or null if none is given. */
  readonly colour: string | null;
}

/** A vehicle's stop at a vertex. Its times count from the run's start, and never fall along a pattern. */
export interface Call {
  readonly vertex: number;
  readonly arrive: number;
  readonly depart: number;
  readonly boards: boolean;
  readonly alights: boolean;
}

/** The runs of one line that make the same calls with the same running and dwell times. */
export interface Pattern {
  /** An index into `Timetable.lines`. */
  readonly line: number;
  /** At least two, and no two in a row at one vertex. The first arrives and departs at 0. */
  readonly calls: readonly Call[];
  /** For each call but the last, the index in `Graph.edges` of the leg that leaves it. */
  readonly legs: readonly number[];
  /** The steps at which its runs start. */
  readonly departures: Schedule;
}

/** One vehicle's trip. */
export interface Run {
  /** An index into `Timetable.patterns`. */
  readonly pattern: number;
  /** A step in the pattern's departures. */
  readonly start: number;
}

/** The vehicle that ends one run goes on as another from the same vertex, no sooner, and passengers stay aboard. */
export interface Continuation {
  readonly from: Run;
  readonly to: Run;
}

/** A change time at one vertex. One for a pair of lines wins over one for the vertex, and a later rule over an earlier. */
export interface ChangeRule {
  readonly vertex: number;
  /** The line that one leaves and the line that one boards; null for every change. */
  readonly lines: readonly [number, number] | null;
  /** Infinity if the change is not possible. */
  readonly time: number;
}

/** The time that a change or a walk takes from getting off one line to being ready for another. */
export interface WalkRule {
  readonly lines: readonly [number, number];
  /** Infinity if it is not possible between these lines. */
  readonly time: number;
}

/** A way on foot, in one direction. It is open at every step, needs no change time, and never follows a walk. */
export interface Walk {
  readonly from: number;
  readonly to: number;
  /** The index in `Graph.edges` of the edge from `from` to `to`, which has the least of its times as a service. */
  readonly edge: number;
  /** Where no rule applies. Infinity if only the lines of its rules are joined by it. */
  readonly time: number;
  /** At most one for a pair of lines. They apply where the steps before and after the walk are both rides. */
  readonly rules: readonly WalkRule[];
}

/** Immutable plain data, like the graph. A graph with walks has one, even if it has no lines. */
export interface Timetable {
  readonly lines: readonly Line[];
  readonly patterns: readonly Pattern[];
  readonly continuations: readonly Continuation[];
  /** Where no rule applies. Infinity if no change is possible there. */
  readonly changeTime: number;
  readonly changeRules: readonly ChangeRule[];
  /** The edges with only the services that need no vehicle. Each has its id in `Graph.edges`, so ids have gaps. */
  readonly plainEdges: readonly Edge[];
  /** At most one from a vertex to another. */
  readonly walks: readonly Walk[];
}

interface VertexRules {
  time: number;
  /** By `from * lines.length + to`. */
  readonly betweenLines: Map<number, number>;
}

const rulesByVertex = memoised(({ lines, changeTime, changeRules }: Timetable): Map<number, VertexRules> => {
  const byVertex = new Map<number, VertexRules>();
  for (const rule of changeRules) {
    const rules = byVertex.get(rule.vertex) ?? { time: changeTime, betweenLines: new Map<number, number>() };
    byVertex.set(rule.vertex, rules);
    if (rule.lines) rules.betweenLines.set(rule.lines[0] * lines.length + rule.lines[1], rule.time);
    else rules.time = rule.time;
  }
  return byVertex;
});

/** The least time from leaving a run of one line to leaving the vertex on a run of another, or of the same. */
export function changeTimeAt(timetable: Timetable, vertex: number, fromLine: number, toLine: number): number {
  const rules = rulesByVertex(timetable).get(vertex);
  if (!rules) return timetable.changeTime;
  return rules.betweenLines.get(fromLine * timetable.lines.length + toLine) ?? rules.time;
}

/** The change times at the vertex that are for a pair of lines. */
export function lineRulesAt(timetable: Timetable, vertex: number): WalkRule[] {
  const count = timetable.lines.length;
  const rules = rulesByVertex(timetable).get(vertex)?.betweenLines ?? [];
  return Array.from(rules, ([pair, time]) => ({ lines: [Math.floor(pair / count), pair % count], time }));
}

/** The change time at the vertex between lines that have no rule of their own there. */
export function usualChangeTimeAt(timetable: Timetable, vertex: number): number {
  return rulesByVertex(timetable).get(vertex)?.time ?? timetable.changeTime;
}

/** Whether the time to change at the vertex can depend on the lines. */
export function hasLineRules(timetable: Timetable, vertex: number): boolean {
  return (rulesByVertex(timetable).get(vertex)?.betweenLines.size ?? 0) > 0;
}

const continuationKey = (from: Run, to: Run): string => `${from.pattern} ${from.start} ${to.pattern} ${to.start}`;

const continuationKeys = memoised(
  ({ continuations }: Timetable): Set<string> =>
    new Set(continuations.map(({ from, to }) => continuationKey(from, to))),
);

export function continuesAs(timetable: Timetable, from: Run, to: Run): boolean {
  return timetable.continuations.length > 0 && continuationKeys(timetable).has(continuationKey(from, to));
}

/** The continuations that gain something: without them, one could not get off the one run and on to the other. */
export const neededContinuations = memoised((timetable: Timetable): Continuation[] =>
  timetable.continuations.filter(({ from, to }) => {
    const ending = timetable.patterns[from.pattern];
    const starting = timetable.patterns[to.pattern];
    const last = ending.calls[ending.calls.length - 1];
    const ready = from.start + last.arrive + changeTimeAt(timetable, last.vertex, ending.line, starting.line);
    return !last.alights || !starting.calls[0].boards || ready > to.start;
  }),
);

/** By their id in `Graph.edges`. */
export const plainEdgesById = memoised(
  ({ plainEdges }: Timetable): Map<number, Edge> => new Map(plainEdges.map((edge) => [edge.id, edge])),
);

const walksByEdge = memoised(
  ({ walks }: Timetable): Map<number, Walk> => new Map(walks.map((walk) => [walk.edge, walk])),
);

export function walkAlong(timetable: Timetable, edge: number): Walk | undefined {
  return walksByEdge(timetable).get(edge);
}

/** How long the walk takes between rides on these lines, where -1 is no ride. Infinity if it is not possible. */
export function walkTime({ time, rules }: Walk, fromLine: number, toLine: number): number {
  return rules.find(({ lines }) => lines[0] === fromLine && lines[1] === toLine)?.time ?? time;
}
