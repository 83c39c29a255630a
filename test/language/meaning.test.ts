import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatClock } from '../../server/src/graph/clock';
import { earliestArrival, presenceOf } from '../../server/src/graph/graph';
import { isPresent } from '../../server/src/graph/schedule';
import { printName } from '../../server/src/graph/wording';
import { analyse } from '../../server/src/language/analyse';
import { tokenize } from '../../server/src/language/lexer';
import { anyInstance, textOf } from '../support/instance';
import { isOpen } from '../support/oracle';

function digitsOf(text: string, steps: number) {
  const { graph } = analyse(text);
  return graph.edges.map((edge) =>
    Array.from({ length: steps }, (_, step) => Number(isPresent(presenceOf(edge), step))).join(''),
  );
}

test('each edge is present when one of its statements says so, with that latency', () => {
  const property = fc.property(anyInstance(5), (instance) => {
    const { graph } = analyse(textOf(instance));
    const key = (from: number, to: number, directed = false) =>
      (directed || from < to ? [from, to, directed] : [to, from, directed]).join();
    const [written, read] = [new Set<string>(), new Set<string>()];
    for (let step = 0; step < 70; step++) {
      for (const link of instance.links) {
        if (isOpen(link, step, instance.lifetime))
          written.add(`${key(link.from, link.to, link.directed)} ${step} ${link.latency ?? 1}`);
      }
      for (const { from, to, directed, services } of graph.edges) {
        for (const { schedule, latency } of services)
          if (isPresent(schedule, step)) read.add(`${key(from, to, directed)} ${step} ${latency}`);
      }
    }
    expect([...read].sort()).toEqual([...written].sort());
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test('a timeline shows snapshots and what they include, and sets the lifetime', () => {
  const text =
    'snapshot low { a -- b }\nsnapshot high { low, b -- c }\nsnapshot none {}\nc -- d\ntimeline low for 2, none, high';
  expect(digitsOf(text, 9)).toEqual(['110100000', '000100000', '111100000']);
  expect(digitsOf(`${text}\nlifetime 6`, 9)).toEqual(['110100000', '000100000', '111111000']);
  expect(digitsOf(`${text} repeat`, 9)).toEqual(['110111011', '000100010', '111111111']);
});

test('quotes, escapes and accents do not make another name, and case does', () => {
  expect(analyse('a -- "a b" -- "\\u0061"\nZu\u0308rich -- Zürich -- 007 -- 7 -- A').graph.names).toEqual([
    'a',
    'a b',
    'Zürich',
    '007',
    '7',
    'A',
  ]);
});

test('an arrival past the largest step does not happen', () => {
  const [edge] = analyse('a -- b at 9007199254740990.. latency 1').graph.edges;
  expect([earliestArrival(edge, 0), earliestArrival(edge, 2 ** 53 - 1)]).toEqual([2 ** 53 - 1, Infinity]);
});

test.each([
  ['clock 140 step 20', '200'],
  ['clock 0.1 step 0.1', '0.4'],
  ['clock "2019-06-13T09:35:00" step 60', '2019-06-13 09:38'],
  ['clock "2019-06-13T23:59:58+02:00"', '2019-06-14 00:00:01+02:00'],
  ['clock "2016-02-27" step 86400', '2016-03-01'],
])('%s reads %s at step 3', (text, reading) => expect(formatClock(analyse(text).clock!, 3)).toBe(reading));

test('a text too long to keep as a tree is read again on demand', () => {
  const text = `a -- b at 1\n${`# ${'x'.repeat(1000)}\n`.repeat(6100)}snapshot s { b -- a }\ntimeline s`;
  const model = analyse(text);
  expect([...model.syntax].map(({ kind }) => kind)).toEqual(['edge', 'snapshot', 'timeline']);
  expect(model.source.edgeSites(0).map(({ span }) => text.slice(span.start, span.end))).toEqual(['a -- b', 'b -- a']);
});

test('any character either is in a bare name or is a syntax error, and is never dropped', () => {
  const characters = Array.from({ length: 0x10100 }, (_, code) => String.fromCodePoint(code));
  const visible = characters.filter((character) => /[^\p{Z}\p{Cc}\p{Cf}]/u.test(character));
  expect(
    tokenize(visible.join('\n'))
      .filter(({ image }) => image !== '\n')
      .map(({ image }) => image),
  ).toEqual(visible);
  expect(analyse('Šibenik -- Łódź -- İzmir').graph.names).toEqual(['Šibenik', 'Łódź', 'İzmir']);
});

test('a no-break space in a name is a space, unless it is escaped', () => {
  const names = analyse(`"a b" -- "a\u00a0b" -- "a\u202fb" -- ${printName('a\u00a0b')}`).graph.names;
  expect(names).toEqual(['a b', 'a\u00a0b']);
});

test('names are told apart by every character, at any length', () => {
  const names = ['', '\0', '\0a', 'a', 'ša', 'aa', 'abcdefgh', 'bbcdefgh', 'abcdefghi', 'bbcdefghi', 'ÿÿÿÿÿÿÿÿ'];
  expect(analyse([...names, ...names].map(printName).join(' -- ')).graph.names).toEqual(names);
});
