import { expect } from 'vitest';
import type { Graph } from '../../../server/src/graph/graph';
import { plainCover, type CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { objectionTo } from '../../../server/src/solvers/applicability';
import type { Algorithm, PaperAlgorithm } from '../../../server/src/solvers/algorithm';
import { solve } from '../../../server/src/solvers/solve';
import { graphOf, textOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { boundedTiming, instanceOf, periodicTiming, type Pair, type Timing } from '../../support/shapes';
import { runOf } from '../../support/strategies';

/** Runs the algorithm without `solve`, whose reachability check answers many queries before any algorithm runs. */
export async function runDirectly(
  algorithm: Algorithm,
  graph: Graph,
  query: CoverQuery,
  { memoryBytes = 2 ** 30, stopsAtFirstJourney = false } = {},
) {
  const run = runOf(graph, query, { memoryBytes });
  const { incumbent } = run;
  incumbent.raise(query.after);
  for (const pause of (algorithm as PaperAlgorithm).run(run)) {
    if (pause) await pause;
    if (stopsAtFirstJourney && incumbent.journeys) break;
    run.budget.beginTurn(1000);
  }
  const { journeys, cost, lowerBound, isProved, note } = incumbent;
  return { value: journeys && cost, lowerBound, isProved, note };
}

/** Checks the algorithm against exhaustive search, directly and through `solve`. Returns the optimum, or null. */
export async function expectExact(algorithm: Algorithm, instance: Instance, query: CoverQuery) {
  const graph = graphOf(instance);
  const optimum = exhaustiveCover(instance, query);
  const context = textOf(instance) + JSON.stringify(query);
  expect(objectionTo(algorithm, graph, query), context).toBeNull();
  expect(await runDirectly(algorithm, graph, query), context).toMatchObject({ value: optimum, isProved: true });
  expect(await solve(graph, query, { using: algorithm.name }), context).toMatchObject({
    status: optimum === null ? 'infeasible' : 'optimal',
    value: optimum,
  });
  return optimum;
}

/** Renumbers the vertices, and reorders and flips the edges, so that nothing can lean on how a shape was built. */
export function scrambled(instance: Instance, random: Random): Instance {
  const name = random.shuffle(Array.from({ length: instance.size }, (_, vertex) => vertex));
  const links = instance.links.map((link) => {
    const [from, to] = random.shuffle([name[link.from], name[link.to]]);
    return { ...link, from, to };
  });
  return { ...instance, links: random.shuffle(links) };
}

/** Any schedules and latencies, timetables among them, with a lifetime one time in three. */
export function anyDynamics(pairs: Pair[], random: Random): Instance {
  const hasLatencies = random.chance(0.4);
  const timing = (): Timing => ({
    ...(random.chance(0.6)
      ? periodicTiming(1 + random.below(4), random)
      : boundedTiming(1 + random.below(7), 70, random)),
    latency: hasLatencies ? random.below(4) : undefined,
  });
  const repeated = hasLatencies ? pairs.filter(() => random.chance(0.3)) : [];
  return scrambled(instanceOf([...pairs, ...repeated], timing, someLifetime(pairs, random)), random);
}

export function someLifetime(pairs: Pair[], random: Random) {
  return random.chance(1 / 3) ? 1 + random.below(5 * pairs.length + 2) : undefined;
}

/** One agent visits everything from any vertex, at times with `after`, `by` or `return`. */
export function anyTour({ size }: Instance, random: Random): CoverQuery {
  const after = random.chance(0.4) ? random.below(9) : 0;
  const by = random.chance(0.25) ? after + random.below(5 * size) : Infinity;
  return { ...plainCover(random.below(size)), after, by, returns: random.chance(0.3) };
}

/** Checks `count` seeded cases, and that a fair share of them have a journey and a fair share none. */
export async function expectAlwaysExact(
  algorithm: Algorithm,
  count: number,
  draw: (random: Random) => Instance,
  queryFor = anyTour,
) {
  let infeasible = 0;
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const instance = draw(random);
    if ((await expectExact(algorithm, instance, queryFor(instance, random))) === null) infeasible++;
  }
  expect(infeasible).toBeGreaterThan(count / 10);
  expect(count - infeasible).toBeGreaterThan(count / 4);
}
