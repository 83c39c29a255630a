import { expect } from 'vitest';
import type { Graph } from '../../../server/src/graph/graph';
import type { CoverQuery } from '../../../server/src/graph/query';
import { replay } from '../../../server/src/graph/replay';
import { DEFAULT_MEMORY_BYTES, type Algorithm, type Control, type Outcome } from '../../../server/src/solvers/contract';
import { solve } from '../../../server/src/solvers/solve';
import { graphOf, textOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';

/** Runs the algorithm without `solve`, whose reachability check answers many queries before any algorithm runs. */
export function runDirectly(algorithm: Algorithm, graph: Graph, query: CoverQuery, control: Partial<Control> = {}) {
  const { journeys, lowerBound, note } = algorithm.solve(graph, query, {
    seed: 1,
    memoryBytes: DEFAULT_MEMORY_BYTES,
    isAssistant: false,
    hasAssistant: () => false,
    shouldStop: () => false,
    remainingMs: () => Infinity,
    report: (outcome) => outcome.journeys && replay(graph, query, outcome.journeys),
    takeOffer: () => null,
    ...control,
  }) as Outcome;
  const value = journeys && replay(graph, query, journeys).value;
  const isProved = value === null ? lowerBound === Infinity || lowerBound > query.by : lowerBound === value;
  return { value, lowerBound, isProved, note };
}

/** Checks the algorithm against exhaustive search, directly and through `solve`. Returns the optimum, or null. */
export async function expectExact(algorithm: Algorithm, instance: Instance, query: CoverQuery) {
  const graph = graphOf(instance);
  const optimum = exhaustiveCover(instance, query);
  const context = textOf(instance) + JSON.stringify(query);
  expect(algorithm.misfit(graph, query), context).toBeNull();
  expect(runDirectly(algorithm, graph, query), context).toMatchObject({ value: optimum, isProved: true });
  expect(await solve(graph, query, { using: algorithm.name }), context).toMatchObject({
    status: optimum === null ? 'infeasible' : 'optimal',
    value: optimum,
  });
  return optimum;
}
