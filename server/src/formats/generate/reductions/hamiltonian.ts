/**
 * Theorem 6: Hamiltonian path, in class P with period 2.
 *
 * A ring of n new vertices surrounds the graph, and would make a cover without waiting trivial if it stood still. Its
 * parities let an agent that never waits only go on round it, so such an agent visits the whole graph first.
 */
import { counted } from '../../../graph/wording';
import { connectedGraph, DEGREE } from '../families';
import type { Kind } from '../kind';
import {
  COMMA,
  GenerateError,
  parseList,
  parseNumbers,
  requireAtMost,
  wholeNumber,
  type Parameter,
} from '../parameters';
import { tabulate, type Pair } from '../shapes';
import { polar, printConstruction, type Construction } from './construction';

const [MOST_VERTICES, MOST_EDGES] = [100_000, 1_000_000];
const EDGES: Parameter<Pair[]> = {
  name: 'edges',
  placeholder: 'LIST',
  help: 'the graph, whose vertices count from 0; drawn from the seed if left out',
  accepts: `pairs of different numbers below ${MOST_VERTICES}, such as 0-1,1-2,2-3`,
  parse: (text) =>
    parseList(text, COMMA, (edge): Pair | null => {
      const ends = parseNumbers(edge, 0, MOST_VERTICES - 1, /-/);
      return ends?.length === 2 && ends[0] !== ends[1] ? [ends[0], ends[1]] : null;
    }),
};
const VERTICES = wholeNumber('vertices', 'the size of a drawn graph; even', [4, MOST_VERTICES], {
  default: '6',
  unless: 'edges',
});

export const HAMILTONIAN_KIND: Kind = {
  name: 'theorem-6',
  group: 'Reductions',
  summary: 'Hamiltonian path as a graph of period 2',
  example: '--edges 0-1,0-2,1-2,2-3',
  source: EDGES.name,
  parameters: [EDGES, VERTICES, { ...DEGREE, unless: 'edges' }],
  write(settings, random) {
    const given = settings.optional(EDGES);
    const count = given?.reduce((most, [a, b]) => Math.max(most, a + 1, b + 1), 0) ?? settings.get(VERTICES);
    if (count % 2 === 1 || count < 4) {
      const option = given ? `--edges has vertices 0 to ${count - 1}` : `--vertices is ${count}`;
      throw new GenerateError(`The construction needs an even number of vertices, at least 4, but ${option}.`);
    }
    const edges = given ?? connectedGraph(random, count, settings.get(DEGREE)).edges;
    requireAtMost(edges.length, MOST_EDGES, 'edges', '--vertices or --degree');
    return printConstruction(withRing(count, edges));
  },
};

function withRing(count: number, edges: readonly Pair[]): Construction {
  const ring = tabulate(count, (i) => {
    const [own, other] = i % 2 === 0 ? ['10', '01'] : ['01', '10'];
    const next = `c${(i + 1) % count}`;
    return [`v${i} -- c${i} pattern ${other}`, `v${i} -- ${next} pattern ${own}`, `c${i} -- ${next} pattern ${own}`];
  });
  return {
    comments: [
      `Theorem 6: the query has a journey exactly if the graph on the ${counted(count, 'vertex', 'vertices')} v0 to v${count - 1}`,
      'has a Hamiltonian path from v0. Its edges are the ones that are always present.',
    ],
    header: ['class P period 2'],
    positions: [
      ...tabulate(count, (i) => [`v${i}`, polar(2, i / count)] as const),
      ...tabulate(count, (i) => [`c${i}`, polar(4, (i - 0.5) / count)] as const),
    ],
    edges: [...edges.map(([a, b]) => `v${a} -- v${b}`), '', ...ring.flat()],
    start: 'v0',
    deadline: 2 * count - 1,
  };
}
