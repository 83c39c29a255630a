import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import type { Algorithm } from './algorithm';
import type { Feature } from './frame/features';
import { Problem } from './frame/problem';

const OBJECTIONS: Record<Feature, (query: CoverQuery) => string> = {
  walks: () => 'the graph has walks, which cannot follow each other',
  runs: () => 'the graph has runs, on which an earlier arrival can be worse than staying aboard',
  tasks: () => 'it does no tasks',
  team: ({ starts }) => `it plans for one agent, and the query has ${starts.length}`,
  freeStart: () => 'it needs a fixed start',
  return: () => 'it does not plan a return',
  fastest: () => 'it finds the earliest cover, not the fastest',
  on: () => 'it counts every visit, and the query has "on"',
  ends: () => 'it ends where it likes, and the query has "to"',
  startTimes: () => 'it starts all agents at one step',
  corridors: () => 'it visits vertices, and the query has "cross"',
  once: () => 'it may pass a vertex twice, and the query has "once"',
};

export function isApplicable(algorithm: Algorithm, graph: Graph, query: CoverQuery): boolean {
  return objectionTo(algorithm, graph, query) === null;
}

/** Why the algorithm does not apply, as a clause; null if it does. */
export function objectionTo(algorithm: Algorithm, graph: Graph, query: CoverQuery): string | null {
  if (!('supports' in algorithm)) return null;
  const feature = new Problem(graph, query).beyond(algorithm.supports).at(0);
  return feature ? OBJECTIONS[feature](query) : algorithm.whyNot(graph, query);
}
