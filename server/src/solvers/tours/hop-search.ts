/**
 * The quickest way from a place to a waypoint, by A* over legs, walks and plain edges, with the least times as its guide.
 * On each track it boards the first leg and those that come too soon after it to change to, as any other can be caught
 * further on. Where changing is banned that can miss a way, so nothing is proved by it; what it finds can be ridden.
 */
import { buildAdjacency, type Adjacency } from '../../graph/adjacency';
import { earliestArrival, type Graph } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';
import { earliestStep, type Step } from '../../graph/journey';
import { stepOfWalk } from '../../graph/moves';
import { ANYWHERE } from '../../graph/query';
import { changeTimeAt, walkTime } from '../../graph/timetable';
import { withRoom } from '../core/arrays';
import { entriesOf, type Ground } from './ground';
import { ALIGHTS, ARRIVES, BOARDING_FIELDS, DEPARTS, FAR, GOES_ON, LEG, NEXT_CHANCE, VISITS, type Legs } from './legs';
import { HOPS } from './parameters';
import { groundFlags, groundVertex, HAS_WALKED, MUST_BOARD, onGround, UNPLACED } from './place';
import type { Waypoint } from './waypoints';

/** A label is aboard a leg, or at a vertex: on foot, just walked, ready after a change, or ready as the lines' rules say. */
const [ABOARD, ON_FOOT, WALKED, READY, BY_RULES] = [0, 1, 2, 3, 4];
/** Its fields. `WAY` is the walk or plain edge that it came by, or aboard the legs since boarding. */
const [KIND, AT, TIME, PARENT, WAY, FIELDS] = [0, 1, 2, 3, 4, 5];

/** Added to a count of legs that begins aboard the source, and so goes on from that ride. */
export const SAME_RIDE: number = 2 ** 20;

export class HopSearch {
  /** What the last search found. */
  place = 0;
  time = 0;
  ridden = 0;
  work = 0;
  private readonly trackArcs: Adjacency;
  /** By track. */
  private readonly quickest: Int32Array;
  private readonly heap = new MinHeap();
  private labels: Int32Array = new Int32Array(1024);
  private size = 0;
  /** By vertex: the earliest known time to board anything, and to walk. */
  private readonly boardAt: Int32Array;
  private readonly walkAt: Int32Array;
  private readonly ruled: Uint8Array;
  private readonly touched: number[] = [];
  private waypoint!: Waypoint;
  private guide!: Int32Array;
  private best = -1;
  private bound = 0;
  private mustBoard = false;

  constructor(
    private readonly graph: Graph,
    private readonly legs: Legs,
    private readonly ground: Ground,
    private readonly footVisits: boolean,
  ) {
    const count = graph.names.length;
    this.trackArcs = buildAdjacency(
      count,
      legs.tracks.map(({ from, to }, id) => ({ id, from, to, directed: true })),
      'out',
    );
    this.quickest = Int32Array.from(legs.tracks, ({ edge }) => Math.min(FAR, graph.edges[edge].services[0].latency));
    this.boardAt = new Int32Array(count).fill(FAR);
    this.walkAt = new Int32Array(count).fill(FAR);
    this.ruled = new Uint8Array(count);
  }

  /** From aboard, later than the leg's arrival means after work on the ground. That many followers may stand in for the leg. */
  run(place: number, time: number, followers: number, waypoint: Waypoint, guide: Int32Array, last: number): boolean {
    const { heap, legs } = this;
    for (const vertex of this.touched) {
      this.boardAt[vertex] = this.walkAt[vertex] = FAR;
      this.ruled[vertex] = 0;
    }
    this.touched.length = this.size = 0;
    heap.clear();
    this.waypoint = waypoint;
    this.guide = guide;
    this.best = -1;
    this.bound = last + 1;
    this.mustBoard = false;
    this.work += 30;
    if (place >= 0) {
      for (let leg = place, left = followers; left >= 0; leg = legs.follower[leg], left--) {
        const label = this.add(ABOARD, leg, leg === place ? time : legs.arrive[leg], -1, SAME_RIDE);
        if (this.endsAboard(leg)) this.reach(label);
        else this.leave(label);
      }
    } else if (place === UNPLACED) {
      const starts = waypoint.corridor ? entriesOf(this.graph, waypoint) : [{ from: Math.max(0, waypoint.vertex) }];
      for (const { from } of starts) this.step(ON_FOOT, from, time, -1, -1);
    } else {
      const [vertex, flags] = [groundVertex(place), groundFlags(place)];
      this.mustBoard = (flags & MUST_BOARD) !== 0;
      if (this.mustBoard) this.board(this.add(READY, vertex, time, -1, -1));
      else this.step(flags & HAS_WALKED ? WALKED : ON_FOOT, vertex, time, -1, -1);
      this.mustBoard = false;
    }
    while (heap.size > 0 && heap.topKey < this.bound) {
      const label = heap.pop();
      this.work += 24;
      if (this.labels[label + KIND] === ABOARD) this.leave(label);
      else this.stand(label);
    }
    if (this.best < 0) return false;
    const { labels, best } = this;
    const kind = labels[best + KIND];
    const flags =
      (kind === WALKED ? HAS_WALKED : 0) | (this.footVisits || waypoint.isMark || waypoint.corridor ? 0 : MUST_BOARD);
    this.place = kind === ABOARD ? labels[best + AT] : onGround(labels[best + AT], flags);
    this.time = labels[best + TIME];
    this.ridden = kind === ABOARD ? labels[best + WAY] : 0;
    return true;
  }

