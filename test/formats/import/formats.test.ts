import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';
import { edges, imported, question } from './support';

const gexf = (graph: string, nodes: string, links: string) =>
  `<gexf version="1.3"><graph ${graph}><nodes>${nodes}</nodes><edges>${links}</edges></graph></gexf>`;
const AB = '<node id="a"/><node id="b"/>';

describe('GEXF', () => {
  test('spells, open ends and the lifetimes of nodes', () => {
    const nodes = `<node id="0" label="Ann" startopen="2020-05-01"/><node id="1" label="Bo"/><node id="3" label="Alone"/>
      <node id="2" label="Cy"><spells><spell end="2020-05-02"/><spell start="2020-05-05" endopen="2020-05-09"/></spells></node>`;
    const links = `<edge source="1" target="0" start="2020-05-01"/><edge source="1" target="2" type="undirected"/>
      <edge source="0" target="2"><spells><spell start="2020-05-01" end="2020-05-03"/><spell start="2020-05-08"/></spells></edge>
      <edge source="2" target="0" start="2020-05-03" end="2020-05-04"/><edge source="1" target="1"/>`;
    const text = gexf('mode="dynamic" defaultedgetype="directed" timeformat="date"', nodes, links);
    expect(edges(text)).toBe('Ann -> Cy at 1, 7 | Bo -> Ann at 1.. | Bo -- Cy at 0..1, 4..7 | Cy -> Ann never');
    expect(imported(text).text).toContain('vertex Alone\n');
    expect(imported(text).skipped).toEqual({ 'it is a self loop': 1 });
  });

  test("timestamps, and Gephi's lists", () => {
    expect(
      edges(
        gexf(
          '',
          AB,
          '<edge source="a" target="b" timestamp="2.5"/><edge source="b" target="a" timestamps="&lt;[3.0, 4.0]>"/>',
        ),
      ),
    ).toBe('a -- b at 0, 5, 15');
    expect(edges(gexf('', AB, '<edge source="a" target="b" intervals="&lt;[1, 2]; [5, 6]>"/>'))).toBe(
      'a -- b at 0..1, 4..5',
    );
  });

  test('nodes with one label stay apart, and keep their positions', () => {
    const nodes = '<node id="1" label="x"><viz:position x="1.5" y="2"/></node><node id="2" label="x"/>';
    expect(imported(gexf('', nodes, '<edge source="1" target="2"/>')).text).toBe(
      'vertex "x (1)" at (1.5, -2)\n\n"x (1)" -- "x (2)"\n',
    );
  });

  test('a declared encoding is believed', () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-2"?>${gexf('', '', '<edge source="Łódź" target="b"/>')}`;
    expect(edges(iconv.encode(text, 'iso-8859-2'))).toBe('b -- Łódź');
  });

  test.each(['SYSTEM "other.txt"', '"text"'])('an entity declared as %s is never expanded', (definition) => {
    const text = `<!DOCTYPE gexf [<!ENTITY e ${definition}>]>${gexf('', '<node id="a" label="&e;"/>', '')}`;
    expect(() => imported(text)).toThrow('never expanded');
  });

  test('a file that breaks off is an error', () => {
    expect(() => imported(gexf('', AB, '<edge source="a" target="b"/>').slice(0, -20))).toThrow('the XML is faulty');
  });
});

describe('JBotSim', () => {
  const TEXT = 'vertices\r\np 10 20\r\nq 30 40\r\nr 5 5\r\n\r\nedges\r\np q 0-3 7-9\r\nq r\r\n';

  test('an interval stops before its end', () => {
    expect(imported(TEXT).text).toBe(
      'lifetime 9\n\nvertex p at (10, 20), q at (30, 40), r at (5, 5)\n\np -- q at 0..2, 7..8\nq -- r never\n',
    );
  });

  test('as .tvg it gets one diagnostic', () => {
    expect(check(analyse(`\n${TEXT}`))).toMatchObject([{ code: 'foreign-format', span: { start: 1, end: 9 } }]);
    expect(check(analyse('vertices -- edges\n'))).toEqual([]);
  });

  test('a faulty line is named', () => expect(() => imported(`${TEXT}p r 5-x\n`)).toThrow('Line 9'));
});

