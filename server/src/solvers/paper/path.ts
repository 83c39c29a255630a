/**
 * Theorem 7: a path is covered once both its ends are, and nothing is gained by turning anywhere else (Lemma 1). So the
 * optimum is the better of two journeys, one for each end taken first. It takes O(n) schedule look-ups.
 */
import type { PaperAlgorithm } from '../algorithm';
import { chainsFrom, thereAndBack } from './chains';
import { whyNotPaperSetting } from './conditions';
import type { StrategyRun } from '../frame/strategy';
import { offerWalk } from './offer-walk';
import { atOnce } from '../core/budget';

export const path: PaperAlgorithm = {
  name: 'path',
  summary: 'Paths: the optimum, in linear time (Theorem 7).',
  supports: ['return'],
  whyNot: (graph, query) => whyNotPaperSetting(graph, query, 'path'),
  run: atOnce(tryBothEnds),
};

function tryBothEnds(run: StrategyRun): void {
  const { starts, returns } = run.query;
  const [left = [], right = []] = chainsFrom(run.graph, starts[0]).map((chain) => chain.edges);
  offerWalk(run, thereAndBack(right).concat(returns ? thereAndBack(left) : left));
  if (right.length > 0) offerWalk(run, thereAndBack(left).concat(returns ? thereAndBack(right) : right));
  run.incumbent.proveNothingBetter();
}
