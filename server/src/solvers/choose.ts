import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import type { Algorithm } from './contract';
import { ALGORITHMS } from './registry';

export interface Choice {
  readonly algorithm: Algorithm;
  /** A sentence that says why. */
  readonly reason: string;
}

export function chooseAlgorithm(graph: Graph, query: CoverQuery): Choice {
  const algorithm = ALGORITHMS.find((candidate) => candidate.misfit(graph, query) === null);
  if (!algorithm) throw new Error('No algorithm fits this query.');
  return { algorithm, reason: 'It is the first that fits.' };
}
