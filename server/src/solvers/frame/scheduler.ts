/**
 * Gives a problem's strategies their turns, around one incumbent. Each earns credit by its share while any of them works,
 * and pays for its own work; the one with most credit goes next. Only counted work decides, so a run can be repeated.
 */
import { Random } from '../../graph/random';
import { isOutOfMemory } from '../core/allocation';
import type { Pause, Steps } from '../core/budget';
import { Incumbent } from '../core/incumbent';
import { reachBound } from '../reach';
import { FAVOUR, TURN } from './parameters';
import type { Problem } from './problem';
import type { Strategy } from './strategy';
import { ScheduledRun, type Resources } from './scheduled-run';
import { forgetHighs } from '../core/highs';

interface Entry {
  readonly strategy: Strategy;
  readonly run: ScheduledRun;
  readonly steps: Steps;
  readonly memoryShare: number;
  credit: number;
  /** Its own work when it last improved the incumbent. */
  gainedAt: number;
}

export class Scheduler {
  work = 0;
  private entries: Entry[] = [];

  constructor(
    problem: Problem,
    private readonly resources: Resources,
    readonly incumbent: Incumbent = new Incumbent(problem.graph, problem.query),
  ) {
    incumbent.author = 'reach';
    incumbent.absorb(reachBound(problem.graph, problem.query));
    if (incumbent.isProved) return;
    const isHunting = resources.wants() === 'journeys';
    const strategies = resources
      .strategiesFor(problem)
      .filter((strategy) => fits(strategy, problem))
      .filter(({ finds, isDivisible }) => !isHunting || finds === 'journeys' || isDivisible);
    const seeds = new Random(resources.seed);
    const schedule = (simpler: Problem, given: Resources): Scheduler => new Scheduler(simpler, given);
    this.entries = strategies.map((strategy) => {
      const { memoryShare: declared = 1 } = strategy;
      const memoryShare = typeof declared === 'number' ? declared : declared(problem);
      const own = { ...resources, seed: seeds.below(2 ** 32) };
      const run = new ScheduledRun(problem, incumbent, own, () => this.partOfFreeMemory(memoryShare), schedule);
      return { strategy, run, steps: stepsOf(strategy, run), memoryShare, credit: 0, gainedAt: 0 };
    });
  }

  get isOver(): boolean {
    return this.incumbent.isProved || this.entries.length === 0;
  }

  /** Whether any strategy that is left can raise the bound. */
  get canProve(): boolean {
    return this.entries.some(({ strategy }) => strategy.finds !== 'journeys');
  }

  /** Gives one turn. If that returns a promise, the next must wait for it. */
  turn(): Pause {
    const { incumbent, entries } = this;
    this.wakeIfIdle();
    const asked = entries.map((entry) => this.shareOf(entry));
    const shares = asked.includes(Infinity) ? asked.map((share) => Number(share === Infinity)) : asked;
    const entry = this.next(shares);
    const { budget } = entry.run;
    const [before, cost, bound] = [budget.work, incumbent.cost, incumbent.lowerBound];
    incumbent.author = entry.strategy.name;
    budget.beginTurn(Math.min(TURN.mostWork, Math.max(TURN.leastWork, TURN.part * this.work)));
    const pause = this.resume(entry);
    budget.spend(TURN.overhead);

    const work = budget.work - before;
    const total = shares.reduce((sum, share) => sum + share, 0);
    this.work += work;
    entries.forEach((other, index) => {
      other.credit += work * ((total > 0 ? shares[index] / total : 1 / entries.length) - (other === entry ? 1 : 0));
      if (other !== entry) other.run.sleepsFor -= work;
    });
    if (incumbent.cost < cost || incumbent.lowerBound > bound) entry.gainedAt = budget.work;
    if (incumbent.isProved) this.end();
    return pause;
  }

  end(): void {
    for (const entry of this.entries) this.drop(entry);
  }

  private partOfFreeMemory(share: number): number {
    let [free, shares] = [this.resources.memoryBytes, 0];
    for (const { run, memoryShare } of this.entries) {
      if (run.claimedBytes === undefined) shares += memoryShare;
      else free -= run.claimedBytes;
    }
    return share > 0 ? (free * share) / shares : 0;
  }

  private shareOf({ strategy, run, gainedAt }: Entry): number {
    const isLeftToOthers = strategy.finds === 'journeys' && run.share < Infinity && this.resources.wants() === 'bounds';
    if (run.sleepsFor > 0 || isLeftToOthers) return 0;
    return run.share * (run.budget.work < 2 * gainedAt ? FAVOUR : 1);
  }

  /** If no strategy asks for a turn, those that would wake first do so now. A search for journeys holds up no endless sleep. */
  private wakeIfIdle(): void {
    const asking = this.entries.filter((entry) => this.shareOf(entry) > 0);
    const asleep = this.entries.map(({ run }) => run).filter(({ sleepsFor }) => sleepsFor > 0);
    const soonest = Math.min(...asleep.map(({ sleepsFor }) => sleepsFor));
    if (asking.some(({ strategy }) => soonest < Infinity || strategy.finds !== 'journeys')) return;
    for (const run of asleep) if (run.sleepsFor === soonest) run.sleepsFor = 0;
  }

  /** Ties go by the order of the list. */
  private next(shares: readonly number[]): Entry {
    const asking = this.entries.filter((_, index) => shares[index] > 0);
    const awake = asking.length > 0 ? asking : this.entries.filter(({ run }) => run.sleepsFor <= 0);
    return awake.reduce((best, entry) => (entry.credit > best.credit ? entry : best));
  }

  private resume(entry: Entry): Pause {
    try {
      const step = entry.steps.next();
      if (!step.done) return step.value;
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      forgetHighs();
    }
    this.drop(entry);
  }

  private drop(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
    try {
      entry.steps.return();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
    }
    entry.run.end();
  }
}

export function fits(strategy: Strategy, problem: Problem): boolean {
  return problem.isWithin(strategy.supports) && (strategy.suits?.(problem) ?? true);
}

/** Nothing of the strategy runs before its first turn. */
function* stepsOf(strategy: Strategy, run: ScheduledRun): Steps {
  yield* strategy.run(run);
}
