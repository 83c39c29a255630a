/**
 * What follows from a deadline, for every tour that meets it: narrower windows, stops that must come before others, and
 * arcs that cannot be used (Desrochers, Desrosiers and Solomon 1992). Each feeds the others. A pass costs O(n²).
 */
import type { Steps } from '../core/budget';
import { setBit, wordsFor } from '../core/bit-sets';
import { ROUND } from './parameters';
import type { Round } from './round';

export class Windows {
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** As `Round.least`, with the waiting that cannot be avoided, and without the arcs that are ruled out. */
  readonly least: Float64Array;
  /** The least time from one node to another by way of any others. */
  readonly distance: Float64Array;
  /** For each node, the set of those that must come before it, and of those that must come after. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly words: number;
  deadline = Infinity;
  private hasChanged = false;

  constructor(readonly round: Round) {
    this.earliest = round.opens.slice();
    this.latest = round.closes.slice();
    this.least = round.least.slice();
    this.distance = round.least.slice();
    this.words = wordsFor(round.size);
    this.before = new Int32Array(round.size * this.words);
    this.after = new Int32Array(round.size * this.words);
  }

  /** Must finish before any other use. */
  *measure(): Steps {
    const { size, hasShortestHops, budget } = this.round;
    for (let via = 1; via < size - 1 && !hasShortestHops; via++) if (budget.spend(this.shortenBy(via))) yield;
  }

  /** Returns false if no tour ends by the deadline. Deadlines must not rise. */
  *tighten(deadline: number): Steps<boolean> {
    const { size, budget } = this.round;
    this.deadline = deadline;
    this.narrow(size - 1, -Infinity, deadline);
    this.hasChanged = true;
    for (let pass = 0; pass < ROUND.mostTighteningPasses && this.hasChanged; pass++) {
      this.hasChanged = false;
      for (let node = 0; node < size; node++) {
        if (!this.narrowByArcs(node)) return false;
        this.orderAfter(node);
        if (budget.spend(4 * size)) yield;
      }
    }
    for (let node = 0; node < size; node++) {
      this.dropArcsFrom(node);
      if (budget.spend(4 * size)) yield;
    }
    return this.earliest.every((earliest, node) => earliest <= this.latest[node]);
  }

  /** A step of Floyd and Warshall's algorithm. Returns its work. */
  private shortenBy(via: number): number {
    const { distance } = this;
    const { size } = this.round;
    let work = 0;
    for (let from = 0; from < size; from++) {
      const first = distance[from * size + via];
      if (first === Infinity) continue;
      for (let onward = via * size, whole = from * size, end = onward + size; onward < end; onward++, whole++) {
        if (first + distance[onward] < distance[whole]) distance[whole] = first + distance[onward];
      }
      work += size >> 1;
    }
    return work;
  }

  /** A node is no earlier than its best arc in allows, and no later than its best arc out. */
  private narrowByArcs(node: number): boolean {
    const { round, earliest, latest, least } = this;
    const { size } = round;
    const isPlain = this.deadline <= round.plainUntil;
    let soonest = node === 0 ? earliest[0] : Infinity;
    for (let from = 0; from < size && soonest > earliest[node]; from++) {
      const time = earliest[from] + least[from * size + node];
      if (time < soonest) soonest = isPlain ? time : Math.min(soonest, round.next(from, node, earliest[from]));
    }
    let last = node === size - 1 ? latest[node] : -Infinity;
    for (let to = size - 1; to > 0 && last < latest[node]; to--) {
      const time = latest[to] - least[node * size + to];
      if (time > last) last = isPlain ? time : Math.max(last, round.previous(node, to, latest[to]));
    }
    this.narrow(node, soonest, last);
    return earliest[node] <= latest[node];
  }

  /** Finds the nodes that must come after this one, because it is out of reach from them. */
  private orderAfter(node: number): void {
    const { earliest, latest, least, distance, words } = this;
    const { size } = this.round;
    for (let other = 0; other < size; other++) {
      if (other === node || earliest[other] + distance[other * size + node] <= latest[node]) continue;
      setBit(this.before, other * words, node);
      setBit(this.after, node * words, other);
      least[other * size + node] = Infinity;
      const apart = distance[node * size + other];
      if (earliest[node] + apart > earliest[other]) this.narrow(other, earliest[node] + apart, Infinity);
      if (latest[other] - apart < latest[node]) this.narrow(node, -Infinity, latest[other] - apart);
    }
  }

  private dropArcsFrom(from: number): void {
    const { round, earliest, latest, least, before, after, words } = this;
    const isPlain = this.deadline <= round.plainUntil;
    for (let to = 0, arc = from * round.size; to < round.size; to++, arc++) {
      if (least[arc] === Infinity) continue;
      let between = 0;
      for (let word = 0; word < words; word++) between |= after[from * words + word] & before[to * words + word];
      const isUseless =
        between !== 0 || (isPlain ? earliest[from] + least[arc] : round.next(from, to, earliest[from])) > latest[to];
      least[arc] = isUseless ? Infinity : Math.max(least[arc], earliest[to] - latest[from]);
    }
  }

  private narrow(node: number, earliest: number, latest: number): void {
    if (earliest <= this.earliest[node] && latest >= this.latest[node]) return;
    this.earliest[node] = Math.max(this.earliest[node], earliest);
    this.latest[node] = Math.min(this.latest[node], latest);
    this.hasChanged = true;
  }
}
