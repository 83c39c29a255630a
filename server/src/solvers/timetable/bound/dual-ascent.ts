/** Moves the multipliers toward those that give the highest bound, and adds the cuts that are missing. */
import type { Steps, WorkBudget } from '../../core/budget';
import { Lbfgs } from '../../core/lbfgs';
import type { ConnectionNetwork } from '../network/network';
import { ASCENT, DESCENT, SLACK_CUT } from '../parameters';
import { surplusOf, type TurnCut } from './cut';
import { rewardsOf, SCALE, type Lagrangian, type Multiplier } from './lagrangian';
import { minimise } from './minimise';
import { PathWeights } from './path-weights';
import { violatedCuts } from './separation';

interface AscentRound {
  readonly multipliers: Multiplier[];
  /** The least that their bound would be, in steps, if the round had seen every path. It sees only those near the best. */
  readonly promise: number;
  /** How much that has risen in the round, in temperatures. */
  readonly gain: number;
}

export class DualAscent {
  private readonly weights: PathWeights;
  /** The curvature that earlier rounds have seen, by the cuts of the last. It changes little from round to round. */
  private history: { step: Float64Array; change: Float64Array }[] = [];
  private lastCuts = new Map<TurnCut, number>();

  constructor(
    private readonly network: ConnectionNetwork,
    private readonly budget: WorkBudget,
  ) {
    this.weights = new PathWeights(network, budget);
  }

  /** `lagrangian` is that of `multipliers`, and has a path. `temperature` is in steps. */
  *round(lagrangian: Lagrangian, multipliers: readonly Multiplier[], temperature: number): Steps<AscentRound> {
    const { weights, budget } = this;
    const { turnGraph } = this.network;
    const turnFlow = new Float64Array(turnGraph.turns.length);
    const cuts = multipliers.map(({ cut }) => cut);
    const history = this.historyFor(cuts);
    function* valueAt(point: Float64Array): Steps<number> {
      budget.spend((30 + 3 * history.length) * cuts.length);
      const logWeight = yield* weights.weigh(rewardsOf(lagrangian.scope, cuts, point, budget));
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
    const best = yield* minimise({ valueAt, slope }, from, ASCENT.iterations, new Lbfgs(DESCENT, history));
    const kept = cuts
      .map((cut, index) => ({ cut, value: best.point[index] * temperature }))
      .filter(({ value }, index) => value > 0 || best.slope[index] < SLACK_CUT);
    const known = kept.map(({ cut }) => cut);
    // A part of the network gets no further round, in which new cuts could count.
    const added = lagrangian.scope.closed ? [] : yield* violatedCuts(turnGraph, turnFlow, known, budget);
    return {
      multipliers: [...kept, ...added.map((cut) => ({ cut, value: 0 }))],
      promise: lagrangian.least / SCALE - temperature * best.value,
      gain: best.gain,
    };
  }

  private historyFor(cuts: readonly TurnCut[]): DualAscent['history'] {
    const places = new Float64Array(cuts.map((cut) => this.lastCuts.get(cut) ?? -1));
    const moved = (vector: Float64Array): Float64Array => places.map((place) => (place < 0 ? 0 : vector[place]));
    this.history = this.history.map(({ step, change }) => ({ step: moved(step), change: moved(change) }));
    this.lastCuts = new Map(cuts.map((cut, place) => [cut, place]));
    return this.history;
  }
}
