/** The covers with certain starts: their bound, and the multipliers that suit them. */
import type { Highs } from 'highs';
import { ANYWHERE } from '../../../graph/query';
import type { Steps, WorkBudget } from '../../core/budget';
import type { DualAscent } from '../bound/dual-ascent';
import { boundOf, relax, type Lagrangian, type Multiplier } from '../bound/lagrangian';
import { homeOf, scopeOf, type Scope, type StartWindow } from '../bound/scope';
import { firstMultipliers } from '../bound/turn-programme';
import type { Durations } from '../network/durations';
import type { ConnectionNetwork } from '../network/network';
import type { NetworkPath } from '../network/paths';
import { ASCENT, WINDOWS } from '../parameters';
import { runLabelling, type LabellingPlan } from './labelling';

/** What all branches share. */
export interface SearchSpace {
  readonly network: ConnectionNetwork;
  readonly durations: Durations;
  readonly ascent: DualAscent;
  readonly budget: WorkBudget;
  readonly mostLabels: number;
  /** The multipliers that were tuned last, in any branch. */
  newest?: readonly Multiplier[];
  /** The longest duration that is of interest. It never rises. */
  limit(): number;
  /** A beam may find covers past the limit too. */
  found(path: NetworkPath, duration: number): void;
}

export class Branch {
  tuningWork = 0;
  private retries = 0;
  private lastTried: readonly Multiplier[] | undefined;

  private constructor(
    private readonly space: SearchSpace,
    readonly window: StartWindow,
    /** No cover within the limit that was not found takes less. */
    public bound: number,
    private multipliers: readonly Multiplier[],
    /** As a share of the first. */
    private temperature: number,
  ) {}

  /** All covers, with the multipliers of the linear programme. */
  static *root(space: SearchSpace, highs: Highs): Steps<Branch> {
    const { network, durations, budget } = space;
    const starts = network.starts.time;
    const window = { from: starts.at(0) ?? 0, to: starts.at(-1) ?? 0, home: network.query.starts[0] };
    if (starts.length === 0) return new Branch(space, window, Infinity, [], 0);
    const root = new Branch(space, window, 0, yield* firstMultipliers(highs, network.turnGraph, durations, budget), 1);
    // Where trains are quicker than is typical, the programme's multipliers pay a path to go round in circles.
    while (yield* root.adopt(root.frozen(ASCENT.scaling).multipliers));
    return root;
  }

  get isOpen(): boolean {
    return this.bound <= this.space.limit();
  }

  get isTuned(): boolean {
    return this.temperature < ASCENT.lastTemperature;
  }

  /** Labels do not remember where they started, so a round trip needs a branch for each home. */
  get canLabel(): boolean {
    return !this.space.network.query.returns || this.window.home !== ANYWHERE;
  }

  /** Into how many windows it must be split for each to be short beside a cover. */
  get windowCount(): number {
    return Math.ceil(Math.max(1, this.lastStart + 1 - this.window.from) / (WINDOWS.share * Math.max(1, this.bound)));
  }

  /** Whether tuning had better go on in windows. Those are cheaper, and their paths cannot dodge the night. */
  get isTooWide(): boolean {
    return this.tuningWork > WINDOWS.afterWork && this.windowCount > 1;
  }

  /**
   * Takes over another branch's multipliers if they are better, or else does one round of dual ascent. The next is colder
   * if this one gains little. A round that overshoots was too cold to see the paths that matter, as at dawn, when trains are
   * rare. Then it goes only part of the way, and if that gains nothing the next round is hotter.
   */
  *tune(): Steps {
    const { space } = this;
    const { durations, ascent, budget, newest } = space;
    if (newest && newest !== this.lastTried && newest !== this.multipliers) {
      this.lastTried = newest;
      return void (yield* this.adopt(newest));
    }
    const before = budget.work;
    const lagrangian = yield* this.relax(this.multipliers);
    if (!this.isOpen) return;
    const temperature = this.temperature * Math.max(ASCENT.ofWait * durations.typicalWait, ASCENT.ofBound * this.bound);
    const { multipliers, promise, gain } = yield* ascent.round(lagrangian, this.multipliers, temperature);
    const { bound } = this;
    const reached = boundOf(yield* this.relax(multipliers));
    const hasOvershot = reached < Math.min(boundOf(lagrangian), promise) - ASCENT.overshoot * temperature;
    this.tuningWork += budget.work - before;
    if (hasOvershot) yield* this.goPartWay(multipliers);
    else space.newest = this.multipliers = multipliers;
    if (this.bound > bound && (hasOvershot || gain >= ASCENT.settled)) return;
    this.temperature *= hasOvershot && this.retries++ < ASCENT.mostRetries ? ASCENT.heating : ASCENT.cooling;
  }

