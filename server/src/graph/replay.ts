import type { Graph } from './graph';
import { beginOf, endOf, type Journey, type Step, type Visit, type Work } from './journey';
import { isOnSchedule, mayAlight, mayBoard, takesItsTime, timeBetween } from './moves';
import { ANYWHERE, destinationOf, startsOf, startTimeOf, targetsOf, type CoverQuery, type Query } from './query';
import { LAST_STEP } from './time';
import { crossingsOf, tasksOf, visitsOf, workBefore } from './visits';

export interface Replayed {
  /** The journeys with their tasks, and without the moves that follow each agent's work. */
  readonly journeys: readonly Journey[];
  readonly value: number;
}

/** Journeys that are not an answer to their query. From a solver, that is a fault in the solver. */
export class ReplayError extends Error {}

interface Trimmed {
  readonly journeys: readonly Journey[];
  /** When the last thing that the query asks for is over. */
  readonly end: number;
}

/** Follows the journeys on the graph, checks that they answer the query, and measures them. Throws `ReplayError`. */
export function replay(graph: Graph, query: Query, journeys: readonly Journey[]): Replayed {
  const starts = startsOf(query);
  const isFromStart = ({ start }: Journey, agent: number): boolean =>
    starts[agent] === ANYWHERE ? start in graph.names : start === starts[agent];
  if (journeys.length !== starts.length || !journeys.every(isFromStart)) {
    throw new ReplayError('there must be one journey from each start');
  }
  const breaks = journeys.map((journey, agent) => follow(graph, query, journey, agent));
  if (query.kind === 'cover') return replayCover(graph, query, journeys, breaks);

  const [{ start, steps }] = journeys;
  const end = steps.at(-1)?.arrive ?? query.after;
  checkDeadline(query, end);
  if ((steps.at(-1)?.to ?? start) !== query.to) throw new ReplayError(`it does not end at ${graph.names[query.to]}`);
  const fastest = end - (steps.at(0)?.depart ?? end);
  const latest = steps.at(0)?.depart ?? Math.min(query.by, LAST_STEP);
  return { journeys, value: { foremost: end, shortest: steps.length, fastest, latest }[query.kind] };
}

/** Checks each move, and returns the tasks that lie between two walks, by the index of the second. */
function follow(graph: Graph, query: Query, journey: Journey, agent: number): Map<number, Work> {
  const { start, steps } = journey;
  const breaks = new Map<number, Work>();
  const hasBreak = (index: number): boolean => {
    const task = steps[index - 1].isWalk && steps[index].isWalk && tasksOf(graph, query).get(steps[index].from);
    const work = task && task.duration > 0 && workBefore(graph, query, journey, agent, index, task);
    if (work) breaks.set(index, work);
    return !!work;
  };
  const refuse = ({ from, to, depart }: Step): never => {
    throw new ReplayError(`${graph.names[from]} to ${graph.names[to]} cannot be taken at ${depart}`);
  };
  for (const step of steps) if (!isOnSchedule(graph, step)) refuse(step);
  let before: Step | undefined;
  steps.forEach((step, index) => {
    const follows = before
      ? step.from === before.to && (step.depart >= before.arrive + timeBetween(graph, before, step) || hasBreak(index))
      : step.from === start && step.depart >= startTimeOf(query, agent) && mayBoard(graph, step);
    if (!follows || !takesItsTime(graph, before, step, steps[index + 1])) refuse(step);
    before = step;
  });
  if (before && !mayAlight(graph, before)) throw new ReplayError(`one cannot alight at ${graph.names[before.to]}`);
  return breaks;
}

