import type { Random } from '../../../graph/random';
import type { Steps, WorkBudget } from '../../core/budget';
import { CANDIDATES, POLISH_KICKS, ROUNDING_KICKS, SLICE_WORK } from '../parameters';
import type { Places } from '../places';
import { candidatesOf, type Candidates } from './candidates';
import { ascend, leastTree, type OneTree } from './one-tree';
import { tourProblemOf, type TourProblem } from './problem';
import { TourSearch } from './tour-search';

/** One agent's problem, and a search of it that is under way. */
export class RouteSearch {
  tours: TourSearch;

  private constructor(
    readonly problem: TourProblem,
    public candidates: Candidates,
    first: readonly number[],
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {
    this.tours = new TourSearch(problem, candidates, problem.tourOf(first), random);
  }

  /** `first` is a finite route. */
  static *from(places: Places, first: readonly number[], random: Random, budget: WorkBudget): Steps<RouteSearch> {
    const problem = tourProblemOf(places);
    const candidates = yield* candidatesOf(problem, leastTree(problem, budget), CANDIDATES, budget);
    return new RouteSearch(problem, candidates, first, random, budget);
  }

  get route(): number[] {
    return this.problem.routeOf(this.tours.best);
  }

  /** Kicks until so many kicks in a row, for each node, have been in vain. */
  *improve(patience: number, onSlice?: () => void): Steps {
    yield* this.kick(this.tours, patience, onSlice);
  }

  /** Searches briefly from another tour, and goes on from there if that leads to the best so far. */
  *tryFrom(tour: Int32Array): Steps {
    const trial = new TourSearch(this.problem, this.candidates, tour, this.random);
    yield* this.kick(trial, ROUNDING_KICKS);
    this.tours.offer(trial.best);
  }

  /** Returns the 1-tree of Held and Karp's bound, and goes on with the better candidates that its penalties give. */
  *ascend(): Steps<OneTree> {
    const { problem, budget } = this;
    const tree = yield* ascend(problem, this.tours.best, budget);
    this.candidates = yield* candidatesOf(problem, tree, CANDIDATES, budget);
    this.tours = new TourSearch(problem, this.candidates, this.tours.best, this.random);
    return tree;
  }

  private *kick(tours: TourSearch, patience: number, onSlice?: () => void): Steps {
    while (tours.kicksInVain <= patience * this.problem.size) {
      tours.run(SLICE_WORK);
      onSlice?.();
      if (this.budget.spend(4 * SLICE_WORK)) yield;
    }
  }
}

/** A route that is no longer, after a short search. */
export function* improveRoute(
  places: Places,
  route: readonly number[],
  random: Random,
  budget: WorkBudget,
): Steps<number[]> {
  const search = yield* RouteSearch.from(places, route, random, budget);
  yield* search.improve(POLISH_KICKS);
  return search.route;
}