  /** A copy that keeps its multipliers, times a factor. Above 1, its beams favour visits over time. */
  frozen(factor: number): Branch {
    const multipliers = this.multipliers.map(({ cut, value }) => ({ cut, value: factor * value }));
    return new Branch(this.space, this.window, this.bound, multipliers, 0);
  }

  /** A branch of other covers, which starts from these multipliers. */
  transplanted(space: SearchSpace, window: StartWindow, bound: number): Branch {
    return new Branch(space, window, bound, this.multipliers, ASCENT.branchTemperature);
  }

  /** Asks for more rounds of tuning. */
  reheat(): void {
    this.temperature = Math.max(this.temperature, ASCENT.branchTemperature);
  }

  /** Returns the least duration found, or Infinity. `slack` lets it find covers past the limit, to judge the branch by. */
  *label(purpose: LabellingPlan['purpose'], width: number, slack: number = 0): Steps<number> {
    const { budget, mostLabels } = this.space;
    let best = Infinity;
    const limit = (): number => Math.min(best - 1, this.space.limit() + slack);
    const found = (path: NetworkPath, duration: number): void => {
      best = duration;
      this.space.found(path, duration);
    };
    const lagrangian = yield* this.relax(this.multipliers, limit());
    if (!this.isOpen) return Infinity;
    const bound = yield* runLabelling({ lagrangian, purpose, width, mostLabels, limit, found }, budget);
    this.bound = Math.max(this.bound, bound);
    return best;
  }

  /** By home where labelling needs that, and otherwise into at most `count` windows of time. */
  split(count: number): Branch[] {
    const { window, space } = this;
    const { network } = space;
    const times = network.starts.time;
    const { starts } = scopeOf(network, { ...window, to: this.lastStart }, 0, space.limit());
    const windows = new Map<number, { from: number; to: number; home: number }>();
    const from = times[starts[0]];
    const length = Math.ceil((times[starts[starts.length - 1]] + 1 - from) / count);
    for (const start of starts) {
      const home = this.canLabel ? window.home : homeOf(network, start);
      const key = this.canLabel ? Math.floor((times[start] - from) / length) : home;
      const part = windows.get(key) ?? { from: times[start], to: 0, home };
      windows.set(key, part);
      part.to = times[start];
    }
    space.budget.spend(10 * starts.length);
    const temperature = Math.max(Math.min(1, this.temperature) * ASCENT.cooling, ASCENT.branchTemperature);
    return [...windows.values()].map((part) => new Branch(space, part, this.bound, this.multipliers, temperature));
  }

  /** A cover that starts later would end after the timetable does. */
  private get lastStart(): number {
    const { window, space } = this;
    return Math.max(window.from, Math.min(window.to, space.network.lastEnd - this.bound));
  }

  /** Takes a point on the way to these multipliers, if one is better than its own. */
  private *goPartWay(goal: readonly Multiplier[]): Steps {
    for (const share of [1 / 2, 1 / 4, 1 / 8]) {
      const values = new Map(this.multipliers.map(({ cut, value }) => [cut, (1 - share) * value]));
      for (const { cut, value } of goal) values.set(cut, (values.get(cut) ?? 0) + share * value);
      if (yield* this.adopt(Array.from(values, ([cut, value]) => ({ cut, value })))) return;
    }
  }

  /** Returns whether the multipliers are better than its own, and so have replaced them. */
  private *adopt(multipliers: readonly Multiplier[]): Steps<boolean> {
    const own = yield* this.relax(this.multipliers);
    const other = yield* this.relax(multipliers, this.space.limit(), own.scope);
    const isBetter = other.total + other.least > own.total + own.least;
    if (isBetter) this.multipliers = multipliers;
    return isBetter;
  }

  private *relax(
    multipliers: readonly Multiplier[],
    limit: number = this.space.limit(),
    scope: Scope = scopeOf(this.space.network, this.window, this.bound, limit),
  ): Steps<Lagrangian> {
    const lagrangian = yield* relax(scope, multipliers, this.space.budget);
    this.bound = Math.max(this.bound, boundOf(lagrangian));
    return lagrangian;
  }
}
