/**
 * A cover of all the stops is a cover of any few of them, so the optimum for a few is a lower bound. Unlike the static
 * bound it counts waiting, and it is tight where a few hard stops decide the value, as in many timetables. The subset
 * grows two at a time: the stop that is reached last, and the stop farthest from the subset's best cover.
 */
import { foremostArrivals } from '../../graph/foremost';
import { endOf, type Journey } from '../../graph/journey';
import { ClockExpander } from './clock-expander';
import { TravelTimes } from '../core/travel-times';
import type { Steps, WorkBudget } from '../core/budget';
import { GiantTour } from '../core/giant-tour';
import { searchLayers } from './layered-dp';
import { SUBSET_BOUND } from './parameters';

/** Gives `raise` ever higher lower bounds; `deadline + 1` if a subset has no cover by then. */
export function* subsetBounds(
  all: TravelTimes,
  deadline: number,
  memoryBytes: number,
  budget: WorkBudget,
  raise: (bound: number) => void,
): Steps {
  const { graph, query, stops } = all;
  const { mostStops, enoughWork } = SUBSET_BOUND;
  const workBefore = budget.work;
  const firstReached = foremostArrivals(graph, query.starts, query.after);
  let remoteness = firstReached;
  let lowerBound = query.after;
  const chosen: number[] = [];
  while (chosen.length + 2 <= Math.min(mostStops, stops.length) && budget.work - workBefore < enoughWork) {
    for (const score of [firstReached, remoteness]) {
      chosen.push(stops.filter((stop) => !chosen.includes(stop)).reduce((a, b) => (score[b] > score[a] ? b : a)));
    }
    const travel = new TravelTimes(graph, query, [...chosen], deadline, memoryBytes, budget);
    const journeys = yield* bestCover(travel, lowerBound, deadline, budget);
    raise((lowerBound = journeys ? valueOf(journeys, query.after) : deadline + 1));
    if (!journeys) return;
    remoteness = firstReached.map((arrival) => arrival - query.after);
    const steps = journeys.flatMap((journey) => journey.steps);
    for (const vertex of chosen) {
      const time = steps.find((step) => step.to === vertex)?.arrive ?? query.after;
      const arrivals = foremostArrivals(graph, vertex, time);
      for (const stop of stops) remoteness[stop] = Math.min(remoteness[stop], arrivals[stop] - time);
      budget.spend(20 * graph.edges.length);
    }
  }
}

/** One search gives one agent's optimum; a team's takes a bisection. */
function* bestCover(travel: TravelTimes, low: number, deadline: number, budget: WorkBudget): Steps<Journey[] | null> {
  function* coverBy(aim: number): Steps<Journey[] | null> {
    const tour = new GiantTour(travel, aim, budget);
    const plan = { expander: new ClockExpander(tour, budget), width: Infinity, isProofOnly: true };
    return (yield* searchLayers(tour, plan, budget)).journeys;
  }
  const { starts, after } = travel.query;
  let best = yield* coverBy(deadline);
  while (best && starts.length > 1 && low < valueOf(best, after)) {
    const aim = low + Math.floor((valueOf(best, after) - low) / 2);
    const better = yield* coverBy(aim);
    if (better) best = better;
    else low = aim + 1;
  }
  return best;
}

function valueOf(journeys: readonly Journey[], after: number): number {
  return journeys.reduce((latest, journey) => Math.max(latest, endOf(journey, after)), after);
}
