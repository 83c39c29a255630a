/**
 * Dynamic programming over (visited set, last node), one layer for each number of visits, keeping the earliest time of
 * each state (Dumas, Desrosiers, Gélinas and Solomon 1995). An earlier time is never worse, so that loses no tour. A
 * layer keeps its `width` most promising labels, at a cost of O(width n²) in all. If none had to go, the search is exact.
 */
import type { Steps } from '../core/budget';
import { withRoom } from '../core/arrays';
import { lowestBit, setBit } from '../core/bit-sets';
import type { Completions } from './completions';
import type { Course } from './course';
import { Layer } from './layer';
import type { Tour } from './round';

const LABELS_IN_SLICE = 10_000;

export interface BeamResult {
  /** The one that reaches the course's goal first. */
  readonly tour: Tour | null;
  /** How many layers were cut to the width. With none, no tour reaches the goal earlier, or at all if there is none. */
  readonly cuts: number;
}

export class Beam {
  private layer: Layer;
  private next: Layer;
  private course!: Course;
  private completions: Completions | null = null;
  private width = 0;
  /** A label of this rank is not kept. */
  private worst = Infinity;
  private isCut = false;
  /** For the group in hand: the earliest time at each node, from which label, and the set of nodes that have one. */
  private readonly bestTime: Float64Array;
  private readonly bestLabel: Int32Array;
  private readonly reached: Int32Array;

  constructor(size: number, words: number) {
    this.layer = new Layer(words);
    this.next = new Layer(words);
    this.bestTime = new Float64Array(size).fill(Infinity);
    this.bestLabel = new Int32Array(size);
    this.reached = new Int32Array(words);
  }

  /** The most that a label of each layer takes, in bytes, with room to grow. */
  static bytesPerWidth(size: number, words: number): number {
    return 6 * size + 240 + 16 * words;
  }

  /** Leaves the course's origin at `time`. `completions` must come from the opposite course. */
  *search(course: Course, time: number, width: number, completions: Completions | null): Steps<BeamResult> {
    this.course = course;
    this.completions = completions;
    this.width = width;
    this.begin(time);
    const history: { node: Uint16Array; parent: Int32Array }[] = [];
    const { budget } = course.round;
    let cuts = 0;
    for (let visits = 1; visits < course.size; visits++) {
      const { labels } = this.next;
      labels.count = 0;
      this.worst = Infinity;
      this.isCut = false;
      for (let set = 0; set < this.layer.sets.count;) {
        set = this.extendFrom(set);
        if (budget.isDue) yield;
      }
      if (labels.count > width) this.cut();
      if (this.isCut) cuts++;
      if (labels.count === 0) return { tour: null, cuts };
      history.push({ node: labels.node.slice(0, labels.count), parent: labels.parent.slice(0, labels.count) });
      this.makeRoom();
      for (let label = 0; label < labels.count;) {
        const end = Math.min(labels.count, label + LABELS_IN_SLICE);
        this.group(label, end);
        if (budget.spend((end - label) * (10 + course.words))) yield;
        label = end;
      }
      [this.layer, this.next] = [this.next, this.layer];
    }
    const nodes = new Int32Array(course.size).fill(course.origin);
    for (let at = history.length, label = 0; at > 0; label = history[--at].parent[label]) {
      nodes[at] = history[at - 1].node[label];
    }
    return { tour: course.tourOf(nodes), cuts };
  }

  private begin(time: number): void {
    const { origin, size, words, leaving, entering } = this.course;
    const { labels, sets, sums, setOf, sibling } = this.layer;
    labels.count = 0;
    labels.add(origin, -1, time, 0);
    sets.clear(1);
    setBit(sets.key.fill(0), 0, origin);
    setOf[0] = sets.intern();
    sets.records[words] = 0;
    sibling[0] = -1;
    sums[0] = 0;
    for (let node = 0; node < size; node++) if (node !== origin) sums[0] += leaving[node] + entering[node];
    sums[1] = this.completions?.total ?? 0;
  }

