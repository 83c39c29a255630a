/** The covers with certain starts: their bound, and the multipliers that suit them. */
import type { Highs } from 'highs';
import { ANYWHERE } from '../../../graph/query';
import type { Steps, WorkBudget } from '../../core/budget';
import { ascend } from '../bound/dual-ascent';
import { boundOf, relax, type Multiplier, type Lagrangian } from '../bound/lagrangian';
import type { PathWeights } from '../bound/path-weights';
import { homeOf, scopeOf, type StartWindow } from '../bound/scope';
import { firstMultipliers } from '../bound/turn-programme';
import type { Durations } from '../network/durations';
import type { ConnectionNetwork } from '../network/network';
import type { NetworkPath } from '../network/paths';
import { ASCENT } from '../parameters';
import { runLabelling, type LabellingPlan } from './labelling';

/** What all branches share. */
export interface SearchSpace {
  readonly network: ConnectionNetwork;
  readonly durations: Durations;
  readonly weights: PathWeights;
  readonly budget: WorkBudget;
  readonly mostLabels: number;
  /** The longest duration that is of interest. It never rises. */
  limit(): number;
  found(path: NetworkPath, duration: number): void;
}

export class Branch {
  private retries = 0;

  private constructor(
    private readonly space: SearchSpace,
    readonly window: StartWindow,
    /** No cover within the limit that was not found takes less. */
    public bound: number,
    private multipliers: readonly Multiplier[],
    /** In typical waits. */
    private temperature: number,
  ) {}

  /** All covers, with the multipliers of the linear programme. */
  static *root(space: SearchSpace, highs: Highs): Steps<Branch> {
    const { network, durations, budget } = space;
    const starts = network.starts.time;
    const window = { from: starts.at(0) ?? 0, to: starts.at(-1) ?? 0, home: network.query.starts[0] };
    if (starts.length === 0) return new Branch(space, window, Infinity, [], 0);
    const root = new Branch(
      space,
      window,
      0,
      yield* firstMultipliers(highs, network.turnGraph, durations, budget),
      ASCENT.firstTemperature,
    );
    yield* root.relax(space.limit());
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

  /**
   * One round of dual ascent, at a lower temperature than the last. A round that overshoots was too cold to see the paths
   * that matter, as at dawn, when trains are rare. It is undone, and the next one is hotter.
   */
  *tune(): Steps {
    const { durations, weights, budget } = this.space;
    const lagrangian = yield* this.relax(this.space.limit());
    if (!this.isOpen) return;
    const temperature = this.temperature * durations.typicalWait;
    const { multipliers, promise } = yield* ascend(lagrangian, this.multipliers, temperature, weights, budget);
    const reached = boundOf(yield* relax(lagrangian.scope, multipliers, budget));
    this.bound = Math.max(this.bound, reached);
    const hasOvershot = reached < Math.min(boundOf(lagrangian), promise) - ASCENT.overshoot * temperature;
    if (hasOvershot && this.retries < ASCENT.mostRetries) {
      this.retries++;
      this.temperature *= ASCENT.heating;
    } else {
      this.multipliers = multipliers;
      this.temperature *= ASCENT.cooling;
    }
  }

  /** A copy that keeps its multipliers, times a factor. Above 1, its beams favour visits over time. */
  frozen(factor: number): Branch {
    const multipliers = this.multipliers.map(({ cut, value }) => ({ cut, value: factor * value }));
    return new Branch(this.space, this.window, this.bound, multipliers, 0);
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
      if (duration <= this.space.limit()) this.space.found(path, duration);
    };
    const lagrangian = yield* this.relax(limit());
    if (!this.isOpen) return Infinity;
    const bound = yield* runLabelling({ lagrangian, purpose, width, mostLabels, limit, found }, budget);
    this.bound = Math.max(this.bound, bound);
    return best;
  }

  /** By home where labelling needs that, and otherwise into at most `count` windows of time. */
  split(count: number): Branch[] {
    const { window, space } = this;
    const { starts } = scopeOf(space.network, window, 0, space.limit());
    const windows = new Map<number, StartWindow>();
    const times = space.network.starts.time;
    const from = times[starts[0]];
    const length = Math.ceil((times[starts[starts.length - 1]] + 1 - from) / count);
    for (const start of starts) {
      const [time, vertex] = [times[start], homeOf(space.network, start)];
      const key = this.canLabel ? Math.floor((time - from) / length) : vertex;
      windows.set(key, { from: windows.get(key)?.from ?? time, to: time, home: this.canLabel ? window.home : vertex });
    }
    const temperature = Math.max(this.temperature, ASCENT.branchTemperature);
    return [...windows.values()].map((part) => new Branch(space, part, this.bound, this.multipliers, temperature));
  }

  private *relax(limit: number): Steps<Lagrangian> {
    const { network, budget } = this.space;
    const lagrangian = yield* relax(scopeOf(network, this.window, this.bound, limit), this.multipliers, budget);
    this.bound = Math.max(this.bound, boundOf(lagrangian));
    return lagrangian;
  }
}
