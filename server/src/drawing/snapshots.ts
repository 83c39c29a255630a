import { printMoment } from '../graph/time-wording';
import { printSteps } from '../graph/wording';
import { captioned, CAPTION, drawTitle, sizeFor, TITLE_HEIGHT, titleOf, USUAL_WIDTH, type Sitting } from './figures';
import type { Points } from './layout/points';
import { shorten, shortTime } from './lettering';
import { fitCamera } from './map/camera';
import { MapGeometry } from './map/geometry';
import { MapDrawing } from './map/map';
import { clamp, shifted, text, type Scene, type Shape } from './shapes';
import { namesAgents, type Tour } from './tour';
import { isPresentAt, nextChange, phaseAt, type Phase, type World } from './world';

const MOST_PANELS = 24;
/** A journey that would need more panels than that is spread over this many. */
const SPANS = 12;
const MOST_PHASES = 2000;
const VERTEX_RADIUS = 7;

/**
 * A small map for each entry of the timeline, or else for each stretch of time in which no edge changes. Without a
 * journey to follow, a snapshot that comes again is drawn once. Compared tours get a strip each.
 */
export function snapshotsFigure(sitting: Sitting, points: Points): Scene {
  const { world, tours, titles, notice } = sitting;
  const shapes: Shape[] = [];
  let [width, height] = [0, 0];
  (tours.length > 0 ? tours : [null]).forEach((tour, index) => {
    const strip = stripOf(sitting, tour, points);
    const top = titles ? TITLE_HEIGHT : 0;
    for (const shape of drawTitle(sitting, index, strip.width)) shapes.push(shifted(shape, 0, height));
    for (const shape of strip.shapes) shapes.push(shifted(shape, 0, height + top));
    [width, height] = [Math.max(width, strip.width), height + top + strip.height];
  });
  return captioned({ width, height, shapes, title: titleOf(world, 'snapshots') }, [notice]);
}

function stripOf(sitting: Sitting, tour: Tour | null, points: Points): Scene {
  const { world, tours, notes, width = USUAL_WIDTH } = sitting;
  const stretches = panelsOf(sitting, tour);
  const { panels, rest } = tour && stretches.rest !== null ? spansOf(tour, stretches.panels[0][0].from) : stretches;
  const roomy = clamp(sizeFor(points, undefined, 40).width, 130, width);
  const rows = Math.ceil(panels.length / Math.floor(width / roomy));
  const columns = Math.ceil(panels.length / rows);
  const size = sizeFor(points, Math.min(width / columns, 1.4 * roomy), 52);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size, 30), size, VERTEX_RADIUS);
  const drawing = new MapDrawing(world, geometry, tour, notes, tours.length === 1 && namesAgents(tours));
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
  const scene = { width: columns * size.width, height: rows * rowHeight, shapes, title: '' };
  return captioned(scene, [rest === null ? null : `It goes on from step ${rest}.`]);
}

interface Panels {
  /** The phases of each. */
  readonly panels: Phase[][];
  /** The step at which panels ran out, if they did. */
  readonly rest: number | null;
}

/** From a step to the tour's end, with about as many moves or rides in each panel. */
function spansOf({ stages, moves, end }: Tour, first: number): Panels {
  const departures = (stages.length > 0 ? stages.flat() : moves).map(({ depart }) => depart);
  const cuts = [...new Set([first, ...departures.filter((depart) => depart > first)])].sort((a, b) => a - b);
  const count = Math.min(SPANS, cuts.length);
  const froms = Array.from({ length: count }, (_, index) => cuts[Math.floor((index * cuts.length) / count)]);
  const panels = froms.map((from, index) => [{ name: '', from, to: index + 1 < count ? froms[index + 1] - 1 : end }]);
  return { panels, rest: null };
}

function panelsOf({ world, after, step: first = after }: Sitting, tour: Tour | null): Panels {
  const round = world.phases.length > 0 ? world.phases[world.phases.length - 1].to + 1 : (world.period ?? Infinity);
  const last = tour?.moves.at(-1)?.depart ?? Math.min(first + round, world.graph.lifetime) - 1;
  const panels: Phase[][] = [];
  for (let [from, count] = [first, 0]; from <= Math.max(first, last) && from < Infinity; count++) {
    const phase = phaseAt(world, from) ?? { name: '', from, to: nextChange(world.graph, from) - 1 };
    const isLikeFirst = ([other]: Phase[]): boolean =>
      other.name === phase.name &&
      world.graph.edges.every((edge) => isPresentAt(edge, other.from) === isPresentAt(edge, from));
    const panel = !tour && phase.name ? panels.find(isLikeFirst) : undefined;
    if (count === MOST_PHASES || (!panel && panels.length === MOST_PANELS)) return { panels, rest: from };
    if (panel) panel.push(phase);
    else panels.push([phase]);
    from = phase.to + 1;
  }
  return { panels, rest: null };
}

function captionOf({ clock, network }: World, phases: readonly Phase[]): string {
  const [{ name, from, to }] = phases;
  if (name)
    return `${name} at ${phases.map((one) => (one.to > one.from ? `${one.from}–${one.to}` : one.from)).join(', ')}`;
  if (clock && network && to < Infinity) return `${printMoment(clock, from)} to ${printMoment(clock, to)}`;
  const steps = to === Infinity ? `from step ${from}` : printSteps(from, to);
  return clock ? `${steps} (${shortTime(clock, from)})` : steps;
}
