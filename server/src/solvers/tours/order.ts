/** An order of waypoints with its estimate, which says in constant time what rearranging a few stretches would cost. */
import type { Estimates } from './estimates';
import { PROPOSALS } from './parameters';

/** New contents for the places after `before` and up to `last`: stretches of the old order, which may run backward. */
export class Rearrangement {
  before = 0;
  last = 0;
  count = 0;
  readonly from = new Int32Array(PROPOSALS.mostCuts);
  readonly to = new Int32Array(PROPOSALS.mostCuts);

  begin(before: number, last: number): this {
    this.before = before;
    this.last = last;
    this.count = 0;
    return this;
  }

  then(from: number, to: number): this {
    this.from[this.count] = from;
    this.to[this.count++] = to;
    return this;
  }
}

export class Order {
  readonly waypoints: Int32Array;
  readonly placeOf: Int32Array;
  /** By place: the estimate from there to the next waypoint, and to the one before if the order ran backward. */
  readonly ahead: Float64Array;
  private readonly behind: Float64Array;
  /** The sums of those over the places before. */
  private readonly sumAhead: Float64Array;
  private readonly sumBehind: Float64Array;
  private readonly spare: Float64Array;

  constructor(readonly estimates: Estimates) {
    const { count } = estimates;
    [this.waypoints, this.placeOf] = [new Int32Array(count), new Int32Array(count)];
    [this.ahead, this.behind, this.sumAhead, this.sumBehind] = [0, 0, 0, 0].map(() => new Float64Array(count + 1));
    this.spare = new Float64Array(3 * count);
  }

  get estimate(): number {
    return this.sumAhead[this.waypoints.length];
  }

  set(waypoints: ArrayLike<number>): void {
    this.waypoints.set(waypoints);
    this.waypoints.forEach((waypoint, place) => {
      this.placeOf[waypoint] = place;
      this.measure(place);
    });
    this.sumFrom(0);
  }

  /** By how much the estimate would rise; Infinity as soon as that is sure to be more than `limit`. */
  costOf({ before, last, count, from, to }: Rearrangement, limit: number): number {
    const { waypoints, estimates, sumAhead, sumBehind } = this;
    const { gaps, count: size } = estimates;
    let rise = sumAhead[before] - sumAhead[last + 2];
    let least = last + 2 < size ? gaps[waypoints[last + 1] * size + waypoints[last + 2]] : 0;
    let tail = waypoints[before];
    for (let part = 0; part < count; part++) {
      const first = from[part];
      const end = to[part];
      least += gaps[tail * size + waypoints[first]];
      if (first !== end) {
        rise += first < end ? sumAhead[end] - sumAhead[first + 1] : sumBehind[first] - sumBehind[end + 1];
        least += gaps[waypoints[first] * size + waypoints[first < end ? first + 1 : first - 1]];
      }
      tail = waypoints[end];
    }
    if (rise + least + gaps[tail * size + waypoints[last + 1]] > limit) return Infinity;

    let earlier = waypoints[before > 0 ? before - 1 : 0];
    tail = waypoints[before];
    for (let part = 0; part < count; part++) {
      const first = from[part];
      const end = to[part];
      const way = first < end ? 1 : -1;
      rise += estimates.between(earlier, tail, waypoints[first]);
      if (first !== end) rise += estimates.between(tail, waypoints[first], waypoints[first + way]);
      earlier = first === end ? tail : waypoints[end - way];
      tail = waypoints[end];
    }
    rise += estimates.between(earlier, tail, waypoints[last + 1]);
    return last + 2 < size ? rise + estimates.between(tail, waypoints[last + 1], waypoints[last + 2]) : rise;
  }

  apply({ before, last, count, from, to }: Rearrangement): void {
    const { waypoints, placeOf, ahead, behind, spare } = this;
    let at = 0;
    for (let part = 0; part < count; part++) {
      const way = from[part] < to[part] ? 1 : -1;
      for (let place = from[part]; place !== to[part] + way; place += way) {
        spare[at++] = waypoints[place];
        spare[at++] = way > 0 ? ahead[place] : behind[place];
        spare[at++] = way > 0 ? behind[place] : ahead[place];
      }
    }
    for (let place = last; place > before; place--) {
      behind[place] = spare[--at];
      ahead[place] = spare[--at];
      placeOf[(waypoints[place] = spare[--at])] = place;
    }
    for (let part = 0, place = before; part <= count; place += Math.abs(to[part] - from[part]) + 1, part++) {
      this.measure(place);
      this.measure(place + 1);
      if (part === count) break;
    }
    this.sumFrom(before);
  }

  private measure(place: number): void {
    const { waypoints, estimates } = this;
    const isLast = place === waypoints.length - 1;
    const [before, here, next] = [
      waypoints[Math.max(0, place - 1)],
      waypoints[place],
      waypoints[isLast ? place : place + 1],
    ];
    this.ahead[place] = isLast ? 0 : estimates.between(before, here, next);
    this.behind[place] = isLast || place === 0 ? 0 : estimates.between(next, here, before);
  }

  private sumFrom(first: number): void {
    const { ahead, behind, sumAhead, sumBehind } = this;
    for (let place = first; place < this.waypoints.length; place++) {
      sumAhead[place + 1] = sumAhead[place] + ahead[place];
      sumBehind[place + 1] = sumBehind[place] + behind[place];
    }
  }
}
