/** Moves the multipliers toward those that give the highest bound, and adds the cuts that are missing. */
import type { Steps, WorkBudget } from '../../core/budget';
import { ASCENT, SLACK_CUT } from '../parameters';
import { surplusOf } from './cut';
import { rewardsOf, SCALE, type Lagrangian, type Multiplier } from './lagrangian';
import { minimise } from './minimise';
import type { PathWeights } from './path-weights';
import { violatedCuts } from './separation';

export interface Ascent {
  readonly multipliers: Multiplier[];
  /** The least that their bound would be, in steps, if the round had seen every path. It sees only those near the best. */
  readonly promise: number;
}

/** One round. `lagrangian` is that of `multipliers`, and has a path. `temperature` is in steps. */
export function* ascend(
  lagrangian: Lagrangian,
  multipliers: readonly Multiplier[],
  temperature: number,
  weights: PathWeights,
  budget: WorkBudget,
): Steps<Ascent> {
  const { scope } = lagrangian;
  const { turnGraph } = scope.network;
  const turnFlow = new Float64Array(turnGraph.turns.length);
  const cuts = multipliers.map(({ cut }) => cut);
  function* valueAt(point: Float64Array): Steps<number> {
    budget.spend(150 * cuts.length);
    const logWeight = yield* weights.weigh(rewardsOf(scope, cuts, point, budget));
    return cuts.reduce((sum, { demand }, index) => sum - demand * point[index], logWeight);
  }
  function* slope(): Steps<Float64Array> {
    const flows = yield* weights.flows();
    turnFlow.fill(0);
    turnGraph.transitions.forEach(({ turns }, index) => {
      for (const turn of turns) turnFlow[turn] += flows[index];
    });
    budget.spend(cuts.reduce((sum, { turns }) => sum + (turns.length >> 1), 3 * flows.length));
    return new Float64Array(cuts.map((cut) => surplusOf(cut, turnFlow)));
  }
  yield* weights.load(lagrangian, temperature);
  const from = Float64Array.from(multipliers, ({ value }) => value / temperature);
  const best = yield* minimise({ valueAt, slope }, from, ASCENT.iterations);
  const kept = cuts
    .map((cut, index) => ({ cut, value: best.point[index] * temperature }))
    .filter(({ value }, index) => value > 0 || best.slope[index] < SLACK_CUT);
  const added = yield* violatedCuts(
    turnGraph,
    turnFlow,
    kept.map(({ cut }) => cut),
    budget,
  );
  return {
    multipliers: [...kept, ...added.map((cut) => ({ cut, value: 0 }))],
    promise: lagrangian.least / SCALE - temperature * best.value,
  };
}
