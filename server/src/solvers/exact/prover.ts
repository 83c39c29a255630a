/**
 * Closes the gap from both sides. From above, ever wider beams look for a cover that beats the best one; a beam that
 * drops nothing is the proof. From below, full searches refute earlier deadlines, which is exponentially cheaper. This
 * file only divides the effort: no choice in it can make a result wrong.
 */
import type { Relaxation } from '../bounds/relaxation';
import type { Steps } from '../core/budget';
import { deadlineOf, raiseEnd } from '../core/deadline';
import { isProofInstant, isProofLikely } from '../core/outlook';
import type { TravelTimes } from '../core/travel-times';
import { DeadlineSearch } from './deadline-search';
import { PRIMAL_BEAM, PROVER } from './parameters';
import { PrimalBeam } from './primal-beam';
import type { StrategyRun } from '../frame/strategy';

export class Prover {
  private readonly search: DeadlineSearch;
  private readonly primal: PrimalBeam;
  private readonly stopCount: number;
  /** A relaxation is tried for once the work done passes this. */
  private relaxAt: number;
  private refinements = 0;
  /** Of the next beam; Infinity once the widest has failed. */
  private width: number;
  private lastShortfall = Infinity;
  /** Of the next refutations; 0 if none is due. */
  private refutationWidth = 0;
  /** How far below the deadline a team's next beam aims: a team's journeys fill whatever time they are given. */
  private stride = 0;

  constructor(
    travel: TravelTimes,
    private readonly run: StrategyRun,
  ) {
    this.search = new DeadlineSearch(travel, run);
    this.primal = new PrimalBeam(run, this.search.widest);
    this.stopCount = travel.stops.length;
    const isSmall = isProofInstant(run.problem);
    this.relaxAt = isSmall ? Infinity : 0;
    this.width = isSmall ? this.stopCount * 2 ** this.stopCount : PROVER.firstWidth;
  }

  /** Returns when memory allows nothing more. */
  *prove(): Steps {
    while (this.width < Infinity || this.refutationWidth > 0) {
      this.run.share = PROVER.share[this.chanceOfProof()];
      yield* this.advance(this.search.relaxation);
      yield;
    }
  }

  /** The first line that applies. */
  private *advance(relaxation: Relaxation | null): Steps {
    if (!relaxation && this.isRelaxationDue()) yield* this.relax();
    else if (relaxation && this.isOutdated(relaxation)) yield* this.update(relaxation);
    else if (relaxation?.refutesDeadline) raiseEnd(this.run, relaxation.tour.deadline + 1);
    else if (relaxation && this.isPrimalBeamDue(relaxation)) yield* this.runPrimalBeam(relaxation);
    else if (relaxation && this.isRefinementDue()) yield* this.refine();
    else if (this.refutationWidth > 0) yield* this.refuteEarlierDeadlines();
    else yield* this.runBeam();
  }

  private get deadline(): number {
    return deadlineOf(this.run);
  }

  private get lowerBound(): number {
    return this.run.incumbent.lowerBound;
  }

  private isRelaxationDue(): boolean {
    return this.run.budget.work >= this.relaxAt;
  }

  private *relax(): Steps {
    const { search } = this;
    const { budget } = this.run;
    yield* search.relax(Math.max(PROVER.firstEffort, budget.work));
    if (!search.relaxation && this.relaxAt === 0) yield* search.boundBySubsets();
    this.relaxAt = Math.max(2 * PROVER.firstEffort, 4 * budget.work);
    if (!search.relaxation) return;
    this.width = PROVER.firstWidth;
    this.refutationWidth = 0;
    this.refinements = 0;
  }

  private isOutdated(relaxation: Relaxation): boolean {
    return relaxation.tour.deadline > this.deadline;
  }

  private *update(relaxation: Relaxation): Steps {
    this.search.relaxation = yield* relaxation.by(this.deadline);
    this.lastShortfall = Infinity;
  }

  private isPrimalBeamDue(relaxation: Relaxation): boolean {
    const { primal, run } = this;
    if (isProofLikely(run.problem) || !PrimalBeam.canUse(relaxation)) return false;
    return primal.work < PRIMAL_BEAM.share[this.isGapNear() ? 'near' : 'far'] * (run.budget.work - primal.work);
  }

