/** The rules of movement: which steps a graph has, and which step may follow which. Replay rests on these alone. */
import type { Edge, Graph } from './graph';
import { isSameRun, type Ride, type Step } from './journey';
import { isPresent } from './schedule';
import { changeTimeAt, continuesAs, plainEdgesById, walkAlong, walkTime, type Timetable, type Walk } from './timetable';

/** Whether the graph has this crossing of an edge, leg of a run or walk. For a walk's time, see `takesItsTime`. */
export function isOnSchedule(graph: Graph, step: Step): boolean {
  const { timetable } = graph;
  const { edge: id, depart, arrive, ride } = step;
  if (!Number.isSafeInteger(depart) || !Number.isSafeInteger(arrive) || depart >= graph.lifetime) return false;
  if (ride) return timetable !== undefined && !step.isWalk && isLeg(timetable, step, ride);
  if (step.isWalk) {
    const walk = timetable && walkAlong(timetable, id);
    return walk?.from === step.from && walk.to === step.to;
  }
  const edge = timetable ? plainEdgesById(timetable).get(id) : id >= 0 ? graph.edges.at(id) : undefined;
  return edge !== undefined && isCrossing(edge, step);
}

function isCrossing(edge: Edge, { from, to, depart, arrive }: Step): boolean {
  const joins = (edge.from === from && edge.to === to) || (!edge.directed && edge.from === to && edge.to === from);
  return (
    joins && edge.services.some(({ schedule, latency }) => latency === arrive - depart && isPresent(schedule, depart))
  );
}

function isLeg({ patterns }: Timetable, step: Step, { pattern, start, call }: Ride): boolean {
  if (!(pattern in patterns) || !(call in patterns[pattern].legs) || !Number.isSafeInteger(start)) return false;
  const { calls, legs, departures } = patterns[pattern];
  return (
    isPresent(departures, start) &&
    step.edge === legs[call] &&
    step.from === calls[call].vertex &&
    step.to === calls[call + 1].vertex &&
    step.depart === start + calls[call].depart &&
    step.arrive === start + calls[call + 1].arrive
  );
}

/** The line that the step rides; -1 for any other step, and for none. */
export function lineOf({ timetable }: Graph, step: Step | undefined): number {
  return timetable && step?.ride ? timetable.patterns[step.ride.pattern].line : -1;
}

/** Whether a walk lasts as long as it must between these two steps. True of any other step. */
export function takesItsTime(graph: Graph, before: Step | undefined, step: Step, next: Step | undefined): boolean {
  const walk = step.isWalk && graph.timetable && walkAlong(graph.timetable, step.edge);
  return !walk || step.arrive - step.depart === walkTime(walk, lineOf(graph, before), lineOf(graph, next));
}

/** Whether the agent is in the same vehicle for both steps. */
export function staysAboard({ timetable }: Graph, earlier: Step, step: Step): boolean {
  const before = earlier.ride;
  const { ride } = step;
  if (!timetable || !before || !ride) return false;
  if (isSameRun(earlier, step)) return true;
  const isLastLeg = before.call === timetable.patterns[before.pattern].legs.length - 1;
  return isLastLeg && ride.call === 0 && continuesAs(timetable, before, ride);
}

/** Whether a journey may begin with this step, or take it after coming on foot. */
export function mayBoard({ timetable }: Graph, { ride }: Step): boolean {
  return !timetable || !ride || timetable.patterns[ride.pattern].calls[ride.call].boards;
}

/** Whether a journey may end with this step, or go on on foot. */
export function mayAlight({ timetable }: Graph, { ride }: Step): boolean {
  return !timetable || !ride || timetable.patterns[ride.pattern].calls[ride.call + 1].alights;
}

/** The least time between the arrival of one step and the departure of the next; Infinity if it cannot follow. */
export function timeBetween(graph: Graph, before: Step, step: Step): number {
  if (before.isWalk && step.isWalk) return Infinity;
  return staysAboard(graph, before, step) ? 0 : timeOffBoard(graph, before, step);
}

/** Like `timeBetween`, for an agent that is on the ground in between, and works there. */
export function timeOffBoard(graph: Graph, before: Step, step: Step): number {
  const { timetable } = graph;
  if (!timetable) return 0;
  if (!mayAlight(graph, before) || !mayBoard(graph, step)) return Infinity;
  return before.ride && step.ride ? changeTimeAt(timetable, step.from, lineOf(graph, before), lineOf(graph, step)) : 0;
}

/** The step that takes a walk, in its usual time unless another is given. */
export function stepOfWalk({ from, to, edge, time }: Walk, depart: number, duration: number = time): Step {
  return { from, to, edge, depart, arrive: depart + duration, isWalk: true };
}

/** The step that rides one leg of a run. */
export function stepOfRide({ patterns }: Timetable, ride: Ride): Step {
  const { calls, legs } = patterns[ride.pattern];
  const from = calls[ride.call];
  const to = calls[ride.call + 1];
  const depart = ride.start + from.depart;
  return { from: from.vertex, to: to.vertex, edge: legs[ride.call], depart, arrive: ride.start + to.arrive, ride };
}
