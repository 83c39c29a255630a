import { expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';
import { format } from '../../../server/src/language/format';
import * as lex from '../../../server/src/language/lexer';
import { applyEdits } from '../../../server/src/language/text';
import { complete } from '../../../server/src/service/completion/completion';
import { withoutPlaceholders } from '../../../server/src/service/completion/snippets';
import { keywordHover } from '../../../server/src/service/keyword-hover';
import { keywordHelp } from '../../../server/src/service/keywords';
import { cursorVariants, withCursor } from '../../support/cursor';

const PATH = 'dock -- "🚢 bay" -- pier pattern 01\n';
const LINES = 'line red stops a, b, c at 0 every 5\nline blue stops c, a at 0 every 5\n';
const VERTICES = ['dock', '"🚢 bay"', 'pier'];

function labelsAt(fixture: string) {
  const [first, ...others] = cursorVariants(fixture).map(({ text, offset }) =>
    complete(analyse(text), offset).items.map(({ label }) => label),
  );
  for (const other of others) expect(other).toEqual(first);
  return first;
}

test.each([
  ['"🚢" -- b $0', ['at', 'pattern', 'always', 'never', 'latency', '--', '->']],
  ['a -- b pat$0', ['at', 'pattern', 'always', 'never', 'latency', '--', '->']],
  ['a -- b at 1,\n  # more\n  5..7 $0', ['every', 'latency']],
  ['a -- b at 1 every 4 $0', ['until', 'latency']],
  ['a -- b at $0', []],
  ['a -- b # at $0', []],
  ['a $0', ['--', '->']],
  [`${PATH}solve $0`, ['cover', 'foremost', 'shortest', 'fastest', 'latest']],
  [`${PATH}solve cover from "🚢 bay" return $0 by 9`, ['visit', 'except', 'cross', 'once', 'after', 'using', 'expect']],
  [
    `${PATH}solve cover re$0 by 9`,
    ['from', 'to', 'visit', 'except', 'cross', 'once', 'return', 'after', 'using', 'expect'],
  ],
  [
    `${LINES}solve cover from a at 1, b $0 return by 9`,
    ['visit', 'except', 'on', 'cross', 'after', 'using', 'expect', 'at'],
  ],
  [`${LINES}solve cover on $0`, ['red', 'blue', '*']],
  [`${LINES}solve cover on red, $0`, ['blue']],
  [`${LINES}walk b -> c in 1 from $0`, ['red']],
  [`${PATH}walk dock -- pier $0`, ['in', 'never']],
  [`${PATH}solve cover except pier, $0`, ['dock', '"🚢 bay"']],
  [`${PATH}solve cover cross pier -- $0`, ['"🚢 bay"']],
  [`${PATH}closed dock -- $0`, ['"🚢 bay"']],
  [`${PATH}task dock\ntask $0`, ['"🚢 bay"', 'pier']],
  [`${PATH}task dock $0`, ['for', 'at', 'pattern', 'always', 'never']],
  [`${PATH}task dock\njourney dock $0`, ['task', '->']],
  [`${PATH}journey dock $0`, ['->']],
  [`${PATH}pier -- x$0`, ['dock', '"🚢 bay"']],
  [`${PATH}solve fastest to pier $0`, ['from', 'after', 'by', 'expect']],
  [`${PATH}solve cover expect $0`, ['none']],
  [`${PATH}start $0`, VERTICES],
  [`${PATH}start dock,\n  $0`, VERTICES],
  [`${PATH}solve cover visit "🚢 bay",\n  p$0\nstart dock`, ['dock', 'pier']],
  [`${PATH}journey dock -> $0`, ['"🚢 bay"']],
  [`${PATH}pier -- d$0`, ['d', 'dock', '"🚢 bay"']],
  [`${PATH}start dock,\n$0 -- pier`, VERTICES],
  [`${PATH}class P period $0`, ['2']],
  [`${PATH}class B $0`, ['delta']],
  ['a -- b -- c -- a\ntopology $0', ['cycle', 'path', 'star', 'spider', 'comb', 'tree']],
  ['snapshot low { a -- b }\ntimeline $0', ['low']],
  ['snapshot low { a -- b }\ntimeline low, $0', ['low', 'repeat']],
  ['snapshot low { a -- b }\ntimeline low $0', ['for', 'repeat']],
  ['snapshot low { a -- b }\ntimeline low, high\nsnapshot $0', ['high']],
  ['snapshot low { a -- b }\nsnapshot high {\n  $0\n}', ['low', 'high', 'a', 'b']],
  ['snapshot low {\n  # }\n  a -- b $0', ['latency', '--', '->']],
  ['snapshot low {\n  a -- b\nsolve cover\na -- b at 1 $0', ['every', 'latency']],
  ['"{" -- b # {\nb -- c at 1 $0', ['every', 'latency']],
  [`${LINES}line x $0`, ['stops', 'colour', 'variant']],
  [`${LINES}line x stops a, b in 2 $0`, ['wait', 'no', 'at', 'back', 'never']],
  [`${LINES}line x stops a,\n  $0`, ['at', 'b', 'c']],
  [`${LINES}line x stops a, b at 1,\n  $0`, ['at', 'back']],
  [`${LINES}line x stops a, b at 1 then $0`, ['red', 'blue', 'x']],
  [`${LINES}change 1 at b from $0`, ['red']],
  [`${LINES}journey a -> $0`, ['b', 'c']],
  [`${LINES}journey a -> b on $0`, ['red']],
  [`${LINES}solve fastest cover from $0`, ['a', 'b', 'c', '*']],
  [`${LINES}solve latest from $0`, ['a', 'b', 'c']],
  [`${LINES}connected temporally by $0`, ['6']],
  ['a -- b at 0..4\na -> b -> a at 2..\nconnected interval $0', ['4']],
])('%j offers %j', (fixture, labels) => {
  expect(labelsAt(fixture)).toEqual(labels);
});

test('a new line offers vertices and statements, but no second start', () => {
  const labels = labelsAt(`${PATH}start dock\nso$0`);
  expect(labels).toEqual(expect.arrayContaining(['solve', 'lifetime', 'snapshot block', ...VERTICES]));
  expect(labels).not.toContain('start');
});

test('the algorithms are those that fit the graph and the rest of the query', () => {
  const onPath = labelsAt(`${PATH}solve cover using $0`);
  expect(onPath).toEqual(expect.arrayContaining(['path', 'held-karp', 'search']));
  expect(onPath).not.toContain('cycle');
  expect(labelsAt(`${PATH}solve cover using $0 from dock, pier`)).not.toContain('path');
  for (const name of onPath) expect(check(analyse(`${PATH}solve cover from dock using ${name}`))).toEqual([]);
});

test.each([
  ['start "🚢$0', '"🚢 bay"', 'start "🚢 bay"'],
  ['start "$0", dock', '"🚢 bay"', 'start "🚢 bay", dock'],
  ['start ba$0', '"🚢 bay"', 'start "🚢 bay"'],
  ['start do$0kc, pier', 'dock', 'start dock, pier'],
  ['solve cover using held-$0', 'held-karp', 'solve cover using held-karp'],
  ['solve cover using held-k$0 by 3', 'held-karp', 'solve cover using held-karp by 3'],
  ['sol$0', 'solve', 'solve '],
  ['dock -$0', '->', 'dock -> '],
])('in %j, %s gives %j', (line, label, expected) => {
  for (const { text, offset } of cursorVariants(PATH + line)) {
    const { span, items } = complete(analyse(text), offset);
    const item = items.find((found) => found.label === label)!;
    expect(
      applyEdits(text, [{ span, text: item.text ?? label }])
        .split('\n')
        .at(-1),
    ).toBe(expected);
  }
});

test('each snippet for a new file is a formatted file without faults', () => {
  const snippets = complete(analyse('# mine\nne'), 9).items.filter(({ kind }) => kind === 'snippet');
  expect(snippets).toHaveLength(5);
  for (const snippet of snippets) {
    const text = withoutPlaceholders(snippet.text!);
    expect([check(analyse(text)), format(text), analyse(text).queries[0].query !== null]).toEqual([[], text, true]);
  }
});

test('a long list is cut to what matches, from a model that may be older than the text', () => {
  const edges = Array.from({ length: 3000 }, (_, at) => `v${at} -- v${at + 1}\n`).join('');
  const at = (line: string) => complete(analyse(edges), edges.length + line.length, edges + line);
  expect(at('start ')).toMatchObject({ isIncomplete: true, items: { length: 200 } });
  expect(
    at('start V299')
      .items.map(({ label }) => label)
      .slice(0, 3),
  ).toEqual(['v299', 'v2990', 'v2991']);
});

test.each([
  ['"🚢" -- b pat$0tern 01', /^\*\*pattern\*\*: One digit.*```tvg/s],
  ['a -- b a$0t 1', /steps at which/],
  ['vertex a a$0t (1, 2)', /drawn/],
  ['a -- b\njourney a -> b a$0t 1', /departure/],
  ['a -- b at 1,\n  2 ev$0ery', /again/],
  ['class $0b', /^\*\*B\*\*: Bounded/],
  ['snapshot s {\n  a -- b lat$0ency 2\n}', /crossing/],
  ['snapshot s { a -- b }\ntimeline s, rep$0eat', /loops/],
  ['a -- b\nsolve cover using pa$0th', /^\*\*path\*\*: (?!The vertices lie)/],
  ['sta$0rt -- end', null],
  ['a -- $0b', null],
  ['solve cover from ret$0urn', null],
  ['snapshot repeat { a -- b }\ntimeline repeat, rep$0eat', null],
  ['a -- b # pat$0tern', null],
])('the keyword hover of %j', (fixture, expected) => {
  for (const { text, offset } of cursorVariants(fixture)) {
    expect(keywordHover(analyse(text), offset)?.markdown ?? null).toEqual(expected && expect.stringMatching(expected));
  }
});

test.each(Object.keys(lex.KEYWORDS) as lex.Keyword[])(
  'the example for %s can be read, and has the hover',
  (keyword) => {
    const [explanation, example] = keywordHelp(keyword, 'statement');
    expect(check(analyse(example)).filter(({ code }) => code === 'syntax')).toEqual([]);
    const word = new RegExp(`\\b${keyword}\\b`, 'i');
    const { text, offset } = withCursor(
      (word.test(example) ? example : `class ${keyword}`).replace(word, (found) => `$0${found}`),
    );
    expect(keywordHover(analyse(text), offset)?.markdown).toContain(explanation);
  },
);
