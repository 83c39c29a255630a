import { endOf } from '../../graph/journey';
import { LAST_STEP } from '../../graph/time';
import type { Algorithm, Outcome } from '../contract';
import { ClockExpander } from './clock-expander';
import { cutsOf, stopsOf } from './cuts';
import { Hops } from './hops';
import { Interrupted, Pace } from './pace';
import { Relay } from './relay';
import { sweep, widestSweep } from './sweep';

export const search: Algorithm = {
  name: 'search',
  summary: 'Any cover query: the best journey so far and a lower bound, then the optimum.',
  misfit: () => null,
  solve(graph, query, control) {
    const stops = stopsOf(graph, query, cutsOf(graph, query));
    if (stops.length === 0) {
      return { journeys: query.starts.map((start) => ({ start, steps: [] })), lowerBound: query.after };
    }
    const pace = new Pace(() => control.shouldStop());
    let deadline = Math.min(query.by, LAST_STEP);
    const hops = new Hops(graph, query, stops, deadline, control.memoryBytes / 4, pace);
    let best: Outcome = { journeys: null, lowerBound: query.after };
    try {
      for (let width = 1; width <= widestSweep(stops.length, control.memoryBytes / 2);) {
        const relay = new Relay(hops, deadline, pace);
        const { journeys, isExhaustive } = sweep(relay, new ClockExpander(relay, pace), width, pace);
        if (journeys) {
          deadline = Math.max(...journeys.map((journey) => endOf(journey, query.after))) - 1;
          control.report((best = { ...best, journeys }));
        } else if (isExhaustive) return { ...best, lowerBound: best.journeys ? deadline + 1 : Infinity };
        else width *= 4;
      }
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    return best;
  },
};
