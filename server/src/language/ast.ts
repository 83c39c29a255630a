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
  readonly value: number;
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

/** A chain of edges, as a statement or (with no schedule) in a snapshot. */
export interface EdgeStatement extends Span {
  readonly kind: 'edge';
  readonly vertices: readonly Name[];
  /** For each link: from `vertices[i]` to `vertices[i + 1]`. */
  readonly directed: readonly boolean[];
  readonly schedule: ScheduleNode | null;
  readonly latency: Numeral | null;
}

export interface Include extends Span {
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
  readonly depart: Numeral | null;
}

export interface JourneyStatement extends Span {
  readonly kind: 'journey';
  readonly from: Name;
  readonly hops: readonly JourneyHop[];
}

export interface ClockStatement extends Span {
  readonly kind: 'clock';
  readonly origin: Numeral | Name;
  readonly step: Numeral | null;
}

/** Each span starts at the clause's keyword. */
export type Clause = Span &
  (
    | { readonly kind: 'from' | 'to' | 'visit'; readonly vertices: readonly Name[] }
    | { readonly kind: 'after' | 'by'; readonly step: Numeral }
    | { readonly kind: 'return' }
    | { readonly kind: 'using'; readonly algorithm: Name }
    /** The value is null for `expect none`. */
    | { readonly kind: 'expect'; readonly value: Numeral | null }
  );

export interface SolveStatement extends Span {
  readonly kind: 'solve';
  readonly query: Span & { readonly name: 'cover' | RouteKind };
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

/** The index of the last of the ordered spans that starts at or before the offset; 0 if none does. */
export function indexAt(spans: readonly Span[], offset: number): number {
  return lastIndexUpTo(spans.length, (index) => spans[index].start, offset);
}
