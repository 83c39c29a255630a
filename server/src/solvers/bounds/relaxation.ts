import type { Random } from '../../graph/random';
import { expandInTime, type TimeExpandedGraph } from './time-expanded-graph';
import { growNeighbourhoods } from './ng-neighbourhoods';
import { SmoothedDual } from './smoothed-dual';
import { arcCount, earliestTotal, networkOf, price, trim, type Network, type PricedNetwork } from './network';
import type { Steps, WorkBudget } from '../core/budget';
import { Multipliers } from './multipliers';
import { refine } from './ng-refinement';
import { GiantTour } from '../core/giant-tour';
import { EXPANSION, MULTIPLIERS, NG_ROUTES } from './parameters';

export interface Allowance {
  /** A time-expanded graph of an affordable size, if there is a useful one. */
  expand(tour: GiantTour): Steps<TimeExpandedGraph | null>;
  readonly mostArcs: number;
}

/** What one relaxation hands on to the next. */
interface Lineage {
  readonly multipliers: Multipliers;
  readonly neighbourhoods: Int32Array;
  readonly allowance: Allowance;
  readonly budget: WorkBudget;
}

/** A tuned and trimmed network for one deadline, and what was learnt on the way to it. */
export class Relaxation {
  private constructor(
    readonly tour: GiantTour,
    readonly priced: PricedNetwork,
    readonly dual: SmoothedDual,
    private readonly lineage: Lineage,
  ) {}

  /** Null if the allowance is too small for a useful one. */
  static *of(tour: GiantTour, allowance: Allowance, budget: WorkBudget): Steps<Relaxation | null> {
    const expanded = yield* allowance.expand(tour);
    if (!expanded) return null;
    const neighbourhoods = new Int32Array(expanded.stopCount * expanded.words);
    const multipliers = Multipliers.equal(expanded.stopCount);
    return yield* Relaxation.tuned(tour, networkOf(expanded, budget), {
      multipliers,
      neighbourhoods,
      allowance,
      budget,
    });
  }

  private static *tuned(tour: GiantTour, network: Network, lineage: Lineage): Steps<Relaxation> {
    const { multipliers, budget } = lineage;
    const dual = new SmoothedDual(network, budget);
    yield* multipliers.tune(dual, MULTIPLIERS.tuningSteps);
    const tuned = price(network, multipliers.rounded(), budget);
    return new Relaxation(tour, price(yield* trim(tuned, budget), tuned.multipliers, budget), dual, lineage);
  }

  get multipliers(): Multipliers {
    return this.lineage.multipliers;
  }

  get arcs(): number {
    return arcCount(this.priced.network);
  }

  get isRounded(): boolean {
    return this.priced.network.expanded.grain > 1;
  }

  /** How much more than all the multipliers the best path collects, as a share of them. */
  get slack(): number {
    const { completion, total } = this.priced;
    return (completion[0] - total) / Math.max(1, Math.abs(total));
  }

  /** Whether no path collects them all, so that no cover meets the deadline. */
  get refutesDeadline(): boolean {
    return this.priced.completion[0] < this.priced.total;
  }

  /** No cover ends before this step. A team's hops depend on the deadline, so its paths say nothing of earlier ones. */
  lowerBound(): number {
    const { tour, priced } = this;
    return tour.agentCount > 1 ? 0 : Math.min(tour.deadline + 1, earliestTotal(priced, this.lineage.budget));
  }

  /** With larger ng-neighbourhoods; null if that would change nothing or outgrow the allowance. */
  *stronger(random: Random): Steps<Relaxation | null> {
    const { tour, lineage } = this;
    const { allowance, budget } = lineage;
    const neighbourhoods = lineage.neighbourhoods.slice();
    const count = Math.round(NG_ROUTES.newNeighboursPerStop * tour.stopCount);
    if (growNeighbourhoods(neighbourhoods, this.dual, count, random, budget) === 0) return null;
    const network = yield* refine(this.priced, neighbourhoods, allowance.mostArcs, budget);
    if (!network) return null;
    const trimmed = yield* trim(price(network, this.priced.multipliers, budget), budget);
    return yield* Relaxation.tuned(tour, trimmed, {
      ...lineage,
      multipliers: this.multipliers.renewed(),
      neighbourhoods,
    });
  }

  /** For an earlier deadline. A team's hops depend on the deadline, so its network is made anew, which can fail. */
  *by(deadline: number): Steps<Relaxation | null> {
    if (deadline === this.tour.deadline) return this;
    const { priced, lineage } = this;
    const { neighbourhoods, allowance, budget } = lineage;
    const tour = new GiantTour(this.tour.travel, deadline, budget);
    let network: Network;
    if (tour.agentCount === 1) {
      const { time, stop } = priced.network.expanded;
      network = yield* trim(priced, budget, (event) => time[event] <= tour.latest[stop[event]]);
    } else {
      const expanded = yield* allowance.expand(tour);
      if (!expanded) return null;
      const plain = price(networkOf(expanded, budget), priced.multipliers, budget);
      network = (yield* refine(plain, neighbourhoods, allowance.mostArcs, budget)) ?? plain.network;
    }
    return yield* Relaxation.tuned(tour, network, { ...lineage, multipliers: this.multipliers.renewed() });
  }
}

/** `mostHops` counts events times stops. */
export function* fittingExpansion(
  tour: GiantTour,
  mostHops: number,
  budget: WorkBudget,
): Steps<TimeExpandedGraph | null> {
  const { stopCount, agentCount, deadline, travel } = tour;
  const clocks = agentCount * (deadline - travel.query.after + 1);
  const mostEvents = Math.min(mostHops / stopCount, EXPANSION.finestStepsPerHop * stopCount ** 2);
  if (mostEvents < stopCount ** 2 / 2) return null;
  // Far fewer clocks may occur than could, as in a timetable, so the true ones are always tried first.
  const exact = yield* expandInTime(tour, 1, mostEvents, budget);
  const grain = Math.ceil((2 * clocks * stopCount) / mostEvents);
  if (exact || grain < 2 || clocks / grain < EXPANSION.coarsestStepsPerHop * stopCount) return exact;
  return yield* expandInTime(tour, grain, mostEvents, budget);
}
