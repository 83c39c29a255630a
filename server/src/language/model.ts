import type { Clock } from '../graph/clock';
import type { Graph } from '../graph/graph';
import type { Journey } from '../graph/journey';
import type { Query } from '../graph/query';
import type { Pattern } from '../graph/timetable';
import type * as ast from './ast';
import type { Finding } from './diagnostic';
import type { SyntaxTree } from './syntax-tree';
import type { Notation } from './times';

/** One place that speaks of an edge. */
export interface EdgeSite {
  /** The link `a -- b` itself, within its chain. */
  readonly span: ast.Span;
  readonly statement: ast.EdgeStatement;
  readonly snapshot: ast.SnapshotStatement | null;
}

/** Where the graph stands in the text. */
export interface SourceMap {
  /** The name in the vertex's `vertex` statement, or else its first mention in an edge. */
  vertexSpan(vertex: number): ast.Span;
  /** The schedule in the edge's first statement, or the link itself where that has none, or else a line or a walk. */
  scheduleSpan(edge: number): ast.Span;
  /** In file order; none for an edge that only lines or walks make. */
  edgeSites(edge: number, most?: number): EdgeSite[];
}

export interface TimelineSlot {
  readonly entry: ast.TimelineEntry;
  /** The first and the last step that the entry spans, in the first round. */
  readonly from: number;
  readonly to: number;
}

export interface Timeline {
  readonly statement: ast.TimelineStatement;
  readonly slots: readonly TimelineSlot[];
  readonly total: number;
  readonly repeats: boolean;
}

export interface FileQuery {
  /** Null for the `cover` that a file without a query stands for. */
  readonly statement: ast.SolveStatement | null;
  /** Null if the statement has an error, or if the graph is not sound. */
  readonly query: Query | null;
  readonly using: string | null;
  readonly expect: number | 'none' | null;
  /** That of the file, to word the value in. */
  readonly notation: Notation;
}

export interface WrittenJourney {
  readonly statement: ast.JourneyStatement;
  /** As far as the hops can be taken; null if the start is unknown. */
  readonly journey: Journey | null;
  /** For each hop that is taken, the number of steps up to its end: a ride has one for each of its legs. */
  readonly hopEnds: readonly number[];
  readonly isValid: boolean;
}

/** The text behind a pattern. A statement with `back` departures has two. */
export interface PatternSite {
  readonly statement: ast.LineStatement;
  readonly isBack: boolean;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What faulty lines leave in doubt. Checks keep silent about it, so that one mistake gives one diagnostic. */
interface Doubts {
  /** Words on faulty lines that may have been meant as vertices, snapshots or lines. */
  readonly names: ReadonlySet<string>;
  /** The lifetime, the timeline or a snapshot is faulty, so that any edge's steps may be wrong. */
  readonly time: boolean;
}

/** What a file means. Every text has one. */
export interface Model {
  readonly text: string;
  readonly syntax: SyntaxTree;
  readonly graph: Graph;
  /** False if a line that shapes the graph has an error. A false claim or a faulty query leaves the graph sound. */
  readonly isSound: boolean;
  readonly title: string | null;
  readonly clock: Clock | null;
  /** How the file spells its steps, for messages and edits to do likewise. */
  readonly notation: Notation;
  readonly vertexIds: ReadonlyMap<string, number>;
  readonly positions: ReadonlyMap<number, Point>;
  readonly source: SourceMap;
  readonly snapshots: ReadonlyMap<string, ast.SnapshotStatement>;
  readonly timeline: Timeline | null;
  /** The statements of each line, in the order of `Timetable.lines`. */
  readonly lines: ReadonlyMap<string, readonly ast.LineStatement[]>;
  /** One for each of `Timetable.patterns`. */
  readonly patternSites: readonly PatternSite[];
  /** Before closures and the lifetime cut them. `on` and `cross *` go by these. */
  readonly writtenPatterns: readonly Pattern[];
  readonly changes: readonly ast.ChangeStatement[];
  readonly walks: readonly ast.WalkStatement[];
  readonly tasks: readonly ast.TaskStatement[];
  readonly closures: readonly ast.ClosedStatement[];
  /** The vertices of `start`; empty without one. */
  readonly starts: readonly number[];
  readonly classClaims: readonly ast.ClassStatement[];
  readonly topologyClaims: readonly ast.TopologyStatement[];
  readonly connectivityClaims: readonly ast.ConnectedStatement[];
  /** In file order. A file with a vertex and no `solve` line has one, without a statement. */
  readonly queries: readonly FileQuery[];
  readonly journeys: readonly WrittenJourney[];
  readonly doubts: Doubts;
  /** The faults met in reading. `check` adds those of the graph as a whole. */
  readonly findings: readonly Finding[];
}
