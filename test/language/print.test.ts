import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../../server/src/graph/builder';
import { dateClock } from '../../server/src/graph/clock';
import type { Graph } from '../../server/src/graph/graph';
import { ALWAYS, isPresent, NEVER, scheduleAt, scheduleEvery, schedulePattern } from '../../server/src/graph/schedule';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import { printGraph, printSchedule } from '../../server/src/language/print';
import { anyInstance, graphOf } from '../support/instance';

const STEPS = Array.from({ length: 130 }, (_, step) => step);
const meaningOf = ({ names, edges, lifetime }: Graph) => ({
  lifetime,
  names: names.toSorted(),
  edges: edges.map(({ from, to, directed, services }) => [
    names[from],
    names[to],
    directed,
    services.map(({ latency, schedule }) => `${latency}: ${STEPS.filter((step) => isPresent(schedule, step))}`),
  ]),
});

const AWKWARD_NAMES = ['at', 'vertex', '17', '1e-5', 'a, b', 'x\ny', '# "q"', '', 'Zürich', '--', '\u2028', '🚢'];

test('a printed graph reads back as the same graph, with no warning about how it is written', () => {
  const anyNames = fc.shuffledSubarray(AWKWARD_NAMES, { minLength: 8, maxLength: 8 });
  const property = fc.property(anyInstance(6), anyNames, fc.nat(2), (instance, names, isolated) => {
    const graph = { ...graphOf(instance), names: names.slice(0, instance.size + isolated) };
    const model = analyse(printGraph(graph));
    expect(meaningOf(model.graph)).toEqual(meaningOf(graph));
    const aboutTheGraph = ['disconnected', 'periodic-disconnected', 'edge-never-present', 'unreachable'];
    expect(check(model).filter(({ code }) => !aboutTheGraph.includes(code))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [ALWAYS, ['always']],
  [NEVER, ['never']],
  [schedulePattern('0110'), ['pattern 0110']],
  [scheduleAt([0, 0, 5, 9, 20, Infinity]), ['at 0, 5..9, 20..']],
  [scheduleEvery([5, 6], 20), ['at 5..6 every 20']],
  [scheduleEvery([5, 5], 4), ['at 5 every 4']],
  [scheduleEvery([360, 360], 20, 1200), ['at 360 every 20 until 1200']],
])('schedule %#', (schedule, clauses) => expect(printSchedule(schedule)).toEqual(clauses));

test('the extras read back, and a comment cannot break out', () => {
  const graph = graphOf({ size: 3, links: [{ from: 0, to: 1 }], lifetime: 9 });
  const clock = dateClock('2019-06-13T09:35:00+02:00', 60);
  const positions = new Map([[0, { x: -1e-7, y: 2.5 }]]);
  const extras = { comments: ['one\rx -- y', ''], title: 'a day', clock, positions, starts: [0, 0] };
  const model = analyse(printGraph(graph, { ...extras, claims: ['class R'], queries: ['solve cover by 4'] }));
  expect(meaningOf(model.graph)).toEqual(meaningOf(graph));
  expect(model).toMatchObject({ title: 'a day', clock, positions, starts: [0, 0], queries: [{ query: { by: 4 } }] });
  expect(model.classClaims).toHaveLength(1);
});

test('a long list is wrapped after commas, and a very long one is split', () => {
  const builder = new GraphBuilder();
  const pairs = Array.from({ length: 220_000 }, (_, index) => index - (index % 2));
  builder.addEdge(builder.vertex('a'), builder.vertex('b'), false, scheduleAt(pairs), 2);
  const graph = builder.build();
  const text = printGraph(graph);
  expect(text.match(/^a -- b at .*,\n {2}\d/gm)).toHaveLength(2);
  expect(text).not.toMatch(/.{110}/);
  expect(JSON.stringify(analyse(text).graph)).toBe(JSON.stringify(graph));
});
