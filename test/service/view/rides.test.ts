import { expect, test } from 'vitest';
import { dateClock } from '../../../server/src/graph/clock';
import { analyse } from '../../../server/src/language/analyse';
import { queryHover } from '../../../server/src/service/hover/query';
import { answerOf } from '../../../server/src/service/view/choices';
import { exportAnswers } from '../../../server/src/service/view/export';
import { describeResult } from '../../../server/src/solvers/describe';
import { tvg } from '../../support/cli';
import { TRAM } from '../../support/tram';
import { EditedFile } from '../edited-file';

async function solved(text: string) {
  const { model, results } = await new EditedFile(text).solveAll();
  const answer = answerOf(model, { kind: 'query', index: 0 }, results.get(0));
  const csv = (await exportAnswers(model, [answer], { format: 'csv' })).trim().split('\n');
  return { model, answer, csv, hover: queryHover(model, results.get(0)) };
}

test('the terminal says where and when to start, and has a row for each ride or walk', () => {
  const lines = tvg(['solve', '-'], TRAM).stdout.trim().split('\n');
  expect(lines[1].trim()).toBe('34 min (68 steps) · optimal');
  expect(lines.slice(4).map((line) => line.trim().split(/ {2,}/).join('|'))).toEqual([
    'From a at 07:00: 3 rides, 1 walk, 1 tight change; 21 min of travel and 13 min of waiting.',
    'change|depart|from|line|toward|arrive|at|new|if missed',
    '07:00|a|white|c|07:10|c|2',
    '2 min, tight|07:12|c|black|d|07:16|d|1|no delay',
    '07:16|d|walk|07:19|e|1',
    '11 min|07:30|e|ring|f|07:34|g|2|tour lost',
  ]);
});

test('the CSV has the time to spare, which a walk carries over to the next ride', async () => {
  const { csv, answer } = await solved(TRAM);
  expect(csv).toEqual([
    'agent,from,to,line,toward,depart,arrive,wait,change,spare,newVisits,departTime,arriveTime,ifMissed,risk',
    'A,a,c,white,c,120,140,0,,,2,07:00:00,07:10:00,,',
    'A,c,d,black,d,144,152,4,tight,0,1,07:12:00,07:16:00,0,',
    'A,d,e,,,152,158,0,,,1,07:16:00,07:19:00,,',
    'A,e,g,ring,f,180,188,22,change,22,2,07:30:00,07:34:00,lost,',
  ]);
  expect(answer.verdict).toBe('34 min (68 steps) · optimal · ends at 07:34');
});

test.each([
  ['e', 'leaves at 07:00 (step 120) · optimal · arrives at 07:19', 120],
  ['a', 'leaves at 08:00 (step 240) · optimal · arrives at 08:00', 240],
])('the latest departure to %s is told as one, and its time counts from then', async (to, verdict, after) => {
  const { answer } = await solved(TRAM.replace('fastest cover from *', `latest from a to ${to} by 08:00`));
  expect(answer).toMatchObject({ verdict, after });
});

test('a change with a minute to spare is not tight', async () => {
  const { csv } = await solved(TRAM.replace('07:12, 07:15', '07:13'));
  expect(csv[2]).toContain(',6,change,2,');
});

test('standing at a stop on the way is travel, not waiting', async () => {
  const { answer } = await solved(TRAM.replace('b in 5min, c in 5min', 'b in 5min wait 1min, c in 4min'));
  expect(answer.spent).toMatchObject({ travel: 42, waiting: 26 });
});

test('each of a team has its own rows, and no station is new twice', async () => {
  const { csv } = await solved(TRAM.replace('fastest cover from *', 'cover from a, e').replace('07:30', '06:50'));
  const rows = csv.slice(1).map((row) => row.split(','));
  expect(rows.map(([agent]) => agent).join('')).toMatch(/^A+B+$/);
  expect(rows.reduce((sum, row) => sum + Number(row[10]), 0)).toBe(5);
});

test("a line's name stays text", async () => {
  const { csv, hover } = await solved(TRAM.replace('line white', 'line "=[x](y)|<b>"'));
  expect(csv[1]).toContain(`,"'=[x](y)|<b>",`);
  expect(hover).toContain('toward c');
  expect(hover).not.toMatch(/[^\\]\[x\]|[^\\]<b>/);
});

test.each([
  ['fastest cover from a', 'feasible', 20_580, 20_340, '5 h 43 min (20,580 steps) · at most 4 min above optimal'],
  ['cover from a', 'optimal', 90_000, 90_000, 'done at 2026-06-07 07:00 (step 90,000) · optimal'],
  ['cover from a', 'unknown', null, 90, 'no journey found · not before 06:01:30'],
  ['latest from a to b by 900', 'optimal', 600, 600, 'leaves at 06:10 (step 600) · optimal'],
  ['latest from a to b by 900', 'feasible', 600, 60, 'leaves at 06:10 (step 600) · not proved optimal'],
  ['latest from a to b by 900', 'unknown', null, 60, 'no journey found'],
  ['shortest from a to b', 'optimal', 2, 2, '2 edges · optimal'],
] as const)('under a clock, %s that is %s', (words, status, value, lowerBound, expected) => {
  const query = analyse(`a -- b\nsolve ${words}`).queries[0].query!;
  expect(describeResult(query, { status, value, lowerBound }, dateClock('2026-06-06T06:00', 1))).toBe(expected);
});
