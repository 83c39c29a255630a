/** A copy with room for at least `length` entries, and at least twice as many as before. */
export function grown(array: Int32Array, length: number = 0): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
