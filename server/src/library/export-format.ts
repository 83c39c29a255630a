import type { Graph } from '../graph/graph';
import type { Model } from '../language/model';
import type { Answer, Figure } from '../protocol/view';
import type { TypedWindow } from '../service/time-window';
import type { SearchSettings, Solving } from './solving';

export interface ExportSettings extends SearchSettings, TypedWindow {
  /** What `svg` and `tikz` draw; the map by default. */
  readonly figure?: Figure;
  /** Solves and shows this query, counted from 1; the first by default. */
  readonly query?: number;
  /** Shows this written journey, counted from 1. With `query`, the two are compared. */
  readonly journey?: number;
  /** `csv` has a row for each station or vertex on the way, and not for each ride or move. */
  readonly stations?: boolean;
  /** Solves nothing, and draws no journey. */
  readonly graphOnly?: boolean;
  /** Shows whom this vertex reaches and how soon, within `after` and `by`. */
  readonly reachFrom?: string;
  /** Shows who reaches this vertex and leaving how late, within `after` and `by`. */
  readonly reachTo?: string;
  /** The step to show. A map shows the end of the journey by default. */
  readonly at?: number;
  /** The last step that `contacts`, `intervals` and `gexf` hold. */
  readonly until?: number;
  /** Of a figure, in pixels, from 200 to 20000. */
  readonly width?: number;
}

export interface FileExport extends ExportSettings {
  /** The name of the file that is exported. */
  readonly file: string;
}

/** For the formats that show a journey. */
export interface ExportSolving extends Pick<Solving, 'solve'> {
  onSolved?(answer: Answer): void;
}

export interface ExportFormat {
  /** Of an output file, from which the format is told without `--format`. */
  readonly extensions: readonly string[];
  /** The model is sound. */
  write(model: Model, settings: FileExport, solving: ExportSolving): string | Promise<string>;
  /** What the format cannot hold of this graph, in sentences. */
  omissions?(graph: Graph): string[];
}
