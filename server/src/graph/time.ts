/** The largest step there is. */
export const LAST_STEP: number = Number.MAX_SAFE_INTEGER;

/** `%`, which on a number held as a float is a call to `fmod` and many times slower than on 32-bit integers. */
export function remainder(value: number, divisor: number): number {
  return (value | 0) === value && (divisor | 0) === divisor ? (value | 0) % (divisor | 0) : value % divisor;
}

export function gcd(a: number, b: number): number {
  while (b > 0) [a, b] = [b, remainder(a, b)];
  return a;
}

/** The least common multiple, or Infinity once it passes the largest step. */
export function lcm(a: number, b: number): number {
  if (a === b || b === 1) return a;
  if (a === 1) return b;
  if (a === Infinity || b === Infinity) return Infinity;
  const multiple = (a / gcd(a, b)) * b;
  return multiple > LAST_STEP ? Infinity : multiple;
}
