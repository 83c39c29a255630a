/**
 * The nearest-neighbour construction (Rosenkrantz, Stearns and Lewis 1977): the agent that is free soonest goes, by a
 * foremost journey, to the unvisited target that it can reach soonest. It costs one foremost search for each target. It
 * promises nothing: where edges do not come back it can strand itself although a journey exists.
 */
import type { CoverQuery } from '../../graph/query';
import type { StrategyRun } from '../frame/strategy';
import type { Steps, WorkBudget } from './budget';
import { Crossings } from './crossings';
import { journeysOf, unlessInvalid, wantedBy, type Walks } from './walks';

/** Gives an exponential algorithm a journey to show and a cutoff to prune by. */
export function* offerNearestFirst(run: StrategyRun): Steps {
  const { graph, query, budget } = run;
  const walks = yield* nearestFirstWalks(new Crossings(graph, query.after, 0), query, budget);
  unlessInvalid(() => run.offer(journeysOf(graph, query, walks)));
  yield;
}

/** The walks as far as they get, whatever the deadline. */
export function* nearestFirstWalks(crossings: Crossings, query: CoverQuery, budget: WorkBudget): Steps<Walks> {
  const search = crossings.newSearch();
  const wanted = new Set(wantedBy(crossings.graph, query));
  const agents = query.starts.map((start) => ({ start, at: start, time: query.after, edges: [] as number[] }));
  const advance = (agent: (typeof agents)[number], isGoal: (vertex: number) => boolean): boolean => {
    const before = search.work;
    const goal = search.run(agent.at, agent.time, isGoal);
    budget.spend(100 + 10 * (search.work - before));
    if (goal < 0) return false;
    for (const edge of search.edgesTo(goal)) agent.edges.push(edge);
    agent.at = goal;
    agent.time = search.arrival[goal];
    return true;
  };
  for (let working = agents; wanted.size > 0 && working.length > 0;) {
    const agent = working.reduce((soonest, other) => (other.time < soonest.time ? other : soonest));
    if (!advance(agent, (vertex) => wanted.delete(vertex))) working = working.filter((other) => other !== agent);
    if (budget.isDue) yield;
  }
  for (const agent of query.returns ? agents : []) {
    advance(agent, (vertex) => vertex === agent.start);
    if (budget.isDue) yield;
  }
  return agents.map(({ edges }) => edges);
}
