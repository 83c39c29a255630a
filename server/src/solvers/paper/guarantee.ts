import { classify } from '../../graph/classes';
import { numeral } from '../../graph/wording';
import type { StrategyRun } from '../frame/strategy';

/** What a method with no proof of its own says about its run: the promise that it keeps, or why it has no journey. */
export function noteWalk(run: StrategyRun, promise: string): void {
  const { journeys, lowerBound } = run.incumbent;
  const { by } = run.query;
  if (journeys) run.incumbent.note = promise;
  else if (lowerBound <= by && lowerBound < Infinity) {
    const fault = by < Infinity ? `does not end by step ${by}` : 'needs an edge that does not come again';
    run.incumbent.note = `This method's walk ${fault}. Another walk may still cover the graph.`;
  }
}

/** The guarantee of an approximation within `multiple` × Δ, for this graph's Δ. */
export function guarantee(run: StrategyRun, multiple: 1 | 2, theorem: number): string {
  const { delta, complete } = classify(run.graph);
  if (delta === null) {
    const cause = complete ? 'The graph is not in class B' : "The graph's Δ is not known";
    return `${cause}, so this journey has no guarantee.`;
  }
  const factor = multiple === 1 ? `Δ = ${numeral(delta)}` : `2Δ = ${numeral(2 * delta)}`;
  return `This journey takes at most ${factor} times as long as the optimum (Theorem ${theorem}).`;
}
