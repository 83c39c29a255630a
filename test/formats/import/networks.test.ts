import { describe, expect, test } from 'vitest';
import { printReport } from '../../../server/src/formats/import/report';
import { ADJACENCY_HEADING, graphml, TEXT_SAMPLES } from './samples';
import { edges, imported, likeliestEdges, question } from './support';

const json = JSON.stringify;

describe('GraphML', () => {
  test('an edge may have its own direction, and its time is an attribute', () => {
    expect(edges(TEXT_SAMPLES.graphml)).toBe('a -- b at 0 | b -> c at 2');
  });

  test('a weight is no time, and a node without an edge is kept', () => {
    const text = graphml('<node id="z"/><edge source="a" target="b"><data key="w">7</data></edge>', 'directed');
    expect(imported(text).text).toBe('vertex z\n\na -> b\n');
  });

  test("igraph's nodes are named by their names", () => {
    const nodes = ['ann', 'bo'].map((name, id) => `<node id="n${id}"><data key="n">${name}</data></node>`);
    expect(edges(graphml(`${nodes.join('')}<edge source="n0" target="n1"/>`))).toBe('ann -- bo');
  });

  test("what is not read is said: a hyperedge, and a node's time", () => {
    const body = '<node id="a"><data key="t">1</data></node><edge source="a" target="b"/><hyperedge/>';
    const { skipped, report } = imported(graphml(body));
    expect(skipped).toEqual({ 'it is a hyperedge': 1 });
    expect(report.warnings.join()).toContain('"time" is not read');
  });

  test('graphs side by side are snapshots, at their times', () => {
    const graph = (time: number, to: string) => `<data key="t">${time}</data><edge source="a" target="${to}"/>`;
    expect(edges(graphml(`${graph(10, 'b')}</graph><graph>${graph(14, 'c')}`))).toBe('a -- b at 0 | a -- c at 4');
  });

  test('a cut file is refused', () => {
    expect(() => imported(TEXT_SAMPLES.graphml.slice(0, -20))).toThrow('the XML is faulty');
  });
});

describe('JSON', () => {
  const rows = [
    { source: 'a', target: 'b', time: 5 },
    { source: 'b', target: 'c', time: 1 },
  ];
  const nodes = [{ id: 'a' }, { id: 'b' }, { id: 'c' }];
  const [five, one] = [{ time: 5 }, { time: 1 }];

  test.each<[string, unknown]>([
    ['node-link with links', { directed: false, nodes, links: rows }],
    ['node-link with edges', { nodes, edges: rows }],
    ['adjacency', { nodes, adjacency: [[{ id: 'b', ...five }], [{ id: 'c', ...one }], []] }],
    ['Cytoscape', { elements: { nodes: nodes.map((data) => ({ data })), edges: rows.map((data) => ({ data })) } }],
    [
      'd3, with places for ends',
      { nodes, links: [five, one].map((time, i) => ({ source: i, target: i + 1, ...time })) },
    ],
    ['links as triples', { nodes, links: rows.map(Object.values).reverse() }],
    ['edges with data', rows.map(({ source, target, time }) => [source, target, { time }])],
    ['edges with keys and data', rows.map(({ source, target, time }) => [source, target, 0, { time }])],
    ['a dict of dicts', { a: { b: five }, b: { a: five, c: one }, c: { b: one } }],
    ['records', rows],
    ['records under a name', { name: 'x', data: rows }],
    ['rows by label', { 3: rows[0], 8: rows[1] }],
    ['columns by label', { source: { 3: 'a', 8: 'b' }, target: { 3: 'b', 8: 'c' }, time: { 3: 5, 8: 1 } }],
    ['columns, one of lists', { source: ['a', 'b'], target: ['b', 'c'], times: [[5], [1]] }],
    ['split', { columns: Object.keys(rows[0]), index: [0, 1], data: rows.map(Object.values) }],
    ['edges by time', { 1: [['b', 'c']], 5: [['a', 'b']] }],
    ['graphs with times', rows.map(({ time, ...link }) => ({ graph: { time }, nodes, links: [link] }))],
  ])('%s', (_, value) => {
    for (const text of [json(value), json(value, null, 1)])
      expect(likeliestEdges(text)).toBe('a -- b at 4 | b -- c at 0');
  });

  test("Python's NaN, tuples and lists of intervals", () => {
    expect(edges(TEXT_SAMPLES.nodeLink)).toBe('a -> "(0, 1)" at 0..3, 7..9');
  });

  test('long ids are not rounded into one', () => {
    const text = '[{"source": 9007199254740993, "target": 9007199254740992, "note": "NaN 12345678901234567"}]';
    expect(edges(text)).toBe('9007199254740992 -- 9007199254740993');
  });

  test('JSON Lines may order and nest their fields freely', () => {
    expect(edges(TEXT_SAMPLES.jsonLines)).toBe('a -- b at 0 | b -- c at 2');
  });

  test('a long file of JSON Lines is read whole, and a faulty line is named', () => {
    const lines = Array.from({ length: 3000 }, (_, time) => json({ source: 'a', target: 'b', time }));
    expect(edges(lines.join('\n'))).toBe('a -- b at 0..2999');
    expect(() => edges(lines.with(2500, '{"source": "a"').join('\n'))).toThrow('Line 2501: the JSON breaks off');
    expect(() => edges(lines.with(2500, `${lines[0]}, ${lines[1]}`).join('\n'))).toThrow('Line 2501');
  });

  test("pandas' index may be the time", () => {
    const text = json({
      columns: ['source', 'target'],
      index: [10, 15],
      data: rows.map((row) => [row.source, row.target]),
    });
    expect(edges(text, { columns: 't,u,v' })).toBe('a -- b at 0 | b -- c at 5');
  });

  test('a skipped contact is named by its place, since a document has no rows of lines', () => {
    const contacts = [9, 1].map((endTime) => ({ source: 1, dest: 2, startTime: 5, endTime }));
    expect(printReport(imported(json({ contacts }), { skipUnreadable: true }).report)).toContain(
      'it ends before it starts (record 2)',
    );
  });

  test('faults name their cause', () => {
    expect(() => imported(TEXT_SAMPLES.nodeLink.slice(0, -9))).toThrow('Line 2: the JSON breaks off');
    expect(() => imported(`${TEXT_SAMPLES.jsonLines}{"source": "c", "tar`)).toThrow('Line 3: the JSON breaks off');
    expect(() => imported('{"nodes": [1, 2], "links": [3, 4]}')).toThrow('link 1');
    expect(question('{"version": 3}').message).toContain('neither a graph');
  });
});

