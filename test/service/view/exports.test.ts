import { expect, test } from 'vitest';
import { narrate } from '../../../server/src/drawing/narration';
import { toursOf } from '../../../server/src/drawing/tour';
import { measuresCsv } from '../../../server/src/formats/export/measures';
import { answerOf, findChoice } from '../../../server/src/service/view/choices';
import { exportAnswers } from '../../../server/src/service/view/export';
import { worldOf } from '../../../server/src/service/view/world';
import { HOSTILE_FILE } from '../../drawing/support';
import { tvg } from '../../support/cli';
import { TRAM } from '../../support/tram';
import { solved } from './support';

const ROUND =
  'a -- b -- c latency 2\ntask b for 3 at 4..9\ntask c for 1\nsolve cover from a return cross b -- c visit b, c\n';
const RULES =
  'line x stops a, b in 1, c in 1, at 0\nline bus stops d, e in 1, at 5\nline y stops e, f in 1, at 9\nwalk c -> d in 2\nsolve cover from a on x, y';
const textsOf = (svg: string, role: string) =>
  [...svg.matchAll(new RegExp(`class="${role}"[^>]*>([^<]*)<`, 'g'))].map(([, words]) => words);

test('a round lists its work with its slack, and the edges still to cross', async () => {
  const { answer, csv, exported } = await solved(ROUND.replace('4..9', '3..4'));
  expect(answer.spent).toEqual({ moves: 4, travel: 8, work: 4, waiting: 1 });
  expect(await csv()).toEqual([
    'agent,from,to,depart,arrive,wait,firstVisit,work,slack,toCross',
    'A,a,b,0,2,0,,,,1',
    'A,b,b,3,6,1,2,3,1,',
    'A,b,c,6,8,0,,,,0',
    'A,c,c,8,9,0,3,1,,',
    'A,c,b,9,11,0,,,,0',
    'A,b,a,11,13,0,,,,0',
  ]);
  const json = JSON.parse(await exported({ format: 'json' }));
  expect([json.work, json.moves.length, json.tasks[0]]).toEqual([
    4,
    4,
    { agent: 'A', vertex: 'b', begin: 3, end: 6, wait: 1, slack: 1 },
  ]);
  const timeline = await exported({ format: 'svg', figure: 'timeline' });
  expect([textsOf(timeline, 'row'), textsOf(timeline, 'slack')]).toEqual([
    ['a – b', 'task b', 'b – c', 'task c'],
    ['slack 1 step'],
  ]);
  expect(timeline).toMatch(/class="hours"[^]*class="to-cross"[^]*class="work"/);
});

test('the caption and the terminal tell of work, and passing through is no visit', async () => {
  const text = ROUND.replace('4..9', '3..4');
  const { model, answer } = await solved(text);
  const [tour] = toursOf([answer]);
  expect([2, 4, 10].map((step) => narrate(worldOf(model), tour, step, false))).toEqual([
    'Waits at b: its task opens at 3. 1 edge still to cross.',
    'Works at b until 6; slack 1 step. 1 edge still to cross.',
    'Goes from c to b, arriving at 11.',
  ]);
  expect([5, 6].map((step) => tour!.visitsBy(step))).toEqual([1, 2]);
  const { stdout } = tvg(['solve', '-'], text);
  expect(stdout).toContain('From a: 4 moves, 8 steps of travel, 4 of work and 1 of waiting.');
  expect(stdout).toMatch(/1 +3 +b +6 +work 3 steps, slack 1 step\n.* crossed, 0 to go\n/);
});

test("an agent's time counts from its own start", async () => {
  const { answer } = await solved('a -- b\nc -- d\nsolve cover from a, c at 10');
  expect([answer.spent!.waiting, answer.account.visits.map(({ time }) => time)]).toEqual([0, [0, 1, 10, 11]]);
});

