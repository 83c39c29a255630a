import { LIMITS } from '../../../language/limits';
import type { Point } from '../../../language/model';
import { quoted } from '../errors';
import { CellText, checkLimit } from '../limits';
import { distinctNames } from '../names';
import type { ImportOptions } from '../options';
import { tableOfGrid, type ParsedTable } from '../parsed-table';
import { cellOf, Records } from '../records';
import type { Reporter } from '../report';
import type { Grid } from '../table/grid';
import { isTimeName, roleOfHeader } from '../table/roles';

interface Node {
  readonly label: string;
  readonly position?: Point;
}

/** As igraph and yEd number their nodes, whose names stand in an attribute. */
const GENERATED_ID = /^n\d+(?:::n\d+)*$/;

/** Nodes and edges with attributes, as GraphML, GEXF, JSON and networkx's lists have them. The edges become a table. */
export class Network {
  readonly edges = new Records(['source', 'target']);
  private readonly nodes = new Map<string, Node>();
  private readonly nodeAttributes = new Set<string>();

  /** For each edge, where the format says for each whether it is directed. */
  private readonly directions: boolean[] = [];

  constructor(private readonly habits: { readonly yGrowsUpward?: boolean; readonly namesByLabels?: boolean } = {}) {}

  get ids(): string[] {
    return [...this.nodes.keys()];
  }

  addNode(id: string, attributes: ReadonlyMap<string, unknown> = new Map()): void {
    const label = cellOf(attributes.get('name') ?? attributes.get('label'));
    this.nodes.set(id, { label, position: this.positionOf(attributes) });
    checkLimit(this.nodes.size, LIMITS.vertices, 'vertices');
    if (this.nodeAttributes.size < 1000) for (const name of attributes.keys()) this.nodeAttributes.add(name);
  }

  addEdge(line: number, ends: readonly unknown[], attributes: Iterable<[string, unknown]>, isDirected?: boolean): void {
    const { edges } = this;
    edges.add(line);
    edges.set('source', ends[0]);
    edges.set('target', ends[1]);
    for (const [name, value] of attributes)
      edges.set(name === 'source' || name === 'target' ? `${name} (data)` : name, value);
    if (isDirected !== undefined) this.directions.push(isDirected);
  }

  /** `isDirected` is left out where the file does not say. `rows` replace the edges, where those have no names. */
  toTable(isDirected: boolean | undefined, options: ImportOptions, reporter: Reporter, rows?: Grid): ParsedTable {
    const names = rows ? this.ids : this.nameNodes(reporter);
    const timed = [...this.nodeAttributes].find(isTimeName);
    if (timed) reporter.warn(`The nodes' attribute ${quoted(timed)} is not read: vertices exist at all times.`);
    const { directions } = this;
    const types = directions.includes(true) && directions.includes(false) ? this.edges.column('directed') : undefined;
    if (types) directions.forEach((own, row) => (types[row] = own ? 'directed' : 'undirected'));
    const dialect = { name: 'the file', isDirected: types ? undefined : (directions.at(0) ?? isDirected) };
    const grid = rows ? { ...rows, dialect } : this.edges.toGrid({ ...dialect, hasAttributes: true });
    const nodes = [...this.nodes.values()].map(({ position }, index) => ({ name: names[index].trim(), position }));
    return { ...tableOfGrid(grid, options), nodes: nodes.filter(({ name }) => name !== '') };
  }

  /** Replaces each end of an edge. */
  mapEnds(replace: (end: string) => string): void {
    for (const ends of [this.edges.column('source'), this.edges.column('target')]) {
      for (let row = 0; row < ends.length; row++) ends[row] = replace(cellOf(ends[row]));
      new CellText().add(ends);
    }
  }

  private nameNodes(reporter: Reporter): string[] {
    const { ids } = this;
    const labels = [...this.nodes.values()].map(({ label }) => label);
    const areNames = this.habits.namesByLabels ?? ids.every((id) => GENERATED_ID.test(id));
    if (!labels.some(Boolean) || !areNames) return ids;
    const names = distinctNames(ids, labels);
    const nameOf = new Map(ids.map((id, index) => [id, names[index]]));
    this.mapEnds((id) => nameOf.get(id) ?? id);
    reporter.note('Vertices are named by their labels.');
    return names;
  }

  private positionOf(attributes: ReadonlyMap<string, unknown>): Point | undefined {
    const pair = attributes.get('pos');
    const written = Array.isArray(pair) ? pair : [attributes.get('x'), attributes.get('y')];
    const [x, y] = written.map((value) => Number(cellOf(value) || NaN));
    if (!Number.isFinite(x) || !Number.isFinite(y)) return undefined;
    return { x, y: this.habits.yGrowsUpward ? 0 - y : y };
  }
}

/** The time of a snapshot, among the attributes of its graph. */
export function timeAmong(attributes: Iterable<readonly [string, unknown]>): string | undefined {
  const found = [...attributes].find(([name, value]) => typeof value !== 'object' && roleOfHeader(name) === 'time');
  return found && cellOf(found[1]);
}
