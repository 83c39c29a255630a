/** Each bound and each rule that prunes, beside every tour of a small problem. */
import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/graph/random';
import { loadHighs } from '../../../server/src/solvers/core/highs';
import { stopsAmong } from '../../../server/src/solvers/static/places';
import { Certifier, EDGE } from '../../../server/src/solvers/static/proof/certificate';
import { combCut, isSameSubtour, subtourCut } from '../../../server/src/solvers/static/proof/cut';
import { Programme } from '../../../server/src/solvers/static/proof/programme';
import { ascend, boundOf, leastTree } from '../../../server/src/solvers/static/tour/one-tree';
import { tourProblemOf, type TourProblem } from '../../../server/src/solvers/static/tour/problem';
import { allTours, crossings, exhaustiveRoutes, smallPlaces } from './support';
import { finish, noLimit } from '../../support/strategies';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const nodesOf = ({ size }: TourProblem) => seeds(size);
const shortestOf = (tours: { length: number }[]) =>
  tours.reduce((least, { length }) => Math.min(least, length), Infinity);

/** At most eight nodes, which is four places if the distances are one-way. */
function tinyProblem(seed: number) {
  const problem = tourProblemOf(smallPlaces(6, seed));
  return problem.size <= 8 ? problem : tourProblemOf(smallPlaces(4, seed));
}

describe('Held and Karp’s bound', () => {
  it('is never above the optimum, and mostly meets it where the plain 1-tree does not', () => {
    let raised = 0;
    for (const seed of seeds(240)) {
      const places = smallPlaces(3 + (seed % 7), seed);
      const problem = tourProblemOf(places);
      const optimum = exhaustiveRoutes(places);
      const bound = boundOf(finish(ascend(problem, problem.tourOf(stopsAmong(places)), noLimit())));
      expect(bound).toBeLessThanOrEqual(optimum);
      raised += Number(bound === optimum && boundOf(leastTree(problem, noLimit())) < optimum);
    }
    expect(raised).toBeGreaterThan(60);
  });
});

describe('cuts', () => {
  it('accepts as combs only sets that every tour crosses often enough', () => {
    const size = 7;
    const tours = allTours({
      ...tinyProblem(0),
      size,
      costs: new Float64Array(49),
      partner: new Int32Array(size).fill(-1),
    });
    const random = new Random(1);
    let tight = 0;
    for (let tries = 0; tries < 1500; tries++) {
      const some = (count: number) => random.shuffle(seeds(size)).slice(0, count);
      const teeth = seeds(2 + random.below(3)).map(() => some(2 + Number(random.chance(0.2))));
      const comb = combCut(size, some(3), teeth);
      if (!comb) continue;
      const fewest = Math.min(...tours.map(({ order }) => crossings(order, comb.sets)));
      expect(fewest).toBeGreaterThanOrEqual(comb.least);
      tight += Number(fewest === comb.least);
    }
    expect(tight).toBeGreaterThan(10);
  });

  it('tells sets apart even if their keys collide', () => {
    const cut = subtourCut(9, [1, 2, 3]);
    expect(isSameSubtour(cut, subtourCut(9, [0, 4, 5, 6, 7, 8]))).toBe(true);
    expect(isSameSubtour(cut, { ...subtourCut(9, [1, 2, 4]), key: cut.key })).toBe(false);
  });
});

/** The programme of all edges, with a few subtour cuts and so many decisions, and the tours that obey those. */
async function solvedProgramme(seed: number, decisionCount: number) {
  const problem = tinyProblem(seed);
  const random = new Random(seed);
  const anyCut = () => subtourCut(problem.size, random.shuffle(nodesOf(problem)).slice(0, 2 + random.below(2)));
  const decisions = seeds(decisionCount).map(() => ({ cut: anyCut(), isTwice: random.chance(0.6) }));
  const distinct = decisions.filter(
    ({ cut }, index) => decisions.findIndex((other) => other.cut.key === cut.key) === index,
  );
  const certifier = new Certifier(problem, noLimit());
  const programme = new Programme(await loadHighs(), problem, certifier.states, 1000, noLimit());
  programme.addEdges(nodesOf(problem).flatMap((a) => seeds(a).flatMap((b) => [a, b])));
  programme.addCuts(seeds(10).map(anyCut));
  programme.decide(distinct);
  const solution = finish(programme.solve());
  programme.dispose();
  const tours = allTours(problem).filter(({ order }) =>
    distinct.every(({ cut, isTwice }) => (crossings(order, cut.sets) === 2) === isTwice),
  );
  return { problem, certifier, solution, tours, random };
}

describe('a certificate', () => {
  it('bounds the tours of a branch, whatever errors the prices have', async () => {
    const seen = { tight: 0, infeasible: 0 };
    for (const seed of seeds(150)) {
      const { certifier, solution, tours, random } = await solvedProgramme(seed, seed % 5);
      if (solution.status === 'failed') throw new Error('The programme failed.');
      const isOptimal = solution.status === 'optimal';
      const { nodes, rows } = isOptimal ? solution.prices : solution.ray;
      const shortest = shortestOf(tours);
      for (const error of [0, 1e-9, 0.3, 5, 1e17, NaN]) {
        const blur = (price: number) => price + error * (random.next() - 0.5);
        const prices = {
          nodes: Array.from(nodes, blur),
          rows: rows.map((row) => ({ ...row, price: blur(row.price) })),
        };
        const { bound } = certifier.certify(prices);
        const { bound: farkas } = certifier.certifyInfeasible(prices);
        expect(Math.max(bound, farkas)).toBeLessThanOrEqual(shortest);
        if (error === 0 && isOptimal) seen.tight += Number(bound === shortest);
        if (error === 0 && !isOptimal) seen.infeasible += Number(farkas === Infinity);
      }
      expect(certifier.certifyInfeasible({ nodes: Array.from(nodes, () => 0), rows: [] }).bound).toBe(-Infinity);
    }
    expect(seen.tight).toBeGreaterThan(60);
    expect(seen.infeasible).toBeGreaterThan(10);
  });

  it('excludes only edges that no tour below the cutoff has, and fixes only those that all have', async () => {
    const seen = { excluded: 0, fixed: 0 };
    for (const seed of seeds(100)) {
      const { problem, certifier, solution, tours } = await solvedProgramme(seed, 0);
      if (solution.status !== 'optimal') throw new Error('The programme has no optimum.');
      const lengths = [...new Set(tours.map(({ length }) => length))].sort((a, b) => a - b);
      const cutoff = (lengths.at(seed % 3) ?? lengths[0]) + 1;
      const before = certifier.states.slice();
      certifier.settleEdges(solution.prices, cutoff);
      const short = tours.filter(({ length }) => length < cutoff);
      certifier.states.forEach((state, pair) => {
        if (state === before[pair]) return;
        const ends = Int32Array.of(Math.floor(pair / problem.size), pair % problem.size);
        const users = short.filter(({ order }) => crossings(order, [ends]) === 2);
        expect(users.length).toBe(state === EDGE.fixed ? short.length : 0);
        seen[state === EDGE.fixed ? 'fixed' : 'excluded']++;
      });
    }
    expect(seen.excluded).toBeGreaterThan(100);
    expect(seen.fixed).toBeGreaterThan(20);
  });
});
