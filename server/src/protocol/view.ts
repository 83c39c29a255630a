/** What the server, the panel and the journey view say to each other. Types only; every message survives JSON. */
import type { MapNotes } from '../drawing/map/map';
import type { Reach } from '../drawing/reach/reach';
import type { PackedGraph } from '../drawing/wire';
import type { Setting } from '../drawing/world';
import type { Journey, TimeSpent } from '../graph/journey';
import type { Account } from '../graph/stage-account';
import type { Stage } from '../graph/stages';
import type { Result } from '../solvers/contract';
import type { MeasureReply, MeasureRequest, MeasuresFromView, MeasuresToView, ReachQuestion } from './reach';

/** Something to look at: the bare graph, a query, a journey written by hand, or the reach of a vertex. */
export interface Choice {
  readonly kind: 'graph' | 'query' | 'journey' | 'reach';
  readonly index: number;
  /** Its text, by which it is found again after lines have moved. */
  readonly label?: string;
  /** Of a reach. */
  readonly question?: ReachQuestion;
}

/** A vertex or an edge by name, which holds across edits. */
export type Reference =
  | { readonly kind: 'vertex'; readonly name: string }
  | { readonly kind: 'edge'; readonly from: string; readonly to: string; readonly directed: boolean };

/** The large part of a state, sent only when it has changed. */
export interface PackedWorld extends Setting {
  readonly graph: PackedGraph;
  /** One line about the whole graph. */
  readonly summary: string;
}

/** What is known about a choice. */
export interface Answer {
  readonly choice: Choice;
  /** Such as "10 steps · optimal"; null with nothing to say. */
  readonly verdict: string | null;
  /** What else there is to say of the result, such as "lower bound 5 h 2 min" and "from Antioch". */
  readonly details: readonly string[];
  readonly result: Omit<Result, 'journeys'> | null;
  readonly journeys: readonly Journey[];
  /** The rides and walks of each journey; none on a graph without lines. */
  readonly stages: readonly (readonly Stage[])[];
  readonly account: Account;
  /** Of the whole journeys, even where the view has only an excerpt. */
  readonly spent: TimeSpent | null;
  readonly after: number;
  readonly notes: MapNotes;
  readonly canSolve: boolean;
  /** The result is from a run that was asked for, and not from live solving. */
  readonly canKeepGoing: boolean;
  readonly isRunning: boolean;
  /** An edit has taken the last result away. */
  readonly isOutdated: boolean;
  /** Why there is no journey, or what is wrong with it. */
  readonly remark: string | null;
  readonly reach?: Reach;
  /** With a reach: equal for equal graphs and windows of time, whose measures are the same. */
  readonly measuresKey?: string;
}

export interface ViewState {
  /** Equal for equal worlds. */
  readonly stamp: string;
  /** Null if the request had this stamp. */
  readonly world: PackedWorld | null;
  /** The first error, while one leaves the graph in doubt. */
  readonly broken: string | null;
  /** A line of the chosen kind is half typed, so that the choice may have been taken for another. */
  readonly isChoiceInDoubt: boolean;
  /** Says so if the graph is too large, and only a part of it is sent. */
  readonly excerpt: string | null;
  readonly choices: readonly Choice[];
  /** The choice, and the one that it is compared with, if any. */
  readonly answers: readonly Answer[];
}

export interface Selection {
  readonly uri: string;
  /** With none: the query or journey on `line`, else the first query, else the graph. */
  readonly chosen: readonly Choice[];
  readonly line?: number;
}

export type Figure = 'map' | 'timeline' | 'snapshots';
export type ExportKind =
  | { readonly format: 'svg' | 'tikz'; readonly figure: Figure }
  /** With `stations`, a row for each stay and not for each move or ride. */
  | { readonly format: 'csv'; readonly stations?: boolean }
  | { readonly format: 'json' }
  /** The file's name or path titles a page whose graph has no name. */
  | { readonly format: 'html'; readonly player: Player; readonly file?: string };

/** The view's own script and style sheet, to go into a page. */
export interface Player {
  readonly script: string;
  readonly style: string;
}

/** How the view stands, so that an export looks like it. */
export interface Pose {
  /** Left out, the journey is shown whole. */
  readonly step?: number;
  readonly places: readonly (readonly [name: string, x: number, y: number])[];
}

/** What the view has on screen. */
export type Shown = Pick<ViewState, 'stamp' | 'answers'>;

interface Position {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: Position;
  readonly end: Position;
}

/** It holds for this version of the text. */
export interface VersionedEdit {
  readonly version: number;
  readonly range: TextRange;
  readonly newText: string;
}

export interface Refusal {
  readonly refusal: string;
}

/** Each is answered with null if the file is not open, or no longer has what is asked for. */
export interface ViewRequests {
  'tvg/view/state': [Selection & { readonly stamp?: string }, ViewState];
  'tvg/view/subjects': [{ readonly uri: string; readonly position: Position }, Reference[]];
  'tvg/view/locate': [{ readonly uri: string; readonly subject: Reference }, TextRange];
  'tvg/view/move': [
    { readonly uri: string; readonly name: string; readonly x: number; readonly y: number },
    VersionedEdit,
  ];
  /** Adds the query for what is left of the first choice at a step. */
  'tvg/view/replan': [
    Selection & { readonly step: number },
    (VersionedEdit & { readonly queryIndex: number }) | Refusal,
  ];
  /** Adds the journeys of the first choice as `journey` statements. */
  'tvg/view/writeJourney': [Selection, VersionedEdit | Refusal];
  'tvg/view/measure': [MeasureRequest, MeasureReply];
  'tvg/view/export': [
    Selection & { readonly kind: ExportKind; readonly pose?: Pose; readonly shown?: Shown },
    { readonly content: string } | Refusal,
  ];
}

export type ToView =
  | MeasuresToView
  | { readonly type: 'state'; readonly uri: string; readonly state: ViewState; readonly play: boolean }
  | { readonly type: 'highlight'; readonly subjects: readonly Reference[] }
  /** The file or the server is gone, until the next state. */
  | { readonly type: 'trouble'; readonly message: string }
  /** A drag could not be written. */
  | { readonly type: 'unmoved' }
  /** Asks for an `export` message. */
  | { readonly type: 'export' };

export type FromView =
  | MeasuresFromView
  | { readonly type: 'ready' }
  /** The keys for Undo were pressed. */
  | { readonly type: 'undo' }
  | { readonly type: 'choose'; readonly chosen: readonly Choice[] }
  | { readonly type: 'reveal'; readonly subject: Reference }
  | { readonly type: 'move'; readonly name: string; readonly x: number; readonly y: number }
  | { readonly type: 'run'; readonly action: 'solve' | 'stop' | 'keepGoing'; readonly queryIndex: number }
  | { readonly type: 'replan'; readonly step: number }
  | { readonly type: 'writeJourney' }
  | { readonly type: 'export'; readonly pose?: Pose };
