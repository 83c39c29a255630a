import { lowestBit } from '../core/bit-sets';
import { nearest } from './nearest';
import { PRICES } from './parameters';
import type { Round } from './round';

/**
 * What a walk remembers (Baldacci, Mingozzi and Roberti 2011). At each node it forgets the visits that are not in the
 * node's neighbourhood, and it never goes to a node that it remembers. A memory has a bit for each neighbour.
 */
export class Neighbourhoods {
  /** For each node, in the order of their bits. They only grow, so an older memory keeps its meaning. */
  readonly members: number[][];
  /** By `node * size + other`: the other's bit at the node, or 0. */
  readonly bitOf: Int32Array;
  private readonly size: number;

  /** Each starts with the nearest stops, and never has more than `most`. */
  constructor(
    { size, least }: Round,
    private readonly most: number,
  ) {
    this.size = size;
    this.members = Array.from({ length: size }, () => []);
    this.bitOf = new Int32Array(size * size);
    for (let node = 0; node < size; node++) {
      const andBack = (other: number): number => least[node * size + other] + least[other * size + node];
      for (const other of nearest(size, Math.min(most, PRICES.firstNeighbours), andBack)) this.add(node, other);
    }
  }

  /** The memory at `to` of a walk that had this one at `from`. */
  carry(memory: number, from: number, to: number): number {
    const { bitOf } = this;
    const members = this.members[from];
    const row = to * this.size;
    let carried = bitOf[row + from];
    for (let bits = memory; bits !== 0; bits &= bits - 1) carried |= bitOf[row + members[lowestBit(0, bits)]];
    return carried;
  }

  allows(walk: Int32Array): boolean {
    for (let i = 1, memory = 0; i < walk.length; i++) {
      if ((memory & this.bitOf[walk[i - 1] * this.size + walk[i]]) !== 0) return false;
      memory = this.carry(memory, walk[i - 1], walk[i]);
    }
    return true;
  }

  /** Rules out the walk's cycles of up to `longest` nodes, where there is room. Returns whether it did. */
  forbidCycles(walk: Int32Array, longest: number): boolean {
    let hasGrown = false;
    walk.forEach((node, end) => {
      const begin = end > 0 ? walk.lastIndexOf(node, end - 1) : -1;
      if (begin < 0 || end - begin > longest) return;
      const forgetful = new Set(walk.subarray(begin + 1, end).filter((on) => this.bitOf[on * this.size + node] === 0));
      if ([...forgetful].some((on) => this.members[on].length >= this.most)) return;
      for (const on of forgetful) this.add(on, node);
      hasGrown ||= forgetful.size > 0;
    });
    return hasGrown;
  }

  private add(node: number, other: number): void {
    this.bitOf[node * this.size + other] = 1 << (this.members[node].push(other) - 1);
  }
}
