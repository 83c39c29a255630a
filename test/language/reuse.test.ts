import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import type { Model } from '../../server/src/language/model';
import { Analyser } from '../../server/src/language/reuse/analyser';

const ROUND = `graph "yard"
solve cover from a
line red stops a, b in 2,
  c in 3 at 0 every 10
# a remark
walk c -- d in 4
class R
task d for 2 at 5..90
change 1 at b
a -- a
closed a -> b at 10..15
journey a -> b
`;
const SNAPSHOTS = `start a
snapshot one { a -- b, b -- c }
snapshot spare {
  a -- c
}
timeline one for 2 repeat
A -- a never
solve cover return
`;
const TIMES_IN_A_QUERY = 'clock 06:00 step 1min\na -- b -- c\nsolve cover from a after 06:10\n';
const TEXTS = [
  ROUND,
  SNAPSHOTS,
  TIMES_IN_A_QUERY,
  ...['harbour', 'timetable'].map((name) => readFileSync(`samples/${name}.tvg`, 'utf8')),
];

/** All that a model says, as plain data. */
function contents(model: Model) {
  const { graph, syntax, source, notation, queries } = model;
  return {
    ...model,
    syntax: [...syntax, syntax.hasTimes],
    notation: notation.step(7),
    queries: queries.map((query) => ({ ...query, notation: null })),
    findings: check(model).sort((a, b) => a.span.start - b.span.start || a.code.localeCompare(b.code)),
    source: [
      graph.names.map((_, vertex) => source.vertexSpan(vertex)),
      graph.edges.map(({ id }) => [source.scheduleSpan(id), source.edgeSites(id)]),
    ],
  };
}

test.each([
  ['a query', 0, 'solve foremost from a to c by 90 expect 5\n'],
  ['a clause', ROUND.indexOf('\nline'), ' expect 400'],
  ['a claim', ROUND.indexOf('walk'), 'topology path\n'],
  ['a comment after a statement', ROUND.indexOf('\nclass'), ' # on foot'],
  ['a journey', ROUND.length, 'journey a -> b -> c'],
])('the graph stays the very same while %s is typed', (_, offset, typed) => {
  const analyser = new Analyser();
  const { graph } = analyser.analyse(ROUND);
  const end = typed.endsWith('\n') ? '\n' : '';
  for (let length = 0; length <= typed.trimEnd().length; length++) {
    const text = ROUND.slice(0, offset) + typed.slice(0, length) + end + ROUND.slice(offset);
    const model = analyser.analyse(text);
    expect(model.graph, text).toBe(graph);
    expect(contents(model)).toEqual(contents(analyse(text)));
  }
});

test('after any edits, the model is the one that reading the whole text gives', () => {
  const words = [
    '\n',
    '\r\n',
    '#',
    '# x\n',
    ' ',
    ',',
    ',\n',
    's',
    '}',
    '"',
    ' by 06:30',
    ' by 9',
    ' at 3',
    ' in 2',
    '',
  ];
  const lines = [
    'solve cover from b',
    'class P period 3',
    'start c',
    'start',
    'a -- b',
    'clock 07:00',
    'lifetime 4',
    'graph',
  ];
  const anyEdit = fc.record({
    place: fc.nat(),
    isAtLineEnd: fc.boolean(),
    removed: fc.constantFrom(0, 0, 0, 1, 6, 30),
    added: fc.constantFrom(...words, ...lines.map((line) => `\n${line}`)),
    isUndone: fc.boolean(),
  });
  let reused = 0;
  fc.assert(
    fc.property(fc.constantFrom(...TEXTS), fc.array(anyEdit, { minLength: 3, maxLength: 6 }), (text, edits) => {
      const analyser = new Analyser();
      const graphs = new Set([analyser.analyse(text).graph]);
      for (const { place, isAtLineEnd, removed, added, isUndone } of edits) {
        const offset = isAtLineEnd ? `${text}\n`.indexOf('\n', place % text.length) : place % text.length;
        const edited = text.slice(0, offset) + added + text.slice(offset + removed);
        const model = analyser.analyse(edited);
        expect(contents(model)).toEqual(contents(analyse(edited)));
        if (graphs.has(model.graph)) reused++;
        graphs.add(model.graph);
        if (!isUndone) text = edited;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(reused).toBeGreaterThan(200);
});
