import { hasBit } from '../core/bit-sets';
import type { Neighbourhoods } from './neighbourhoods';
import type { WalkLabels } from './walk-labels';

/**
 * The labels of one course's walks, as the ways in which a search on the opposite course may end. The rest of a tour
 * collects the price of every stop not yet visited, and remembers none that is. If no walk does as much, there is none.
 */
export class Completions {
  /** Of all the prices. */
  readonly total: number;
  private readonly members: readonly (readonly number[])[];
  /** Each node's labels, from `first[node]`: the last time at which they can be joined, which falls from one to the next. */
  private readonly first: Int32Array;
  private readonly until: Float64Array;
  /** Without the node's own price. */
  private readonly prize: Float64Array;
  private readonly memory: Int32Array;
  /** The last label before this one with more prize, or -1. */
  private readonly richer: Int32Array;
  /** A node's times are cut into as many slots as it has labels: slots in a step, and the last label up to each slot. */
  private readonly slotsInStep: Float64Array;
  private readonly lastOfSlot: Int32Array;

  constructor(
    { labels, neighbourhoods }: { labels: WalkLabels; neighbourhoods: Neighbourhoods },
    readonly prices: Float64Array,
  ) {
    const { count } = labels;
    this.total = prices.reduce((sum, price) => sum + price, 0);
    this.members = neighbourhoods.members;
    const first = (this.first = new Int32Array(prices.length + 1));
    this.until = new Float64Array(count);
    this.prize = new Float64Array(count);
    this.memory = new Int32Array(count);
    this.richer = new Int32Array(count);
    this.slotsInStep = new Float64Array(prices.length);
    this.lastOfSlot = new Int32Array(count);
    for (let label = 0; label < count; label++) first[labels.node[label] + 1]++;
    for (let node = 0; node < prices.length; node++) first[node + 1] += first[node];
    const free = first.slice();
    for (let label = 0; label < count; label++) {
      const at = free[labels.node[label]]++;
      this.until[at] = 0 - labels.time[label];
      this.prize[at] = labels.prize[label] - prices[labels.node[label]];
      this.memory[at] = labels.memory[label];
    }
    for (let node = 0; node < prices.length; node++) if (first[node] < first[node + 1]) this.index(node);
  }

  /** The most prize to come after `node`, with the set at `sets[at]` visited; -Infinity if that is below `needed`. */
  mostPrize(node: number, time: number, sets: Int32Array, at: number, needed: number): number {
    const { prize, memory } = this;
    const first = this.first[node];
    let label = this.lastWith(this.lastJoinable(node, time), needed);
    if (label < 0) return -Infinity;
    const members = this.members[node];
    let visited = 0;
    for (let bit = 0; bit < members.length; bit++) if (hasBit(sets, at, members[bit])) visited |= 1 << bit;
    let most = needed - 1;
    while (label >= first) {
      if (prize[label] <= most) label = this.richer[label];
      else if ((memory[label] & visited) === 0) most = prize[label];
      else label--;
    }
    return most < needed ? -Infinity : most;
  }

  /** Whether a walk that has come so far can still collect the total. */
  completes(node: number, time: number, collected: number, visited: number): boolean {
    const needed = this.total - collected;
    let label = this.lastWith(this.lastJoinable(node, time), needed);
    while (label >= 0 && (this.memory[label] & visited) !== 0) {
      label = label > this.first[node] ? this.lastWith(label - 1, needed) : -1;
    }
    return label >= 0;
  }

  /** The last label of its node, up to this one, with that much prize; -1 if there is none. */
  private lastWith(last: number, prize: number): number {
    let label = last;
    while (label >= 0 && this.prize[label] < prize) label = this.richer[label];
    return label;
  }

  private lastJoinable(node: number, time: number): number {
    const { until, first } = this;
    if (first[node] === first[node + 1] || until[first[node]] < time) return -1;
    let label = this.lastOfSlot[this.slotOf(node, time)];
    while (until[label] < time) label--;
    return label;
  }

  /** It never rises with the time, however it rounds, and that is all that `lastJoinable` needs. */
  private slotOf(node: number, time: number): number {
    const first = this.first[node];
    return Math.min(first + Math.floor((this.until[first] - time) * this.slotsInStep[node]), this.first[node + 1] - 1);
  }

  private index(node: number): void {
    const { until, prize, lastOfSlot } = this;
    const [first, end] = [this.first[node], this.first[node + 1]];
    this.slotsInStep[node] = (end - first) / (until[first] - until[end - 1] + 1);
    for (let label = first; label < end; label++) {
      this.richer[label] = label > first ? this.lastWith(label - 1, prize[label] + 1) : -1;
      lastOfSlot[this.slotOf(node, until[label])] = label;
    }
    for (let slot = first + 1; slot < end; slot++) lastOfSlot[slot] = Math.max(lastOfSlot[slot], lastOfSlot[slot - 1]);
  }
}
