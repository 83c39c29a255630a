/** For graphs without runs or tasks, where the lifetime sets a deadline too. */
import { memoised, type Graph } from '../../graph/graph';
import type { StrategyRun } from '../frame/strategy';

/** No move ends later: its edge is entered within the lifetime. */
export const lastArrival = memoised(({ edges, lifetime }: Graph): number => {
  if (lifetime === Infinity) return Infinity;
  return lifetime - 1 + edges.reduce((most, { services }) => Math.max(most, services.at(-1)?.latency ?? 0), 0);
});

/** The last step at which a cover that is worth finding can end. */
export function deadlineOf({ graph, query, incumbent }: StrategyRun): number {
  return Math.min(incumbent.cutoff, Math.max(query.after, lastArrival(graph)));
}

/** Records that no cover ends before this step. If that leaves none, the user is told why. */
export function raiseEnd(
  { graph, query, incumbent }: StrategyRun,
  step: number,
  why: string = 'Each vertex can be reached, but no order of visits takes in them all.',
): void {
  const isRaised = incumbent.raise(step > Math.max(query.after, lastArrival(graph)) ? Infinity : step);
  if (isRaised && incumbent.lowerBound === Infinity) incumbent.note = why;
}
