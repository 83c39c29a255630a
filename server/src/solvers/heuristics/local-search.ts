/**
 * A first journey at once, and better ones for as long as it runs. It proves nothing. Three methods work on the same best
 * walks: beam construction, large neighbourhood search and simulated annealing.
 */
import { WORK_PER_SECOND, type Steps } from '../core/budget';
import { Crossings } from '../core/crossings';
import { nearestFirstWalks } from '../core/greedy';
import { IsolationPenalty } from '../core/isolation-penalty';
import { isProofInstant, isProofLikely } from '../core/outlook';
import { wantedBy, type Walks } from '../core/walks';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { SimulatedAnnealing } from './annealing/simulated-annealing';
import { BeamConstruction } from './beam/beam-construction';
import { BeamSearch } from './beam/beam-search';
import { LargeNeighbourhoodSearch } from './beam/large-neighbourhood-search';
import { passagesOf } from './beam/passages';
import type { Method, Setting } from './method';
import { LOCAL_SEARCH } from './parameters';
import { attemptsInRounds } from './portfolio';
import { subtreeOrder } from './subtree-order';
import { treeTour } from './tree-tour';
import { WalkIncumbent } from './walk-incumbent';

export const localSearch: Strategy = {
  name: 'local search',
  finds: 'journeys',
  supports: ['team', 'return'],
  memoryShare: (problem) => (isProofLikely(problem) ? 1 / 8 : 1),
  *run(run) {
    const { graph, query, budget, random, memoryBytes } = run;
    const crossings = new Crossings(graph, query.after, memoryBytes * LOCAL_SEARCH.memoryShare.crossings);
    const best = new WalkIncumbent(run, crossings.newSearch());
    const wanted = wantedBy(graph, query);
    // The other strategies prune by the first journey, so they wait for it.
    run.share = Infinity;
    const tour = wanted.length > LOCAL_SEARCH.manyTargets ? treeTour(graph, query) : null;
    if (tour) best.submit(tour);
    const greedy = yield* nearestFirstWalks(crossings, query, budget);
    best.submit(greedy);
    run.share = 1;
    yield* run.sleep(isProofInstant(run.problem) ? LOCAL_SEARCH.patienceForProof : 0);

    best.catchUp();
    const order = yield* subtreeOrder(run, wanted);
    if (order) best.submitOrders([order]);
    const methods = yield* methodsFor({ graph, query, wanted, crossings, best, random }, greedy, memoryBytes);
    yield* improve(run, best, methods, wanted.length);
  },
};

function* methodsFor(setting: Setting, sample: Walks, memoryBytes: number): Steps<Method[]> {
  const { query, wanted } = setting;
  const { memoryShare } = LOCAL_SEARCH;
  yield;
  const isolation = new IsolationPenalty(passagesOf(setting, sample), memoryBytes * memoryShare.isolation);
  yield;
  const beam = new BeamSearch(setting, isolation, memoryBytes * memoryShare.beam);
  const methods: Method[] = [];
  if (query.starts.length === 1) methods.push(new BeamConstruction(setting, beam));
  methods.push(new LargeNeighbourhoodSearch(setting, beam));
  yield;
  const tourBytes = 12 * query.starts.length * (wanted.length + query.starts.length);
  if (tourBytes < memoryBytes * memoryShare.tours)
    methods.push(new SimulatedAnnealing(setting, memoryBytes * memoryShare.hops));
  return methods;
}

function* improve({ query, budget }: StrategyRun, best: WalkIncumbent, methods: Method[], size: number): Steps {
  // A piece of work takes a fraction of a millisecond, and building deferred journeys takes time by their length.
  let piecesToFlush = 0;
  for (const pieces = attemptsInRounds(methods, size); best.cost > query.after;) {
    const effort = pieces.next().value;
    if (--piecesToFlush < 0) {
      best.flush();
      piecesToFlush = best.journeys?.reduce((sum, { steps }) => sum + steps.length / 4, 0) ?? 0;
    }
    if (!budget.spend(100 + (effort * WORK_PER_SECOND) / 1000)) continue;
    yield;
    best.catchUp();
  }
}
