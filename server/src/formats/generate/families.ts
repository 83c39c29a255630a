import type { Edge } from '../../graph/graph';
import type { Random } from '../../graph/random';
import type { Topology } from '../../graph/topology';
import { counted } from '../../graph/wording';
import { LIMITS } from '../../language/limits';
import { printGraph } from '../../language/print';
import { DYNAMICS_PARAMETERS, dynamicsOf } from './dynamics';
import type { Kind } from './kind';
import { GenerateError, realNumber, requireAtMost, wholeNumber, type Parameter, type Settings } from './parameters';
import { comb, cycle, grid, path, randomGraph, roomForEdges, spider, star, tabulate, type Shape } from './shapes';

interface Family extends Omit<Kind, 'group' | 'write'> {
  readonly topology?: Topology;
  shape(settings: Settings, random: Random): Shape;
}

const size = (name: string, help: string, least: number, fallback?: number): Parameter<number> =>
  wholeNumber(name, help, [least, LIMITS.vertices], { default: fallback?.toString() });

const VERTICES = size('vertices', 'the number of vertices', 2, 12);
const RING_VERTICES = size('vertices', 'the number of vertices', 3, 12);
const ARMS = size('arms', 'the number of arms', 1, 5);
const LENGTH = size('length', 'the edges in an arm', 1, 3);
const MIN_LENGTH = size('min-length', "draw each arm's length from this up to --length", 1);
const SPACING = size('spacing', 'the backbone edges from one arm to the next', 1, 1);
const LEAVES = size('leaves', 'the exact number of leaves, where chance should not decide', 2);
const EXTRA = size('extra', 'the edges beyond those of a tree', 0, 2);
const ROWS = size('rows', 'the number of rows', 1, 4);
const COLUMNS = size('columns', 'the number of columns', 1, 4);
export const DEGREE = realNumber('degree', 'the average number of neighbours', 2000, { default: '3' });
const AGENTS = wholeNumber('agents', 'the number of agents, all on one vertex', [1, 1000], { default: '1' });

const FAMILIES: readonly Family[] = [
  {
    name: 'path',
    summary: 'a path, entered in the middle',
    topology: 'path',
    parameters: [VERTICES],
    example: '--vertices 100000 --period 3 -o long.tvg',
    shape: (settings) => path(settings.get(VERTICES)),
  },
  {
    name: 'cycle',
    summary: 'a cycle',
    topology: 'cycle',
    parameters: [RING_VERTICES],
    example: '--vertices 30 --dynamics R',
    shape: (settings) => cycle(settings.get(RING_VERTICES)),
  },
  {
    name: 'star',
    summary: 'a centre with points',
    topology: 'star',
    parameters: [VERTICES],
    example: '--vertices 10 --dynamics B --delta 2',
    shape: (settings) => star(settings.get(VERTICES)),
  },
  {
    name: 'spider',
    summary: 'a centre with arms',
    topology: 'spider',
    parameters: [ARMS, LENGTH, MIN_LENGTH],
    example: '--arms 1000 --min-length 1 --length 5',
    shape: (settings, random) => spider(armLengths(settings, random, 1)),
  },
  {
    name: 'comb',
    summary: 'a backbone with arms, entered at one end',
    topology: 'comb',
    parameters: [ARMS, LENGTH, MIN_LENGTH, SPACING],
    example: '--arms 6 --spacing 4 --period 3',
    shape(settings, random) {
      const spacing = settings.get(SPACING);
      return comb(armLengths(settings, random, (settings.get(ARMS) - 1) * spacing + 1), spacing);
    },
  },
  {
    name: 'tree',
    summary: 'a random tree',
    topology: 'tree',
    parameters: [VERTICES, LEAVES],
    example: '--vertices 2000 --leaves 16 --dynamics B',
    shape: (settings, random) => almostTree(settings, random, 0),
  },
  {
    name: 'almost-tree',
    summary: 'a random tree with a few more edges',
    parameters: [VERTICES, EXTRA, LEAVES],
    example: '--vertices 200 --extra 1 --leaves 6',
    shape: (settings, random) => almostTree(settings, random, settings.get(EXTRA)),
  },
  {
    name: 'grid',
    summary: 'a grid, with positions',
    parameters: [ROWS, COLUMNS],
    example: '--rows 5 --columns 6 --dynamics markov --seed 7',
    shape(settings) {
      const [rows, columns] = [settings.get(ROWS), settings.get(COLUMNS)];
      requireAtMost(rows * columns, LIMITS.vertices, 'vertices', '--rows or --columns');
      requireAtMost(2 * rows * columns - rows - columns, LIMITS.links, 'edges', '--rows or --columns');
      return grid(rows, columns);
    },
  },
  {
    name: 'random',
    summary: 'a random connected graph',
    parameters: [VERTICES, DEGREE],
    example: '--vertices 30 --degree 4 --agents 2',
    shape: (settings, random) => connectedGraph(random, settings.get(VERTICES), settings.get(DEGREE)),
  },
];

export const FAMILY_KINDS: readonly Kind[] = FAMILIES.map((family) => ({
  ...family,
  group: 'Families',
  parameters: [...family.parameters, ...DYNAMICS_PARAMETERS, AGENTS],
  write: (settings, random) => writeFamily(family, settings, random),
}));

function writeFamily(family: Family, settings: Settings, random: Random): string {
  const { names, edges: pairs, start = 0, positions } = family.shape(settings, random);
  const dynamics = dynamicsOf(settings, random, pairs.length);
  const edges = pairs.map(([from, to], id): Edge => ({
    id,
    from,
    to,
    directed: false,
    services: [{ latency: 1, schedule: dynamics.draw() }],
  }));
  return printGraph(
    { names, edges, lifetime: Infinity },
    {
      claims: [dynamics.claim, ...(family.topology ? [`topology ${family.topology}`] : [])],
      positions,
      starts: tabulate(settings.get(AGENTS), () => start),
      queries: ['solve cover'],
    },
  );
}

function armLengths(settings: Settings, random: Random, otherVertices: number): number[] {
  const [arms, longest] = [settings.get(ARMS), settings.get(LENGTH)];
  const shortest = settings.optional(MIN_LENGTH) ?? longest;
  if (shortest > longest) throw new GenerateError(`--min-length must be at most --length, which is ${longest}.`);
  const lengths = tabulate(arms, () => shortest + random.below(longest - shortest + 1));
  const vertices = lengths.reduce((sum, length) => sum + length, otherVertices);
  requireAtMost(vertices, LIMITS.vertices, 'vertices', 'the number of arms or their lengths');
  return lengths;
}

function almostTree(settings: Settings, random: Random, extra: number): Shape {
  const [count, leaves] = [settings.get(VERTICES), settings.optional(LEAVES)];
  if (leaves !== undefined && leaves >= count) {
    throw new GenerateError(`--leaves must be less than --vertices, which is ${count}.`);
  }
  const room = roomForEdges(count, leaves);
  if (extra > room) {
    const graph = counted(count, 'vertex', 'vertices') + (leaves ? `, ${leaves} of them leaves` : '');
    throw new GenerateError(`--extra can be at most ${room} with ${graph}.`);
  }
  return randomGraph(random, count, extra, leaves);
}

/** The degree is met as nearly as a connected graph without parallel edges allows. */
export function connectedGraph(random: Random, count: number, degree: number): Shape {
  const extra = Math.min(Math.max(Math.round((count * degree) / 2) - (count - 1), 0), roomForEdges(count));
  requireAtMost(count - 1 + extra, LIMITS.links, 'edges', '--vertices or --degree');
  return randomGraph(random, count, extra);
}
