import { selectRank, withRoom } from '../core/arrays';
import { KeyTable } from '../core/key-table';

/** Labels, in columns. */
class Labels {
  count = 0;
  node = new Uint16Array(16);
  /** A label of the layer before. */
  parent = new Int32Array(16);
  time = new Float64Array(16);
  /** Lower is more promising. */
  rank = new Float32Array(16);

  add(node: number, parent: number, time: number, rank: number): void {
    const label = this.count++;
    if (label === this.node.length) this.grow();
    this.node[label] = node;
    this.parent[label] = parent;
    this.time[label] = time;
    this.rank[label] = rank;
  }

  /** Keeps the best `width`, and returns the rank of the worst of those. */
  cut(width: number): number {
    const { node, parent, time, rank, count } = this;
    const worst = selectRank(rank.slice(0, count), width - 1);
    let ties = width;
    for (let label = 0; label < count; label++) if (rank[label] < worst) ties--;
    this.count = 0;
    for (let label = 0; label < count; label++) {
      if (rank[label] > worst || (rank[label] === worst && ties-- <= 0)) continue;
      this.add(node[label], parent[label], time[label], rank[label]);
    }
    return worst;
  }

  private grow(): void {
    this.node = withRoom(this.node, this.count);
    this.parent = withRoom(this.parent, this.count);
    this.time = withRoom(this.time, this.count);
    this.rank = withRoom(this.rank, this.count);
  }
}

/** A layer's labels, grouped by their visited sets: a group has one best way on to each node, so labels never collide. */
export class Layer {
  readonly labels = new Labels();
  /** After each set's words, its last label. */
  readonly sets: KeyTable;
  /** By label: its set, and the label before it with that set, or -1. */
  setOf = new Int32Array(16);
  sibling = new Int32Array(16);
  /** By set, two sums over the nodes outside it: the least time for their arcs, and their prices. */
  sums = new Float64Array(16);

  constructor(words: number) {
    this.sets = new KeyTable(words, words + 1);
  }
}
