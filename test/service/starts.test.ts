import { expect, test } from 'vitest';
import { comparisonCells, comparisonOf } from '../../server/src/service/results/comparison-report';
import { writtenJourneyHover } from '../../server/src/service/hover/query';
import { EditedFile, HARBOUR } from './edited-file';

const RING = 'a -- b -- c -- a\nsolve cover from a\n';
const startOf = ({ results }: EditedFile) => results.startFor(results.problem(0)!);

test('a result outlasts the renaming of a vertex, and then a new order of the lines', async () => {
  const file = await new EditedFile(HARBOUR).solveAll();
  file.set(HARBOUR.replaceAll('buoy', 'bell'));
  expect(file.results.get(0)).toMatchObject({ isOutdated: false, result: { status: 'optimal', value: 10 } });
  file.replace('class P', 'vertex shed, bell\nclass P');
  expect(file.results.get(0)).toMatchObject({ isOutdated: false, result: { status: 'optimal', value: 10 } });
});

test('after an edit to the graph the old journey is a start without its bound, if it still works', async () => {
  const file = await new EditedFile(HARBOUR).solveAll();
  file.replace('class P period 4', 'shed -- "north light" at 0');
  expect(startOf(file)).toMatchObject({ status: 'feasible', value: 10, lowerBound: 0 });
  expect(startOf(file.replace('dock -- pier', 'dock -- pier -- reef'))).toBeNull();
});

test('a written journey is the first answer of the queries that it answers', async () => {
  const file = new EditedFile(`${RING}solve cover from b\nsolve cover from a using search\njourney a -> b at 3 -> c`);
  const hover = () => writtenJourneyHover(file.model, file.model.journeys[0], file.results);
  expect([0, 1, 2].map((index) => file.results.get(index)?.result?.value)).toEqual([5, undefined, undefined]);
  expect(startOf(file)?.value).toBe(5);
  expect(hover()).toContain('**Answers** `solve cover from a`: the best known');
  await file.solveAll();
  expect(hover()).toContain('`solve cover from a`: 3 steps from the optimum');
});

test('the journeys of a team stand one after another', () => {
  const file = new EditedFile('a -- b -- c -- d\nsolve cover from a, d\njourney a -> b\njourney d -> c at 2');
  expect(file.results.get(0)?.result).toMatchObject({ value: 3, journeys: [{ start: 0 }, { start: 3 }] });
});

test.each([
  ['its own line', 'from a', 'from a exp', true],
  ['a new line', 'solve', 'so\nsolve', true],
  ['another query', 'solve', 'solve cover from\nsolve', true],
  ['its own line, to another query', 'from a', 'from b', false],
  ['the graph, beside a half-typed query', 'solve cover from a', 'c -- d\nsolve cover from', false],
])('after typing in %s, the file may still ask its query: %j, %j, %s', (_, old, text, mayAsk) => {
  const file = new EditedFile(RING);
  const problem = file.results.problem(0)!;
  file.results.record(problem, { activity: 'solving' });
  expect(file.replace(old, text).results.mayAsk(problem)).toBe(mayAsk);
  expect(file.results.lines().filter(({ state }) => state?.isRunning)).toHaveLength(Number(mayAsk));
});

test("a comparison's ratios count the best that the query had before", async () => {
  const best = (await new EditedFile(RING).solveAll()).results.get(0)!.result!;
  const cells = comparisonCells(comparisonOf(best, [{ ...best, algorithm: 'slow', value: 3 }], [], 1));
  expect(cells.map((row) => row.slice(0, 3))).toEqual([
    ['best before', '2', '1.00'],
    ['slow', '3', '1.50'],
  ]);
});
