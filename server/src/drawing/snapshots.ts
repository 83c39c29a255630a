import { printSteps } from '../graph/wording';
import { captioned, CAPTION, sizeFor, titleOf, USUAL_WIDTH, type Sitting } from './figures';
import type { Points } from './layout/points';
import { shorten, shortTime } from './lettering';
import { fitCamera } from './map/camera';
import { MapGeometry } from './map/geometry';
import { MapDrawing } from './map/map';
import { clamp, shifted, text, type Scene, type Shape } from './shapes';
import { isPresentAt, nextChange, phaseAt, type Phase, type World } from './world';

const MOST_PANELS = 24;
const MOST_PHASES = 2000;
const VERTEX_RADIUS = 7;

/**
 * A small map for each entry of the timeline, or else for each stretch of time in which no edge changes. Without a
 * journey to follow, a snapshot that comes again is drawn once.
 */
export function snapshotsFigure(sitting: Sitting, points: Points): Scene {
  const { world, tours, notes, width = USUAL_WIDTH, notice } = sitting;
  const { panels, rest } = panelsOf(sitting);
  const roomy = clamp(sizeFor(points, undefined, 40).width, 130, width);
  const rows = Math.ceil(panels.length / Math.floor(width / roomy));
  const columns = Math.ceil(panels.length / rows);
  const size = sizeFor(points, Math.min(width / columns, 1.4 * roomy), 52);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size, 30), size, VERTEX_RADIUS);
  const drawing = new MapDrawing(world, geometry, tours.at(0) ?? null, notes, false);
  const rowHeight = size.height + CAPTION + 4;
  const shapes = panels.flatMap((phases, index) => {
    const caption = shorten(captionOf(world, phases), 10.5, size.width);
    const panel: Shape[] = [
      { kind: 'boxes', at: [2, 1, size.width - 4, size.height - 1], stroke: 'faint', width: 0.6 },
      ...drawing.during(phases[0].from, phases[0].to),
      text(caption, size.width / 2, size.height + CAPTION / 2, { size: 10.5, role: 'snapshot' }),
    ];
    return panel.map((shape) =>
      shifted(shape, (index % columns) * size.width, Math.floor(index / columns) * rowHeight),
    );
  });
  const scene = { width: columns * size.width, height: rows * rowHeight, shapes, title: titleOf(world, 'snapshots') };
  return captioned(scene, [rest === null ? null : `It goes on from step ${rest}.`, notice]);
}

/** The phases of each panel, and the step at which panels ran out, if they did. */
function panelsOf({ world, tours, after, step: first = after }: Sitting): { panels: Phase[][]; rest: number | null } {
  const round = world.phases.length > 0 ? world.phases[world.phases.length - 1].to + 1 : (world.period ?? Infinity);
  const last = tours.at(0)?.moves.at(-1)?.depart ?? Math.min(first + round, world.graph.lifetime) - 1;
  const panels: Phase[][] = [];
  for (let [from, count] = [first, 0]; from <= Math.max(first, last) && from < Infinity; count++) {
    const phase = phaseAt(world, from) ?? { name: '', from, to: nextChange(world.graph, from) - 1 };
    const isLikeFirst = ([other]: Phase[]): boolean =>
      other.name === phase.name &&
      world.graph.edges.every((edge) => isPresentAt(edge, other.from) === isPresentAt(edge, from));
    const panel = tours.length === 0 && phase.name ? panels.find(isLikeFirst) : undefined;
    if (count === MOST_PHASES || (!panel && panels.length === MOST_PANELS)) return { panels, rest: from };
    if (panel) panel.push(phase);
    else panels.push([phase]);
    from = phase.to + 1;
  }
  return { panels, rest: null };
}

function captionOf({ clock }: World, phases: readonly Phase[]): string {
  const [{ name, from, to }] = phases;
  if (name)
    return `${name} at ${phases.map((one) => (one.to > one.from ? `${one.from}–${one.to}` : one.from)).join(', ')}`;
  const steps = to === Infinity ? `from step ${from}` : printSteps(from, to);
  return clock ? `${steps} (${shortTime(clock, from)})` : steps;
}
