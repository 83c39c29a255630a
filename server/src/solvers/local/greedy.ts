/**
 * Nearest first: the agent that is free soonest goes, by a foremost journey, to the unvisited target that it can reach
 * soonest. It costs one foremost search for each target. It promises nothing: where edges do not come back it can strand
 * itself although a journey exists.
 */
import { ForemostSearch } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import type { Journey, Step } from '../../graph/journey';
import { targetsOf, type CoverQuery } from '../../graph/query';

export interface Solution {
  readonly journeys: readonly Journey[];
  readonly value: number;
}

/** Null if it strands itself or misses the deadline. */
export function nearestFirst(graph: Graph, query: CoverQuery): Solution | null {
  const search = new ForemostSearch(graph);
  const wanted = new Set(targetsOf(graph, query));
  for (const start of query.starts) wanted.delete(start);
  const agents = query.starts.map((start) => ({ start, at: start, time: query.after, steps: [] as Step[] }));
  const travel = (agent: (typeof agents)[number], isGoal: (vertex: number) => boolean): boolean => {
    const goal = search.run(agent.at, agent.time, isGoal);
    if (goal < 0 || search.arrival[goal] > query.by) return false;
    for (const step of search.journeyTo(goal)?.steps ?? []) agent.steps.push(step);
    [agent.at, agent.time] = [goal, search.arrival[goal]];
    return true;
  };

  for (let working = agents; wanted.size > 0;) {
    if (working.length === 0) return null;
    const agent = working.reduce((soonest, other) => (other.time < soonest.time ? other : soonest));
    if (travel(agent, (vertex) => wanted.has(vertex))) wanted.delete(agent.at);
    else working = working.filter((other) => other !== agent);
  }
  if (query.returns && !agents.every((agent) => travel(agent, (vertex) => vertex === agent.start))) return null;
  const value = agents.reduce((latest, { time }) => Math.max(latest, time), query.after);
  return value > query.by ? null : { journeys: agents.map(({ start, steps }) => ({ start, steps })), value };
}
