import { expect, test } from 'vitest';
import { TEXT_SAMPLES } from './samples';
import { folder, imported, provedValue, question, type Options } from './support';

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
  ['vertex,opens,closes\nhall,9,5', 'Line 2: expected a duration, and hours'],
])('%j is refused', (tasks, cause) => expect(() => imported(beside(PLANT, tasks))).toThrow(cause));
