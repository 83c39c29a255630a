import { underlying } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import { targetsOf, type CoverQuery } from '../../graph/query';

/** What lies between the starts and the targets in the underlying graph. */
export interface Gates {
  /** The vertices joined to a start, each after its parent in a depth-first forest. */
  readonly order: readonly number[];
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** 1 where every way to some other target leads through the vertex. */
  readonly isGate: Uint8Array;
  /** 1 where every way to some target leads from the vertex's parent to the vertex. */
  readonly isBelowBridge: Uint8Array;
}

/** Tarjan's low points, with the starts joined through one more vertex of rank 0. */
export function gatesOf(graph: Graph, query: CoverQuery): Gates {
  const { first, head } = underlying(graph);
  const count = graph.names.length;
  const order: number[] = [];
  const parent = new Int32Array(count).fill(-1);
  const rank = new Int32Array(count);
  const low = new Int32Array(count).fill(count + 1);
  const nextArc = first.slice();
  const leadsToTarget = new Uint8Array(count);
  const isGate = new Uint8Array(count);
  const isBelowBridge = new Uint8Array(count);
  for (const target of targetsOf(graph, query)) leadsToTarget[target] = 1;
  for (const start of query.starts) low[start] = 0;

  for (const root of query.starts) {
    if (rank[root] > 0) continue;
    rank[root] = order.push(root);
    for (let vertex = root; vertex >= 0;) {
      const above = parent[vertex];
      if (nextArc[vertex] < first[vertex + 1]) {
        const next = head[nextArc[vertex]++];
        if (rank[next] === 0) {
          rank[next] = order.push(next);
          parent[next] = vertex;
          vertex = next;
        } else if (next !== above) low[vertex] = Math.min(low[vertex], rank[next]);
        continue;
      }
      if (above >= 0) {
        low[above] = Math.min(low[above], low[vertex]);
        leadsToTarget[above] |= leadsToTarget[vertex];
        if (leadsToTarget[vertex] && low[vertex] >= rank[above]) isGate[above] = 1;
        if (leadsToTarget[vertex] && low[vertex] > rank[above]) isBelowBridge[vertex] = 1;
      }
      vertex = above;
    }
  }
  return { order, parent, isGate, isBelowBridge };
}

/** The targets that need a visit of their own: not the starts, nor those on every way to another target. */
export function stopsOf(graph: Graph, query: CoverQuery, { isGate }: Gates): number[] {
  const starts = new Set(query.starts);
  return targetsOf(graph, query).filter((target) => !isGate[target] && !starts.has(target));
}
