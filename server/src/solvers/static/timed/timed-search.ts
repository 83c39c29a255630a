/**
 * Narrows the gap that waiting leaves above the static bound, for one agent. It is the exact search over (stops visited, last
 * stop), with the true times behind it and the static bound ahead (tree-expander.ts). A pass takes time in proportion to its
 * width and the square of the stops. Whatever cover a pass misses, it dropped a state with a bound no higher, or the cover
 * has a long hop.
 */
import type { Steps } from '../../core/budget';
import { GiantTour } from '../../core/giant-tour';
import { TravelTimes } from '../../core/travel-times';
import { searchLayers, widestSearch } from '../../exact/layered-dp';
import { FIRST_TIMED_HOPS, FIRST_TIMED_WIDTH, TIMED_GROWTH } from '../parameters';
import { pricedHopsOf, type PricedHops, type PricedPlaces } from './priced-hops';
import { shortHopsOf } from './short-hops';
import { TreeExpander } from './tree-expander';
import type { StrategyRun } from '../../frame/strategy';

/** Merits up to this are stored exactly. */
const EXACT_MERIT = 2 ** 24;

interface Pass {
  readonly travel: TravelTimes;
  readonly hops: PricedHops;
  /** The steps in a unit of distance. */
  readonly unit: number;
  readonly width: number;
  /** It keeps to about so many hops from each stop. */
  readonly hopsPerStop: number;
}

/** Runs ever larger passes, as far as memory allows. The run has a journey. */
export function* timedPasses(run: StrategyRun, priced: PricedPlaces): Steps {
  const { graph, query, incumbent, budget, memoryBytes } = run;
  const { stops } = run.problem;
  const hops = pricedHopsOf(priced, budget);
  if (!hops) return;
  const travel = new TravelTimes(graph, query, stops, incumbent.cutoff, memoryBytes / 8, budget);
  const widest = widestSearch(stops.length, memoryBytes * (3 / 4));
  let hopsPerStop = FIRST_TIMED_HOPS;
  for (let width = FIRST_TIMED_WIDTH; width <= widest && !incumbent.isProved;) {
    const limit = yield* runPass(run, { travel, hops, unit: priced.unit, width, hopsPerStop });
    if (limit === 'hops' && hopsPerStop <= stops.length) hopsPerStop *= 2;
    else width *= TIMED_GROWTH;
    yield;
  }
}

/** Adds to the run's journeys and bound, and returns what kept the bound from being higher. */
export function* runPass(run: StrategyRun, { travel, hops, unit, width, hopsPerStop }: Pass): Steps<'hops' | 'width'> {
  const { query, incumbent, budget } = run;
  const deadline = incumbent.cutoff;
  const short = shortHopsOf(hops, Math.floor((deadline - query.after) / unit), hopsPerStop, budget);
  const tour = new GiantTour(travel, deadline, budget);
  const expander = new TreeExpander(tour, hops, short, unit, budget);
  const { journeys, shortfall } = yield* searchLayers(tour, { expander, width, isProofOnly: false }, budget);
  if (journeys) run.offer(journeys);
  const ifDropped = shortfall < EXACT_MERIT ? deadline - shortfall : 0;
  const withLongHop = query.after + unit * (short.longest + 1);
  incumbent.raise(Math.min(ifDropped, withLongHop, incumbent.cutoff + 1));
  return withLongHop < ifDropped ? 'hops' : 'width';
}