  /** The steps of what the last search found, and where they begin: a leg or a vertex. */
  trace(): { source: number; steps: Step[] } {
    const { labels, legs, ground } = this;
    const steps: Step[] = [];
    let label = this.best;
    for (let nextLine = -1; labels[label + PARENT] >= 0; label = labels[label + PARENT]) {
      const [kind, at, , parent, way] = labels.subarray(label, label + FIELDS);
      const since = legs.origin + labels[parent + TIME];
      if (kind === ABOARD) {
        steps.push(legs.stepOf(at));
        nextLine = legs.lineOf(at);
      } else if (kind === ON_FOOT) {
        const step = earliestStep(ground.plainEdges[way], this.vertexOf(parent), since);
        if (step) steps.push(step);
      } else if (way >= 0) {
        const walk = ground.walks[way];
        steps.push(
          stepOfWalk(
            walk,
            since,
            kind === BY_RULES ? walkTime(walk, legs.lineOf(labels[parent + AT]), nextLine) : walk.time,
          ),
        );
      }
    }
    return { source: labels[label + AT], steps: steps.reverse() };
  }

  private vertexOf(label: number): number {
    const at = this.labels[label + AT];
    return this.labels[label + KIND] === ABOARD ? this.legs.to[at] : at;
  }

  private add(kind: number, at: number, time: number, parent: number, way: number): number {
    const label = this.size;
    this.size += FIELDS;
    if (this.size > this.labels.length) this.labels = withRoom(this.labels, this.size);
    const { labels } = this;
    labels[label + KIND] = kind;
    labels[label + AT] = at;
    labels[label + TIME] = time;
    labels[label + PARENT] = parent;
    labels[label + WAY] = way;
    this.work += 6;
    return label;
  }

  private reach(label: number): void {
    if (this.labels[label + TIME] >= this.bound) return;
    this.best = label;
    this.bound = this.labels[label + TIME];
  }

  private endsAboard(leg: number): boolean {
    const { vertex, isMark, task } = this.waypoint;
    const flags = this.legs.flags[leg];
    if (isMark) return (vertex === ANYWHERE || vertex === this.legs.to[leg]) && (flags & ALIGHTS) !== 0;
    return vertex === this.legs.to[leg] && (flags & VISITS) !== 0 && (!task || (flags & ALIGHTS) !== 0);
  }

  private crosses(edge: number, isRide: boolean): boolean {
    const { corridor } = this.waypoint;
    return corridor !== null && (isRide || !corridor.needsRide) && corridor.edges.includes(edge);
  }

  private rideOn(leg: number, parent: number, ridden: number): void {
    this.ride(leg, this.legs.to[leg], this.legs.arrive[leg], parent, ridden);
  }

  private ride(leg: number, to: number, time: number, parent: number, ridden: number): void {
    const { legs } = this;
    if (time >= this.bound) return;
    if (
      (this.guide[to] === 0 && this.endsAboard(leg)) ||
      (this.waypoint.corridor && this.crosses(legs.tracks[legs.track[leg]].edge, (legs.flags[leg] & VISITS) !== 0))
    ) {
      return this.reach(this.add(ABOARD, leg, time, parent, ridden));
    }
    const outlook = time + this.guide[to];
    if (outlook >= this.bound || (this.boardAt[to] <= time && this.walkAt[to] <= time)) return;
    this.heap.push(outlook, this.add(ABOARD, leg, time, parent, ridden));
  }

  /** Comes to a vertex on the ground. */
  private step(kind: number, vertex: number, time: number, parent: number, way: number): void {
    const outlook = time + this.guide[vertex];
    if (outlook >= this.bound) return;
    const { waypoint, boardAt, walkAt } = this;
    const isThere = waypoint.vertex === vertex || (waypoint.isMark && waypoint.vertex === ANYWHERE);
    if (isThere && kind !== BY_RULES && (kind !== READY || !this.footVisits))
      return this.reach(this.add(kind, vertex, time, parent, way));
    if (time >= boardAt[vertex] && (kind !== ON_FOOT || time >= walkAt[vertex])) return;
    if (kind === BY_RULES && this.ruled[vertex]++ >= HOPS.mostRuled) return void this.ruled[vertex]--;
    this.touched.push(vertex);
    if (kind !== BY_RULES && time < boardAt[vertex]) boardAt[vertex] = time;
    this.heap.push(outlook, this.add(kind, vertex, time, parent, way));
  }

