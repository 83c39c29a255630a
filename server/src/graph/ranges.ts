/**
 * A set of steps as `[from, to, from, to, ...]`: both ends count, the ranges ascend and neither touch nor overlap,
 * and the last may end at Infinity. It is flat because a file can hold millions.
 */
export type Ranges = readonly number[];

/** Sorts and joins `[from, to, ...]` pairs given in any order. */
export function normaliseRanges(pairs: readonly number[]): Ranges {
  let isNormal = true;
  for (let i = 2; i < pairs.length && isNormal; i += 2) isNormal = pairs[i] > pairs[i - 1] + 1;
  if (isNormal) return pairs;

  // A union depends only on where ranges open and close, so the two ends sort apart.
  const count = pairs.length / 2;
  const opens = new Float64Array(count);
  const closes = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    opens[i] = pairs[2 * i];
    closes[i] = pairs[2 * i + 1];
  }
  opens.sort();
  closes.sort();
  const joined = [opens[0]];
  for (let i = 1; i < count; i++) if (opens[i] > closes[i - 1] + 1) joined.push(closes[i - 1], opens[i]);
  joined.push(closes[count - 1]);
  return joined;
}

/** The index of the `from` of the first range that ends at or after `step`; the length if there is none. */
export function rangeAtOrAfter(ranges: Ranges, step: number): number {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] < step) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** The greatest member at or before `step`, or -Infinity. */
export function memberAtOrBefore(ranges: Ranges, step: number): number {
  const index = rangeAtOrAfter(ranges, step);
  if (index < ranges.length && ranges[index] <= step) return step;
  return index > 0 ? ranges[index - 1] : -Infinity;
}

/** The members up to and including `last`. */
export function clipRanges(ranges: Ranges, last: number): Ranges {
  if (ranges.length === 0 || ranges[ranges.length - 1] <= last) return ranges;
  const index = rangeAtOrAfter(ranges, last);
  return ranges[index] <= last ? [...ranges.slice(0, index + 1), last] : ranges.slice(0, index);
}
