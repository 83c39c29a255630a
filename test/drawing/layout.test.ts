import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance, median, runSliced } from '../../server/src/drawing/layout/points';
import { layOut } from '../../server/src/drawing/layout/layout';
import { familyInstance } from '../bench/families';
import { anyInstance, textOf } from '../support/instance';
import { pointsOf, worldFrom } from './support';

async function layoutOf(text: string) {
  const world = worldFrom(text);
  const points = await pointsOf(world);
  const id = (name: string) => world.graph.names.indexOf(name);
  return {
    at: (name: string) => [points[2 * id(name)], points[2 * id(name) + 1]],
    ys: (names: string) => [...names].map((name) => points[2 * id(name) + 1] + 0),
    apart: (a: string, b: string) => distance(points, id(a), id(b)),
  };
}

test('a path is a line, in whatever order it is written', async () => {
  const { ys, apart } = await layoutOf('b -- c\nd -- c\na -- b');
  expect([ys('abcd'), apart('a', 'd')]).toEqual([[0, 0, 0, 0], 3]);
});

test('a cycle is a regular polygon', async () => {
  const { apart } = await layoutOf('a -- b -- c -- d -- e -- f -- a');
  for (const [a, b] of ['ab', 'cd', 'fa']) expect(apart(a, b)).toBeCloseTo(1);
  for (const [a, b] of ['ad', 'be', 'cf']) expect(apart(a, b)).toBeCloseTo(2);
});

test('the arms of a spider are straight rays', async () => {
  const { apart } = await layoutOf('a -- b -- o -- c -- d -- e\no -- f');
  expect([apart('o', 'a'), apart('o', 'e'), apart('o', 'f')].map(Math.round)).toEqual([2, 3, 1]);
  expect(apart('b', 'c')).toBeCloseTo(apart('c', 'f'));
});

test('a comb has its backbone on a line and its teeth upright', async () => {
  const { at, ys } = await layoutOf('x -- b\na -- z -- b -- c -- d -- e -- f\nc -- y -- w\nd -- v');
  expect(ys('azbcdef')).toEqual(Array(7).fill(0));
  for (const [tooth, root] of ['xb', 'wc', 'vd']) expect([at(tooth)[0], at(tooth)[1] < 0]).toEqual([at(root)[0], true]);
});

test('a tree hangs in levels', async () => {
  const { ys } = await layoutOf('r -- a\nr -- b\nr -- c\nd -- a -- e\nf -- b -- g\nh -- c -- i');
  const levels = ['r', 'abc', 'defghi'].map((names) => [...new Set(ys(names))]);
  expect(levels.map(({ length }) => length)).toEqual([1, 1, 1]);
  expect(levels[0][0] < levels[1][0] && levels[1][0] < levels[2][0]).toBe(true);
});

test('any graph gets distinct places, the same each time', async () => {
  const property = fc.asyncProperty(anyInstance(9), async (instance) => {
    const world = worldFrom(textOf(instance));
    const points = await pointsOf(world);
    expect(await pointsOf(world)).toEqual(points);
    for (let a = 0; a < instance.size; a++)
      for (let b = 0; b < a; b++) expect(distance(points, a, b)).toBeGreaterThan(0.1);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the forces unfold a large grid, in slices that can be abandoned', async () => {
  const world = worldFrom(textOf(familyInstance('grid', 900, 1)));
  const points = await pointsOf(world);
  const lengths = world.graph.edges.map(({ from, to }) => distance(points, from, to));
  expect(Math.max(...lengths) / median(lengths)!).toBeLessThan(2.5);
  expect(Math.min(distance(points, 0, 899), distance(points, 29, 870))).toBeGreaterThan(25);
  expect(await runSliced(layOut(world), async () => false)).toBeNull();
});

test('a dragged vertex moves no other, even when the file is read afresh', async () => {
  const text = 'a -- b -- c -- d -- a -- c\nd -- e\n';
  const [before, after] = [await layoutOf(text), await layoutOf(`${text}vertex c at (1.5, -2)`)];
  expect(after.at('c')).toEqual([1.5, -2]);
  for (const name of 'abde') expect(after.at(name)).toEqual(before.at(name));
});

test.each([1e-4, 300])('free vertices follow pins that are %d apart', async (unit) => {
  const { at, apart } = await layoutOf(`vertex a at (0, 0), b at (${unit}, 0)\na -- b -- c -- d -- e`);
  expect(at('b')).toEqual([unit, 0]);
  for (const [a, b] of ['bc', 'cd', 'de']) expect(apart(a, b) / unit).toBeCloseTo(1);
});
