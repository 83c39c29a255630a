/**
 * A journey on runs, taken again from a later time in the same order. Each ride goes between the same two stations, on the
 * run of any line that gets there first and still does what that ride was for. Walks and tasks stay where they are.
 */
import { callsLeaving, nextRunStart } from './calls';
import type { Graph } from './graph';
import { earliestStep, type Step } from './journey';
import { lineOf, mayAlight, staysAboard, stepOfRide, timeOffBoard } from './moves';
import type { Query } from './query';
import { nextPresent } from './schedule';
import { jobsByStay, type Account, type Job } from './stage-account';
import type { Stage } from './stages';
import { plainEdgesById, walkAlong, walkTime, type Timetable } from './timetable';

/** A part of a pattern that can stand in for a ride. */
interface Way {
  readonly pattern: number;
  readonly call: number;
  readonly lastLeg: number;
  /** The tasks to be done aboard, by the calls that they are at. */
  readonly jobs: readonly (readonly [call: number, job: Job])[];
}

/** One agent's stages, to be taken again from a later time. */
export class Order {
  private readonly jobs: Map<number, Job>;
  private readonly ways: readonly Way[][];
  /** The ends that are known, by a stage and its arrival. Delays run into each other, so most are met again. */
  private readonly ends = new Map<string, number>();

  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
    private readonly query: Query,
    private readonly steps: readonly Step[],
    private readonly stages: readonly Stage[],
    private readonly account: Account,
    private readonly agent: number,
  ) {
    this.jobs = jobsByStay(account, agent);
    this.ways = stages.map((stage) => (stage.signs ? this.waysOf(stage) : []));
  }

  /** The end for one who is at a ride's station as planned, and sees it leave; Infinity if there is none. */
  endWithout(index: number): number {
    const { graph, timetable } = this;
    const { steps, depart } = this.stages[index];
    const before = this.steps[steps[0] - 1];
    const walk = before.isWalk && walkAlong(timetable, before.edge);
    const ready = (first: Step): number =>
      walk
        ? before.depart + walkTime(walk, lineOf(graph, this.steps[steps[0] - 2]), lineOf(graph, first))
        : before.arrive + timeOffBoard(graph, before, first);
    return this.endAfter(
      index,
      this.ride(index, (first) => Math.max(depart + 1, ready(first))),
    );
  }

  /** `last` is the step that ends the stage with this index. */
  private endAfter(index: number, last: Step | null): number {
    if (!last) return Infinity;
    const key = `${index} ${last.arrive} ${last.ride?.pattern} ${last.ride?.call}`;
    const end = this.ends.get(key) ?? this.goOn(index, last);
    this.ends.set(key, end);
    return end;
  }

  private goOn(index: number, last: Step): number {
    const { graph, timetable, stages } = this;
    const free = this.workDone(stages[index].steps[1], last.arrive);
    const next = stages.at(index + 1);
    if (!next || free === Infinity) return free;
    if (next.signs) {
      const mayStay = !this.hasWork(next.steps[0]);
      const ready = (first: Step): number => Math.max(free, last.arrive + timeOffBoard(graph, last, first));
      return this.endAfter(index + 1, this.ride(index + 1, ready, mayStay ? last : null, free));
    }
    const step = this.steps[next.steps[0]];
    const walk = step.isWalk && walkAlong(timetable, step.edge);
    if (!walk)
      return this.endAfter(
        index + 1,
        earliestStep(plainEdgesById(timetable).get(step.edge) ?? graph.edges[step.edge], step.from, free),
      );
    const arrival = (toLine: number): number =>
      free < graph.lifetime ? free + walkTime(walk, lineOf(graph, last), toLine) : Infinity;
    if (!stages.at(index + 2)?.signs) return this.endAfter(index + 1, { ...step, depart: free, arrive: arrival(-1) });
    // The time of a walk can depend on the line that it leads to.
    const ready = (first: Step): number => this.workDone(next.steps[1], arrival(lineOf(graph, first)));
    return this.endAfter(index + 2, this.ride(index + 2, ready));
  }

  /**
   * The last leg of the run that ends the ride first. `ready` tells when one can board a leg. One who came by `aboard`,
   * and is `free`, may also stay in that vehicle.
   */
  private ride(
    index: number,
    ready: (first: Step) => number,
    aboard: Step | null = null,
    free: number = 0,
  ): Step | null {
    const { graph, timetable } = this;
    let best: Step | null = null;
    for (const way of this.ways[index]) {
      const { pattern, call, lastLeg } = way;
      const legOf = (start: number, leg: number = call): Step => stepOfRide(timetable, { pattern, start, call: leg });
      const soonest = aboard ? nextRunStart(graph, way, free) : Infinity;
      const stays = aboard && soonest < Infinity && staysAboard(graph, aboard, legOf(soonest));
      const from = timetable.patterns[pattern].calls[call].boards ? ready(legOf(0)) : Infinity;
      const start = stays ? soonest : from < Infinity ? nextRunStart(graph, way, from) : Infinity;
      if (start === Infinity || !this.meetsHours(way, start)) continue;
      const last = legOf(start, lastLeg);
      if (last.depart < graph.lifetime && last.arrive < (best?.arrive ?? Infinity)) best = last;
    }
    return best;
  }

  private waysOf({ from, to, steps: [first, end] }: Stage): Way[] {
    const { graph, timetable, query, account, agent } = this;
    const isOwn = (done: { agent: number; step: number }): boolean =>
      done.agent === agent && done.step >= first && done.step < end;
    const asked = query.kind === 'cover' ? query.visit && new Set(query.visit) : new Set<number>();
    const visits = account.visits.filter((visit) => isOwn(visit) && (asked?.has(visit.vertex) ?? true));
    const crossed = account.crossings.filter(isOwn).map(({ edge }) => edge);
    const jobs = [...this.jobs.values()].filter(({ stay }) => stay > first && stay < end);
    const lines = query.kind === 'cover' && visits.length + crossed.length > 0 ? query.on : undefined;
    const getsOff = mayAlight(graph, this.steps[end - 1]);
    return callsLeaving(timetable, from).flatMap(({ pattern, call }) => {
      const { line, calls, legs } = timetable.patterns[pattern];
      if (lines && !lines.includes(line)) return [];
      const callAt = (vertex: number): number => calls.findIndex((other, at) => at >= call && other.vertex === vertex);
      const needed = [
        ...visits.map(({ vertex }) => callAt(vertex)),
        ...crossed.map((edge) => legs.indexOf(edge, call) + 1 || -1),
      ];
      const least = Math.max(call + 1, ...needed);
      const off = calls.findIndex(({ vertex, alights }, at) => at >= least && vertex === to && (alights || !getsOff));
      if (off < 0 || needed.includes(-1)) return [];
      return { pattern, call, lastLeg: off - 1, jobs: jobs.map((job) => [callAt(job.vertex), job] as const) };
    });
  }

  private meetsHours({ pattern, jobs }: Way, start: number): boolean {
    const { calls } = this.timetable.patterns[pattern];
    return jobs.every(
      ([call, { stay }]) => call >= 0 && this.workDone(stay, start + calls[call].arrive) <= start + calls[call].depart,
    );
  }

  private hasWork(stay: number): boolean {
    const job = this.jobs.get(stay);
    return job !== undefined && job.end > job.begin;
  }

  /** When the task of a stay, if it has one, is over for one who arrives at this step. */
  private workDone(stay: number, arrival: number): number {
    const job = this.jobs.get(stay);
    const task = job && this.graph.tasks?.find(({ vertex }) => vertex === job.vertex);
    return task && arrival < Infinity ? nextPresent(task.schedule, arrival) + task.duration : arrival;
  }
}
