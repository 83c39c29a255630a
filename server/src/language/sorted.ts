/** The last index whose key is at most `most`, among `count` keys that rise; 0 if there is none. */
export function lastIndexUpTo(count: number, keyAt: (index: number) => number, most: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keyAt(middle) <= most) low = middle;
    else high = middle - 1;
  }
  return low;
}
