import type { RouteKind } from '../graph/query';
import type { Topology } from '../graph/topology';
import { lastIndexUpTo } from './sorted';

/** Offsets into the text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Span {
  /** Without quotes or escapes, in Unicode NFC. */
  readonly text: string;
}

/** Any number as written. Whether it suits its place is for lowering to say. */
export interface Numeral extends Span {
  /** A time or a duration is in steps here, except in the `clock` line, where it is in seconds. */
  readonly value: number;
  /** Absent for a bare number. */
  readonly form?: 'time' | 'duration';
  /** Why a time or a duration is no step, so that the value is NaN. It is empty if the `clock` line is to blame. */
  readonly fault?: string;
}

export interface StepRange extends Span {
  readonly from: Numeral;
  /** `from` itself for a single step; null for `20..`. */
  readonly to: Numeral | null;
}

export interface AtSchedule extends Span {
  readonly kind: 'at';
  readonly ranges: readonly StepRange[];
  readonly every: Numeral | null;
  readonly until: Numeral | null;
}

export type ScheduleNode =
  | AtSchedule
  | (Span & { readonly kind: 'always' | 'never' })
  | (Span & { readonly kind: 'pattern'; readonly digits: Name });

/** `a -- b -> c`. */
export interface Chain {
  readonly vertices: readonly Name[];
  /** For each link: from `vertices[i]` to `vertices[i + 1]`. */
  readonly directed: readonly boolean[];
}

/** A chain of edges, as a statement or (with no schedule) in a snapshot. */
export interface EdgeStatement extends Span, Chain {
  readonly kind: 'edge';
  readonly schedule: ScheduleNode | null;
  readonly latency: Numeral | null;
}

interface Include extends Span {
  readonly kind: 'include';
  readonly name: Name;
}

export type SnapshotItem = EdgeStatement | Include | BrokenStatement;

export interface SnapshotStatement extends Span {
  readonly kind: 'snapshot';
  /** Null if the heading is broken. */
  readonly name: Name | null;
  readonly items: readonly SnapshotItem[];
  /** The offset of `}`; null if it is missing. */
  readonly close: number | null;
}

export interface VertexEntry extends Span {
  readonly name: Name;
  /** The span is that of `(x, y)`. */
  readonly position: (Span & { readonly x: Numeral; readonly y: Numeral }) | null;
}

export interface VertexStatement extends Span {
  readonly kind: 'vertex';
  readonly entries: readonly VertexEntry[];
}

export interface TimelineEntry extends Span {
  readonly snapshot: Name;
  readonly duration: Numeral | null;
}

export interface TimelineStatement extends Span {
  readonly kind: 'timeline';
  /** A `repeat` after a comma is here, since a snapshot may have that name; `Model.timeline` has it resolved. */
  readonly entries: readonly TimelineEntry[];
  readonly repeat: Span | null;
}

export interface GraphStatement extends Span {
  readonly kind: 'graph';
  readonly name: Name;
}

export interface LifetimeStatement extends Span {
  readonly kind: 'lifetime';
  readonly steps: Numeral;
}

export interface StartStatement extends Span {
  readonly kind: 'start';
  readonly vertices: readonly Name[];
}

export interface ClassStatement extends Span {
  readonly kind: 'class';
  readonly claim: Span & { readonly name: 'R' | 'B' | 'P' };
  /** Δ or the period. */
  readonly bound: Numeral | null;
}

export interface TopologyStatement extends Span {
  readonly kind: 'topology';
  readonly claim: Span & { readonly name: Topology };
}

export interface JourneyHop extends Span {
  readonly to: Name;
  /** The line after `on`. */
  readonly line: Name | null;
  readonly walk: Span | null;
  readonly depart: Numeral | null;
  /** The word `task`: the agent does the task of the vertex before it goes on. */
  readonly task: Span | null;
}

export interface JourneyStatement extends Span {
  readonly kind: 'journey';
  readonly from: Name;
  /** The word `task` after the start. */
  readonly task: Span | null;
  readonly hops: readonly JourneyHop[];
}

export interface ClockStatement extends Span {
  readonly kind: 'clock';
  readonly origin: Numeral | Name;
  readonly step: Numeral | null;
  readonly timeZone: Name | null;
}

export interface Stop extends Span {
  readonly name: Name;
  /** The running time from the stop before. */
  readonly running: Numeral | null;
  readonly wait: Numeral | null;
  readonly boards: boolean;
  readonly alights: boolean;
}

