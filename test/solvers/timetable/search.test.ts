import { afterEach, expect, test, vi } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { replay } from '../../../server/src/graph/replay';
import { Random } from '../../../server/src/graph/random';
import { loadHighs } from '../../../server/src/solvers/core/highs';
import type { ConnectionNetwork } from '../../../server/src/solvers/timetable/network/network';
import { DualAscent } from '../../../server/src/solvers/timetable/bound/dual-ascent';
import { durationsOf } from '../../../server/src/solvers/timetable/network/durations';
import { journeyOf } from '../../../server/src/solvers/timetable/network/paths';
import { Branch, type SearchSpace } from '../../../server/src/solvers/timetable/search/branch';
import { BranchAndBound } from '../../../server/src/solvers/timetable/search/branch-and-bound';
import { Labels } from '../../../server/src/solvers/timetable/search/labels';
import { Rework } from '../../../server/src/solvers/timetable/search/rework';
import { graphOf, type Link } from '../../support/instance';
import { exhaustiveCover } from '../../support/oracle';
import { runOf } from '../../support/strategies';
import { withoutRuns } from '../../support/timetable';
import {
  budget,
  done,
  expectProvedAlone,
  metroCases,
  networkFor,
  oddCases,
  oddWalkingCases,
  searchAlone,
  walkingCases,
  writtenOut,
} from './support';
import { run, TRAPS } from './traps';

const METROS = metroCases(80);
const ODD = oddCases(400);
const WALKING = walkingCases(80);
const ODD_WALKING = oddWalkingCases(300);
const NETWORKS = writtenOut([...METROS, ...ODD, ...WALKING.slice(0, 40)]);
const highs = await loadHighs();

afterEach(() => vi.restoreAllMocks());

/** A search that knows no cover, so that each pruning rule has the best one to lose. */
function problemOn(network: ConnectionNetwork, limit: number, mostLabels = 1e6) {
  const { graph, query } = network;
  const problem: SearchSpace & { best: number } = {
    network,
    durations: done(durationsOf(network, budget)),
    ascent: new DualAscent(network, budget),
    budget,
    mostLabels,
    best: Infinity,
    limit: () => Math.min(limit, problem.best - 1),
    found(path, duration) {
      const { value } = replay(graph, query, [journeyOf(network, path)]);
      expect(value).toBe(duration + (query.isFastest ? 0 : query.after));
      problem.best = duration;
    },
  };
  return problem;
}

const rootOf = (problem: SearchSpace) => done(Branch.root(problem, highs));

function tunedBranches(problem: SearchSpace, parts: number) {
  const root = rootOf(problem);
  while (root.isOpen && !root.isTuned) done(root.tune());
  return root.split(parts);
}

test.each([
  ['traps', TRAPS],
  ['small metros', METROS],
  ['odd timetables', ODD],
  ['metros with walks', WALKING],
  ['odd timetables with walks', ODD_WALKING],
])('on %s it proves what exhaustive search finds', async (_, cases) => {
  await expectProvedAlone(cases);
});

test('on scheduled edges it finds and proves the optimum, or that there is none', async () => {
  const random = new Random(7);
  let infeasible = 0;
  for (let trial = 0; trial < 60; trial++) {
    const size = 9;
    const links = Array.from({ length: 3 * size }, (_, index): Link => {
      const steps = Array.from({ length: 6 }, () => random.below(80));
      const to = (index + 1 + (index < size ? 0 : random.below(size - 1))) % size;
      return { from: index % size, to, directed: true, at: steps.map((step) => [step, step]) };
    });
    const query = { ...plainCover(0), returns: trial % 3 === 0, after: trial % 4, by: trial % 5 < 2 ? 45 : Infinity };
    const optimum = exhaustiveCover({ size, links }, query) ?? Infinity;
    const { lowerBound, cost } = await searchAlone(graphOf({ size, links }), query);
    expect([lowerBound, cost]).toEqual([optimum, optimum]);
    infeasible += Number(optimum === Infinity);
  }
  expect(infeasible).toBeGreaterThan(5);
});

