/**
 * The earliest cover with any clauses, on any graph: the strategy that is left when no quicker one knows them all.
 * Beams of growing width (see `RoundBeam`) give journeys, and a proof once one is wide enough to drop nothing, at a cost
 * that is exponential in the goals.
 */
import type { Steps } from '../core/budget';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { RoundBeam } from './beam';
import { ROUNDS } from './parameters';

export const roundsSearch: Strategy = {
  name: 'general search',
  finds: 'both',
  supports: ['runs', 'walks', 'tasks', 'team', 'freeStart', 'return', 'on', 'ends', 'startTimes', 'corridors', 'once'],
  *run(run) {
    const beam = new RoundBeam(run.problem, run.budget);
    const branching = run.query.once ? run.graph.names.length : beam.goals.count;
    const widest = run.memoryBytes / ROUNDS.stateBytes / (Math.sqrt(branching) + 1);
    yield* sweep(run, beam, 1);
    const second = beam.goals.count <= ROUNDS.fewGoals ? Math.min(widest, ROUNDS.widthForFew) : ROUNDS.widthGrowth;
    for (let width = Math.floor(second); width > 1 && width <= widest; width *= ROUNDS.widthGrowth)
      yield* sweep(run, beam, width);
  },
};

/** A team's beam only meets a deadline or fails to, so the deadline is found by bisection. */
function* sweep({ incumbent, problem }: StrategyRun, beam: RoundBeam, width: number): Steps {
  const isTeam = problem.has('team');
  for (let low = Math.max(incumbent.lowerBound, problem.query.after); ;) {
    const high = incumbent.cutoff;
    if (low > high) return;
    const deadline = isTeam && incumbent.cost < Infinity ? low + Math.floor((high - low) / 2) : high;
    const { journeys, isExhaustive } = yield* beam.run(width, deadline);
    if (journeys) incumbent.offer(journeys);
    if (isExhaustive && !(journeys && isTeam)) incumbent.raise(Math.min(deadline + 1, incumbent.cost));
    yield;
    if (!(journeys && isTeam)) low = deadline + 1;
  }
}
