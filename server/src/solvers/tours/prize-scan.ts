/**
 * A way through a stretch of the timetable that collects many prizes, by one scan of its legs in order of departure.
 * Each leg and each station keeps only the richest way to it, with the prizes that it has, so none is counted twice.
 * A richer way can have left the better prizes out of reach, so the result is good and not the best. It costs O(legs).
 */
import { firstIndexWhere } from '../../graph/binary-search';
import type { Graph } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';
import { ANYWHERE } from '../../graph/query';
import { changeTimeAt } from '../../graph/timetable';
import { withRoom } from '../core/arrays';
import type { Ground } from './ground';
import { ALIGHTS, BOARDS, FAR, GOES_ON, VISITS, type Legs } from './legs';

export interface Stretch {
  /** The leg that is ridden before it, or else -1 and the vertex to set out from, which may be `ANYWHERE`. */
  readonly legBefore: number;
  readonly start: number;
  /** The leg that is ridden after it, or else -1 and the vertex to end at, which may be `ANYWHERE`. */
  readonly legAfter: number;
  readonly end: number;
  readonly from: number;
  readonly until: number;
}

/** The fields of a leg in the scan, of a way, and of someone who is ready at a vertex from some time on. */
const [LEG, FROM, TO, DEPART, ARRIVE, FLAGS, NEXT, LEG_FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
const [LAST_LEG, BEFORE, SCORE, PRIZES, WAY_FIELDS] = [0, 1, 2, 3, 4];
const [VERTEX, WAY, READY_FIELDS] = [0, 1, 2];

export class PrizeScan {
  /** By vertex; whole numbers, and 0 for no prize. */
  readonly worth: Int32Array;
  work = 0;
  private readonly scanned: Int32Array;
  private readonly rankOf: Int32Array;
  /** By rank and by vertex: the way that is aboard as the leg leaves, the richest that is ready, and that has walked from there. */
  private readonly aboard: Int32Array;
  private readonly ready: Int32Array;
  private readonly walkedScore: Int32Array;
  private readonly bitOf: Int32Array;
  private readonly arrivals = new MinHeap();
  private ways: Int32Array = new Int32Array(0);
  private sets: Int32Array = new Int32Array(0);
  private waiting: Int32Array = new Int32Array(0);
  private wayEnd = 0;
  private setEnd = 0;
  private waitingEnd = 0;
  private words = 0;

  constructor(
    private readonly graph: Graph,
    private readonly legs: Legs,
    private readonly ground: Ground,
  ) {
    const { count, depart } = legs;
    const keys = Float64Array.from({ length: count }, (_, leg) => depart[leg] * count + leg).sort();
    this.rankOf = new Int32Array(count);
    keys.forEach((key, rank) => (this.rankOf[key % count] = rank));
    this.scanned = new Int32Array(LEG_FIELDS * count);
    for (let leg = 0; leg < count; leg++) {
      const at = LEG_FIELDS * this.rankOf[leg];
      this.scanned[at + LEG] = leg;
      this.scanned[at + FROM] = legs.tracks[legs.track[leg]].from;
      this.scanned[at + TO] = legs.to[leg];
      this.scanned[at + DEPART] = depart[leg];
      this.scanned[at + ARRIVE] = legs.arrive[leg];
      this.scanned[at + FLAGS] = legs.flags[leg];
      this.scanned[at + NEXT] =
        this.rankOf[legs.flags[leg] & GOES_ON ? leg + 1 : (legs.continuations.get(leg)?.[0] ?? -1)] ?? -1;
    }
    this.aboard = new Int32Array(count);
    [this.worth, this.ready, this.walkedScore, this.bitOf] = [0, 0, 0, 0].map(() => new Int32Array(graph.names.length));
  }

  /** The legs of the way, in order; null if none fits. */
  run({ legBefore, start, legAfter, end, from, until }: Stretch): number[] | null {
    const { scanned, aboard, ready, arrivals, legs } = this;
    const first = legBefore >= 0 ? this.rankOf[legBefore] : this.rankFrom(from);
    const last = legAfter >= 0 ? this.rankOf[legAfter] : this.rankFrom(until + 1) - 1;
    const nobody = this.begin(first, last);
    if (legBefore >= 0) aboard[first] = nobody;
    else if (start === ANYWHERE) ready.fill(nobody);
    else this.getOff(nobody, start, from, 0, last);
    let best = legBefore < 0 && legAfter < 0 && this.mayEnd(start, from, end, until) ? nobody : -1;
    for (let rank = first; rank <= last; rank++) {
      const at = LEG_FIELDS * rank;
      while (arrivals.size > 0 && arrivals.topKey <= scanned[at + DEPART]) this.admit(arrivals.pop());
      const flags = scanned[at + FLAGS];
      const boarding = flags & BOARDS ? ready[scanned[at + FROM]] : -1;
      let way = aboard[rank];
      const isRicher = boarding >= 0 && (way < 0 || this.ways[boarding + SCORE] > this.ways[way + SCORE]);
      if (isRicher && (!this.ground.hasRules[scanned[at + FROM]] || this.mayChange(boarding, scanned[at + LEG])))
        way = boarding;
      if (way < 0 || (legAfter < 0 && scanned[at + ARRIVE] > until)) continue;
      if (rank === last && legAfter >= 0) best = way;
      way = this.ride(way, scanned[at + LEG], flags & VISITS ? scanned[at + FROM] : -1, scanned[at + TO]);
      const next = scanned[at + NEXT];
      if (next > rank && next <= last && (aboard[next] < 0 || this.ways[way + SCORE] > this.ways[aboard[next] + SCORE]))
        aboard[next] = way;
      if (!(flags & ALIGHTS)) continue;
      const to = scanned[at + TO];
      this.getOff(way, to, scanned[at + ARRIVE], legs.changeTime[to], last);
      if (legAfter >= 0 || (best >= 0 && this.ways[way + SCORE] <= this.ways[best + SCORE])) continue;
      if (this.mayEnd(to, scanned[at + ARRIVE], end, until)) best = way;
    }
    this.work += 100 + 5 * Math.max(0, last - first) + 4 * ready.length + this.setEnd + 8 * this.waitingEnd;
    if (best < 0) return null;
    const ridden: number[] = [];
    for (let way = best; way !== nobody; way = this.ways[way + BEFORE]) ridden.push(this.ways[way + LAST_LEG]);
    return ridden.reverse().slice(legBefore >= 0 ? 1 : 0);
  }

  private rankFrom(time: number): number {
    return firstIndexWhere(this.legs.count, (rank) => this.scanned[LEG_FIELDS * rank + DEPART] >= time);
  }

  /** Returns the way of no legs. */
  private begin(first: number, last: number): number {
    let prizes = 0;
    this.worth.forEach((worth, vertex) => (this.bitOf[vertex] = worth > 0 ? prizes++ : -1));
    this.setEnd = this.words = (prizes + 31) >> 5;
    this.sets = withRoom(this.sets, this.words).fill(0, 0, this.words);
    this.ways = withRoom(this.ways, WAY_FIELDS * Math.max(1, last - first + 2));
    this.ways.set([-1, -1, 0, 0]);
    this.wayEnd = WAY_FIELDS;
    this.waitingEnd = 0;
    this.arrivals.clear();
    this.aboard.fill(-1, first, last + 1);
    this.ready.fill(-1);
    this.walkedScore.fill(-1);
    return 0;
  }

  private ride(before: number, leg: number, from: number, to: number): number {
    const { ways } = this;
    const way = this.wayEnd;
    this.wayEnd += WAY_FIELDS;
    ways[way + LAST_LEG] = leg;
    ways[way + BEFORE] = before;
    ways[way + SCORE] = ways[before + SCORE];
    ways[way + PRIZES] = ways[before + PRIZES];
    if (from >= 0 && this.bitOf[from] >= 0) this.collect(way, from);
    if (from >= 0 && this.bitOf[to] >= 0) this.collect(way, to);
    return way;
  }

  private collect(way: number, vertex: number): void {
    const { ways, words } = this;
    const bit = this.bitOf[vertex];
    const had = ways[way + PRIZES];
    if ((this.sets[had + (bit >> 5)] >>> (bit & 31)) & 1) return;
    const own = (ways[way + PRIZES] = this.setEnd);
    const sets = (this.sets = withRoom(this.sets, (this.setEnd += words)));
    for (let word = 0; word < words; word++) sets[own + word] = sets[had + word];
    sets[own + (bit >> 5)] |= 1 << (bit & 31);
    ways[way + SCORE] += this.worth[vertex];
  }

  private getOff(way: number, vertex: number, time: number, changeTime: number, last: number): void {
    const score = this.ways[way + SCORE];
    const latest = this.scanned[LEG_FIELDS * last + DEPART];
    // Where only some lines may change, `mayChange` tells which.
    const wait = changeTime === FAR && this.ground.hasRules[vertex] ? 0 : changeTime;
    if (time + wait <= latest) this.expect(way, vertex, time + wait);
    if (score <= this.walkedScore[vertex]) return;
    this.walkedScore[vertex] = score;
    const { walkArcs, walkTimes } = this.ground;
    for (let arc = walkArcs.first[vertex]; arc < walkArcs.first[vertex + 1]; arc++) {
      if (walkTimes[arc] >= 0 && time + walkTimes[arc] <= latest)
        this.expect(way, walkArcs.head[arc], time + walkTimes[arc]);
    }
    this.work += 2 * (walkArcs.first[vertex + 1] - walkArcs.first[vertex]);
  }

  private expect(way: number, vertex: number, time: number): void {
    const rival = this.ready[vertex];
    if (rival >= 0 && this.ways[rival + SCORE] >= this.ways[way + SCORE]) return;
    const at = this.waitingEnd;
    this.waiting = withRoom(this.waiting, (this.waitingEnd += READY_FIELDS));
    this.waiting[at + VERTEX] = vertex;
    this.waiting[at + WAY] = way;
    this.arrivals.push(time, at);
  }

  private admit(at: number): void {
    const [vertex, way] = [this.waiting[at + VERTEX], this.waiting[at + WAY]];
    if (this.ready[vertex] < 0 || this.ways[way + SCORE] > this.ways[this.ready[vertex] + SCORE])
      this.ready[vertex] = way;
  }

  private mayChange(way: number, leg: number): boolean {
    const { legs, graph } = this;
    const came = this.ways[way + LAST_LEG];
    const vertex = legs.tracks[legs.track[leg]].from;
    if (came < 0 || legs.to[came] !== vertex || !graph.timetable) return true;
    return (
      legs.arrive[came] + changeTimeAt(graph.timetable, vertex, legs.lineOf(came), legs.lineOf(leg)) <= legs.depart[leg]
    );
  }

  private mayEnd(vertex: number, time: number, end: number, until: number): boolean {
    if (end === ANYWHERE || vertex === ANYWHERE || vertex === end) return true;
    const walk = this.ground.plainWalk(vertex, end);
    return !!walk && time + walk.time <= until && this.legs.origin + time < this.graph.lifetime;
  }
}
