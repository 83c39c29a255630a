import { earliestArrival, otherEnd, type Edge } from './graph';
import { isPresent, nextPresent } from './schedule';
import { LAST_STEP } from './time';
import type { Run } from './timetable';

/** One leg of a run. */
export interface Ride extends Run {
  /** The index of the call that the leg leaves. */
  readonly call: number;
}

export interface Step {
  readonly from: number;
  readonly to: number;
  /** An index into `Graph.edges`. */
  readonly edge: number;
  readonly depart: number;
  readonly arrive: number;
  /** Absent on a plain edge or a walk. */
  readonly ride?: Ride;
  /** Set on one of `Timetable.walks`. */
  readonly isWalk?: true;
}

/** A task as an agent does it. */
export interface Work {
  readonly vertex: number;
  readonly begin: number;
  readonly end: number;
}

/** One agent's moves; it waits between them. */
export interface Journey {
  readonly start: number;
  readonly steps: readonly Step[];
  /** In order of time. Replay works them out from the steps, so a solver need not give them. */
  readonly tasks?: readonly Work[];
}

/** The crossing of `edge` that arrives first for someone at `from` from step `ready` on, or null if there is none. */
export function earliestStep(edge: Edge, from: number, ready: number): Step | null {
  const arrive = earliestArrival(edge, ready);
  if (arrive === Infinity) return null;
  const service = edge.services.find(({ schedule, latency }) => nextPresent(schedule, ready) + latency === arrive);
  return service ? { from, to: otherEnd(edge, from), edge: edge.id, depart: arrive - service.latency, arrive } : null;
}

/** The quickest crossing of `edge` that leaves `from` at exactly this step, or null if there is none. */
export function stepAt(edge: Edge, from: number, depart: number): Step | null {
  const service = edge.services.find(({ schedule }) => isPresent(schedule, depart));
  const arrive = depart + (service?.latency ?? Infinity);
  return arrive <= LAST_STEP ? { from, to: otherEnd(edge, from), edge: edge.id, depart, arrive } : null;
}

/** Crosses the edges in turn, each as early as it can; null if one of them does not come again. */
export function journeyAlong(start: number, edges: Iterable<Edge>, ready: number): Journey | null {
  const steps: Step[] = [];
  let at = start;
  for (const edge of edges) {
    const step = earliestStep(edge, at, ready);
    if (!step) return null;
    steps.push(step);
    at = step.to;
    ready = step.arrive;
  }
  return { start, steps };
}

/** The step at which the last move or task is over; `after` for an agent that has neither. */
export function endOf({ steps, tasks }: Journey, after: number): number {
  return Math.max(steps.at(-1)?.arrive ?? after, tasks?.at(-1)?.end ?? -Infinity);
}

/** The step at which the first move or task begins; Infinity for an agent that has neither. */
export function beginOf({ steps, tasks }: Journey): number {
  return Math.min(steps.at(0)?.depart ?? Infinity, tasks?.at(0)?.begin ?? Infinity);
}

/** Whether the second step is the next leg of the first one's run. */
export function isSameRun({ ride: before }: Step, { ride }: Step): boolean {
  return (
    !!before &&
    !!ride &&
    ride.pattern === before.pattern &&
    ride.start === before.start &&
    ride.call === before.call + 1
  );
}

export interface TimeSpent {
  readonly moves: number;
  readonly travel: number;
  readonly work: number;
  readonly waiting: number;
}

/** How the agents spend their time from step `after` until each one's end, added up. A ride's stops are travel. */
export function timeSpent(journeys: readonly Journey[], after: number): TimeSpent {
  let [moves, travel, work, total] = [0, 0, 0, 0];
  for (const journey of journeys) {
    moves += journey.steps.length;
    total += endOf(journey, after) - after;
    const tasks = journey.tasks?.filter(({ begin, end }) => end > begin) ?? [];
    for (const { begin, end } of tasks) work += end - begin;
    journey.steps.forEach((step, index) => {
      const before = journey.steps[index - 1];
      const isAboard =
        index > 0 &&
        isSameRun(before, step) &&
        !tasks.some(({ begin }) => begin >= before.arrive && begin < step.depart);
      travel += step.arrive - (isAboard ? before.arrive : step.depart);
    });
  }
  return { moves, travel, work, waiting: total - travel - work };
}

export interface Visit {
  /** When it is over. */
  readonly time: number;
  readonly agent: number;
  /** The index of the last step that it needs: the one that arrives or, under `on`, that boards. -1 at a start. */
  readonly step: number;
  /** At a vertex with a task. */
  readonly work?: Work;
}
