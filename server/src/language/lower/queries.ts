import type { Query } from '../../graph/query';
import { clauseOf, spanOf, type Clause, type Name, type SolveStatement } from '../ast';
import type { FileQuery } from '../model';
import type { Lowering } from './context';

/** The vertices of `start`: empty without that statement, null if it is faulty. */
export type DefaultStarts = readonly number[] | null;

export function lowerQuery(context: Lowering, statement: SolveStatement, defaults: DefaultStarts): FileQuery {
  const faultsBefore = context.findings.length;
  checkClauses(context, statement);
  const query = queryOf(context, statement, defaults);
  const expect = clauseOf(statement, 'expect');
  return {
    statement,
    query: context.isSound && context.findings.length === faultsBefore ? query : null,
    using: clauseOf(statement, 'using')?.algorithm.text ?? null,
    expect: expect ? (expect.value?.value ?? 'none') : null,
  };
}

/** Null if any of them is unknown. */
export function knownVertices(context: Lowering, names: readonly Name[]): number[] | null {
  const vertices = names.flatMap((name) => context.knownVertex(name) ?? []);
  return vertices.length === names.length ? vertices : null;
}

function checkClauses(context: Lowering, { query, clauses }: SolveStatement): void {
  const seen = new Map<Clause['kind'], Clause>();
  const isCover = query.name === 'cover';
  for (const clause of clauses) {
    const { kind } = clause;
    const earlier = seen.get(kind);
    seen.set(kind, earlier ?? clause);
    if (earlier) context.reportDuplicate(clause, earlier, `This query has \`${kind}\` already.`);
    else if (isCover && kind === 'to')
      context.report('syntax', clause, 'A cover has no `to`. List the vertices to reach after `visit`.');
    else if (!isCover && kind === 'using')
      context.report('not-applicable', clause, `The named algorithms answer \`cover\`, not \`${query.name}\`.`);
    else if (!isCover && (kind === 'visit' || kind === 'return'))
      context.report('syntax', clause, `Only \`solve cover\` takes \`${kind}\`.`);
    else if (!isCover && 'vertices' in clause && clause.vertices.length > 1) {
      const extra = spanOf(clause.vertices[1], clause);
      context.report('bad-value', extra, `A ${query.name} journey has one vertex after \`${kind}\`.`);
    } else if ('step' in clause) context.isWhole(clause.step, 'A step');
    else if (kind === 'expect' && clause.value) context.isWhole(clause.value, 'A value');
  }
  if (!isCover && !seen.has('to') && !seen.has('visit')) {
    context.report('syntax', query, `Expected \`to\` and a vertex: a ${query.name} journey needs a destination.`);
  }
}

function queryOf(context: Lowering, statement: SolveStatement, defaults: DefaultStarts): Query | null {
  const [from, to, visit] = (['from', 'to', 'visit'] as const).map((kind) => {
    const clause = clauseOf(statement, kind);
    return clause && knownVertices(context, clause.vertices);
  });
  const starts = from === undefined ? defaults : from;
  if (starts?.length === 0) {
    context.report(
      'bad-value',
      statement.query,
      'This query has no start. Add `from` and a vertex, or a `start` line.',
    );
  }
  if (!starts?.length || visit === null) return null;
  const window = {
    after: clauseOf(statement, 'after')?.step.value ?? 0,
    by: clauseOf(statement, 'by')?.step.value ?? Infinity,
  };
  const kind = statement.query.name;
  if (kind !== 'cover') return to ? { kind, from: starts[0], to: to[0], ...window } : null;
  const returns = clauseOf(statement, 'return') !== undefined;
  return { kind, starts, visit: visit ? [...new Set(visit)] : null, returns, ...window };
}
