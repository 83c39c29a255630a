import { faultAt, ImportError } from '../errors';
import type { Format, Part } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { hasRoot, walkXml, type Attributes, type XmlHandlers } from '../xml';
import { Network, timeAmong } from './network';

export const GRAPHML: Format<string> = {
  id: 'graphml',
  title: 'GraphML',
  row: 'edge element',
  refuses: ['separator', 'header', 'matrix'],
  recognises: (head) => hasRoot(head, 'graphml'),
  read(text, options, reporter) {
    const reader = new GraphmlReader(options, reporter);
    walkXml(text, reader);
    if (reader.graphs.length === 0) throw new ImportError('The file has no graph element.');
    return { parts: reader.graphs };
  },
};

interface Key {
  readonly name: string;
  readonly domain: string;
  usual?: string;
}

interface Element {
  readonly attributes: Attributes;
  readonly line: number;
  readonly values: Map<string, string>;
  /** A node that holds a graph only groups the nodes in it. */
  isGroup?: boolean;
}

class GraphmlReader implements XmlHandlers {
  /** A file may hold several, side by side. */
  readonly graphs: Part[] = [];
  private readonly keys = new Map<string, Key>();
  private readonly defaults: Key[] = [];
  private readonly open: Element[] = [];
  private readonly openGraphs: Attributes[] = [];
  private graphValues = new Map<string, string>();
  private network = new Network({ yGrowsUpward: true });
  private lastKey: Key | undefined;
  /** Of the `data`, `default` or label that is being read. */
  private value: { readonly element: string; readonly name: string; text: string } | undefined;

  constructor(
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
  ) {}

  enter(name: string, attributes: Attributes, line: number): void {
    const owner = this.open.at(-1);
    if (name === 'key') {
      const id = attributes.id ?? '';
      this.lastKey = { name: attributes['attr.name'] ?? id, domain: attributes.for ?? 'all' };
      checkLimit(this.keys.set(id, this.lastKey).size, IMPORT_LIMITS.columns, 'keys');
    } else if (name === 'graph') {
      if (owner) owner.isGroup = true;
      this.openGraphs.push(attributes);
    } else if (name === 'node' || name === 'edge') {
      const values = new Map<string, string>();
      for (const key of this.defaults)
        if (key.domain === name || key.domain === 'all') values.set(key.name, key.usual ?? '');
      this.open.push({ attributes, line, values });
    } else if (name === 'hyperedge') {
      this.reporter.rows++;
      this.reporter.skip('it is a hyperedge', line);
    } else if (name === 'data' || name === 'default') {
      const key = attributes.key ?? '';
      this.value = { element: name, name: this.keys.get(key)?.name ?? key, text: '' };
    } else {
      // Markup inside `data` is an editor's drawing, of which yEd's label is the only name that a node has.
      const isLabel = name === 'NodeLabel' && !owner?.values.get('label');
      this.value = isLabel ? { element: name, name: 'label', text: '' } : undefined;
      if (this.value === undefined && name === 'Geometry') {
        owner?.values.set('x', attributes.x ?? '').set('y', `${-Number(attributes.y)}`);
      }
    }
  }

  text(content: string): void {
    if (this.value) this.value.text += content;
  }

  leave(name: string): void {
    const { value, lastKey } = this;
    if (name === 'default' && value && lastKey) {
      lastKey.usual = value.text.trim();
      checkLimit(this.defaults.push(lastKey), IMPORT_LIMITS.columns, 'keys');
    } else if (value && (name === value.element || value.element === 'NodeLabel')) {
      (this.open.at(-1)?.values ?? this.graphValues).set(value.name, value.text.trim());
    }
    this.value = undefined;
    if (name === 'graph') this.closeGraph();
    const element = (name === 'node' || name === 'edge') && this.open.pop();
    if (!element) return;
    if (name === 'edge') this.addEdge(element);
    else if (element.attributes.id === undefined) throw faultAt(element.line, 'a node has no id');
    else if (!element.isGroup) this.network.addNode(element.attributes.id, element.values);
    else this.reporter.note('A node that holds a graph is a vertex only if it has an edge.');
  }

  private addEdge({ attributes, line, values }: Element): void {
    const { source, target, directed } = attributes;
    const isDirected = directed
      ? directed === 'true' || directed === '1'
      : this.openGraphs.at(-1)?.edgedefault === 'directed';
    this.network.addEdge(line, [source, target], values, isDirected);
  }

  private closeGraph(): void {
    const attributes = this.openGraphs.pop();
    if (this.openGraphs.length > 0) return;
    const content = this.network.toTable(attributes?.edgedefault === 'directed', this.options, this.reporter);
    const name = attributes?.id ?? `graph ${this.graphs.length}`;
    const time = timeAmong(this.graphValues);
    this.graphValues = new Map();
    checkLimit(this.graphs.push({ name, content, isWhole: true, time }), IMPORT_LIMITS.zipEntries, 'graphs');
    this.network = new Network({ yGrowsUpward: true });
  }
}
