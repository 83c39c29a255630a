import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replay } from '../../../server/src/graph/replay';
import { accountOf } from '../../../server/src/graph/stage-account';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';
import { answerOf, findChoice } from '../../../server/src/service/view/choices';
import { remainderAt } from '../../../server/src/service/view/remainder';
import { replan } from '../../../server/src/service/view/replan';
import { writeJourneys } from '../../../server/src/service/view/write-journeys';
import { solve } from '../../../server/src/solvers/solve';
import { anyInstance } from '../../support/instance';
import { anyRound, ROUND_FEATURES } from '../../support/rounds';
import { anyTimetable, withoutRuns, withWalks } from '../../support/timetable';
import { TRAM } from '../../support/tram';
import { edited, solved } from './support';

const PLANT = readFileSync('samples/plant.tvg', 'utf8');
const errorsIn = (text: string) => check(analyse(text)).filter(({ severity }) => severity === 'error');

async function addedAt(text: string, step: number) {
  const { model, answer } = await solved(text);
  const plan = replan(model, answer, step);
  return 'refusal' in plan ? plan.refusal : plan.edit.text.trim();
}

test.each([
  [
    'at a vertex',
    'a -- b -- c -- d -- e\nsolve cover from a by 9 expect 4',
    2,
    'solve cover from c visit d, e after 2 by 9',
  ],
  ['on an edge', 'a -- b -- c latency 4\nsolve cover from a', 1, 'solve cover from b visit c after 4'],
  ['on the way back', 'a -- b -- c\nsolve cover from a return', 2, 'solve cover from c to a except a, b, c after 2'],
  ['on a route', 'a -- b -- c\nsolve fastest from a to c', 1, 'solve foremost from b to c after 1'],
  ['at the end', 'a -- b\nsolve cover from a', 1, 'Nothing is left to plan from this moment. Go to an earlier one.'],
  ['aboard, with the time to change', TRAM, 125, 'solve cover from c except a, b, c after 07:12'],
])('the query for what is left %s', async (_, text, step, expected) => {
  expect(await addedAt(text, step)).toBe(expected);
});

test('under `on`, a station that was reached on foot is still to be visited', async () => {
  const text = 'line x stops a, b in 1, at 0\nline y stops c, d in 1, at 9\nwalk b -- c in 2\nsolve cover from a on *';
  expect(await addedAt(text, 5)).toBe('solve cover from c on * visit c, d after 5');
});

test('under `on`, a station that a closure cuts off stays set aside', async () => {
  const text = 'line x stops a, b, c, d, e, f, g, h at 0\nclosed g -- h always\nsolve cover from a on * except h';
  const { model, answer } = await solved(text);
  const plan = replan(model, answer, 1);
  expect(plan.edit.text.trim()).toBe('solve cover from b on * except a, b, h after 1');
  expect((await solved(edited(text, plan.edit), 1)).result.value).toBe(6);
});

test('a file without a query keeps the one that it stood for, and a query is not added twice', async () => {
  const { model, answer } = await solved('a -- b -- c\r\nstart a\r\n');
  const plan = replan(model, answer, 1);
  const text = edited(model.text, plan.edit);
  expect([text, plan.queryIndex]).toEqual([
    'a -- b -- c\r\nstart a\r\nsolve cover from a\r\nsolve cover from b visit c after 1\r\n',
    1,
  ]);
  const again = await solved(text);
  expect(replan(again.model, again.answer, 1)).toMatchObject({ edit: { text: '' }, queryIndex: 1 });
});

test.each([0, 1])('at any moment of round %i in the plant, the new query ends when the old one does', async (index) => {
  const { model, answer, result } = await solved(PLANT, index);
  let plans = 0;
  for (let step = 0; step < result.value!; step += 4) {
    const plan = replan(model, answer, step);
    if ('refusal' in plan) continue;
    const text = edited(PLANT, plan.edit);
    expect(errorsIn(text)).toEqual([]);
    expect((await solved(text, plan.queryIndex)).result).toMatchObject({ status: 'optimal', value: result.value });
    plans++;
  }
  expect(plans).toBeGreaterThan(8);
});

test.each([
  ['plain edges', anyInstance(4).map(withoutRuns)],
  ['runs', anyTimetable(4).map((one) => ({ ...one, changeRules: [], changeTime: Math.min(one.changeTime, 3) }))],
  ['runs and walks', withWalks(anyTimetable(4))],
])(
  'on %s, with any clauses, the old plan answers the new query, and a new plan can follow on',
  async (kind, instances) => {
    let checked = 0;
    const rounds = anyRound(instances, 2, fc.subarray([...ROUND_FEATURES]));
    const property = fc.asyncProperty(rounds, fc.nat(99), async ({ graph, query: drawn }, percent) => {
      const query = { ...drawn, isFastest: false };
      const { journeys, value } = await solve(graph, query, {});
      if (value === null) return;
      const time = query.after + Math.floor(((value - query.after) * percent) / 100);
      const left = remainderAt(graph, query, journeys, accountOf(graph, query, journeys, query.after), time);
      if (!left) return;
      expect(replay(graph, left.query, left.journeys).value).toBeLessThanOrEqual(Math.max(value, left.query.after));
      checked++;
      // A query cannot say where one has been, nor by which line or walk one came.
      if (query.once || kind === 'runs and walks') return;
      const again = await solve(graph, left.query, {});
      const whole = journeys.map(({ start, steps }, agent) => ({
        start,
        steps: [...steps.slice(0, steps.length - left.journeys[agent].steps.length), ...again.journeys[agent].steps],
      }));
      expect(replay(graph, query, whole).value).toBe(value);
    });
    await fc.assert(property, { seed: 19, numRuns: 150 });
    expect(checked).toBeGreaterThan(10);
  },
);

test.each([
  ['rides', TRAM, 0],
  ['a team with tasks', PLANT, 0],
  ['walks', 'line x stops a, b in 1, at 0\nline y stops c, d in 1, at 9\nwalk b -- c in 2\nsolve cover from a on *', 0],
])('a journey of %s is written under its query, once, and reads back the same', async (_, text, index) => {
  const { model, answer, query, result } = await solved(text, index);
  const next = await solved(edited(text, writeJourneys(model, answer)), index);
  expect(errorsIn(next.model.text)).toEqual([]);
  expect(
    replay(
      model.graph,
      query,
      next.model.journeys.map(({ journey }) => journey!),
    ).journeys,
  ).toEqual(result.journeys);
  expect(writeJourneys(next.model, next.answer)).toEqual({ refusal: 'The file has this journey already.' });
});

test('a written journey counts visits by the query that it answers, and can be planned from', async () => {
  const model = analyse('line x stops a, b in 1, at 5\nwalk s -- a in 2\nsolve cover from s on *\njourney s -> a -> b');
  const answer = answerOf(model, findChoice(model, { kind: 'journey', index: 0 })!);
  expect(answer.stages[0].map(({ newVisits }) => newVisits)).toEqual([0, 2]);
  expect(replan(model, answer, 3).edit.text).toBe('\nsolve cover from a on * after 3');
});
