/** The conditions that the paper's algorithms share. Each gives a clause that says why it fails, or null. */
import { isUndirected } from '../../graph/adjacency';
import { isConnected } from '../../graph/connectivity';
import { memoised, type Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { topologiesOf, type Topology } from '../../graph/topology';

export const hasUnitLatency = memoised((graph: Graph): boolean =>
  graph.edges.every(({ services }) => services.length === 1 && services[0].latency === 1),
);

/** The agent visits every vertex of an undirected graph, of this topology if one is given. */
export function whyNotPaperSetting(graph: Graph, query: CoverQuery, topology?: Topology): string | null {
  if (topology && !topologiesOf(graph).includes(topology)) return `the graph is not a ${topology}`;
  if (query.visit && new Set([...query.visit, ...query.starts]).size < graph.names.length) {
    return 'it visits every vertex, and the query asks for only some';
  }
  return isUndirected(graph) ? null : 'the graph has directed edges';
}

export function whyNotUnitLatency(graph: Graph): string | null {
  return hasUnitLatency(graph) ? null : 'the graph has latencies other than 1';
}

export function whyNotConnected(graph: Graph): string | null {
  return isConnected(graph) ? null : 'the graph is not connected';
}
