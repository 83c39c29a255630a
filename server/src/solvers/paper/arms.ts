import { breadthFirst, outArcs } from '../../graph/adjacency';
import { memoised, otherEnd, type Edge, type Graph } from '../../graph/graph';
import { chainsFrom, degreesOf } from './chains';

export interface Spider {
  readonly centre: number;
  /** The edges of each arm, from the centre outward. */
  readonly arms: readonly (readonly Edge[])[];
}

/** For an undirected spider. A path is one with two arms, or fewer, from its middle. */
export const spiderOf = memoised((graph: Graph): Spider => {
  let centre = degreesOf(graph).branch;
  if (centre < 0) {
    const farEnd = breadthFirst(outArcs(graph), 0).order[graph.names.length - 1];
    centre = breadthFirst(outArcs(graph), farEnd).order[graph.names.length >> 1];
  }
  return { centre, arms: chainsFrom(graph, centre).map((chain) => chain.edges) };
});

/** The arm that holds the vertex, and how many edges lie between it and the centre. For the centre, -1 and 0. */
export function placeOn({ centre, arms }: Spider, vertex: number): { arm: number; depth: number } {
  for (let arm = 0; vertex !== centre && arm < arms.length; arm++) {
    for (let depth = 0, at = centre; depth < arms[arm].length;) {
      at = otherEnd(arms[arm][depth++], at);
      if (at === vertex) return { arm, depth };
    }
  }
  return { arm: -1, depth: 0 };
}
