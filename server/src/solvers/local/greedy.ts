/**
 * Nearest first: the agent that is free soonest goes, by a foremost journey, to the unvisited target that it can reach
 * soonest. It costs one foremost search for each target. It promises nothing: where edges do not come back it can strand
 * itself although a journey exists.
 */
import { ForemostSearch } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { finish, solutionOf, wantedBy, type Solution, type Walks } from './walks';

export type { Solution };

/** Null if it strands itself or misses the deadline. */
export function nearestFirst(graph: Graph, query: CoverQuery): Solution | null {
  const solution = solutionOf(graph, query, finish(nearestFirstWalks(graph, query)));
  return solution && solution.value <= query.by ? solution : null;
}

/** The walks as far as they get, whatever the deadline. Yields after each small piece of work. */
export function* nearestFirstWalks(graph: Graph, query: CoverQuery): Generator<void, Walks> {
  const search = new ForemostSearch(graph);
  const wanted = new Set(wantedBy(graph, query));
  const agents = query.starts.map((start) => ({ start, at: start, time: query.after, edges: [] as number[] }));
  const travel = (agent: (typeof agents)[number], isGoal: (vertex: number) => boolean): boolean => {
    const goal = search.run(agent.at, agent.time, isGoal);
    if (goal < 0) return false;
    for (const step of search.journeyTo(goal)?.steps ?? []) agent.edges.push(step.edge);
    [agent.at, agent.time] = [goal, search.arrival[goal]];
    return true;
  };

  for (let working = agents; wanted.size > 0 && working.length > 0; yield) {
    const agent = working.reduce((soonest, other) => (other.time < soonest.time ? other : soonest));
    if (travel(agent, (vertex) => wanted.has(vertex))) wanted.delete(agent.at);
    else working = working.filter((other) => other !== agent);
  }
  for (const agent of query.returns ? agents : []) {
    travel(agent, (vertex) => vertex === agent.start);
    yield;
  }
  return agents.map(({ edges }) => edges);
}
