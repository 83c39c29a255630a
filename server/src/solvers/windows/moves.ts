import type { Random } from '../../graph/random';
import type { WorkBudget } from '../core/budget';
import type { LooseTour } from './loose-tour';
import { ANNEALING } from './parameters';

/** Which of a move's two stretches is turned round. */
const NEITHER = 0;
const FIRST = 1;
const SECOND = 2;

/**
 * Random moves that swap two neighbouring stretches of a tour and may turn one round, which covers Or-opt and 2-opt.
 * Most are refused in O(1), by their travel alone.
 */
export class Moves {
  temperature = 0;
  private readonly changed: Int32Array;

  constructor(
    private readonly tour: LooseTour,
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {
    this.changed = new Int32Array(tour.nodes.length);
  }

  /** Tries this many, or fewer if the turn ends or the tour's value falls below `best`. Returns how many. */
  tryMany(count: number, best: number): number {
    for (let move = 1; move <= count; move++) {
      if ((this.tryOne() && this.tour.value < best) || this.budget.spend(24)) return move;
    }
    return count;
  }

  /** Brings two nodes together that are near in space, near in the tour, or neither. */
  private tryOne(): boolean {
    const { random, tour } = this;
    const last = tour.nodes.length - 1;
    const bits = random.below(2 ** 30);
    const from = random.below(last);
    const near = tour.near[tour.nodes[from]];
    const pick = (bits >> 16) & 15;
    let to = (bits & 1) === 0 ? from + pick - 7 : random.below(last + 1);
    if ((bits & (3 << 20)) !== 0 && near.length > 0) to = tour.positionOf[near[pick % near.length]];
    const after = from + 1;
    if (to < 1 || to > last || to === from || to === after) return false;
    const length = 1 + ((bits & 12) === 0 ? random.below(last >> 1) : ((bits >> 4) & 255) % 3);
    const isAhead = to > from;
    const kind = (bits >> 12) & 7;
    // The stretch that moves begins at `to`, ends at `from`, ends at `to`, begins at `from`, or lies between them.
    if (kind < 2)
      return isAhead ? this.swap(after, to, to + length, NEITHER) : this.swap(to, to + length, after, NEITHER);
    if (kind < 4)
      return isAhead ? this.swap(after - length, after, to, NEITHER) : this.swap(to, after - length, after, NEITHER);
    const begin = to + 1 - length;
    if (kind === 4) return isAhead ? this.swap(after, begin, to + 1, SECOND) : this.swap(begin, to + 1, after, FIRST);
    if (kind === 5)
      return isAhead ? this.swap(from, from + length, to, FIRST) : this.swap(to, from, from + length, SECOND);
    const low = Math.min(from, to) + (kind & 1);
    return this.swap(low, low + 1, low + Math.abs(to - from), SECOND);
  }

  /** Swaps the stretch from `low` with that from `middle` up to `high`, if the temperature allows. */
  private swap(low: number, middle: number, high: number, turned: number): boolean {
    const { tour, changed } = this;
    const { nodes, hop, travel, travelBack } = tour;
    const size = nodes.length;
    if (low < 1 || middle <= low || high <= middle || high >= size) return false;
    const first = turned === FIRST ? travelBack : travel;
    const second = turned === SECOND ? travelBack : travel;
    const joins =
      hop[nodes[low - 1] * size + nodes[turned === SECOND ? high - 1 : middle]] +
      hop[nodes[turned === SECOND ? middle : high - 1] * size + nodes[turned === FIRST ? middle - 1 : low]] +
      hop[nodes[turned === FIRST ? low : middle - 1] * size + nodes[high]];
    const within = first[middle - 1] - first[low] + second[high - 1] - second[middle];
    const longer = joins + within - (travel[high] - travel[low - 1]);
    // Near enough to an exponential draw, and the same on every machine.
    const allowed = this.temperature * (Math.clz32(this.random.below(2 ** 32)) + 0.5) * Math.LN2;
    const limit = tour.cost + allowed - ANNEALING.travelWeight * longer;
    if (tour.soonestEnd + longer > limit) return false;
    let at = low;
    for (let i = middle; i < high; i++) changed[at++] = nodes[turned === SECOND ? middle + high - 1 - i : i];
    for (let i = low; i < middle; i++) changed[at++] = nodes[turned === FIRST ? low + middle - 1 - i : i];
    this.budget.spend((high - low) >> 1);
    if (!tour.allows(changed, low, high, limit)) return false;
    tour.change(changed, low, high);
    return true;
  }
}
