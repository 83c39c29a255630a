import { expect, test } from 'vitest';
import { excerptOf, MOST_DRAWN } from '../../server/src/drawing/excerpt';
import { Occupancy, overlap } from '../../server/src/drawing/map/boxes';
import { fitCamera, unproject, zoomed } from '../../server/src/drawing/map/camera';
import { MapGeometry } from '../../server/src/drawing/map/geometry';
import { placeLabels } from '../../server/src/drawing/map/labels';
import { MapDrawing, NO_NOTES } from '../../server/src/drawing/map/map';
import { narrate } from '../../server/src/drawing/narration';
import type { Paint } from '../../server/src/drawing/shapes';
import { Tour } from '../../server/src/drawing/tour';
import { plainAccount } from '../../server/src/graph/stage-account';
import { journeyAlong } from '../../server/src/graph/journey';
import { replay } from '../../server/src/graph/replay';
import { analyse } from '../../server/src/language/analyse';
import { familyInstance } from '../bench/families';
import { textOf } from '../support/instance';
import { pointsOf, worldFrom } from './support';

const size = { width: 640, height: 400 };

test.each([
  [12, 12],
  [60, 35],
  [400, 10],
])('among %d vertices at least %d are named, and no name touches another or a vertex', async (count, least) => {
  const world = worldFrom(textOf(familyInstance('sparse', count, 1)));
  const points = await pointsOf(world);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const labels = placeLabels(geometry, [...world.graph.names.keys()], [], new Occupancy());
  expect(labels.length).toBeGreaterThanOrEqual(least);
  const { radius } = geometry;
  const discs = world.graph.names.map((_, at) => {
    const [x, y] = [geometry.x(at), geometry.y(at)];
    return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
  });
  for (const label of labels) expect([...labels, ...discs].filter((box) => overlap(box, label))).toEqual([label]);
});

test('the start is named even in the middle of a crowd', async () => {
  const side = 80;
  const cells = Array.from({ length: 4000 }, (_, at) => `vertex v${at} at (${at % side}, ${Math.floor(at / side)})`);
  const world = worldFrom(cells.join('\n'));
  const points = await pointsOf(world);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const names = new MapDrawing(world, geometry, null, { ...NO_NOTES, starts: [2040] }, false).names();
  expect(names).toContainEqual(expect.objectContaining({ text: 'v2040' }));
});

test('a short journey in a crowd has the names to itself', async () => {
  const world = worldFrom(textOf(familyInstance('dense', 800, 1)));
  const points = await pointsOf(world);
  const [edge] = world.graph.edges;
  const tour = new Tour([journeyAlong(edge.from, [edge], 0)!], 0, 0);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const names = new MapDrawing(world, geometry, tour, NO_NOTES, false).names();
  expect(names.flatMap((shape) => (shape.kind === 'text' ? shape.text : []))).toEqual(
    [edge.from, edge.to].map((vertex) => world.graph.names[vertex]),
  );
});

test.each([
  ['absent', 'at 5'],
  ['present', ''],
])('the %s edges of a dense graph fade behind a journey', async (role, schedule) => {
  const pairs = Array.from({ length: 40 * 40 }, (_, at) => [Math.floor(at / 40), at % 40]).filter(([a, b]) => a < b);
  const world = worldFrom(`0 -- 1\n${pairs.map(([a, b]) => `${a} -- ${b} ${schedule}`).join('\n')}`);
  const points = await pointsOf(world);
  const tour = new Tour([journeyAlong(0, [world.graph.edges[0]], 0)!], 0, 0);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const shapes = new MapDrawing(world, geometry, tour, NO_NOTES, false).still(1);
  const opacityOf = (wanted: string) => (shapes.find((shape) => shape.role === wanted) as Paint).opacity ?? 1;
  expect(opacityOf(role)).toBeLessThan(0.2);
  expect(opacityOf('trail')).toBe(1);
  if (role === 'absent') expect(opacityOf('present')).toBe(1);
});

test('present edges that must cross are paler than the journey, and plain without one', async () => {
  const pairs = Array.from({ length: 81 }, (_, at) => [Math.floor(at / 9), at % 9]).filter(([a, b]) => a < b);
  const world = worldFrom(pairs.map(([a, b]) => `${a} -- ${b}`).join('\n'));
  const points = await pointsOf(world);
  const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
  const opacityWith = (tour: Tour | null) =>
    (new MapDrawing(world, geometry, tour, NO_NOTES, false).still(1).find(({ role }) => role === 'present') as Paint)
      .opacity ?? 1;
  expect(opacityWith(new Tour([journeyAlong(0, [world.graph.edges[0]], 0)!], 0, 0))).toBeLessThan(0.5);
  expect(opacityWith(null)).toBe(1);
});

test('zooming keeps the point under the pointer', () => {
  const camera = { x: 3, y: -1, scale: 40 };
  expect(unproject(zoomed(camera, size, 4, 100, 50), size, 100, 50)).toEqual(unproject(camera, size, 100, 50));
});

test.each([
  ['a -- b at 5\njourney a -> b', 'Waits at a: a – b is absent until 5.'],
  ['a -> b latency 9\na -> b at 2\njourney a -> b', 'Waits at a: a → b is at its quickest at 2.'],
  [
    'clock "2024-05-01T09:00" step 3600\na -- b at 48\njourney a -> b',
    'Waits at a: a – b is absent until 05-03 09:00.',
  ],
  ['a -- b\njourney a -> b at 4', 'Waits at a: it chooses to take a – b at 4.'],
  ['clock "2024-05-01T09:00" step 60\na -- b latency 7\njourney a -> b', 'Goes from a to b, arriving at 09:07.'],
  ['a -- b -- c latency 0\njourney a -> b -> c', 'Ends at c.'],
])('the first step of %j is told truly', (text, sentence) => {
  expect(narrate(worldFrom(text), new Tour([analyse(text).journeys[0].journey!], 0), 0, false)).toBe(sentence);
});

test('a graph past the limit is cut to the surroundings of the journey, which can still be walked', () => {
  const names = Array.from({ length: MOST_DRAWN.vertices + 2000 }, (_, at) => `v${at}`);
  const world = worldFrom(names.join(' -- '));
  const excerptFor = (from: number, to: number) => {
    const journey = journeyAlong(from, world.graph.edges.slice(from, to), 0)!;
    const excerpt = excerptOf(world, [from], [journey]);
    const [{ graph }, kept] = [
      excerpt.world,
      excerpt.travels({ journeys: [journey], stages: [], account: plainAccount([journey], 0) }).journeys[0],
    ];
    const end = kept.steps.at(-1)!.to;
    const { value } = replay(graph, { kind: 'foremost', from: kept.start, to: end, after: 0, by: Infinity }, [kept]);
    return [graph.names.length, graph.names[end], value, excerpt.notice];
  };
  expect(excerptFor(6000, 6500)).toEqual([5000, 'v6500', 500, expect.stringContaining('surroundings of the journey')]);
  expect(excerptFor(100, 6900)).toEqual([5000, 'v5099', 4999, expect.stringContaining('the first 4,999 moves')]);
});
