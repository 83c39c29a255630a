import type { Steps } from '../core/budget';
import { nearest } from './nearest';
import { ANNEALING } from './parameters';
import type { Round, Tour } from './round';

/**
 * A tour that may be late. Lateness is charged and then forgiven, so that one late stop does not make all the next ones
 * late (the time warp of Nagata, Bräysy and Dullaert 2010).
 */
export class LooseTour {
  readonly nodes: Tour;
  readonly positionOf: Int32Array;
  /** By position: the time, and the sums up to there of lateness, of travel, and of travel the other way. */
  readonly time: Float64Array;
  readonly late: Float64Array;
  readonly travel: Float64Array;
  readonly travelBack: Float64Array;
  /** What each hop typically takes; long where there is none. */
  readonly hop: Float64Array;
  /** For each node, its likeliest successors. */
  readonly near: number[][] = [];
  meanHop = 1;
  /** What a step of lateness costs, against a step at the end. */
  penalty = ANNEALING.leastPenalty;
  /** How much a move may gain beyond what `hop` says. */
  private doubt = 0;
  private readonly last: number;

  constructor(private readonly round: Round) {
    const { size } = round;
    this.last = size - 1;
    this.nodes = new Int32Array(size);
    this.positionOf = new Int32Array(size);
    this.time = new Float64Array(size).fill(round.start);
    this.late = new Float64Array(size);
    this.travel = new Float64Array(size);
    this.travelBack = new Float64Array(size);
    this.hop = round.least.slice();
  }

  /** Infinity while it is late. */
  get value(): number {
    return this.late[this.last] === 0 ? this.time[this.last] : Infinity;
  }

  get cost(): number {
    return this.time[this.last] + this.penalty * this.late[this.last];
  }

  /** No tour with as much travel is likely to end before this. */
  get soonestEnd(): number {
    const { time, last } = this;
    return Math.min(time[last], time[0] + this.travel[last] - this.late[last]) - this.doubt;
  }

  /** Must finish before any other use. */
  *measure(): Steps {
    const { size, least, opens, closes, budget } = this.round;
    let [sum, count, longest] = [0, 0, 1];
    for (let from = 0; from < size; from++) {
      const gap = (to: number): number => Math.max(least[from * size + to], opens[to] - closes[from]);
      this.near.push(nearest(size, ANNEALING.neighbours, gap));
      for (const to of this.near[from]) sum += least[from * size + to];
      count += this.near[from].length;
      longest = Math.max(longest, longestOf(least, from * size, size));
      if (budget.spend(4 * size)) yield;
    }
    this.meanHop = Math.max(1, sum) / Math.max(1, count);
    for (let from = 0; from < size; from++) {
      this.estimateHops(from, 2 * longest);
      if (budget.spend(2 * size)) yield;
    }
  }

  /** Takes the nodes from `low` up to `high` from another order. */
  change(changed: Tour, low: number, high: number): void {
    const { nodes, time, late, travel, travelBack, hop } = this;
    const { size, closes, budget } = this.round;
    for (let at = low; at < size; at++) {
      if (at < high) nodes[at] = changed[at];
      const from = nodes[at - 1];
      const to = nodes[at];
      const next = this.next(from, to, time[at - 1]);
      time[at] = Math.min(Math.abs(next), closes[to]);
      late[at] = late[at - 1] + this.latenessOf(next, time[at]);
      travel[at] = travel[at - 1] + hop[from * size + to];
      travelBack[at] = travelBack[at - 1] + hop[to * size + from];
      this.positionOf[to] = at;
    }
    budget.spend(4 * (size - low));
  }

  /** Whether that change would keep `cost` within the limit. */
  allows(changed: Tour, low: number, high: number, limit: number): boolean {
    const { nodes, time, late, penalty, last } = this;
    const { closes, budget } = this.round;
    const mostLate = (limit - this.soonestEnd) / penalty + this.meanHop;
    let now = time[low - 1];
    let lateness = late[low - 1];
    let at = low;
    for (let from = nodes[low - 1]; at <= last && lateness <= mostLate; at++) {
      const to = at < high ? changed[at] : nodes[at];
      const next = this.next(from, to, now);
      now = Math.min(Math.abs(next), closes[to]);
      lateness += this.latenessOf(next, now);
      // From here on the tour is the old one and no earlier, so it ends no earlier and is no less late.
      const isNoEarlier = at >= high && now >= time[at];
      if (isNoEarlier && (now === time[at] || this.cost + penalty * (lateness - late[at]) > limit)) break;
      from = to;
    }
    budget.spend(4 * (at - low));
    if (lateness > mostLate) return false;
    return (at > last ? now + penalty * lateness : this.cost + penalty * (lateness - late[at])) <= limit;
  }

  /** Negated, and a guess, where the hop cannot be made. */
  private next(from: number, to: number, time: number): number {
    const { round } = this;
    const arc = from * round.size + to;
    const soonest = Math.max(time + round.least[arc], round.opens[to]);
    const next = soonest <= round.plainUntil || soonest === Infinity ? soonest : round.next(from, to, time);
    return next < Infinity ? next : -Math.max(time + this.hop[arc], round.opens[to], 1);
  }

  private latenessOf(next: number, time: number): number {
    return next < 0 ? ANNEALING.missingHop * this.meanHop - next - time : next - time;
  }

  /** Where travel times change, by the mean of three times of the tour. */
  private estimateHops(from: number, longest: number): void {
    const { size, start, hops } = this.round;
    const { hop } = this;
    for (let to = 0, arc = from * size; to < size; to++, arc++) {
      for (let part = 1; part <= 3 && hops.isSteady[arc] === 0 && hop[arc] < Infinity; part++) {
        const ready = start + Math.floor((part * size * this.meanHop) / 3);
        hop[arc] += Math.min(longest, hops.arrival(from, to, ready) - ready - hops.least[arc]) / 3;
        this.doubt = ANNEALING.doubt * this.meanHop;
      }
      // It stands in for a hop that cannot be made, and times must stay whole steps.
      hop[arc] = Math.round(Math.min(hop[arc], longest));
    }
  }
}

function longestOf(times: Float64Array, first: number, count: number): number {
  let longest = 0;
  for (let at = first; at < first + count; at++) if (times[at] > longest && times[at] < Infinity) longest = times[at];
  return longest;
}
