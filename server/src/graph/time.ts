/** The largest step there is. */
export const LAST_STEP: number = Number.MAX_SAFE_INTEGER;

export function gcd(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The least common multiple, or Infinity once it passes the largest step. */
export function lcm(a: number, b: number): number {
  if (a === b || b === 1) return a;
  if (a === Infinity || b === Infinity) return Infinity;
  const multiple = (a / gcd(a, b)) * b;
  return multiple > LAST_STEP ? Infinity : multiple;
}
