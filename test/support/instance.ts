import fc from 'fast-check';
import { GraphBuilder } from '../../server/src/graph/builder';
import { ALWAYS, scheduleAt, scheduleEvery, schedulePattern } from '../../server/src/graph/schedule';

/** One edge statement. With neither `pattern` nor `at` it is always present. */
export interface Link {
  from: number;
  to: number;
  directed?: boolean;
  latency?: number;
  pattern?: string;
  at?: [number, number][];
  every?: number;
  until?: number;
}

/** A graph as plain numbers, which the oracle reads without any of the product's code. Vertex i is named `vi`. */
export interface Instance {
  size: number;
  links: Link[];
  lifetime?: number;
}

export function scheduleOf({ pattern, at, every, until }: Omit<Link, 'from' | 'to'>) {
  if (pattern !== undefined) return schedulePattern(pattern);
  if (!at) return ALWAYS;
  return every ? scheduleEvery(at.flat(), every, until) : scheduleAt(at.flat());
}

export function graphOf({ size, links, lifetime }: Instance) {
  const builder = new GraphBuilder();
  for (let vertex = 0; vertex < size; vertex++) builder.vertex(`v${vertex}`);
  for (const link of links) builder.addEdge(link.from, link.to, link.directed ?? false, scheduleOf(link), link.latency);
  return builder.build(lifetime);
}

export function textOf({ size, links, lifetime }: Instance) {
  const lines = [`vertex ${Array.from({ length: size }, (_, vertex) => `v${vertex}`).join(', ')}`];
  if (lifetime !== undefined) lines.push(`lifetime ${lifetime}`);
  for (const { from, to, directed, latency, pattern, at, every, until } of links) {
    const ranges = at?.map(([a, b]) => (a === b ? a : `${a}..${b === Infinity ? '' : b}`)).join(', ');
    const words = [`v${from} ${directed ? '->' : '--'} v${to}`];
    if (pattern !== undefined) words.push(`pattern ${pattern}`);
    else if (at) words.push(at.length > 0 ? `at ${ranges}` : 'never');
    if (at?.length && every) words.push(`every ${every}`, ...(until === undefined ? [] : [`until ${until}`]));
    if (latency !== undefined) words.push(`latency ${latency}`);
    lines.push(words.join(' '));
  }
  return lines.join('\n') + '\n';
}

const sometimes = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const range = fc
  .tuple(fc.nat(20), fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 7, Infinity))
  .map(([from, extra]): [number, number] => [from, from + extra]);
const ranges = fc.array(range, { minLength: 1, maxLength: 5 });

/** Every kind of schedule, with periods up to 6. */
export const anyTiming: fc.Arbitrary<Omit<Link, 'from' | 'to'>> = fc.oneof(
  { weight: 1, arbitrary: fc.constant({}) },
  {
    weight: 3,
    arbitrary: fc.record({ pattern: fc.string({ unit: fc.constantFrom('0', '1'), minLength: 1, maxLength: 6 }) }),
  },
  { weight: 2, arbitrary: fc.record({ at: ranges }) },
  {
    weight: 2,
    arbitrary: fc.record({
      at: ranges,
      every: fc.integer({ min: 1, max: 6 }),
      until: sometimes(fc.integer({ min: 20, max: 60 })),
    }),
  },
);

/** Everything the language can say, on a random tree with extra edges. */
export function anyInstance(mostVertices: number): fc.Arbitrary<Instance> {
  return fc.integer({ min: 1, max: mostVertices }).chain((size) => {
    const traits = fc.tuple(anyTiming, fc.nat(5), sometimes(fc.nat(4)), fc.nat(1000), fc.nat(1000));
    const allTraits = fc.array(traits, { minLength: size - 1, maxLength: 3 * (size - 1), size: 'max' });
    return fc.tuple(allTraits, sometimes(fc.integer({ min: 1, max: 50 }))).map(([drawn, lifetime]) => {
      const links = drawn.map(([timing, oneWay, latency, a, b], index) => {
        const to = index < size - 1 ? index + 1 : 1 + (a % (size - 1));
        const ends = a % 2 ? { from: b % to, to } : { from: to, to: b % to };
        return { ...ends, directed: oneWay === 3, latency, ...timing };
      });
      return { size, links, lifetime };
    });
  });
}

export const anyWindow = fc.record({
  after: sometimes(fc.nat(12)).map((step) => step ?? 0),
  by: sometimes(fc.nat(45)).map((step) => step ?? Infinity),
});

/** A cover query with any of its clauses. */
export function anyCover(size: number, mostAgents: number) {
  const vertex = fc.nat(size - 1);
  const starts = fc.array(vertex, { minLength: 1, maxLength: mostAgents });
  const visit = sometimes(fc.uniqueArray(vertex, { minLength: 1 })).map((list) => list ?? null);
  return fc
    .tuple(fc.record({ starts, visit, returns: fc.boolean() }), anyWindow)
    .map(([clauses, window]) => ({ kind: 'cover' as const, ...clauses, ...window }));
}
