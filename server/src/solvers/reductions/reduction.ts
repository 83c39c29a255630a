import type { Steps } from '../core/budget';
import type { Incumbent } from '../core/incumbent';
import type { SimplerSearch, StrategyRun } from '../frame/strategy';

/** Gives the search its turns until it is over or has done enough, and returns what it knows. `onGain` hears of each gain. */
export function* follow(
  search: SimplerSearch,
  onGain: (simpler: Incumbent) => void,
  isEnough: () => boolean = () => false,
): Steps<Incumbent> {
  const { incumbent } = search;
  let [cost, bound] = [Infinity, 0];
  do {
    yield* search.turn();
    if (incumbent.cost < cost || incumbent.lowerBound > bound) onGain(incumbent);
    [cost, bound] = [incumbent.cost, incumbent.lowerBound];
  } while (!search.isOver && !isEnough());
  search.end();
  return incumbent;
}

/** Takes a bound on the answers that beat the best one. */
export function raiseForBetter({ incumbent }: StrategyRun, lowerBound: number): void {
  incumbent.raise(Math.min(lowerBound, incumbent.cost));
}
