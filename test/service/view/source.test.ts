import { expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { locate, moveVertex, subjectsAt } from '../../../server/src/service/view/source';
import { cursorVariants } from '../../support/cursor';

test.each([
  ['a -- b$0 -> c at 3', ['b']],
  ['a -- b -$0> c at 3', ['b->c']],
  ['a -- b -> c a$0t 3', ['a--b', 'b->c']],
  ['vertex a, "x y" at (1, $02)', ['x y']],
  ['a -- b\nsolve foremost from a to $0b', ['b']],
  ['snapshot s { a -- b, t }\nsnapshot t { c -- d }\ntimeline $0s', ['a--b', 'c--d']],
  ['a -- b # no$0thing', []],
])('the cursor in %j is on %j', (fixture, expected) => {
  for (const { text, offset } of cursorVariants(fixture)) {
    const subjects = subjectsAt(analyse(text), offset);
    expect(
      subjects.map((one) => (one.kind === 'vertex' ? one.name : `${one.from}${one.directed ? '->' : '--'}${one.to}`)),
    ).toEqual(expected);
  }
});

test('an edge is found by its ends and its direction', () => {
  const model = analyse('a -- b\nc -> b -> a');
  expect(locate(model, { kind: 'edge', from: 'b', to: 'a', directed: true })).toEqual({ start: 12, end: 18 });
  expect(locate(model, { kind: 'edge', from: 'b', to: 'a', directed: false })).toEqual({ start: 0, end: 6 });
  expect(locate(model, { kind: 'vertex', name: 'gone' })).toBeNull();
});

test.each([
  ['vertex a at (0, 0), b\na -- b', 'a', 'vertex a at (1.5, -0.0000002), b\na -- b'],
  ['vertex a, b\na -- b', 'b', 'vertex a, b at (1.5, -0.0000002)\na -- b'],
  ['vertex a at (0, 0)\nvertex a at (0, 0)', 'a', 'vertex a at (1.5, -0.0000002)\nvertex a at (1.5, -0.0000002)'],
  ['a -- "b c" # note\r\nstart a\r\n', 'b c', 'a -- "b c" # note\r\nvertex "b c" at (1.5, -0.0000002)\r\nstart a\r\n'],
  [
    'timeline s\nsnapshot s {\n  a -- b\n}',
    'b',
    'timeline s\nsnapshot s {\n  a -- b\n}\nvertex b at (1.5, -0.0000002)',
  ],
])('a drag in %j is one edit, which keeps the graph', (text, name, expected) => {
  const model = analyse(text);
  const edit = moveVertex(model, name, 1.5, -2e-7)!;
  const after = analyse(text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end));
  expect(after.text).toBe(expected);
  expect([after.graph, after.findings]).toEqual([model.graph, []]);
  expect(after.positions.get(after.vertexIds.get(name)!)).toEqual({ x: 1.5, y: -2e-7 });
});
