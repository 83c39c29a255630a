import { listNames, printName } from '../graph/wording';
import { clauseOf, type SolveStatement } from './ast';
import type { Fix } from './diagnostic';
import type { Model } from './model';
import { LIST_BREAK, wrapList } from './print-lists';
import { lineEndOf } from './text';

/** Adds the vertices to the cover's `except`, or gives it one. */
export function setAside({ graph, text }: Model, statement: SolveStatement, vertices: readonly number[]): Fix {
  const clause = clauseOf(statement, 'except');
  const list = wrapList(vertices.map((vertex) => printName(graph.names[vertex])).join(LIST_BREAK));
  const { end } =
    clause ?? statement.clauses.findLast(({ kind }) => kind !== 'using' && kind !== 'expect') ?? statement.query;
  const added = `${clause ? ',' : ' except'} ${list}`.replaceAll('\n', lineEndOf(text));
  return {
    title: `Set ${listNames(graph, vertices)} aside with except`,
    edits: [{ span: { start: end, end }, text: added }],
  };
}
