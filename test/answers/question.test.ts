import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findJourney } from '../../server/src/answers/find-journey';
import { namedJourney } from '../../server/src/answers/named-journey';
import { questionOf, sharedNaming } from '../../server/src/answers/question';
import { replay } from '../../server/src/graph/replay';
import { renumber } from '../../server/src/service/results/carry';
import { solve } from '../../server/src/solvers/solve';
import { anyRound, ROUND_FEATURES } from '../support/rounds';
import { anyTimetable, withWalks } from '../support/timetable';
import { questionIn } from './support';

const STATEMENTS = [
  'line red stops a, b in 2, c in 3 at 0 every 10',
  'line blue stops d, e in 2 wait 1, f in 1 at 1 every 5',
  'walk c -> d in 4',
  'walk c -> d in 2 from red to blue',
  'f -- g at 3 every 4',
  'change 1',
  'change 2 at e from blue to red',
  'task e for 2 at 5..90',
  'lifetime 200',
  'solve cover from a at 1, g at 2 to f, * visit b, e on red, blue cross a -> b by 150',
];
const ROUND = STATEMENTS.join('\n');

/** Each copy of the value in which one number or flag is changed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it goes through any plain data
function* variants(value: any, path = ''): Generator<[string, any]> {
  if (typeof value === 'boolean') yield [path, !value];
  if (typeof value === 'number') yield [path, value === 0 ? 1 : value === Infinity || value < 0 ? 0 : value - 1];
  for (const [key, part] of typeof value === 'object' && value ? Object.entries(value) : []) {
    for (const [where, other] of variants(part, `${path}.${key}`))
      yield [where, Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: other })];
  }
}

test('every number and flag of a graph and a query is in both keys, but for the indices of edges', () => {
  const { graph, query } = questionIn(ROUND);
  const asked = { graph, query: { ...query, once: false, isFastest: false } };
  const question = questionOf(asked.graph, asked.query, null);
  const all = [...variants(asked)];
  const unseen = all.filter(([, other]) => sharedNaming(question, questionOf(other.graph, other.query, null)) >= 0);
  expect(all.length).toBeGreaterThan(100);
  expect(unseen.map(([path]) => path).filter((path) => !/\.(id|legs\.\d+|walks\.\d+\.edge)$/.test(path))).toEqual([]);
});

test('of two change times for one vertex, the later is the one that counts', () => {
  const { graph, query } = questionIn(ROUND);
  const withTimes = (...times: number[]) => {
    const changeRules = times.map((time) => ({ vertex: 1, lines: null, time }));
    return questionOf({ ...graph, timetable: { ...graph.timetable!, changeRules } }, query, null);
  };
  expect(sharedNaming(withTimes(3, 4), withTimes(4, 3))).toBe(-1);
  expect(sharedNaming(withTimes(3, 4), withTimes(4))).toBe(0);
});

test.each([
  ['in another order', STATEMENTS.toReversed().join('\n')],
  ['with other names', ROUND.replaceAll(/\b(c|red)\b/g, 'new_$1')],
])('an answer with rides, a walk and a task carries over to the file %s', async (_, text) => {
  const [from, to] = [questionIn(ROUND), questionIn(text)];
  const result = await solve(from.graph, from.query);
  const moved = renumber(result, from, to)!;
  expect(moved).toMatchObject({ status: 'optimal', value: result.value });
  expect(replay(to.graph, to.query, moved.journeys).value).toBe(result.value);
  const [{ steps, tasks }] = moved.journeys.map((journey) => namedJourney(to.graph, journey));
  expect(steps.filter(({ walk }) => walk)).toMatchObject([{ to: 'd' }]);
  expect(tasks).toEqual([{ vertex: 'e', begin: expect.any(Number), end: tasks![0].begin + 2 }]);
});

test('a named journey is found again step for step, and to the same value without the numbers of its runs', async () => {
  let found = 0;
  const rounds = anyRound(withWalks(anyTimetable(5)), 2, fc.subarray([...ROUND_FEATURES], { maxLength: 2 }));
  await fc.assert(
    fc.asyncProperty(rounds, async ({ graph, query }) => {
      const { journeys, value } = await solve(graph, query);
      if (value === null) return;
      found++;
      const named = journeys.map((journey) => namedJourney(graph, journey));
      expect(named.map((journey) => findJourney(graph, journey).steps)).toEqual(journeys.map(({ steps }) => steps));
      const blind = named.map(({ start, steps }) => ({ start, steps: steps.map((step) => ({ ...step, run: '' })) }));
      expect(
        replay(
          graph,
          query,
          blind.map((journey) => findJourney(graph, journey)),
        ).value,
      ).toBe(value);
    }),
    { seed: 1, numRuns: 120 },
  );
  expect(found).toBeGreaterThan(20);
});
