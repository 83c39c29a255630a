import { ClockExpander } from './clock-expander';
import type { TravelTimes } from '../core/travel-times';
import { deadlineOf, raiseEnd } from '../core/deadline';
import type { StrategyRun } from '../frame/strategy';
import { fittingExpansion, Relaxation } from '../bounds/relaxation';
import { GiantTour } from '../core/giant-tour';
import { unless, type Steps, type WorkBudget } from '../core/budget';
import { DualFilter } from './dual-filter';
import { NetworkExpander } from './network-expander';
import { subsetBounds } from './subset-bound';
import { searchLayers, widestSearch, type Expander, type LayeredResult } from './layered-dp';
import { LATE_REFINEMENT, MEMORY_SHARE } from './parameters';

const BYTES_PER_ARC = 50;

/** The expander that suits the relaxation's clocks. */
export function expanderOf({ tour, priced, isRounded }: Relaxation, budget: WorkBudget): Expander {
  return isRounded ? new ClockExpander(tour, budget, priced) : new NetworkExpander(priced, budget);
}

/** Runs layered searches with the best relaxation at hand, and records what they find and prove. */
export class DeadlineSearch {
  /** For the deadline at the time it was made; null until there is one. */
  relaxation: Relaxation | null = null;
  readonly widest: number;
  private lastSearchWork = 0;

  constructor(
    private readonly travel: TravelTimes,
    private readonly run: StrategyRun,
  ) {
    this.widest = widestSearch(travel.stops.length, run.memoryBytes * MEMORY_SHARE.layers);
  }

  /** Makes a relaxation, if its time-expanded graph takes no more than about `work`, and less than a plain search would. */
  *relax(work: number): Steps {
    const { travel } = this;
    const { budget, memoryBytes } = this.run;
    const mostArcs = (memoryBytes * MEMORY_SHARE.network) / BYTES_PER_ARC;
    const mostHops = Math.min(mostArcs, 4 * 2 ** travel.stops.length, work / (8 + travel.workPerHop));
    const allowance = { expand: (tour: GiantTour) => fittingExpansion(tour, mostHops, budget), mostArcs };
    this.relaxation = yield* Relaxation.of(new GiantTour(travel, deadlineOf(this.run), budget), allowance, budget);
  }

  /** For want of a relaxation. */
  *boundBySubsets(): Steps {
    const { run } = this;
    const memoryBytes = run.memoryBytes * MEMORY_SHARE.filter;
    yield* subsetBounds(this.travel, deadlineOf(run), memoryBytes, run.budget, (bound) => raiseEnd(run, bound));
  }

  *refine(): Steps {
    if (this.relaxation) this.relaxation = (yield* this.relaxation.stronger(this.run.random)) ?? this.relaxation;
  }

  /** Searches for a cover that ends by `aim`. Null if such a cover turns up elsewhere first. */
  attempt(aim: number, width: number, isProofOnly: boolean): Steps<LayeredResult | null> {
    return unless(() => deadlineOf(this.run) < aim, this.searchBy(aim, width, isProofOnly));
  }

  private *searchBy(aim: number, width: number, isProofOnly: boolean): Steps<LayeredResult> {
    const { run } = this;
    const { budget } = run;
    const relaxation = yield* this.relaxationFor(aim);
    const tour = relaxation?.tour ?? new GiantTour(this.travel, aim, budget);
    const expander = relaxation ? expanderOf(relaxation, budget) : new ClockExpander(tour, budget);
    const filterBytes = run.memoryBytes * MEMORY_SHARE.filter;
    const filter = relaxation ? new DualFilter(relaxation, filterBytes, this.run.random, budget) : undefined;
    const workBefore = budget.work;
    const result = yield* searchLayers(tour, { expander, filter, width, isProofOnly }, budget);
    this.lastSearchWork = budget.work - workBefore;
    const { journeys, isExhaustive } = result;
    if (journeys) run.offer(journeys);
    if (isExhaustive && !journeys) raiseEnd(run, aim + 1);
    if (isExhaustive && journeys && tour.agentCount === 1) raiseEnd(run, deadlineOf(run) + 1);
    return result;
  }

  /** Before a costly search, the relaxation is refined for as long as that leaves it about as small. */
  private *relaxationFor(aim: number): Steps<Relaxation | null> {
    let relaxation = this.relaxation && (yield* this.relaxation.by(aim));
    for (let round = 1; relaxation && round <= LATE_REFINEMENT.mostRounds; round++) {
      if (this.lastSearchWork < LATE_REFINEMENT.workPerArc * relaxation.arcs * round) break;
      const stronger: Relaxation | null = yield* relaxation.stronger(this.run.random);
      if (!stronger || stronger.arcs > LATE_REFINEMENT.largestGrowth * relaxation.arcs) break;
      relaxation = stronger;
    }
    return relaxation;
  }
}
