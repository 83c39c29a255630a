/** With no local search beside it, branch and cut must find the optimum itself, so a rule that prunes too much shows. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Random } from '../../../server/src/graph/random';
import { atOnce } from '../../../server/src/solvers/core/budget';
import { loadHighs } from '../../../server/src/solvers/core/highs';
import { routeLength, stopsAmong, type Places } from '../../../server/src/solvers/static/places';
import { BranchAndCut } from '../../../server/src/solvers/static/proof/branch-and-cut';
import { Brancher } from '../../../server/src/solvers/static/proof/branching';
import { Programme } from '../../../server/src/solvers/static/proof/programme';
import { Separator } from '../../../server/src/solvers/static/proof/separation';
import { RouteSearch } from '../../../server/src/solvers/static/tour/route-search';
import { exhaustiveRoutes, smallPlaces } from './support';
import { finish, noLimit } from '../../support/strategies';

async function prove(places: Places, firstCutoff: number, mostBranches = Infinity) {
  const random = new Random(1);
  const { problem, candidates, tours } = finish(RouteSearch.from(places, stopsAmong(places), random, noLimit()));
  let cutoff = Math.min(firstCutoff, tours.bestLength);
  let bound = 0;
  const incumbent = {
    cutoff: () => cutoff,
    offer: (tour: Int32Array) => void (cutoff = Math.min(cutoff, routeLength(places, 0, problem.routeOf(tour)))),
    suggest: atOnce(() => undefined),
    raise: (raised: number) => void (bound = Math.max(bound, Math.min(raised, cutoff))),
  };
  finish(
    new BranchAndCut(await loadHighs(), problem, candidates, tours.best, incumbent, random, noLimit()).run(
      mostBranches,
    ),
  );
  return { cutoff, bound };
}

const CASES = Array.from({ length: 96 }, (_, seed) => smallPlaces(11 + (seed % 3), seed)).map((places) => ({
  places,
  optimum: exhaustiveRoutes(places),
}));

/** Small problems seldom need a branch, unless they get no more cuts than it takes to rule out whole subtours. */
function cutOnlyWholeSolutions() {
  const { separate } = Separator.prototype;
  vi.spyOn(Separator.prototype, 'separate').mockImplementation(function* (this: Separator, solution, inUse) {
    return solution.isWhole ? (yield* separate.call(this, solution, inUse)).slice(0, 1) : [];
  });
}

afterEach(() => void vi.restoreAllMocks());

describe('branch and cut', () => {
  it('finds and proves the optimum', async () => {
    for (const { places, optimum } of CASES) {
      expect(await prove(places, Infinity)).toEqual({ cutoff: optimum, bound: optimum });
    }
  });

  it('does so by branching, from a loose cutoff and from the tightest', async () => {
    cutOnlyWholeSolutions();
    const choices = vi.spyOn(Brancher.prototype, 'choose');
    const drops = vi.spyOn(Programme.prototype, 'dropSettledEdges');
    for (const { places, optimum } of CASES) {
      for (const cutoff of [Infinity, optimum + 1]) {
        expect(await prove(places, cutoff)).toEqual({ cutoff: optimum, bound: optimum });
      }
    }
    expect(choices.mock.calls.length).toBeGreaterThan(100);
    expect(drops.mock.calls.length).toBeGreaterThan(30);
  });

  it('claims no more than it has shown, if it runs out of branches or the programme fails', async () => {
    cutOnlyWholeSolutions();
    const { solve } = Programme.prototype;
    let calls = 0;
    vi.spyOn(Programme.prototype, 'solve').mockImplementation(function* (this: Programme) {
      return ++calls % 11 === 0 ? ({ status: 'failed' } as const) : yield* solve.call(this);
    });
    let open = 0;
    for (const [index, { places, optimum }] of CASES.entries()) {
      const { cutoff, bound } = await prove(places, Infinity, index % 3);
      expect(bound).toBeLessThanOrEqual(optimum);
      open += Number(cutoff > optimum);
    }
    expect(open).toBeGreaterThan(10);
  });
});
