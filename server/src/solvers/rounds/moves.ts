/**
 * What an agent can do next on the route network, and which goals that meets. An earlier arrival at a node is never
 * worse, with one exception: a task that takes no time and has hours can be done from aboard, where nobody can wait for
 * it. While such a task is open, later runs are boarded too, through one period of all the schedules.
 */
import { outArcs, type Adjacency } from '../../graph/adjacency';
import type { Graph, Task } from '../../graph/graph';
import { earliestStep, type Step } from '../../graph/journey';
import { longRunOf } from '../../graph/long-run';
import { routeNetwork, type RouteNetwork } from '../../graph/route-network';
import { nextPresent, presentThrough } from '../../graph/schedule';
import type { WorkBudget } from '../core/budget';
import type { Goals, Progress } from './goals';
import type { Label, Trail } from './label';

/** Takes a label that follows, with the goals that are met then, and whether it is at another vertex. */
export type Emit = (label: Label, progress: Progress, hasMoved: boolean) => void;

export class RoundMoves {
  readonly network: RouteNetwork;
  /** How many runs are tried at one boarding, and whether that has left any out. */
  mostRuns = 1;
  hasSkippedRuns = false;
  private readonly arcs: Adjacency;
  private readonly timedCalls: Task[];
  private readonly longRun: { settled: number; period: number };

  constructor(
    private readonly graph: Graph,
    private readonly goals: Goals,
    private readonly budget: WorkBudget,
  ) {
    this.network = routeNetwork(graph);
    this.arcs = outArcs(this.network.graph);
    const isTimedCall = ({ duration, schedule }: Task): boolean =>
      duration === 0 && presentThrough(schedule, 0) < Infinity;
    this.timedCalls = graph.timetable?.patterns.length ? [...goals.tasks.values()].filter(isTimedCall) : [];
    const departures = this.timedCalls.length > 0 ? (graph.timetable?.patterns ?? []) : [];
    this.longRun = longRunOf([
      ...this.timedCalls.map(({ schedule }) => schedule),
      ...departures.map((each) => each.departures),
    ]);
  }

  /** Whether labels aboard differ by their time, and are not only better or worse. */
  isTimeAboardExact(progress: Progress): boolean {
    return this.timedCalls.some(({ vertex }) => this.goals.isOpen(progress, this.goals.goalAt[vertex]));
  }

  /** The labels of an agent at its start. */
  begin(start: number, time: number, teammate: Trail | null, progress: Progress, emit: Emit): void {
    const label = { node: start, time, isOwed: false, line: -1, trail: { step: null, before: teammate, start } };
    this.arrive(label, progress, false, (next, met) => emit(next, met, false));
  }

  /** Each label that is one edge on, and is there by the deadline. */
  follow(label: Label, progress: Progress, deadline: number, isExact: boolean, emit: Emit): void {
    const { network } = this;
    const { first, head, edge: edgeOf } = this.arcs;
    const { node, time, isOwed, line, trail } = label;
    this.budget.spend(40 + 50 * (first[node + 1] - first[node]));
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const edge = network.graph.edges[edgeOf[arc]];
      if (!network.isMove(edge.id)) {
        emit({ node: head[arc], time: time + edge.services[0].latency, isOwed, line, trail }, progress, false);
        continue;
      }
      const isBoarding = isExact && !network.isAboard(node) && network.isAboard(head[arc]);
      const { settled, period } = this.longRun;
      let step = earliestStep(edge, node, time);
      const lastRun = step && isBoarding ? Math.max(step.depart, settled + this.sinceRunStart(step)) + period : -1;
      for (let runs = 0; step && step.arrive <= deadline; runs++) {
        if (runs === this.mostRuns) this.hasSkippedRuns = true;
        else this.take(label, step, progress, emit);
        step = runs < this.mostRuns && step.depart < lastRun ? earliestStep(edge, node, step.depart + 1) : null;
      }
    }
  }

  private sinceRunStart(step: Step): number {
    return step.depart - (this.network.translateMove(step).ride?.start ?? 0);
  }

  private take(from: Label, step: Step, before: Progress, emit: Emit): void {
    const { goals, network } = this;
    const { edge, depart, ride, isWalk = false } = network.translateMove(step);
    const line = ride ? (this.graph.timetable?.patterns[ride.pattern].line ?? -1) : -1;
    let progress = isWalk ? before : goals.cross(before, edge, line);
    const left = network.vertexOf[from.node];
    if (goals.isOpen(progress, goals.goalAt[left])) {
      const task = goals.tasks.get(left);
      const isDoneAboard =
        task?.duration === 0 && network.isAboard(from.node) && nextPresent(task.schedule, from.time) <= depart;
      const isMet = isDoneAboard
        ? goals.visitsOn(line) || goals.visitsOn(from.line)
        : (!task || from.isOwed) && goals.visitsOn(line);
      if (isMet) progress = goals.meet(progress, goals.goalAt[left]);
    }
    const trail = { step, before: from.trail, start: from.trail.start };
    this.budget.spend(60);
    const label = { node: step.to, time: step.arrive, isOwed: false, line, trail };
    this.arrive(label, progress, isWalk, (next, met) => emit(next, met, true));
  }

  private arrive(
    label: Label,
    progress: Progress,
    hasWalked: boolean,
    emit: (label: Label, met: Progress) => void,
  ): void {
    const { goals, network } = this;
    const vertex = network.vertexOf[label.node];
    const goal = goals.goalAt[vertex];
    const counts = goals.visitsOn(label.line);
    const task = goals.tasks.get(vertex);
    const over = task ? nextPresent(task.schedule, label.time) + task.duration : label.time;
    if (over === label.time && counts) return emit(label, goals.meet(progress, goal));
    emit(label, progress);
    if (!task || over === Infinity) return;
    const isOpen = goals.isOpen(progress, goal);
    const freesToWalk = hasWalked && task.duration > 0 && network.walkingOf(vertex) >= 0;
    if (!isOpen && !freesToWalk) return;
    const met = counts ? goals.meet(progress, goal) : progress;
    const grounds = this.groundsFrom(label.node);
    // A walk that was timed for the next line cannot be followed by anything else.
    if (freesToWalk && grounds.has(network.endOf[vertex])) grounds.set(network.walkingOf(vertex), 0);
    for (const [node, delay] of grounds) {
      const time = Math.max(over, label.time + delay);
      emit({ node, time, isOwed: isOpen && !counts, line: label.line, trail: label.trail }, met);
    }
  }

  /** The nodes on the ground that follow without a move, and how much later. A change time passes during a task. */
  private groundsFrom(arrival: number): Map<number, number> {
    const { network } = this;
    const { first, head, edge } = this.arcs;
    const delays = new Map([[arrival, 0]]);
    const waiting = this.graph.timetable ? [arrival] : [];
    for (const node of waiting) {
      this.budget.spend(10 * (first[node + 1] - first[node]));
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (network.isMove(edge[arc])) continue;
        const delay = (delays.get(node) ?? 0) + network.graph.edges[edge[arc]].services[0].latency;
        if (delay >= (delays.get(head[arc]) ?? Infinity)) continue;
        delays.set(head[arc], delay);
        waiting.push(head[arc]);
      }
    }
    if (network.isAboard(arrival)) delays.delete(arrival);
    return delays;
  }
}
