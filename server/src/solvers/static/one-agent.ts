/** One agent: a short search for a good route, Held and Karp's bound, and then branch and cut, with the search in between. */
import { unless, type Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { KICKS_BEFORE_PROOF } from './parameters';
import { routeLength, type Places } from './places';
import { BranchAndCut, type TourIncumbent } from './proof/branch-and-cut';
import type { Prices } from './proof/certificate';
import type { RouteIncumbent } from './route-incumbent';
import { boundOf, PENALTY_SCALE } from './tour/one-tree';
import type { TourProblem } from './tour/problem';
import { RouteSearch } from './tour/route-search';

export interface SearchControl extends Pick<StrategyRun, 'random' | 'budget' | 'highs'> {
  /** The search's work for each unit of the proof's. */
  searchShare(): number;
  /** 0 for the root's bound alone; null to search with no proof. */
  readonly mostBranches: number | null;
  /** Gets the prices behind each bound that holds for all routes. Later ones are better. */
  readonly notePrices?: (problem: TourProblem, prices: Prices) => void;
}

/** Ends when the bound meets the cutoff, or when the proof can go no further. `first` is finite. */
export function* solveOneAgent(
  places: Places,
  first: readonly number[],
  incumbent: RouteIncumbent,
  { random, budget, highs, searchShare, mostBranches, notePrices }: SearchControl,
): Steps {
  incumbent.offer([first]);
  const search = yield* RouteSearch.from(places, first, random, budget);
  const { problem } = search;
  let offered = routeLength(places, 0, first);
  const trade = (): void => {
    const offer = incumbent.takeOffer();
    if (offer) search.tours.offer(problem.tourOf(offer[0]));
    if (search.tours.bestLength >= offered) return;
    offered = search.tours.bestLength;
    incumbent.offer([search.route]);
  };
  yield* search.improve(0, trade);
  const tree = yield* search.ascend();
  const bound = boundOf(tree);
  notePrices?.(problem, { nodes: tree.penalties.map((penalty) => -penalty / PENALTY_SCALE), rows: [] });
  incumbent.raise(bound);
  if (bound >= incumbent.cutoff) return;
  yield* search.improve(mostBranches === null ? Infinity : Math.min(1, KICKS_BEFORE_PROOF / problem.size), trade);
  if (bound >= incumbent.cutoff || mostBranches === null) return;

  const tours: TourIncumbent = {
    cutoff: () => incumbent.cutoff,
    raise: (bound) => incumbent.raise(bound),
    notePrices: (prices) => notePrices?.(problem, prices),
    *suggest(tour) {
      yield* search.tryFrom(tour);
      trade();
    },
    offer(tour) {
      search.tours.offer(tour);
      trade();
    },
  };
  const proof = new BranchAndCut(yield* highs(), problem, search.candidates, search.tours.best, tours, random, budget);
  let paid = budget.work;
  const searchMeanwhile = (): boolean => {
    const work = (budget.work - paid) * searchShare();
    search.tours.run(work / 4);
    budget.spend(work);
    paid = budget.work;
    trade();
    return false;
  };
  yield* unless(searchMeanwhile, proof.run(mostBranches));
}
