/** Foremost journeys between the nodes of a skeleton, at a cost that does not grow with the length of its chains. */
import { buildAdjacency } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { earliestArrival, type Edge } from '../../graph/graph';
import type { Chain } from './chains';
import type { StrategyRun } from '../frame/strategy';
import { ALMOST_TREE } from './parameters';

/** One direction of a chain, which remembers how long it took. */
export class ContractedPath {
  /**
   * The time of leaving, by the time after 1, 4, 16 and so on edges. Agents that set out at different times often come
   * to wait for the same edge, and go on together from there.
   */
  private readonly exits: Map<number, number>[] = [];

  constructor(
    private readonly run: StrategyRun,
    readonly from: number,
    readonly to: number,
    readonly edges: readonly Edge[],
  ) {}

  arrival(ready: number): number {
    return this.exitFrom(0, 1, earliestArrival(this.edges[0], ready));
  }

  private exitFrom(level: number, crossed: number, time: number): number {
    const { edges } = this;
    if (crossed === edges.length) return time;
    const exits = (this.exits[level] ??= new Map<number, number>());
    let exit = exits.get(time);
    if (exit !== undefined) return exit;
    const next = Math.min(4 * crossed, edges.length);
    exit = time;
    for (let i = crossed; i < next; i++) exit = earliestArrival(edges[i], exit);
    this.run.budget.spend(4 + next - crossed);
    exit = this.exitFrom(level + 1, next, exit);
    if (exits.size === ALMOST_TREE.mostRemembered) exits.clear();
    exits.set(time, exit);
    return exit;
  }
}

export function bothWays(run: StrategyRun, { from, to, edges }: Chain): ContractedPath[] {
  return [new ContractedPath(run, from, to, edges), new ContractedPath(run, to, from, edges.toReversed())];
}

/** Its edges are the indices of the paths. */
export function searchOver(nodeCount: number, paths: readonly ContractedPath[]): Dijkstra {
  const links = paths.map(({ from, to }, id) => ({ id, from, to, directed: true }));
  const arcs = buildAdjacency(nodeCount, links, 'out');
  return new Dijkstra(arcs, (arc, time) => paths[arcs.edge[arc]].arrival(time));
}
