/**
 * Minimum cuts between `OUTSIDE` and one set of links after another, with a flow over the turns as capacities. Each wave
 * pushes all excess nearby toward the sinks at once, as push-relabel does after a global relabelling. The excess stays where
 * the last sinks were, so the next cut is cheap if they are near (Hao and Orlin, 1994). The cuts only suggest.
 */
import type { WorkBudget } from '../../core/budget';
import { EdgeSet } from '../../static/proof/edge-set';
import { NO_VERTEX, OUTSIDE, type Turn, type TurnGraph } from '../network/turn-graph';
import { CREEP, NEGLIGIBLE_FLOW } from '../parameters';

export class Preflow {
  /** The arcs that leave link l are `first[l]` to `first[l + 1] - 1`. */
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly reverse: Int32Array;
  private readonly room: Float64Array;
  private readonly excess: Float64Array;
  /** The links that have a way to a sink, nearest first, and each link's place among them or -1. */
  private readonly order: Int32Array;
  private readonly place: Int32Array;
  private count = 0;

  constructor(
    { links, turns }: TurnGraph,
    turnFlow: Float64Array,
    private readonly budget: WorkBudget,
  ) {
    this.excess = new Float64Array(links.length);
    const isToPlatform = ({ to }: Turn): boolean => links[to].tail === NO_VERTEX;
    const creep = (CREEP * links.length) / turns.filter((turn) => !isToPlatform(turn)).length;
    const ends: number[] = [];
    const capacities: number[] = [];
    turns.forEach(({ from, to }, turn) => {
      if (from === OUTSIDE) this.excess[to] += turnFlow[turn];
      if (from === OUTSIDE || (isToPlatform(turns[turn]) && (to === OUTSIDE || turnFlow[turn] < creep))) return;
      ends.push(from, to);
      capacities.push(turnFlow[turn] + creep);
    });
    const { first, far, edge } = new EdgeSet(links.length, ends);
    [this.first, this.head] = [first, far];
    this.room = Float64Array.from(edge, (id, arc) => (far[arc] === ends[2 * id + 1] ? capacities[id] : 0));
    this.reverse = new Int32Array(edge.length);
    const earlier = new Int32Array(capacities.length);
    edge.forEach((id, arc) => (earlier[id] += arc));
    edge.forEach((id, arc) => (this.reverse[arc] = earlier[id] - arc));
    this.order = new Int32Array(links.length);
    this.place = new Int32Array(links.length).fill(-1);
    budget.spend(4 * turns.length + 20 * edge.length);
  }

  /** The sinks' side of a minimum cut, as small as it can be; null if `enough` can flow. */
  minimumCut(sinks: readonly number[], enough: number): number[] | null {
    for (;;) {
      const lack = sinks.reduce((rest, sink) => rest - this.excess[sink], enough);
      if (lack <= 0) return null;
      this.findOrder(sinks, lack);
      if (!this.push(sinks.length)) return [...this.order.subarray(0, this.count)];
    }
  }

  /** It looks no further once it has seen as much excess as the sinks lack. */
  private findOrder(sinks: readonly number[], lack: number): void {
    const { head, room, first, reverse, order, place, excess } = this;
    for (let rank = 0; rank < this.count; rank++) place[order[rank]] = -1;
    let count = 0;
    let work = 50;
    for (const sink of sinks) order[(place[sink] = count++)] = sink;
    for (let done = 0; done < count && lack > 0; done++) {
      const link = order[done];
      for (let arc = first[link], end = first[link + 1]; arc < end; arc++) {
        const other = head[arc];
        if (place[other] >= 0 || room[reverse[arc]] <= NEGLIGIBLE_FLOW) continue;
        order[(place[other] = count++)] = other;
        if (excess[other] > NEGLIGIBLE_FLOW) lack -= excess[other];
      }
      work += 3 + first[link + 1] - first[link];
    }
    this.count = count;
    this.budget.spend(work);
  }

  /** Returns whether anything moved. */
  private push(sinkCount: number): boolean {
    const { head, room, first, reverse, order, place, excess } = this;
    let hasMoved = false;
    for (let rank = this.count - 1; rank >= sinkCount; rank--) {
      const link = order[rank];
      for (let arc = first[link], end = first[link + 1]; arc < end && excess[link] > NEGLIGIBLE_FLOW; arc++) {
        const next = head[arc];
        if (room[arc] <= NEGLIGIBLE_FLOW || place[next] < 0 || place[next] >= rank) continue;
        const amount = Math.min(excess[link], room[arc]);
        room[arc] -= amount;
        room[reverse[arc]] += amount;
        excess[link] -= amount;
        excess[next] += amount;
        hasMoved = true;
      }
    }
    return hasMoved;
  }
}
