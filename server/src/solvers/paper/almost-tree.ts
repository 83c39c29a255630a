/**
 * Theorem 10: a tree is covered once its leaves are, so only their order matters, and Held and Karp's programme finds
 * it.
 *
 * With c more edges than a tree, consider each chain of two-neighbour vertices. Either the agent goes through it from
 * end to end at some time, which is one more task, or it never does. Then it need not use some edge of the chain, and
 * the two stubs left end in new leaves. At most c chains are cut so, and each choice of edges is solved without them.
 * With m leaves that is O(n^c) tables of k = O(m + c) tasks, each in O(k² 2^k).
 */
import { memoised, type Graph } from '../../graph/graph';
import { counted } from '../../graph/wording';
import type { PaperAlgorithm } from '../algorithm';
import { DEFAULT_MEMORY_BYTES } from '../contract';
import { degreesOf, type Chain } from './chains';
import { bothWays, searchOver, type ContractedPath } from './contracted-paths';
import { tableBytes, HeldKarpTable, tooLittleMemory } from './held-karp-table';
import { whyNotConnected, whyNotPaperSetting } from './conditions';
import { offerNearestFirst } from '../core/greedy';
import type { StrategyRun } from '../frame/strategy';
import { layoutsOf, skeletonOf, type Layout } from './skeleton';
import { ALMOST_TREE } from './parameters';
import { offerWalk } from './offer-walk';
import type { Steps } from '../core/budget';

export const almostTree: PaperAlgorithm = {
  name: 'almost-tree',
  summary: 'Trees and near-trees of any size with few leaves: the optimum (Theorem 10).',
  supports: ['return'],
  whyNot(graph, query) {
    const objection = whyNotPaperSetting(graph, query) ?? whyNotConnected(graph);
    if (objection !== null) return objection;
    const { work, bytes } = almostTreeCost(graph, query.starts[0]);
    if (work <= ALMOST_TREE.mostWork && bytes <= DEFAULT_MEMORY_BYTES) return null;
    return `with ${leavesAndExtraEdges(graph)} there are too many orders to try`;
  },
  run: tryEveryLayout,
};

const extraEdges = (graph: Graph): number => graph.edges.length - (graph.names.length - 1);

export function leavesAndExtraEdges(graph: Graph): string {
  const leaves = counted(degreesOf(graph).leaves, 'leaf', 'leaves');
  return extraEdges(graph) > 0 ? `${leaves} and ${counted(extraEdges(graph), 'edge')} more than a tree` : leaves;
}

export interface Cost {
  /** In steps of the dynamic programme, of a few nanoseconds each. */
  readonly work: number;
  readonly bytes: number;
}

const TOO_MUCH: Cost = { work: Infinity, bytes: Infinity };
const costsByStart = memoised<Graph, Map<number, Cost>>(() => new Map());

/** For a connected undirected graph. */
export function almostTreeCost(graph: Graph, start: number): Cost {
  if (degreesOf(graph).leaves > ALMOST_TREE.mostLeaves || extraEdges(graph) > ALMOST_TREE.mostExtraEdges)
    return TOO_MUCH;
  const cost = costsByStart(graph).get(start) ?? estimateCost(graph, start);
  costsByStart(graph).set(start, cost);
  return cost;
}

function estimateCost(graph: Graph, start: number): Cost {
  let work = 0;
  let bytes = 0;
  let layouts = 0;
  for (const { cut, passages, stops } of layoutsOf(skeletonOf(graph, start))) {
    const count =
      stops.length + passages.length + cut.reduce((sum, { edges }) => sum + Math.min(2, edges.length - 1), 0);
    const ways = count + passages.length;
    const states = (ways * 2 ** count) / 2;
    const rows = Math.min(states, 64 * ways);
    const stubs = cut.reduce((sum, { edges }) => sum + edges.length, 0);
    const table = ALMOST_TREE.workPerTable + states * (ways / 2 + 10) + rows * (30 * ways + 5 * stubs);
    work += table * cut.reduce((product, { edges }) => product * edges.length, 1);
    bytes = Math.max(bytes, tableBytes(count, ways));
    if (++layouts > ALMOST_TREE.mostLayouts || work > ALMOST_TREE.mostWork) return TOO_MUCH;
  }
  return { work, bytes };
}

