import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presenceOf } from '../../server/src/graph/graph';
import { isPresent } from '../../server/src/graph/schedule';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import { format } from '../../server/src/language/format';
import { printGraph, printQuery } from '../../server/src/language/print';

const METRO = `line red stops a, b in 2 wait 1, c in 2, d at 0 every 10 back at 5 every 10
line bus stops d, e at 3 every 5
walk a -- e in 7
walk c -> e in 4
walk c -> e in 2 from red to bus
walk e -> a never from bus to red
task b for 3 at 5..9, 50..
task c at 1, 45 every 20 until 300
`;
const PLANT = 'a -- b -- c\nc -> d -> c\n';
const queryOf = (text: string) => analyse(text).queries[0].query;

test('walks and tasks are read, and print as they are written', () => {
  const model = analyse(METRO);
  expect(check(model)).toEqual([]);
  expect(model.graph.timetable!.walks).toMatchObject([
    { from: 0, to: 4, time: 7, rules: [] },
    { from: 4, to: 0, time: 7, rules: [{ lines: [1, 0], time: Infinity }] },
    { from: 2, to: 4, time: 4, rules: [{ lines: [0, 1], time: 2 }] },
  ]);
  expect(model.graph.tasks).toMatchObject([
    { vertex: 1, duration: 3, schedule: { ranges: [5, 9, 50, Infinity] } },
    { vertex: 2, duration: 0 },
  ]);
  const statements = (text: string) => text.match(/^(walk|task) .*/gm)!.sort();
  expect(statements(printGraph(model.graph))).toEqual(statements(METRO));
  expect(format(METRO.replaceAll('walk ', 'WALK   '))).toBe(METRO);
});

test.each([
  [METRO, 'from * on red', { on: [0], visit: [0, 1, 2, 3] }],
  [METRO, 'from a on * except b', { on: [0, 1], visit: [0, 2, 3, 4] }],
  [METRO, 'from a on bus cross *', { visit: [], corridors: [{ needsRide: true }] }],
  [METRO, 'from a cross *', { corridors: { length: 4 } }],
  [METRO, 'from a cross a -- b, c -> d', { corridors: [{ edges: { length: 2 } }, { edges: { length: 1 } }] }],
  [PLANT, 'from a at 3, * to *, c after 1', { starts: [0, -1], startTimes: [3, 1], ends: [-1, 2], visit: null }],
  [PLANT, 'from a cross * visit * return once', { visit: null, corridors: { length: 4 }, once: true }],
  [PLANT, 'from a cross a -- b visit d', { visit: [3], corridors: [{ edges: [0], needsRide: false }] }],
  [PLANT, 'from a to b except a, b, c, d', { visit: [], ends: [1] }],
])('%#: cover %2$s', (graph, clauses, query) => {
  const model = analyse(`${graph}solve cover ${clauses}`);
  expect(model.queries[0].query).toMatchObject(query);
  expect(printQuery(model, model.queries[0].query!)).toBe(`solve cover ${clauses}`);
});

test('a start time that all agents share is `after`, and a list of edges goes on after a comma', () => {
  expect(queryOf(`${PLANT}solve cover from a at 4`)).toEqual(queryOf(`${PLANT}solve cover from a after 4`));
  expect(queryOf(`${PLANT}solve foremost from a at 4 to c`)).toMatchObject({ after: 4 });
  expect(queryOf(`${PLANT}solve cover from a cross a -- b,\n  b -- c`)).toMatchObject({ corridors: { length: 2 } });
});

test.each([
  ['walk a -- b in 1 from red to bus', 'goes one way'],
  ['walk a -> b never', 'between two lines'],
  ['walk c -> e in 3 from red to bus', 'another time already'],
  ['walk a -- b latency 3', '`in` and the time'],
  ['task b', 'b has a task already'],
  ['task z', 'no vertex z'],
  ['closed a -- e at 3', 'A walk cannot be closed'],
  ['closed e -> d at 3', 'Did you mean d -> e?'],
  ['a -- d\nclosed a -> d at 3', 'as two arrows'],
  ['closed a -- b', 'the steps at which it is closed'],
  ['a -- d at 0 every 10000019\nclosed a -- d at 0 every 10000079', 'more than a million'],
  ['solve cover from a cross a -- e', 'A walk cannot be crossed'],
  ['solve cover from a once', 'without lines'],
  ['solve cover from a, b to c', '2 agents and 1 end'],
  ['solve cover from a to c return', 'Keep one'],
  ['solve cover from a on tram', 'no line tram'],
  ['solve foremost from a to c except b', 'Only `solve cover`'],
])('%s is refused', (statement, message) => {
  const model = analyse(METRO + statement);
  expect(check(model)).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
  expect(model.queries[0].query).toBeNull();
});

