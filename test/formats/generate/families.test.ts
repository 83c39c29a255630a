import { expect, test } from 'vitest';
import { CATALOGUE } from '../../../server/src/formats/generate/catalogue';
import { degreeOf, underlying } from '../../../server/src/graph/adjacency';
import { classify } from '../../../server/src/graph/classes';
import { presenceOf, type Graph } from '../../../server/src/graph/graph';
import { isPresent } from '../../../server/src/graph/schedule';
import { modelOf, textOf, type Options } from './support';

const optionsOf = (flags: string): Options =>
  Object.fromEntries(
    [...flags.matchAll(/--([\w-]+) ("[^"]*"|\S+)/g)].map(([, name, text]) => [name, text.replaceAll('"', '')]),
  );
const sizeOf = ({ names, edges }: Graph) => [names.length, edges.length];
const leavesOf = (graph: Graph) => graph.names.filter((_, vertex) => degreeOf(underlying(graph), vertex) === 1).length;

const DYNAMICS = [
  '--dynamics static',
  '--period 1',
  '--period 2',
  '--period 40 --density 0.01',
  '--density 1',
  '--delta 1',
  '--delta 2',
  '--delta 7',
  '--delta 1000000000',
  '--dynamics r',
  '--gap 1',
  '--gap 1000000000',
  '--dynamics markov',
  '--birth 1 --death 1 --steps 1',
  '--birth 1e-9 --death 1e-9 --steps 1000000000',
];

test.each(CATALOGUE.filter(({ group }) => group === 'Families'))(
  '$name keeps its claims under all dynamics',
  ({ name }) => {
    DYNAMICS.forEach((flags, seed) => modelOf(name, { ...optionsOf(flags), seed }));
  },
);

test.each(CATALOGUE)('$name is remade by its first line, and differs with the seed', ({ name, example }) => {
  for (const options of [{ seed: 9 }, optionsOf(example.replace('100000', '100'))]) {
    const text = textOf(name, options);
    const [, kind, flags] = /^# tvg generate (\S+) (.*)/.exec(text)!;
    expect(textOf(kind, optionsOf(flags)) === text).toBe(true);
  }
  const bodies = [1, 2, 3].map((seed) => textOf(name, { seed }).replace(/.*/, ''));
  expect(new Set(bodies).size).toBeGreaterThan(1);
});

test.each([
  ['path', '--vertices 2', 2, 1],
  ['cycle', '--vertices 3', 3, 3],
  ['star', '--vertices 2', 2, 1],
  ['spider', '--arms 4 --length 3', 13, 12],
  ['comb', '--arms 3 --length 2 --spacing 4', 15, 14],
  ['comb', '--arms 1 --length 1', 2, 1],
  ['tree', '--vertices 2', 2, 1],
  ['almost-tree', '--vertices 9 --extra 3', 9, 11],
  ['grid', '--rows 3 --columns 4', 12, 17],
  ['grid', '--rows 1 --columns 1', 1, 0],
  ['random', '--vertices 30 --degree 4', 30, 60],
  ['random', '--vertices 10 --degree 6', 10, 30],
  ['random', '--vertices 6 --degree 99', 6, 15],
  ['random', '--vertices 6 --degree 0.1', 6, 5],
])('%s %s has %i vertices and %i edges', (kind, flags, ...size) => {
  for (const seed of [1, 2, 3]) expect(sizeOf(modelOf(kind, { ...optionsOf(flags), seed }).graph)).toEqual(size);
});

test('--leaves is exact', () => {
  for (let leaves = 2; leaves < 12; leaves++) {
    expect(leavesOf(modelOf('tree', { leaves, seed: leaves }).graph)).toBe(leaves);
    expect(leavesOf(modelOf('almost-tree', { vertices: 15, leaves, extra: 3, seed: leaves }).graph)).toBe(leaves);
  }
});

test('a grid has positions, and agents share a start', () => {
  const { positions, vertexIds, starts } = modelOf('grid', { agents: 3 });
  expect(positions.get(vertexIds.get('r1c3')!)).toEqual({ x: 3, y: 1 });
  expect(starts).toEqual([0, 0, 0]);
});

test('B and R are not periodic in disguise, and B reaches its Δ', () => {
  const bounded = classify(modelOf('cycle', { vertices: 50, delta: 5 }).graph);
  expect(bounded.delta).toBe(5);
  expect(bounded.period ?? Infinity).toBeGreaterThan(1000);
  expect(classify(modelOf('cycle', { vertices: 50, dynamics: 'R' }).graph)).toMatchObject({
    recurrent: true,
    period: null,
  });
});

test('edge-Markovian edges change at the rates asked for', () => {
  const { edges } = modelOf('path', { vertices: 200, birth: 0.1, death: 0.4, steps: 200 }).graph;
  const moves = [
    [0, 0],
    [0, 0],
  ];
  for (const schedule of edges.map(presenceOf)) {
    for (let step = 1; step < 200; step++) moves[+isPresent(schedule, step - 1)][+isPresent(schedule, step)]++;
  }
  expect(moves[0][1] / (moves[0][0] + moves[0][1])).toBeCloseTo(0.1, 1.7);
  expect(moves[1][0] / (moves[1][0] + moves[1][1])).toBeCloseTo(0.4, 1.4);
});

test('a deep tree of 100,000 vertices needs no recursion', () => {
  expect(textOf('tree', { vertices: 100_000, leaves: 3 }).match(/ -- /g)).toHaveLength(99_999);
});

test.each([
  ['ring', '', 'There is no kind "ring". The kinds are path, cycle,'],
  ['path', '--rows 2', 'no option --rows'],
  ['path', '--vertices 1e99', '--vertices must be a whole number from 2 to 1,000,000, not "1e99".'],
  ['cycle', '--vertices 2', 'from 3 to'],
  ['path', '--density 1.5', 'above 0 and at most 1'],
  ['path', '--dynamics Q', 'P, B, R, markov or static'],
  ['path', '--period 3 --delta 2', '--delta goes only with --dynamics B.'],
  ['path', '--vertices 9000 --period 9000', 'the limit is 20,000,000 pattern digits. Lower --period'],
  ['path', '--steps 1000000000', 'Lower --steps'],
  ['grid', '--rows 1000000 --columns 1000000', 'That makes 1,000,000,000,000 vertices'],
  ['spider', '--arms 2000 --length 2000', 'the limit is 1,000,000 vertices'],
  ['spider', '--min-length 9', 'at most --length'],
  ['tree', '--leaves 12', 'less than --vertices'],
  ['almost-tree', '--vertices 4 --extra 4', 'at most 3 with 4 vertices'],
  ['random', '--vertices 1000000 --degree 100', 'the limit is 1,500,000 edges'],
  ['theorem-1', '--sets 1,2//3', 'such as 1,2,4/2,4/3,5'],
  ['theorem-1', '--sets 1,2 --seed 3', '--seed does not go with --sets.'],
  ['theorem-3', '--numbers 1,2', 'three numbers for each group'],
  ['theorem-3', '--numbers 1,1,1,1,1,2', 'adds up to 7'],
  ['theorem-3', '--long-arm 5', 'must be above 68'],
  ['theorem-4', '--groups 50 --sum 100000', 'the limit is 500,000 vertices'],
  ['theorem-6', '--edges 0-1,1-1', 'pairs of different numbers'],
  ['theorem-6', '--edges 0-1,1-4', 'an even number of vertices'],
])('%s %s is refused', (kind, flags, message) => expect(() => textOf(kind, optionsOf(flags))).toThrow(message));
