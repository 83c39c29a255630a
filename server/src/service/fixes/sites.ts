import type { Edge } from '../../graph/graph';
import { counted, printEdge } from '../../graph/wording';
import type { EdgeStatement } from '../../language/ast';
import { closuresOf } from '../../language/checks/blame';
import type { Diagnostic, TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { insertBelow } from './edits';

/** The edges that a diagnostic speaks of: one, or several links of one chain. */
export function edgesOf({ graph }: Model, { edges = [] }: Diagnostic): Edge[] {
  return edges.map((id) => graph.edges[id]);
}

/** Whether a line, a walk or a closure has a say in the steps of one of them. */
export function isDerived(model: Model, diagnostic: Diagnostic): boolean {
  const { timetable } = model.graph;
  const named = new Set(diagnostic.edges);
  if (named.size === 0) return false;
  if (edgesOf(model, diagnostic).some((edge) => closuresOf(model, edge).length > 0)) return true;
  const ids = timetable
    ? [...timetable.patterns.flatMap(({ legs }) => legs), ...timetable.walks.map(({ edge }) => edge)]
    : [];
  return ids.some((id) => named.has(id));
}

export function nameEdges({ graph }: Model, edges: readonly Edge[]): string {
  return edges.length === 1 ? printEdge(graph, edges[0]) : `these ${counted(edges.length, 'edge')}`;
}

/** The statement that has these edges and no others, if nothing else speaks of them: its schedule is theirs. */
export function soleStatement({ source }: Model, edges: readonly Edge[]): EdgeStatement | null {
  const [{ statement, snapshot }] = source.edgeSites(edges[0].id, 1);
  const isSole =
    edges.length === statement.directed.length && edges.every(({ id }) => source.edgeSites(id, 2).length === 1);
  return isSole && !snapshot ? statement : null;
}

/** New statements under the first one about the edges, a line for each schedule, at the edge's greatest latency. */
export function addStatements(model: Model, schedules: readonly (readonly [Edge, readonly string[]])[]): TextEdit {
  const [{ statement, snapshot }] = model.source.edgeSites(schedules[0][0].id, 1);
  const lines = schedules.flatMap(([edge, clauses]) => {
    const { latency } = edge.services[edge.services.length - 1];
    return clauses.map(
      (clause) =>
        `${printEdge(model.graph, edge)} ${clause}${latency === 1 ? '' : ` latency ${model.notation.length(latency)}`}`,
    );
  });
  return insertBelow(model, snapshot ?? statement, lines);
}
