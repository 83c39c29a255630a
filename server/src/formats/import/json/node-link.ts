import { ImportError } from '../errors';
import { Network } from '../networks/network';
import type { ImportOptions } from '../options';
import type { ParsedTable } from '../parsed-table';
import { cellOf, isRecord } from '../records';
import type { Reporter } from '../report';

type Json = Record<string, unknown>;

const END_KEYS = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst'],
  ['u', 'v'],
  ['v', 'w'],
  ['tail', 'head'],
];

/** The object with the lists of nodes and edges. JSON Graph Format and Cytoscape keep it one level down. */
export function graphIn(value: unknown): Json | undefined {
  if (!isRecord(value)) return undefined;
  const hasLists = (inner: unknown): inner is Json =>
    isRecord(inner) &&
    (Array.isArray(inner.nodes) || isRecord(inner.nodes)) &&
    Array.isArray(inner.links ?? inner.edges ?? inner.adjacency);
  const graph = [value, value.graph, value.elements].find(hasLists);
  return graph && { directed: value.directed, ...graph };
}

/** What `json.dump` makes of networkx's `G.edges(data=True)`, `to_dict_of_lists` and `to_dict_of_dicts`. */
export function graphOfPython(value: unknown): Json | undefined {
  if (Array.isArray(value))
    return value.length > 0 && value.every(isEdgeTuple) ? { nodes: [], links: value } : undefined;
  if (!isRecord(value)) return undefined;
  const adjacency: Json[][] = [];
  for (const held of Object.values(value)) {
    if (typeof held !== 'object' || held === null) return undefined;
    const neighbours: Json[] = [];
    for (const [key, item] of Object.entries(held)) {
      const id = Array.isArray(held) ? cellOf(item) : key;
      if (!Object.hasOwn(value, id) || !(Array.isArray(held) || isRecord(item))) return undefined;
      // A multigraph has a dict for each of its edges between two nodes.
      const inner = Object.values(asRecord(item));
      for (const attributes of inner.length > 0 && inner.every(isRecord) ? inner : [asRecord(item)])
        neighbours.push({ ...attributes, id });
    }
    adjacency.push(neighbours);
  }
  const nodes = Object.keys(value);
  const pairs = new Set(
    adjacency.flatMap((list, index) => list.map(({ id, ...rest }) => JSON.stringify([nodes[index], id, rest]))),
  );
  const isSymmetric = adjacency.every((list, index) =>
    list.every(({ id, ...rest }) => pairs.has(JSON.stringify([id, nodes[index], rest]))),
  );
  return pairs.size > 0 ? { nodes, adjacency, directed: !isSymmetric } : undefined;
}

/** Such as `[u, v, t]`, whose columns the table reader tells apart. */
function isPlainRow(link: unknown): link is unknown[] {
  return Array.isArray(link) && link.length > 2 && !link.some(isRecord);
}

/** Two ends, perhaps a multigraph's key, and a dict. */
function isEdgeTuple(link: unknown): link is unknown[] {
  return Array.isArray(link) && (link.length === 3 || link.length === 4) && isRecord(link.at(-1));
}

/** networkx's node-link, adjacency and Cytoscape forms, and their kin from d3, graphology, vis and JSON Graph Format. */
export function readNodeLink(graph: Json, options: ImportOptions, reporter: Reporter): ParsedTable {
  const network = new Network();
  const ids = addNodes(network, graph.nodes);
  const { edges } = network;
  let count = 0;
  const addEdge = (source: unknown, target: unknown, attributes: Json): void => {
    edges.add(++count);
    edges.setAll(attributes);
    edges.set('source', idOf(source));
    edges.set('target', idOf(target));
  };
  const links = (graph.links ?? graph.edges ?? []) as unknown[];
  if (links.length > 0 && links.every(isPlainRow)) {
    const rows = { rowCount: links.length, cellsAt: (row: number) => links[row].map((cell) => cellOf(cell)) };
    return network.toTable(directionOf(graph), options, reporter, rows);
  }
  if (Array.isArray(graph.adjacency)) {
    graph.adjacency.forEach((neighbours: unknown, index) => {
      if (!Array.isArray(neighbours) || !neighbours.every(isRecord)) throw faulty(`adjacency list ${index + 1}`);
      for (const { id, ...attributes } of neighbours) addEdge(ids[index], id, attributes);
    });
  } else {
    for (const link of links) addEdge(...splitLink(link, count + 1));
    if (endsArePlaces(network, ids)) {
      network.mapEnds((end) => ids[Number(end)]);
      reporter.note('The ends of a link are places in the list of nodes, from 0.');
    }
  }
  return network.toTable(directionOf(graph), options, reporter);
}

function addNodes(network: Network, nodes: unknown): string[] {
  const entries = Array.isArray(nodes) ? nodes.map((node) => [undefined, node]) : Object.entries(nodes as Json);
  return entries.map(([key, node], index) => {
    const own = isRecord(node) ? node : {};
    const fields = { ...own, ...asRecord(own.position), ...asRecord(own.attributes), ...asRecord(own.data) };
    const written = key ?? (isRecord(node) ? (own.id ?? own.key ?? fields.id ?? fields.name ?? fields.label) : node);
    const id = idOf(written ?? index);
    network.addNode(id, new Map(Object.entries(fields)));
    return id;
  });
}

function splitLink(link: unknown, number: number): [source: unknown, target: unknown, attributes: Json] {
  if (Array.isArray(link)) {
    if (link.length === 2) return [link[0], link[1], {}];
    if (isEdgeTuple(link)) return [link[0], link[1], asRecord(link.at(-1))];
  }
  if (!isRecord(link)) throw faulty(`link ${number}`);
  const fields = isRecord(link.data) && 'source' in link.data ? link.data : link;
  const keys = END_KEYS.find(([source, target]) => source in fields && target in fields);
  if (!keys) throw new ImportError(`Link ${number} has no "source" and "target".`);
  const { [keys[0]]: source, [keys[1]]: target, ...attributes } = fields;
  return [source, target, attributes];
}

/** In d3, and in networkx before 2.0, a link holds places in the list of nodes, and not ids. */
function endsArePlaces({ edges }: Network, ids: readonly string[]): boolean {
  const known = new Set(ids);
  const columns = [edges.column('source'), edges.column('target')];
  const holdsFor = (test: (end: string) => boolean): boolean =>
    columns.every((ends) => ends.every((end) => test(cellOf(end))));
  return !holdsFor((end) => known.has(end)) && holdsFor((end) => /^\d+$/.test(end) && Number(end) < ids.length);
}

function directionOf(graph: Json): boolean | undefined {
  const { type, directed = graph.directed } = asRecord(graph.options);
  if (typeof directed === 'boolean') return directed;
  return type === 'directed' || (type === 'undirected' ? false : undefined);
}

/** A tuple of Python's is a list in JSON, and d3 replaces each end by its node. */
function idOf(value: unknown): string {
  if (Array.isArray(value)) return `(${value.map((item) => cellOf(item, 1)).join(', ')})`;
  return cellOf(isRecord(value) ? (value.id ?? value.name) : value);
}

function asRecord(value: unknown): Json {
  return isRecord(value) ? value : {};
}

function faulty(what: string): ImportError {
  return new ImportError(`The JSON has nodes and links, but its ${what} is not of that form.`);
}
