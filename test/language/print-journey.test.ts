import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCover } from '../../server/src/graph/query';
import { analyse } from '../../server/src/language/analyse';
import { printGraph } from '../../server/src/language/print';
import { printJourney } from '../../server/src/language/print-journey';
import { solve } from '../../server/src/solvers/solve';
import { anyRound } from '../support/rounds';
import { anyTimetable, timetableGraphOf, withWalks } from '../support/timetable';

test('a solved journey on runs, once written down, can be taken and arrives no later', async () => {
  let rides = 0;
  const instances = fc.oneof(anyTimetable(6), withWalks(anyTimetable(5)), anyTimetable(4, { isEndless: true }));
  const property = fc.asyncProperty(instances, async (instance) => {
    const text = printGraph(timetableGraphOf(instance));
    const { graph, notation } = analyse(text);
    for (const to of graph.names.keys()) {
      const { journeys, value } = await solve(graph, { kind: 'foremost', from: 0, to, after: 0, by: Infinity });
      if (!value) continue;
      const line = printJourney(graph, notation, journeys[0]);
      const [written] = analyse(text + line).journeys;
      expect(written.isValid, text + line).toBe(true);
      expect(written.journey?.steps.at(-1)).toMatchObject({ to, arrive: value });
      if (written.hopEnds.length < journeys[0].steps.length) rides++;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  expect(rides).toBeGreaterThan(10);
});

test('a round with walks and tasks, once written down, does the same tasks no later', async () => {
  let [tasks, walks] = [0, 0];
  const property = fc.asyncProperty(anyRound(withWalks(anyTimetable(4)), 1, fc.constant(['tasks'])), async (round) => {
    const text = printGraph(round.graph);
    const { graph, notation } = analyse(text);
    const visit = graph.tasks!.slice(0, 2).map(({ vertex }) => vertex);
    const [solved] = (await solve(graph, { ...plainCover(0), visit })).journeys;
    if (!solved) return;
    const line = printJourney(graph, notation, solved);
    const [{ isValid, journey }] = analyse(text + line).journeys;
    expect(isValid, text + line).toBe(true);
    const ends = new Map(journey!.tasks?.map(({ vertex, end }) => [vertex, end] as const).reverse());
    for (const { vertex, end } of solved.tasks ?? []) expect(ends.get(vertex), text + line).toBeLessThanOrEqual(end);
    expect(journey!.steps.filter(({ isWalk }) => isWalk)).toHaveLength(
      solved.steps.filter(({ isWalk }) => isWalk).length,
    );
    tasks += ends.size;
    walks += Number(line.includes(' walk '));
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  expect(Math.min(tasks, walks)).toBeGreaterThan(10);
});
