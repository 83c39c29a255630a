/**
 * The exact search for any graph without runs, exponential in the number of stops. docs/internals/search.md explains
 * how the parts fit and why the result is right.
 */
import { obstacle } from '../bounds/obstacles';
import { deadlineOf, raiseEnd } from '../core/deadline';
import { GiantTour } from '../core/giant-tour';
import { TravelTimes } from '../core/travel-times';
import type { Strategy } from '../frame/strategy';
import { HEAD_START, MEMORY_SHARE } from './parameters';
import { Prover } from './prover';

/** A giant tour's tables, for each agent and stop. */
const TOUR_BYTES = 60;
/** Any budget must allow this much. */
const SMALL_BYTES = 2 ** 16;

export const layeredSearch: Strategy = {
  name: 'layered search',
  finds: 'both',
  supports: ['team', 'return'],
  memoryShare: 2,
  suits: ({ stops }) => stops.length > 0,
  *run(run) {
    const { graph, query, incumbent, budget, memoryBytes } = run;
    const { stops, agents } = run.problem;
    if (TOUR_BYTES * agents.length * stops.length > Math.max(SMALL_BYTES, memoryBytes * MEMORY_SHARE.network)) return;
    const { leastStops, workPerPair, mostWork } = HEAD_START;
    if (stops.length > leastStops) yield* run.sleep(Math.min(mostWork, workPerPair * stops.length ** 2));

    const deadline = deadlineOf(run);
    const travel = new TravelTimes(graph, query, stops, deadline, memoryBytes * MEMORY_SHARE.travelTimes, budget);
    const reason = incumbent.journeys ? null : yield* obstacle(new GiantTour(travel, deadline, budget), budget);
    if (reason) raiseEnd(run, Infinity, reason);
    else yield* new Prover(travel, run).prove();
  },
};
