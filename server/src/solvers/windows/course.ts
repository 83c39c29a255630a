import { hasBit, setBit } from '../core/bit-sets';
import type { Round, Tour } from './round';
import type { Windows } from './windows';

/**
 * A round under a deadline, as a search sees it: from the start, or backward from the deadline. Backward, times are
 * negated and arcs turned round, so that in both directions an earlier time is never worse, and one search serves.
 */
export class Course {
  readonly round: Round;
  readonly size: number;
  readonly words: number;
  readonly origin: number;
  readonly goal: number;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly least: Float64Array;
  /** For each node, the set of those that must come before it, and of those that can come next. */
  readonly before: Int32Array;
  readonly successors: Int32Array;
  /** Any arc takes at least its tail's `leaving` and its head's `entering` together. */
  readonly leaving: Float64Array;
  readonly entering: Float64Array;
  readonly isPlain: boolean;
  private readonly passed: Uint16Array | null;
  private readonly distance: Float64Array;
  /** For each node, once asked: pairs of a time and a node that is out of reach after it, by rising time. */
  private readonly expiries: (Float64Array | undefined)[];

  constructor(
    windows: Windows,
    readonly isBackward: boolean,
  ) {
    const { size } = (this.round = windows.round);
    this.size = size;
    this.words = windows.words;
    this.origin = isBackward ? size - 1 : 0;
    this.goal = size - 1 - this.origin;
    this.earliest = isBackward ? windows.latest.map((time) => 0 - time) : windows.earliest.slice();
    this.latest = isBackward ? windows.earliest.map((time) => 0 - time) : windows.latest.slice();
    this.least = isBackward ? transposed(windows.least, size) : windows.least.slice();
    this.before = (isBackward ? windows.after : windows.before).slice();
    this.distance = windows.distance;
    this.isPlain = windows.deadline <= this.round.plainUntil;
    this.passed = windows.deadline < this.round.graph.lifetime ? this.round.hops.passed : null;
    this.expiries = new Array<Float64Array | undefined>(size);
    this.successors = new Int32Array(size * this.words);
    this.leaving = new Float64Array(size);
    this.entering = new Float64Array(size).fill(Infinity);
    for (let node = 0; node < size; node++) if (node !== this.goal) this.readArcsFrom(node);
    this.entering[this.origin] = 0;
  }

  /** The time of `to` straight after `from`, but for the wait until `earliest[to]`. */
  reach(from: number, to: number, time: number): number {
    if (this.isPlain) return time + this.least[from * this.size + to];
    return this.isBackward ? 0 - this.round.previous(to, from, 0 - time) : this.round.next(from, to, time);
  }

  /** Whether, at `node` at this time, it is too late for a node outside the set that begins at `sets[at]`. */
  strands(node: number, time: number, sets: Int32Array, at: number): boolean {
    const expiries = (this.expiries[node] ??= this.expiriesOf(node));
    for (let i = 0; i < expiries.length && expiries[i] < time; i += 2) {
      if (!hasBit(sets, at, expiries[i + 1])) return true;
    }
    return false;
  }

  /** Whether the hop passes a stop outside that set which needs no more than that. Calling there first is no worse. */
  skips(from: number, to: number, sets: Int32Array, at: number): boolean {
    if (this.passed === null) return false;
    const stop = this.passed[this.isBackward ? to * this.size + from : from * this.size + to];
    return stop > 0 && !hasBit(sets, at, stop);
  }

  /** From the nodes in this course's order. */
  tourOf(nodes: Int32Array): Tour {
    return this.isBackward ? nodes.reverse() : nodes;
  }

  private readArcsFrom(from: number): void {
    const { size, least, entering } = this;
    let leaving = Infinity;
    for (let to = 0; to < size; to++) leaving = Math.min(leaving, least[from * size + to]);
    this.leaving[from] = leaving;
    for (let to = 0; to < size; to++) {
      if (least[from * size + to] === Infinity) continue;
      setBit(this.successors, from * this.words, to);
      entering[to] = Math.min(entering[to], least[from * size + to] - leaving);
    }
  }

  private expiriesOf(node: number): Float64Array {
    const { size, latest, distance } = this;
    const expiry = (other: number): number =>
      latest[other] - distance[this.isBackward ? other * size + node : node * size + other];
    const others: number[] = [];
    for (let other = 0; other < size; other++) {
      if (other !== node && expiry(other) < latest[node] && !hasBit(this.before, node * this.words, other)) {
        others.push(other);
      }
    }
    const expiries = new Float64Array(2 * others.length);
    others.sort((a, b) => expiry(a) - expiry(b) || 0);
    others.forEach((other, index) => {
      expiries[2 * index] = expiry(other);
      expiries[2 * index + 1] = other;
    });
    return expiries;
  }
}

function transposed(matrix: Float64Array, size: number): Float64Array {
  const turned = new Float64Array(matrix.length);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) turned[column * size + row] = matrix[row * size + column];
  }
  return turned;
}
