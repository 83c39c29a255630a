import { expect } from 'vitest';
import { type Random } from '../../../server/src/graph/random';
import { replay } from '../../../server/src/graph/replay';
import { expandInTime } from '../../../server/src/solvers/bounds/time-expanded-graph';
import { gatesOf, stopsOf } from '../../../server/src/solvers/core/stops';
import { TravelTimes } from '../../../server/src/solvers/core/travel-times';
import { Relaxation } from '../../../server/src/solvers/bounds/relaxation';
import { GiantTour } from '../../../server/src/solvers/core/giant-tour';
import { searchLayers } from '../../../server/src/solvers/exact/layered-dp';
import { expanderOf } from '../../../server/src/solvers/exact/deadline-search';
import { DualFilter } from '../../../server/src/solvers/exact/dual-filter';
import { IsolationTracker } from '../../../server/src/solvers/exact/isolation-tracker';
import { NetworkExpander } from '../../../server/src/solvers/exact/network-expander';
import { graphOf } from '../../support/instance';
import { type Problem } from './support';
import { finish } from '../../support/strategies';
import { WorkBudget } from '../../../server/src/solvers/core/budget';

/** Enough for a proof, unless a fault has weakened the bound. */
const WIDTH = 3000;
/** Its turn is always over, so every pause is taken. */
const budget = new WorkBudget();

interface Trial {
  /** Infinity if there is no cover. */
  optimum: number;
  /** The first deadline. */
  top: number;
  /** Before the first layered search, which would be too wide without them. */
  refinements: number;
  grain: number;
  memoryBytes: number;
  statesPerCluster: number;
}

/** Takes the relaxation from a late deadline down past the optimum, and counts in `seen` what took effect on the way. */
export function checkRelaxation([instance, query]: Problem, trial: Trial, random: Random, seen: Map<string, number>) {
  const { optimum, top, refinements, grain, memoryBytes, statesPerCluster } = trial;
  const count = (event: string) => seen.set(event, (seen.get(event) ?? 0) + 1);
  const graph = graphOf(instance);
  const stops = stopsOf(graph, query, gatesOf(graph, query));
  if (stops.length === 0 || top < query.after) return;
  const travel = new TravelTimes(graph, query, stops, top, memoryBytes, budget);
  const expand = (tour: GiantTour) => expandInTime(tour, grain, Infinity, budget);
  let relaxation = finish(Relaxation.of(new GiantTour(travel, top, budget), { expand, mostArcs: 1e6 }, budget));
  for (let round = 0; round < refinements; round++) {
    const stronger: Relaxation | null = relaxation && finish(relaxation.stronger(random));
    if (stronger) count('refined');
    relaxation = stronger ?? relaxation;
  }
  for (const deadline of [top, top, optimum, optimum, optimum - 1, optimum - 1].slice(refinements > 0 ? 1 : 0)) {
    if (!relaxation || deadline > top || deadline < query.after) continue;
    const stronger: Relaxation | null =
      deadline === relaxation.tour.deadline ? finish(relaxation.stronger(random)) : null;
    if (stronger) count('refined');
    relaxation = finish((stronger ?? relaxation).by(deadline));
    if (!relaxation) return;
    const expander = expanderOf(relaxation, budget);
    count(`${expander.constructor.name} ${query.starts.length > 1 ? 'team' : 'alone'}`);
    if (relaxation.refutesDeadline) count('refuted at the root');
    if (deadline >= optimum) expect(relaxation.refutesDeadline).toBe(false);
    expect(relaxation.lowerBound()).toBeLessThanOrEqual(optimum);
    if (deadline > optimum && relaxation.lowerBound() === optimum) count('bounded exactly from a late deadline');
    if (!relaxation.isRounded) {
      const primal = new NetworkExpander(relaxation.priced, budget, IsolationTracker.of(relaxation, 1.5));
      const plan = { expander: primal, width: WIDTH, isProofOnly: false };
      expect(finish(searchLayers(relaxation.tour, plan, budget)).journeys !== null).toBe(deadline >= optimum);
    }
    const filter = new DualFilter(relaxation, 1e7, random, budget, statesPerCluster);
    const apply = filter.apply.bind(filter);
    filter.apply = function* (states, parents) {
      const before = states.count;
      yield* apply(states, parents);
      if (states.count < before && deadline >= optimum) count('filtered');
    };
    const { journeys, isExhaustive } = finish(
      searchLayers(relaxation.tour, { expander, filter, width: WIDTH, isProofOnly: false }, budget),
    );
    expect([isExhaustive, journeys !== null]).toEqual([true, deadline >= optimum]);
    if (!journeys) continue;
    expect(replay(graph, query, journeys).value).toBeLessThanOrEqual(query.starts.length === 1 ? optimum : deadline);
  }
}
