/**
 * Theorem 8: an optimal cover of a cycle leaves one edge out and covers the path that is left, so it goes some way in
 * one direction, turns once, and goes on in the other. With `return` it then comes back, unless it just goes all the
 * way round. Trying every turn takes O(n²) schedule look-ups at worst.
 *
 * Most turns cost far less. An agent that turns later is never ahead of one that turned sooner, so the times of the
 * last turn tried are lower bounds for the next, and once the two agents meet they stay together.
 */
import { earliestArrival, latestDeparture, type Edge } from '../../graph/graph';
import type { PaperAlgorithm } from '../algorithm';
import { chainsFrom, thereAndBack } from './chains';
import { whyNotPaperSetting } from './conditions';
import type { StrategyRun } from '../frame/strategy';
import { offerWalk } from './offer-walk';
import type { Steps } from '../core/budget';

export const cycle: PaperAlgorithm = {
  name: 'cycle',
  summary: 'Cycles: the optimum, in quadratic time at worst (Theorem 8).',
  supports: ['return'],
  whyNot: (graph, query) => whyNotPaperSetting(graph, query, 'cycle'),
  *run(run) {
    const rings = chainsFrom(run.graph, run.query.starts[0]).map((chain) => chain.edges);
    for (const ring of rings) offerWalk(run, run.query.returns ? ring : ring.slice(0, -1));
    for (const ring of rings) yield* offerBestTurn(run, ring);
    run.incumbent.proveNothingBetter();
  },
};

/** Tries the journeys that go `back` edges against the order of `ring`, and then along it. */
function* offerBestTurn(run: StrategyRun, ring: readonly Edge[]): Steps {
  const { after, returns } = run.query;
  const size = ring.length;
  // The ring is unrolled so that the start is at place `size`.
  const passing = new Float64Array(2 * size).fill(-Infinity);
  let dueAt = deadlines(run, ring, run.incumbent.cutoff);
  let bestBack = -1;
  let turnTime = after;
  for (let back = 0; back < size - 1 && turnTime < Infinity; back++) {
    const ahead = size - 1 - back;
    if (run.budget.spend(4)) yield;
    if (passing[size + ahead] <= dueAt(ahead)) {
      for (let place = size - back, time = turnTime; place <= size + ahead && passing[place] !== time; place++) {
        passing[place] = time;
        time = earliestArrival(ring[place < size ? place : place - size], time);
        run.budget.spend(4);
      }
      let end = passing[size + ahead];
      if (end <= dueAt(ahead)) {
        for (let place = ahead; returns && place > 0; place--) end = earliestArrival(ring[place - 1], end);
        bestBack = back;
        dueAt = deadlines(run, ring, end - 1);
      }
    }
    turnTime = earliestArrival(ring[ahead], turnTime);
  }
  if (bestBack < 0) return;
  const forward = ring.slice(0, size - 1 - bestBack);
  offerWalk(run, thereAndBack(ring.slice(size - bestBack).reverse()).concat(returns ? thereAndBack(forward) : forward));
}

/** When the last new vertex, so many edges along the ring, must be reached for the journey to end by `limit`. */
function deadlines(run: StrategyRun, ring: readonly Edge[], limit: number): (ahead: number) => number {
  if (!run.query.returns) return () => limit;
  const latest = new Float64Array(ring.length);
  latest[0] = limit;
  for (let place = 1; place < ring.length; place++) {
    latest[place] = latest[place - 1] < 0 ? -Infinity : latestDeparture(ring[place - 1], latest[place - 1]);
    run.budget.spend(2);
  }
  return (ahead) => latest[ahead];
}
