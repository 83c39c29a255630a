/** Where one of the paper's exact algorithms is sure to prove the optimum soon. */
import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import { counted } from '../graph/wording';
import type { PaperAlgorithm } from './algorithm';
import { isApplicable } from './applicability';
import { almostTree, almostTreeCost, leavesAndExtraEdges } from './paper/almost-tree';
import { spiderOf } from './paper/arms';
import { cycle } from './paper/cycle';
import { heldKarp, heldKarpWork, waypointCount } from './paper/held-karp';
import { path } from './paper/path';
import { repetitionOf } from './paper/periodic';
import { spider } from './paper/spider/spider';
import { treeP2 } from './paper/tree-p2';
import { uniformSpider } from './paper/uniform-spider';
import { CHOICE } from './paper/parameters';

export interface Choice<Chosen = PaperAlgorithm> {
  readonly algorithm: Chosen;
  /** A sentence that says why. */
  readonly reason: string;
}

/** In order of preference. `reason` is asked only if the algorithm fits, and is null if it would be too slow. */
const SPECIAL_CASES: readonly { algorithm: PaperAlgorithm; reason(graph: Graph, query: CoverQuery): string | null }[] =
  [
    { algorithm: path, reason: () => 'The graph is a path, so there are only two journeys to compare.' },
    {
      algorithm: cycle,
      reason: () => 'The graph is a cycle, so an optimal journey turns at most once on its way out.',
    },
    {
      algorithm: treeP2,
      reason: (graph, query) =>
        `The graph is a tree of period ${periodOf(graph, query)}, so the optimum takes linear time.`,
    },
    {
      algorithm: uniformSpider,
      reason: (graph) =>
        spiderOf(graph).arms.length * graph.edges.length > CHOICE.quickWork
          ? null
          : 'The graph is a spider with equal arms and the deadline leaves no time to wait, so a matching decides it.',
    },
    {
      algorithm: spider,
      reason: (graph, query) => (periodOf(graph, query) <= CHOICE.mostQuickPeriod ? spiderReason(graph, query) : null),
    },
    {
      algorithm: almostTree,
      reason(graph, query) {
        const { work, bytes } = almostTreeCost(graph, query.starts[0]);
        // Trees are the search's weak spot at any size.
        const isHardToSearch = graph.names.length > CHOICE.searchProves || graph.edges.length < graph.names.length;
        const affordable = isHardToSearch ? CHOICE.affordableWork : CHOICE.quickWork;
        if (work > affordable || bytes > CHOICE.affordableBytes) return null;
        return `The graph has ${leavesAndExtraEdges(graph)}, so there are few orders to compare.`;
      },
    },
    {
      algorithm: heldKarp,
      reason(graph, query) {
        if (heldKarpWork(graph, query) > CHOICE.instantWork) return null;
        const waypoints = counted(waypointCount(graph, query), 'vertex', 'vertices');
        return `With only ${waypoints} to visit, it is quick to compare every order.`;
      },
    },
    // At long periods its proof can take long, but like the search it has a journey and a bound from the start.
    {
      algorithm: spider,
      reason: (graph, query) => (graph.names.length > CHOICE.searchProves ? spiderReason(graph, query) : null),
    },
  ];

export function specialCaseFor(graph: Graph, query: CoverQuery): Choice | null {
  for (const special of SPECIAL_CASES) {
    const reason = isApplicable(special.algorithm, graph, query) ? special.reason(graph, query) : null;
    if (reason !== null) return { algorithm: special.algorithm, reason };
  }
  return null;
}

function periodOf(graph: Graph, query: CoverQuery): number {
  return repetitionOf(graph, query)?.period ?? Infinity;
}

function spiderReason(graph: Graph, query: CoverQuery): string {
  return `The graph is a spider of period ${periodOf(graph, query)}, so it is enough to count the arms that begin at each phase.`;
}
