import { SaxesParser } from 'saxes';
import { LIMITS } from '../../language/limits';
import type { Point } from '../../language/model';
import { OPEN_END, OPEN_START } from './contacts';
import { ImportCallError, ImportError, quoted } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { parseTimeSet, type WrittenSpan } from './time-sets';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** A node or an edge, with what its children add. */
export interface Element {
  readonly attributes: Attributes;
  readonly line: number;
  /** Null if it has no times, and so is always there. */
  spans: WrittenSpan[] | null;
  position?: Point;
  latency?: string;
}

export interface GexfHandlers {
  graph(element: Element): void;
  node(element: Element): void;
  edge(element: Element): void;
}

const CHUNK = 1 << 16;

/** Streams the elements that matter. saxes reads no DTD, so no entity is expanded but XML's own five. */
export function walkGexf(text: string, handlers: GexfHandlers): void {
  const parser = new SaxesParser({ xmlns: false, position: true });
  const open: Element[] = [];
  let [depth, graphs, lastEvent, spells] = [0, 0, 0, 0];
  let [attributeClass, latencyId, usualLatency] = ['', undefined, undefined] as [string, string?, string?];
  let isInLatency = false;

  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '');
    const hint = cause.includes('entity') ? ' Entities from a DTD are never expanded.' : '';
    throw new ImportError(`Line ${parser.line}: the XML is faulty: ${cause}${hint}`);
  });
  parser.on('opentag', (tag) => {
    const attributes = tag.attributes as Attributes;
    const name = localName(tag.name);
    const owner = open.at(-1);
    lastEvent = parser.position;
    checkLimit(++depth, IMPORT_LIMITS.xmlNesting, 'levels of nested XML elements');
    if (name === 'graph' || name === 'node' || name === 'edge') {
      const element = { attributes, line: parser.line, spans: spansOf(attributes, parser.line), latency: usualLatency };
      if (name !== 'graph') [open[open.length], spells] = [element, 0];
      else if (++graphs > 1)
        throw new ImportCallError('The file holds several graphs. Save each in a file of its own.');
      else handlers.graph(element);
    } else if (owner && (name === 'spell' || name === 'slice')) {
      checkLimit(++spells, LIMITS.links, 'spells on one element');
      // Spells say when within its start and end an element is there.
      if (spells === 1 || !owner.spans) owner.spans = [];
      for (const span of spansOf(attributes, parser.line) ?? [{ start: '', end: '', flags: 0 }]) owner.spans.push(span);
    } else if (owner && name === 'position') {
      const [x, y] = [Number(attributes.x), Number(attributes.y)];
      // Gephi's y grows upward.
      if (Number.isFinite(x) && Number.isFinite(y)) owner.position = { x, y: 0 - y };
    } else if (
      owner &&
      name === 'attvalue' &&
      latencyId !== undefined &&
      (attributes.for ?? attributes.id) === latencyId
    ) {
      if (spansOf(attributes, parser.line) && attributes.value !== undefined && owner.attributes.source !== undefined) {
        throw new ImportError(
          `Line ${parser.line}: a latency that changes with time needs one edge element for each value.`,
        );
      }
      owner.latency = attributes.value;
    } else if (name === 'attributes') attributeClass = attributes.class ?? '';
    else if (name === 'attribute') {
      isInLatency = attributeClass === 'edge' && attributes.title?.toLowerCase() === 'latency';
      if (isInLatency) latencyId = attributes.id;
    }
  });
  parser.on('text', (content) => {
    if (isInLatency && content.trim()) usualLatency = content.trim();
  });
  parser.on('closetag', (tag) => {
    const name = localName(tag.name);
    depth--;
    if (name === 'attribute') isInLatency = false;
    if (name !== 'node' && name !== 'edge') return;
    const element = open.pop();
    if (element) handlers[name](element);
  });

  for (let offset = Math.max(0, text.indexOf('<')), skipped = offset; offset < text.length; offset += CHUNK) {
    parser.write(text.slice(offset, offset + CHUNK));
    checkLimit(offset - skipped - lastEvent, IMPORT_LIMITS.recordLength, 'characters between two XML tags');
  }
  parser.close();
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function spansOf(attributes: Attributes, line: number): WrittenSpan[] | null {
  const { start, startopen, end, endopen, timestamp, timestamps, intervals } = attributes;
  if (timestamp) return [{ start: timestamp, end: timestamp, flags: 0 }];
  const set = timestamps || intervals;
  if (set) {
    const spans = set === '<empty>' ? [] : parseTimeSet(set.trim(), set === timestamps);
    if (!spans) throw new ImportError(`Line ${line}: ${quoted(set)} is not a list of times or intervals.`);
    return spans;
  }
  if (!(start || startopen || end || endopen)) return null;
  // The open form holds the time itself, or in some files is a switch beside the plain form.
  const isOpen = (value: string | undefined): boolean => Boolean(value) && value !== 'false';
  const timeOf = (value: string | undefined): string => (value === 'true' || value === 'false' ? '' : (value ?? ''));
  const flags = (isOpen(startopen) ? OPEN_START : 0) | (isOpen(endopen) ? OPEN_END : 0);
  return [{ start: timeOf(startopen) || (start ?? ''), end: timeOf(endopen) || (end ?? ''), flags }];
}
