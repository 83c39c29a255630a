export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const CELL = 32;

/** Boxes by the cells of a grid, to find overlaps without trying every pair. */
export class Occupancy {
  private readonly cells = new Map<number, Box[]>();

  constructor(boxes: readonly Box[] = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: Box): void {
    for (const key of cellsOf(box)) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
  }

  /** Whatever touches `except` does not count. */
  overlaps(box: Box, except?: Box): boolean {
    const isInTheWay = (other: Box): boolean => overlap(box, other) && !(except && overlap(except, other));
    return cellsOf(box).some((key) => this.cells.get(key)?.some(isInTheWay));
  }
}

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function spot(x: number, y: number): Box {
  return { left: x, top: y, right: x, bottom: y };
}

export function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

function cellsOf({ left, top, right, bottom }: Box): number[] {
  const keys: number[] = [];
  for (let row = Math.floor(top / CELL); row * CELL <= bottom; row++) {
    for (let column = Math.floor(left / CELL); column * CELL <= right; column++) keys.push(row * 4096 + column);
  }
  return keys;
}
