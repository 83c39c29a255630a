import type { Graph } from '../graph/graph';
import { hasFreeStart, type CoverQuery } from '../graph/query';
import type { Algorithm } from './contract';
import { FEATURE_WORDS } from './frame/features';
import { Problem } from './frame/problem';

export function isApplicable(algorithm: Algorithm, graph: Graph, query: CoverQuery): boolean {
  return objectionTo(algorithm, graph, query) === null;
}

/** Why the algorithm does not apply, as a clause; null if it does. */
export function objectionTo(algorithm: Algorithm, graph: Graph, query: CoverQuery): string | null {
  return (algorithm.isGeneral ? null : beyondThePaper(graph, query)) ?? algorithm.whyNot(graph, query);
}

function beyondThePaper(graph: Graph, query: CoverQuery): string | null {
  const [unknown] = new Problem(graph, query).beyond(['runs', 'walks', 'team', 'return', 'fastest', 'freeStart']);
  if (unknown) return `it does not handle ${FEATURE_WORDS[unknown]}`;
  if (graph.timetable) return 'the graph has runs, on which an earlier arrival can be worse than staying aboard';
  if (query.isFastest) return 'it finds the earliest cover, not the fastest';
  return hasFreeStart(query) ? 'it needs a fixed start' : null;
}
