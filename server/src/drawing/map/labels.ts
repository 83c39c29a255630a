import { degreeOf, underlying } from '../../graph/adjacency';
import { shorten, textWidth } from '../lettering';
import { text, type Text } from '../shapes';
import type { MapGeometry } from './geometry';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Label extends Box {
  readonly vertex: number;
  readonly shape: Text;
}

/** Around a vertex, in order of liking. */
// prettier-ignore
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.7, 0.7], [0.7, -0.7], [-0.7, 0.7], [-0.7, -0.7]] as const;
const WIDEST_LABEL = 150;
const MOST_EDGES_AVOIDED = 300;
const CELL = 32;

/** Boxes by the cells of a grid, to find overlaps without trying every pair. */
export class Occupancy {
  private readonly cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const key of cellsOf(box)) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
  }

  overlaps(box: Box): boolean {
    return cellsOf(box).some((key) => this.cells.get(key)?.some((other) => overlap(box, other)));
  }
}

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function cellsOf({ left, top, right, bottom }: Box): number[] {
  const keys: number[] = [];
  for (let row = Math.floor(top / CELL); row * CELL <= bottom; row++) {
    for (let column = Math.floor(left / CELL); column * CELL <= right; column++) keys.push(row * 4096 + column);
  }
  return keys;
}

/** A box beside a vertex on each side in turn, `gap` from its centre. */
export function boxesAround(x: number, y: number, gap: number, width: number, height: number): Box[] {
  return SIDES.map(([dx, dy]) => {
    const left = x + dx * gap + ((Math.sign(dx) - 1) * width) / 2;
    const top = y + dy * gap + ((Math.sign(dy) - 1) * height) / 2;
    return { left, top, right: left + width, bottom: top + height };
  });
}

/** The box that is inside the picture, free, and crossed by the fewest edges; undefined if there is none. */
export function clearestBox(geometry: MapGeometry, taken: Occupancy, boxes: readonly Box[]): Box | undefined {
  const { width, height } = geometry.size;
  const edges = geometry.edges.length <= MOST_EDGES_AVOIDED ? geometry.edges : [];
  let [best, fewest]: [Box | undefined, number] = [undefined, Infinity];
  for (const box of boxes) {
    if (box.left < 0 || box.top < 0 || box.right > width || box.bottom > height || taken.overlaps(box)) continue;
    const crossings = edges.reduce((count, { from, to }) => count + Number(crosses(geometry, from, to, box)), 0);
    if (crossings < fewest) [best, fewest] = [box, crossings];
    if (fewest === 0) break;
  }
  return best;
}

/** Names for as many vertices as have room: no label touches another, or a vertex. `urgent` vertices go first. */
export function placeLabels(geometry: MapGeometry, urgent: readonly number[], taken: Occupancy): Label[] {
  const { graph, radius, size: picture } = geometry;
  const shown = [...graph.names.keys()].filter((vertex) => geometry.shows(vertex));
  const size = radius >= 9 ? 12 : radius >= 6 ? 11 : 10;
  for (const vertex of shown) {
    const [x, y] = [geometry.x(vertex), geometry.y(vertex)];
    taken.add({ left: x - radius, top: y - radius, right: x + radius, bottom: y + radius });
  }
  const arcs = underlying(graph);
  shown.sort((a, b) => degreeOf(arcs, b) - degreeOf(arcs, a));
  // Among specks, names would hide the graph: a few, well apart, say where one is.
  const isCrowd = radius < 5 && shown.length > 80;
  const air = isCrowd ? 16 : 1;
  const labels: Label[] = [];
  const spaced = new Occupancy();
  for (const vertex of [...new Set([...urgent.filter((at) => geometry.shows(at)), ...shown])].slice(0, 600)) {
    const name = shorten(graph.names[vertex], size, Math.min(WIDEST_LABEL, picture.width / 2.5));
    const [x, y] = [geometry.x(vertex), geometry.y(vertex)];
    const boxes = boxesAround(x, y, radius + 2 + 5 * geometry.weight, textWidth(name, size), size + 2);
    const box = clearestBox(
      geometry,
      taken,
      boxes.filter((candidate) => !spaced.overlaps(candidate)),
    );
    if (!box) continue;
    taken.add(box);
    spaced.add({ left: box.left - air - 2, top: box.top - air, right: box.right + air + 2, bottom: box.bottom + air });
    // The true width is less than the estimate, so the text holds on to the side that faces its vertex.
    const [anchor, at] =
      box.left > x
        ? (['start', box.left] as const)
        : box.right < x
          ? (['end', box.right] as const)
          : (['middle', x] as const);
    const shape = text(name, at, (box.top + box.bottom) / 2, { size, anchor, halo: true, role: 'name' });
    labels.push({ ...box, vertex, shape });
  }
  return labels;
}

/** Whether the line between two vertices passes through the box, or just by it. */
function crosses(geometry: MapGeometry, from: number, to: number, box: Box): boolean {
  const x = geometry.x(from);
  const y = geometry.y(from);
  const dx = geometry.x(to) - x;
  const dy = geometry.y(to) - y;
  const halfWidth = (box.right - box.left) / 2 + 3;
  const halfHeight = (box.bottom - box.top) / 2 + 3;
  const offX = (box.left + box.right) / 2 - x - dx / 2;
  const offY = (box.top + box.bottom) / 2 - y - dy / 2;
  return (
    Math.abs(offX) <= halfWidth + Math.abs(dx) / 2 &&
    Math.abs(offY) <= halfHeight + Math.abs(dy) / 2 &&
    Math.abs(dx * offY - dy * offX) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)
  );
}