  /** Stays aboard, or gets off. */
  private leave(label: number): void {
    const { legs, labels } = this;
    const leg = labels[label + AT];
    const time = labels[label + TIME];
    const ridden = labels[label + WAY] + 1;
    const vertex = legs.to[leg];
    const flags = legs.flags[leg];
    if (time === legs.arrive[leg]) {
      if (flags & GOES_ON) this.rideOn(leg + 1, label, ridden);
      else if (legs.continuations.size > 0)
        for (const next of legs.continuations.get(leg) ?? []) this.rideOn(next, label, ridden);
    }
    if (!(flags & ALIGHTS)) return;
    if (this.ground.hasRules[vertex]) this.step(BY_RULES, vertex, time, label, -1);
    else this.step(READY, vertex, Math.max(time, legs.arrive[leg] + legs.changeTime[vertex]), label, -1);
    if (time < this.walkAt[vertex]) this.goOnFoot(label, vertex, time, leg);
  }

  private stand(label: number): void {
    const { labels } = this;
    const kind = labels[label + KIND];
    const vertex = labels[label + AT];
    const time = labels[label + TIME];
    if (time <= this.boardAt[vertex]) this.board(label);
    if (kind === ON_FOOT && time < this.walkAt[vertex]) this.goOnFoot(label, vertex, time, -1);
    else if (kind === WALKED) this.takePlainEdges(label, vertex, time);
  }

  private goOnFoot(label: number, vertex: number, time: number, leg: number): void {
    const { walks, walkArcs, walkTimes } = this.ground;
    const { first, head, edge } = walkArcs;
    const { guide } = this;
    this.walkAt[vertex] = time;
    this.touched.push(vertex);
    const end = this.legs.origin + time < this.graph.lifetime ? first[vertex + 1] : first[vertex];
    this.work += end - first[vertex];
    for (let arc = first[vertex]; arc < end; arc++) {
      let duration = walkTimes[arc];
      if (duration < 0) {
        const walk = walks[edge[arc]];
        const line = leg < 0 ? -1 : this.legs.lineOf(leg);
        if (walk.rules.some(({ lines }) => lines[0] === line)) {
          this.step(BY_RULES, walk.to, time, label, edge[arc]);
          continue;
        }
        duration = Math.min(FAR, walk.time);
      }
      if (time + duration + guide[head[arc]] < this.bound)
        this.step(WALKED, head[arc], time + duration, label, edge[arc]);
    }
    this.takePlainEdges(label, vertex, time);
  }

  private takePlainEdges(label: number, vertex: number, time: number): void {
    const { plainArcs, plainEdges } = this.ground;
    const { first, head, edge } = plainArcs;
    const { origin } = this.legs;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const plain = plainEdges[edge[arc]];
      const arrival = earliestArrival(plain, origin + time) - origin;
      this.work += 6;
      if (arrival >= this.bound) continue;
      if (this.crosses(plain.id, false)) this.reach(this.add(ON_FOOT, head[arc], arrival, label, edge[arc]));
      else this.step(ON_FOOT, head[arc], arrival, label, edge[arc]);
    }
  }

  private board(label: number): void {
    const { legs, guide, boardAt, walkAt } = this;
    const { boardings } = legs;
    const { first, head, edge: tracks } = this.trackArcs;
    const vertex = this.labels[label + AT];
    const time = this.labels[label + TIME];
    const isByRules = this.labels[label + KIND] === BY_RULES;
    const isCorridor = this.waypoint.corridor !== null;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const to = head[arc];
      let until = isCorridor ? this.bound : Math.min(this.bound - guide[to], Math.max(boardAt[to], walkAt[to]));
      if (time + this.quickest[tracks[arc]] >= until || (this.mustBoard && !legs.tracks[tracks[arc]].visits)) continue;
      let place = legs.boardingFrom(tracks[arc], time);
      this.work += 20;
      for (
        let left = isByRules ? HOPS.mostRuledBoardings : HOPS.mostBoardings;
        left > 0;
        left--, place += BOARDING_FIELDS
      ) {
        if (boardings[place + DEPARTS] >= until) break;
        const leg = boardings[place + LEG];
        if (
          boardings[place + ARRIVES] >= until ||
          (isByRules && boardings[place + DEPARTS] < this.readyByRules(label, leg))
        )
          continue;
        this.ride(leg, to, boardings[place + ARRIVES], label, 1);
        until = Math.min(until, boardings[place + NEXT_CHANCE]);
      }
    }
  }

  private readyByRules(label: number, leg: number): number {
    const { labels, legs } = this;
    const { timetable } = this.graph;
    const came = labels[labels[label + PARENT] + AT];
    const [from, to] = [legs.lineOf(came), legs.lineOf(leg)];
    const way = labels[label + WAY];
    this.work += 10;
    if (way >= 0) return labels[label + TIME] + walkTime(this.ground.walks[way], from, to);
    return timetable ? legs.arrive[came] + changeTimeAt(timetable, labels[label + AT], from, to) : FAR;
  }
}
