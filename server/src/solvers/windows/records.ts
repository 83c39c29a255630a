import { withRoom } from '../core/arrays';
import type { Neighbourhoods } from './neighbourhoods';

/** Lets a walk stand for later ones that have used their time no better. It leaves far fewer labels, and no proof. */
export interface Blur {
  /** The prize that a step of time is worth, and the least and most that a walk is credited with. */
  readonly rate: number;
  readonly least: number;
  readonly most: number;
  /** How far behind the best walk at its node, whatever that remembers, a walk may be. */
  readonly lag: number;
}

/** For each node and memory, the most prize that a walk has brought so far, and when. */
export class Records {
  private prize = new Float64Array(0);
  private time = new Float64Array(0);
  /** By node. A memory is added to it, and the cell before it is for the best of all memories. */
  private readonly firstCell: Int32Array;
  private blur: Blur | null = null;

  constructor(size: number) {
    this.firstCell = new Int32Array(size);
  }

  /** Returns its work. */
  clear({ members }: Neighbourhoods, blur: Blur | undefined): number {
    let cells = 0;
    members.forEach(({ length }, node) => {
      this.firstCell[node] = cells + 1;
      cells += 1 + (1 << length);
    });
    this.blur = blur ?? null;
    this.prize = withRoom(this.prize, cells).fill(-Infinity, 0, cells);
    this.time = withRoom(this.time, cells);
    return cells >> 2;
  }

  /** Times must not fall from one call to the next. */
  set(node: number, time: number, prize: number, memory: number): void {
    const first = this.firstCell[node];
    this.prize[first + memory] = prize;
    if (this.blur === null) {
      this.prize[first - 1] = Math.max(this.prize[first - 1], prize);
      return;
    }
    this.time[first + memory] = time;
    if (prize <= this.worth(first - 1, time, this.blur)) return;
    this.prize[first - 1] = prize;
    this.time[first - 1] = time;
  }

  dominate(node: number, time: number, prize: number, memory: number): boolean {
    const { blur } = this;
    const first = this.firstCell[node];
    if (blur === null) return this.holdAsMuch(first, prize, memory);
    if (prize + blur.lag < this.worth(first - 1, time, blur)) return true;
    for (let part = memory; ; part = (part - 1) & memory) {
      if (prize <= this.worth(first + part, time, blur)) return true;
      if (part === 0) return false;
    }
  }

  private holdAsMuch(first: number, prize: number, memory: number): boolean {
    const records = this.prize;
    if (prize <= records[first + memory]) return true;
    if (prize > records[first - 1]) return false;
    for (let part = 0; part !== memory; part = (part - memory) & memory) {
      if (prize > records[first + part]) continue;
      // The next walk with this memory is then refused at the first look.
      records[first + memory] = records[first + part];
      return true;
    }
    return false;
  }

  private worth(cell: number, time: number, { rate, least, most }: Blur): number {
    const credit = least + rate * (time - this.time[cell]);
    return this.prize[cell] + (credit > most ? most : credit > 0 ? credit : 0);
  }
}
