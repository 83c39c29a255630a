/**
 * A written journey on a timetable. A hop can often be taken on several runs, and the one that arrives first may miss
 * a change that a later one, by going on itself, does not need. So every way is kept until the end: one for each call.
 */
import { edgesBetween } from '../../graph/adjacency';
import { callsLeaving, nextRunStart, type PatternCall } from '../../graph/calls';
import type { Graph } from '../../graph/graph';
import { earliestStep, stepAt, type Step, type Work } from '../../graph/journey';
import {
  isOnSchedule,
  lineOf,
  mayBoard,
  stepOfRide,
  stepOfWalk,
  takesItsTime,
  timeBetween,
  timeOffBoard,
} from '../../graph/moves';
import { changeTimeAt, plainEdgesById, walkAlong, type Timetable, type Walk } from '../../graph/timetable';

export interface Hop {
  readonly from: number;
  readonly to: number;
  readonly line: number | null;
  readonly isWalk?: boolean;
  readonly depart: number | null;
}

/** One way to have taken the hops so far. */
export interface Way {
  /** Of the last hop: one step, or the legs of one ride. The start has none. */
  readonly steps: readonly Step[];
  readonly before: Way | null;
  /** The task that is done after them. */
  readonly work?: Work;
}

export const START: Way = { steps: [], before: null };

/** The part of a pattern that a hop can ride. */
interface Stretch extends PatternCall {
  readonly end: number;
}

export function lastStepOf(way: Way | null): Step | null {
  return way?.steps.at(-1) ?? null;
}

/** When the way has arrived, and done its work. */
export function endOfWay(way: Way): number {
  return way.work?.end ?? lastStepOf(way)?.arrive ?? 0;
}

/** Whether a walk at the end of the way has the time that it takes before this step, or before the end. */
export function walksRightly(graph: Graph, way: Way, next: Step | undefined): boolean {
  const last = lastStepOf(way);
  return !last || takesItsTime(graph, lastStepOf(way.before) ?? undefined, last, next);
}

/** The first step at which `step` could leave after the way; Infinity if it cannot follow. */
export function readyFor(graph: Graph, way: Way, step: Step): number {
  const [last, { work }] = [lastStepOf(way), way];
  if (!last) return mayBoard(graph, step) ? endOfWay(way) : Infinity;
  if (!walksRightly(graph, way, step)) return Infinity;
  const between = work && work.end > work.begin ? timeOffBoard : timeBetween;
  return Math.max(last.arrive + between(graph, last, step), endOfWay(way));
}

