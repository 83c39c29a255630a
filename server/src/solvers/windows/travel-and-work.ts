/**
 * An agent does not work while it travels. So no round is shorter than the best cover with every edge open and no
 * tasks, plus the lengths of all the tasks. Without hours or closures that is the optimum, and the same way attains it.
 * It is the better bound in corridors, where the priced walks go to and fro.
 */
import type { Graph } from '../../graph/graph';
import { earliestStep, type Journey, type Step } from '../../graph/journey';
import { startTimeOf, type CoverQuery } from '../../graph/query';
import { alwaysOpen } from '../../graph/relaxations';
import { nextPresent } from '../../graph/schedule';
import { tasksOf } from '../../graph/visits';
import type { Incumbent } from '../core/incumbent';
import { unlessInvalid } from '../core/walks';
import type { Strategy } from '../frame/strategy';
import { follow, raiseForBetter } from '../reductions/reduction';
import { TRAVEL_AND_WORK } from './parameters';

export const travelAndWork: Strategy = {
  name: 'travel and work',
  finds: 'both',
  supports: ['tasks', 'once', 'return', 'ends', 'startTimes', 'freeStart'],
  memoryShare: 2,
  suits: ({ graph, query }) => [...tasksOf(graph, query).values()].some(({ duration }) => duration > 0),
  *run(run) {
    const { graph, query, incumbent } = run;
    run.share = TRAVEL_AND_WORK.share;
    yield* run.sleep(TRAVEL_AND_WORK.delay);
    const work = [...tasksOf(graph, query).values()].reduce((sum, { duration }) => sum + duration, 0);
    const search = run.simpler(alwaysOpen(graph), {
      ...query,
      after: startTimeOf(query, 0),
      by: Infinity,
      startTimes: undefined,
    });
    const learn = ({ journeys, lowerBound }: Incumbent): void => {
      raiseForBetter(run, lowerBound + work);
      const journey = journeys && withTasks(graph, query, journeys[0]);
      if (journey) unlessInvalid(() => run.offer([journey]));
    };
    yield* follow(search, learn, () => search.incumbent.cost + work <= incumbent.lowerBound);
  },
};

/** The same way, with each task done at the first call; null if an edge or a task is missed. */
function withTasks(graph: Graph, query: CoverQuery, { start, steps: way }: Journey): Journey | null {
  const left = new Map(tasksOf(graph, query));
  const steps: Step[] = [];
  let time = startTimeOf(query, 0);
  for (const { from, edge } of way) {
    const task = left.get(from);
    left.delete(from);
    const ready = task ? nextPresent(task.schedule, time) + task.duration : time;
    const step = earliestStep(graph.edges[edge], from, ready);
    if (!step) return null;
    steps.push(step);
    time = step.arrive;
  }
  return { start, steps };
}