/** `then blue after 5min`: the run that a vehicle goes on as. */
export interface Sequel extends Span {
  readonly line: Name;
  readonly variant: Name | null;
  readonly layover: Numeral | null;
}

export interface Departures extends Span {
  /** The runs start at the last stop. */
  readonly isBack: boolean;
  readonly schedule: AtSchedule | (Span & { readonly kind: 'never' });
  readonly sequel: Sequel | null;
}

export interface LineStatement extends Span {
  readonly kind: 'line';
  readonly name: Name;
  readonly variant: Name | null;
  readonly colour: Name | null;
  /** Empty, like `departures`, in a statement that gives only a name or a colour. */
  readonly stops: readonly Stop[];
  readonly departures: readonly Departures[];
}

export interface ChangeStatement extends Span {
  readonly kind: 'change';
  /** Null for `never`. */
  readonly time: Numeral | null;
  /** Empty for the whole file. */
  readonly vertices: readonly Name[];
  readonly lines: readonly [from: Name, to: Name] | null;
}

/** It has one link. */
export interface WalkStatement extends Span, Chain {
  readonly kind: 'walk';
  /** Null for `never`. */
  readonly time: Numeral | null;
  readonly lines: readonly [from: Name, to: Name] | null;
}

export interface TaskStatement extends Span {
  readonly kind: 'task';
  readonly vertices: readonly Name[];
  readonly duration: Numeral | null;
  readonly schedule: ScheduleNode | null;
}

export interface ClosedStatement extends Span, Chain {
  readonly kind: 'closed';
  readonly schedule: ScheduleNode;
}

export interface ConnectedStatement extends Span {
  readonly kind: 'connected';
  readonly claim: Span & { readonly name: 'temporally' | 'always' | 'interval' };
  /** The step after `by`, or the length of the interval. */
  readonly bound: Numeral | null;
}

/** Each span starts at the clause's keyword. */
export type Clause = Span &
  (
    | {
        readonly kind: 'from' | 'to' | 'visit' | 'except';
        readonly vertices: readonly Name[];
        /** Each `*`. */
        readonly anywhere: readonly Span[];
        /** Under `from`, the step after `at` for each agent. */
        readonly times?: readonly (Numeral | null)[];
      }
    /** The list is empty for `*`. */
    | { readonly kind: 'on'; readonly lines: readonly Name[] }
    | { readonly kind: 'cross'; readonly chains: readonly Chain[] }
    | { readonly kind: 'after' | 'by'; readonly step: Numeral }
    | { readonly kind: 'return' | 'once' }
    | { readonly kind: 'using'; readonly algorithm: Name }
    /** The value is null for `expect none`. */
    | { readonly kind: 'expect'; readonly value: Numeral | null }
  );

export interface SolveStatement extends Span {
  readonly kind: 'solve';
  readonly query: Span & { readonly name: 'cover' | RouteKind };
  /** `fastest cover`. The query's span holds both words. */
  readonly isFastestCover: boolean;
  readonly clauses: readonly Clause[];
}

/** A line with a syntax error. */
export interface BrokenStatement extends Span {
  readonly kind: 'broken';
  /** The kind of statement that it starts as; `edge` if that cannot be told. */
  readonly meant: Exclude<Statement['kind'], 'broken'>;
  /** Its words, any of which may be a name. */
  readonly words: readonly Name[];
}

export type Statement =
  | EdgeStatement
  | VertexStatement
  | SnapshotStatement
  | TimelineStatement
  | GraphStatement
  | LifetimeStatement
  | StartStatement
  | ClassStatement
  | TopologyStatement
  | JourneyStatement
  | ClockStatement
  | SolveStatement
  | LineStatement
  | ChangeStatement
  | WalkStatement
  | TaskStatement
  | ClosedStatement
  | ConnectedStatement
  | BrokenStatement;

export function spanOf(first: Span, last: Span = first): Span {
  return { start: first.start, end: last.end };
}

export function clauseOf<Kind extends Clause['kind']>(
  statement: SolveStatement,
  kind: Kind,
): (Clause & { kind: Kind }) | undefined {
  return statement.clauses.find((clause): clause is Clause & { kind: Kind } => clause.kind === kind);
}

export function verticesIn(clause: Clause): readonly Name[] {
  if (clause.kind === 'cross') return clause.chains.flatMap(({ vertices }) => vertices);
  return 'vertices' in clause ? clause.vertices : [];
}

/** The index of the last of the ordered spans that starts at or before the offset; 0 if none does. */
export function indexAt(spans: readonly Span[], offset: number): number {
  return lastIndexUpTo(spans.length, (index) => spans[index].start, offset);
}
