/** Seeded instances of the topologies that the paper's algorithms take. */
import type { Random } from '../../server/src/graph/random';
import type { Instance, Link } from './instance';

export type Pair = [number, number];
export type Timing = Omit<Link, 'from' | 'to'>;

const upTo = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, index) => make(index));

export const pathPairs = (size: number) => upTo<Pair>(size - 1, (index) => [index, index + 1]);
export const cyclePairs = (size: number) => upTo<Pair>(size, (index) => [index, (index + 1) % size]);

/** Each vertex hangs from one of the `span` before it, so a small span makes a deep tree. */
export function treePairs(size: number, random: Random, span = size) {
  return upTo<Pair>(size - 1, (index) => [index - random.below(Math.min(span, index + 1)), index + 1]);
}

/** Adds a path of new vertices to a tree. */
function grow(pairs: Pair[], from: number, length: number) {
  for (let depth = 0; depth < length; depth++) pairs.push([depth === 0 ? from : pairs.length, pairs.length + 1]);
}

/** The centre is vertex 0. */
export function spiderPairs(lengths: number[]) {
  const pairs: Pair[] = [];
  for (const length of lengths) grow(pairs, 0, length);
  return pairs;
}

/** An arm of each length, which may be 0, along a backbone that begins at vertex 0. */
export function combPairs(lengths: number[]) {
  const pairs = pathPairs(lengths.length);
  lengths.forEach((length, vertex) => grow(pairs, vertex, length));
  return pairs;
}

/** Hangs `count` paths, of `total` edges in all, from vertices other than the leaves of a path or cycle. */
export function withBranches(base: Pair[], count: number, total: number, random: Random) {
  let size = Math.max(...base.flat()) + 1;
  const inner = upTo(size - 2, (index) => index + 1);
  const pairs = [...base];
  for (let branch = 0; branch < count; branch++) {
    const length = Math.floor(((branch + 1) * total) / count) - Math.floor((branch * total) / count);
    for (let depth = 0, at = inner[random.below(inner.length)]; depth < length; depth++, at = size++) {
      pairs.push([at, size]);
      if (depth > 0) inner.push(at);
    }
  }
  return pairs;
}

/** Up to `count` more edges between vertices that are not yet neighbours. */
export function withExtraPairs(pairs: Pair[], count: number, random: Random) {
  const size = pairs.length + 1;
  const all = [...pairs];
  for (let tries = 0; tries < 5 * count && all.length < pairs.length + count; tries++) {
    const [a, b] = [random.below(size), random.below(size)];
    if (a !== b && !all.some((pair) => pair.includes(a) && pair.includes(b))) all.push([a, b]);
  }
  return all;
}

/** One digit is 1 for certain, and each of the others with probability `density`. */
export function periodicTiming(period: number, random: Random, density = 0.3): Timing {
  const forced = random.below(period);
  return { pattern: upTo(period, (digit) => Number(random.chance(density) || digit === forced)).join('') };
}

/** Present at irregular steps below `lifetime`, and never absent for `delta` of them in a row. */
export function boundedTiming(delta: number, lifetime: number, random: Random): Timing {
  const at: Pair[] = [];
  for (let step = random.below(delta); step < lifetime; step += 1 + random.below(delta)) at.push([step, step]);
  return { at };
}

export function instanceOf(pairs: Pair[], timing: () => Timing, lifetime?: number): Instance {
  const size = pairs.reduce((most, pair) => Math.max(most, ...pair), 0) + 1;
  return { size, links: pairs.map(([from, to]) => ({ from, to, ...timing() })), lifetime };
}
