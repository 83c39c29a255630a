/** From the text to the picture, and back. */
import { edgesBetween } from '../../graph/adjacency';
import { printName } from '../../graph/wording';
import type {
  EdgeStatement,
  LineStatement,
  Name,
  Span,
  Statement,
  VertexEntry,
  VertexStatement,
} from '../../language/ast';
import type { TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import type { Reference } from '../../protocol/view';

const MOST_HIGHLIGHTED = 500;

/** The vertex under the cursor; else the link, the chain or the snapshot that it is in. */
export function subjectsAt(model: Model, offset: number): Reference[] {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const vertexAmong = (names: readonly Name[]): Reference[] =>
    names.filter(holds).map(({ text }) => ({ kind: 'vertex', name: text }));
  const inChain = (chain: EdgeStatement): Reference[] => {
    const vertex = vertexAmong(chain.vertices);
    const next = chain.vertices.findIndex(({ start }) => start > offset);
    return vertex.length > 0
      ? vertex
      : next > 0
        ? [linksOf(chain)[next - 1]]
        : linksOf(chain).slice(0, MOST_HIGHLIGHTED);
  };
  const inLine = ({ stops }: LineStatement): Reference[] => {
    const vertices = stops.map(({ name }) => name);
    const vertex = vertexAmong(vertices);
    const directed = vertices.slice(1, MOST_HIGHLIGHTED).map(() => true);
    return vertex.length > 0 ? vertex : linksOf({ vertices, directed });
  };
  const statement = model.syntax.at(offset);
  switch (statement?.kind) {
    case 'edge':
      return inChain(statement);
    case 'snapshot': {
      const item = statement.items.find(holds);
      if (item?.kind === 'edge') return inChain(item);
      return snapshotLinks(model, (item?.kind === 'include' ? item.name : statement.name)?.text);
    }
    case 'timeline':
      return snapshotLinks(model, statement.entries.find(holds)?.snapshot.text);
    case 'vertex':
      return statement.entries.filter(holds).map(({ name }) => ({ kind: 'vertex', name: name.text }));
    case 'line':
      return inLine(statement);
    case 'start':
    case 'change':
      return vertexAmong(statement.vertices);
    case 'journey':
      return vertexAmong([statement.from, ...statement.hops.map(({ to }) => to)]);
    case 'solve':
      return vertexAmong(statement.clauses.flatMap((clause) => ('vertices' in clause ? clause.vertices : [])));
    default:
      return [];
  }
}

function linksOf({ vertices, directed }: Pick<EdgeStatement, 'vertices' | 'directed'>): Reference[] {
  return directed.map((isDirected, link) => ({
    kind: 'edge',
    from: vertices[link].text,
    to: vertices[link + 1].text,
    directed: isDirected,
  }));
}

function snapshotLinks(model: Model, first: string | undefined): Reference[] {
  const names = new Set(first === undefined ? [] : [first]);
  const chains: EdgeStatement[] = [];
  for (const name of names) {
    for (const item of model.snapshots.get(name)?.items ?? []) {
      if (item.kind === 'include') names.add(item.name.text);
      else if (item.kind === 'edge' && chains.length < MOST_HIGHLIGHTED) chains.push(item);
    }
  }
  return chains.flatMap(linksOf).slice(0, MOST_HIGHLIGHTED);
}

export function locate(model: Model, subject: Reference): Span | null {
  const { graph, vertexIds, source } = model;
  if (subject.kind === 'vertex') {
    const vertex = vertexIds.get(subject.name);
    return vertex === undefined ? null : source.vertexSpan(vertex);
  }
  const [from, to] = [vertexIds.get(subject.from), vertexIds.get(subject.to)];
  if (from === undefined || to === undefined) return null;
  const edge = edgesBetween(graph, from, to).find(({ directed }) => directed === subject.directed);
  return edge ? (source.edgeSites(edge.id, 1).at(0)?.span ?? legSpan(model, edge.id)) : null;
}

/** The two stops of the first line that runs along the edge. */
function legSpan({ graph, patternSites }: Model, edge: number): Span | null {
  for (const [pattern, { legs }] of (graph.timetable?.patterns ?? []).entries()) {
    const leg = legs.indexOf(edge);
    if (leg < 0) continue;
    const { statement, isBack } = patternSites[pattern];
    const stop = isBack ? legs.length - 1 - leg : leg;
    return { start: statement.stops[stop].start, end: statement.stops[stop + 1].name.end };
  }
  return null;
}

/** The one edit that puts a vertex at a position. */
export function moveVertex(model: Model, name: string, x: number, y: number): TextEdit | null {
  if (!model.vertexIds.has(name) || !(Math.max(Math.abs(x), Math.abs(y)) <= 1e15)) return null;
  const position = `(${printCoordinate(x)}, ${printCoordinate(y)})`;
  const declarations: VertexStatement[] = [];
  let last: Statement | undefined;
  for (const statement of model.syntax) {
    if (statement.kind === 'vertex') declarations.push(statement);
    if (['edge', 'snapshot', 'vertex', 'line'].includes(statement.kind)) last = statement;
  }
  const entries: VertexEntry[] = declarations.flatMap((line) =>
    line.entries.filter((entry) => entry.name.text === name),
  );
  const placed = entries.flatMap((entry) => entry.position ?? []);
  if (placed.length > 0) {
    // The same position may be written twice, and then both must change.
    const between = placed.slice(1).map(({ start }, index) => model.text.slice(placed[index].end, start) + position);
    return { span: { start: placed[0].start, end: placed[placed.length - 1].end }, text: position + between.join('') };
  }
  if (entries.length > 0) return insertion(entries[0].name.end, ` at ${position}`);

  // After every first mention, so that the vertices keep their order, and with it their layout and the solvers' ties.
  return linesAfter(model, last?.end ?? 0, [`vertex ${printName(name)} at ${position}`]);
}

/** Adds lines under the one that holds the offset, with the file's own line ends. */
export function linesAfter({ text }: Model, offset: number, lines: readonly string[]): TextEdit {
  const lineEnd = /\r\n?|\n|$/g;
  lineEnd.lastIndex = offset;
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return insertion(lineEnd.exec(text)?.index ?? text.length, lines.map((line) => newline + line).join(''));
}

function insertion(offset: number, text: string): TextEdit {
  return { span: { start: offset, end: offset }, text };
}

/** The language has no exponents. */
function printCoordinate(value: number): string {
  return (value || 0).toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 12 });
}
