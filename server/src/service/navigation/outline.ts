import { counted, numeral, printName } from '../../graph/wording';
import { spanOf, type LineStatement, type SnapshotItem, type Span, type Statement } from '../../language/ast';
import type { Model } from '../../language/model';
import { GROUP_NAMES, sectionsOf } from './sections';

export type OutlineKind =
  'vertex' | 'edge' | 'group' | 'snapshot' | 'line' | 'timeline' | 'journey' | 'query' | 'setting';

export interface OutlineItem {
  readonly kind: OutlineKind;
  readonly name: string;
  readonly detail?: string;
  readonly span: Span;
  /** What a click selects. */
  readonly focus: Span;
  readonly children: readonly OutlineItem[];
}

/** Each of these: groups, the edges and vertices within them, and all else. */
const MOST_ITEMS = 2000;
const LONGEST_NAME = 60;
const KINDS: Partial<Record<Statement['kind'], OutlineKind>> = {
  edge: 'edge',
  walk: 'edge',
  change: 'setting',
  task: 'setting',
  closed: 'setting',
  timeline: 'timeline',
  journey: 'journey',
  solve: 'query',
};

export function outline(model: Model): OutlineItem[] {
  const room = { groups: MOST_ITEMS, children: MOST_ITEMS, others: MOST_ITEMS };
  const item = (kind: OutlineKind, span: Span, name: string = excerpt(model, span)): OutlineItem => ({
    kind,
    name,
    span: spanOf(span),
    focus: spanOf(span),
    children: [],
  });
  const childrenOf = (nodes: readonly (Statement | SnapshotItem)[]): OutlineItem[] => {
    const children: OutlineItem[] = [];
    for (const node of nodes) {
      const kind = node.kind !== 'include' && KINDS[node.kind];
      if (kind && room.children-- > 0) children.push(item(kind, node));
      if (node.kind !== 'vertex') continue;
      for (const entry of node.entries) {
        if (room.children-- > 0) children.push(item('vertex', entry, printName(entry.name.text)));
      }
    }
    return children;
  };

  return sectionsOf(model).flatMap((section): OutlineItem | [] => {
    const [first] = section;
    const name = GROUP_NAMES[first.kind];
    if (name) {
      if (room.groups-- <= 0) return [];
      const span = spanOf(first, section.at(-1));
      return {
        ...item('group', span, name),
        detail: numeral(sizeOf(section) || section.length),
        focus: spanOf(first),
        children: childrenOf(section),
      };
    }
    if (first.kind === 'broken' || room.others-- <= 0) return [];
    if (first.kind === 'line') {
      const stops = first.stops.slice(0, Math.max(0, room.children));
      room.children -= stops.length;
      return {
        ...item('line', first, printName(first.name.text)),
        detail: routeOf(first),
        focus: spanOf(first.name),
        children: stops.map((stop) => item('vertex', stop, printName(stop.name.text))),
      };
    }
    if (first.kind !== 'snapshot') return item(KINDS[first.kind] ?? 'setting', first);
    if (!first.name) return [];
    return {
      ...item('snapshot', first, printName(first.name.text)),
      detail: counted(sizeOf(first.items), 'edge'),
      focus: spanOf(first.name),
      children: childrenOf(first.items),
    };
  });
}

function routeOf({ stops, departures }: LineStatement): string | undefined {
  if (stops.length === 0) return undefined;
  const ends = [stops[0], stops[stops.length - 1]].map(({ name }) => printName(name.text));
  const backs = departures.filter(({ isBack }) => isBack).length;
  return ends.join(backs === 0 ? ' → ' : backs === departures.length ? ' ← ' : ' ↔ ');
}

function sizeOf(nodes: readonly (Statement | SnapshotItem)[]): number {
  let size = 0;
  for (const node of nodes)
    size += node.kind === 'edge' ? node.directed.length : 'entries' in node ? node.entries.length : 0;
  return size;
}

function excerpt({ text }: Model, { start, end }: Span): string {
  const written = text.slice(start, Math.min(end, start + 2 * LONGEST_NAME));
  const shown = [...written.split(/[\r\n]/)[0]].slice(0, LONGEST_NAME).join('');
  return shown.replace(/\s+/g, ' ') + (start + shown.length < end ? '…' : '');
}
