/** Whatever strategies a problem gets, and each reduction alone, beside exhaustive search. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Problem } from '../../../server/src/solvers/frame/problem';
import { fits } from '../../../server/src/solvers/frame/scheduler';
import { entryTimesBound } from '../../../server/src/solvers/reductions/entry-bound';
import { eachDeparture, firstDeparture } from '../../../server/src/solvers/reductions/fastest-cover';
import { eachStart, newSource } from '../../../server/src/solvers/reductions/free-start';
import { everyEdgeOpenBound, plainCoverBound } from '../../../server/src/solvers/reductions/simpler-bounds';
import { solve } from '../../../server/src/solvers/solve';
import { anyInstance, graphOf } from '../../support/instance';
import { anyRound, ROUND_FEATURES, type Round } from '../../support/rounds';
import { runStrategies } from '../../support/strategies';
import { anyTimetable, withoutRuns, withWalks } from '../../support/timetable';
import { exhaustiveTimetableCover } from '../../support/timetable-oracle';

const someFeatures = fc.subarray([...ROUND_FEATURES], { maxLength: 2 });
const timeless = anyInstance(5).map(({ size, links }) => ({
  size,
  links: links.map(({ from, to, directed, latency }) => ({ from, to, directed, latency })),
}));
const ROUNDS = [anyInstance(5).map(withoutRuns), timeless.map(withoutRuns), withWalks(anyTimetable(5))]
  .flatMap((instances, seed) =>
    [1, 2].flatMap((agents) => fc.sample(anyRound(instances, agents, someFeatures), { seed, numRuns: 250 / agents })),
  )
  .map((round) => ({ ...round, optimum: exhaustiveTimetableCover(round.instance, round.query) ?? Infinity }));
const contextOf = ({ instance, query }: Round) => JSON.stringify({ instance, query });

test('any cover is proved', async () => {
  for (const round of ROUNDS) {
    const { value, lowerBound } = await solve(round.graph, round.query, { workLimit: 20 });
    expect([value ?? Infinity, lowerBound ?? Infinity], contextOf(round)).toEqual([round.optimum, round.optimum]);
  }
});

test.each([newSource, eachStart, eachDeparture, firstDeparture])('$name alone proves the optimum', async (strategy) => {
  const rounds = ROUNDS.filter(({ graph, query }) => fits(strategy, new Problem(graph, query)));
  for (const round of rounds) {
    const { cost, lowerBound } = await runStrategies(round.graph, round.query, [strategy], { workLimit: 20 });
    expect([cost, lowerBound], contextOf(round)).toEqual([round.optimum, round.optimum]);
  }
  expect(rounds.filter(({ optimum }) => optimum < Infinity).length).toBeGreaterThan(10);
});

test.each([entryTimesBound, plainCoverBound, everyEdgeOpenBound])(
  '$name never passes the optimum, and often meets it',
  async (strategy) => {
    let met = 0;
    for (const round of ROUNDS) {
      const incumbent = await runStrategies(round.graph, round.query, [strategy], { workLimit: 20 });
      expect(incumbent.lowerBound, contextOf(round)).toBeLessThanOrEqual(round.optimum);
      met += Number(
        incumbent.author.startsWith(strategy.name) &&
          incumbent.lowerBound === round.optimum &&
          round.optimum > round.query.after,
      );
    }
    expect(met).toBeGreaterThan(10);
  },
);

test('the plain cover waits for no agent that has nothing to do', async () => {
  const query = { ...plainCover(0), starts: [0, 1], startTimes: [5, 9], visit: [] };
  const graph = graphOf({ size: 2, links: [{ from: 0, to: 1 }] });
  expect(await runStrategies(graph, query, [plainCoverBound])).toMatchObject({ lowerBound: 0, cost: 0 });
});