function* tryEveryLayout(run: StrategyRun): Steps {
  const { graph, query, memoryBytes } = run;
  yield* offerNearestFirst(run);
  const { bytes } = almostTreeCost(graph, query.starts[0]);
  if (bytes > memoryBytes) {
    run.incumbent.note = tooLittleMemory(bytes, memoryBytes);
    return;
  }
  const skeleton = skeletonOf(graph, query.starts[0]);
  const pathsOf = memoised((chain: Chain) => bothWays(run, chain));
  for (const layout of layoutsOf(skeleton)) {
    for (const stubs of stubsOf(layout.cut, skeleton.nodeCount)) {
      yield* offerBestOrder(run, skeleton.nodeCount, layout, stubs, pathsOf);
      if (run.budget.spend(ALMOST_TREE.workPerTable)) yield;
    }
  }
  run.incumbent.proveNothingBetter();
}

/** For each choice of one edge to drop from every chain: what is left of them. Each stub ends in a new node. */
function* stubsOf(cut: readonly Chain[], nextNode: number): Generator<Chain[]> {
  if (cut.length === 0) {
    yield [];
    return;
  }
  const [{ from, to, edges }, ...others] = cut;
  for (let dropped = 0; dropped < edges.length; dropped++) {
    const stubs = [
      { from, edges: edges.slice(0, dropped) },
      { from: to, edges: edges.slice(dropped + 1).reverse() },
    ]
      .filter((stub) => stub.edges.length > 0)
      .map((stub, index) => ({ ...stub, to: nextNode + index }));
    for (const rest of stubsOf(others, nextNode + stubs.length)) yield [...stubs, ...rest];
  }
}

/** A way to do a task: get to a node, and then, for a passage, go through it. */
interface Way {
  readonly task: number;
  readonly entry: number;
  readonly through: ContractedPath | null;
}

function* offerBestOrder(
  run: StrategyRun,
  nodeCount: number,
  layout: Layout,
  stubs: readonly Chain[],
  pathsOf: (chain: Chain) => ContractedPath[],
): Steps {
  const { after, returns } = run.query;
  const paths = [...layout.kept, ...stubs].flatMap(pathsOf);
  const search = searchOver(nodeCount + stubs.length, paths);
  const stops = [
    ...layout.stops.filter((node) => !stubs.some(({ from }) => from === node)),
    ...stubs.map(({ to }) => to),
  ];
  const ways: Way[] = stops.map((entry, task) => ({ task, entry, through: null }));
  layout.passages.forEach((chain, index) => {
    for (const through of pathsOf(chain)) ways.push({ task: stops.length + index, entry: through.from, through });
  });
  const exitOf = (way: number): number => (way === ways.length ? 0 : (ways[way].through?.to ?? ways[way].entry));
  const finishOf = ({ entry, through }: Way): number =>
    through?.arrival(search.arrival[entry]) ?? search.arrival[entry];

  const fillRow = (from: number, time: number, row: Float64Array): void => {
    search.run(exitOf(from), time);
    for (let way = 0; way < ways.length; way++) row[way] = finishOf(ways[way]) - time;
    row[ways.length] = returns ? search.arrival[0] - time : 0;
    run.budget.spend(4 * search.arrival.length);
  };
  const tasks = {
    count: stops.length + layout.passages.length,
    taskOf: ways.map((way) => way.task),
    fillRow,
  };
  const table = yield* HeldKarpTable.of(run, tasks, run.memoryBytes);
  if (table.ends[table.ends.length - 1] > run.incumbent.cutoff) return;

  const route: ContractedPath[] = [];
  let at = 0;
  let time = after;
  const order = table.bestOrder().map((way) => ways[way]);
  for (const way of returns ? [...order, { task: -1, entry: 0, through: null }] : order) {
    search.run(at, time);
    route.push(...search.edgesTo(way.entry).map((path) => paths[path]), ...(way.through ? [way.through] : []));
    at = way.through?.to ?? way.entry;
    time = finishOf(way);
  }
  offerWalk(
    run,
    route.flatMap((path) => path.edges),
  );
}