test('a closure takes its steps out of every statement about its edge, and of no other edge', () => {
  const { graph } = analyse('closed b -- a at 1..2 every 4\na -- b at 0..3\na -- b at 4.. latency 2\na -> b');
  const digits = graph.edges.map((edge) => [...Array(9).keys()].map((step) => +isPresent(presenceOf(edge), step)));
  expect(digits.map((steps) => steps.join(''))).toEqual(['100110011', '111111111']);
});

test('a closure takes from the runs the legs that it closes, and passengers stay aboard between all others', () => {
  const lines = `line red stops a, b in 2 wait 1, c in 0, a in 3 wait 2, b at 0 every 4 until 40 then blue
line blue stops b, c, d at 1 every 3\n`;
  const anyClosure = fc.record({
    leg: fc.constantFrom('a -> b', 'b -> c', 'c -> a', 'c -> d'),
    from: fc.nat(20),
    length: fc.nat(6),
    period: fc.constantFrom(5, 8, 1000),
  });
  /** Each leg of each run, and each two that one can ride without getting off. */
  const ridesOf = (text: string) => {
    const { names, timetable } = analyse(text).graph;
    const { patterns, continuations } = timetable!;
    const legsOf = (pattern: number, start: number) =>
      patterns[pattern].calls.slice(1).map((to, call) => {
        const { vertex, depart } = patterns[pattern].calls[call];
        const leg = `${names[vertex]} -> ${names[to.vertex]}`;
        return { line: patterns[pattern].line, leg, depart: start + depart, arrive: start + to.arrive };
      });
    const runs = patterns.flatMap(({ departures }, pattern) =>
      [...Array(90).keys()].filter((start) => isPresent(departures, start)).map((start) => legsOf(pattern, start)),
    );
    return [
      ...runs.flatMap((legs) => legs.flatMap((leg, at) => (at > 0 ? [[leg], [legs[at - 1], leg]] : [[leg]]))),
      ...continuations.map(({ from, to }) => [
        legsOf(from.pattern, from.start).at(-1)!,
        legsOf(to.pattern, to.start)[0],
      ]),
    ].filter((legs) => legs.every(({ depart }) => depart < 80));
  };
  const whole = ridesOf(lines);
  const sorted = (rides: typeof whole) => rides.map((legs) => JSON.stringify(legs)).sort();
  const property = fc.property(fc.array(anyClosure, { maxLength: 4 }), (closures) => {
    const text = closures.map(
      ({ leg, from, length, period }) => `closed ${leg} at ${from}..${from + length} every ${period}`,
    );
    const isOpen = ({ leg, depart }: (typeof whole)[0][0]) =>
      !closures.some((one) => one.leg === leg && depart >= one.from && (depart - one.from) % one.period <= one.length);
    expect(sorted(ridesOf(lines + text.join('\n')))).toEqual(sorted(whole.filter((legs) => legs.every(isOpen))));
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

test.each(['walk', 'task', 'closed', 'on', 'except', 'cross', 'once'])('`%s` is still a name', (word) => {
  const text = `@ -- x at 3
@ -> y
vertex x,
  @ at (1, 2)
snapshot @ {
  @ -- y
}
snapshot s {
  @
}
timeline s,
  @ for 2 repeat
line @ variant @ stops x,
  @ back at 4
line m stops x,
  @ in 2,
  y at 1..2 then n
line n stops y,
  @ at 5..9
change 1 at x,
  @ from @ to m
start x,
  @
journey @ -> x on @ at 4
solve cover from x,
  @ visit y,
  @ return
solve foremost from x to @ after 2
`;
  const meaningOf = (name: string) => {
    const model = analyse(text.replaceAll('@', name));
    expect(model.findings).toEqual([]);
    const { graph, queries, journeys } = model;
    const meaning = [graph, queries.map(({ query }) => query), journeys[0].journey];
    return JSON.stringify(meaning, (_, value) => (value === name ? '@' : value));
  };
  expect(meaningOf(word)).toBe(meaningOf('plain'));
});
