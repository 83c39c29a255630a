/**
 * A beam search (Ow and Morton 1988) through time, for a walk that collects many prizes. A label is a walk: where it
 * stands and what it has visited. Labels cross single edges and are handled in order of arrival, so an earlier one,
 * which can wait, is a rival of every later one. The cost follows the number of labels and never the length of time.
 */
import type { Adjacency } from '../../../graph/adjacency';
import { withRoom } from '../../core/arrays';
import { ARC, ArrivalQueue, LABEL, SET } from './arrival-queue';
import type { Setting } from '../method';
import { hasBit } from '../../core/bit-sets';
import type { IsolationPenalty } from '../../core/isolation-penalty';
import { Floor, Leaders } from './ranking';
import { VisitSets } from './visit-sets';
import { BEAM } from '../parameters';

export interface Segment {
  readonly from: number;
  readonly ready: number;
  readonly wanted: readonly number[];
  /** Where the walk must end; -1 for anywhere. */
  readonly to: number;
  readonly deadline: number;
  /** With `to`: the latest step at each vertex from which it is reached by the deadline. */
  readonly latest: Float64Array | null;
  /** A label goes on if it is among this many best so far... */
  readonly width: number;
  /** ...at its own vertex if this is set, which lets far prizes draw it, and otherwise anywhere. */
  readonly isPerVertex: boolean;
  /** How much the isolation penalty counts beside the prizes, in 16ths. */
  readonly isolationWeight: number;
}

export class BeamSearch {
  /** Crossings handled, over all segments. */
  work = 0;
  /** By vertex. The caller sets them. */
  readonly prizes: Int32Array;
  private readonly arcs: Adjacency;
  private readonly sets: VisitSets;
  private readonly arrivals: ArrivalQueue;
  private readonly keys: Int32Array;
  /** For each label, the one before it and the arc between them. */
  private trail = new Int32Array(256);
  private labels = 0;
  /** The crossings of a batch that are still in the running: four numbers each, label, arc, set and score. */
  private shortlist = new Int32Array(256);
  /** Hashes of recent labels, to drop repeats. */
  private seen = new Int32Array(0);
  private seenMask = 0;
  private readonly leaders = new Leaders();
  private readonly floor = new Floor();
  private bestLabel = -1;
  private bestScore = 0;
  private isComplete = false;

  constructor(
    { graph, crossings, random }: Setting,
    private readonly isolation: IsolationPenalty,
    private readonly memoryBytes: number,
  ) {
    this.prizes = new Int32Array(graph.names.length);
    this.arcs = crossings.arcs;
    this.sets = new VisitSets(graph.names.length);
    this.arrivals = new ArrivalQueue(crossings);
    this.keys = Int32Array.from(graph.names, () => random.below(2 ** 32));
  }

  /** The share of the budget that the segment has taken. Arrays double as they grow and the old one lingers, hence the 3. */
  get memoryShare(): number {
    return (3 * (8 * this.labels + this.sets.bytes + this.arrivals.bytes)) / this.memoryBytes;
  }

  /** The edges of the best walk found, or null if none ends where it must. Yields after each small piece of work. */
  *run(segment: Segment): Generator<void, number[] | null> {
    this.begin(segment);
    while (!this.advance(segment, this.work + BEAM.workPerPiece)) yield;
    if (this.bestLabel < 0) return null;
    const edges: number[] = [];
    for (let label = this.bestLabel; label > 0; label = this.trail[2 * label]) {
      edges.push(this.arcs.edge[this.trail[2 * label + 1]]);
    }
    return edges.reverse();
  }

  private begin(segment: Segment): void {
    const depth = segment.isPerVertex ? segment.width : 1;
    this.leaders.reset(this.keys.length, depth);
    this.floor.reset(segment.width);
    const hashes = segment.isPerVertex ? 0 : 2 ** Math.ceil(Math.log2(8 * segment.width + 64));
    if (this.seen.length < hashes) this.seen = new Int32Array(hashes);
    this.seen.fill(0, 0, (this.seenMask = hashes - 1) + 1);
    this.labels = 0;
    this.bestLabel = -1;
    this.bestScore = -1;
    this.isComplete = false;
    this.arrivals.reset(segment.ready, segment.deadline, segment.latest);
    this.leaders.join(segment.from, 0);
    this.settle(segment, segment.from, 0, 0, this.sets.reset(segment.wanted));
    this.work += 50 + (depth * this.keys.length + this.arcs.head.length) / 100;
  }

