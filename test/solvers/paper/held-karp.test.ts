import fc from 'fast-check';
import { expect, test } from 'vitest';
import { heldKarp } from '../../../server/src/solvers/paper/held-karp';
import { anyCover, anyInstance } from '../../support/instance';
import { expectExact } from './support';

test('equals exhaustive search with every clause, direction and latency', async () => {
  const cases = anyInstance(7).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 4)));
  const optima = [];
  for (const [instance, query] of fc.sample(cases, { seed: 9, numRuns: 1200 })) {
    optima.push(await expectExact(heldKarp, instance, query));
  }
  expect(optima.filter((optimum) => optimum === null).length).toBeGreaterThan(100);
  expect(optima.filter((optimum) => optimum !== null).length).toBeGreaterThan(500);
});
