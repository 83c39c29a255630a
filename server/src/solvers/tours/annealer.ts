/**
 * Simulated annealing on an order of waypoints, in two kinds. The rough kind goes by the estimates alone, at some ten
 * million proposals a second, and finds the shape of a tour. The timed kind rides each proposal that the estimates do not
 * rule out. Its energy is a blend of both, since on a timetable most small gains are lost in the next wait, and would
 * otherwise never add up to an earlier vehicle.
 */
import type { Random } from '../../graph/random';
import type { Steps, WorkBudget } from '../core/budget';
import type { Order } from './order';
import { ANNEALING } from './parameters';
import { Proposals } from './proposals';
import type { TimedOrder } from './timed-order';
import type { Traveller } from './traveller';

const PROPOSALS_IN_BATCH = 500;
const PROPOSAL_WORK = 20;

/** An order with the time at which it sets out. */
export interface Tour {
  readonly waypoints: Int32Array;
  readonly start: number;
  readonly cost: number;
  readonly value: number;
  readonly isRideable: boolean;
}

/** One that can be ridden comes before any that cannot. */
export function betterOf(a: Tour, b: Tour): Tour {
  return (a.isRideable === b.isRideable ? b.cost < a.cost : b.isRideable) ? b : a;
}

export class Annealer {
  private readonly proposals: Proposals;
  private readonly order: Order;
  private best!: Tour;

  constructor(
    private readonly timed: TimedOrder,
    private readonly traveller: Traveller,
    lineMates: Int32Array,
    private readonly agents: number,
    /** The earliest and the latest start. */
    private readonly starts: readonly [number, number],
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {
    this.order = timed.order;
    this.proposals = new Proposals(this.order, lineMates, random);
  }

  /** Improves the estimate of the places up to `end`. `unit` is the scale of the heat. */
  *rough(work: number, end: number, unit: number): Steps {
    const { budget } = this;
    for (const first = budget.work; budget.work < first + work;) {
      this.roughBatch(unit * cooled(ANNEALING.roughHeat, ANNEALING.roughCold, (budget.work - first) / work), end);
      if (budget.isDue) yield;
    }
  }

  /** Returns the tour that it ends with, and the best that it came by. */
  *anneal(tour: Tour, work: number, heat: number, unit: number): Steps<[Tour, Tour]> {
    const { budget } = this;
    this.best = this.ride(tour.waypoints, tour.start);
    for (const end = budget.work + work; budget.work < end;) {
      this.timedBatch(heat, unit);
      if (budget.isDue) yield;
    }
    return [this.current(), this.best];
  }

  /** Makes this the present order. */
  ride(waypoints: ArrayLike<number>, start: number): Tour {
    this.order.set(waypoints);
    this.timed.retime(start);
    this.budget.spend(30 * waypoints.length + this.traveller.takeWork());
    return this.current();
  }

  private current(): Tour {
    const { start, cost, value, isRideable } = this.timed;
    return { waypoints: this.order.waypoints.slice(), start, cost, value, isRideable };
  }

  private roughBatch(heat: number, end: number): void {
    const { proposals, order, random } = this;
    const { move } = proposals;
    let work = order.waypoints.length;
    proposals.findJoints(end);
    let limit = 0;
    for (let drawn = 0; drawn < PROPOSALS_IN_BATCH; drawn++) {
      if (drawn % 8 === 0) limit = heat * exponential(random);
      if (!proposals.draw(end, limit) || order.costOf(move, limit) > limit) continue;
      order.apply(move);
      work += 30 + (move.last - move.before) + (end - move.before) / 2;
    }
    this.budget.spend(work + PROPOSAL_WORK * proposals.joins);
    proposals.joins = 0;
  }

  private timedBatch(heat: number, unit: number): void {
    const { proposals, order, timed, random, budget, traveller } = this;
    const { move } = proposals;
    const end = order.waypoints.length - 2;
    const weight = ANNEALING.estimateWeight;
    const [earliest, latest] = this.starts;
    proposals.findJoints(end);
    budget.spend(end);
    let cost = timed.cost;
    let limit = 0;
    for (let drawn = 0; drawn < PROPOSALS_IN_BATCH && (drawn === 0 || !budget.isDue); drawn++) {
      budget.spend(PROPOSAL_WORK * proposals.joins);
      proposals.joins = 0;
      if (drawn % 8 === 0) limit = heat * exponential(random);
      let start = timed.start;
      let rise = 0;
      const isShift = earliest < latest && random.chance(ANNEALING.shifts);
      if (isShift) start += Math.round(4 * unit * (random.next() - random.next()) * random.next());
      else {
        const most = this.agents * (limit + ANNEALING.luck * unit) + (timed.isRideable ? 0 : cost - timed.value);
        if (!proposals.draw(end, most)) continue;
        rise = order.costOf(move, most);
        if (rise > most) continue;
        // Near the start, it is the start that gives way, and the rest keeps its times.
        if (earliest < latest && move.last < ANNEALING.moved * end * random.next())
          start -= Math.round(rise + unit * (random.next() - 0.5));
      }
      start = Math.max(earliest, Math.min(latest, start));
      const allowed = (limit - (weight * rise) / this.agents) / (1 - weight);
      const tried = timed.try(isShift ? null : move, start, allowed + (start - timed.start) + ANNEALING.lag * unit);
      if (tried - cost <= allowed) {
        timed.keep();
        if (!isShift) order.apply(move);
        budget.spend(30 + end);
        cost = tried;
        const { best } = this;
        if (timed.isRideable === best.isRideable ? cost < best.cost : timed.isRideable) this.best = this.current();
      }
      budget.spend(timed.work + traveller.takeWork());
      timed.work = 0;
    }
  }
}

/** Falls from `heat` to `cold` as `part` goes from 0 to 1, quickly at first. It needs no function that machines round differently. */
function cooled(heat: number, cold: number, part: number): number {
  return cold + (heat - cold) * (1 - part) * (1 - part);
}

function exponential(random: Random): number {
  return -Math.log(1 - random.next());
}
