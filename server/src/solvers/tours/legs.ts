/** The legs of all runs within a stretch of time, written out for quick look-ups. Times count from the stretch's start. */
import { firstIndexWhere } from '../../graph/binary-search';
import type { Graph } from '../../graph/graph';
import type { Step } from '../../graph/journey';
import { stepOfRide } from '../../graph/moves';
import { append } from '../../graph/multimap';
import { nextPresent } from '../../graph/schedule';
import { neededContinuations, usualChangeTimeAt, type Pattern } from '../../graph/timetable';
import type { Steps, WorkBudget } from '../core/budget';

/** Later than any time of a stretch, and small enough that a sum of two stays a small integer. */
export const FAR: number = 2 ** 29;

export const [BOARDS, ALIGHTS, GOES_ON, VISITS] = [1, 2, 4, 8];

/** The fields of a boarding, side by side because a search waits for memory more than for anything else. */
export const [DEPARTS, ARRIVES, LEG, NEXT_CHANCE, BOARDING_FIELDS] = [0, 1, 2, 3, 4];

/** What one leg takes in all the arrays. */
export const LEG_BYTES = 50;

/** The legs from one vertex to another, apart by whether they visit. */
export interface Track {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
  readonly visits: boolean;
}

/** The starts of the pattern's runs that have a leg within the stretch. */
export function* runStarts({ departures, calls }: Pattern, origin: number, last: number): Generator<number> {
  let start = nextPresent(departures, Math.max(0, origin - calls[calls.length - 2].depart));
  for (; start <= last; start = nextPresent(departures, start + 1)) yield start;
}

export class Legs {
  /** By leg. Those of a run follow each other. */
  readonly to: Int32Array;
  readonly depart: Int32Array;
  readonly arrive: Int32Array;
  readonly flags: Uint8Array;
  readonly track: Int32Array;
  /** The vertex that one visits next by staying aboard the run; -1 if there is none. */
  readonly nextVisit: Int32Array;
  /** The leg on the same track that comes too soon after this one to change to, and for how many legs it has followed it. */
  readonly follower: Int32Array;
  readonly followedFor: Uint8Array;
  readonly continuations = new Map<number, number[]>();
  readonly tracks: Track[] = [];
  /** Records of the legs that can be boarded, by track and then by time. Each track's end with a leg of -1 that never leaves. */
  boardings = new Int32Array(0);
  private firstBoarding = new Int32Array(0);
  /** By vertex, and `FAR` where there is no changing. */
  readonly changeTime: Int32Array;
  count = 0;
  private readonly legsOfPattern: { first: number; end: number }[] = [];
  private readonly series: Int32Array;
  private readonly seriesCalls: { pattern: number; call: number; line: number }[] = [];
  /** For each track and span of 2 ** `shift` steps, its first boarding that is not before the span. */
  private spans = new Int32Array(0);
  private spanCount = 1;
  private shift = 0;

  private constructor(
    private readonly graph: Graph,
    readonly origin: number,
    readonly length: number,
    most: number,
  ) {
    const { timetable, names } = graph;
    [this.to, this.depart, this.arrive, this.track, this.nextVisit, this.follower, this.series] = Array.from(
      { length: 7 },
      () => new Int32Array(most),
    );
    this.flags = new Uint8Array(most);
    this.followedFor = new Uint8Array(most);
    this.changeTime = Int32Array.from(names, (_, vertex) =>
      Math.min(FAR, timetable ? usualChangeTimeAt(timetable, vertex) : 0),
    );
  }

  /** `most` is at least their number. A vehicle that follows another stands in for it, except where `hasRules`. */
  static *write(
    graph: Graph,
    { origin, length, most }: { origin: number; length: number; most: number },
    visitsOn: (line: number) => boolean,
    hasRules: Uint8Array,
    budget: WorkBudget,
  ): Steps<Legs> {
    const legs = new Legs(graph, origin, length, most);
    yield* legs.addRuns(visitsOn, budget);
    yield* legs.sortBoardings(budget);
    yield* legs.findFollowers(hasRules, budget);
    return legs;
  }

