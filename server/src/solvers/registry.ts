import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import type { Algorithm } from './algorithm';
import { SEARCH } from './contract';
import { objectionTo } from './applicability';
import { almostTree } from './paper/almost-tree';
import { combOnline } from './paper/comb-online';
import { cycle } from './paper/cycle';
import { heldKarp } from './paper/held-karp';
import { path } from './paper/path';
import { spanningWalk } from './paper/spanning-walk';
import { spider } from './paper/spider/spider';
import { treeApprox } from './paper/tree-approx';
import { treeP2 } from './paper/tree-p2';
import { uniformSpider } from './paper/uniform-spider';

/** Every algorithm that `using` can name. */
export const ALGORITHMS: readonly Algorithm[] = [
  path,
  cycle,
  heldKarp,
  almostTree,
  spider,
  treeP2,
  uniformSpider,
  treeApprox,
  spanningWalk,
  combOnline,
  SEARCH,
];

export function algorithmNamed(name: string): Algorithm | undefined {
  return ALGORITHMS.find((algorithm) => algorithm.name === name.toLowerCase());
}

/** A sentence that says why `using NAME` cannot answer the query; null if it can. */
export function whyNotApplicable(graph: Graph, query: CoverQuery, name: string): string | null {
  const algorithm = algorithmNamed(name);
  if (!algorithm) {
    return `There is no algorithm called ${name}. The algorithms are ${ALGORITHMS.map((known) => known.name).join(', ')}.`;
  }
  const objection = objectionTo(algorithm, graph, query);
  return objection === null ? null : `The ${algorithm.name} algorithm does not apply: ${objection}.`;
}