test('a wide pass finds the optimum, and drops labels by dominance, reach and the bound', () => {
  const add = vi.spyOn(Labels.prototype, 'add');
  const kept = { loose: 0, tight: 0 };
  let dominated = 0;
  for (const { network, duration } of NETWORKS) {
    for (const limit of ['loose', 'tight'] as const) {
      const problem = problemOn(network, limit === 'tight' ? duration : network.longest);
      const root = rootOf(problem);
      for (const branch of root.split(1)) done(branch.label('proof', 1e6));
      expect(problem.best).toBe(duration);
      dominated += add.mock.results.filter(({ value }) => value < 0).length;
      kept[limit] += add.mock.calls.length;
      add.mockClear();
    }
  }
  const withStopsOutOfReach = NETWORKS.filter(({ network }) => network.reach.at.some((at) => at > 0));
  expect(dominated).toBeGreaterThan(1000);
  expect(kept.tight).toBeLessThan(kept.loose / 2);
  expect(withStopsOutOfReach.length).toBeGreaterThan(50);
});

test('one who waits at a station does not dominate the passengers of a train that nobody may board there', () => {
  const call = (vertex: number, time: number, boards = true) => ({
    vertex,
    arrive: time,
    depart: time,
    boards,
    alights: true,
  });
  const routes = [
    { line: 0, calls: [call(0, 0), call(1, 1)], starts: [0] },
    { line: 1, calls: [call(0, 0), call(1, 1, false), call(2, 2)], starts: [5] },
    { line: 2, calls: [call(1, 0), call(2, 1)], starts: [20] },
    { line: 2, calls: [call(1, 0), call(0, 1)], starts: [30] },
  ];
  const instance = { ...withoutRuns({ size: 3, links: [] }), routes };
  const network = networkFor(instance, plainCover(0));
  const problem = problemOn(network, network.longest);
  done(rootOf(problem).label('proof', 1e6));
  expect(problem.best).toBe(7);
});

test('windows leave out the starts that are too late for the bound, and no others', () => {
  const routes = [run(0, [0, 1, 2], 0, 10), run(1, [0, 2], 11)];
  const query = { ...plainCover(0), isFastest: true, visit: [2] };
  const root = rootOf(problemOn(networkFor({ ...withoutRuns({ size: 3, links: [] }), routes }, query), 9));
  root.bound = 2;
  expect(root.split(20).map(({ window }) => window.from)).toEqual([0, 10]);
});

test('a narrow pass proves no more than is true', () => {
  const random = new Random(3);
  const counts = { cutShort: 0, raised: 0 };
  for (const { network, duration } of NETWORKS) {
    for (const purpose of ['proof', 'beam'] as const) {
      const problem = problemOn(network, network.longest, [4, 12, 1e6][random.below(3)]);
      const branches = rootOf(problem).split(1 + random.below(3));
      const before = Math.min(...branches.map(({ bound }) => bound));
      for (const branch of branches) done(branch.label(purpose, 1 + random.below(4)));
      const bound = Math.min(problem.best, ...branches.map((branch) => branch.bound));
      expect(bound).toBeLessThanOrEqual(duration);
      counts.cutShort += Number(problem.best > duration);
      counts.raised += Number(problem.best > duration && bound > before);
    }
  }
  expect(counts.cutShort).toBeGreaterThan(50);
  expect(counts.raised).toBeGreaterThan(10);
});

test('a pass that makes more labels than fit frees the spent ones, and still proves the optimum', () => {
  const keepOnly = vi.spyOn(Labels.prototype, 'keepOnly');
  let provedAfterFreeing = 0;
  for (const { network, duration } of NETWORKS) {
    for (const mostLabels of [20, 40, 80]) {
      const problem = problemOn(network, network.longest, mostLabels);
      const branches = rootOf(problem).split(1);
      for (const branch of branches) done(branch.label('proof', 1e6));
      const bound = Math.min(problem.best, ...branches.map((branch) => branch.bound));
      expect(bound).toBeLessThanOrEqual(duration);
      provedAfterFreeing += Number(bound === problem.best && keepOnly.mock.calls.length > 0);
      keepOnly.mockClear();
    }
  }
  expect(provedAfterFreeing).toBeGreaterThan(30);
});

