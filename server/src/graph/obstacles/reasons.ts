/** The sentences that say why there is no journey. */
import { inArcs, outArcs, type Adjacency } from '../adjacency';
import { piecesUsing } from '../connectivity';
import { isNeverPresent, type Graph } from '../graph';
import { append } from '../multimap';
import { fixedStartsOf, hasFreeStart, type Corridor, type Query } from '../query';
import { NEVER, nextPresent, previousPresent } from '../schedule';
import { counted, listNames, numeral, printCorridor, printName } from '../wording';
import type { Errands, Times } from './errands';

export interface TimeWording {
  moment(step: number): string;
  length(steps: number): string;
}

/** The names follow it, to the end of the text, which is how a quick fix finds them in a kept answer. */
export const LEFT_OUT = 'with these under `except`: ';

export const RULED_OUT_BY_ONCE = 'Every cover enters some vertex twice, which `once` forbids. Without it there is one.';

const MOST_PIECES = 5;
const MOST_SPELT_OUT = 20;

export function noJourney(graph: Graph, query: Query, { moment }: TimeWording): string {
  const from = hasFreeStart(query) ? '' : ` from ${listNames(graph, [...new Set(fixedStartsOf(query))], 'or')}`;
  return `No journey${from}${query.after > 0 ? `, leaving at ${moment(query.after)} or later,` : ''}`;
}

export function isLate({ tasks }: Errands, vertex: number, ready: Times): boolean {
  const task = tasks.get(vertex);
  return task !== undefined && ready[vertex] < Infinity && nextPresent(task.schedule, ready[vertex]) === Infinity;
}

export function lateness({ tasks }: Errands, vertex: number, ready: Times, { moment, length }: TimeWording): string {
  const last = previousPresent(tasks.get(vertex)?.schedule ?? NEVER, ready[vertex]);
  if (last < 0) return 'it has no hours';
  return `it must begin by ${moment(last)}, and the earliest arrival is ${length(ready[vertex] - last)} later, at ${moment(ready[vertex])}`;
}

/** `witness` has one vertex more than there are agents. */
export function describeClash(
  errands: Errands,
  targets: readonly number[],
  witness: readonly number[],
  wording: TimeWording,
): string {
  const { graph, query } = errands;
  const agents = witness.length - 1;
  const pieces = describePieces(graph, targets, agents);
  if (pieces) return pieces;
  const named = listNames(graph, witness) + (query.by < Infinity ? ` by ${wording.moment(query.by)}` : '');
  if (agents > 1) return `No journey visits two of ${named}, and there are ${agents} agents.`;
  const orders = [witness, witness.toReversed()].flatMap((pair) => describeOrder(errands, pair, wording) ?? []);
  return [`No journey visits both ${named}, in either order.`, ...orders].join(' ');
}

/** Why the second task cannot follow the first, if its hours are the reason. */
function describeOrder(errands: Errands, [first, second]: readonly number[], wording: TimeWording): string | null {
  const ready = errands.afterDoing(errands.visit(first));
  if (!isLate(errands, second, ready)) return null;
  const [one, other] = [first, second].map((vertex) => printName(errands.graph.names[vertex]));
  return `After ${one}, the task at ${other} is missed: ${lateness(errands, second, ready, wording)}.`;
}

/** Null unless there are more of them than agents. */
function describePieces(graph: Graph, targets: readonly number[], agents: number): string | null {
  const live = graph.edges.filter((edge) => !isNeverPresent(edge));
  const { pieceOf } = piecesUsing(graph, live, false);
  const byPiece = new Map<number, number[]>();
  for (const vertex of targets) append(byPiece, pieceOf[vertex], vertex);
  if (byPiece.size <= agents) return null;
  const pieces = [...byPiece.values()].sort((a, b) => b.length - a.length);
  const shown = pieces
    .slice(0, MOST_PIECES)
    .map(
      (piece) =>
        printName(graph.names[piece[0]]) + (piece.length > 1 ? ` with ${counted(piece.length - 1, 'other')}` : ''),
    );
  if (shown.length < pieces.length) shown.push(`and ${counted(pieces.length - shown.length, 'more piece')}`);
  const join = graph.timetable ? 'Walks' : 'Edges';
  return `The vertices to visit lie in ${counted(pieces.length, 'piece')} with no way between them: ${shown.join('; ')}. ${join} could join them.`;
}

export function describeDeadEnds(graph: Graph, targets: readonly number[], startsAnywhere: boolean): string[] {
  const lacking = ({ first, edge }: Adjacency): number[] =>
    targets.filter((vertex) =>
      edge.subarray(first[vertex], first[vertex + 1]).every((id) => isNeverPresent(graph.edges[id])),
    );
  const [sources, sinks] = [startsAnywhere ? lacking(inArcs(graph)) : [], lacking(outArcs(graph))];
  return [
    ...(sources.length > 0 ? [`Nothing reaches ${listNames(graph, sources, 'or')}.`] : []),
    ...(sinks.length > 0 ? [`Nothing leaves ${listNames(graph, sinks, 'or')}.`] : []),
  ];
}

export function listCorridors(graph: Graph, corridors: readonly Corridor[]): string {
  const names = corridors.slice(0, 3).map((corridor) => printCorridor(graph, corridor));
  return (corridors.length > 3 ? [...names, counted(corridors.length - 3, 'other edge')] : names).join(' or ');
}

/** The clause itself, unless it is too long to read. */
export function describeExcept(graph: Graph, vertices: readonly number[]): string {
  if (vertices.length > MOST_SPELT_OUT) return `an \`except\` for ${listNames(graph, vertices)}`;
  return `\`except ${vertices.map((vertex) => printName(graph.names[vertex])).join(', ')}\``;
}

export function describeLeftOut({ names }: Graph, visited: number, leftOut: readonly number[]): string {
  const list = leftOut.map((vertex) => printName(names[vertex])).join(', ');
  return `Each vertex can be visited, but not all on one journey. There is a journey to ${numeral(visited)} of them, ${LEFT_OUT}${list}`;
}
