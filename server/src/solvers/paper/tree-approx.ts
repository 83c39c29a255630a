/**
 * Theorem 11: follow the walk that would be best if no edge were ever absent, which ends at the farthest leaf. No cover
 * is faster than that walk without waiting, and in class B waiting makes each crossing at most Δ times as long. O(n).
 */
import { memoised, type Graph } from '../../graph/graph';
import type { PaperAlgorithm } from '../algorithm';
import { whyNotPaperSetting } from './conditions';
import { guarantee, noteWalk } from './guarantee';
import { depthFirstWalk, rootedTree, staticCover } from './tree-walk';
import { offerWalk } from './offer-walk';
import { atOnce } from '../core/budget';

const hasFixedLatencies = memoised((graph: Graph): boolean =>
  graph.edges.every(({ services }) => services.length === 1 && services[0].latency > 0),
);

export const treeApprox: PaperAlgorithm = {
  name: 'tree-approx',
  summary: 'Trees: within Δ times the optimum, in linear time (Theorem 11).',
  supports: ['return'],
  whyNot: (graph, query) =>
    whyNotPaperSetting(graph, query, 'tree') ??
    (hasFixedLatencies(graph) ? null : 'an edge has latency 0, or a latency that changes with time'),
  run: atOnce((run) => {
    const tree = rootedTree(run.graph, run.query.starts[0]);
    const { duration, reach } = staticCover(run, tree);
    run.incumbent.raise(run.query.after + duration);
    const farthestLast = (children: number[]): number[] => {
      for (let i = 1; i < children.length; i++) {
        if (reach[children[i]] > reach[children[0]]) [children[0], children[i]] = [children[i], children[0]];
      }
      return children;
    };
    offerWalk(run, depthFirstWalk(run, tree, farthestLast));
    noteWalk(run, guarantee(run, 1, 11));
  }),
};