test('after labels are freed, one is still dropped only for a label at its vertex with no other stop left', () => {
  const random = new Random(6);
  let dropped = 0;
  for (const { network } of NETWORKS.slice(0, 40)) {
    const labels = new Labels(network, 1e6);
    const kept: { vertex: number; start: number; left: number }[] = [];
    network.link.forEach((link, node) => {
      if (node % 8 === 7) labels.keepOnly(Int32Array.from({ length: 20 }, () => random.below(labels.count)));
      for (let trial = 0; trial < 4; trial++) {
        const label = { vertex: network.turnGraph.links[link].head, start: random.below(50), left: random.below(4) };
        const dominates = ({ vertex, start, left }: typeof label) =>
          vertex === label.vertex && start >= label.start && (left & ~label.left) === 0;
        const isDropped = labels.add(-1, -1, node, label.start, Int32Array.of(label.left)) < 0;
        if (isDropped) expect(kept.some(dominates)).toBe(true);
        else kept.push(label);
        dropped += Number(isDropped);
      }
    });
  }
  expect(dropped).toBeGreaterThan(1000);
});

test('windows with multipliers of their own keep the optimum between them', () => {
  let closed = 0;
  for (const { network, duration } of NETWORKS.slice(0, 40)) {
    const problem = problemOn(network, duration);
    for (const branch of tunedBranches(problem, 4)) {
      while (branch.isOpen && !branch.isTuned) done(branch.tune());
      if (branch.isOpen) done(branch.label('proof', 1e6));
      else closed++;
    }
    expect(problem.best).toBe(duration);
  }
  expect(closed).toBeGreaterThan(10);
});

test('a round of tuning that overshoots is undone, and the next is hotter', () => {
  const { network, duration } = NETWORKS[0];
  const problem = problemOn(network, network.longest);
  const root = rootOf(problem);
  const round = vi.spyOn(problem.ascent, 'round');
  // eslint-disable-next-line require-yield
  round.mockImplementationOnce(function* (_, multipliers) {
    return { multipliers: multipliers.map(({ cut }) => ({ cut, value: 1e4 })), promise: Infinity, gain: 0 };
  });
  while (!root.isTuned) done(root.tune());
  const [[, before, cold], [, after, hot]] = round.mock.calls;
  expect(after).toBe(before);
  expect(hot).toBeGreaterThan(2 * cold);
  expect(root.bound).toBeLessThanOrEqual(duration);
});

test('a branch whose tuning grows costly goes on in windows, which share multipliers and keep the optimum', () => {
  let windows = 0;
  for (const { network, duration } of NETWORKS.slice(0, 40)) {
    const problem = problemOn(network, network.longest);
    const root = rootOf(problem);
    root.tuningWork = Infinity;
    if (root.isTooWide) windows += root.split(root.windowCount).length;
    const tree = new BranchAndBound(problem, root);
    while (done(tree.step())) expect(Math.min(tree.bound, problem.best)).toBeLessThanOrEqual(duration);
    expect(problem.best).toBe(duration);
  }
  expect(windows).toBeGreaterThan(40);
});

test('reworking takes poor covers to the optimum, and what it rules out in a part is no bound', () => {
  const counts = { poor: 0, mended: 0 };
  for (const { network, duration } of writtenOut([...METROS, ...WALKING])) {
    const { graph, query } = network;
    const optimum = duration + (query.isFastest ? 0 : query.after);
    const run = runOf(graph, query);
    const space = { ...problemOn(network, network.longest), found: (path) => run.offer([journeyOf(network, path)]) };
    const root = rootOf(space);
    for (const branch of root.split(1).slice(-1)) done(branch.frozen(3).label('beam', 1));
    if (run.incumbent.cost === Infinity || run.incumbent.cost === optimum) continue;
    const rework = new Rework(space, run);
    for (let tries = 0; tries < 20; tries++) done(rework.step(() => root));
    expect(Math.max(root.bound, run.incumbent.lowerBound)).toBeLessThanOrEqual(duration);
    counts.poor++;
    counts.mended += Number(run.incumbent.cost === optimum);
  }
  expect(counts.poor).toBeGreaterThan(20);
  expect(counts.mended).toBeGreaterThan(counts.poor / 3);
});

test('branch and bound that is short of memory splits, and its bound holds throughout', () => {
  const split = vi.spyOn(Branch.prototype, 'split');
  let proved = 0;
  for (const { network, duration } of NETWORKS.slice(0, 30)) {
    const problem = problemOn(network, duration + 2, 40);
    const tree = new BranchAndBound(problem, rootOf(problem));
    while (done(tree.step())) expect(Math.min(tree.bound, problem.best)).toBeLessThanOrEqual(duration);
    proved += Number(tree.bound >= problem.best);
  }
  expect(split.mock.calls.length).toBeGreaterThan(10);
  expect(proved).toBeGreaterThan(10);
});