  /** It puts off the refutations, so a weaker bound that takes one pass stands in for them. */
  private *runPrimalBeam(relaxation: Relaxation): Steps {
    raiseEnd(this.run, relaxation.lowerBound());
    yield* this.primal.search(relaxation);
  }

  /** A beam comes between the refinements: a better cover makes the second much smaller. */
  private isRefinementDue(): boolean {
    return this.refinements < PROVER.firstRefinements && this.width > PROVER.firstWidth * this.refinements;
  }

  private *refine(): Steps {
    yield* this.search.refine();
    this.refinements++;
  }

  /**
   * Raises the lower bound by searches about as wide as the last beam. With a relaxation it starts from the deadline
   * that the slack points to and goes up step by step; without one it bisects.
   */
  private *refuteEarlierDeadlines(): Steps {
    const { run, search } = this;
    const { relaxation, widest } = search;
    const span = this.deadline - run.query.after;
    const step = Math.max(1, Math.ceil(span / Math.max(PROVER.boundSteps, 2 * this.stopCount)));
    let tooHard = this.deadline;
    let aim = relaxation ? tooHard - Math.ceil((span * relaxation.slack) / (1 + relaxation.slack)) : -1;
    while (Math.min(tooHard, this.deadline) - this.lowerBound >= step) {
      const { lowerBound } = this;
      if (aim < lowerBound) aim = lowerBound + (relaxation ? step - 1 : Math.floor((tooHard - lowerBound) / 2));
      if (aim >= Math.min(tooHard, this.deadline)) break;
      const width = Math.min(widest, this.refutationWidth * (relaxation && this.isGapNear() ? PROVER.nearWidening : 1));
      const result = yield* search.attempt(aim, width, true);
      if (!result) return;
      const { isExhaustive, widestLayer } = result;
      if (!isExhaustive) tooHard = aim;
      aim = relaxation ? aim - 4 * step : -1;
      if (!isExhaustive || !relaxation) continue;
      const isTopInReach = this.deadline - this.lowerBound < 2 * step;
      if (isTopInReach) this.width = Math.max(this.width, 2 * PROVER.nearWidening * widestLayer);
      if (isTopInReach || PROVER.growthPerStep * widestLayer > width) break;
    }
    this.refutationWidth = 0;
  }

  private *runBeam(): Steps {
    const { run, search } = this;
    const width = Math.min(this.width, search.widest);
    const result = yield* search.attempt(Math.max(this.lowerBound, this.deadline - this.stride), width, false);
    if (!result) return;
    const { journeys, shortfall } = result;
    if (journeys && run.query.starts.length > 1) {
      this.stride = Math.min(2 * this.stride + 1, Math.floor((this.deadline - this.lowerBound) / 2));
    }
    if (journeys || run.incumbent.isProved) return;
    if (this.stride > 0) this.stride = Math.floor(this.stride / 4);
    else this.widen(width, shortfall);
  }

  private widen(width: number, shortfall: number): void {
    const { relaxation, widest } = this.search;
    // Each widening takes about as much off the shortfall as the last one did.
    const widenings = shortfall / (this.lastShortfall - shortfall);
    const isWide = width >= PROVER.firstRefutationWidth;
    const isProofNext = relaxation !== null && isWide && widenings > 0 && widenings < PROVER.wideningsToProof;
    this.lastShortfall = shortfall;
    this.width = width === widest ? Infinity : width * PROVER.widening ** (isProofNext ? 2 : 1);
    if (width === widest || (isWide && !isProofNext)) this.refutationWidth = width;
  }

  private chanceOfProof(): keyof typeof PROVER.share {
    if (!this.search.relaxation && !this.isRelaxationDue() && this.stopCount > PROVER.manyStops) return 'none';
    return isProofLikely(this.run.problem) || this.isGapNear() ? 'good' : 'poor';
  }

  private isGapNear(): boolean {
    const { deadline, lowerBound } = this;
    return (deadline - lowerBound) * this.stopCount <= PROVER.nearGapHops * (deadline - this.run.query.after);
  }
}
