/**
 * Random rearrangements, built as Lin and Kernighan build theirs: cut the order, join the loose end to a near waypoint,
 * cut there, and so on while the cuts have saved more than the joins cost. Some joins go to any place where a cut pays,
 * since a long hop passes many waypoints that no list of the nearest shows. A line between two junctions is seldom cut:
 * where it is ridden twice its stations would scatter over both rides, and then neither ride could be dropped.
 */
import type { Random } from '../../graph/random';
import { Rearrangement, type Order } from './order';
import { PROPOSALS } from './parameters';

export class Proposals {
  readonly move = new Rearrangement();
  /** Joins tried since the caller last reset it. */
  joins = 0;
  private readonly nearest: Int32Array;
  private readonly nearCount: number;
  /** The waypoints after which a cut is worth trying. */
  private readonly joints: Int32Array;
  private jointCount = 0;
  /** The loose ends in the order of cutting, each as twice the place before its cut, and 1 more on the cut's later side. */
  private readonly ends = new Int32Array(2 * PROPOSALS.mostCuts);

  /** `lineMates` holds, for a waypoint that lies on a line between junctions, its two neighbours there, and otherwise -1. */
  constructor(
    private readonly order: Order,
    private readonly lineMates: Int32Array,
    private readonly random: Random,
  ) {
    const { gaps, count } = order.estimates;
    const isInner = (waypoint: number): boolean => lineMates[2 * waypoint] >= 0 && lineMates[2 * waypoint + 1] >= 0;
    const inner = Array.from({ length: count }, (_, waypoint) => isInner(waypoint));
    this.nearCount = Math.max(1, Math.min(PROPOSALS.nearest, inner.filter((is) => !is).length - 1));
    this.nearest = new Int32Array(count * this.nearCount);
    this.joints = new Int32Array(count);
    const keys = new Float64Array(count);
    for (let from = 0; from < count; from++) {
      for (let to = 0; to < count; to++) {
        const gap = Math.floor(Math.min(gaps[from * count + to], gaps[to * count + from]));
        keys[to] = (to === from || inner[to] ? 2 ** 30 : gap) * count + to;
      }
      this.nearest.set(
        keys
          .sort()
          .subarray(0, this.nearCount)
          .map((key) => key % count),
        from * this.nearCount,
      );
    }
  }

  /** To be called now and then, as the order changes. */
  findJoints(end: number): void {
    this.jointCount = 0;
    for (let place = 0; place <= end; place++) {
      if (!this.isOnLine(place)) this.joints[this.jointCount++] = this.order.waypoints[place];
    }
  }

  /** Draws the next `move`, which keeps to the places up to `end` and may cost about `limit`. False if the draw gave none. */
  draw(end: number, limit: number): boolean {
    const { random, ends, order, nearCount } = this;
    const { waypoints, placeOf } = order;
    const { gaps, count } = order.estimates;
    let bits = random.below(2 ** 30);
    const cutsLines = (bits & 255) < 256 * PROPOSALS.lineCuts;
    const firstCut = cutsLines ? random.below(end + 1) : this.joint();
    if (firstCut > end) return false;
    ends[0] = 2 * firstCut + ((bits >> 16) & 1);
    ends[1] = ends[0] ^ 1;
    const anchor = waypoints[(ends[0] + 1) >> 1];
    let gain = limit + this.saving(firstCut);
    for (let cuts = 1, tries = PROPOSALS.tries; cuts < PROPOSALS.mostCuts && tries > 0; tries--) {
      this.joins++;
      bits = random.below(2 ** 30);
      const loose = waypoints[(ends[2 * cuts - 1] + 1) >> 1];
      const side = bits & 1;
      let cut: number;
      if (((bits >> 1) & 255) < 256 * PROPOSALS.farJoins) cut = this.joint();
      else if (cutsLines && cuts === 1) cut = ((ends[1] + 1) >> 1) + ((bits >> 9) & 7) - 4;
      else {
        const rank = (((bits >> 9) & 1023) * ((bits >> 19) & 1023) * nearCount) >> 20;
        cut = placeOf[this.nearest[loose * nearCount + rank]] - side;
      }
      if (cut < 0 || cut > end || this.isCut(cut, cuts) || (!cutsLines && this.isOnLine(cut))) continue;
      const joined = waypoints[cut + side];
      const left = gain - (side ? gaps[loose * count + joined] : gaps[joined * count + loose]);
      if (left < 0) continue;
      gain = left + this.saving(cut);
      ends[2 * cuts] = 2 * cut + side;
      ends[2 * cuts + 1] = 2 * cut + 1 - side;
      const last = waypoints[cut + 1 - side];
      const closing = side ? gaps[last * count + anchor] : gaps[anchor * count + last];
      cuts++;
      if (gain >= closing && this.assemble(cuts)) return true;
    }
    return false;
  }

  private joint(): number {
    return this.order.placeOf[this.joints[this.random.below(this.jointCount)]];
  }

  private isOnLine(cut: number): boolean {
    const { lineMates } = this;
    const here = 2 * this.order.waypoints[cut];
    const next = this.order.waypoints[cut + 1];
    return lineMates[here] === next || lineMates[here + 1] === next;
  }

  private isCut(cut: number, cuts: number): boolean {
    for (let each = 0; each < cuts; each++) if (this.ends[2 * each] >> 1 === cut) return true;
    return false;
  }

  /** The hop at the cut, with the turn that follows it. */
  private saving(cut: number): number {
    const { waypoints, ahead, estimates } = this.order;
    if (cut + 2 >= waypoints.length) return ahead[cut];
    return ahead[cut] + ahead[cut + 1] - estimates.gaps[waypoints[cut + 1] * estimates.count + waypoints[cut + 2]];
  }

  /** Follows the joins from the earliest cut, and says whether they lead through every stretch. */
  private assemble(cuts: number): boolean {
    const { ends, move } = this;
    const size = 2 * cuts;
    let [first, last] = [0, 0];
    for (let index = 1; index < size; index++) {
      if (ends[index] < ends[first]) first = index;
      if (ends[index] > ends[last]) last = index;
    }
    move.begin(ends[first] >> 1, ends[last] >> 1);
    for (let at = first; ;) {
      const entry = (at + (at & 1 ? 1 : size - 1)) % size;
      if (entry === last) return move.count === cuts - 1;
      // From a cut's later side the stretch runs on to the next cut, and from its earlier side back to the one before.
      const way = ends[entry] & 1 ? 1 : -1;
      at = -1;
      for (let index = 0; index < size; index++) {
        if (way * (ends[index] - ends[entry]) > 0 && (at < 0 || way * (ends[index] - ends[at]) < 0)) at = index;
      }
      move.then((ends[entry] + 1) >> 1, (ends[at] + 1) >> 1);
    }
  }
}
