/** A quick hash of 96 bits, in three lanes of 32. It guards against chance, not against malice. */

export const SEEDS: readonly number[] = [0x243f6a88, 0x13198a2e, 0x299f31d0];

export function textDigest(text: string): string {
  return hexOf(SEEDS.map((seed) => mixText(seed, text)));
}

export function hexOf(lanes: readonly number[]): string {
  return lanes.map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

export function mixText(start: number, text: string): number {
  let hash = mix(start, text.length);
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Of a list, in its order. */
export function mixSteps(start: number, steps: ArrayLike<number>): number {
  let hash = mix(start, steps.length);
  for (let at = 0; at < steps.length; at++) hash = mixStep(hash, steps[at]);
  return hash;
}

/** Takes any whole number, and Infinity. */
export function mixStep(hash: number, step: number): number {
  return mix(mix(hash, step | 0), step === Infinity ? -1 : (step / 2 ** 32) | 0);
}

export function mix(hash: number, word: number): number {
  let mixed = Math.imul(hash ^ word, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 16)) + 0x9e3779b9) | 0;
}

/** Of a set of hashes, whose order cannot change it. */
export function total(hashes: ArrayLike<number>): number {
  let sum = hashes.length;
  for (let at = 0; at < hashes.length; at++) sum = (sum + hashes[at]) | 0;
  return sum;
}

/**
 * The type, if these are all of its fields, and else `never`. Whatever is hashed is taken as this, so that a field
 * which is added later stops the compiler until the key covers it.
 */
export type Whole<Type, Fields extends keyof Type> = [Exclude<keyof Type, Fields>] extends [never] ? Type : never;
