/** Solves a cover as if each edge had a fixed latency. */
import { unless, type Steps } from '../core/budget';
import { wantedBy } from '../core/walks';
import type { StrategyRun } from '../frame/strategy';
import { distancesBetween } from './distances';
import { JourneyBuilder } from './journey-builder';
import { coincidentGroups, longestDistance, normalise } from './normalise';
import { edgeDistances, tollOtherHops } from './once';
import { solveOneAgent, type SearchControl } from './one-agent';
import { ASSISTED_SEARCH_SHARE, BRANCH_BYTES, SEARCH_SHARE } from './parameters';
import { routeLength, somePlaces, type Places } from './places';
import { RunIncumbent, type RouteIncumbent } from './route-incumbent';
import { solveTeam } from './team/solve-team';
import type { PricedPlaces } from './timed/priced-hops';
import { firstRoute } from './tour/first-route';

export interface Attempt {
  readonly latencies: Float64Array;
  /** Whether no crossing in a journey that is worth finding is quicker, so that bounds hold for the run. */
  readonly isRelaxation: boolean;
  /** For a team: how long to anneal. */
  readonly coolings: number;
  readonly mostWork: number;
}

/**
 * Adds to the run's journeys and bound. It does nothing for distances that it cannot handle. For one agent, and with a place
 * for each stop, it returns what the bound rests on.
 */
export function* solveWithFixedLatencies(run: StrategyRun, attempt: Attempt): Steps<PricedPlaces | null> {
  const { graph, query, budget } = run;
  const { starts, returns, once = false } = query;
  const until = budget.work + attempt.mostWork;
  const vertices = [...starts, ...(once ? wantedBy(graph, query) : run.problem.stops)];
  const distances = once
    ? edgeDistances(graph, attempt.latencies, vertices)
    : yield* distancesBetween(graph, attempt.latencies, vertices, budget);
  const all: Places = { size: vertices.length, agents: starts.length, returns, distances };
  const origin = query.after - tollOtherHops(graph, query, vertices, all);
  const groups = once ? vertices.map((_, place) => [place]) : coincidentGroups(all);
  const firsts = groups.map(([first]) => first);
  const places = firsts.length < all.size ? somePlaces(all, firsts, all.agents) : all;
  const scale = normalise(places, once || places.agents > 1);
  if (!scale || !Number.isSafeInteger(query.after + scale.unit * longestDistance(places) * places.size)) return null;
  if (budget.spend(5 * distances.length)) yield;

  const { unit } = scale;
  const members = groups.map((group) => group.map((place) => vertices[place]));
  const builder = new JourneyBuilder(graph, query, members, places, unit);
  const incumbent = new RunIncumbent(run, places, { ...scale, origin }, builder, attempt.isRelaxation);
  let priced: PricedPlaces | null = null;
  const control: SearchControl = {
    random: run.random,
    budget,
    highs: () => run.highs(),
    searchShare: () => (run.wants === 'bounds' ? ASSISTED_SEARCH_SHARE : SEARCH_SHARE),
    mostBranches: run.wants === 'journeys' ? null : run.memoryBytes / 8 / BRANCH_BYTES,
    notePrices:
      places.agents > 1 ? undefined : (problem, prices): void => void (priced = { places, unit, problem, prices }),
  };
  const isDone = (): boolean => {
    incumbent.reportIfDue();
    return incumbent.isSolved || budget.work >= until;
  };
  yield* unless(isDone, searchRoutes(places, incumbent, control, attempt.coolings));
  incumbent.report();
  return places === all && !once ? priced : null;
}

function* searchRoutes(places: Places, incumbent: RouteIncumbent, control: SearchControl, coolings: number): Steps {
  if (places.size === places.agents) return incumbent.offer(Array.from({ length: places.agents }, () => []));
  if (places.agents > 1) return yield* solveTeam(places, incumbent, control, coolings);
  const first = firstRoute(places);
  if (routeLength(places, 0, first) < Infinity) yield* solveOneAgent(places, first, incumbent, control);
}
