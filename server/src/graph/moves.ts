/** The rules of movement: which steps a graph has, and which step may follow which. Replay rests on these alone. */
import type { Edge, Graph } from './graph';
import { isSameRun, type Ride, type Step } from './journey';
import { isPresent } from './schedule';
import { changeTimeAt, continuesAs, plainEdgesById, type Timetable } from './timetable';

/** Whether the graph has this crossing of an edge, or this leg of a run. */
export function isOnSchedule(graph: Graph, step: Step): boolean {
  const { timetable } = graph;
  const { edge: id, depart, arrive, ride } = step;
  if (!Number.isSafeInteger(depart) || !Number.isSafeInteger(arrive) || depart >= graph.lifetime) return false;
  if (ride) return timetable !== undefined && isLeg(timetable, step, ride);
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

/** Whether the agent is in the same vehicle for both steps. */
export function staysAboard({ timetable }: Graph, earlier: Step, step: Step): boolean {
  const before = earlier.ride;
  const { ride } = step;
  if (!timetable || !before || !ride) return false;
  if (isSameRun(earlier, step)) return true;
  const isLastLeg = before.call === timetable.patterns[before.pattern].legs.length - 1;
  return isLastLeg && ride.call === 0 && continuesAs(timetable, before, ride);
}

/** Whether a journey may begin with this step, or take it after a walk. */
export function mayBoard({ timetable }: Graph, { ride }: Step): boolean {
  return !timetable || !ride || timetable.patterns[ride.pattern].calls[ride.call].boards;
}

/** Whether a journey may end with this step, or go on with a walk. */
export function mayAlight({ timetable }: Graph, { ride }: Step): boolean {
  return !timetable || !ride || timetable.patterns[ride.pattern].calls[ride.call + 1].alights;
}

/** The least time between the arrival of one step and the departure of the next; Infinity if it cannot follow. */
export function timeBetween(graph: Graph, before: Step, step: Step): number {
  const { timetable } = graph;
  if (!timetable || staysAboard(graph, before, step)) return 0;
  if (!mayAlight(graph, before) || !mayBoard(graph, step)) return Infinity;
  if (!before.ride || !step.ride) return 0;
  const { patterns } = timetable;
  return changeTimeAt(timetable, step.from, patterns[before.ride.pattern].line, patterns[step.ride.pattern].line);
}

/** The step that rides one leg of a run. */
export function stepOfRide({ patterns }: Timetable, ride: Ride): Step {
  const { calls, legs } = patterns[ride.pattern];
  const from = calls[ride.call];
  const to = calls[ride.call + 1];
  const depart = ride.start + from.depart;
  return { from: from.vertex, to: to.vertex, edge: legs[ride.call], depart, arrive: ride.start + to.arrive, ride };
}
