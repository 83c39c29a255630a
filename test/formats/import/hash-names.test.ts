import { describe, expect, test } from 'vitest';
import { ADJACENCY_LIST } from '../../../server/src/formats/import/networks/adjacency-list';
import { likeliest as imported, likeliestEdges as edges } from './support';

describe('a # that begins a name', () => {
  test.each([
    ['in every row', '#rain,#wind,0\n#wind,#sun,5\n', '"#rain" -- "#wind" at 0 | "#sun" -- "#wind" at 5'],
    ['under a header', 'source,target,time\n#ops,ann,0\n#dev,ann,5\n', '"#dev" -- ann at 5 | "#ops" -- ann at 0'],
    ['in the only row', 'source,target,time\n#ops,ann,0\n', '"#ops" -- ann at 0'],
    ['under a header in a comment', '#u v t\n#ops ann 0\n#dev ann 5\n', '"#dev" -- ann at 5 | "#ops" -- ann at 0'],
    ['at both ends', '#ops\tann\t0\nbo\t#ops\t5\n', '"#ops" -- ann at 0 | "#ops" -- bo at 5'],
    ['beside comments', '# A study\n#ops,ann,0\n# late\nbo,#ops,5\n', '"#ops" -- ann at 0 | "#ops" -- bo at 5'],
    ['in blocks', '#t=0\n#ops ann\n#t=5\nbo #ops\n', '"#ops" -- ann at 0 | "#ops" -- bo at 5'],
    ['in a matrix', ',#a,#b\n#a,0,1\n#b,1,0\n', '"#a" -- "#b"'],
  ])('%s', (_, text, expected) => {
    expect(edges(text)).toBe(expected);
    expect(imported(text).notes).toContain('--no-hash-names');
  });

  test('without another sign, the row is a comment, and a warning names the flag', () => {
    const text = '#ops,ann,0\nann,bo,5\nbo,cy,7\n';
    expect(edges(text)).toBe('ann -- bo at 0 | bo -- cy at 2');
    expect(imported(text).report.warnings).toContainEqual(expect.stringMatching(/#ops,ann,0.*--hash-names/));
    expect(edges(text, { hashNames: true })).toBe('"#ops" -- ann at 0 | ann -- bo at 5 | bo -- cy at 7');
    expect(imported(text, { hashNames: false }).report.warnings).toEqual([]);
  });

  test('the flag overrides the signs', () => {
    expect(edges('u,v,t\n#ops,ann,0\nbo,#ops,5\n', { hashNames: false })).toBe('"#ops" -- bo at 0');
  });
});

describe('lists', () => {
  const HEADING = '#write.py out\n# GMT Thu Dec 31 10:00:00 2026\n# \n';

  test.each([
    ['lists of times', '#a #b 1, 5, 9\n#b #c 2, 6\n#c #a 3, 4, 7\n'],
    ['an edge list', "a #b {'time': 1}\n#b c {'time': 2}\nc a {'time': 3}\n"],
    ['an edge list of nothing else', "#a #b {'time': 1}\n#c #d {'time': 2}\n"],
    ['an edge list of one row', "#a b {'time': 1}\n"],
    ['an adjacency list', `${HEADING}a #b c\n#b c\nc\n`],
    ['an adjacency list with commas', `${HEADING}#a,#b,#c\n#b,#c\n#c\n`],
    ['an adjacency list without a heading', 'a #b c\n#b c\nc\n'],
    ['a multiline adjacency list', `${HEADING}#a 1\n#b {'time': 1}\n#b 1\n#c {'time': 2}\n#c 0\n`],
  ])('in %s, names with a # read as those without', (_, text) => {
    const plain = text.replace(/#([a-d])\b/g, '_$1');
    expect(edges(text).replace(/"#(.)"/g, '_$1')).toBe(edges(plain));
    expect(imported(text).notes).toContain('--no-hash-names');
  });

  test.each([
    ["a b {'time': 1}\n#c a {'time': 2}\n", "#c a {'time': 2}"],
    [`${HEADING}#c a\na b\nb\n`, '#c a'],
  ])('without another sign, %j warns of the row', (text, row) => {
    expect(imported(text).report).toMatchObject({ edges: 1 });
    expect(imported(text).report.warnings.find((warning) => warning.includes('--hash-names'))).toContain(row);
    expect(imported(text, { hashNames: true }).report).toMatchObject({ edges: 2, vertices: 3 });
  });

  test('an isolated vertex is not lost without a word', () => {
    const text = `${HEADING}a b\nb\n#c\n`;
    expect(imported(text).report.warnings).toContainEqual(expect.stringMatching(/#c.*--hash-names/));
    expect(imported(text, { hashNames: true }).report).toMatchObject({ edges: 1, vertices: 3 });
  });

  test("a row that begins with a spreadsheet's error is warned of too", () => {
    const { warnings } = imported("a b {'time': 1}\n#N/A a {'time': 2}\n").report;
    expect(warnings).toContainEqual(expect.stringMatching(/#N\/A a.*--hash-names/));
  });

  test('tags after the ends do not make a table an adjacency list', () => {
    const text = 'a,b\nb,c,#red\nc,d,#red,#big\nd,e,#red,#big,#old\n';
    expect(ADJACENCY_LIST.recognises(text, text, {})).toBe(false);
    expect(ADJACENCY_LIST.recognises(text, text, { hashNames: true })).toBe(true);
  });

  test.each(["a b {'time': 1}\n#one more\n#and another\n", `${HEADING}a b\nb\n`])('%j raises no doubt', (text) => {
    expect(imported(text).report.edges).toBe(1);
    expect(JSON.stringify(imported(text).report)).not.toContain('hash-names');
  });
});

test.each([
  '#made by me\n#on a Friday\na b 0\n',
  '#source target time\na b 0\n',
  'a b 0\n#one more\n#and another\n',
  '#todo check\n# #todo is done\na b 0 #todo\n',
  '#"open, a, quote\na,b,0\n',
])('%j has comments that raise no doubt', (text) => {
  expect(edges(text)).toBe('a -- b at 0');
  expect(imported(text).notes).not.toContain('hash-names');
});

describe("a spreadsheet's error", () => {
  test.each(['#N/A', '#REF!', '#NAME?', '#DIV/0!'])('%s in a column that is not used loses no row', (error) => {
    expect(edges(`ward,source,target,time\n${error},a,b,0\nB,b,c,5\n`)).toBe('a -- b at 0 | b -- c at 5');
  });

  test('is nobody at either end', () => {
    const text = 'source,target,time\n#N/A,a,0\nb,#N/A,1\nb,c,5\n';
    expect(imported(text)).toMatchObject({ skipped: { '#N/A stands for nobody': 2 }, report: { vertices: 3 } });
    expect(edges(text, { nobody: 'none' })).toContain('"#N/A" -- a at 0');
  });
});
