import { describe, expect, test } from 'vitest';
import { ANYWHERE, plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { loadHighs } from '../../../server/src/solvers/core/highs';
import type { TurnCut } from '../../../server/src/solvers/timetable/bound/cut';
import { DualAscent } from '../../../server/src/solvers/timetable/bound/dual-ascent';
import { EntryCut } from '../../../server/src/solvers/timetable/bound/entry-cuts';
import { boundOf, relax, SCALE, type Multiplier } from '../../../server/src/solvers/timetable/bound/lagrangian';
import { ParityCut } from '../../../server/src/solvers/timetable/bound/parity-cuts';
import { scopeOf, type Scope } from '../../../server/src/solvers/timetable/bound/scope';
import { firstMultipliers } from '../../../server/src/solvers/timetable/bound/turn-programme';
import { durationsOf } from '../../../server/src/solvers/timetable/network/durations';
import type { ConnectionNetwork } from '../../../server/src/solvers/timetable/network/network';
import { allStops, leave } from '../../../server/src/solvers/timetable/network/reach';
import { OUTSIDE } from '../../../server/src/solvers/timetable/network/turn-graph';
import { ResidualDemand } from '../../../server/src/solvers/timetable/search/residual-demand';
import { withoutRuns } from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';
import { budget, done, metroCases, networkFor, walkingCases, writtenOut } from './support';

const CASES = writtenOut([...metroCases(30), ...walkingCases(40)]);
const highs = await loadHighs();

const relaxed = (scope: Scope, multipliers: Multiplier[]) => done(relax(scope, multipliers, budget));
const fromProgramme = (network: ConnectionNetwork) =>
  done(firstMultipliers(highs, network.turnGraph, done(durationsOf(network, budget)), budget));

const wholeScope = (network: ConnectionNetwork) =>
  scopeOf(network, { from: 0, to: network.longest + 100, home: ANYWHERE }, 0, network.longest);

function randomEntryCut({ turnGraph }: ConnectionNetwork, random: Random): TurnCut {
  const { links, stops } = turnGraph;
  const stop = random.below(stops.length);
  const members = [...links.keys()].filter(
    (link) => link !== OUTSIDE && random.chance(links[link].stops.includes(stop) ? 0.95 : 0.3),
  );
  return new EntryCut(turnGraph, members);
}

function randomParityCut({ turnGraph }: ConnectionNetwork, random: Random): TurnCut {
  const { links, stopAt } = turnGraph;
  const inside = Uint8Array.from(stopAt, () => random.below(2));
  const teeth = new Map<number, { vertex: number; across: number }>();
  for (const { tail, head } of links) {
    if (tail < 0 || inside[tail] === inside[head] || stopAt[head] < 0 || random.chance(0.5)) continue;
    teeth.set(2 ** tail + 2 ** head, { vertex: head, across: tail });
  }
  return new ParityCut(turnGraph, inside, [...teeth.values()]);
}

/** The transitions of random paths that visit every stop. */
function randomCovers(network: ConnectionNetwork, random: Random) {
  const { starts, first, head, transition, link, ends, turnGraph } = network;
  return Array.from({ length: 100 }, () => {
    const start = random.below(Math.ceil(starts.node.length / 3));
    const path = [starts.transition[start]];
    for (let node = starts.node[start]; first[node] < first[node + 1];) {
      const arc = first[node] + random.below(first[node + 1] - first[node]);
      path.push(transition[arc]);
      node = head[arc];
      const end = ends[link[node]].at(random.below(2) - 1);
      if (end === undefined) continue;
      const visited = new Set([...path, end].flatMap((each) => turnGraph.transitions[each].stops));
      if (visited.size === turnGraph.stops.length) return [[...path, end]];
    }
    return [];
  }).flat();
}

describe.each([
  ['an entry cut', randomEntryCut],
  ['a parity cut', randomParityCut],
])('%s', (_, randomCut) => {
  test('never asks more of the rest of a cover than it gives, and often asks just that', () => {
    const random = new Random(1);
    let tight = 0;
    for (const { network } of CASES) {
      const covers = randomCovers(network, random).slice(0, 10);
      for (let trial = 0; trial < 8; trial++) {
        const relaxation = relaxed(wholeScope(network), [{ cut: randomCut(network, random), value: 1 }]);
        const demand = new ResidualDemand(relaxation);
        for (const cover of covers) {
          let given = cover.reduce((sum, transition) => sum + relaxation.reward[transition], 0);
          let asked = relaxation.total;
          let left = allStops(network.turnGraph);
          for (const transition of cover) {
            if (asked > given) expect.fail(`The cut asks for ${asked / SCALE}, and a cover gives ${given / SCALE}.`);
            if (asked === given && asked > 0) tight++;
            const before = left;
            left = left.slice();
            leave(before, 0, network.turnGraph.transitions[transition], left);
            asked += demand.change(transition, before, 0, left);
            given -= relaxation.reward[transition];
          }
          expect(asked).toBe(0);
        }
      }
    }
    expect(tight).toBeGreaterThan(500);
  });
});

test('any multipliers give a bound in whole numbers that exhaustive search confirms', () => {
  const random = new Random(2);
  for (const { network, duration } of CASES) {
    for (const most of [0.3, 2, 1e15]) {
      const cuts = [randomEntryCut, randomEntryCut, randomParityCut].map((draw) => draw(network, random));
      const multipliers = cuts.map((cut) => ({ cut, value: (most * (random.below(1000) - 200)) / 777 }));
      const relaxation = relaxed(wholeScope(network), multipliers);
      expect(boundOf(relaxation)).toBeLessThanOrEqual(duration);
      const positive = multipliers.filter(({ value }) => value > 0);
      expect(relaxation.reward).toEqual(relaxed(wholeScope(network), positive).reward);
      const amounts = [relaxation.total, relaxation.least, ...relaxation.completion];
      expect(amounts.filter((amount) => amount !== Infinity && !Number.isSafeInteger(amount))).toEqual([]);
    }
  }
});

test('the programme and then dual ascent raise the bound, often to the optimum and never past it', () => {
  const counts = { programme: 0, ascent: 0, exact: 0 };
  for (const { network, duration } of CASES) {
    const scope = wholeScope(network);
    const ascent = new DualAscent(network, budget);
    let multipliers = fromProgramme(network);
    const first = boundOf(relaxed(scope, multipliers));
    for (const temperature of [1, 0.5, 0.25, 0.12, 0.06]) {
      multipliers = done(ascent.round(relaxed(scope, multipliers), multipliers, temperature)).multipliers;
    }
    const last = boundOf(relaxed(scope, multipliers));
    expect(Math.max(first, last)).toBeLessThanOrEqual(duration);
    counts.programme += Number(first > boundOf(relaxed(scope, [])));
    counts.ascent += Number(last > first);
    counts.exact += Number(last === duration);
  }
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(CASES.length / 2);
});

test('parity cuts close the gap of a prism, where half of each triangle meets every entry cut', () => {
  const sides = [0, 1, 2].flatMap((corner) => [
    [corner, (corner + 1) % 3, 20],
    [3 + corner, 3 + ((corner + 1) % 3), 20],
    [corner, 3 + corner, 10],
  ]);
  const starts = Array.from({ length: 15 }, (_, run) => 10 * run);
  const call = (vertex: number, time: number) => ({ vertex, arrive: time, depart: time, boards: true, alights: true });
  const routes = sides.flatMap(([a, b, time]) => [
    { line: 0, calls: [call(a, 0), call(b, time)], starts },
    { line: 0, calls: [call(b, 0), call(a, time)], starts },
  ]);
  const prism = { ...withoutRuns({ size: 6, links: [] }), routes };
  const query = { ...plainCover(0), returns: true };
  const network = networkFor(prism, query);
  const multipliers = fromProgramme(network);
  expect(multipliers.some(({ cut, value }) => cut instanceof ParityCut && value > 0)).toBe(true);
  const { total, least } = relaxed(wholeScope(network), multipliers);
  expect((total + least) / SCALE).toBeGreaterThan(90);
  expect((total + least) / SCALE).toBeLessThanOrEqual(exhaustiveTimetableCover(prism, query)!);
});
