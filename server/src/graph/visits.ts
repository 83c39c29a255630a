/** What journeys get done under a query's rules: visits, tasks and crossings. Replay and all that is shown rest on this. */
import { memoised, type Graph, type Task } from './graph';
import type { Journey, Step, Visit, Work } from './journey';
import { lineOf, timeOffBoard } from './moves';
import { append } from './multimap';
import { startTimeOf, type CoverQuery, type Query } from './query';
import { nextPresent, previousPresent } from './schedule';

const NO_TASKS: ReadonlyMap<number, Task> = new Map();

const tasksByVertex = memoised(
  ({ tasks = [] }: Graph): ReadonlyMap<number, Task> => new Map(tasks.map((task) => [task.vertex, task])),
);

/** The tasks that matter to the query, by vertex: those at the vertices that a cover needs. */
export function tasksOf(graph: Graph, query: Query): ReadonlyMap<number, Task> {
  if (!graph.tasks || query.kind !== 'cover') return NO_TASKS;
  const all = tasksByVertex(graph);
  if (!query.visit) return all;
  return new Map(query.visit.flatMap((vertex) => all.get(vertex) ?? []).map((task) => [task.vertex, task]));
}

/**
 * The task as it is done just before the step with this index, or at the end; null if it does not fit in that stay.
 * It begins at once, except at the start of a `fastest cover`, whose time runs from then.
 */
export function workBefore(
  graph: Graph,
  query: Query,
  { steps }: Journey,
  agent: number,
  index: number,
  { vertex, duration, schedule }: Task,
): Work | null {
  const [before, next] = [index > 0 ? steps[index - 1] : undefined, steps.at(index)];
  const arrival = before?.arrive ?? startTimeOf(query, agent);
  const latest = (next?.depart ?? Infinity) - duration;
  const isPutOff = !before && next && query.kind === 'cover' && query.isFastest;
  const begin = isPutOff ? previousPresent(schedule, latest) : nextPresent(schedule, arrival);
  if (begin < arrival || begin > latest || begin === Infinity) return null;
  if (duration > 0 && before && next && arrival + timeOffBoard(graph, before, next) > next.depart) return null;
  return { vertex, begin, end: begin + duration };
}

/** Whether a step rides a line that the query's `on` names; null without `on`. */
function ridesOn(graph: Graph, query: Query): ((step: Step | undefined) => boolean) | null {
  const lines = query.kind === 'cover' && query.on ? new Set(query.on) : null;
  return lines && ((step): boolean => lines.has(lineOf(graph, step)));
}

/**
 * Who visits each vertex first, and when. A tie goes to a start, then to the agent listed first.
 * With `skipsStarts`, nothing is done before the first move.
 */
export function visitsOf(
  graph: Graph,
  query: Query,
  journeys: readonly Journey[],
  skipsStarts: boolean = false,
): Map<number, Visit> {
  const visits = new Map<number, Visit>();
  const tasks = tasksOf(graph, query);
  const isOn = ridesOn(graph, query);
  const stay = (journey: Journey, agent: number, index: number): void => {
    const before = index > 0 ? journey.steps[index - 1] : undefined;
    const vertex = before?.to ?? journey.start;
    const isByBoarding = isOn !== null && !isOn(before);
    if (isByBoarding && !isOn(journey.steps.at(index))) return;
    const task = tasks.get(vertex);
    const work = task && workBefore(graph, query, journey, agent, index, task);
    if (work === null) return;
    const time =
      work?.end ?? (isByBoarding ? journey.steps[index].depart : (before?.arrive ?? startTimeOf(query, agent)));
    if (time >= (visits.get(vertex)?.time ?? Infinity)) return;
    const step = isByBoarding ? index : index - 1;
    visits.set(vertex, work ? { time, agent, step, work } : { time, agent, step });
  };
  if (!skipsStarts) journeys.forEach((journey, agent) => stay(journey, agent, 0));
  journeys.forEach((journey, agent) => {
    for (let index = 1; index <= journey.steps.length; index++) stay(journey, agent, index);
  });
  return visits;
}

/** The indices of the query's corridors that each edge belongs to. */
export function corridorsByEdge({ corridors = [] }: CoverQuery): Map<number, number[]> {
  const byEdge = new Map<number, number[]>();
  corridors.forEach(({ edges }, corridor) => edges.forEach((edge) => append(byEdge, edge, corridor)));
  return byEdge;
}

/** For each corridor of the query, who crosses it first, and when; null if nobody does. */
export function crossingsOf(graph: Graph, query: Query, journeys: readonly Journey[]): (Visit | null)[] {
  if (query.kind !== 'cover' || !query.corridors) return [];
  const { corridors } = query;
  const crossings = corridors.map((): Visit | null => null);
  const byEdge = corridorsByEdge(query);
  const isOn = ridesOn(graph, query);
  journeys.forEach(({ steps }, agent) => {
    steps.forEach((step, index) => {
      for (const corridor of step.isWalk ? [] : (byEdge.get(step.edge) ?? [])) {
        if (corridors[corridor].needsRide && !(isOn ? isOn(step) : step.ride)) continue;
        const time = step.arrive;
        if (time < (crossings[corridor]?.time ?? Infinity)) crossings[corridor] = { time, agent, step: index };
      }
    });
  });
  return crossings;
}
