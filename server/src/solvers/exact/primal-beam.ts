/**
 * Looks for better covers where a proof is far off, by beams that rank states by their isolation penalty as well as
 * their completion bound. Such a beam costs more for each state and needs far fewer. Only its journeys are used, so it
 * cannot make a bound wrong.
 */
import type { Relaxation } from '../bounds/relaxation';
import { IsolationTracker } from './isolation-tracker';
import { searchLayers } from './layered-dp';
import { NetworkExpander } from './network-expander';
import { PRIMAL_BEAM } from './parameters';
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';

export class PrimalBeam {
  /** What its beams have cost, in the units of the budget. */
  work = 0;
  private beams = 0;

  constructor(
    private readonly run: StrategyRun,
    private readonly widest: number,
  ) {}

  /** A team's network is made anew for each deadline, which costs more than such a beam's find is worth. */
  static canUse(relaxation: Relaxation): boolean {
    return relaxation.tour.agentCount === 1 && !relaxation.isRounded;
  }

  /** A better cover from local search does not interrupt the beam, which may beat that too. */
  *search(relaxation: Relaxation): Steps {
    const { budget } = this.run;
    const { firstWidth, widening, isolationWeights } = PRIMAL_BEAM;
    const workBefore = budget.work;
    const width = Math.min(this.widest, Math.round(firstWidth * widening ** this.beams));
    const isolation = IsolationTracker.of(relaxation, isolationWeights[this.beams++ % isolationWeights.length]);
    const expander = new NetworkExpander(relaxation.priced, budget, isolation);
    const { journeys } = yield* searchLayers(relaxation.tour, { expander, width, isProofOnly: false }, budget);
    this.work += budget.work - workBefore;
    if (journeys) this.run.offer(journeys);
  }
}
