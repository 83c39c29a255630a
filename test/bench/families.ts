/** Seeded random instances for the benchmarks. Vertex 0 is the start. */
import { Random } from '../../server/src/graph/random';
import type { Instance, Link } from '../support/instance';

export const FAMILIES = ['grid', 'sparse', 'dense', 'tree', 'windows'] as const;
export type Family = (typeof FAMILIES)[number];

type Pair = [number, number];

export function familyInstance(family: Family, size: number, seed: number): Instance {
  const random = new Random(seed * 1_000_003 + size * FAMILIES.length + FAMILIES.indexOf(family));
  const periodic = (pairs: Pair[], period: number, density: number): Instance => ({
    size,
    links: pairs.map(([from, to]) => ({ from, to, pattern: randomPattern(period, density, random) })),
  });
  switch (family) {
    case 'grid':
      return periodic(gridPairs(size), 6, 0.3);
    case 'sparse':
      return periodic(treePlus(size, Math.floor(size / 2), random), 8, 0.25);
    case 'dense':
      return periodic(treePlus(size, 3 * size, random), 12, 0);
    case 'tree':
      return periodic(treePlus(size, 0, random), 5, 0.25);
    case 'windows': {
      const lifetime = 10 * size;
      const links = treePlus(size, size + 1, random).map(([from, to]) => ({
        from,
        to,
        at: randomSteps(lifetime, 0.3, random),
      }));
      return { size, links, lifetime };
    }
  }
}

/** One digit is 1 for certain, and each of the others with probability `density`. */
function randomPattern(period: number, density: number, random: Random) {
  const forced = random.below(period);
  return Array.from({ length: period }, (_, digit) => (random.chance(density) || digit === forced ? 1 : 0)).join('');
}

function randomSteps(lifetime: number, probability: number, random: Random): Link['at'] {
  const ranges: Pair[] = [];
  for (let step = 0; step < lifetime; step++) {
    if (!random.chance(probability)) continue;
    const last = ranges.at(-1);
    if (last?.[1] === step - 1) last[1] = step;
    else ranges.push([step, step]);
  }
  return ranges;
}

/** The squarest full rectangle; if that is more than three times as long as wide, a square with a short last row. */
function gridPairs(size: number) {
  let rows = Math.floor(Math.sqrt(size));
  while (size % rows !== 0) rows--;
  const columns = size / rows > 3 * rows ? Math.ceil(Math.sqrt(size)) : size / rows;
  const pairs: Pair[] = [];
  for (let vertex = 0; vertex < size; vertex++) {
    if ((vertex + 1) % columns !== 0 && vertex + 1 < size) pairs.push([vertex, vertex + 1]);
    if (vertex + columns < size) pairs.push([vertex, vertex + columns]);
  }
  return pairs;
}

/** A random recursive tree, and `extra` more edges between vertices that are not yet neighbours. */
function treePlus(size: number, extra: number, random: Random) {
  const pairs = new Map<number, Pair>();
  const join = (a: number, b: number) => a < b && pairs.set(a * size + b, [a, b]);
  for (let vertex = 1; vertex < size; vertex++) join(random.below(vertex), vertex);
  const wanted = Math.min(size - 1 + extra, (size * (size - 1)) / 2);
  while (pairs.size < wanted) join(random.below(size), random.below(size));
  return [...pairs.values()];
}
