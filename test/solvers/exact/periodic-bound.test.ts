import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { leastTotalDuration } from '../../../server/src/solvers/bounds/periodic/certificate';
import { CutFinder } from '../../../server/src/solvers/bounds/periodic/entry-cuts';
import { FlowProgramme } from '../../../server/src/solvers/bounds/periodic/flow-programme';
import { foldedDuration, openingsOf } from '../../../server/src/solvers/bounds/periodic/folding';
import { periodicBounds } from '../../../server/src/solvers/bounds/periodic/periodic-bound';
import { phaseGraphOf } from '../../../server/src/solvers/bounds/periodic/phase-graph';
import { staticBound } from '../../../server/src/solvers/bounds/static-bound';
import { gatesOf } from '../../../server/src/solvers/core/stops';
import { solve } from '../../../server/src/solvers/solve';
import { familyInstance } from '../../bench/families';
import { anyTiming, graphOf, type Instance } from '../../support/instance';
import { exhaustiveCover, isOpen } from '../../support/oracle';
import { coverOf } from '../static/support';
import { anyProblem, ringProblem } from './support';
import { finish, noLimit } from '../../support/strategies';

/** The highest of so many rounds. */
function boundOf(instance: Instance, query: CoverQuery, deadline: number, rounds: number, memoryBytes = 2 ** 28) {
  const bounds = [0];
  finish(
    periodicBounds(graphOf(instance), query, deadline, memoryBytes, noLimit(), (bound) => bounds.push(bound) <= rounds),
  );
  return Math.max(...bounds);
}

describe('the periodic bound', () => {
  it('folds a schedule by any period, and loses no departure', () => {
    const property = fc.property(anyTiming, fc.nat(12), fc.nat(30), fc.nat(11), (timing, after, span, less) => {
      const period = less + 1;
      const [edge] = graphOf({ size: 2, links: [{ from: 0, to: 1, latency: 3, ...timing }] }).edges;
      const openings = openingsOf(edge, after, after + span);
      for (let step = 0; step <= span; step++) {
        if (isOpen(timing, after + step)) expect(foldedDuration(openings, period, step % period)).toBe(3);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('never passes the optimum, with any schedules and clauses, and the tightest deadline', () => {
    const property = fc.property(anyProblem(7), fc.boolean(), ([instance, query], isTight) => {
      const optimum = exhaustiveCover(instance, query);
      if (optimum === null) return;
      expect(boundOf(instance, query, isTight ? optimum : Infinity, 3)).toBeLessThanOrEqual(optimum);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it('often meets the optimum where the static bound does not, and needs its later cuts for that', () => {
    const seen = { alone: 0, team: 0, byLaterCuts: 0, inLittleMemory: 0 };
    for (let seed = 0; seed < 80; seed++) {
      const [instance, query] = ringProblem(9, seed);
      const optimum = exhaustiveCover(instance, query);
      if (optimum === null) continue;
      const graph = graphOf(instance);
      const bound = boundOf(instance, query, Infinity, 8);
      const coarse = boundOf(instance, query, Infinity, 3, 50_000);
      expect(Math.max(bound, coarse)).toBeLessThanOrEqual(optimum);
      const plain = staticBound(graph, query, gatesOf(graph, query));
      if (query.starts.length > 1) seen.team += Number(bound > plain);
      else seen.alone += Number(bound === optimum && plain < optimum);
      seen.byLaterCuts += Number(bound > boundOf(instance, query, Infinity, 1));
      seen.inLittleMemory += Number(plain < coarse && coarse < bound);
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });

  it('holds whatever errors the prices have', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const instance = familyInstance('sparse', 8, seed);
      const query = coverOf({ returns: seed % 2 === 0 });
      const graph = graphOf(instance);
      const openings = graph.edges.map((edge) => openingsOf(edge, 0, Infinity));
      const phases = finish(phaseGraphOf(graph, query, { openings, period: 8 }, Infinity, noLimit()))!;
      const finder = new CutFinder(phases, noLimit());
      const programme = new FlowProgramme(phases, noLimit());
      const singles = [1, 2, 3, 4, 5, 6, 7].map((target) => finder.cutOf(target)!);
      programme.renewCuts(singles, Infinity);
      finish(programme.improve(100));
      const optimum = exhaustiveCover(instance, query)!;
      for (const error of [0.1, 1, 10, 1e9, 1e20, NaN]) {
        const spoil = (numbers: Float64Array) => numbers.map((each) => each + error * (2 * random.next() - 1));
        const suggested = { potentials: spoil(programme.point.potentials), prices: spoil(programme.point.prices) };
        expect(leastTotalDuration(phases, programme.cuts, suggested, noLimit())).toBeLessThanOrEqual(optimum);
      }
    }
  });

  it('counts the waiting on 300 vertices, in a search', async () => {
    const graph = graphOf(familyInstance('tree', 300, 1));
    const query = coverOf({ returns: false });
    let isNear = false;
    const result = await solve(
      graph,
      query,
      { using: 'search', workLimit: 20 },
      {
        onProgress: ({ value, lowerBound }) => (isNear = value !== null && value < 1.05 * lowerBound!),
        shouldStop: () => isNear,
      },
    );
    expect(result.value).toBeLessThan(1.05 * result.lowerBound!);
    expect(result.lowerBound).toBeGreaterThan(1.5 * staticBound(graph, query, gatesOf(graph, query)));
  });
});
