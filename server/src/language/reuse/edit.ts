/** The one stretch in which two texts differ. */
export interface Edit {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** Whole slices are compared many times faster than their characters one by one. */
const STRIDES = [65_536, 256, 1];

export function editBetween(old: string, text: string): Edit {
  const shorter = Math.min(old.length, text.length);
  const start = commonLength(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
  const fromEnd = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from);
  const rest = commonLength(shorter - start, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  return { start, oldEnd: old.length - rest, newEnd: text.length - rest };
}

function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of STRIDES) while (length + stride <= most && agree(length, length + stride)) length += stride;
  return length;
}
