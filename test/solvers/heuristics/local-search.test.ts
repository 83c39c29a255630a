import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { replay } from '../../../server/src/graph/replay';
import { FAMILIES, familyInstance } from '../../bench/families';
import { anyCover, anyInstance, graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { plantedContacts, plantedTimetable } from './planted';
import { startSearch } from './support';
import { nearestFirst, runOf } from '../../support/strategies';
import { localSearch } from '../../../server/src/solvers/heuristics/local-search';

const SLOW = 120_000;
const smallCases = anyInstance(8).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 3)));

describe('against exhaustive search', { timeout: SLOW }, () => {
  it('reports only true journeys, each better than the last, and reaches the optimum', () => {
    fc.assert(
      fc.property(smallCases, ([instance, query]) => {
        const optimum = exhaustiveCover(instance, query);
        const { run, reported } = startSearch(graphOf(instance), query);
        run(40);
        expect(optimum === null ? run(1) : run(20_000, optimum)).toBe(optimum);
        expect(reported.at(-1) ?? null).toBe(optimum);
        expect(reported).toEqual([...new Set(reported)].sort((a, b) => b - a));
      }),
      { seed: 11, numRuns: 250 },
    );
  });

  it.each(FAMILIES)('reaches the optimum on %s graphs, with the deadline at it', (family) => {
    for (const [seed, starts, returns] of [
      [201, [0], false],
      [202, [0], true],
      [203, [0, 5], true],
    ] as const) {
      const instance = familyInstance(family, 11, seed);
      const query = { ...plainCover(0), starts, returns };
      const optimum = exhaustiveCover(instance, query)!;
      const { run, reported } = startSearch(graphOf(instance), { ...query, by: optimum });
      run(20_000, optimum);
      expect(reported).toEqual([optimum]);
    }
  });

  it('has a greedy whose journeys replay', () => {
    fc.assert(
      fc.property(smallCases, ([instance, query]) => {
        const graph = graphOf(instance);
        const greedy = nearestFirst(graph, query);
        if (!greedy) return;
        expect(replay(graph, query, greedy.journeys).value).toBe(greedy.value);
        expect(greedy.value).toBeGreaterThanOrEqual(exhaustiveCover(instance, query)!);
      }),
      { seed: 12, numRuns: 200 },
    );
  });
});

describe('where greedy strands itself', { timeout: SLOW }, () => {
  it.each([
    ['contacts with a tight lifetime', (seed: number) => plantedContacts(60, seed, false)],
    ['one-way contacts with a dead end', (seed: number) => plantedContacts(60, seed, true)],
    ['a day of buses', (seed: number) => plantedTimetable(25, 16, seed)],
  ])('finds a journey through %s', (_, plant) => {
    for (const seed of [1, 2, 3]) {
      const graph = graphOf(plant(seed));
      expect(nearestFirst(graph, plainCover(0))).toBeNull();
      expect(startSearch(graph, plainCover(0)).run(50_000, graph.lifetime)).not.toBeNull();
    }
  });
});

describe('larger graphs', { timeout: SLOW }, () => {
  it.each(FAMILIES)('beats greedy on %s graphs, in a memory budget of 1 MB', (family) => {
    const graph = graphOf(familyInstance(family, 150, 204));
    const goal = 0.95 * nearestFirst(graph, plainCover(0))!.value;
    expect(startSearch(graph, plainCover(0), 2 ** 20).run(5000, goal)).toBeLessThanOrEqual(goal);
  });

  it('finds a hidden Hamiltonian path in a static graph', () => {
    const random = new Random(5);
    const order = [0, ...random.shuffle(Array.from({ length: 199 }, (_, i) => i + 1))];
    const path = order.slice(1).map((to, i) => ({ from: order[i], to }));
    const chords = order.map(() => ({ from: random.below(100), to: 100 + random.below(100) }));
    expect(startSearch(graphOf({ size: 200, links: [...chords, ...path] }), plainCover(0)).run(50_000, 199)).toBe(199);
  });

  it('orders a few waypoints on a large graph', () => {
    const graph = graphOf(familyInstance('grid', 2500, 205));
    const query = {
      ...plainCover(0),
      returns: true,
      visit: Array.from({ length: 25 }, (_, i) => (i * i * 997) % 2477),
    };
    const goal = 0.95 * nearestFirst(graph, query)!.value;
    expect(startSearch(graph, query).run(5000, goal)).toBeLessThanOrEqual(goal);
  });

  it('does not mind the size of times', () => {
    const scale = 10 ** 12;
    const small = plantedContacts(30, 4, false);
    const links = small.links.map((link) => ({
      ...link,
      latency: scale,
      at: link.at!.map(([step]): [number, number] => [step * scale, step * scale]),
    }));
    const huge: Instance = { size: small.size, links, lifetime: small.lifetime! * scale };
    expect(startSearch(graphOf(huge), plainCover(0)).run(20_000, huge.lifetime)).not.toBeNull();

    const periodic = graphOf(familyInstance('grid', 30, 206));
    const after = 6 * 10 ** 14;
    const early = startSearch(periodic, plainCover(0)).run(400)!;
    expect(startSearch(periodic, { ...plainCover(0), after }).run(400)).toBe(after + early);
  });
});

describe('running', { timeout: SLOW }, () => {
  const graph = graphOf(familyInstance('sparse', 80, 207));

  it('has a journey after the first step', () => {
    const { run, reported } = startSearch(graph, plainCover(0));
    expect(run(1)).toBe(nearestFirst(graph, plainCover(0))!.value);
    expect(reported).toHaveLength(1);
  });

  it('gives the same journeys for the same seed', () => {
    const [one, two] = [startSearch(graph, plainCover(0)), startSearch(graph, plainCover(0))];
    for (const { run } of [one, two]) for (let slice = 0; slice < 30; slice++) run(10);
    expect(one.incumbent.journeys).toEqual(two.incumbent.journeys);
    expect(one.reported.length).toBeGreaterThan(1);
  });

  it('pauses even before its first journey', () => {
    const own = runOf(graph, plainCover(0));
    expect([localSearch.run(own).next().done, own.incumbent.journeys]).toEqual([false, null]);
  });

  it('goes on from a better journey that was found elsewhere', () => {
    const strong = startSearch(graph, plainCover(0));
    const value = strong.run(300)!;
    const [alone, helped] = [startSearch(graph, plainCover(0)), startSearch(graph, plainCover(0))];
    helped.incumbent.offer(strong.incumbent.journeys!);
    expect(alone.run(250)).toBeGreaterThanOrEqual(value);
    expect(helped.run(250)).toBeLessThan(value);
  });
});