export class HopFinder {
  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
  ) {}

  /** The ways to take the hop after one of `ways`, by rising arrival. */
  extend(ways: readonly Way[], hop: Hop): Way[] {
    const best = new Map<string, Way>();
    for (const before of ways) {
      for (const steps of hop.depart === null ? this.soonest(hop, before, 0) : this.leavingAt(hop, hop.depart)) {
        if (steps[0].depart < readyFor(this.graph, before, steps[0])) continue;
        const { ride, isWalk, depart, arrive } = steps[steps.length - 1];
        // What may follow a walk depends on its time, and on the line before it.
        const onFoot = isWalk ? `walk ${arrive - depart} ${lineOf(this.graph, before.steps.at(-1))}` : 'edge';
        const key = ride ? `${ride.pattern} ${ride.call}` : onFoot;
        const known = best.get(key);
        if (!known || arrive < endOfWay(known)) best.set(key, { steps, before });
      }
    }
    return [...best.values()].sort((a, b) => endOfWay(a) - endOfWay(b));
  }

  /** Whether a line, an edge or a walk leads there at all. */
  exists(hop: Hop): boolean {
    return this.stretches(hop).length + this.plainEdges(hop).length + this.walks(hop).length > 0;
  }

  /** What leaves at that step. Where a vehicle or an edge goes straight there, a run with stops on the way is not meant. */
  leavingAt(hop: Hop, depart: number): Step[][] {
    const crossings = this.plainEdges(hop).flatMap((edge) => stepAt(edge, hop.from, depart) ?? []);
    const rides = this.stretches(hop).map((stretch) => this.ride(stretch, depart - this.offsetOf(stretch)));
    const all = [...crossings.map((step) => [step]), ...rides.filter(({ length }) => length > 0)];
    const direct = all.filter(({ length }) => length === 1);
    return all.length === 0 ? this.walksAt(hop, depart) : direct.length > 0 ? direct : all;
  }

  /** On each edge, walk and stretch, the first to leave from that step on, whether or not one may take it. */
  leavingFrom(hop: Hop, step: number): Step[][] {
    const rides = this.stretches(hop).map((stretch) => this.ride(stretch, nextRunStart(this.graph, stretch, step)));
    return [...this.onFootFrom(hop, step), ...rides.filter(({ length }) => length > 0)];
  }

  /** On each edge, walk and stretch, the first that can follow the way and leaves at `notBefore` or later. */
  soonest(hop: Hop, way: Way, notBefore: number): Step[][] {
    const { graph, timetable } = this;
    const last = lastStepOf(way);
    const ready = Math.max(endOfWay(way), notBefore);
    const rides = this.stretches(hop).flatMap((stretch) => {
      const left = last?.ride;
      const lineOf = (pattern: number): number => timetable.patterns[pattern].line;
      const change = left ? changeTimeAt(timetable, hop.from, lineOf(left.pattern), lineOf(stretch.pattern)) : 0;
      const starts = [nextRunStart(graph, stretch, Math.max(ready, (last?.arrive ?? 0) + change))];
      if (left?.pattern === stretch.pattern) starts.push(left.start);
      for (const { from, to } of left && stretch.call === 0 ? timetable.continuations : []) {
        if (from.pattern === left?.pattern && from.start === left.start && to.pattern === stretch.pattern)
          starts.push(to.start);
      }
      return starts.map((start) => this.ride(stretch, start));
    });
    return [...this.onFootFrom(hop, ready), ...rides].filter(
      (steps) => steps.length > 0 && steps[0].depart >= Math.max(notBefore, readyFor(graph, way, steps[0])),
    );
  }

  private onFootFrom(hop: Hop, step: number): Step[][] {
    const crossings = this.plainEdges(hop).flatMap((edge) => earliestStep(edge, hop.from, step) ?? []);
    return [...crossings.map((crossing) => [crossing]), ...this.walksAt(hop, step)];
  }

  /** One for each time that the walk can take: the next hop tells which is right. */
  private walksAt(hop: Hop, depart: number): Step[][] {
    return this.walks(hop).flatMap((walk) => {
      const times = new Set([walk.time, ...walk.rules.map(({ time }) => time)]);
      const steps = [...times].map((time) => stepOfWalk(walk, depart, time));
      return steps.filter((step) => isOnSchedule(this.graph, step)).map((step) => [step]);
    });
  }

  private walks({ from, to, line }: Hop): Walk[] {
    if (line !== null) return [];
    return edgesBetween(this.graph, from, to).flatMap(({ id }) => walkAlong(this.timetable, id) ?? []);
  }

  private plainEdges({ from, to, line, isWalk }: Hop): Graph['edges'] {
    if (line !== null || isWalk) return [];
    return edgesBetween(this.graph, from, to).flatMap(({ id }) => plainEdgesById(this.timetable).get(id) ?? []);
  }

  private stretches({ from, to, line, isWalk }: Hop): Stretch[] {
    if (isWalk) return [];
    return callsLeaving(this.timetable, from).flatMap(({ pattern, call }) => {
      const { calls, line: own } = this.timetable.patterns[pattern];
      if (line !== null && line !== own) return [];
      let end = call + 1;
      while (end < calls.length && calls[end].vertex !== to) end++;
      return end < calls.length ? { pattern, call, end } : [];
    });
  }

  private offsetOf({ pattern, call }: PatternCall): number {
    return this.timetable.patterns[pattern].calls[call].depart;
  }

  /** Empty if no run starts then, or if the lifetime ends on the way. */
  private ride({ pattern, call, end }: Stretch, start: number): Step[] {
    const legAt = (at: number): Step => stepOfRide(this.timetable, { pattern, start, call: at });
    if (start < 0 || !isOnSchedule(this.graph, legAt(end - 1))) return [];
    return Array.from({ length: end - call }, (_, leg) => legAt(call + leg));
  }
}
