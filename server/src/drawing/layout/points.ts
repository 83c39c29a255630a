/** x and y of each vertex in turn, in the file's own scale. */
export type Points = Float64Array;

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Work that pauses often, so that its caller can stay responsive. A pause may show the points as they stand. */
export type Sliced = Generator<Points | undefined, Points>;

export function boundsOf(points: ArrayLike<number>): Bounds {
  if (points.length === 0) return { left: 0, top: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    top = Math.min(top, points[i + 1]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return { left, top, width: right - left, height: bottom - top };
}

export function distance(points: ArrayLike<number>, a: number, b: number): number {
  return Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
}

export function put(points: Points, vertex: number, x: number, y: number): void {
  points[2 * vertex] = x;
  points[2 * vertex + 1] = y;
}

export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** The usual distance from a point to its nearest neighbour, from a sample; 1 if no two points differ. */
export function typicalGap(points: ArrayLike<number>): number {
  const count = points.length / 2;
  const gaps: number[] = [];
  for (let a = 0; a < count; a += Math.ceil(count / 100)) {
    let least = Infinity;
    for (let b = 0; b < count; b++) {
      const squared = (points[2 * a] - points[2 * b]) ** 2 + (points[2 * a + 1] - points[2 * b + 1]) ** 2;
      if (squared > 0 && squared < least) least = squared;
    }
    if (least < Infinity) gaps.push(Math.sqrt(least));
  }
  return median(gaps) ?? 1;
}

/** A coordinate with as many decimals as the eye can tell at this spacing. */
export function roundCoordinate(value: number, gap: number): number {
  return Number(value.toFixed(Math.max(0, Math.min(12, Math.ceil(-Math.log10(gap / 20))))));
}

/** Runs sliced work to its end, and lets other tasks run every few milliseconds. Null if `onPause` says to stop. */
export async function runSliced(work: Sliced, onPause: (draft?: Points) => Promise<boolean>): Promise<Points | null> {
  let draft: Points | undefined;
  for (let since = Date.now(); ;) {
    const { done, value } = work.next();
    if (done) return value;
    draft = value ?? draft;
    if (Date.now() - since < 12) continue;
    if (!(await onPause(draft))) return null;
    since = Date.now();
  }
}
