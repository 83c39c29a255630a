/** What is said about reach and measures between the server, the panel and the view. Types only. */
import type { Clock } from '../graph/clock';
import type { TreeDirection } from '../graph/journey-tree';
import type { VertexMeasures } from '../solvers/measures/measures';

/** As the user typed them: steps, or times on the file's clock. */
export interface WindowText {
  readonly after?: string;
  readonly by?: string;
}

export interface ReachQuestion extends WindowText {
  /** Left out, the start. */
  readonly vertex?: string;
  /** A name or a part of one, as typed. The answer's question has the `vertex` that it finds instead. */
  readonly search?: string;
  readonly direction: TreeDirection;
}

export type MeasureRow = VertexMeasures;

export type MeasureReply =
  { readonly summary: string; readonly rows: readonly MeasureRow[] } | { readonly refusal: string };

/** `id` is the caller's, and comes back with the progress. */
export interface MeasureRequest extends WindowText {
  readonly uri: string;
  readonly id: number;
}

/** The notification `tvg/view/measuring`. */
export interface MeasureProgress {
  readonly id: number;
  readonly share: number;
}

export type MeasuresToView =
  | ({ readonly type: 'measuring' } & MeasureProgress)
  | { readonly type: 'measured'; readonly id: number; readonly reply: MeasureReply }
  /** The Measure command was given. */
  | { readonly type: 'showMeasures' };

export type MeasuresFromView =
  /** It ends the work of any earlier one. */
  | ({ readonly type: 'measure'; readonly id: number } & WindowText)
  | { readonly type: 'stopMeasuring' }
  | { readonly type: 'saveMeasures'; readonly rows: readonly MeasureRow[]; readonly clock: Clock | null };
