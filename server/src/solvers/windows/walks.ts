/**
 * The relaxation: walks that keep to the windows and to the true travel times, and collect a stop's price at each visit.
 * They may leave stops out, and come back to those that they have forgotten. A tour is such a walk, and collects every
 * price, so what no walk can do, no tour can.
 *
 * Labels are settled in order of time, and one is dropped if an earlier one at its node has as much prize and remembers
 * no more. Each arc reads its tail's labels in order, and only its next useful one waits in the heap. Prices are whole
 * numbers, so all sums are exact.
 */
import { MinHeap } from '../../graph/heap';
import { withRoom } from '../core/arrays';
import type { Steps } from '../core/budget';
import type { Completions } from './completions';
import type { Course } from './course';
import type { Neighbourhoods } from './neighbourhoods';
import { Records, type Blur } from './records';
import { WalkLabels } from './walk-labels';

const IDLE = -1;
const CLOSED = -2;
/** Beside the bits of a memory: set for every arc, and for a label that has no rival. */
const ANY = 1 << 30;

interface WalkOptions {
  /** 1 for the arcs to keep to. Neither this nor `blur` leaves a proof. */
  readonly shortlist?: Uint8Array;
  readonly blur?: Blur;
  /** From the opposite course: walks that cannot collect all the prices are dropped. */
  readonly completions?: Completions;
}

export class Walks {
  readonly labels = new WalkLabels();
  private readonly records: Records;
  /** For each node, its last label, and the one with most prize; -1 before the first. */
  private readonly lastAt: Int32Array;
  private readonly leaderAt: Int32Array;
  /** The arcs, by tail. */
  private readonly firstArc: Int32Array;
  private tail = new Int32Array(0);
  private head = new Int32Array(0);
  /** The bits of a memory at the tail that matter across the arc. */
  private heeded = new Int32Array(0);
  /** The tail's label that the arc has in the heap, or IDLE or CLOSED; and the memory that it would have at the head. */
  private waiting = new Int32Array(0);
  private carried = new Int32Array(0);
  private readonly heap = new MinHeap();
  private course!: Course;
  private prices!: Float64Array;
  private completions: Completions | null = null;
  private mostPrize = 0;
  private work = 0;

  constructor(
    size: number,
    readonly neighbourhoods: Neighbourhoods,
    private readonly mostLabels: number,
  ) {
    this.records = new Records(size);
    this.lastAt = new Int32Array(size);
    this.leaderAt = new Int32Array(size);
    this.firstArc = new Int32Array(size + 1);
  }

  /** Returns false if the labels outgrow their room. Times at the goal leave out any wait there. */
  *run(course: Course, prices: Float64Array, { shortlist, blur, completions }: WalkOptions = {}): Steps<boolean> {
    const { budget } = course.round;
    this.course = course;
    this.prices = prices;
    this.completions = completions ?? null;
    // No tour comes near this, and it ends cycles that take no time.
    this.mostPrize = 2 * prices.reduce((sum, price) => sum + Math.max(0, price), 0);
    budget.spend(this.records.clear(this.neighbourhoods, blur));
    for (let from = 0; from < course.size; from++) if (budget.spend(this.listArcs(from, shortlist))) yield;
    this.labels.count = 0;
    this.lastAt.fill(-1);
    this.leaderAt.fill(-1);
    this.heap.clear();
    this.settle(course.origin, course.earliest[course.origin], 0, 0, -1);
    while (this.advance()) yield;
    return this.heap.size === 0;
  }

  /** Returns its work. */
  private listArcs(from: number, shortlist: Uint8Array | undefined): number {
    const { size, least } = this.course;
    const { bitOf } = this.neighbourhoods;
    const members = this.neighbourhoods.members[from];
    let arc = this.firstArc[from];
    this.tail = withRoom(this.tail, arc + size);
    this.head = withRoom(this.head, arc + size);
    this.heeded = withRoom(this.heeded, arc + size);
    this.waiting = withRoom(this.waiting, arc + size);
    this.carried = withRoom(this.carried, arc + size);
    for (let to = 0; to < size; to++) {
      if (least[from * size + to] === Infinity || shortlist?.[from * size + to] === 0) continue;
      let heeded = ANY | bitOf[from * size + to];
      for (let bit = 0; bit < members.length; bit++) if (bitOf[to * size + members[bit]] !== 0) heeded |= 1 << bit;
      this.tail[arc] = from;
      this.head[arc] = to;
      this.heeded[arc] = heeded;
      this.waiting[arc++] = IDLE;
    }
    this.firstArc[from + 1] = arc;
    return size + 4 * (arc - this.firstArc[from]);
  }

  /** Returns whether it stopped for the end of the turn. */
  private advance(): boolean {
    const { heap, labels, records, prices, completions } = this;
    const { budget } = this.course.round;
    while (heap.size > 0 && labels.count < this.mostLabels) {
      this.work = 24;
      const time = heap.topKey;
      const arc = heap.pop();
      const label = this.waiting[arc];
      const to = this.head[arc];
      const prize = Math.min(labels.prize[label] + prices[to], this.mostPrize);
      const memory = this.carried[arc];
      if (!records.dominate(to, time, prize, memory)) {
        records.set(to, time, prize, memory);
        if (completions === null || completions.completes(to, time, prize, memory)) {
          this.settle(to, time, prize, memory, label);
        }
      }
      this.feed(arc, labels.following[label]);
      if (budget.spend(this.work)) return true;
    }
    return false;
  }

  private settle(node: number, time: number, prize: number, memory: number, parent: number): void {
    const { labels, waiting, heeded } = this;
    const leader = this.leaderAt[node];
    const leads = leader < 0 || prize > labels.prize[leader];
    const spared = leads ? ANY : labels.memory[leader] & ~memory;
    const label = labels.add(node, time, prize, memory, spared, parent);
    if (leads) this.leaderAt[node] = label;
    if (this.lastAt[node] >= 0) labels.following[this.lastAt[node]] = label;
    this.lastAt[node] = label;
    const end = this.firstArc[node + 1];
    this.work += (end - this.firstArc[node]) >> 1;
    for (let arc = this.firstArc[node]; arc < end; arc++) {
      if ((heeded[arc] & spared) !== 0 && waiting[arc] === IDLE) this.feed(arc, label);
    }
  }

  /** Puts the arc in the heap with the first label from this one on that is of use across it. */
  private feed(arc: number, first: number): void {
    const { course, neighbourhoods, labels } = this;
    const from = this.tail[arc];
    const to = this.head[arc];
    const heeded = this.heeded[arc];
    const forbidden = neighbourhoods.bitOf[from * course.size + to];
    const least = course.least[from * course.size + to];
    for (let label = first; label >= 0; label = labels.following[label]) {
      this.work++;
      if ((labels.spared[label] & heeded) === 0 || (labels.memory[label] & forbidden) !== 0) continue;
      this.work += 5;
      const prize = Math.min(labels.prize[label] + this.prices[to], this.mostPrize);
      const memory = neighbourhoods.carry(labels.memory[label] & heeded, from, to);
      if (this.records.dominate(to, labels.time[label] + least, prize, memory)) continue;
      const time = course.reach(from, to, labels.time[label]);
      if (time > course.latest[to]) {
        this.waiting[arc] = CLOSED;
        return;
      }
      this.waiting[arc] = label;
      this.carried[arc] = memory;
      this.heap.push(to === course.goal ? time : Math.max(time, course.earliest[to]), arc);
      return;
    }
    this.waiting[arc] = IDLE;
  }
}
