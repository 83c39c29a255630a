import { Random } from '../../server/src/graph/random';

/** A periodic grid whose cover no solver proves while a test waits, so that there is always a run to stop. */
export function hardInstance(side = 15) {
  const random = new Random(1);
  const lines = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    if (vertex % side > 0) lines.push(`v${vertex - 1} -- v${vertex} at ${random.below(7)} every 7`);
    if (vertex >= side) lines.push(`v${vertex - side} -- v${vertex} at ${random.below(7)} every 7`);
  }
  return `${lines.join('\n')}\nsolve cover from v0\n`;
}
