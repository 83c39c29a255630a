/**
 * Asks whether any tour beats the best so far, by beams of growing width from both ends, until one needs no cut. Some
 * rounds are decided by their first stops and some by their last, so the direction that is nearer to that gets more work.
 * While neither gets there, more and more work goes into prices, whose tables prune both.
 */
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { Beam, type BeamResult } from './beam';
import { Course } from './course';
import { SEARCH } from './parameters';
import { Pricing } from './pricing';
import type { Round } from './round';
import { Windows } from './windows';

class Direction {
  course!: Course;
  /** Of its next beam; 0 once the widest has failed. */
  width = SEARCH.firstWidth;
  cuts = Infinity;
  /** How far its last beam was from exact. Each doubling of the width saves about two cuts. */
  remoteness = 0;
  work = 0;
}

export class Prover {
  private readonly windows: Windows;
  private readonly beam: Beam;
  private readonly mostWidth: number;
  private readonly forward = new Direction();
  private readonly backward = new Direction();
  private pricing: Pricing | null = null;
  private priceWork = 0;
  /** What the forward search's table cost, if a lower deadline or new prices have outdated it; else Infinity. */
  private renewalWork = Infinity;
  private tableWork = 0;

  constructor(
    private readonly run: StrategyRun,
    private readonly round: Round,
    private readonly memoryBytes: number,
  ) {
    const { words } = (this.windows = new Windows(round));
    this.beam = new Beam(round.size, words);
    this.mostWidth = Math.ceil((SEARCH.beamMemory * memoryBytes) / Beam.bytesPerWidth(round.size, words));
  }

  *prove(): Steps {
    const { forward, backward } = this;
    const { incumbent, budget } = this.run;
    yield* this.windows.measure();
    while (yield* this.followCutoff()) {
      const before = budget.work;
      const isNear = Math.min(forward.cuts, backward.cuts) <= SEARCH.fewCuts * this.round.size;
      const beamShare =
        SEARCH.workBeforePrices * this.round.size ** 2 +
        (isNear ? SEARCH.beamsPerPricesWhenNear : SEARCH.beamsPerPrices) * this.priceWork;
      const isStuck = forward.width === 0 && backward.width === 0;
      if (!this.pricing?.ascent.isSpent && (isStuck || forward.work + backward.work > beamShare)) {
        yield* this.price();
        this.priceWork += budget.work - before;
        for (const direction of [forward, backward]) direction.width ||= this.mostWidth;
      } else if (isStuck) {
        return;
      } else {
        const lean = SEARCH.lean ** Math.sign(backward.remoteness - forward.remoteness);
        const isForward = backward.width === 0 || (forward.width > 0 && forward.work <= lean * backward.work);
        const direction = isForward ? forward : backward;
        yield* this.search(direction);
        direction.work += budget.work - before;
      }
      if (incumbent.isProved) return;
    }
  }

  /** Draws the consequences of a better tour. Returns whether there is still something to prove. */
  private *followCutoff(): Steps<boolean> {
    const { windows } = this;
    const { incumbent, budget } = this.run;
    while (!incumbent.isProved && incumbent.cutoff < windows.deadline) {
      const isPossible = yield* windows.tighten(incumbent.cutoff);
      this.raise(isPossible ? windows.earliest[this.round.size - 1] : Infinity);
      if (incumbent.isProved) break;
      this.forward.course = new Course(windows, false);
      this.backward.course = new Course(windows, true);
      this.renewalWork = this.tableWork;
      if (budget.spend(6 * this.round.size ** 2)) yield;
    }
    return !incumbent.isProved;
  }

  private *search(direction: Direction): Steps {
    const { width } = direction;
    const { pricing, windows } = this;
    if (direction === this.backward && !pricing?.forBackward) {
      yield* this.probeEarlyDeadlines(width);
      if (this.run.incumbent.isProved || this.run.incumbent.cutoff < windows.deadline) return;
    }
    if (direction === this.forward && pricing && direction.work >= this.renewalWork)
      yield* this.renewForwardTable(pricing);
    const { tour, cuts } = yield* this.probe(direction, windows.deadline, width);
    direction.cuts = cuts;
    direction.remoteness = cuts + 2 * (32 - Math.clz32(width));
    if (cuts === 0) return;
    if (width === this.mostWidth && !tour) direction.width = 0;
    else direction.width = Math.min(this.mostWidth, width * (tour ? 2 : SEARCH.widening));
  }

  /**
   * Where the last windows decide the end, a search back from too early a deadline dies at once. Bisection finds the first
   * deadline at which it does not: a bound, and often the optimum.
   */
  private *probeEarlyDeadlines(width: number): Steps {
    const { incumbent } = this.run;
    let high = this.windows.deadline;
    let misses = 0;
    for (let deadline = incumbent.lowerBound; deadline < high && misses < SEARCH.mostMisses;) {
      const { tour, cuts } = yield* this.probe(this.backward, deadline, width);
      if (tour) high = incumbent.cost;
      else if (cuts > 0) [high, misses] = [deadline, misses + 1];
      deadline = incumbent.lowerBound + Math.floor((high - incumbent.lowerBound) / 2);
    }
  }

  private *probe({ course }: Direction, deadline: number, width: number): Steps<BeamResult> {
    const { run, pricing } = this;
    const result = yield* course.isBackward
      ? this.beam.search(course, 0 - deadline, width, pricing?.forBackward ?? null)
      : this.beam.search(course, course.earliest[0], width, pricing?.forForward ?? null);
    const { tour, cuts } = result;
    if (tour) run.offer([this.round.journeyOf(tour)]);
    if (cuts === 0 && !tour) this.raise(deadline + 1);
    if (cuts === 0 && tour && !course.isBackward) this.raise(Infinity);
    if (tour) yield;
    return result;
  }

  /** Improves the prices for as long again as so far, and until they settle, and then renews the tables. */
  private *price(): Steps {
    const { budget, incumbent } = this.run;
    const end = incumbent.cost < Infinity ? incumbent.cost : incumbent.lowerBound;
    const pricing = (this.pricing ??= new Pricing(this.forward.course, end, SEARCH.priceMemory * this.memoryBytes));
    const { ascent } = pricing;
    const until = budget.work + SEARCH.priceGrowth * this.priceWork;
    do {
      yield* ascent.step(this.forward.course);
      if (incumbent.cutoff >= this.windows.deadline) continue;
      if (!(yield* this.followCutoff())) return;
      yield* this.probe(this.backward, this.windows.deadline, SEARCH.widthBesidePrices);
    } while (
      !ascent.isSpent &&
      !ascent.seemsToRuleOut(this.windows.deadline) &&
      (budget.work < until || !ascent.isSettled)
    );
    this.raise(yield* pricing.tabulateForward(this.forward.course));
    if (!incumbent.isProved) yield* this.renewForwardTable(pricing);
  }

  private *renewForwardTable(pricing: Pricing): Steps {
    const before = this.run.budget.work;
    yield* pricing.tabulateBackward(this.backward.course);
    this.tableWork = this.run.budget.work - before;
    this.renewalWork = Infinity;
  }

  /** Records that no tour within the windows' deadline ends before this step. */
  private raise(step: number): void {
    const { incumbent } = this.run;
    incumbent.raise(Math.min(step, this.windows.deadline + 1, incumbent.cost));
  }
}
