import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { answerOf, findChoice } from '../../../server/src/service/view/choices';
import { tvg } from '../../support/cli';
import { solved } from './support';

const CHAIN = `clock 06:00 step 1min
line one stops a, b in 5min, at 07:00
line two stops b, c in 5min, d in 5min, at 07:07, 07:17
line three stops d, e in 5min, at 07:20, 07:50
line four stops e, f in 5min, at 07:27, 07:57, 08:30
change 2min
solve cover from a
`;
const missesOf = async (text: string) =>
  (await solved(text)).answer.stages.flat().map(({ ifMissed, risk }) => [ifMissed, risk]);
const none = [undefined, undefined];

test('each change says how much later the tour ends without it, and the risky ones are ranked', async () => {
  expect(await missesOf(CHAIN)).toEqual([none, [30, 1], [30, 3], [30, 2]]);
  expect(await missesOf(CHAIN.replace('07:57, ', ''))).toEqual([none, [63, 1], [63, 3], [63, 2]]);
  expect(await missesOf(CHAIN.replace('07:20, 07:50', '07:20'))).toEqual([none, ['lost', 1], ['lost', 2], [30, 3]]);
  expect(tvg(['solve', '-'], CHAIN).stdout).toContain(
    'Riskiest changes:\n  1. 07:07 at b, to two: nothing to spare; +30 min if missed\n',
  );
});

test('another line will do if it calls at the new stations, and counts under `on`', async () => {
  const withLine = (stops: string, on = '') =>
    missesOf(
      CHAIN.replace('change', `line other stops ${stops}, at 07:08\nchange`)
        .replace('from a', `from a ${on}`)
        .replace('07:07, ', '07:07, 07:16, '),
    );
  expect((await withLine('b, d in 10min'))[1][0]).toBe(30);
  expect((await withLine('b, c in 5min, d in 5min', 'on one, two, three, four'))[1][0]).toBe(30);
  expect((await withLine('b, c in 5min, d in 5min'))[1]).toEqual([0, undefined]);
});

test('walks and tasks are kept, with their times and hours', async () => {
  const text = `line one stops a, b in 5, at 0
line two stops b, c in 5, at 5, 15
line three stops d, e in 5, at 20, 29, 30, 40
walk c -> d in 4
task d for 6 at 0..LAST
solve cover from a`;
  expect((await missesOf(text.replace('LAST', '24')))[1][0]).toBe(10);
  expect((await missesOf(text.replace('LAST', '23')))[1][0]).toBe('lost');
});

test("in a team, a delay costs only what it adds to the last agent's end", async () => {
  const text = CHAIN.replace('solve cover from a', 'x -- y latency 110min\nsolve cover from a, x');
  expect((await missesOf(text)).slice(1, 4).map(([cost]) => cost)).toEqual([12, 12, 12]);
});

test('on a chain of lines, the cost equals that of taking each next departure by hand', () => {
  const departures = fc
    .uniqueArray(fc.nat(60), { minLength: 4, maxLength: 12 })
    .map((list) => list.sort((a, b) => a - b));
  const lines = fc.array(fc.record({ departures, length: fc.integer({ min: 1, max: 5 }) }), {
    minLength: 2,
    maxLength: 5,
  });
  let costs = 0;
  const property = fc.property(lines, fc.nat(3), (chain, change) => {
    const endFrom = (first: number, ready: number) =>
      chain
        .slice(first)
        .reduce((at, line) => (line.departures.find((time) => time >= at) ?? Infinity) + line.length + change, ready) -
      change;
    const end = endFrom(0, 0);
    if (end === Infinity) return;
    const text = chain.map(
      (line, at) => `line l${at} stops v${at}, v${at + 1} in ${line.length}, at ${line.departures.join(', ')}`,
    );
    const model = analyse(
      [...text, `change ${change}`, `journey v0${chain.map((_, at) => ` -> v${at + 1}`).join('')}`].join('\n'),
    );
    const [stages] = answerOf(model, findChoice(model, { kind: 'journey', index: 0 })!).stages;
    stages.slice(1).forEach(({ depart, ifMissed }, at) => {
      expect(ifMissed === 'lost' ? Infinity : ifMissed).toBe(endFrom(at + 1, depart + 1) - end);
      costs += Number(ifMissed !== 'lost' && ifMissed! > 0);
    });
  });
  fc.assert(property, { seed: 21, numRuns: 150 });
  expect(costs).toBeGreaterThan(30);
});
