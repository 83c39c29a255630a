import { withRoom } from '../core/arrays';

/** Walks that begin at a course's origin, in order of time. */
export class WalkLabels {
  count = 0;
  node = new Int32Array(256);
  time = new Float64Array(256);
  prize = new Float64Array(256);
  memory = new Int32Array(256);
  /** What the label with most prize before it at its node remembers, and it does not. It is no use where that is not heeded. */
  spared = new Int32Array(256);
  /** The next label at the same node, or -1. */
  following = new Int32Array(256);
  private parent = new Int32Array(256);

  add(node: number, time: number, prize: number, memory: number, spared: number, parent: number): number {
    const label = this.count++;
    if (label === this.node.length) this.grow();
    this.node[label] = node;
    this.time[label] = time;
    this.prize[label] = prize;
    this.memory[label] = memory;
    this.spared[label] = spared;
    this.following[label] = -1;
    this.parent[label] = parent;
    return label;
  }

  at(node: number): number[] {
    const labels: number[] = [];
    const first = this.node.subarray(0, this.count).indexOf(node);
    for (let label = first; label >= 0; label = this.following[label]) labels.push(label);
    return labels;
  }

  nodesOf(end: number): Int32Array {
    const nodes: number[] = [];
    for (let label = end; label >= 0; label = this.parent[label]) nodes.push(this.node[label]);
    return Int32Array.from(nodes.reverse());
  }

  private grow(): void {
    this.node = withRoom(this.node, this.count);
    this.time = withRoom(this.time, this.count);
    this.prize = withRoom(this.prize, this.count);
    this.memory = withRoom(this.memory, this.count);
    this.spared = withRoom(this.spared, this.count);
    this.following = withRoom(this.following, this.count);
    this.parent = withRoom(this.parent, this.count);
  }
}