  /** Returns the set to go on with. */
  private extendFrom(first: number): number {
    const { budget } = this.course.round;
    const { count } = this.layer.sets;
    let set = first;
    while (set < count) if (budget.spend(this.extend(set++))) break;
    return set;
  }

  /** Adds the labels that follow those of one set. Returns its work. */
  private extend(set: number): number {
    const { course, bestTime, bestLabel, reached } = this;
    const { words, successors, latest, least, size, isPlain } = course;
    const { labels, sets, sibling } = this.layer;
    const { records } = sets;
    const at = set * (words + 1);
    let work = 0;
    for (let label = records[at + words]; label >= 0; label = sibling[label]) {
      const from = labels.node[label];
      const time = labels.time[label];
      for (let word = 0; word < words; word++) {
        for (let bits = successors[from * words + word] & ~records[at + word]; bits !== 0; bits &= bits - 1) {
          const to = lowestBit(word, bits);
          let arrival = time + least[from * size + to];
          work++;
          if (arrival >= bestTime[to] || arrival > latest[to]) continue;
          if (!isPlain) arrival = course.reach(from, to, time);
          if (arrival >= bestTime[to] || arrival > latest[to]) continue;
          bestTime[to] = arrival;
          bestLabel[to] = label;
          reached[word] |= bits & -bits;
        }
      }
    }
    for (let word = 0; word < words; word++) {
      for (let bits = reached[word]; bits !== 0; bits &= bits - 1) {
        const to = lowestBit(word, bits);
        this.admit(set, to);
        bestTime[to] = Infinity;
        work += this.completions === null ? 6 : 14;
      }
      reached[word] = 0;
    }
    return isPlain ? work : 2 * work;
  }

  private admit(set: number, node: number): void {
    const { course, completions } = this;
    const { words, before, goal } = course;
    const { sums } = this.layer;
    const { records } = this.layer.sets;
    const at = set * (words + 1);
    const time = Math.max(this.bestTime[node], course.earliest[node]);
    const soonest = time + (sums[2 * set] - course.entering[node]);
    if (soonest > course.latest[goal]) return;
    let rank = soonest - course.earliest[course.origin];
    for (let word = 0; word < words; word++) if ((before[node * words + word] & ~records[at + word]) !== 0) return;
    if (course.skips(this.layer.labels.node[this.bestLabel[node]], node, records, at)) return;
    if (completions !== null && node !== goal) {
      const owed = sums[2 * set + 1] - completions.prices[node];
      rank = owed - completions.mostPrize(node, time, records, at, owed - Math.min(0, this.worst));
      if (rank > 0) return;
    }
    if (rank >= this.worst || course.strands(node, time, records, at)) return;
    const { labels } = this.next;
    labels.add(node, this.bestLabel[node], time, rank);
    if (labels.count === 2 * this.width) this.cut();
  }

  private cut(): void {
    this.worst = this.next.labels.cut(this.width);
    this.isCut = true;
  }

  private makeRoom(): void {
    const { next } = this;
    const { count } = next.labels;
    next.sets.clear(count);
    next.setOf = withRoom(next.setOf, count);
    next.sibling = withRoom(next.sibling, count);
    next.sums = withRoom(next.sums, 2 * count);
  }

  private group(first: number, end: number): void {
    const { layer, course, completions } = this;
    const { words } = course;
    const { labels, sets, setOf, sibling, sums } = this.next;
    const { key } = sets;
    for (let label = first; label < end; label++) {
      const node = labels.node[label];
      const parentSet = layer.setOf[labels.parent[label]];
      for (let word = 0; word < words; word++) key[word] = layer.sets.records[parentSet * (words + 1) + word];
      setBit(key, 0, node);
      const known = sets.count;
      const set = (setOf[label] = sets.intern());
      const last = set * (words + 1) + words;
      sibling[label] = set < known ? sets.records[last] : -1;
      sets.records[last] = label;
      sums[2 * set] = layer.sums[2 * parentSet] - course.leaving[node] - course.entering[node];
      if (completions !== null) sums[2 * set + 1] = layer.sums[2 * parentSet + 1] - completions.prices[node];
    }
  }
}
