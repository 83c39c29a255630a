import type { Point } from '../../language/model';
import { OPEN_END, OPEN_START } from './contacts';
import { faultAt, ImportCallError, quoted } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { parseTimeSet, type WrittenSpan } from './time-sets';
import { walkXml, type Attributes, type XmlHandlers } from './xml';

/** The graph, a node or an edge, with what its children add. */
export interface Element {
  readonly attributes: Attributes;
  readonly line: number;
  /** Flat triples of start, end and flags. Null if it has no times, and so is always there. */
  spans: number[] | null;
  hasSpells?: boolean;
  position?: Point;
  /** An edge's values by the id of their attribute, apart from those that change with time. */
  values?: Map<string, string>;
  /** The ids of those that do. */
  changing?: Set<string>;
}

export interface EdgeAttribute {
  readonly id: string;
  readonly title: string;
  usual?: string;
}

export interface GexfHandlers {
  /** Each span is read as it comes: as text, the spells of one edge could fill the memory. */
  span(written: WrittenSpan, line: number): [start: number, end: number, flags: number];
  graph(element: Element): void;
  node(element: Element): void;
  edge(element: Element): void;
}

const TIME_FIELDS = ['start', 'startopen', 'end', 'endopen', 'timestamp', 'timestamps', 'intervals'];
const UNBOUNDED: readonly WrittenSpan[] = [{ start: '', end: '', flags: 0 }];

/** Streams the elements that matter. */
export class GexfWalker implements XmlHandlers {
  readonly edgeAttributes: EdgeAttribute[] = [];
  isStopped = false;
  private readonly open: Element[] = [];
  private hasGraph = false;
  private attributeClass = '';
  private readonly path: string[] = [];
  private declared: EdgeAttribute | null = null;

  /** `timedBy` is the id of an attribute whose times stand for its edge's own. */
  constructor(
    private readonly handlers: GexfHandlers,
    private readonly timedBy?: string,
    /** The graph's own times are those of a snapshot, and are read with the others. */
    private readonly isSlice?: boolean,
  ) {}

  text(content: string): void {
    if (this.declared && this.path.at(-1) === 'default' && content.trim()) this.declared.usual = content.trim();
  }

  enter(name: string, attributes: Attributes, line: number): void {
    const owner = this.open.at(-1);
    this.path.push(name);
    if (name === 'graph' || name === 'node' || name === 'edge') {
      const written = name === 'graph' && this.isSlice ? null : spansOf(attributes, line);
      const spans = written?.flatMap((span) => this.handlers.span(span, line)) ?? null;
      const element = { attributes, line, spans };
      if (name !== 'graph') return void this.open.push(element);
      if (this.hasGraph) throw new ImportCallError('The file holds several graphs. Save each in a file of its own.');
      this.hasGraph = true;
      this.handlers.graph(element);
    } else if (owner) this.addTo(owner, name, attributes, line);
    else if (name === 'attributes') this.attributeClass = attributes.class ?? '';
    else if (name === 'attribute' && this.attributeClass === 'edge') {
      const { id = '', title = id } = attributes;
      this.declared = { id, title };
      checkLimit(this.edgeAttributes.push(this.declared), IMPORT_LIMITS.columns, 'attributes of edges');
    }
  }

  private addTo(owner: Element, name: string, attributes: Attributes, line: number): void {
    // A size or a colour may have spells too.
    if (
      (name === 'spell' || name === 'slice') &&
      this.path.slice(-3, -1).some((parent) => parent === 'node' || parent === 'edge')
    ) {
      this.addSpell(owner, spansOf(attributes, line) ?? UNBOUNDED, line);
    } else if (name === 'position') {
      const [x, y] = [Number(attributes.x), Number(attributes.y)];
      // Gephi's y grows upward.
      if (Number.isFinite(x) && Number.isFinite(y)) owner.position = { x, y: 0 - y };
    } else if (name === 'attvalue' && 'source' in owner.attributes) {
      const id = attributes.for ?? attributes.id ?? '';
      if (id === this.timedBy) this.addSpell(owner, spansOf(attributes, line) ?? UNBOUNDED, line);
      else if (TIME_FIELDS.some((field) => attributes[field])) (owner.changing ??= new Set()).add(id);
      else (owner.values ??= new Map()).set(id, attributes.value ?? '');
    }
  }

  /** Spells are more exact than the element's own start and end, and replace them. */
  private addSpell(owner: Element, spans: readonly WrittenSpan[], line: number): void {
    if (!owner.hasSpells || !owner.spans) owner.spans = [];
    owner.hasSpells = true;
    for (const span of spans) owner.spans.push(...this.handlers.span(span, line));
    checkLimit(owner.spans.length / 3, IMPORT_LIMITS.spells, 'spells on one element');
  }

  leave(name: string): void {
    this.path.pop();
    if (name === 'attribute') this.declared = null;
    if (name !== 'node' && name !== 'edge') return;
    const element = this.open.pop();
    if (element) this.handlers[name](element);
  }
}

/** Reads no further than the graph's own tag. */
export function graphAttributes(text: string): Attributes {
  let found: Attributes | undefined;
  const enter = (name: string, attributes: Attributes): void =>
    void (found ??= name === 'graph' ? attributes : undefined);
  walkXml(text, {
    enter,
    text() {},
    leave() {},
    get isStopped() {
      return found !== undefined;
    },
  });
  return found ?? {};
}

function spansOf(attributes: Attributes, line: number): WrittenSpan[] | null {
  const { start, startopen, end, endopen, timestamp, timestamps, intervals } = attributes;
  if (timestamp) return [{ start: timestamp, end: timestamp, flags: 0 }];
  const set = timestamps || intervals;
  if (set) {
    const spans = set === '<empty>' ? [] : parseTimeSet(set.trim(), { asInstants: set === timestamps });
    if (!spans) throw faultAt(line, `${quoted(set)} is not a list of times or intervals`);
    return spans;
  }
  if (!(start || startopen || end || endopen)) return null;
  // The open form holds the time itself, or in some files is a switch beside the plain form.
  const isOpen = (value: string | undefined): boolean => Boolean(value) && value !== 'false';
  const timeOf = (value: string | undefined): string => (value === 'true' || value === 'false' ? '' : (value ?? ''));
  const flags = (isOpen(startopen) ? OPEN_START : 0) | (isOpen(endopen) ? OPEN_END : 0);
  return [{ start: timeOf(startopen) || (start ?? ''), end: timeOf(endopen) || (end ?? ''), flags }];
}