test('under `on`, a station is new only aboard those lines, and the log has a row for each', async () => {
  const { answer, csv } = await solved(RULES);
  expect(answer.stages[0].map(({ newVisits }) => newVisits)).toEqual([3, 0, 0, 2]);
  expect(await csv(true)).toEqual([
    'agent,station,arrive,depart,arrivesBy,leavesBy,firstVisit',
    'A,a,,0,,x,1',
    'A,b,1,1,x,x,2',
    'A,c,2,2,x,walk,3',
    'A,d,4,5,walk,bus,',
    'A,e,6,9,bus,y,4',
    'A,f,10,,y,,5',
  ]);
  expect(tvg(['export', '-', '-f', 'csv', '--stations'], RULES).stdout.trim().split('\n')).toEqual(await csv(true));
  expect(tvg(['export', '-', '-f', 'svg', '--stations'], RULES)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--format csv'),
  });
});

test('a comparison has both journeys with their titles, in every format', async () => {
  const { model, answer } = await solved('a -- b -- c -- a\njourney a -> c at 3 -> b\nsolve cover from a');
  const both = [answer, answerOf(model, findChoice(model, { kind: 'journey', index: 0 })!)];
  for (const figure of ['map', 'timeline', 'snapshots'] as const) {
    const svg = await exportAnswers(model, both, { format: 'svg', figure }, { width: 900 });
    expect(svg).toMatch(
      />A: solve cover from a[^]*2 steps · optimal<[^]*>B: journey a → c → b[^]*5 steps · written by hand</,
    );
  }
  const csv = (await exportAnswers(model, both, { format: 'csv' })).trim().split('\n');
  expect(csv.map((row) => row.split(',').at(-1)!.slice(0, 5))).toEqual(['title', 'solve', 'solve', 'journ', 'journ']);
  expect(JSON.parse(await exportAnswers(model, both, { format: 'json' })).comparedWith.moves).toHaveLength(2);
});

test('the snapshots of a long journey span it', async () => {
  const chain = Array.from({ length: 60 }, (_, at) => `v${at}`).join(' -- ');
  const { exported } = await solved(`${chain} pattern 01\nsolve cover from v0`);
  const captions = textsOf(await exported({ format: 'svg', figure: 'snapshots' }), 'snapshot');
  expect([captions.length, captions[0], captions.at(-1)]).toEqual([
    12,
    expect.stringMatching(/^steps 0 to/),
    expect.stringMatching(/ to 118$/),
  ]);
});

test('a page lists every station with its time outside any script, and names stay text', async () => {
  const player = { script: 'play()', style: '' };
  const itineraryOf = (page: string) => page.slice(page.indexOf('<main'));
  const page = await (await solved(TRAM)).exported({ format: 'html', player });
  expect(
    [...itineraryOf(page).matchAll(/<td>(\d\d:\d\d)<\/td><td>(\w)/g)]
      .map(([, time, name]) => `${name} ${time}`)
      .join(', '),
  ).toBe('a 07:00, b 07:05, c 07:10, c 07:12, d 07:16, d 07:16, e 07:19, e 07:30, f 07:32, g 07:34');
  const hostile = await (await solved(HOSTILE_FILE)).exported({ format: 'html', player });
  expect(itineraryOf(hostile)).toContain('&lt;img src=x onerror=alert(1)&gt;');
  expect(hostile).not.toMatch(/<img|<i>/);
});

test("a page has the graph's name, or else the file's", async () => {
  const titleOf = async (text: string, file: string) => {
    const page = await (await solved(text)).exported({ format: 'html', player: { script: '', style: '' }, file });
    return /<h1>(.*)<\/h1>/.exec(page)![1];
  };
  expect(await titleOf('graph Harbour\na -- b', 'plan.tvg')).toBe('Harbour');
  expect(await titleOf('a -- b', 'C:\\plans/Zürich <b>.tvg')).toBe('Zürich &lt;b&gt;');
  expect(await titleOf('a -- b', '-')).toBe('Journey');
});

test('under a clock, the CSV of measures gives the eccentricity in seconds too', () => {
  const rows = [{ name: 'a', reaches: 1, reachedBy: 1, eccentricity: 3, closeness: 1 }];
  expect(measuresCsv(rows, { clock: { kind: 'date', origin: 0, step: 30, zone: '' } })).toBe(
    'name,reaches,reachedBy,eccentricity,closeness,eccentricitySeconds\na,1,1,3,1,90\n',
  );
});
