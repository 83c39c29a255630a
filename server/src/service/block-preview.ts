/**
 * What a Markdown preview shows for a `tvg` block. A preview may start no worker, so this runs in the page's own
 * thread: it solves nothing, reads only what is quick to read, and lays out a slice at a time.
 */
import { mapFigure, sizeFor, timelineFigure, USUAL_WIDTH, type Sitting } from '../drawing/figures';
import { layOut } from '../drawing/layout/layout';
import { runSliced } from '../drawing/layout/points';
import { NO_NOTES } from '../drawing/map/map';
import type { Scene } from '../drawing/shapes';
import { Tour } from '../drawing/tour';
import { nextChange, type World } from '../drawing/world';
import { steadyState } from '../graph/classes';
import { atMost, finish } from '../graph/slices';
import { counted } from '../graph/wording';
import { analyse } from '../language/analyse';
import { checkConnectivityClaims } from '../language/checks/connectivity-claims';
import { checkGraph } from '../language/checks/graph';
import type { Finding } from '../language/diagnostic';
import { LineIndex } from '../language/positions';
import { describeSummary } from '../language/summary';
import { semanticTokens, type SemanticToken } from './semantic-tokens';
import { worldOf } from './view/world';

export interface BlockPreview {
  readonly tokens: readonly SemanticToken[];
  readonly scenes: readonly Scene[];
  /** The first error, or else the summary, or why there is no picture. */
  readonly remark: string;
  readonly isError: boolean;
}

const MOST_CHARACTERS = 50_000;
/** A short timeline can hand out millions. */
const MOST_RANGES = 200_000;
/** For the `connected` claims: some tens of milliseconds. */
const MOST_LOOK_UPS = 500_000;
/** With more rows, a timeline would fill the page. */
const MOST_TIMELINE_EDGES = 24;
const LEAST_WIDTH = 320;
const LONGEST_ERROR = 300;

/** `room` is the width of the page in pixels. Null if `onPause`, which is called every few milliseconds of the layout, says to stop. */
export async function previewBlock(
  text: string,
  room: number,
  onPause: () => Promise<boolean>,
): Promise<BlockPreview | null> {
  if (text.length > MOST_CHARACTERS) return tooLarge(`more than ${counted(MOST_CHARACTERS, 'character')}`);
  const model = analyse(text, MOST_RANGES);
  if (model.findings.at(0)?.code === 'limit') return tooLarge(`more than ${counted(MOST_RANGES, 'step')} written out`);
  if (!(await onPause())) return null;
  const tokens = semanticTokens(model, { start: 0, end: text.length });
  const claims = finish(atMost(MOST_LOOK_UPS, checkConnectivityClaims(model))) ?? [];
  const error = firstError(text, [...model.findings, ...checkGraph(model).findings, ...claims]);
  if (!model.isSound || model.graph.names.length === 0) {
    return { tokens, scenes: [], remark: error ?? '', isError: error !== null };
  }

  const world = withCycle(worldOf(model));
  if (!(await onPause())) return null;
  const points = await runSliced(layOut(world), onPause);
  if (!points || !(await onPause())) return null;
  const journey = model.journeys.find(({ isValid }) => isValid)?.journey;
  const tours = journey ? [new Tour([journey], 0)] : [];
  const sitting: Sitting = { world, tours, notes: { ...NO_NOTES, starts: model.starts }, after: 0, notice: null };
  const hasTimeline = model.graph.edges.length <= MOST_TIMELINE_EDGES && nextChange(model.graph, 0) < Infinity;
  // Drawn to fit, since letters that shrink with a picture cannot be read.
  const width = Math.max(room, LEAST_WIDTH);
  const map = mapFigure({ ...sitting, width: Math.min(width, sizeFor(points, undefined, 100).width) }, points);
  const scenes = hasTimeline ? [map, timelineFigure({ ...sitting, width: Math.min(width, USUAL_WIDTH) })] : [map];
  return { tokens, scenes, remark: error ?? describeSummary(model), isError: error !== null };
}

/** A graph that is not connected is in no class, but a few rounds of its schedules still show all of it. */
function withCycle(world: World): World {
  const { from, period } = steadyState(world.graph);
  return world.period === null && from === 0 && period < Infinity ? { ...world, period } : world;
}

function tooLarge(size: string): BlockPreview {
  return { tokens: [], scenes: [], remark: `Not drawn: it has ${size}. Open it as a .tvg file.`, isError: false };
}

function firstError(text: string, findings: readonly Finding[]): string | null {
  const [error] = findings.filter(({ severity }) => severity === 'error').sort((a, b) => a.span.start - b.span.start);
  if (!error) return null;
  const { message } = error.explain();
  const { line } = new LineIndex(text).positionOf(error.span.start);
  return `Line ${line + 1}: ${message.length > LONGEST_ERROR ? `${message.slice(0, LONGEST_ERROR)}…` : message}`;
}
