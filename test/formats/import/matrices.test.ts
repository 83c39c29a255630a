import { describe, expect, test } from 'vitest';
import { TEXT_SAMPLES, tsp } from './samples';
import { edges, imported, likeliestEdges, provedValue, question } from './support';

describe('adjacency matrices', () => {
  test.each([
    ['pandas', ',a,b,c\na,0.0,1.0,0.0\nb,1.0,0.0,1.0\nc,0.0,1.0,0.0\n'],
    ['R', '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n'],
    ['no names for rows', 'a;b;c\n0;1;0\n1;0;1\n0;1;0\n'],
    ['rows in another order', ',a,b,c\nc,0,1,0\na,0,1,0\nb,1,0,1\n'],
    ['a title, and a separator after each row', 'Who met,,,,\n\n,a,b,c,\na,0,1,0,\nb,1,0,1,\nc,0,1,0,\n'],
    ['a heading of two rows', 'From,To,,\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n'],
    ['names in another case', ',a,b,c\nA,0,1,0\nB,1,0,1\nC,0,1,0\n'],
    ['totals', ',a,b,c,All\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nAll,1,2,1,4\n'],
    ['degrees', ',a,b,c,degree\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\n'],
    ['a vertex without a name', ',,a,b,c\n,0,1,1,0\na,1,0,1,0\nb,1,1,0,1\nc,0,0,1,0\n'],
    ['remarks', ',a,b,c,Notes\na,0,1,0,new\nb,1,0,1,\nc,0,1,0,\n'],
    ["Markdown's fence", '```csv\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n```\n'],
    [
      'JSON with comments',
      '// "who\n{"a": {"a": 0, "b": 1, "c": 0,}, /* met */ "b": {"a": 1, "b": 0, "c": 1},\n"c": {"a": 0, "b": 1, "c": 0}}',
    ],
    ['one triangle', ',a,b,c\na,,,\nb,1,,\nc,0,1,\n'],
    ['JSON', '{"a": {"a": 0, "b": 1, "c": 0}, "b": {"a": 1, "b": 0, "c": 1}, "c": {"a": 0, "b": 1, "c": 0}}'],
  ])('%s', (_, text) => expect(edges(text)).toBe('a -- b | b -- c'));

  test('one that is not symmetric is directed', () => expect(edges('0 1 0\n0 0 1\n0 0 0\n')).toBe('0 -> 1 | 1 -> 2'));

  test('entries other than 0 and 1 are asked about, and a full matrix likely holds distances', () => {
    const text = ',a,b,c\na,0,4,9\nb,4,0,2\nc,9,2,0\n';
    expect(question(text).choices.map(({ flags }) => flags[1])).toEqual(['latencies', 'edges', 'times']);
    expect(edges(text, { matrix: 'latencies' })).toBe('a -- b latency 4 | a -- c latency 9 | b -- c latency 2');
    expect(edges(text, { matrix: 'times' })).toBe('a -- b at 2 | a -- c at 7 | b -- c at 0');
  });

  test.each([
    [',a,b,c\nash,0,1,0\nb,1,0,1\nc,0,1,0\n', 'no column is named "ash"'],
    [',a,b,c\na,#REF!,1,0\nb,1,0,1\nc,0,1,0\n', '"#REF!" is no number'],
  ])('a faulty cell is named: %j', (text, cause) => expect(question(text).message).toContain(cause));

  describe('of distances', () => {
    const entries = Array.from({ length: 36 }, (_, index) => (index % 7 === 0 ? 9999 : index));
    const inLinesOf = (width: number) =>
      entries.map((entry, index) => `${entry}${(index + 1) % width ? ' ' : '\n'}`).join('');

    test.each([
      ['a stand-in on the diagonal', inLinesOf(6)],
      ['a count above it', `6\n\n${inLinesOf(6)}`],
      ['a count, and lines that break anywhere', `6\n${inLinesOf(5)}`],
    ])('%s', (_, text) => {
      expect(question(text).choices[0].flags).toEqual(['--matrix', 'latencies']);
      const read = edges(text, { matrix: 'latencies' }).split(' | ');
      expect([read.length, read.at(-1)]).toEqual([30, '5 -> 4 latency 34']);
    });

    test('a count above edges makes none', () => {
      expect(likeliestEdges('3\n1 2 50\n2 3 60\n3 1 70\n')).toBe('1 -- 2 at 0 | 1 -- 3 at 20 | 2 -- 3 at 10');
    });
  });

  test('a last column that is no vertex and no total is refused', () => {
    expect(
      question(',a,b,c,out\na,0,1,0,0.33\nb,1,0,1,0.67\nc,0,1,0,0.33\nin,0.33,0.67,0.33,0.44\n').message,
    ).toContain('no column is named "in"');
  });

  test('several are snapshots', () => {
    expect(edges(TEXT_SAMPLES.matrix)).toBe('a -- b at 0 | a -- c at 1 | b -- c at 0');
    expect(edges('[[[0,1,0],[1,0,0],[0,0,0]], [[0,0,0],[0,0,1],[0,1,0]]]')).toBe('0 -- 1 at 0 | 1 -- 2 at 1');
  });

  test('large ones need no empty line between', () => {
    const path = '0 1 0 0 0\n1 0 0 0 0\n0 0 0 0 0\n0 0 0 0 0\n0 0 0 0 0\n';
    expect(edges(path + path)).toBe('0 -- 1 at 0..1');
  });

  test('a table that is square by chance stays a table', () => {
    expect(likeliestEdges('1 2 100\n2 3 105\n1 3 110\n')).toBe('1 -- 2 at 0 | 1 -- 3 at 10 | 2 -- 3 at 5');
    expect(edges('0 1\n2 0\n')).toBe('0 -- 1 | 0 -- 2');
  });

  test.each([
    TEXT_SAMPLES.matrix.slice(0, 26),
    TEXT_SAMPLES.matrix.slice(0, -3),
    '0 1 0 0 0 0\n1 0 1 0 0 0\n0 1 0 1 0 0\n',
  ])('a cut matrix is not taken for a table: %j', (text) => expect(question(text).message).toContain('matrix'));
});

