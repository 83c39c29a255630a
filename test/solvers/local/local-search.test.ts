import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyCover, anyInstance, graphOf } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { startSearch } from './support';

describe('local search against exhaustive search', () => {
  const cases = anyInstance(8).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 3)));

  it('reports only true journeys, each better than the last, and reaches the optimum', () => {
    fc.assert(
      fc.property(cases, ([instance, query]) => {
        const optimum = exhaustiveCover(instance, query);
        const { run, reported } = startSearch(graphOf(instance), query);
        run(150);
        expect(optimum === null ? run(1) : run(20_000, optimum)).toBe(optimum);
        expect(reported.at(-1) ?? null).toBe(optimum);
        expect(reported).toEqual([...new Set(reported)].sort((a, b) => b - a));
      }),
      { seed: 11, numRuns: 150 },
    );
  }, 120_000);
});
