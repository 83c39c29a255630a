/**
 * An order of waypoints as it is ridden on the real timetable. A rearrangement is ridden from its first cut on, and only
 * until the agent is in the same vehicle as before, or has fallen too far behind. A waypoint that is reached too late
 * costs a fine, so that an order that cannot be ridden yet can still be improved.
 */
import type { Journey } from '../../graph/journey';
import type { Order, Rearrangement } from './order';
import { TIMING } from './parameters';
import type { Traveller } from './traveller';
import type { Waypoints } from './waypoints';

/** By place in the order: the traveller as it leaves the waypoint. */
class Timeline {
  readonly place: Int32Array;
  readonly time: Int32Array;
  readonly ridden: Int32Array;
  readonly fine: Float64Array;
  /** By agent. */
  readonly ends: Int32Array;
  fines = 0;

  constructor(count: number, agents: number) {
    [this.place, this.time, this.ridden] = [0, 0, 0].map(() => new Int32Array(count));
    this.fine = new Float64Array(count);
    this.ends = new Int32Array(agents);
  }
}

export class TimedOrder {
  /** What missing each waypoint costs, apart from the lateness. */
  readonly fines: Float64Array;
  work = 0;
  private readonly kept: Timeline;
  private readonly tried: Timeline;
  private readonly sequence: Int32Array;
  private triedFrom = 0;
  private triedTo = 0;
  private readonly firstMark: number;
  private readonly isFastest: boolean;
  private readonly startTimes: number[];

  constructor(
    readonly order: Order,
    private readonly waypoints: Waypoints,
    private readonly traveller: Traveller,
    origin: number,
  ) {
    const count = waypoints.all.length;
    this.fines = new Float64Array(count);
    this.sequence = new Int32Array(count);
    [this.kept, this.tried] = [0, 0].map(() => new Timeline(count, waypoints.agents.length));
    this.firstMark = waypoints.goals.count;
    this.isFastest = waypoints.problem.objective === 'duration';
    this.startTimes = waypoints.agents.map(({ from }) => Math.min(from - origin, 2 ** 29));
  }

  /** When the first agent sets out. Only a `fastest cover` has a choice. */
  get start(): number {
    return this.kept.time[0];
  }

  get isRideable(): boolean {
    return this.kept.fines === 0;
  }

  /** The query's value, from the origin of the legs. */
  get value(): number {
    return Math.max(...this.kept.ends) - (this.isFastest ? this.start : 0);
  }

  /** What is minimised: with the fines, and for a team with a part of the mean, so that every agent has a reason to hurry. */
  get cost(): number {
    return this.costOf(this.kept, this.start);
  }

  isMissed(place: number): boolean {
    return this.kept.fine[place] > 0;
  }

  timeAt(place: number): number {
    return this.kept.time[place];
  }

  /** Rides the whole order. */
  retime(start: number): void {
    this.sequence.set(this.order.waypoints);
    this.ride(0, this.sequence.length, start, Infinity);
    this.keep();
  }

  /** The cost with this rearrangement, if any, and this start; Infinity if the agent falls more than `lag` behind. */
  try(move: Rearrangement | null, start: number, lag: number): number {
    const { sequence, firstMark } = this;
    const { waypoints } = this.order;
    const first = start === this.start && move ? move.before : 0;
    let at = first;
    for (; at <= (move?.before ?? 0); at++) sequence[at] = waypoints[at];
    for (let part = 0, mark = -1; move && part < move.count; part++) {
      const way = move.from[part] < move.to[part] ? 1 : -1;
      for (let place = move.from[part], end = move.to[part] + way; place !== end; place += way) {
        const waypoint = (sequence[at++] = waypoints[place]);
        if (waypoint < firstMark) continue;
        if (waypoint < mark) return Infinity;
        mark = waypoint;
      }
    }
    return this.ride(first, at, start, lag);
  }

