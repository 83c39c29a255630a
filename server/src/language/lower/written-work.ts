/** The word `task` in a written journey: the agent begins that vertex's task as soon as it can, and stays until it is done. */
import type { Graph } from '../../graph/graph';
import type { Work } from '../../graph/journey';
import { plainCover } from '../../graph/query';
import { nextPresent, previousPresent } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { tasksOf } from '../../graph/visits';
import { printName } from '../../graph/wording';
import { nameLength, nameStep, type Notation } from '../times';

/** Null if the vertex has no task, or if its hours are over. */
export function workFrom(graph: Graph, vertex: number, arrival: number): Work | null {
  const task = tasksOf(graph, plainCover(vertex)).get(vertex);
  const begin = task ? nextPresent(task.schedule, arrival) : Infinity;
  return task && begin + task.duration <= LAST_STEP ? { vertex, begin, end: begin + task.duration } : null;
}

export function whyNoWork(graph: Graph, notation: Notation, vertex: number, arrival: number): string {
  const here = printName(graph.names[vertex]);
  const task = tasksOf(graph, plainCover(vertex)).get(vertex);
  if (!task) return `There is no task at ${here}.`;
  const last = previousPresent(task.schedule, arrival);
  if (last < 0 || nextPresent(task.schedule, arrival) < Infinity) return `The task at ${here} can be done at no step.`;
  return `The journey reaches ${here} at ${nameStep(notation, arrival)}, ${nameLength(notation, arrival - last)} late: its task must begin by ${nameStep(notation, last)}.`;
}
