import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../server/src/solvers/solve';
import { anyCover, anyInstance, graphOf } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';

const anyProblem = anyInstance(8).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 3)));

test('proves what exhaustive search finds', async () => {
  const agrees = fc.asyncProperty(anyProblem, async ([instance, query]) => {
    const optimum = exhaustiveCover(instance, query);
    const { status, value } = await solve(graphOf(instance), query, { using: 'search' });
    expect({ status, value }).toEqual({ status: optimum === null ? 'infeasible' : 'optimal', value: optimum });
  });
  await fc.assert(agrees, { seed: 1, numRuns: 1500 });
}, 60_000);
