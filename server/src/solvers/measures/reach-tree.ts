/**
 * The foremost journeys from one vertex to all others, or the latest ones from all others to it, by one search on the
 * route network in O(m log n) look-ups. They share their steps as a tree, which is replayed a step at a time.
 */
import { breadthFirst, buildAdjacency } from '../../graph/adjacency';
import type { Dijkstra } from '../../graph/dijkstra';
import { ForemostSearch, searchBackward } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import { earliestStep, stepAt, type Step } from '../../graph/journey';
import { replayTree, type Branch, type JourneyTree, type TreeQuery } from '../../graph/journey-tree';
import { recurs } from '../../graph/rhythm';
import { routeNetwork } from '../../graph/route-network';
import { LAST_STEP } from '../../graph/time';
import { MOST_DEADLINE_WORK } from './parameters';

const UNSEEN = -2;

export function reachTree(graph: Graph, query: TreeQuery): JourneyTree {
  const { root, direction, after, by } = query;
  const { graph: network, endOf, isMove, isAboard, translate } = routeNetwork(graph);
  const isForward = direction === 'from';
  const search = isForward ? searchForward(network, query) : searchBackward(network, endOf[root], by, after);
  const { arrival, via, previous } = search;
  const timeAt = (node: number): number => (isForward ? arrival[node] : 0 - arrival[node]);

  const branches: Branch[] = [];
  const branchAt = new Int32Array(arrival.length).fill(UNSEEN);
  branchAt[isForward ? root : endOf[root]] = -1;
  const grow = (crossing: Step | null, parent: number): number => {
    // Getting off and changing are edges of the network, but no steps.
    const step = crossing && translate({ start: crossing.from, steps: [crossing] }).steps.at(0);
    return step ? branches.push({ ...step, parent }) - 1 : parent;
  };
  /** A vehicle that goes on as another run may be ahead of that pattern's latest run, and its riders stay aboard. */
  const onwardFrom = ({ to, arrive }: Step): number => {
    const legs: Step[] = [];
    while (via[to] >= 0 && isMove(via[to]) && arrive < timeAt(to) && isAboard(to)) {
      const leg = earliestStep(network.edges[via[to]], to, arrive);
      if (!leg) break;
      legs.push(leg);
      ({ to, arrive } = leg);
    }
    return legs.reduceRight((parent, leg) => grow(leg, parent), branchAt[to]);
  };
  const growTo = (tip: number): number => {
    const nodes: number[] = [];
    for (let node = tip; branchAt[node] === UNSEEN; node = previous[node]) nodes.push(node);
    for (const node of nodes.reverse()) {
      const [edge, inner] = [network.edges[via[node]], previous[node]];
      const crossing = isForward ? earliestStep(edge, inner, timeAt(inner)) : stepAt(edge, node, timeAt(node));
      branchAt[node] = grow(
        crossing,
        crossing && !isForward && isMove(edge.id) ? onwardFrom(crossing) : branchAt[inner],
      );
    }
    return branchAt[tip];
  };
  const tips = graph.names.map((_, vertex) => {
    const node = isForward ? endOf[vertex] : vertex;
    return vertex === root || arrival[node] === Infinity ? -1 : growTo(node);
  });
  replayTree(graph, query, { branches, tips });
  return { branches, tips };
}

function searchForward(network: Graph, { root, after, by }: TreeQuery): Dijkstra {
  const search = new ForemostSearch(network);
  search.run(root, after, undefined, by);
  return search;
}

/**
 * Infinity if every vertex has a last departure for `root`. Otherwise a step by which all that can get there do, when
 * they set out at `after`: the first such step, unless finding it would take long.
 */
export function naturalDeadline(graph: Graph, root: number, after: number): number {
  const { graph: network, endOf } = routeNetwork(graph);
  const isOther = (node: number): boolean => node < graph.names.length && node !== root;
  const recurring = network.edges.filter(({ services }) => services.some(({ schedule }) => recurs(schedule)));
  const { depth } = breadthFirst(buildAdjacency(network.names.length, recurring, 'in'), endOf[root]);
  if (!depth.some((hops, node) => hops >= 0 && isOther(node))) return Infinity;

  let work = 0;
  const countBy = (deadline: number): number => {
    const search = searchBackward(network, endOf[root], deadline, after);
    work += search.work + network.names.length;
    return search.arrival.reduce((count, time, node) => count + Number(time < Infinity && isOther(node)), 0);
  };
  const all = countBy(LAST_STEP);
  let tooEarly = after - 1;
  let enough = after;
  while (countBy(enough) < all) {
    tooEarly = enough;
    enough = Math.min(LAST_STEP, after + 4 * (enough - after) + 1);
  }
  while (enough - tooEarly > 1 && work < MOST_DEADLINE_WORK) {
    const middle = tooEarly + Math.floor((enough - tooEarly) / 2);
    if (countBy(middle) < all) tooEarly = middle;
    else enough = middle;
  }
  return enough;
}