describe("networkx's lists", () => {
  test('the dict holds Python literals', () => {
    expect(edges(TEXT_SAMPLES.edgeList)).toBe('"(0, 1)" -- "(1, 1)" at 2 | a -- b at 0');
    const dates = "a,b,{'date': datetime.date(2024, 1, 31)}\nb c,d,{'date': datetime.date(2024, 2, 2)}\n";
    expect(edges(dates)).toBe('a -- b at 0 | "b c" -- d at 2');
  });

  test('a weight is no time, and the direction is in doubt', () => {
    const { text, report } = imported("1 2 {'weight': 4}\n2 3 {}\n");
    expect(text).toBe('1 -- 2\n2 -- 3\n');
    expect(report.warnings.join()).toContain('--directed');
  });

  test('names with spaces, and a cut dict, are refused', () => {
    expect(() => imported('New York Boston {}\n')).toThrow('more than two names');
    expect(() => imported("a b {}\nb c {'time': 1")).toThrow('Line 2');
  });

  test('adjacency lists', () => {
    expect(imported(`${ADJACENCY_HEADING}1 2 3\n2 3\n3\n4\n`).text).toBe('vertex 4\n\n1 -- 2\n1 -- 3\n2 -- 3\n');
    expect(edges(`${ADJACENCY_HEADING}Old Mill,Ford\nFord\n`)).toBe('Ford -- "Old Mill"');
    expect(edges(TEXT_SAMPLES.adjacencyList)).toBe('a -- b at 0 | a -- c at 3');
    expect(() => imported(`${ADJACENCY_HEADING}a 2\nb {}\n`)).toThrow('breaks off');
  });
});

test('a lone triple in a list is an interval with a value, and a flat one is three instants', () => {
  expect(edges(json([{ from: 'a', to: 'b', contacts: [[0, 4, 500]] }]))).toBe('a -- b at 0..4');
  expect(edges('u,v,spells\na,b,"[(0, 4, 9)]"\n')).toBe('a -- b at 0..4');
  expect(edges(json([{ from: 'a', to: 'b', times: [0, 4, 9] }]))).toBe('a -- b at 0, 4, 9');
});

test('a record may hold its two ends in one list', () => {
  const contacts = [
    [0, 4, 500],
    [8, 9, 500],
  ];
  expect(edges(json({ edges: [{ contacts, vertices: ['a', 'b'] }] }))).toBe('a -- b at 0..4, 8..9');
  expect(edges(json({ edges: [{ contacts: [contacts[0]], vertices: ['a', 'b'] }] }))).toBe('a -- b at 0..4');
  expect(edges(json([{ from: 'a', to: 'b', time: 0, nodes: ['x', 'y'] }]))).toBe('a -> b at 0');
});
