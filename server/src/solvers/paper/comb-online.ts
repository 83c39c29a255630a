/**
 * The rule of Theorem 13: go along the backbone and take each arm on reaching it. It looks at no schedule and no arm's
 * length, and takes O(n). It is not always optimal, even with arms far apart, since it may be better to end on a long
 * early arm; so its only bound is the time of the best walk without waiting.
 */
import { degreeOf } from '../../graph/adjacency';
import type { PaperAlgorithm } from '../algorithm';
import { whyNotPaperSetting } from './conditions';
import { noteWalk } from './guarantee';
import { depthFirstWalk, rootedTree, staticCover } from './tree-walk';
import { offerWalk } from './offer-walk';
import { atOnce } from '../core/budget';

export const combOnline: PaperAlgorithm = {
  name: 'comb-online',
  summary: 'Combs: a journey that takes each arm on reaching it, with no look ahead (Theorem 13).',
  supports: ['return'],
  whyNot: (graph, query) => whyNotPaperSetting(graph, query, 'comb'),
  run: atOnce((run) => {
    const tree = rootedTree(run.graph, run.query.starts[0]);
    run.incumbent.raise(run.query.after + staticCover(run, tree).duration);

    const branches = new Int32Array(tree.order.length);
    for (const vertex of tree.order.subarray(1).toReversed()) {
      if (degreeOf(tree.arcs, vertex) === 3) branches[vertex]++;
      branches[tree.parent[vertex]] += branches[vertex];
    }
    // The backbone leads to the most branch vertices. Past the last of them it is the edge declared first.
    offerWalk(
      run,
      depthFirstWalk(run, tree, (children) => children.sort((a, b) => branches[b] - branches[a])),
    );
    noteWalk(run, 'It takes each arm on reaching it, which is not always optimal.');
  }),
};
