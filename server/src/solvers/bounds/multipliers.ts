/**
 * The Lagrange multipliers of the rule that each stop is visited once. L-BFGS moves them,
 * keeping their sum, until the paths of the smoothed dual visit all stops equally often.
 */
import { dot, Lbfgs, shorterStep } from '../core/lbfgs';
import type { SmoothedDual } from './smoothed-dual';
import { MULTIPLIERS } from './parameters';
import type { Steps } from '../core/budget';

export class Multipliers {
  private constructor(
    private values: Float64Array,
    /** It carries over from one network to the next, which is much like it. */
    private readonly lbfgs: Lbfgs,
  ) {}

  static equal(stopCount: number): Multipliers {
    return new Multipliers(new Float64Array(stopCount).fill(meanMultiplier(stopCount)), new Lbfgs(MULTIPLIERS));
  }

  /** For another network. If an overflow forced the multipliers down, they go back up. */
  renewed(): Multipliers {
    const mean = this.values.reduce((sum, value) => sum + value, 0) / this.values.length;
    const lift = meanMultiplier(this.values.length) - mean;
    return new Multipliers(
      this.values.map((value) => value + lift),
      this.lbfgs.copy(),
    );
  }

  copy(): Multipliers {
    return new Multipliers(this.values, this.lbfgs.copy());
  }

  /** What `rounded` multiplies by. */
  get scale(): number {
    const largest = this.values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    return Math.min(1024, 2 ** 27 / (largest * this.values.length));
  }

  /** For `price`. */
  rounded(): Int32Array {
    const { scale } = this;
    return Int32Array.from(this.values, (value) => Math.round(value * scale));
  }

  /**
   * Tunes for the paths from the root, or from `sources`, which are to visit the stops in the proportions `wanted`. It
   * leaves the dual weighed at the new multipliers.
   */
  *tune(
    dual: SmoothedDual,
    mostSteps: number,
    sources?: readonly number[],
    wanted: Float64Array = this.values.map(() => 1),
  ): Steps {
    const centred = (values: Float64Array): Float64Array => across(values, wanted);
    let level = dual.weigh(this.values, sources);
    for (let tries = 1; level === Infinity; tries++) {
      this.values = this.values.map((value) => 0.75 * value - tries / 4);
      level = dual.weigh(this.values, sources);
    }
    // The best path collects no more than the level: below the total, there is nothing left to prove.
    const enough = sources ? -Infinity : dot(this.values, wanted) - 0.1;
    let slope = centred(dual.visits);
    let direction = centred(this.lbfgs.direction(slope));
    for (let steps = 0, slow = 0; steps < mostSteps && slow < 2 && level > enough; steps++) {
      if (dual.budget.isDue) yield;
      const tried = this.values.map((value, stop) => value + direction[stop]);
      const gain = level - dual.weigh(tried, sources);
      const newSlope = centred(dual.visits);
      const change = newSlope.map((value, stop) => value - slope[stop]);
      if (gain > -Infinity) this.lbfgs.learn(direction, change);
      if (gain >= 0) {
        this.values = tried;
        level -= gain;
        slope = newSlope;
        direction = centred(this.lbfgs.direction(slope));
        slow = gain < MULTIPLIERS.leastGain ? slow + 1 : 0;
      } else {
        const shrink = shorterStep(-dot(slope, direction), gain);
        direction = direction.map((value) => value * shrink);
        if (steps === mostSteps - 1) dual.weigh(this.values, sources);
      }
    }
  }
}

function meanMultiplier(stopCount: number): number {
  return Math.min(MULTIPLIERS.mean, MULTIPLIERS.largestSum / stopCount);
}

/** The part of `values` that is at right angles to `normal`. */
function across(values: Float64Array, normal: Float64Array): Float64Array {
  const share = dot(values, normal) / dot(normal, normal);
  return values.map((value, index) => value - share * normal[index]);
}
