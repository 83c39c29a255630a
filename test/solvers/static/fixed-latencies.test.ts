import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { CoverQuery } from '../../../server/src/graph/query';
import { lastArrival } from '../../../server/src/solvers/core/deadline';
import { distancesBetween } from '../../../server/src/solvers/static/distances';
import { solveWithFixedLatencies } from '../../../server/src/solvers/static/fixed-latencies';
import { leastLatency, typicalLatency, windowOf } from '../../../server/src/solvers/static/latencies';
import { anyCover, anyInstance, graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { plainDistances, staticInstance } from '../../support/static-instances';
import { KINDS } from './support';
import { finish, finished, noLimit, runOf } from '../../support/strategies';

const anyProblem = (mostAgents: number) =>
  anyInstance(8).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, mostAgents)));

function timeless({ size, links }: Instance, factor: number): Instance {
  return {
    size,
    links: links.map(({ from, to, directed, latency = 1 }) => ({ from, to, directed, latency: factor * latency })),
  };
}

/** Null if there is nothing to visit. */
async function attempt(instance: Instance, query: CoverQuery, latencyOf = leastLatency) {
  const graph = graphOf(instance);
  const run = runOf(graph, query);
  if (run.problem.stops.length === 0) return null;
  run.incumbent.raise(query.after);
  const window = windowOf(graph, query, latencyOf === leastLatency ? Infinity : 30);
  const latencies = Float64Array.from(graph.edges, (edge) => latencyOf(edge, window));
  const isRelaxation = latencyOf === leastLatency;
  await finished(solveWithFixedLatencies(run, { latencies, isRelaxation, coolings: 3, mostWork: Infinity }));
  return run.incumbent;
}

describe('a cover with fixed latencies', () => {
  it('proves one agent’s optimum where edges never close, with any clauses', async () => {
    let proved = 0;
    const property = fc.asyncProperty(anyProblem(1), fc.constantFrom(1, 1, 3), async ([timed, query], factor) => {
      const instance = timeless(timed, factor);
      const incumbent = await attempt(instance, query);
      if (!incumbent) return;
      const optimum = exhaustiveCover(instance, query) ?? Infinity;
      expect(incumbent.cost).toBe(optimum);
      if (exhaustiveCover(instance, { ...query, by: Infinity }) === null) return;
      expect(incumbent.lowerBound).toBe(optimum);
      proved++;
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
    expect(proved).toBeGreaterThan(150);
  });

  it('finds a small team’s optimum, and never bounds it too high', async () => {
    let proved = 0;
    const property = fc.asyncProperty(anyProblem(3), async ([timed, query]) => {
      const instance = timeless(timed, 1);
      const incumbent = query.starts.length > 1 ? await attempt(instance, query) : null;
      if (!incumbent) return;
      const optimum = exhaustiveCover(instance, query) ?? Infinity;
      expect(incumbent.cost).toBe(optimum);
      expect(incumbent.lowerBound).toBeLessThanOrEqual(optimum);
      proved += Number(incumbent.isProved);
    });
    await fc.assert(property, { seed: 2, numRuns: 400 });
    expect(proved).toBeGreaterThan(80);
  });

  it('bounds a cover on any schedules with the least latencies, and not with the typical ones', async () => {
    let proved = 0;
    const property = fc.asyncProperty(anyProblem(2), async ([instance, query]) => {
      const incumbent = await attempt(instance, query);
      if (!incumbent) return;
      const optimum = exhaustiveCover(instance, query);
      expect(incumbent.lowerBound).toBeLessThanOrEqual(optimum ?? Infinity);
      expect(lastArrival(graphOf(instance))).toBeGreaterThanOrEqual(optimum ?? 0);
      proved += Number(incumbent.isProved);
      const typical = await attempt(instance, { ...query, by: Infinity }, typicalLatency);
      expect(typical!.lowerBound).toBe(query.after);
    });
    await fc.assert(property, { seed: 3, numRuns: 400 });
    expect(proved).toBeGreaterThan(20);
  });
});

it.each(KINDS)('distances on a graph of the kind "%s" are the textbook’s', (kind) => {
  for (const size of [5, 18, 39, 150]) {
    const instance = staticInstance(kind, size, 1);
    const graph = graphOf(instance);
    const latencies = Float64Array.from(graph.edges, ({ services }) => services[0].latency);
    const table = plainDistances(instance);
    for (const vertices of [[...table.keys()], [3, 0, 3]]) {
      const expected = vertices.flatMap((from) => vertices.map((to) => table[from][to]));
      expect(finish(distancesBetween(graph, latencies, vertices, noLimit())).join()).toBe(expected.join());
    }
  }
});
