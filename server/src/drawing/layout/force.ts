import { forceCollide, forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from 'd3-force';
import { underlying } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { clamp } from '../shapes';
import { embed } from './embedding';
import { boundsOf, distance, median, put, type Points, type Sliced } from './points';

/** The length of a link that d3's default strengths are made for. */
const LINK = 30;

interface Body extends SimulationNodeDatum {
  x: number;
  y: number;
}

/** For a connected graph. Its usual edge comes out one unit long. */
export function* forceLayout(graph: Graph): Sliced {
  const normalised = (points: Points): Points => {
    const usual = median(
      graph.edges.map(({ from, to }) => distance(points, from, to)).filter((length) => length > 1e-9),
    );
    return points.map((value) => value / (usual ?? 1));
  };
  const start = normalised(yield* embed(underlying(graph)));
  const relaxed = yield* relax(graph, start, 1, null);
  return normalised(turnedFlat(graph.edges.length > 4 * graph.names.length ? loosened(relaxed) : relaxed));
}

/** A network of contacts settles into a tight ball with a few strays. This spreads it evenly over a disc. */
function loosened(points: Points): Points {
  const vertices = Array.from({ length: points.length / 2 }, (_, vertex) => vertex);
  const [x, y] = [0, 1].map((axis) => median(vertices.map((vertex) => points[2 * vertex + axis])) ?? 0);
  const radii = vertices.map((vertex) => Math.hypot(points[2 * vertex] - x, points[2 * vertex + 1] - y) || 1e-9);
  if (Math.max(...radii) < 2.5 * (median(radii) ?? 0)) return points;
  const spread = points.slice();
  vertices
    .sort((a, b) => radii[a] - radii[b])
    .forEach((vertex, rank) => {
      const factor = Math.sqrt(rank) / radii[vertex];
      put(spread, vertex, (points[2 * vertex] - x) * factor, (points[2 * vertex + 1] - y) * factor);
    });
  return spread;
}

/** Turned to the angle at which it can be drawn largest in a wide panel, and stretched a little if it is round. */
function turnedFlat(points: Points): Points {
  let [best, bestExtent] = [points, Infinity];
  for (let turn = 0; turn < 36; turn++) {
    const [cos, sin] = [Math.cos((turn * Math.PI) / 36), Math.sin((turn * Math.PI) / 36)];
    const turned = points.map((value, i) => value * cos + (i % 2 ? points[i - 1] : -points[i + 1]) * sin);
    const { width, height } = boundsOf(turned);
    const extent = Math.max(width / 1.8, height);
    if (extent < 0.98 * bestExtent) [best, bestExtent] = [turned, extent];
  }
  const { width, height } = boundsOf(best);
  const stretch = clamp((1.7 * height) / width, 1, 1.4);
  return best.map((value, i) => (i % 2 ? value : value * stretch));
}

/** Lets springs and repulsion move all but the fixed vertices. The number of rounds falls as the graph grows. */
export function* relax(graph: Graph, start: Points, unit: number, isFixed: Uint8Array | null): Sliced {
  const random = new Random(1);
  const bodies = graph.names.map((_, vertex): Body => {
    const [x, y] = [(start[2 * vertex] * LINK) / unit, (start[2 * vertex + 1] * LINK) / unit];
    // Twins are embedded on one spot, where their repulsion has no direction.
    return isFixed?.[vertex] ? { x, y, fx: x, fy: y } : { x: x + 6 * random.next(), y: y + 6 * random.next() };
  });
  const { first, head } = underlying(graph);
  const links = bodies.flatMap((source, vertex) =>
    [...head.subarray(first[vertex], first[vertex + 1])]
      .filter((other) => other > vertex)
      .map((other) => ({ source, target: bodies[other] })),
  );
  const rounds = Math.round(clamp(700 / Math.sqrt(bodies.length), 25, 150));
  const repulsion = forceManyBody<Body>().theta(bodies.length > 300 ? 1.3 : 0.9);
  repulsion.strength(-25 * clamp(links.length / bodies.length, 1, 4)).distanceMin(LINK / 6);
  // Fixed vertices do not give way, so their joint push would drive the free ones off the map.
  if (isFixed) repulsion.distanceMax(1.5 * LINK);
  const simulation = forceSimulation(bodies).stop();
  simulation.force('repulsion', repulsion).force('links', forceLink(links).distance(LINK));
  simulation.alpha(0.7).alphaDecay(1 - 0.03 ** (1 / rounds));

  const points = start.slice();
  for (let round = 0; round < rounds; round++) {
    yield points;
    if (bodies.length <= 300 && round === rounds >> 1) simulation.force('room', forceCollide(0.45 * LINK));
    simulation.tick();
    bodies.forEach(
      ({ x, y }, vertex) => isFixed?.[vertex] || put(points, vertex, (x * unit) / LINK, (y * unit) / LINK),
    );
  }
  return points;
}