  lineOf(leg: number): number {
    return this.seriesCalls[this.series[leg]].line;
  }

  stepOf(leg: number): Step {
    const { pattern, call } = this.seriesCalls[this.series[leg]];
    const timetable = this.graph.timetable;
    if (!timetable) throw new Error('a graph without runs has no legs');
    const start = this.origin + this.depart[leg] - timetable.patterns[pattern].calls[call].depart;
    return stepOfRide(timetable, { pattern, start, call });
  }

  /** -1 if the ride lies outside the stretch. */
  legOf({ ride, depart }: Step): number {
    const legs = ride && this.legsOfPattern[ride.pattern];
    if (!legs) return -1;
    const { series, seriesCalls } = this;
    const startOf = (leg: number): number => this.stepOf(leg).ride?.start ?? 0;
    const isReached = (leg: number): boolean =>
      (startOf(leg) - ride.start || seriesCalls[series[leg]].call - ride.call) >= 0;
    const leg = legs.first + firstIndexWhere(legs.end - legs.first, (index) => isReached(legs.first + index));
    return leg < legs.end &&
      startOf(leg) === ride.start &&
      this.depart[leg] === depart - this.origin &&
      seriesCalls[series[leg]].call === ride.call
      ? leg
      : -1;
  }

  /** The place in `boardings` of the track's first that leaves at this time or later. */
  boardingFrom(track: number, time: number): number {
    let place = this.spans[track * this.spanCount + Math.min(time >> this.shift, this.spanCount - 1)];
    while (this.boardings[place + DEPARTS] < time) place += BOARDING_FIELDS;
    return place;
  }

  departuresOn(track: number): number[] {
    const [first, end] = [this.firstBoarding[track], this.firstBoarding[track + 1] - 1];
    return Array.from(
      { length: end - first },
      (_, index) => this.boardings[BOARDING_FIELDS * (first + index) + DEPARTS],
    );
  }

  private *addRuns(visitsOn: (line: number) => boolean, budget: WorkBudget): Steps {
    const { graph, origin, flags } = this;
    const { timetable } = graph;
    if (!timetable) return;
    const last = origin + this.length;
    const continuations = neededContinuations(timetable);
    const [firstLegs, lastLegs] = [new Map<string, number>(), new Map<string, number>()];
    const trackIds = new Map<number, number>();
    for (const [pattern, runs] of timetable.patterns.entries()) {
      const { line, calls, legs: edges } = runs;
      const visits = visitsOn(line);
      const [firstSeries, firstLeg] = [this.seriesCalls.length, this.count];
      const tracks = edges.map((edge, call) => {
        this.seriesCalls.push({ pattern, call, line });
        const key = 2 * edge + Number(visits);
        if (!trackIds.has(key))
          trackIds.set(
            key,
            this.tracks.push({ from: calls[call].vertex, to: calls[call + 1].vertex, edge, visits }) - 1,
          );
        return trackIds.get(key) ?? 0;
      });
      for (const start of runStarts(runs, origin, last)) {
        const first = this.count;
        for (let call = 0; call < edges.length; call++) {
          const [from, to] = [calls[call], calls[call + 1]];
          if (start + from.depart < origin) continue;
          if (start + from.depart >= graph.lifetime || start + to.arrive > last) break;
          const leg = this.count++;
          this.to[leg] = to.vertex;
          this.depart[leg] = start + from.depart - origin;
          this.arrive[leg] = start + to.arrive - origin;
          this.track[leg] = tracks[call];
          this.series[leg] = firstSeries + call;
          this.nextVisit[leg] = -1;
          flags[leg] = (from.boards ? BOARDS : 0) | (to.alights ? ALIGHTS : 0) | (visits ? VISITS : 0);
          if (leg > first) flags[leg - 1] |= GOES_ON;
          if (leg > first && visits) this.nextVisit[leg - 1] = to.vertex;
          if (continuations.length > 0 && call === 0) firstLegs.set(`${pattern} ${start}`, leg);
          if (continuations.length > 0 && call === edges.length - 1) lastLegs.set(`${pattern} ${start}`, leg);
        }
        if (budget.spend(30 + 8 * edges.length)) yield;
      }
      this.legsOfPattern.push({ first: firstLeg, end: this.count });
    }
    for (const { from, to } of continuations) {
      const [ending, next] = [
        lastLegs.get(`${from.pattern} ${from.start}`),
        firstLegs.get(`${to.pattern} ${to.start}`),
      ];
      if (ending !== undefined && next !== undefined) append(this.continuations, ending, next);
    }
  }

