import { describe, expect, test } from 'vitest';
import { TEXT_SAMPLES } from './samples';
import { folder, imported, importedLater, provedValue, question, type Options } from './support';

const beside = (graph: string, tasks: string) => folder({ 'graph.txt': graph, 'work.csv': tasks });
const tasksOf = (graph: string, tasks: string, options?: Options) =>
  imported(beside(graph, tasks), options).model.graph.tasks?.map(({ duration, schedule }) => [
    duration,
    ...schedule.ranges,
  ]);

const PLANT = 'from,to,travel_time_min\ndock,hall,3\nhall,pump,3\n';
const HOURS = 'vertex,duration,opens,closes\npump,5min,06:30,08:00\nhall,10min,06:00,\n';

test('a graph without times takes its clock from the tasks', async () => {
  const { text } = imported(beside(PLANT, HOURS));
  expect(text).toContain('task hall for 10min\ntask pump for 5min at 06:30..08:00\n');
  expect(await provedValue(text, 'cover from dock')).toBe(35);
});

test.each([
  [
    'numbers',
    'u,v,t\na,b,10\na,b,10.5\n',
    'node;service;earliest;latest\nb;0,3;10,25;11\nb;0,3;12;12',
    [[3, 3, 10, 20, 20]],
  ],
  [
    'dates',
    'u,v,t\na,b,2031-05-01T08:00+02:00\n',
    'vertex,duration_min,opens,closes\nb,1,2031-05-01 08:01,2031-05-01T07:00Z',
    [[60, 60, 3600]],
  ],
  [
    'times of day on the first day',
    'u,v,t\na,b,2031-05-01 08:00\n',
    'vertex,opens,closes\nb,07:00,08:01',
    [[0, 0, 60]],
  ],
  ['other headings', 'u,v,t\na,b,0\n', ',site,opening,closing,note\n0,b,2,7,gate 4', [[0, 2, 7]]],
  ['a pasted table', 'u,v,t\na,b,0\n', '```csv\nvertex,duration\nb,７\n```\n', [[7, 0, Infinity]]],
  ['another format', TEXT_SAMPLES.distances, 'vertex,duration\n2,7', [[7, 0, Infinity]]],
])('tasks are on the clock of the graph: %s', (_, graph, tasks, expected) =>
  expect(tasksOf(graph, tasks)).toEqual(expected),
);

test('a unit that nothing names is asked for', () => {
  const bare = PLANT.replace('_min', '');
  expect(question(beside(bare, HOURS)).choices[0].flags).toEqual(['--duration-unit', 'min']);
  expect(tasksOf(bare, HOURS, { durationUnit: 'min' })).toEqual([
    [600, 0, Infinity],
    [300, 1800, 7200],
  ]);
});

test.each([
  ['vertex,duration\nwell,5', 'work.csv: Line 2: the graph has no vertex "well"'],
  ['vertex,duration\nhall,5\nhall,6', 'Line 3: "hall" has a task of another duration'],
  ['vertex,duration,opens\nhall,2,5,9', 'Line 2: it has more cells than the header'],
  ['vertex,minutes,opens,closes\nhall,5,2,9', 'The column "minutes" would not be read'],
  ['vertex,duration,begin,until\nhall,5,06:00,07:00', 'The column "begin" would not be read'],
  ['vertex,duration,opens,closes,opens2\nhall,1,2,3,8', 'The column "opens2" would not be read'],
  ['vertex,opens,closes\nhall,9,5', 'Line 2: expected a duration, and hours'],
])('%j is refused', (tasks, cause) => expect(() => imported(beside(PLANT, tasks))).toThrow(cause));

describe('beside a .tvg file', () => {
  const MINE = '# Mine\ndock -- hall -- pump latency 3\nsolve cover from dock\n';
  const withTasks = (graph: string, tasks: string, options?: Options) =>
    importedLater(folder({ 'plant.tvg': graph, 'work.csv': tasks }), options);

  test('its text is kept, and the tasks are on its clock', async () => {
    const graph = `clock 06:00 step 1min\n${MINE}`;
    const { text } = await withTasks(graph, HOURS);
    expect(text).toBe(`${graph}\ntask hall for 10min\ntask pump for 5min at 06:30..08:00\n`);
    expect(await provedValue(text, 'cover from dock')).toBe(35);
  });

  test('hours are those that its clock shows, also after the clocks have changed', async () => {
    const graph = `clock "2026-03-29T00:00" step 1min zone "Europe/Berlin"\n${MINE}`;
    expect((await withTasks(graph, HOURS)).text).toContain('task pump for 5min at 06:30..08:00\n');
  });

  test('plain numbers are its steps', async () => {
    expect((await withTasks(MINE, 'vertex,duration,opens,closes\npump,2,10,20')).text).toBe(
      `${MINE}\ntask pump for 2 at 10..20\n`,
    );
  });

  test('without times it gets a clock, once the unit of its latencies is given', async () => {
    await expect(withTasks(MINE, HOURS)).rejects.toThrow('--duration-unit');
    expect(await provedValue((await withTasks(MINE, HOURS, { durationUnit: 'min' })).text, 'cover from dock')).toBe(35);
  });

  test.each<[string, string, Options?]>([
    [`${MINE}task pump for 2\n`, '"pump" has a task in the graph already'],
    ['dock -- hall -- pump at 3\n', 'hours in the times of the graph'],
    ['dock -- \n', 'The graph has errors'],
    [MINE, '--step does not apply to a .tvg file', { step: '5' }],
  ])('%j is refused', (graph, cause, options) => expect(withTasks(graph, HOURS, options)).rejects.toThrow(cause));

  test('an earlier import in a folder is no graph to add to', () => {
    const files = { 'plant.csv': PLANT, 'plant.tvg': MINE, 'work.csv': HOURS };
    expect(imported(folder(files)).text).toBe(imported(beside(PLANT, HOURS)).text);
  });
});
