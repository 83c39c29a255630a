import fc from 'fast-check';
import { expect } from 'vitest';
import type { Graph } from '../../../server/src/graph/graph';
import { ANYWHERE, type CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Call } from '../../../server/src/graph/timetable';
import { WorkBudget, type Steps } from '../../../server/src/solvers/core/budget';
import { timetableSearch } from '../../../server/src/solvers/timetable/timetable-search';
import { networkOf } from '../../../server/src/solvers/timetable/network/builder';
import { coverOnFoot } from '../../../server/src/solvers/timetable/network/paths';
import { runStrategies } from '../../support/strategies';
import {
  anyFreeCover,
  anyLines,
  anyTimetable,
  withWalks,
  timetableGraphOf,
  type Route,
  type TimetableInstance,
} from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';

export const budget = new WorkBudget();

export function done<Value>(steps: Steps<Value>): Value {
  for (;;) {
    budget.beginTurn(1e4);
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const networkFor = (instance: TimetableInstance, query: CoverQuery) =>
  done(networkOf(timetableGraphOf(instance), query, 1e9, budget))!;

/**
 * A ring and two lines across it, which run both ways at uneven headways, so that most have a cover that needs thought.
 * They have dwells, running times of 0, bans, rules for pairs of lines, and plain edges.
 */
export function randomMetro(size: number, random: Random, lastStart = 45): TimetableInstance {
  const pick = <Item>(items: Item[]) => items[random.below(items.length)];
  const shuffled = () => random.shuffle([...Array(size).keys()]);
  const ring = shuffled();
  const lines = [[...ring, ring[0]], shuffled().slice(0, 3), shuffled().slice(0, 4)];
  const routes = lines.flatMap((stations, line) =>
    [stations, stations.toReversed()].map((vertices): Route => {
      let time = 0;
      const calls = vertices.map((vertex, call): Call => {
        const arrive = time + (call === 0 ? 0 : pick([0, 1, 2, 3, 5]));
        time = arrive + (call === 0 || call === vertices.length - 1 ? 0 : pick([0, 0, 0, 1, 3]));
        return { vertex, arrive, depart: time, boards: random.chance(0.9), alights: random.chance(0.9) };
      });
      const starts = [];
      for (let start = random.below(6); start <= lastStart; start += 3 + random.below(9)) starts.push(start);
      return { line, calls, starts };
    }),
  );
  const links = Array.from({ length: random.below(3) }, () => {
    const [from, to] = shuffled();
    return { from, to, directed: random.chance(0.3), latency: random.below(7) };
  });
  const changeRules = Array.from({ length: random.below(4) }, () => ({
    vertex: random.below(size),
    lines: random.chance(0.6) ? ([random.below(3), random.below(3)] as const) : null,
    time: pick([0, 1, 6, Infinity]),
  }));
  return { size, links, routes, changeTime: pick([0, 1, 2, 4]), changeRules, continuations: [] };
}

export interface Case {
  instance: TimetableInstance;
  query: CoverQuery;
  /** By exhaustive search. */
  optimum: number | null;
}

export const solved = (instance: TimetableInstance, query: CoverQuery): Case => ({
  instance,
  query,
  optimum: exhaustiveTimetableCover(instance, query),
});

export function metroCases(count: number): Case[] {
  return Array.from({ length: count }, (_, seed) => {
    const random = new Random(seed);
    const isFastest = seed % 2 === 0;
    const isFree = seed % 4 < 2;
    // Exhaustive search tries each start and each first step in turn.
    const size = 8 - Number(isFastest) - Number(isFree);
    const instance = randomMetro(size, random, 30);
    const starts = [isFree ? ANYWHERE : random.below(size)];
    const clauses = { visit: null, returns: random.chance(0.3), after: random.below(4), by: Infinity };
    return solved(instance, { kind: 'cover', starts, isFastest, ...clauses });
  });
}

/** Metros with up to three walks from a station, some with rules. In half of them, only some lines visit. */
export function walkingCases(count: number): Case[] {
  return Array.from({ length: count }, (_, seed) => {
    const random = new Random(1000 + seed);
    const size = 5;
    const walks = Array.from({ length: random.below(3 * size) }, () => {
      const [from, to] = random.shuffle([...Array(size).keys()]);
      const rule = {
        from,
        to,
        time: [0, 2, 9, Infinity][random.below(4)],
        lines: [random.below(3), random.below(3)] as [number, number],
      };
      return [{ from, to, time: random.below(9), lines: null }, ...(random.chance(0.2) ? [rule] : [])];
    }).flat();
    const metro = randomMetro(size, random, 18);
    const instance = { ...metro, walks, links: seed % 3 === 0 ? metro.links : [] };
    const on = [undefined, undefined, [0, 1, 2], [0]][seed % 4];
    const starts = [random.chance(0.5) ? ANYWHERE : random.below(size)];
    const clauses = { visit: null, returns: random.chance(0.25), after: random.below(4), by: Infinity };
    return solved(instance, { kind: 'cover', starts, isFastest: random.chance(0.5), on, ...clauses });
  });
}

/** Odd timetables with walks, and mostly with `on`. */
export function oddWalkingCases(count: number): Case[] {
  const drawn = withWalks(anyTimetable(5)).chain((instance) =>
    fc.tuple(fc.constant(instance), anyFreeCover(instance.size, 1), fc.option(anyLines, { nil: undefined, freq: 2 })),
  );
  return fc
    .sample(drawn, { seed: 14, numRuns: count })
    .map(([instance, query, on]) => solved(instance, { ...query, on }));
}

/** Sparse and odd timetables, with every clause of a query. */
export function oddCases(count: number): Case[] {
  const drawn = anyTimetable(6).chain((instance) => fc.tuple(fc.constant(instance), anyFreeCover(instance.size, 1)));
  return fc.sample(drawn, { seed: 13, numRuns: count }).map(([instance, query]) => solved(instance, query));
}

/** The cases whose best cover is a path of the network, each with that network and the cover's duration. */
export function writtenOut(cases: Case[]) {
  return cases.flatMap(({ instance, query, optimum }) => {
    const network = networkFor(instance, query);
    if (optimum === null || !network.isComplete || coverOnFoot(network)) return [];
    return { network, duration: optimum - (query.isFastest ? 0 : query.after) };
  });
}

/** With no other strategy, and whether it suits or not. The incumbent throws if a journey is false or beats a bound. */
export const searchAlone = (graph: Graph, query: CoverQuery, memoryBytes = 1e8) =>
  runStrategies(graph, query, [{ ...timetableSearch, suits: undefined }], { memoryBytes });

export async function expectProvedAlone(cases: Case[]) {
  for (const { instance, query, optimum } of cases) {
    const { cost, lowerBound } = await searchAlone(timetableGraphOf(instance), query);
    expect([cost, lowerBound], JSON.stringify({ instance, query })).toEqual([optimum ?? Infinity, optimum ?? Infinity]);
  }
}