  /** Takes over what was tried last. The order itself is the caller's to rearrange. */
  keep(): void {
    const { kept, tried } = this;
    for (let at = this.triedFrom; at <= this.triedTo; at++) {
      kept.place[at] = tried.place[at];
      kept.time[at] = tried.time[at];
      kept.ridden[at] = tried.ridden[at];
      kept.fine[at] = tried.fine[at];
    }
    kept.ends.set(tried.ends);
    kept.fines = tried.fines;
    this.work += this.triedTo - this.triedFrom;
  }

  journeys(): Journey[] {
    const { waypoints, placeOf } = this.order;
    return this.waypoints.agents.map(({ start, end }, agent) => {
      const [first, last] = [placeOf[this.firstMark + agent], placeOf[this.firstMark + agent + 1]];
      if (last === first + 1 && this.mayRest(agent)) return { start: Math.max(0, start, end), steps: [] };
      this.traveller.begin(agent, this.kept.time[first]);
      return this.traveller.journeyThrough(waypoints.subarray(first + 1, last + 1));
    });
  }

  private mayRest(agent: number): boolean {
    const { start, end } = this.waypoints.agents[agent];
    return start < 0 || end < 0 || start === end;
  }

  /** From the place `first`, along `sequence` up to `changedEnd`, and then along the order as it is. */
  private ride(first: number, changedEnd: number, start: number, lag: number): number {
    const { kept, tried, traveller, sequence, firstMark } = this;
    const { waypoints, placeOf, estimates } = this.order;
    const { gaps, count } = estimates;
    let agent = 0;
    while (placeOf[firstMark + agent + 1] <= first) agent++;
    if (first === 0) traveller.begin(0, this.isFastest ? start : this.startTimes[0]);
    else {
      traveller.place = kept.place[first];
      traveller.time = kept.time[first];
      traveller.ridden = kept.ridden[first];
    }
    let latest = 0;
    for (let each = 0; each < kept.ends.length; each++) latest = Math.max(latest, (tried.ends[each] = kept.ends[each]));
    let fines = kept.fines;
    let [at, fine, waypoint] = [first, kept.fine[first], waypoints[first]];
    for (;;) {
      tried.place[at] = traveller.place;
      tried.time[at] = traveller.time;
      tried.ridden[at] = traveller.ridden;
      tried.fine[at] = fine;
      if (at === count - 1) break;
      if (at >= changedEnd) {
        if (
          traveller.place === kept.place[at] &&
          traveller.time === kept.time[at] &&
          traveller.ridden === kept.ridden[at]
        )
          break;
        if (traveller.time - kept.time[at] + fines - kept.fines > lag + latest - kept.ends[agent]) {
          this.work += at - first;
          return Infinity;
        }
      }
      const before = waypoint;
      waypoint = ++at < changedEnd ? sequence[at] : waypoints[at];
      fine = 0;
      if (!traveller.staysAboardTo(waypoint)) {
        const isResting = waypoint >= firstMark && before >= firstMark && this.mayRest(agent);
        const late = isResting ? 0 : traveller.hopTo(waypoint, gaps[before * count + waypoint]);
        if (late > 0) fine = Math.ceil(this.fines[waypoint] + TIMING.finePerStep * late);
        if (waypoint >= firstMark) {
          tried.ends[agent] = isResting ? 0 : traveller.time;
          if (at < count - 1) traveller.begin(++agent, this.startTimes[agent]);
        }
      }
      fines += fine - kept.fine[at];
    }
    this.work += 10 + 2 * (at - first);
    tried.fines = fines;
    this.triedFrom = first;
    this.triedTo = at;
    return this.costOf(tried, first === 0 ? tried.time[0] : this.start);
  }

  private costOf({ ends, fines }: Timeline, start: number): number {
    if (ends.length === 1) return fines + ends[0] - (this.isFastest ? start : 0);
    let [latest, sum] = [0, 0];
    for (const end of ends) [latest, sum] = [Math.max(latest, end), sum + end];
    return fines + (1 - TIMING.meanWeight) * latest + (TIMING.meanWeight * sum) / ends.length;
  }
}
