import { expect, test } from 'vitest';
import { ANYWHERE } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { solve } from '../../../server/src/solvers/solve';
import { solveWithFixedLatencies } from '../../../server/src/solvers/static/fixed-latencies';
import { edgeDistances, tollOtherHops } from '../../../server/src/solvers/static/once';
import { routeLength } from '../../../server/src/solvers/static/places';
import { graphOf, type Link } from '../../support/instance';
import { finished, runOf } from '../../support/strategies';
import { coverOf, exhaustiveRoutes } from './support';

/** No metric, with zeros, and with pairs that no edge joins. */
function linksOf(size: number, density: number, random: Random): Link[] {
  const directed = random.chance(0.5);
  const pairs = [...Array(size * size).keys()].map((pair) => ({ from: Math.floor(pair / size), to: pair % size }));
  return pairs
    .filter(({ from, to }) => (directed ? from !== to : from < to) && random.chance(density))
    .map((pair) => ({ ...pair, directed, latency: random.below(8) ** 2 }));
}

/** Over all orders of the vertices but 0. */
function shortestOrder(size: number, links: Link[], returns: boolean, crossed: Link[]) {
  const joins = ({ from, to, directed }: Link, a: number, b: number) =>
    (from === a && to === b) || (!directed && from === b && to === a);
  const extend = (order: number[], used: Link[]): number => {
    if (order.length === size + Number(returns))
      return crossed.every((link) => used.includes(link))
        ? used.reduce((sum, { latency }) => sum + latency!, 0)
        : Infinity;
    const nexts = order.length === size ? [0] : [...Array(size).keys()].filter((vertex) => !order.includes(vertex));
    const ends = nexts.flatMap((next) =>
      links.filter((link) => joins(link, order.at(-1)!, next)).map((link) => extend([...order, next], [...used, link])),
    );
    return Math.min(...ends);
  };
  return extend([0], []);
}

test('under once, the static search proves the best order of the vertices, or that there is none', async () => {
  const seen = { none: 0, some: 0, crossing: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const size = 2 + random.below(6);
    const links = linksOf(size, [0.5, 0.8, 1][seed % 3], random);
    const graph = graphOf({ size, links });
    const crossed = seed % 2 ? [] : random.shuffle([...links.keys()]).slice(0, 1 + random.below(2));
    const corridors = crossed.length > 0 ? crossed.map((id) => ({ edges: [id], needsRide: false })) : undefined;
    const query = coverOf({ returns: random.chance(0.6), once: true, after: 2, corridors });
    const run = runOf(graph, query);
    run.incumbent.raise(query.after);
    const latencies = Float64Array.from(graph.edges, ({ services }) => services[0].latency);
    await finished(solveWithFixedLatencies(run, { latencies, isRelaxation: true, coolings: 0, mostWork: Infinity }));
    const optimum =
      2 +
      shortestOrder(
        size,
        links,
        query.returns,
        crossed.map((id) => links[id]),
      );
    const { cost, lowerBound, isProved } = run.incumbent;
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    if (!corridors) expect([cost, lowerBound]).toEqual([optimum, optimum]);
    seen[optimum === Infinity ? 'none' : corridors ? 'crossing' : 'some'] += Number(isProved);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

test.each([true, false])(
  'a route through all the corridors pays just the toll that is taken off (return: %s)',
  (returns) => {
    const links = [1, 2, 3, 4].flatMap((to) => [...Array(to).keys()].map((from) => ({ from, to, latency: 3 })));
    const graph = graphOf({ size: 5, links });
    const vertices = [0, 1, 2, 3, 4];
    const distances = edgeDistances(graph, new Float64Array(links.length).fill(3), vertices);
    const places = { size: 5, agents: 1, returns, distances };
    // The edges from 0 to 1, twice, and from 1 to 2.
    const corridors = [0, 0, 2].map((id) => ({ edges: [id], needsRide: false }));
    const toll = tollOtherHops(graph, coverOf({ returns, once: true, corridors }), vertices, places);
    expect(routeLength(places, 0, [1, 2, 3, 4]) - toll).toBe(returns ? 15 : 12);
    expect(routeLength(places, 0, [1, 3, 2, 4]) - toll).toBeGreaterThan(15);
  },
);

test('a cover with once gets the static search, also from a free start', async () => {
  const size = 15;
  const links = linksOf(size, 1, new Random(1));
  const distances = new Float64Array((size + 1) ** 2);
  for (const { from, to, directed, latency } of links) {
    distances[(from + 1) * (size + 1) + to + 1] = latency!;
    if (!directed) distances[(to + 1) * (size + 1) + from + 1] = latency!;
  }
  const value = exhaustiveRoutes({ size: size + 1, agents: 1, returns: false, distances });
  const graph = graphOf({ size, links });
  const result = await solve(graph, coverOf({ starts: [ANYWHERE], returns: false, once: true }));
  expect(result).toMatchObject({ status: 'optimal', value, foundBy: expect.stringContaining('static search') });
});
