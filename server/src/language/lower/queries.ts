import type { Graph } from '../../graph/graph';
import { ANYWHERE, type Query, type RouteQuery } from '../../graph/query';
import { earliestArrivals } from '../../graph/route-network';
import { printName } from '../../graph/wording';
import { hasNoLastDeparture } from '../../solvers/routes/latest';
import { clauseOf, spanOf, type Clause, type SolveStatement } from '../ast';
import type { Fix } from '../diagnostic';
import type { FileQuery } from '../model';
import type { Lowering } from './context';
import { listedVertices, lowerCover, type QueryScope } from './covers';

const OF_A_COVER = new Set<Clause['kind']>(['visit', 'except', 'on', 'cross', 'once', 'return']);

/** The vertices of `start`: empty without that statement, null if it is faulty. */
export type DefaultStarts = readonly number[] | null;

export function lowerQuery(scope: QueryScope, statement: SolveStatement, defaults: DefaultStarts): FileQuery {
  const { context, graph } = scope;
  const faultsBefore = context.findings.length;
  checkClauses(context, statement);
  const query = queryOf(scope, statement, defaults);
  if (
    query?.kind === 'latest' &&
    query.by === Infinity &&
    context.isSound &&
    hasNoLastDeparture(graph, query.from, query.to)
  ) {
    const [from, to] = [query.from, query.to].map((vertex) => printName(graph.names[vertex]));
    const message = `One can leave ${from} however late and still reach ${to}, so there is no latest departure. Add \`by\` and the step by which to arrive.`;
    context.report('bad-value', statement.query, () => ({
      message,
      fix: deadlineFix(context, graph, statement, query),
    }));
  }
  const expect = clauseOf(statement, 'expect');
  return {
    statement,
    query: context.isSound && context.findings.length === faultsBefore ? query : null,
    using: clauseOf(statement, 'using')?.algorithm.text ?? null,
    expect: expect ? (expect.value?.value ?? 'none') : null,
    notation: context.notation,
  };
}

/** Adds the first deadline that can be met. */
function deadlineFix(
  { notation }: Lowering,
  graph: Graph,
  statement: SolveStatement,
  { from, to, after }: RouteQuery,
): Fix {
  const clause = `by ${notation.step(earliestArrivals(graph, from, after)[to])}`;
  const { end } = clauseOf(statement, 'after') ?? clauseOf(statement, 'to') ?? statement;
  return { title: `Add ${clause}, the earliest arrival`, edits: [{ span: { start: end, end }, text: ` ${clause}` }] };
}

function checkClauses(context: Lowering, { query, isFastestCover, clauses }: SolveStatement): void {
  const seen = new Map<Clause['kind'], Clause>();
  const isCover = query.name === 'cover';
  for (const clause of clauses) {
    const { kind } = clause;
    const earlier = seen.get(kind);
    seen.set(kind, earlier ?? clause);
    if (earlier) context.reportDuplicate(clause, earlier, `This query has \`${kind}\` already.`);
    else if (isCover && (kind === 'to' || kind === 'return') && seen.has('to') && seen.has('return'))
      context.report('bad-value', clause, '`to` and `return` both say where agents end. Keep one of them.');
    else if (!isCover && kind === 'using')
      context.report('not-applicable', clause, `The named algorithms answer \`cover\`, not \`${query.name}\`.`);
    else if (!isCover && OF_A_COVER.has(kind))
      context.report('syntax', clause, `Only \`solve cover\` takes \`${kind}\`.`);
    else if (!isCover && 'anywhere' in clause && clause.anywhere.length > 0)
      context.report(
        'bad-value',
        clause.anywhere[0],
        `Only a cover can ${kind === 'to' ? 'end' : 'start'} anywhere. A ${query.name} journey needs a vertex.`,
      );
    else if (isFastestCover && kind === 'from' && clause.vertices.length + clause.anywhere.length > 1)
      context.report('bad-value', clause, 'A fastest cover has one agent, so one vertex or one `*` after `from`.');
    else if (kind === 'expect' && clause.value?.form && query.name === 'shortest')
      context.report('bad-value', clause.value, 'The value of a shortest journey is a number of edges.');
    else if (kind === 'expect' && clause.value?.form === 'time' && (isFastestCover || query.name === 'fastest'))
      context.report('bad-value', clause.value, 'The value of this query is a length of time, such as 1h30min.');
    else if (!isCover && 'vertices' in clause && clause.vertices.length > 1) {
      const extra = spanOf(clause.vertices[1], clause);
      context.report('bad-value', extra, `A ${query.name} journey has one vertex after \`${kind}\`.`);
    } else if ('step' in clause) context.isWhole(clause.step, 'A step');
    else if (kind === 'expect' && clause.value) context.isWhole(clause.value, 'A value');
    else if (kind === 'from') for (const time of clause.times ?? []) if (time) context.isWhole(time, 'A step');
  }
  if (!isCover && !seen.has('to') && !seen.has('visit')) {
    context.report('syntax', query, `Expected \`to\` and a vertex: a ${query.name} journey needs a destination.`);
  }
}

function queryOf(scope: QueryScope, statement: SolveStatement, defaults: DefaultStarts): Query | null {
  const { context, graph } = scope;
  const from = clauseOf(statement, 'from');
  let starts = from ? listedVertices(context, from) : defaults;
  if (starts?.length === 0) {
    const message = 'This query has no start. Add `from` and a vertex, or a `start` line.';
    context.report('bad-value', statement.query, message);
    starts = null;
  } else if (starts?.includes(ANYWHERE) && graph.names.length === 0) {
    if (context.isSound) context.report('bad-value', statement.query, 'The graph has no vertex to start at.');
    starts = null;
  }
  const after = clauseOf(statement, 'after')?.step.value ?? 0;
  const by = clauseOf(statement, 'by')?.step.value ?? Infinity;
  const kind = statement.query.name;
  if (kind === 'cover')
    return lowerCover(scope, statement, statement.isFastestCover ? (starts?.slice(0, 1) ?? null) : starts, {
      after,
      by,
    });
  const destination = clauseOf(statement, 'to');
  const to = destination && listedVertices(context, destination);
  if (!starts || !to || starts[0] === ANYWHERE || to[0] === ANYWHERE) return null;
  return { kind, from: starts[0], to: to[0], after: Math.max(after, from?.times?.[0]?.value ?? 0), by };
}
