import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { firstChoices, imported, provedValue, question, type Options } from './support';

const FIRST_CHOICE: Options = {};
const file = (name: string) => readFileSync(`test/formats/import/table-cases/${name}`);

test.each<[string, Options, string, number | null]>([
  ['onset-terminus.csv', {}, 'ash to cedar', null],
  ['instant-spell.csv', {}, 'ash to cedar', 6],
  ['start-duration.csv', {}, 'cedar to birch', null],
  ['dep-arr-ut.csv', {}, '71 to 73', 960],
  ['hhmm-flights.csv', {}, 'QQA to QQC', null],
  ['night-trip.csv', {}, 'ash to cedar', 8400],
  ['owlt.csv', {}, '41 to 43', 77],
  ['time-attribute.gexf', {}, 'ash to cedar', null],
  ['timed-weights.csv', {}, 'ash to cedar', 5],
  ['dated-weights.csv', {}, 'ash to cedar', 3],
  ['weight-timestamps.gexf', {}, 'ash to cedar', null],
  ['milliseconds.csv', {}, 'ash to cedar', 501],
  ['empty-scan.csv', FIRST_CHOICE, '11 to 14', null],
  ['weights-as-times.edges', FIRST_CHOICE, '1 to 4', 2],
  ['ids-misplaced.dat', FIRST_CHOICE, '1 to 3', 101],
  ['constant-weight.edges', FIRST_CHOICE, '1 to 4', 251],
  ['u-v-t-lambda.tg', { directed: true, columns: 'source,target,time,latency' }, '1 to 3', 9],
  ['nanoseconds.csv', { step: '1s' }, 'ash to cedar', 301],
  ['twitter-dates.csv', {}, 'ash to cedar', 21],
  ['year-month-day.csv', {}, 'ash to cedar', 4],
  ['jbotsim-title.txt', {}, 'a to b', 1],
  ['gexf-timezone.gexf', {}, 'a to c', 3601],
  ['gexf-timezone-dst.gexf', {}, 'a to c', 3601],
  ['gexf-date-tz.gexf', {}, 'a to b', 1],
  ['name-case.csv', { ignoreCase: true }, 'Ash to Cedar', 2],
])('%s gives the right foremost arrival', async (name, given, ends, arrival) => {
  const options = given === FIRST_CHOICE ? firstChoices(file(name)) : given;
  expect(await provedValue(imported(file(name), options).text, `foremost from ${ends}`)).toBe(arrival);
});

test('users and items that both count from 0 are two sets', () => {
  expect(imported(file('user-item.csv')).model.graph.names.toSorted()).toEqual(['L0', 'L1', 'L2', 'R0', 'R1']);
});

test('a fourth number is offered as a latency', () => {
  const { choices } = question(file('u-v-t-lambda.tg'), { columns: 'source=1,target=2,time=3,...' });
  expect(choices.map(({ flags }) => flags[1])).toContain('source,target,time,latency');
});

test.each([
  ['name-case.csv', /"Birch" and "birch" differ only in case/],
  ['weight-timestamps.gexf', /attribute "Weight"/],
  ['milliseconds.csv', /a step is 1 ms/],
  ['night-trip.csv', /after midnight/],
  ['onset-terminus.csv', /stops before its end/],
])('the report of %s says what was assumed', (name, words) => {
  expect(imported(file(name)).notes).toMatch(words);
});
