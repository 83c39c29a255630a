import type { Steps, WorkBudget } from '../../core/budget';
import type { TurnGraph } from '../network/turn-graph';
import { MOST_CUTS_PER_STOP } from '../parameters';
import type { TurnCut } from './cut';
import { violatedEntryCuts } from './entry-cuts';
import { violatedParityCuts } from './parity-separation';

/** Cuts that a flow over the turns violates, each once, other than the known ones, as far as there is room. */
export function* violatedCuts(
  turnGraph: TurnGraph,
  turnFlow: Float64Array,
  known: readonly TurnCut[],
  budget: WorkBudget,
): Steps<TurnCut[]> {
  const keys = new Set(known.map(({ key }) => key));
  const entries = yield* violatedEntryCuts(turnGraph, turnFlow, budget);
  const parities = yield* violatedParityCuts(turnGraph, turnFlow, budget);
  const room = Math.max(0, MOST_CUTS_PER_STOP * turnGraph.stops.length - known.length);
  return [...parities, ...entries].filter(({ key }) => !keys.has(key) && keys.add(key)).slice(0, room);
}
