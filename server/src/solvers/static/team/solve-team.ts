/** A team: annealing for routes, and between its first coolings, bounds from tours through all the starts. */
import type { Steps } from '../../core/budget';
import { solveOneAgent, type SearchControl } from '../one-agent';
import { BOUND_SHARES } from '../parameters';
import { longestRoute, type Places } from '../places';
import type { RouteIncumbent } from '../route-incumbent';
import { farthestFirst, firstGiantRoute, giantTourPlaces, pigeonholeBound } from './team-bounds';
import { TeamSearch } from './team-search';

/** Ends after so many coolings. The distances are all finite. */
export function* solveTeam(places: Places, incumbent: RouteIncumbent, control: SearchControl, coolings: number): Steps {
  incumbent.raise(pigeonholeBound(places, control.budget));
  const search = new TeamSearch(places, incumbent, control.random, control.budget);
  const stops = farthestFirst(places);
  const shares = control.mostBranches === null ? [] : BOUND_SHARES;
  for (let cooling = 0; cooling < coolings; cooling++) {
    yield* search.anneal();
    if (cooling >= shares.length) continue;
    const farthest = stops.slice(0, Math.ceil(shares[cooling] * stops.length));
    yield* boundByTotal(places, farthest, incumbent, control);
  }
}

/** The longest route is no shorter than the mean. */
function* boundByTotal(places: Places, stops: number[], incumbent: RouteIncumbent, control: SearchControl): Steps {
  const { agents } = places;
  const giant = giantTourPlaces(places, stops);
  let shortest = Infinity;
  const giantIncumbent: RouteIncumbent = {
    get cutoff() {
      return shortest;
    },
    offer(routes) {
      shortest = Math.min(shortest, longestRoute(giant, routes));
    },
    takeOffer: () => null,
    raise: (bound) => incumbent.raise(Math.ceil(Math.min(bound, shortest) / agents)),
  };
  yield* solveOneAgent(giant, firstGiantRoute(giant, agents), giantIncumbent, {
    ...control,
    searchShare: () => 0,
    mostBranches: 0,
  });
}
