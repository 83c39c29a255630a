import type { Dijkstra } from '../../graph/dijkstra';
import type { Graph } from '../../graph/graph';
import { journeyAlong, type Journey } from '../../graph/journey';
import { targetsOf, type CoverQuery } from '../../graph/query';
import { ReplayError } from '../../graph/replay';
import { visitsOf } from '../../graph/visits';

/** For each agent, the ids of the edges that it crosses, each as early as it can. */
export type Walks = readonly (readonly number[])[];

/** For each agent, the vertices that it heads for in turn. */
export type Orders = readonly (readonly number[])[];

/** The targets that no agent starts on. */
export function wantedBy(graph: Graph, query: CoverQuery): number[] {
  const starts = new Set(query.starts);
  return targetsOf(graph, query).filter((target) => !starts.has(target));
}

/** Throws a `ReplayError` if an edge does not come again. */
export function journeysOf(graph: Graph, query: CoverQuery, walks: Walks): Journey[] {
  return walks.map((walk, agent) => {
    const edges = walk.map((id) => graph.edges[id]);
    const journey = journeyAlong(query.starts[agent], edges, query.after);
    if (!journey) throw new ReplayError('a walk needs an edge that does not come again');
    return journey;
  });
}

/** What `check` returns, or null if it finds that some journeys are no answer. */
export function unlessInvalid<Value>(check: () => Value): Value | null {
  try {
    return check();
  } catch (error) {
    if (error instanceof ReplayError) return null;
    throw error;
  }
}

export function walksOf(journeys: readonly Journey[]): Walks {
  return journeys.map(({ steps }) => steps.map(({ edge }) => edge));
}

/** Gives each wanted vertex to the agent that gets there first. */
export function ordersOf(
  graph: Graph,
  query: CoverQuery,
  journeys: readonly Journey[],
  isWanted: (vertex: number) => boolean,
): Orders {
  const visits = visitsOf(graph, query, journeys);
  return journeys.map(({ steps }, agent) =>
    steps
      .filter(({ to }, step) => isWanted(to) && visits.get(to)?.agent === agent && visits.get(to)?.step === step)
      .map(({ to }) => to),
  );
}

/** Joins the vertices of each order by foremost journeys, leaving out any that cannot be reached. */
export function walksThrough(search: Dijkstra, query: CoverQuery, orders: Orders): Walks {
  return query.starts.map((start, agent) => {
    const edges: number[] = [];
    let at = start;
    let time = query.after;
    for (const goal of query.returns ? [...orders[agent], start] : orders[agent]) {
      if (search.reach(at, time, goal) === Infinity) continue;
      for (const edge of search.edgesTo(goal)) edges.push(edge);
      at = goal;
      time = search.arrival[goal];
    }
    return edges;
  });
}