  /** Returns whether the segment is done. */
  private advance(segment: Segment, workLimit: number): boolean {
    while (!this.arrivals.isEmpty && !this.isComplete && this.memoryShare < 1) {
      if (this.work > workLimit) return false;
      this.admit(segment, this.rankBatch(segment));
    }
    return true;
  }

  /** Scores the next batch, raises the floor, and returns the length of the shortlist. */
  private rankBatch({ isPerVertex, isolationWeight }: Segment): number {
    const { arrivals, sets, leaders, prizes, isolation } = this;
    const workBefore = isolation.work;
    const { crossings } = arrivals;
    const { bits, words } = sets;
    const { head } = this.arcs;
    let length = 0;
    let handled = 2;
    for (let at = arrivals.takeBatch(); at >= 0; at = arrivals.discard(at), handled++) {
      const set = crossings[at + SET];
      const vertex = head[crossings[at + ARC]];
      const isNew = hasBit(bits, set * words, vertex);
      const relief = isNew && isolationWeight > 0 ? isolation.relief(bits, set * words, vertex) : 0;
      const score = sets.score[set] + (isNew ? Math.max(1, prizes[vertex] + ((relief * isolationWeight) >> 4)) : 0);
      const isKept = isPerVertex
        ? leaders.join(vertex, score)
        : this.joinBeam(vertex, score, sets.hash[set] ^ (isNew ? this.keys[vertex] : 0));
      if (!isKept) {
        sets.release(set);
        continue;
      }
      if (length === this.shortlist.length) this.shortlist = withRoom(this.shortlist, this.shortlist.length + 1);
      const { shortlist } = this;
      shortlist[length++] = crossings[at + LABEL];
      shortlist[length++] = crossings[at + ARC];
      shortlist[length++] = set;
      shortlist[length++] = score;
    }
    this.work += handled + isolation.work - workBefore;
    return length;
  }

  private joinBeam(vertex: number, score: number, setHash: number): boolean {
    const { floor, seen } = this;
    // The best label may always spread, or the beam could die out between two far targets.
    const isLeading = score >= floor.top && this.leaders.join(vertex, score);
    const hash = (setHash + Math.imul(vertex + 1, 0x9e3779b1)) | 0;
    if (!isLeading && (score <= floor.level || seen[hash & this.seenMask] === hash)) return false;
    seen[hash & this.seenMask] = hash;
    floor.count(score);
    return true;
  }

  /** Turns what is left of the shortlist into labels. */
  private admit(segment: Segment, length: number): void {
    const { shortlist, sets, leaders, floor } = this;
    for (let i = 0; i < length; i += 4) {
      const arc = shortlist[i + 1];
      const set = shortlist[i + 2];
      const score = shortlist[i + 3];
      const vertex = this.arcs.head[arc];
      if (score < (segment.isPerVertex ? leaders.least(vertex) : floor.level)) sets.release(set);
      else if (score === sets.score[set]) this.settle(segment, vertex, shortlist[i], arc, set);
      else {
        const smaller = sets.without(set, vertex, score, sets.hash[set] ^ this.keys[vertex]);
        this.settle(segment, vertex, shortlist[i], arc, smaller);
        sets.release(set);
      }
    }
  }

  /** Makes a label, which takes over one hold on `set`, and sends it on. */
  private settle(segment: Segment, vertex: number, parent: number, arc: number, set: number): void {
    const { sets } = this;
    const label = this.labels++;
    if (2 * label === this.trail.length) this.trail = withRoom(this.trail, this.trail.length + 1);
    this.trail[2 * label] = parent;
    this.trail[2 * label + 1] = arc;
    if ((segment.to < 0 || vertex === segment.to) && !this.isComplete) {
      this.isComplete = sets.left[set] === 0;
      if (this.isComplete || sets.score[set] > this.bestScore) {
        this.bestLabel = label;
        this.bestScore = sets.score[set];
      }
    }
    sets.holders[set] += this.arrivals.leave(vertex, label, set);
    sets.release(set);
  }
}
