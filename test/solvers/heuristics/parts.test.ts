import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { foremostArrivals } from '../../../server/src/graph/foremost';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { replay } from '../../../server/src/graph/replay';
import { Annealer } from '../../../server/src/solvers/heuristics/annealing/annealer';
import { Crossings } from '../../../server/src/solvers/core/crossings';
import { HopTimes } from '../../../server/src/solvers/heuristics/annealing/hop-times';
import { subtreeOrder } from '../../../server/src/solvers/heuristics/subtree-order';
import { Tours } from '../../../server/src/solvers/heuristics/annealing/tours';
import { journeysOf, walksThrough, wantedBy } from '../../../server/src/solvers/core/walks';
import { FAMILIES, familyInstance } from '../../bench/families';
import { anyInstance, graphOf } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { finish, runOf } from '../../support/strategies';

describe('the parts of local search', { timeout: 120_000 }, () => {
  it('finds the same arrivals on flat tables as on the schedules', () => {
    fc.assert(
      fc.property(anyInstance(8), fc.nat(30), fc.nat(60), (instance, after, wait) => {
        const graph = graphOf(instance);
        const search = new Crossings(graph, after, 2 ** 20).newSearch();
        const arrivals = graph.names.map((_, target) => search.reach(0, after + wait, target, Infinity));
        expect(arrivals).toEqual([...foremostArrivals(graph, 0, after + wait)]);
      }),
      { seed: 13, numRuns: 500 },
    );
  });

  it.each([...FAMILIES, 'static'] as const)('keeps true times through many moves on %s graphs', (family) => {
    const instance = familyInstance(family === 'static' ? 'sparse' : family, 40, 208);
    if (family === 'static') instance.links = instance.links.map(({ from, to }) => ({ from, to, latency: to % 4 }));
    const graph = graphOf(instance);
    for (const [starts, returns, memoryBytes] of [
      [[0], false, 2 ** 24],
      [[0], true, 200_000],
      [[0, 0, 1], true, 2 ** 24],
    ] as const) {
      const hops = new HopTimes(new Crossings(graph, 0, 2 ** 20), [...graph.names.keys()], 0, memoryBytes);
      const tours = new Tours(hops, starts, 0, returns);
      const wanted = wantedBy(graph, { ...plainCover(0), starts });
      finish(tours.load(starts.map((_, agent) => wanted.filter((stop) => stop % starts.length === agent))));
      const annealer = new Annealer(tours, hops, new Random(1));
      annealer.begin();
      const before = annealer.bestValue;
      for (let round = 0; round < 10; round++) {
        annealer.advance(10_000, 0.3);
        const orders = tours.orders().map((order) => [...order]);
        expect(orders.flat().sort((a, b) => a - b)).toEqual(wanted);
        const ends = starts.map((start, agent) => {
          const stops = [start, ...orders[agent], ...(returns ? [start] : [])];
          return stops.slice(1).reduce((time, to, i) => foremostArrivals(graph, stops[i], time)[to], 0);
        });
        expect([...tours.end]).toEqual(ends);
      }
      expect(annealer.bestValue).toBeLessThan(before);
    }
  });

  it('orders subtrees optimally at period 2, where entering each once is enough', () => {
    const random = new Random(3);
    for (let round = 0; round < 60; round++) {
      const links = Array.from({ length: 8 }, (_, i) => ({
        from: random.below(i + 1),
        to: i + 1,
        pattern: ['01', '10', '11'][random.below(3)],
      }));
      const [instance, query] = [
        { size: 9, links },
        { ...plainCover(random.below(9)), after: random.below(2) },
      ];
      const graph = graphOf(instance);
      const order = finish(subtreeOrder(runOf(graph, query), wantedBy(graph, query)))!;
      const walks = walksThrough(new Crossings(graph, query.after, 2 ** 20).newSearch(), query, [order]);
      expect(replay(graph, query, journeysOf(graph, query, walks)).value).toBe(exhaustiveCover(instance, query));
    }
  });
});
