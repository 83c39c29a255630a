/** Bounds from simpler problems. Every answer here is an answer there, at no higher cost. Their journeys are tried here too. */
import type { Graph } from '../../graph/graph';
import { ANYWHERE, targetsOf, type CoverQuery } from '../../graph/query';
import { alwaysOpen, withFreeChanges } from '../../graph/relaxations';
import type { Steps } from '../core/budget';
import { unlessInvalid } from '../core/walks';
import type { Feature } from '../frame/features';
import type { Problem } from '../frame/problem';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { BOUND_SHARE } from './parameters';
import { follow } from './reduction';

const PLAIN: readonly Feature[] = ['team', 'freeStart', 'return'];
const DROPPED: readonly Feature[] = ['runs', 'walks', 'tasks', 'on', 'ends', 'startTimes', 'corridors', 'once'];

export const plainCoverBound: Strategy = {
  name: 'plain cover',
  finds: 'both',
  supports: [...PLAIN, ...DROPPED],
  suits: (problem) =>
    !problem.isWithin(PLAIN) || (problem.has('team') && problem.has('freeStart') && problem.has('return')),
  run(run) {
    const { problem, graph } = run;
    const plain = plainQueryOf(problem);
    return boundBy(run, withFreeChanges(graph), problem.isWithin(PLAIN) ? { ...plain, returns: false } : plain);
  },
};

export const everyEdgeOpenBound: Strategy = {
  name: 'every edge open',
  finds: 'both',
  supports: ['fastest', ...PLAIN, ...DROPPED],
  suits: (problem) => problem.has('fastest'),
  run: (run) => boundBy(run, alwaysOpen(run.graph), { ...plainQueryOf(run.problem), after: 0, by: Infinity }),
};

function* boundBy(run: StrategyRun, graph: Graph, query: CoverQuery): Steps {
  run.share = BOUND_SHARE;
  yield* follow(run.simpler(graph, query), ({ journeys, lowerBound }) => {
    run.incumbent.raise(lowerBound);
    if (journeys) unlessInvalid(() => run.offer(journeys));
  });
}

/** An earliest cover of the targets, and of the vertices that the query makes some agent come to. */
function plainQueryOf({ graph, query, agents }: Problem): CoverQuery {
  const { starts, returns, after, by, ends = [], corridors = [] } = query;
  const targets = targetsOf(graph, query);
  const crossed = corridors.flatMap(({ edges }) => {
    const pairs = edges.map((id) => [graph.edges[id].from, graph.edges[id].to]);
    return pairs.at(0)?.filter((vertex) => pairs.every((pair) => pair.includes(vertex))) ?? [];
  });
  const visit = [...new Set([...targets, ...crossed, ...ends.filter((end) => end !== ANYWHERE)])];
  // With nothing to visit, no agent need have started.
  const first = targets.length > 0 ? Math.min(...agents.map(({ from }) => from)) : after;
  return { kind: 'cover', starts, visit, returns, after: first, by };
}
