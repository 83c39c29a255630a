import type { Steps, WorkBudget } from '../../core/budget';
import type { TurnGraph } from '../network/turn-graph';
import type { TurnCut } from './cut';
import { violatedEntryCuts } from './entry-cuts';
import { violatedParityCuts } from './parity-separation';

/** Cuts that a flow over the turns violates, each once, other than the known ones. */
export function* violatedCuts(
  turnGraph: TurnGraph,
  turnFlow: Float64Array,
  known: readonly TurnCut[],
  budget: WorkBudget,
): Steps<TurnCut[]> {
  const keys = new Set(known.map(({ key }) => key));
  const entries = yield* violatedEntryCuts(turnGraph, turnFlow, budget);
  const parities = yield* violatedParityCuts(turnGraph, turnFlow, budget);
  return [...entries, ...parities].filter(({ key }) => !keys.has(key) && keys.add(key));
}
