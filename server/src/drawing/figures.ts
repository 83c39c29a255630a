/** Still pictures, sized to hold all that they show. */
import { numeral } from '../graph/wording';
import { boundsOf, typicalGap, type Points } from './layout/points';
import { shorten } from './lettering';
import { fitCamera } from './map/camera';
import { MapGeometry } from './map/geometry';
import { MapDrawing, type MapNotes } from './map/map';
import { nameMoment } from './narration';
import { agentInk, clamp, shifted, text, type Scene, type Shape, type Size } from './shapes';
import { withKey } from './signs';
import { axisFor } from './timeline/axis';
import { Chart, Frame } from './timeline/frame';
import { drawPlayhead, drawTimeline } from './timeline/timeline';
import { namesAgents, type Tour } from './tour';
import type { World } from './world';

export interface Sitting {
  readonly world: World;
  /** None, one, or two to compare. */
  readonly tours: readonly Tour[];
  /** Two lines for each tour, where they are compared. */
  readonly titles?: readonly (readonly string[])[];
  readonly notes: MapNotes;
  /** Where a picture without a tour begins. */
  readonly after: number;
  /** The moment to show; left out, the end of the tours. */
  readonly step?: number;
  /** In pixels; left out, what the picture needs. */
  readonly width?: number;
  /** A line for under the picture. */
  readonly notice: string | null;
}

export const USUAL_WIDTH = 660;
const MOST_ROWS = 150;
export const CAPTION = 22;
export const TITLE_HEIGHT = 36;

/** Two tours stand side by side. */
export function mapFigure(sitting: Sitting, points: Points): Scene {
  const { world, tours, notes } = sitting;
  const step = sitting.step ?? Math.max(sitting.after, ...tours.map(({ end }) => end));
  const count = Math.max(1, tours.length);
  const natural = sizeFor(points, undefined, 100).width;
  const width = sitting.width ?? (count > 1 && natural <= USUAL_WIDTH ? USUAL_WIDTH : natural * count);
  const size = sizeFor(points, width / count, 100);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size, 40), size);
  const top = sitting.titles ? TITLE_HEIGHT : 0;
  const shapes = (tours.length > 0 ? tours : [null]).flatMap((tour, index) => [
    ...new MapDrawing(world, geometry, tour, notes, namesAgents(tours))
      .still(step)
      .map((shape) => shifted(shape, index * size.width, top)),
    ...drawTitle(sitting, index, size.width).map((shape) => shifted(shape, index * size.width, 0)),
  ]);
  const scene = {
    width: size.width * count,
    height: top + size.height,
    shapes,
    title: titleOf(world, `map at step ${numeral(step)}`),
  };
  return captioned(withKey(scene, world.network), [nameMoment(world, step), sitting.notice]);
}

/** The title of a tour that is compared, at the top of this width. */
export function drawTitle({ titles, tours }: Sitting, index: number, width: number): Shape[] {
  if (!titles) return [];
  const style = { fill: agentInk(tours[index].firstAgent), role: 'title' };
  return titles[index].map((line, at) => text(shorten(line, 11, width - 8), width / 2, 11 + 15 * at, style));
}

export function timelineFigure(sitting: Sitting): Scene {
  const { world, tours, titles = [], notes, after, step, width: wanted, notice } = sitting;
  const chart = new Chart(world, axisFor(world, tours, after), tours);
  const width =
    wanted ??
    clamp(chart.gutter(USUAL_WIDTH) + 24 + Math.max(14, chart.legibleZoom) * chart.axis.length, USUAL_WIDTH, 2400);
  const rows = Math.min(chart.rowCount, MOST_ROWS, Math.max(chart.usedRows, 40));
  const size = { width, height: chart.rulerHeight + rows * chart.rowHeight + 4 };
  const frame = new Frame(chart, size, chart.fittingZoom(width));
  const { under, over } = drawTimeline(frame, notes.faults);
  const shapes = [...under, ...(step === undefined ? [] : drawPlayhead(frame, step)), ...over];
  const cut =
    rows < chart.rowCount
      ? `The first ${rows} of ${numeral(chart.rowCount)} ${chart.lineRows.length + chart.rowOfTask.size > 0 ? 'rows' : 'edges'}.`
      : null;
  return captioned({ ...size, shapes, title: titleOf(world, 'timeline') }, [
    ...titles.map((lines) => lines.join(' · ')),
    cut,
    notice,
  ]);
}

/** Room for neighbours to be `apart` pixels from each other, in the shape of the layout. */
export function sizeFor(points: Points, wanted: number | undefined, apart: number): Size {
  const box = boundsOf(points);
  const gap = typicalGap(points);
  const roomy = (Math.max(box.width, box.height / 1.2) / gap) * apart;
  const width =
    wanted ??
    clamp(roomy + 1.4 * apart, 3 * apart, Math.max(USUAL_WIDTH, Math.min(2000, 50 * Math.sqrt(points.length / 2))));
  const drawn = box.height > 0 ? Math.min((0.8 * width * box.height) / box.width, (150 * box.height) / gap) : 0;
  return { width, height: clamp(drawn + apart, 1.5 * apart, 1.2 * width) };
}

export function captioned(scene: Scene, lines: readonly (string | null)[]): Scene {
  const captions = lines
    .filter((line) => line !== null)
    .map((line, index) =>
      text(shorten(line, 11, scene.width), scene.width / 2, scene.height + (index + 0.5) * CAPTION, { fill: 'muted' }),
    );
  return { ...scene, height: scene.height + captions.length * CAPTION, shapes: [...scene.shapes, ...captions] };
}

export function titleOf({ title }: World, subject: string): string {
  return `${title ?? 'Time-varying graph'}: ${subject}`;
}