describe('TSPLIB distances', () => {
  test.each([
    ['EUC_2D', '0 0', '2 3', 4],
    ['CEIL_2D', '0 0', '1 2', 3],
    ['MAN_2D', '0 0', '2.2 3.4', 6],
    ['MAX_2D', '0 0', '2.2 3.4', 3],
    ['EUC_3D', '0 0 0', '2 3 6', 7],
    ['MAN_3D', '0 0 0', '2 3 6', 11],
    ['MAX_3D', '0 0 0', '2 3 6', 6],
    ['ATT', '0 0', '30 40', 16],
    // A degree and a half along the equator is 166.98 km, to which TSPLIB adds 1 before it cuts off.
    ['GEO', '0 0', '0 1.30', 167],
    ['XRAY1', '350 0 0', '10 5 5', 2000],
    ['XRAY2', '0 0 0', '0 3 0', 200],
  ])('%s', (kind, a, b, distance) => {
    expect(edges(tsp(kind, 2, `NODE_COORD_SECTION\n1 ${a}\n2 ${b}`))).toBe(`1 -- 2 latency ${distance}`);
  });

  // The distance between cities i < j is written ij.
  test.each([
    ['FULL_MATRIX', '0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0'],
    ['UPPER_ROW', '12 13 14 23 24 34'],
    ['LOWER_ROW', '12 13 23 14 24 34'],
    ['UPPER_COL', '12 13 23 14 24 34'],
    ['LOWER_COL', '12 13 14 23 24 34'],
    ['UPPER_DIAG_ROW', '0 12 13 14 0 23 24 0 34 0'],
    ['LOWER_DIAG_ROW', '0 12 0 13 23 0 14 24 34 0'],
    ['UPPER_DIAG_COL', '0 12 0 13 23 0 14 24 34 0'],
    ['LOWER_DIAG_COL', '0 12 13 14 0 23 24 0 34 0'],
  ])('%s', (layout, numbers) => {
    const all = ['12', '13', '14', '23', '24', '34'].map((pair) => `${pair[0]} -- ${pair[1]} latency ${pair}`);
    const text = tsp('EXPLICIT', 4, `EDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}`);
    expect(edges(text)).toBe(all.join(' | '));
  });

  test('an asymmetric problem is directed, and asks for its tour', async () => {
    const text = tsp(
      'EXPLICIT',
      3,
      'EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 2 9 9 99 3 4 9 99',
      'ATSP',
    );
    expect(imported(text).text).toContain('start 1\nsolve cover return once\n');
    expect(await provedValue(imported(text).text, 'cover return')).toBe(9);
  });

  test('a cut file and too many cities are refused', () => {
    expect(() => imported(TEXT_SAMPLES.distances.replace('\n6', ''))).toThrow('breaks off');
    expect(() => imported(tsp('EUC_2D', 85_900, 'NODE_COORD_SECTION\n1 0 0'))).toThrow('85,900 cities');
  });
});
