/**
 * Simulated annealing on tours that may be late, in coolings of growing length. Every other one starts from the best
 * journey so far, whoever found it. Lateness gets dearer while the tour is late, and cheaper while it is not.
 */
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { LooseTour } from './loose-tour';
import { Moves } from './moves';
import { ANNEALING } from './parameters';
import type { Round, Tour } from './round';

export function* anneal(run: StrategyRun, round: Round): Steps {
  const { incumbent, budget } = run;
  const { size, opens, closes } = round;
  if (opens.includes(Infinity)) return;
  const tour = new LooseTour(round);
  yield* tour.measure();
  const moves = new Moves(tour, run.random, budget);
  const byDeadline = round.tourBy((a, b) => closes[a] - closes[b] || opens[a] - opens[b]);
  tour.change(byDeadline, 1, size);

  // Improvements come in bursts, and only the last of a turn is worth a replay.
  let found: Tour | null = null;
  let best = Infinity;
  for (let cooling = 0, length = ANNEALING.firstMovesPerStop * size; ; cooling++, length *= ANNEALING.lengthening) {
    if (incumbent.journeys && cooling % 2 === 0) tour.change(round.tourOf(incumbent.journeys), 1, size);
    moves.temperature = ANNEALING.firstTemperatures[cooling % ANNEALING.firstTemperatures.length] * tour.meanHop;
    for (let stage = 0; stage < ANNEALING.stages; stage++, moves.temperature *= ANNEALING.cooling) {
      for (let left = Math.ceil(length); left > 0; left -= moves.tryMany(left, best)) {
        best = Math.min(best, incumbent.cutoff + 1);
        if (tour.value < best) [found, best] = [tour.nodes.slice(), tour.value];
        if (!budget.isDue) continue;
        if (found) run.offer([round.journeyOf(found)]);
        found = null;
        yield;
      }
      const factor = tour.value < Infinity ? 1 / ANNEALING.penaltyGrowth : ANNEALING.penaltyGrowth;
      tour.penalty = Math.min(ANNEALING.mostPenalty, Math.max(ANNEALING.leastPenalty, factor * tour.penalty));
    }
  }
}