  private *sortBoardings(budget: WorkBudget): Steps {
    const { tracks, track, depart, arrive, flags, count } = this;
    const first = (this.firstBoarding = new Int32Array(tracks.length + 1).fill(1, 1));
    for (let leg = 0; leg < count; leg++) if (flags[leg] & BOARDS) first[track[leg] + 1]++;
    for (const each of tracks.keys()) first[each + 1] += first[each];
    const sorted = new Int32Array(first[tracks.length]);
    const boardings = (this.boardings = new Int32Array(BOARDING_FIELDS * sorted.length));
    const next = first.slice();
    for (let leg = 0; leg < count; leg++) if (flags[leg] & BOARDS) sorted[next[track[leg]]++] = leg;
    while ((this.length >> this.shift) * tracks.length > count / 4) this.shift++;
    this.spanCount = (this.length >> this.shift) + 1;
    this.spans = new Int32Array(this.spanCount * tracks.length);
    budget.spend(3 * count);
    for (const each of tracks.keys()) {
      const own = sorted.subarray(first[each], next[each]).sort((a, b) => depart[a] - depart[b]);
      own.forEach((leg, index) => {
        const place = BOARDING_FIELDS * (first[each] + index);
        boardings[place + DEPARTS] = depart[leg];
        boardings[place + ARRIVES] = arrive[leg];
        boardings[place + LEG] = leg;
        // From then on, a later leg's vehicle can be caught by changing at the next call.
        boardings[place + NEXT_CHANCE] = flags[leg] & ALIGHTS ? arrive[leg] + this.changeTime[tracks[each].to] : FAR;
      });
      boardings.set([2 * FAR - 1, FAR, -1], BOARDING_FIELDS * next[each]);
      for (let span = 0, place = BOARDING_FIELDS * first[each]; span < this.spanCount; span++) {
        while (boardings[place + DEPARTS] < span << this.shift) place += BOARDING_FIELDS;
        this.spans[each * this.spanCount + span] = place;
      }
      if (budget.spend(40 * own.length + 50)) yield;
    }
  }

  private *findFollowers(hasRules: Uint8Array, budget: WorkBudget): Steps {
    const { boardings, follower, followedFor, arrive, flags } = this;
    follower.fill(-1);
    for (let place = LEG; place + BOARDING_FIELDS < boardings.length; place += BOARDING_FIELDS) {
      const [leg, next] = [boardings[place], boardings[place + BOARDING_FIELDS]];
      if (leg >= 0 && next >= 0 && arrive[next] - arrive[leg] < this.changeTime[this.to[leg]]) follower[leg] = next;
    }
    for (let leg = 0; leg < this.count; leg++) {
      const next = follower[leg];
      let back = 0;
      for (; next >= 0 && back < 255; back++) {
        const [own, theirs] = [leg - back, next - back];
        if (back > 0 && !(flags[own] & flags[theirs] & GOES_ON)) break;
        if (
          this.track[own] !== this.track[theirs] ||
          this.depart[theirs] < this.depart[own] ||
          !(flags[theirs] & BOARDS)
        )
          break;
        if (hasRules[this.tracks[this.track[own]].from] && this.lineOf(own) !== this.lineOf(theirs)) break;
      }
      followedFor[leg] = back;
      if (budget.spend(2 + 2 * back)) yield;
    }
  }
}
