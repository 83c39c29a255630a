import { readFileSync } from 'node:fs';

export const caseFile = (name: string) => readFileSync(`test/formats/import/format-cases/${name}`);

export const graphml = (body: string, edgedefault = 'undirected') => `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="t" for="all" attr.name="time" attr.type="long"/>
<key id="w" for="edge" attr.name="weight"><default>1</default></key>
<key id="n" for="node" attr.name="name"/>
<graph edgedefault="${edgedefault}">
${body}
</graph>
</graphml>`;

export const tsp = (kind: string, size: number, rest: string, type = 'TSP') =>
  `NAME: t\nTYPE: ${type}\nDIMENSION: ${size}\nEDGE_WEIGHT_TYPE: ${kind}\n${rest}\nEOF\n`;

export const ADJACENCY_HEADING = '#make.py\n# GMT Mon Jan  1 09:00:00 2024\n# \n';

/** A file of each text format that we parse ourselves, with most of its syntax. */
export const TEXT_SAMPLES: Record<string, string> = {
  table: 'source,target,start,end\n"a, b",c,2024-01-01 09:00,2024-01-01 10:00\nc,d,2024-01-02 09:00,\n',
  graphml: graphml(
    '<node id="a"/><node id="b"/>\n<edge source="a" target="b"><data key="t">4</data></edge>\n' +
      '<edge source="b" target="c" directed="true"><data key="t">6</data></edge>',
  ),
  nodeLink:
    '{"directed": true, "nodes": [{"id": "a", "x": 1, "y": 2}, {"id": [0, 1]}],\n' +
    '"links": [{"source": "a", "target": [0, 1], "t": [[0, 3], [7, 9]], "w": NaN}]}',
  snapshots:
    '[{"time": 5, "nodes": [], "edges": [["a", "b"]]}, {"time": 9, "nodes": ["c"], "adjacency": [[{"id": "b"}]]}]',
  dicts: '{"a": {"b": {"time": 1}}, "b": {"a": {"time": 1}}}',
  split: '{"columns": ["source", "target", "time"], "index": [3, 8], "data": [["a", "b", 1], ["b", "c", 2]]}',
  jsonLines: '{"source": "a", "target": "b", "time": 1}\n{"target": "c", "source": "b", "data": {"time": 3}}\n',
  hdtn: '{"contacts": [{"source": 1, "dest": 2, "startTime": 0, "endTime": 30, "owlt": 5}]}',
  edgeList: "a b {'time': np.int64(5), 'tags': ['x', 'y']}\n(0, 1) (1, 1) {'time': 7, 'w': None}\n",
  adjacencyList: `${ADJACENCY_HEADING}a 2\nb {'time': 1}\nc {'time': 4}\nd 0\n`,
  dgs:
    'DGS004\nnull 0 0\nan a xy=1,2\ncg css="node {\n}"\nae "a b" a > b latency:2 # note\nst 3\nae bc b c\n' +
    'ce "a b" latency=1\nst 5\ndn c\nst 8\ncl\n',
  one: '1.5 CONN n1 n2 up\n2 C M1 n1 n3 500\n4 CONN n1 n2 up wifi\n9.5 CONN n1 n2 down\n',
  core: 'a fixed a b 1mbit 0 0 0\na fixed b a 1mbit 0 0 0\na contact 5 9 b c 1 0 0 0\na contact 5 9 c b 1 0 0 0\n',
  ion:
    '@ 2024/01/31-09:00:00\na contact +0 +60 1 2 1000\na contact +0 +60 2 1 1000 0.5\na range +0 +30 1 2 5\n' +
    'a range +30 2024/01/31-09:01:00 1 2 7\nd contact * 3 4\n',
  matrix: ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n\n,a,b,c\na,0,0,1\nb,0,0,0\nc,1,0,0\n',
  coordinates: tsp('GEO', 3, 'NODE_COORD_SECTION\n1 38.24 20.42\n2 39.57 26.15\n3 40.56 25.32'),
  distances: tsp('EXPLICIT', 3, 'EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n4 5\n6'),
  windows: '3\n0 1.5 5\n2 0 2\n7 5 0\n0 40\n1 20\n0 30\n',
  hcp: 'TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1\nEOF\n',
  gexf:
    '<gexf><graph mode="dynamic"><nodes><node id="a" start="1"/></nodes><edges>' +
    '<edge source="a" target="b"><spells><spell start="1" endopen="4"/></spells></edge></edges></graph></gexf>',
  jbotsim: 'vertices\np 10 20\nq 30 40\n\nedges\np q 0-3 7-9\n',
};
