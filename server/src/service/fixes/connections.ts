import { degreeOf, underlying } from '../../graph/adjacency';
import { piecesUsing } from '../../graph/connectivity';
import { hasFreeStart, startsOf, targetsOf } from '../../graph/query';
import { counted, printName } from '../../graph/wording';
import { indexAt } from '../../language/ast';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { setAside } from '../../language/set-aside';
import { mentionAt } from '../navigation/mentions';
import { renameEdits } from '../navigation/rename';
import { fix, guess, insertBelow, removeListed, removeStatement, type Candidate } from './edits';

const MOST_JOINS = 20;

/** One edge from the vertex that the others are cut off from to each other piece. */
export function joinPieces(model: Model, { span, related, claim }: Diagnostic): Candidate[] {
  const { graph, source, syntax } = model;
  const homeName = mentionAt(model, related?.at(-1)?.span.start ?? span.start)?.name.text;
  const home = model.vertexIds.get(homeName ?? '') ?? 0;
  const { count, pieceOf } = piecesUsing(graph, graph.edges, claim !== undefined);
  // Between stations, an edge of one step would be a made-up short cut.
  if (count > MOST_JOINS + 1 || graph.timetable) return [];
  const others = Array.from({ length: count }, (_, piece) => pieceOf.indexOf(piece)).filter(
    (vertex) => pieceOf[vertex] !== pieceOf[home],
  );
  const lines = others.map((vertex) => `${printName(graph.names[home])} -- ${printName(graph.names[vertex])}`);
  const lastEdge = graph.edges.length > 0 ? source.scheduleSpan(graph.edges.length - 1) : span;
  const title =
    lines.length === 1 ? `Add the edge ${lines[0]}` : `Join the pieces with ${counted(lines.length, 'edge')}`;
  return [fix(title, insertBelow(model, syntax.at(lastEdge.start) ?? lastEdge, lines))];
}

/** Spares the first cover the vertices in the pieces where it does not start. */
export function leavePiecesOut(model: Model, { claim }: Diagnostic): Candidate[] {
  const { graph, queries } = model;
  const { statement, query } = queries.find((asked) => asked.query?.kind === 'cover') ?? {};
  if (claim || !statement || !query || hasFreeStart(query)) return [];
  const { pieceOf } = piecesUsing(graph, graph.edges, false);
  const home = new Set(startsOf(query).map((start) => pieceOf[start]));
  const apart = targetsOf(graph, query).filter((vertex) => !home.has(pieceOf[vertex]));
  return apart.length > 0 ? [{ ...setAside(model, statement, apart), isSure: true }] : [];
}

export function removeIsolatedVertex(model: Model, { span }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (statement?.kind !== 'vertex') return [];
  const { entries } = statement;
  const index = indexAt(entries, span.start);
  const { text } = entries[index].name;
  if (degreeOf(underlying(model.graph), model.vertexIds.get(text) ?? 0) > 0) return [];
  const edit = entries.length > 1 ? removeListed(entries, index) : removeStatement(model, statement);
  return [guess(`Remove the vertex ${printName(text)}`, edit)];
}

/** Two vertices that differ only in case become one, under either name. */
export function mergeNames(model: Model, { span, related }: Diagnostic): Candidate[] {
  const [later, earlier] = [span, related?.[0].span ?? span].map(({ start }) => mentionAt(model, start));
  if (later?.kind !== 'vertex' || !earlier) return [];
  return [
    [later, earlier],
    [earlier, later],
  ].map(([from, to]) => ({
    title: `Change ${printName(from.name.text)} to ${printName(to.name.text)} everywhere`,
    edits: renameEdits(model, from, to.name.text),
  }));
}
