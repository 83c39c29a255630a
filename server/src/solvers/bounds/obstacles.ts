import { listNames, printName } from '../../graph/wording';
import { hasBit, setBit, wordsFor } from '../core/bit-sets';
import type { Steps, WorkBudget } from '../core/budget';
import { NO_STOP, type GiantTour } from '../core/giant-tour';
import { OBSTACLES } from './parameters';

/** A simple reason why no cover meets the giant tour's deadline, as a sentence; null if there is none. */
export function* obstacle(tour: GiantTour, budget: WorkBudget): Steps<string | null> {
  const { graph, query, stops } = tour.travel;
  const inTime = query.by < Infinity ? ` by step ${query.by}` : '';
  tour.hopFrom(0, NO_STOP, query.after);
  const missed = stops.filter((_, stop) => tour.agent[stop] === tour.agentCount);
  if (missed.length > 0) {
    return `No journey reaches ${listNames(graph, missed, 'or')}${query.returns ? ' and gets back' : ''}${inTime}.`;
  }
  if (tour.agentCount > 1) return null;

  // Stops that are reached last have the least time left, so they are the likeliest to exclude each other.
  const firstVisit = tour.time.slice();
  const suspects = [...stops.keys()].sort((a, b) => firstVisit[b] - firstVisit[a]).slice(0, OBSTACLES.mostPaired);
  const words = wordsFor(suspects.length);
  const cannotPrecede = new Int32Array(suspects.length * words);
  for (const [index, stop] of suspects.entries()) {
    tour.hopFrom(0, stop, firstVisit[stop]);
    for (const [otherIndex, other] of suspects.entries()) {
      if (tour.agent[other] === 0) continue;
      if (hasBit(cannotPrecede, otherIndex * words, index)) {
        const [a, b] = [stops[stop], stops[other]]
          .sort((x, y) => x - y)
          .map((vertex) => printName(graph.names[vertex]));
        return `No journey visits both ${a} and ${b}${query.returns ? ' and gets back' : ''}${inTime}.`;
      }
      setBit(cannotPrecede, index * words, otherIndex);
    }
    if (budget.spend(4 * stops.length)) yield;
  }
  return null;
}
