import { ANYWHERE } from '../../graph/query';
import { presentThrough } from '../../graph/schedule';
import type { Steps } from '../core/budget';
import type { Feature } from '../frame/features';
import type { Problem } from '../frame/problem';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { anneal } from './annealing';
import { ANNEALING, ROUND, SEARCH } from './parameters';
import { Prover } from './prover';
import { placesOf, Round } from './round';

const supports: readonly Feature[] = ['tasks', 'once', 'return', 'ends', 'startTimes', 'freeStart'];

export const windowSearch: Strategy = {
  name: 'time-window search',
  finds: 'both',
  supports,
  suits,
  memoryShare: 8,
  *run(run) {
    const memoryBytes = run.memoryBytes - ROUND.bytesPerPair * placesOf(run.graph, run.query).length ** 2;
    if (memoryBytes <= 0) return;
    const round = yield* roundOf(run, (1 - SEARCH.beamMemory - SEARCH.priceMemory) * memoryBytes);
    yield* new Prover(run, round, memoryBytes).prove();
  },
};

export const windowAnnealing: Strategy = {
  name: 'time-window annealing',
  finds: 'journeys',
  supports,
  suits,
  memoryShare: 2,
  *run(run) {
    const size = placesOf(run.graph, run.query).length;
    const memoryBytes = run.memoryBytes - (ROUND.bytesPerPair / 2) * size ** 2;
    if (memoryBytes <= 0) return;
    run.share = Math.min(1, size / ANNEALING.stopsForFullShare);
    yield* run.sleep(Math.min(ANNEALING.mostDelay, ANNEALING.delayPerPair * size ** 2));
    yield* anneal(run, yield* roundOf(run, memoryBytes));
  },
};

function suits(problem: Problem): boolean {
  const { graph, query } = problem;
  if (!problem.has('tasks') && !query.once) return false;
  if (problem.has('freeStart') && query.returns) return false;
  const places = placesOf(graph, query);
  if (places.length > ROUND.mostNodes) return false;
  if (!query.once) return true;
  // Under `once` a hop is one edge, and the start's own task could come first or last.
  const [start, ...others] = places;
  const isClosed = start !== ANYWHERE && start === others.at(-1);
  if (isClosed && (!query.returns || others.indexOf(start) < others.length - 1)) return false;
  if (new Set([ANYWHERE, ...places]).size <= graph.names.length) return false;
  // Without tasks or schedules it is the plain travelling salesman problem, which has better methods.
  return problem.has('tasks') || graph.edges.some(({ services }) => presentThrough(services[0].schedule, 0) < Infinity);
}

function* roundOf({ graph, query, budget }: StrategyRun, memoryBytes: number): Steps<Round> {
  const round = new Round(graph, query, budget, memoryBytes);
  yield* round.measure();
  return round;
}
