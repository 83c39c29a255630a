/** Still pictures, sized to hold all that they show. */
import { printSteps } from '../graph/wording';
import { boundsOf, typicalGap, type Points } from './layout/points';
import { shorten, shortTime } from './lettering';
import { fitCamera } from './map/camera';
import { MapGeometry } from './map/geometry';
import { MapDrawing, type MapNotes } from './map/map';
import { nameMoment } from './narration';
import { clamp, shifted, text, type Scene, type Shape, type Size } from './shapes';
import { axisFor } from './timeline/axis';
import { Chart, Frame } from './timeline/frame';
import { drawPlayhead, drawTimeline } from './timeline/timeline';
import { Tour } from './tour';
import { nextChange, phaseAt, type Phase, type World } from './world';

export interface Sitting {
  readonly world: World;
  /** None, one, or two to compare. */
  readonly tours: readonly Tour[];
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

const USUAL_WIDTH = 660;
const [MOST_ROWS, MOST_SNAPSHOTS] = [150, 24];
const CAPTION = 22;

/** Two tours stand side by side. */
export function mapFigure(sitting: Sitting, points: Points): Scene {
  const { world, tours, notes } = sitting;
  const step = sitting.step ?? Math.max(sitting.after, ...tours.map(({ end }) => end));
  const count = Math.max(1, tours.length);
  const size = sizeFor(points, sitting.width && sitting.width / count, 90);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const shapes = (tours.length > 0 ? tours : [null]).flatMap((tour, index) =>
    new MapDrawing(world, geometry, tour, notes, namesAgents(tours))
      .still(step)
      .map((shape) => shifted(shape, index * size.width, 0)),
  );
  const scene = {
    width: size.width * count,
    height: size.height,
    shapes,
    title: titleOf(world, `map at step ${step}`),
  };
  return captioned(scene, [nameMoment(world, step), sitting.notice]);
}

export function timelineFigure({ world, tours, notes, after, step, width: wanted, notice }: Sitting): Scene {
  const chart = new Chart(world, axisFor(world, tours, after), tours);
  const width = wanted ?? clamp(chart.gutter(USUAL_WIDTH) + 24 + 14 * chart.axis.length, USUAL_WIDTH, 2400);
  const rows = Math.min(chart.rows.length, MOST_ROWS, Math.max(chart.usedRows, 40));
  const size = { width, height: chart.rulerHeight + rows * chart.rowHeight + 4 };
  const frame = new Frame(chart, size, chart.fittingZoom(width));
  const { under, over } = drawTimeline(frame, notes.faults);
  const shapes = [...under, ...(step === undefined ? [] : drawPlayhead(frame, step)), ...over];
  const cut = rows < chart.rows.length ? `The first ${rows} of ${chart.rows.length} edges.` : null;
  return captioned({ ...size, shapes, title: titleOf(world, 'timeline') }, [cut, notice]);
}

/** A small map for each entry of the timeline, or else for each stretch of time in which no edge changes. */
export function snapshotsFigure(
  { world, tours, notes, after, step, width = USUAL_WIDTH, notice }: Sitting,
  points: Points,
): Scene {
  const tour = tours.at(0) ?? null;
  const first = step ?? after;
  const round = world.phases.length > 0 ? world.phases[world.phases.length - 1].to + 1 : (world.period ?? Infinity);
  const last = tour?.moves.at(-1)?.depart ?? Math.min(first + round, world.graph.lifetime) - 1;
  const phases: Phase[] = [];
  let from = first;
  for (
    ;
    from <= Math.max(first, last) && from < Infinity && phases.length < MOST_SNAPSHOTS;
    from = phases[phases.length - 1].to + 1
  ) {
    phases.push(phaseAt(world, from) ?? { name: '', from, to: nextChange(world.graph, from) - 1 });
  }

  const roomy = sizeFor(points, undefined, 44).width;
  const columns = clamp(Math.floor(width / clamp(roomy, 160, width)), 1, phases.length);
  const size = sizeFor(points, Math.min(width / columns, 1.5 * roomy), 44);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const drawing = new MapDrawing(world, geometry, tour, notes, false);
  const rowHeight = size.height + CAPTION + 6;
  const shapes = phases.flatMap((phase, index) => {
    const caption = shorten(phaseCaption(world, phase), 11, size.width - 8);
    const panel: Shape[] = [
      { kind: 'boxes', at: [3, 3, size.width - 6, size.height - 3], stroke: 'faint', width: 0.6 },
      ...drawing.during(phase.from, phase.to),
      text(caption, size.width / 2, size.height + CAPTION / 2, { role: 'snapshot' }),
    ];
    return panel.map((shape) =>
      shifted(shape, (index % columns) * size.width, Math.floor(index / columns) * rowHeight),
    );
  });
  const height = Math.ceil(phases.length / columns) * rowHeight;
  const cut = from <= last && from < Infinity ? `It goes on from step ${from}.` : null;
  return captioned({ width: columns * size.width, height, shapes, title: titleOf(world, 'snapshots') }, [cut, notice]);
}

/** Each tour's agents follow on from those of the one before. Answers without a journey give none. */
export function toursOf(answers: readonly Pick<Tour, 'journeys' | 'after'>[]): (Tour | null)[] {
  let agents = 0;
  return answers.map(({ journeys, after }) =>
    journeys.length > 0 ? new Tour(journeys, after, (agents += journeys.length) - journeys.length) : null,
  );
}

export function namesAgents(tours: readonly (Tour | null)[]): boolean {
  return tours.length > 1 || (tours[0]?.journeys.length ?? 0) > 1;
}

function phaseCaption({ clock }: World, { name, from, to }: Phase): string {
  const steps = to === Infinity ? `from step ${from}` : printSteps(from, to);
  const time = clock ? `${steps} (${shortTime(clock, from)})` : steps;
  return name ? `${name}: ${time}` : time;
}

/** Room for neighbours to be `apart` pixels from each other, in the shape of the layout. */
function sizeFor(points: Points, wanted: number | undefined, apart: number): Size {
  const box = boundsOf(points);
  const gap = typicalGap(points);
  const roomy = (Math.max(box.width, box.height / 1.2) / gap) * apart;
  const width =
    wanted ??
    clamp(roomy + 1.4 * apart, 3 * apart, Math.max(USUAL_WIDTH, Math.min(2000, 50 * Math.sqrt(points.length / 2))));
  const drawn = box.height > 0 ? Math.min((0.8 * width * box.height) / box.width, (150 * box.height) / gap) : 0;
  return { width, height: clamp(drawn + apart, 1.5 * apart, 1.2 * width) };
}

function captioned(scene: Scene, lines: readonly (string | null)[]): Scene {
  const captions = lines
    .filter((line) => line !== null)
    .map((line, index) =>
      text(shorten(line, 11, scene.width), scene.width / 2, scene.height + (index + 0.5) * CAPTION, { fill: 'muted' }),
    );
  return { ...scene, height: scene.height + captions.length * CAPTION, shapes: [...scene.shapes, ...captions] };
}

function titleOf({ title }: World, subject: string): string {
  return `${title ?? 'Time-varying graph'}: ${subject}`;
}
