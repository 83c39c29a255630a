/**
 * The automatic choice: a special case where it is sure to prove the optimum soon, and otherwise the general search,
 * which has an answer whenever it is stopped. An approximation is never chosen.
 */
import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import type { Algorithm } from './algorithm';
import { SEARCH } from './contract';
import { specialCaseFor, type Choice } from './special-cases';

export function chooseAlgorithm(graph: Graph, query: CoverQuery): Choice<Algorithm> {
  const reason = 'No special case would prove the optimum sooner.';
  return specialCaseFor(graph, query) ?? { algorithm: SEARCH, reason };
}
