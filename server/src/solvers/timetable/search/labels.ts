/**
 * The partial covers that a pass has kept. One is not kept if another started no sooner, has no more stops left, and
 * either is aboard the same connection, or was free at the same vertex before and so can do whatever this one can.
 */
import { mixHash, withRoom } from '../../core/arrays';
import { wordsFor } from '../../core/bit-sets';
import type { ConnectionNetwork } from '../network/network';
import { MOST_RIVALS } from '../parameters';

const [PARENT, ARC, NODE, START, ALIKE, SET] = [0, 1, 2, 3, 4, 5];

export class Labels {
  count = 0;
  readonly words: number;
  /** For each label, its five fields and then the set of the stops that it has left. */
  data: Int32Array = new Int32Array(1024);
  private readonly stride: number;
  /** By a hash of vertex and set: the newest label, plus 1. Forgetting one only costs time. */
  private table = new Int32Array(1024);
  private firstAtNode = 0;
  private readonly vertexOf: Int32Array;

  static bytesEach({ turnGraph }: ConnectionNetwork): number {
    return 4 * (SET + wordsFor(turnGraph.stops.length));
  }

  constructor(
    private readonly network: ConnectionNetwork,
    private readonly most: number,
  ) {
    this.words = wordsFor(network.turnGraph.stops.length);
    this.stride = SET + this.words;
    this.vertexOf = Int32Array.from(network.turnGraph.links, ({ head }) => head);
  }

  parentOf(label: number): number {
    return this.data[label * this.stride + PARENT];
  }

  arcOf(label: number): number {
    return this.data[label * this.stride + ARC];
  }

  startOf(label: number): number {
    return this.data[label * this.stride + START];
  }

  setOf(label: number): number {
    return label * this.stride + SET;
  }

  /** Makes room for remembering the labels that a frontier of this size leaves behind. */
  expect(frontierSize: number): void {
    if (this.table.length >= 16 * frontierSize || this.table.length >= this.most) return;
    const old = this.table;
    this.table = new Int32Array(4 * old.length);
    for (const entry of old) {
      if (entry === 0) continue;
      const at = (entry - 1) * this.stride;
      this.table[this.slotOf(this.data[at + NODE], this.data, at + SET)] = entry;
    }
  }

  /** Labels come by rising node, and the most promising first. Returns the new label, or -1 if it is dominated. */
  add(parent: number, arc: number, node: number, start: number, left: Int32Array): number {
    const { stride, words, count, network, vertexOf } = this;
    let { data } = this;
    if (count === 0 || data[(count - 1) * stride + NODE] !== node) this.firstAtNode = count;
    for (let rival = this.firstAtNode, end = Math.min(count, rival + MOST_RIVALS); rival < end; rival++) {
      if (data[rival * stride + START] >= start && this.isWithin(rival, left)) return -1;
    }
    const slot = this.slotOf(node, left, 0);
    let alike = this.table[slot] - 1;
    const vertex = vertexOf[network.link[node]];
    if (alike >= 0 && (vertexOf[network.link[data[alike * stride + NODE]]] !== vertex || !this.isWithin(alike, left))) {
      alike = -1;
    }
    const time = network.isReplaceable[node] ? network.time[node] : -1;
    for (let rival = alike, tried = 0; rival >= 0 && tried < MOST_RIVALS; tried++) {
      const other = data[rival * stride + NODE];
      const isAhead = other === node || (network.freeFrom[other] <= time && network.time[other] < time);
      if (isAhead && data[rival * stride + START] >= start) return -1;
      rival = data[rival * stride + ALIKE];
    }
    const at = count * stride;
    if (at + stride > data.length) data = this.data = withRoom(data, at + stride);
    data[at + PARENT] = parent;
    data[at + ARC] = arc;
    data[at + NODE] = node;
    data[at + START] = start;
    data[at + ALIKE] = alike;
    for (let word = 0; word < words; word++) data[at + SET + word] = left[word];
    this.table[slot] = count + 1;
    return this.count++;
  }

  /**
   * Forgets all but these labels and their ancestors, and renumbers them in place. A negative number is no label. The others
   * were only of use as dominators.
   */
  keepOnly(needed: Int32Array): void {
    const { data, stride, count, table } = this;
    const isNeeded = new Uint8Array(count);
    for (let index = 0; index < needed.length; index++) if (needed[index] >= 0) isNeeded[needed[index]] = 1;
    for (let label = count - 1; label >= 0; label--) {
      if (isNeeded[label] && this.parentOf(label) >= 0) isNeeded[this.parentOf(label)] = 1;
    }
    const numbers = new Int32Array(count).fill(-1);
    const renumbered = (label: number): number => (label < 0 ? label : numbers[label]);
    this.count = 0;
    for (let label = 0; label < count; label++) {
      if (!isNeeded[label]) continue;
      const at = this.count * stride;
      for (let field = 0; field < stride; field++) data[at + field] = data[label * stride + field];
      data[at + PARENT] = renumbered(data[at + PARENT]);
      data[at + ALIKE] = renumbered(data[at + ALIKE]);
      numbers[label] = this.count++;
    }
    for (let slot = 0; slot < table.length; slot++) table[slot] = renumbered(table[slot] - 1) + 1;
    for (let index = 0; index < needed.length; index++) needed[index] = renumbered(needed[index]);
  }

  /** Whether the label has no stop left beyond those. */
  private isWithin(label: number, left: Int32Array): boolean {
    const { data, words } = this;
    const at = label * this.stride + SET;
    for (let word = 0; word < words; word++) if (data[at + word] & ~left[word]) return false;
    return true;
  }

  private slotOf(node: number, sets: Int32Array, at: number): number {
    let hash = mixHash(1, this.vertexOf[this.network.link[node]]);
    for (let word = 0; word < this.words; word++) hash = mixHash(hash, sets[at + word]);
    return hash & (this.table.length - 1);
  }
}
