/**
 * The foremost journey. In general it is Dijkstra's algorithm on arrival times (see `ForemostSearch`). On a contact list
 * it is one pass in order of time, which ends at the arrival: with latencies of 1 or more, whatever gets an agent to a
 * contact has been seen before that contact is.
 */
import { ForemostSearch, journeyVia } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { RouteQuery } from '../../graph/query';
import { departureFrom, type Contacts } from './contacts';

export function foremostJourney(graph: Graph, query: RouteQuery, contacts: Contacts | null): Journey | null {
  const { to, after, by } = query;
  const { arrival, via } = contacts && !contacts.hasInstant ? scan(graph, query, contacts) : search(graph, query);
  return arrival[to] < Infinity && arrival[to] <= by ? journeyVia(graph, via, to, after) : null;
}

type Reached = Pick<ForemostSearch, 'arrival' | 'via'>;

function search(graph: Graph, { from, to, after, by }: RouteQuery): Reached {
  const reached = new ForemostSearch(graph);
  reached.run(from, after, (vertex, arrival) => vertex === to || arrival > by);
  return reached;
}

function scan(graph: Graph, query: RouteQuery, { depart, arrive, from, to, edge, isTwoWay }: Contacts): Reached {
  const arrival = new Float64Array(graph.names.length).fill(Infinity);
  const via = new Int32Array(graph.names.length).fill(-1);
  const target = query.to;
  arrival[query.from] = query.after;
  const end = departureFrom(depart, 0, depart.length, query.by);
  for (let i = departureFrom(depart, 0, end, query.after); i < end && depart[i] < arrival[target]; i++) {
    const near = arrival[from[i]];
    const far = arrival[to[i]];
    const reached =
      near <= depart[i] && arrive[i] < far ? to[i] : far <= depart[i] && arrive[i] < near && isTwoWay[i] ? from[i] : -1;
    if (reached < 0) continue;
    arrival[reached] = arrive[i];
    via[reached] = edge[i];
  }
  return { arrival, via };
}
