/** The engines that are not yet strategies, as one that starts afresh in each of its turns. */
import type { Control, Outcome } from './contract';
import { awaited, WORK_PER_SECOND } from './core/budget';
import type { Problem } from './frame/problem';
import { fits } from './frame/scheduler';
import type { Strategy } from './frame/strategy';
import { search } from './general-search';

export function legacy(problem: Problem, listed: readonly Strategy[], host: Control, isTop: boolean): Strategy[] {
  const isAlone = isTop && !listed.some((strategy) => fits(strategy, problem));
  const strategy: Strategy = {
    name: 'search',
    finds: 'both',
    isDivisible: true,
    supports: ['runs', 'team', 'freeStart', 'return', 'fastest'],
    *run({ graph, query, incumbent, budget, memoryBytes }) {
      for (let ms = isAlone ? Infinity : 50; ; ms *= 3) {
        const started = performance.now();
        const remainingMs = (): number => Math.max(0, Math.min(started + ms - performance.now(), host.remainingMs()));
        const shouldStop = (): boolean => incumbent.isProved || host.shouldStop() || remainingMs() === 0;
        let unoffered = incumbent.journeys;
        const takeOffer = (): Outcome['journeys'] => [unoffered, (unoffered = null)][0];
        const report = (outcome: Outcome): void => void incumbent.absorb(outcome);
        const control = isAlone ? host : { ...host, memoryBytes, remainingMs, shouldStop, takeOffer, report };
        report(yield* awaited(Promise.resolve(search.solve(graph, query, control))));
        if (isAlone) return;
        budget.spend((ms / 1000) * WORK_PER_SECOND);
        yield;
      }
    },
  };
  return [...listed, strategy];
}
