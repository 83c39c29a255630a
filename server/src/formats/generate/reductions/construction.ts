import type { Point } from '../../../language/model';
import {
  fillLines,
  joinSections,
  LIST_BREAK,
  printComments,
  printDeclarations,
  wrapList,
} from '../../../language/print';
import { tabulate } from '../shapes';

export interface Block {
  readonly snapshot: string;
  readonly steps: number;
}

/** A reduction's instance in the paper's own terms: named snapshots, shown in turn. All names are bare words. */
export interface Construction {
  /** The source problem, and how the instance stands for it. */
  readonly comments: readonly string[];
  /** The claims, and the lifetime if it is not the timeline's. */
  readonly header: readonly string[];
  readonly positions: readonly (readonly [string, Point])[];
  /** Edge statements outside the snapshots. */
  readonly edges?: readonly string[];
  readonly snapshots?: readonly (readonly [string, readonly string[]])[];
  readonly timeline?: readonly Block[];
  readonly start: string;
  /** The source problem's answer is yes exactly if a cover ends by this step. */
  readonly deadline: number;
}

/** Past this, positions would bury the construction that the file is meant to show. */
const MOST_POSITIONS = 200;
const LINKS_IN_A_LINE = 8;

export function printConstruction(construction: Construction): string {
  const { comments, header, positions, edges = [], snapshots = [], timeline = [], start, deadline } = construction;
  const blocks = timeline.map(({ snapshot, steps }) => (steps === 1 ? snapshot : `${snapshot} for ${steps}`));
  return joinSections([
    [...printComments(comments), ...header],
    positions.length <= MOST_POSITIONS ? printDeclarations(positions) : [],
    snapshots.flatMap(([name, items]) => printSnapshot(name, items)),
    blocks.length > 0 ? [wrapList(`timeline ${blocks.join(LIST_BREAK)}`)] : [],
    edges,
    [`start ${start}`, `solve cover by ${deadline}`],
  ]);
}

function printSnapshot(name: string, items: readonly string[]): string[] {
  const lines = fillLines(items);
  if (lines.length <= 1) return [['snapshot', name, '{', ...lines, '}'].join(' ')];
  return [`snapshot ${name} {`, ...lines.map((line) => `  ${line}`), '}'];
}

export function totalSteps(timeline: readonly Block[]): number {
  return timeline.reduce((sum, { steps }) => sum + steps, 0);
}

/** The path through these vertices as chains, each short enough for a line. */
export function chains(vertices: readonly string[]): string[] {
  return tabulate(Math.ceil((vertices.length - 1) / LINKS_IN_A_LINE), (line) =>
    vertices.slice(line * LINKS_IN_A_LINE, (line + 1) * LINKS_IN_A_LINE + 1).join(' -- '),
  );
}

/** A point at `radius` from the origin, `turns` of a circle clockwise from the top. */
export function polar(radius: number, turns: number): Point {
  const round = (value: number): number => Math.round(100 * radius * value) / 100;
  return { x: round(Math.sin(2 * Math.PI * turns)), y: round(-Math.cos(2 * Math.PI * turns)) };
}
