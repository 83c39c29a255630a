import type { Edge } from '../../graph/graph';
import { earliestStep, type Step } from '../../graph/journey';
import type { StrategyRun } from '../frame/strategy';

/** Offers the one agent's journey along these plain edges, each crossed as early as it can be. */
export function offerWalk(run: StrategyRun, edges: Iterable<Edge>): void {
  const { starts, after } = run.query;
  const { cutoff } = run.incumbent;
  const steps: Step[] = [];
  for (const edge of edges) {
    const last = steps.at(-1);
    const step = earliestStep(edge, last?.to ?? starts[0], last?.arrive ?? after);
    if (!step || step.arrive > cutoff) return;
    steps.push(step);
    run.budget.spend(20);
  }
  run.offer([{ start: starts[0], steps }]);
}
