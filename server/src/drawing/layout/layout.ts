import { underlying } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import type { World } from '../world';
import { relax } from './force';
import { freeLayout, withoutDrafts } from './pieces';
import { boundsOf, distance, median, put, typicalGap, type Points, type Sliced } from './points';

/** Past this many new vertices, the forces place them; below it, each takes the roomiest spot by its neighbours. */
const MOST_PLACED_BY_SEARCH = 30;

/** A place for every vertex. Pinned vertices are at their pins, and so are those that `kept` places (the rest NaN). */
export function* layOut({ graph, pins }: World, kept: Points | null = null): Sliced {
  const points = kept?.slice() ?? new Float64Array(2 * graph.names.length).fill(NaN);
  for (const [vertex, x, y] of pins) put(points, vertex, x, y);
  if (!kept && pins.length === 0) return yield* freeLayout(graph);
  if (!kept && pins.length <= Math.max(1, graph.names.length / 2)) {
    // A few pins at the scale of the free layout were most likely dragged there, so the rest stays as it was.
    const free = yield* withoutDrafts(freeLayout(graph));
    if (isAtScaleOf(free, pins)) return points.map((value, index) => (Number.isNaN(value) ? free[index] : value));
  }
  return yield* complete(graph, points);
}

/** Whether the pins lie in or near the layout, and are not all in one speck of it. */
export function isAtScaleOf(layout: Points, pins: World['pins']): boolean {
  const { left, top, width, height } = boundsOf(layout);
  const reach = 1.5 * Math.max(width, height, 2 * typicalGap(layout));
  const spread = boundsOf(pins.flatMap(([, x, y]) => [x, y]));
  const isSpeck = pins.length > 1 && Math.max(spread.width, spread.height) < typicalGap(layout) / 8;
  return !isSpeck && pins.every(([, x, y]) => Math.hypot(x - left - width / 2, y - top - height / 2) <= reach);
}

function* complete(graph: Graph, points: Points): Sliced {
  const isFixed = Uint8Array.from(graph.names, (_, vertex) => Number(!Number.isNaN(points[2 * vertex])));
  const placed = [...graph.names.keys()].filter((vertex) => isFixed[vertex]);
  const missing = graph.names.length - placed.length;
  if (missing === 0) return points;
  const fixedPoints = points.filter((value) => !Number.isNaN(value));
  const lengths = graph.edges.map(({ from, to }) => distance(points, from, to)).filter((length) => length > 0);
  const unit = median(lengths) ?? typicalGap(fixedPoints) * Math.sqrt(placed.length / graph.names.length);
  const { left, top, height } = boundsOf(fixedPoints);
  const { first, head } = underlying(graph);
  const isPlaced = (vertex: number): boolean => !Number.isNaN(points[2 * vertex]);
  const searches = missing <= MOST_PLACED_BY_SEARCH;

  const place = (vertex: number): void => {
    const anchors = [...head.subarray(first[vertex], first[vertex + 1])].filter(isPlaced);
    const mean = (axis: number): number => anchors.reduce((sum, at) => sum + points[2 * at + axis], 0) / anchors.length;
    const [x, y] = anchors.length > 0 ? [mean(0), mean(1)] : [left, top + height];
    if (searches) put(points, vertex, ...roomiestSpot(points, x, y, unit, anchors.length > 1));
    else put(points, vertex, x + unit * Math.cos(vertex * 2.4), y + unit * Math.sin(vertex * 2.4));
    placed.push(vertex);
  };
  for (let [next, loose] = [0, 0]; placed.length < graph.names.length; next++) {
    if (next === placed.length) {
      while (isPlaced(loose)) loose++;
      place(loose);
    }
    for (const other of head.subarray(first[placed[next]], first[placed[next] + 1])) if (!isPlaced(other)) place(other);
  }
  return searches ? points : yield* relax(graph, points, unit, isFixed);
}

/** The spot near (x, y) that is farthest from every placed vertex, give or take a liking for staying close. */
function roomiestSpot(points: Points, x: number, y: number, unit: number, isBetween: boolean): [number, number] {
  let [best, bestScore]: [[number, number], number] = [[x, y], -Infinity];
  for (const radius of isBetween ? [0.5, 0.9, 1.4] : [1, 1.6, 2.4]) {
    for (let turn = 0; turn < 12; turn++) {
      const angle = (turn * Math.PI) / 6;
      const spot: [number, number] = [x + radius * unit * Math.cos(angle), y + radius * unit * Math.sin(angle)];
      let [nearest, crowd] = [1, 0];
      for (let i = 0; i < points.length; i += 2) {
        const gap = Math.hypot(points[i] - spot[0], points[i + 1] - spot[1]) / unit;
        if (gap < nearest) nearest = gap;
        if (gap < 2.5) crowd += 2.5 - gap;
      }
      const score = nearest - 0.35 * radius - 0.02 * crowd;
      if (score > bestScore + 1e-9) [best, bestScore] = [spot, score];
    }
  }
  return best;
}
