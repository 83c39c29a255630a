/**
 * A parity cut is a set of vertices, with an odd number k of the edges that leave it as teeth. A tooth has a stop at one
 * end. A cover either takes the tooth, or visits that stop without it, which counts as two. Since a cover crosses
 * the boundary an even number of times, its start and its end included, the crossings and those twos come to k + 1.
 */
import { append } from '../../../graph/multimap';
import { hasBit } from '../../core/bit-sets';
import { NO_VERTEX, type Link, type TurnGraph } from '../network/turn-graph';
import { keyOf, type TurnCut } from './cut';

export interface Tooth {
  /** A stop's vertex, and its neighbour on the other side of the boundary. */
  readonly vertex: number;
  readonly across: number;
}

export class ParityCut implements TurnCut {
  readonly key: number;
  readonly turns: Int32Array;
  readonly affectedBy: Int32Array;
  readonly demand: number;
  /** By link: whether its head is inside. */
  private readonly endsInside: Uint8Array;
  private readonly toothStops: Int32Array;
  /** By link: whether it leads to the stop of a tooth. */
  private readonly isAtTooth: Uint8Array;
  private readonly links: readonly Link[];

  /** `inside` is by vertex. No two teeth are one edge. */
  constructor(
    { links, turns, stopAt }: TurnGraph,
    inside: Uint8Array,
    private readonly teeth: readonly Tooth[],
  ) {
    const teethAt = new Map<number, number[]>();
    for (const { vertex, across } of teeth) append(teethAt, vertex, across);
    const [endsInside, isAtTooth] = [new Uint8Array(links.length), new Uint8Array(links.length)];
    links.forEach(({ head }, link) => {
      endsInside[link] = head === NO_VERTEX ? 0 : inside[head];
      isAtTooth[link] = Number(teethAt.has(head));
    });
    const counted: number[] = [];
    const affecting: number[] = [];
    for (let turn = 0; turn < turns.length; turn++) {
      const { from, to } = turns[turn];
      const crosses = endsInside[from] !== endsInside[to];
      if (crosses) counted.push(turn);
      if (crosses || isAtTooth[from] || isAtTooth[to]) affecting.push(turn);
      if (!isAtTooth[from] || !(links[from].counts || links[to].counts)) continue;
      for (const across of teethAt.get(links[from].head) ?? [])
        if (across !== links[from].tail && across !== links[to].head) counted.push(turn, turn);
    }
    [this.links, this.endsInside, this.isAtTooth] = [links, endsInside, isAtTooth];
    this.toothStops = Int32Array.from(teeth, ({ vertex }) => stopAt[vertex]);
    this.demand = teeth.length + (teeth.length % 2);
    this.turns = new Int32Array(counted);
    this.affectedBy = new Int32Array(affecting);
    this.key = keyOf(this.turns, this.demand);
  }

  /** What it asks of the rest of a cover that has just taken the link. The stops that are left are the set at `at`. */
  residual(left: Int32Array, at: number, link: number): number {
    const { toothStops } = this;
    const last = this.isAtTooth[link] ? this.links[link] : null;
    let teeth = 0;
    for (let tooth = 0; tooth < toothStops.length; tooth++) {
      const isLeft = hasBit(left, at, toothStops[tooth]);
      // At the tooth's stop, it is the next turn that may count for it.
      const isHere = last !== null && last.head === this.teeth[tooth].vertex;
      if (isHere ? last.tail !== this.teeth[tooth].across && (isLeft || last.counts) : isLeft) teeth++;
    }
    return teeth + ((teeth + this.endsInside[link]) & 1);
  }
}