describe('TSPLIB', () => {
  const hcp = (format: string, data: string, size = 4) =>
    `NAME : t\nTYPE : HCP\nDIMENSION : ${size}\nEDGE_DATA_FORMAT : ${format}\nEDGE_DATA_SECTION\n${data}\nEOF\n`;

  test('edge lists and adjacency lists', () => {
    expect(imported(hcp('EDGE_LIST', ' 2 1\n 2 3\n-1')).text).toBe(
      'vertex 4\n\n1 -- 2\n2 -- 3\n\nstart 1\nsolve cover return once\n',
    );
    expect(edges(hcp('ADJ_LIST', '2 1 3 -1\n4 1 -1\n-1'))).toBe('1 -- 2 | 1 -- 4 | 2 -- 3');
  });

  test('vertices that are numbered from 0 keep their numbers', () => {
    expect(edges(hcp('EDGE_LIST', '1 3\n2 0\n-1'))).toBe('0 -- 2 | 1 -- 3');
    expect(() => imported(hcp('EDGE_LIST', '0 1\n3 4\n-1'))).toThrow('not a vertex from 0 to 3');
    const { text } = imported('TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n0 0 0\n1 3 4\n');
    expect(text).toContain('0 -- 1 latency 5');
    expect(text).toContain('start 0\nsolve cover return');
  });

  test('faults and other problems are refused', () => {
    expect(() => imported(hcp('EDGE_LIST', '1 5\n-1'))).toThrow('not a vertex from 1 to 4');
    expect(() => imported(hcp('EDGE_LIST', '1 2\n-1', 1e12))).toThrow('1,000,000 vertices');
    expect(question('TYPE: CVRP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n').message).toContain('CVRP');
  });
});

test.each<[string, string | Uint8Array]>([
  ['DOT', 'digraph g {\n a -> b\n}'],
  ['Pajek', '*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n'],
  ['Matrix Market', '%%MatrixMarket matrix coordinate\n3 3 1\n1 2 1\n'],
  ['.tvg already', 'start a\na -- b at 3\n'],
  ['not text', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 1, 2, 3, 4, 5, 6, 7, 8)],
  ['workbook', zipSync({ '[Content_Types].xml': new Uint8Array(1), 'xl/a.xml': new Uint8Array(1) })],
  ['cut short', gzipSync('a b 1\n'.repeat(99)).subarray(0, 20)],
  ['cut short', zipSync({ a: new Uint8Array(99) }).subarray(0, 40)],
  ['not a table', 'one\ntwo\n'],
])('what is no table is refused: %s', (words, input) => expect(question(input).message).toContain(words));

describe('limits', () => {
  test('unpacked size', () => {
    const member = gzipSync(Buffer.alloc(10_000_000, 'a b 1\n'));
    expect(() => imported(Buffer.concat(Array(21).fill(member)))).toThrow('200,000,000 bytes once unpacked');
    const zip = Buffer.from(zipSync({ a: Buffer.from('a b 1\n') }, { level: 0 }));
    zip.writeUInt32LE(3e8, zip.indexOf('PK\x01\x02') + 24);
    expect(() => imported(zip)).toThrow('200,000,000 bytes once unpacked');
  });

  test('the length of a line, columns, and nesting', () => {
    expect(() => imported(`a,b,1\nb,${'c'.repeat(1_000_001)},2\n`)).toThrow('characters on one line');
    expect(() => imported('1,'.repeat(2000))).toThrow('1,000 columns');
    expect(() => imported(`<gexf>${'<a>'.repeat(2000)}`)).toThrow('nested');
  });

  test.each(['', ' \n', '# only a comment\n', 'source,target,time\n'])('%j has nothing to import', (text) => {
    expect(() => imported(text)).toThrow(/empty|no rows|nothing to import/);
  });
});
