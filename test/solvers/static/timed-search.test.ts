/** The timed search's bounds and pruning rules, beside exhaustive search. */
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import type { CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { TravelTimes } from '../../../server/src/solvers/core/travel-times';
import { solve } from '../../../server/src/solvers/solve';
import { solveWithFixedLatencies } from '../../../server/src/solvers/static/fixed-latencies';
import { leastLatency, windowOf } from '../../../server/src/solvers/static/latencies';
import { routeLength, stopsAmong } from '../../../server/src/solvers/static/places';
import type { Prices } from '../../../server/src/solvers/static/proof/certificate';
import { combCut, subtourCut } from '../../../server/src/solvers/static/proof/cut';
import { pricedHopsOf } from '../../../server/src/solvers/static/timed/priced-hops';
import { shortHopsOf } from '../../../server/src/solvers/static/timed/short-hops';
import { runPass, timedPasses } from '../../../server/src/solvers/static/timed/timed-search';
import { tourProblemOf } from '../../../server/src/solvers/static/tour/problem';
import { anyCover, anyInstance, graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { staticInstance, withDepartures } from '../../support/static-instances';
import { coverOf, KINDS, placesOf, smallPlaces } from './support';
import { finish, finished, noLimit, runOf } from '../../support/strategies';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const ordersOf = (stops: number[]): number[][] =>
  stops.length === 0
    ? [[]]
    : stops.flatMap((first) => ordersOf(stops.filter((stop) => stop !== first)).map((rest) => [first, ...rest]));

/** Prices that no solver would choose, on nodes, a subtour cut and combs. */
function anyPrices(size: number, most: number, random: Random): Prices {
  const some = (count: number) => random.shuffle(seeds(size)).slice(0, count);
  const combs = seeds(40).map(() => combCut(size, some(3), [some(2), some(2), some(2)]));
  const cuts = [subtourCut(size, some(3)), ...combs.filter((comb) => comb !== null).slice(0, 2)];
  const price = () => (most * (random.below(1000) - 300)) / 997;
  return {
    nodes: Float64Array.from(seeds(size), price),
    rows: cuts.map(({ sets, least }) => ({ sets, least, most: Infinity, price: price() })),
  };
}

/** Seven places under any prices up to a share of a hop, with all their routes. */
function pricedRoutes(seed: number, share = seed % 4 ? 1 / 40 : 1 / 4) {
  const places = smallPlaces(7, seed);
  const problem = tourProblemOf(places);
  const prices = anyPrices(problem.size, places.distances[1] * share, new Random(seed));
  const hops = pricedHopsOf({ places, unit: 1, problem, prices }, noLimit())!;
  const routes = ordersOf(stopsAmong(places)).map((route) => ({
    hops: [0, ...route].map((from, at) => [from, route[at] ?? 0]),
    length: routeLength(places, 0, route),
  }));
  return { hops, routes, hasComb: prices.rows.some(({ sets, price }) => sets.length > 1 && price > 0.01) };
}

describe('priced hops', () => {
  it('split each route’s length into charges and weights, and no route is charged less than the least', () => {
    let tight = 0;
    for (const seed of seeds(60)) {
      const { hops, routes, hasComb } = pricedRoutes(seed);
      const sums = (table: Float64Array) =>
        routes.map((route) => route.hops.reduce((sum, [from, to]) => sum + table[from * hops.size + to], 0));
      const [charges, weights] = [sums(hops.charges), sums(hops.weights)];
      expect(routes.every(({ length }, at) => charges[at] + weights[at] === hops.scale * length)).toBe(true);
      expect(Math.min(...charges)).toBeGreaterThanOrEqual(hops.leastCharge);
      tight += Number(hasComb && Math.min(...charges) === hops.leastCharge);
    }
    expect(tight).toBeGreaterThan(5);
  });

  // Without prices the bounds are whole numbers, and often just the length of a route.
  it.each([undefined, 0])('are short hops wherever a short route has them, with a price share of %s', (share) => {
    let ruledOut = 0;
    for (const seed of seeds(60)) {
      const { hops, routes } = pricedRoutes(seed, share);
      const wanted = routes.map(({ length }) => length).sort((a, b) => a - b)[seed % 5];
      const short = shortHopsOf(hops, wanted, seed % 2 ? 3 : 10, noLimit());
      const used = routes.filter(({ length }) => length <= short.longest).flatMap((route) => route.hops);
      expect(used.filter(([from, to]) => to !== 0 && !short.from[from].includes(to))).toEqual([]);
      ruledOut += Number(used.length > 0 && short.from.slice(1).some((next) => next.length < 5));
    }
    expect(ruledOut).toBeGreaterThan(15);
  });
});

/** A run as the static bound leaves it. Null if the timed search has nothing to do. */
async function pricedRun(instance: Instance, query: CoverQuery) {
  const graph = graphOf(instance);
  const run = runOf(graph, query);
  const { stops } = run.problem;
  if (stops.length === 0) return null;
  const latencies = Float64Array.from(graph.edges, (edge) => leastLatency(edge, windowOf(graph, query, Infinity)));
  const attempt = { latencies, isRelaxation: true, coolings: 0, mostWork: Infinity };
  const priced = await finished(solveWithFixedLatencies(run, attempt));
  return priced && run.incumbent.journeys && !run.incumbent.isProved ? { run, stops, priced } : null;
}

/** Each kind in turn, with waits of up to a third of a hop. Every third has distances in units of 3 steps. */
function waitingProblem(seed: number): [Instance, CoverQuery] {
  const { size, links } = staticInstance(KINDS[seed % KINDS.length], 8, seed, 20);
  const stretched = links.map((link) => ({ ...link, latency: (link.latency ?? 1) * (seed % 3 ? 1 : 3) }));
  return [withDepartures({ size, links: stretched }, 4, seed), coverOf({ returns: seed % 5 < 3, after: seed % 7 })];
}

describe('the timed search', () => {
  it('proves the optimum on any schedules, with any clauses', async () => {
    let improved = 0;
    const anyProblem = anyInstance(8).chain((graph) => fc.tuple(fc.constant(graph), anyCover(graph.size, 1)));
    const property = fc.asyncProperty(anyProblem, async ([instance, query]) => {
      const found = await pricedRun(instance, query);
      if (!found) return;
      const { incumbent } = found.run;
      const before = incumbent.cost;
      finish(timedPasses(found.run, found.priced));
      const optimum = exhaustiveCover(instance, query);
      expect([incumbent.lowerBound, incumbent.cost]).toEqual([optimum, optimum]);
      improved += Number(incumbent.cost < before);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
    expect(improved).toBeGreaterThan(20);
  });

  it('raises the bound, and never past the optimum, when a pass lacks width or hops', async () => {
    const raised = { width: 0, hops: 0 };
    let proved = 0;
    for (const seed of seeds(120)) {
      const [instance, query] = waitingProblem(seed);
      const found = await pricedRun(instance, query);
      if (!found) continue;
      const { run: first, stops, priced } = found;
      const optimum = exhaustiveCover(instance, query)!;
      const travel = new TravelTimes(first.graph, query, stops, Infinity, 2 ** 20, noLimit());
      const hops = pricedHopsOf(priced, noLimit())!;
      for (const [width, hopsPerStop] of [1, 3, 1000].flatMap((each) => [2, 4, 8].map((most) => [each, most]))) {
        // With a deadline and no journey, an optimum that is pruned shows as a false bound.
        const run = runOf(first.graph, { ...query, by: optimum + (seed % 2) * 5 });
        const limit = finish(runPass(run, { travel, hops, unit: priced.unit, width, hopsPerStop }));
        const { lowerBound, isProved } = run.incumbent;
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (width === 1000 && hopsPerStop === 8) expect(isProved).toBe(true);
        raised[limit] += Number(!isProved && lowerBound > first.incumbent.lowerBound);
        proved += Number(isProved && width === 3);
      }
    }
    expect(Math.min(raised.width, raised.hops, proved)).toBeGreaterThan(20);
  });

  it('bounds no higher than the optimum where nothing waits, and a dropped state or a long hop is optimal', () => {
    let tight = 0;
    for (const seed of seeds(200)) {
      const instance = staticInstance(KINDS[seed % KINDS.length], 8, seed, 6);
      const query = coverOf({ returns: seed % 2 === 0 });
      const graph = graphOf(instance);
      const places = placesOf(instance, query.returns);
      const problem = tourProblemOf(places);
      const prices = { nodes: new Float64Array(problem.size), rows: [] };
      const hops = pricedHopsOf({ places, unit: 1, problem, prices }, noLimit())!;
      const travel = new TravelTimes(graph, query, stopsAmong(places), Infinity, 2 ** 20, noLimit());
      const optimum = exhaustiveCover(instance, query)!;
      for (const [width, hopsPerStop] of [1, 2, 1000].flatMap((each) => [1, 2, 8].map((most) => [each, most]))) {
        const run = runOf(graph, { ...query, by: optimum + 5 });
        const raise = vi.spyOn(run.incumbent, 'raise');
        finish(runPass(run, { travel, hops, unit: 1, width, hopsPerStop }));
        expect(raise.mock.lastCall![0]).toBeLessThanOrEqual(optimum);
        tight += Number(run.incumbent.lowerBound === optimum && !run.incumbent.isProved);
      }
    }
    expect(tight).toBeGreaterThan(20);
  });

  it('proves a tour of 70 stops from a start that opens late', async () => {
    // Every cover waits 40 steps at the start and nowhere else, which the static bound cannot see.
    const instance = staticInstance('uniform', 70, 1);
    const free = await solve(graphOf(instance), coverOf(), { timeLimitMs: Infinity });
    const links = instance.links.map((link) =>
      link.from === 0 ? { ...link, at: [[40, Infinity]] as [number, number][] } : link,
    );
    const result = await solve(graphOf({ ...instance, links }), coverOf(), { timeLimitMs: Infinity });
    expect(result).toMatchObject({ status: 'optimal', value: free.value! + 40 });
  });
});
