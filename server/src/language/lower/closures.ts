import type { TimetableDraft } from '../../graph/builder';
import { cutRuns, type CutRuns } from '../../graph/cut-runs';
import { append } from '../../graph/multimap';
import { clipSchedule, unionOf, type Schedule } from '../../graph/schedule';
import { TooIntricateError } from '../../graph/schedule-algebra';
import type { ClosedStatement, Span } from '../ast';
import type { Lowering } from './context';
import { checkStepsWithin } from './lifetime';
import { linkKey, namedLinks } from './named-links';
import { ScheduleLowering } from './schedules';

const TOO_INTRICATE =
  'This closure and what it closes repeat together only after more than a million changes. Give it an end with `until`, or add a `lifetime` line.';

/** Takes the closed steps out of the edges, and gives the runs that are left. */
export function lowerClosures(
  context: Lowering,
  statements: readonly ClosedStatement[],
  runs: Pick<TimetableDraft, 'patterns' | 'continuations'>,
  lifetime: number,
): CutRuns {
  const uncut = { ...runs, origins: [...runs.patterns.keys()] };
  if (statements.length === 0) return uncut;
  const { builder } = context;
  const links = new Set(builder.edges.map(linkKey));
  for (const { calls } of runs.patterns)
    calls
      .slice(1)
      .forEach((to, call) => links.add(linkKey({ from: calls[call].vertex, to: to.vertex, directed: true })));

  const schedules = new ScheduleLowering(context);
  const closures = new Map<number, { readonly span: Span; readonly schedule: Schedule }[]>();
  for (const statement of statements) {
    const { schedule: span } = statement;
    const schedule = schedules.lower(span);
    const named = namedLinks(context, statement, 'closed', (link) => links.has(linkKey(link)));
    if (!schedule || !named) {
      context.doubt(statement.vertices);
      continue;
    }
    if (span.kind === 'at' && lifetime < Infinity && !context.doubts.time) checkStepsWithin(context, span, lifetime);
    for (const link of named.flat()) append(closures, linkKey(link), { span, schedule });
  }

  let inHand: Span = statements[0];
  const closedAt = (from: number, to: number, directed: boolean = true): Schedule | undefined => {
    const own = closures.get(linkKey({ from, to, directed }));
    inHand = own?.[0].span ?? inHand;
    return own && clipSchedule(unionOf(own.map(({ schedule }) => schedule)), lifetime - 1);
  };
  try {
    for (const { id, from, to, directed } of builder.edges) {
      const closed = closedAt(from, to, directed);
      if (closed) builder.closeEdge(id, closed);
    }
    return cutRuns(runs, closedAt);
  } catch (error) {
    if (!(error instanceof TooIntricateError)) throw error;
    context.report('limit', inHand, TOO_INTRICATE);
    context.doubtTime();
    return uncut;
  }
}