function replayCover(
  graph: Graph,
  query: CoverQuery,
  given: readonly Journey[],
  breaks: readonly Map<number, Work>[],
): Replayed {
  const measure = (visits: ReadonlyMap<number, Visit>): Replayed & Trimmed => {
    const { journeys, end } = trimCover(graph, query, given, visits, breaks);
    return { journeys, end, value: query.isFastest ? end - Math.min(end, beginOf(journeys[0])) : end };
  };
  let best = measure(visitsOf(graph, query, given));
  const [{ start }] = given;
  if (query.isFastest && tasksOf(graph, query).has(start)) {
    // The clock starts later if the task at the start is left for a second call.
    const later = visitsOf(graph, query, given, true);
    const other = later.has(start) ? measure(later) : best;
    if (other.value < best.value && other.end <= query.by) best = other;
  }
  checkDeadline(query, best.end);
  if (query.once) checkOnce(graph, query, best.journeys);
  return { journeys: best.journeys, value: best.value };
}

function trimCover(
  graph: Graph,
  query: CoverQuery,
  given: readonly Journey[],
  visits: ReadonlyMap<number, Visit>,
  breaks: readonly Map<number, Work>[],
): Trimmed {
  const stepsNeeded = given.map(() => 0);
  const done = given.map((): Work[] => []);
  let end = query.after;
  const count = ({ agent, step, time, work }: Visit): void => {
    stepsNeeded[agent] = Math.max(stepsNeeded[agent], step + 1);
    end = Math.max(end, time);
    if (work) done[agent].push(work);
  };
  for (const target of targetsOf(graph, query)) {
    const visit = visits.get(target);
    if (!visit) throw new ReplayError(`${graph.names[target]} is not visited`);
    count(visit);
  }
  crossingsOf(graph, query, given).forEach((crossing, corridor) => {
    if (crossing) return count(crossing);
    const { from, to, directed } = graph.edges[query.corridors?.[corridor].edges[0] ?? 0];
    throw new ReplayError(`${graph.names[from]} ${directed ? '->' : '--'} ${graph.names[to]} is not crossed`);
  });
  const journeys = given.map((journey, agent): Journey => {
    const length = lengthToEnd(graph, query, journey, agent, stepsNeeded[agent]);
    const steps = length === journey.steps.length ? journey.steps : journey.steps.slice(0, length);
    const tasks = done[agent];
    for (const [index, work] of breaks[agent]) {
      if (index < length && !tasks.some(({ vertex, begin }) => vertex === work.vertex && begin === work.begin))
        tasks.push(work);
    }
    tasks.sort((a, b) => a.begin - b.begin || a.end - b.end);
    const trimmed = tasks.length > 0 ? { start: journey.start, steps, tasks } : { start: journey.start, steps };
    end = Math.max(end, endOf(trimmed, end));
    return trimmed;
  });
  return { journeys, end };
}

/** The fewest steps, and at least `needed`, after which the agent may end. */
function lengthToEnd(
  graph: Graph,
  query: CoverQuery,
  { start, steps }: Journey,
  agent: number,
  needed: number,
): number {
  const destination = destinationOf(query, agent, start);
  for (let length = needed; length <= steps.length; length++) {
    const last = length > 0 ? steps[length - 1] : undefined;
    if (destination !== ANYWHERE && (last?.to ?? start) !== destination) continue;
    if (!last || (mayAlight(graph, last) && takesItsTime(graph, steps[length - 2], last, undefined))) return length;
  }
  throw new ReplayError(`an agent does not ${query.returns ? 'return to' : 'end at'} ${graph.names[destination]}`);
}

function checkOnce({ names }: Graph, { returns }: CoverQuery, journeys: readonly Journey[]): void {
  const entered = new Set(journeys.map(({ start }) => start));
  for (const { steps } of journeys) {
    for (const { to } of returns ? steps.slice(0, -1) : steps) {
      if (entered.has(to)) throw new ReplayError(`${names[to]} is entered again`);
      entered.add(to);
    }
  }
}

function checkDeadline({ by }: Query, end: number): void {
  if (end > by) throw new ReplayError(`it ends at step ${end}, after the deadline ${by}`);
}
