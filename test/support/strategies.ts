/** Strategies and their parts, run with no clock. */
import type { Graph } from '../../server/src/graph/graph';
import type { CoverQuery } from '../../server/src/graph/query';
import { replay } from '../../server/src/graph/replay';
import { WORK_PER_SECOND, WorkBudget, type Steps } from '../../server/src/solvers/core/budget';
import { Crossings } from '../../server/src/solvers/core/crossings';
import { nearestFirstWalks } from '../../server/src/solvers/core/greedy';
import { Incumbent } from '../../server/src/solvers/core/incumbent';
import { journeysOf, unlessInvalid } from '../../server/src/solvers/core/walks';
import { Problem } from '../../server/src/solvers/frame/problem';
import { ScheduledRun } from '../../server/src/solvers/frame/scheduled-run';
import { Scheduler } from '../../server/src/solvers/frame/scheduler';
import type { Finds, Strategy } from '../../server/src/solvers/frame/strategy';
import { strategiesFor } from '../../server/src/solvers/strategies';

interface Settings {
  seed?: number;
  memoryBytes?: number;
  wants?: Finds;
}

const resourcesOf = ({ seed = 1, memoryBytes = 2 ** 30, wants = 'both' }: Settings) => ({
  strategiesFor,
  seed,
  memoryBytes,
  wants: () => wants,
});

/** Simpler problems get the product's strategies. */
function schedulerOf(graph: Graph, query: CoverQuery, strategies: Strategy[], settings: Settings = {}) {
  const asked = new Problem(graph, query);
  const listFor = (problem: Problem) => (problem === asked ? strategies : strategiesFor(problem));
  return new Scheduler(asked, { ...resourcesOf(settings), strategiesFor: listFor });
}

/** Returns their incumbent. `onChange` is called whenever a bound moves. */
export async function runStrategies(
  graph: Graph,
  query: CoverQuery,
  strategies: Strategy[],
  {
    workLimit = Infinity,
    onChange,
    ...settings
  }: Settings & { workLimit?: number; onChange?: (incumbent: Incumbent) => void } = {},
) {
  const scheduler = schedulerOf(graph, query, strategies, settings);
  const { incumbent } = scheduler;
  while (!scheduler.isOver && scheduler.work < workLimit * WORK_PER_SECOND) {
    const { cost, lowerBound } = incumbent;
    await scheduler.turn();
    if (incumbent.cost < cost || incumbent.lowerBound > lowerBound) onChange?.(incumbent);
  }
  scheduler.end();
  return incumbent;
}

/** A run that knows nothing yet, not even the bound by reach. Its turn is always over, so every pause is taken. */
export function runOf(graph: Graph, query: CoverQuery, settings: Settings = {}) {
  const resources = resourcesOf(settings);
  const schedule = (problem: Problem, given: ConstructorParameters<typeof Scheduler>[1]) =>
    new Scheduler(problem, given);
  return new ScheduledRun(
    new Problem(graph, query),
    new Incumbent(graph, query),
    resources,
    () => resources.memoryBytes,
    schedule,
  );
}

export function noLimit() {
  const budget = new WorkBudget();
  budget.beginTurn(Infinity);
  return budget;
}

/** For steps that wait for no promise. */
export function finish<Value>(steps: Steps<Value>) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

export async function finished<Value>(steps: Steps<Value>) {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value) await step.value;
  }
}

/** The nearest-neighbour cover; null if it strands itself or misses the deadline. */
export function nearestFirst(graph: Graph, query: CoverQuery) {
  const walks = finish(nearestFirstWalks(new Crossings(graph, query.after, 0), query, noLimit()));
  return unlessInvalid(() => replay(graph, query, journeysOf(graph, query, walks)));
}
