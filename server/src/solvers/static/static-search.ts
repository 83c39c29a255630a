/**
 * Covers where time does not matter, or matters little. With a fixed latency on each edge, a cover is a travelling
 * salesman's route on the shortest distances between the stops, and that problem's methods go much further than a search
 * through time. With the least latencies its bounds hold for any schedules, and its routes are timed on the real ones.
 * docs/internals/static-search.md has the whole method.
 */
import { isUndirected } from '../../graph/adjacency';
import { steadyState } from '../../graph/classes';
import type { Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import type { Steps } from '../core/budget';
import { isProofInstant, isProofLikely } from '../core/outlook';
import { wantedBy } from '../core/walks';
import type { Problem } from '../frame/problem';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { distancesWork } from './distances';
import { solveWithFixedLatencies } from './fixed-latencies';
import { isSteady, leastLatency, travelDominates, typicalLatency, windowOf } from './latencies';
import {
  ATTEMPT_WORK,
  COOLINGS_BEFORE_PROOF,
  LONG_LATENCY,
  MOST_FIRST_SEARCH_WORK,
  MOST_TIMED_STOPS,
  QUICK_WORK,
  SHARE_BESIDE_OTHERS,
  SHORT_PERIODS,
  SPARSE_EDGES,
} from './parameters';
import { timedPasses } from './timed/timed-search';

export const staticSearch: Strategy = {
  name: 'static search',
  finds: 'both',
  isDivisible: true,
  supports: ['team', 'return', 'once', 'corridors'],
  memoryShare: 4,
  suits: (problem) => isSalesmans(problem) && travelDominates(problem.graph, problem.query),
  *run(run) {
    const { graph, query, incumbent, problem } = run;
    const size = query.once ? graph.names.length : problem.stops.length + query.starts.length;
    const setUp = query.once ? size ** 2 : distancesWork(graph, size);
    if (setUp > QUICK_WORK || !isTimeless(run)) yield* awaitFirstJourney(run, QUICK_WORK + setUp / 4);
    const isExact = isTimeless(run);
    if (tableBytes(graph, query, size) > run.memoryBytes) return;
    if (!isExact && (run.wants === 'journeys' || setUp > ATTEMPT_WORK / 2)) return;
    run.share = isExact && setUp < 2 * ATTEMPT_WORK ? Infinity : SHARE_BESIDE_OTHERS;

    const leavesProof = !isExact || (run.wants !== 'journeys' && isProofLikely(problem));
    const limits = {
      coolings: leavesProof ? COOLINGS_BEFORE_PROOF : Infinity,
      mostWork: isExact ? Infinity : ATTEMPT_WORK,
    };
    const latenciesBy = (latencyOf: typeof leastLatency): Float64Array => {
      const window = windowOf(graph, query, incumbent.cutoff);
      return Float64Array.from(graph.edges, (edge) => latencyOf(edge, window));
    };
    const priced = yield* solveWithFixedLatencies(run, {
      ...limits,
      latencies: latenciesBy(leastLatency),
      isRelaxation: true,
    });
    if (isExact || !incumbent.journeys || incumbent.isProved) return;
    yield* solveWithFixedLatencies(run, { ...limits, latencies: latenciesBy(typicalLatency), isRelaxation: false });
    if (priced && problem.stops.length <= MOST_TIMED_STOPS && !isSparseAndPeriodic(run))
      yield* timedPasses(run, priced);
  },
};

/** Whether it is a travelling salesman's problem, and too large to be proved at once in another way. */
function isSalesmans(problem: Problem): boolean {
  const { graph, query } = problem;
  if (isProofInstant(problem)) return false;
  if (!query.once) return !problem.has('corridors');
  return !problem.has('team') && wantedBy(graph, query).length === graph.names.length - 1;
}

/** The other strategies have a journey at once, and that tells which steps matter. They also see through large sparse graphs. */
function* awaitFirstJourney(run: StrategyRun, enoughWork: number): Steps {
  for (let waited = 0; waited < MOST_FIRST_SEARCH_WORK; waited += QUICK_WORK) {
    const isEnough = waited >= enoughWork || run.wants === 'journeys';
    if (run.incumbent.journeys && isEnough && !hasFewShortHops(run)) return;
    yield* run.sleep(QUICK_WORK);
  }
}

/** Whether no edge changes while a cover that is worth finding lasts. */
function isTimeless({ graph, query, incumbent }: StrategyRun): boolean {
  const window = windowOf(graph, query, incumbent.cutoff);
  return graph.edges.every((edge) => isSteady(edge, window));
}

/** There the layered search often has a proof sooner than fixed latencies can be tried. */
function hasFewShortHops({ problem, query, incumbent }: StrategyRun): boolean {
  return isProofLikely(problem) && incumbent.cutoff - query.after < LONG_LATENCY * problem.stops.length;
}

/** There the periodic bound counts the waiting, and the timed search would only take its time. */
function isSparseAndPeriodic({ graph, query, incumbent }: StrategyRun): boolean {
  if (graph.edges.length > SPARSE_EDGES * graph.names.length) return false;
  const { from, period } = steadyState(graph);
  return Math.max(0, from - query.after) + period < (incumbent.cutoff - query.after) / SHORT_PERIODS;
}

/** The distances, the costs of a tour problem or a team if they differ, and the states of the edges. */
function tableBytes(graph: Graph, query: CoverQuery, placeCount: number): number {
  const isSymmetric = isUndirected(graph) && (query.returns || query.starts.length === 1);
  return placeCount ** 2 * ((isSymmetric ? 17 : 44) + (query.starts.length > 1 && !isSymmetric ? 24 : 0));
}
