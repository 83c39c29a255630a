/**
 * A written journey on a timetable. A hop can often be taken on several runs, and the one that arrives first may miss
 * a change that a later one, by going on itself, does not need. So every way is kept until the end: one for each call.
 */
import { edgesBetween } from '../../graph/adjacency';
import { callsLeaving, nextRunStart, type PatternCall } from '../../graph/calls';
import type { Graph } from '../../graph/graph';
import { earliestStep, stepAt, type Step } from '../../graph/journey';
import { isOnSchedule, mayBoard, stepOfRide, timeBetween } from '../../graph/moves';
import { changeTimeAt, plainEdgesById, type Timetable } from '../../graph/timetable';

export interface Hop {
  readonly from: number;
  readonly to: number;
  readonly line: number | null;
  readonly depart: number | null;
}

/** One way to have taken the hops so far. */
export interface Way {
  /** Of the last hop: a walk, or the legs of one ride. */
  readonly steps: readonly Step[];
  readonly before: Way | null;
}

/** The part of a pattern that a hop can ride. */
interface Stretch extends PatternCall {
  readonly end: number;
}

export function lastStepOf(way: Way | null): Step | null {
  return way?.steps.at(-1) ?? null;
}

/** The first step at which `step` could leave after `before`; Infinity if it cannot follow. */
export function readyFor(graph: Graph, before: Step | null, step: Step): number {
  if (!before) return mayBoard(graph, step) ? 0 : Infinity;
  return before.arrive + timeBetween(graph, before, step);
}

export class HopFinder {
  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
  ) {}

  /** The ways to take the hop after one of `ways`, by rising arrival. Null stands for the start. */
  extend(ways: readonly (Way | null)[], hop: Hop): Way[] {
    const best = new Map<string, Way>();
    const arrival = ({ steps }: Way): number => steps[steps.length - 1].arrive;
    for (const before of ways) {
      const last = lastStepOf(before);
      for (const steps of hop.depart === null ? this.soonest(hop, last, 0) : this.leavingAt(hop, hop.depart)) {
        if (steps[0].depart < readyFor(this.graph, last, steps[0])) continue;
        const { ride } = steps[steps.length - 1];
        const key = ride ? `${ride.pattern} ${ride.call}` : 'walk';
        const known = best.get(key);
        if (!known || arrival({ steps, before }) < arrival(known)) best.set(key, { steps, before });
      }
    }
    return [...best.values()].sort((a, b) => arrival(a) - arrival(b));
  }

  /** Whether a line or an edge leads there at all. */
  exists(hop: Hop): boolean {
    return this.stretches(hop).length > 0 || this.walks(hop).length > 0;
  }

  /** What leaves at that step. Where something goes straight there, a run with stops on the way is not meant. */
  leavingAt(hop: Hop, depart: number): Step[][] {
    const walks = this.walks(hop).flatMap((walk) => stepAt(walk, hop.from, depart) ?? []);
    const rides = this.stretches(hop).map((stretch) => this.ride(stretch, depart - this.offsetOf(stretch)));
    const all = [...walks.map((step) => [step]), ...rides.filter(({ length }) => length > 0)];
    const direct = all.filter(({ length }) => length === 1);
    return direct.length > 0 ? direct : all;
  }

  /** On each walk and stretch, the first to leave from that step on, whether or not one may take it. */
  leavingFrom(hop: Hop, step: number): Step[][] {
    const walks = this.walks(hop).flatMap((walk) => earliestStep(walk, hop.from, step) ?? []);
    const rides = this.stretches(hop).map((stretch) => this.ride(stretch, nextRunStart(this.graph, stretch, step)));
    return [...walks.map((walk) => [walk]), ...rides.filter(({ length }) => length > 0)];
  }

  /** On each walk and stretch, the first that can follow `last` and leaves at `notBefore` or later. */
  soonest(hop: Hop, last: Step | null, notBefore: number): Step[][] {
    const { graph, timetable } = this;
    const arrived = Math.max(last?.arrive ?? 0, notBefore);
    const walks = this.walks(hop).flatMap((walk) => earliestStep(walk, hop.from, arrived) ?? []);
    const rides = this.stretches(hop).flatMap((stretch) => {
      const left = last?.ride;
      const lineOf = (pattern: number): number => timetable.patterns[pattern].line;
      const change = left ? changeTimeAt(timetable, hop.from, lineOf(left.pattern), lineOf(stretch.pattern)) : 0;
      const starts = [nextRunStart(graph, stretch, Math.max(notBefore, (last?.arrive ?? 0) + change))];
      if (left?.pattern === stretch.pattern) starts.push(left.start);
      for (const { from, to } of left && stretch.call === 0 ? timetable.continuations : []) {
        if (from.pattern === left?.pattern && from.start === left.start && to.pattern === stretch.pattern)
          starts.push(to.start);
      }
      return starts.map((start) => this.ride(stretch, start));
    });
    return [...walks.map((step) => [step]), ...rides].filter(
      (steps) => steps.length > 0 && steps[0].depart >= Math.max(notBefore, readyFor(graph, last, steps[0])),
    );
  }

  private walks({ from, to, line }: Hop): Graph['edges'] {
    if (line !== null) return [];
    return edgesBetween(this.graph, from, to).flatMap(({ id }) => plainEdgesById(this.timetable).get(id) ?? []);
  }

  private stretches({ from, to, line }: Hop): Stretch[] {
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
