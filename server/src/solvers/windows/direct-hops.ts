import { edgesBetween, outArcs } from '../../graph/adjacency';
import { leastLatencies } from '../../graph/foremost';
import { earliestArrival, type Edge } from '../../graph/graph';
import { ANYWHERE } from '../../graph/query';
import { Hops } from './hops';

/** Under `once`, where every vertex is a place: a hop is one edge. */
export class DirectHops extends Hops {
  /** For each hop its edge, and the other if there is a directed one beside an undirected one; else -1. */
  private readonly edgeIds = new Int32Array(2 * this.size ** 2).fill(-1);
  /** For each hop, the piece of its last answer: see `EdgeTimes`. */
  private recent: Float64Array | null = null;
  private readonly quickestTo = new Int32Array(this.graph.names.length);
  private readonly otherTo = new Int32Array(this.graph.names.length);

  protected measureFrom(from: number): number {
    const { places, size, least, quickestTo, otherTo, edgeIds } = this;
    const { first, head, edge } = outArcs(this.graph);
    const latencies = leastLatencies(this.graph);
    const vertex = places[from];
    quickestTo.fill(-1);
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const known = quickestTo[head[arc]];
      const isQuickest = known < 0 || latencies[edge[arc]] < latencies[known];
      otherTo[head[arc]] = isQuickest ? known : edge[arc];
      if (isQuickest) quickestTo[head[arc]] = edge[arc];
    }
    for (let to = 0, hop = from * size; to < size; to++, hop++) {
      if (places[to] === vertex) least[hop] = 0;
      const quickest = places[to] === ANYWHERE ? -1 : quickestTo[places[to]];
      if (quickest < 0) continue;
      least[hop] = latencies[quickest];
      edgeIds[2 * hop] = quickest;
      edgeIds[2 * hop + 1] = otherTo[places[to]];
      if (!this.isAlwaysQuickest(this.graph.edges[quickest])) this.isSteady[hop] = 0;
    }
    return 4 * size;
  }

  protected timedArrival(from: number, to: number, ready: number): number {
    const hop = from * this.size + to;
    const recent = (this.recent ??= new Float64Array(4 * this.size ** 2).fill(-1));
    const at = 4 * hop;
    if (ready >= recent[at] && ready <= recent[at + 1]) return Math.max(ready + recent[at + 2], recent[at + 3]);
    const { times, edgeIds } = this;
    this.budget.spend(6);
    const arrival = times.arrival(edgeIds[2 * hop], ready);
    if (edgeIds[2 * hop + 1] >= 0) return Math.min(arrival, times.arrival(edgeIds[2 * hop + 1], ready));
    recent[at] = times.from;
    recent[at + 1] = times.until;
    recent[at + 2] = times.latency;
    recent[at + 3] = times.floor;
    return arrival;
  }

  protected edgesAt(from: number, to: number, ready: number): Edge[] {
    const [one, other = one] = edgesBetween(this.graph, from, to);
    return [earliestArrival(one, ready) <= earliestArrival(other, ready) ? one : other];
  }
}
