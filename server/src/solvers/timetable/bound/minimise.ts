/** Minimises a smooth convex function of numbers that may not fall below 0: L-BFGS, projected. */
import type { Steps } from '../../core/budget';
import { dot, shorterStep, type Lbfgs } from '../../core/lbfgs';
import { DESCENT } from '../parameters';

interface SmoothFunction {
  /** Infinity where it cannot be worked out. */
  valueAt(point: Float64Array): Steps<number>;
  /** At the point last asked about. */
  slope(): Steps<Float64Array>;
}

/** Returns the best point found, its value, and its slope, which is the last that was asked for. */
export function* minimise(
  objective: SmoothFunction,
  from: Float64Array,
  mostSteps: number,
  lbfgs: Lbfgs,
): Steps<{ point: Float64Array; value: number; slope: Float64Array; gain: number }> {
  let point = from;
  let value = yield* objective.valueAt(point);
  if (value === Infinity) return { point, value, slope: new Float64Array(point.length), gain: 0 };
  const first = value;
  let slope = yield* objective.slope();
  for (let steps = 0; steps < mostSteps;) {
    const isFree = point.map((at, index) => Number(at > DESCENT.nearZero || slope[index] < 0));
    const direction = lbfgs.direction(slope, isFree);
    if (dot(direction, slope) > -DESCENT.leastPromise) break;
    for (let length = 1; steps++ < mostSteps;) {
      const tried = point.map((at, index) => Math.max(0, at + length * direction[index]));
      const step = difference(tried, point);
      const gain = value - (yield* objective.valueAt(tried));
      if (gain > 0) {
        const newSlope = yield* objective.slope();
        lbfgs.learn(step, difference(newSlope, slope));
        point = tried;
        value -= gain;
        slope = newSlope;
        break;
      }
      const promised = -dot(step, slope);
      length *= promised > 0 ? shorterStep(promised, gain) : DESCENT.retreat;
    }
  }
  return { point, value, slope, gain: first - value };
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, index) => value - b[index]);
}
