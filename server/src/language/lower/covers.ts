import type { Graph } from '../../graph/graph';
import { ANYWHERE, type Corridor, type CoverQuery, type TimeWindow } from '../../graph/query';
import type { Pattern } from '../../graph/timetable';
import { counted } from '../../graph/wording';
import { clauseOf, type Clause, type SolveStatement } from '../ast';
import { allCorridors, crossableEdges, runningPatterns, stationsOf } from '../cover-defaults';
import type { Lowering } from './context';
import type { LineLowering } from './lines';
import { namedLinks } from './named-links';

/** What the names in a query are looked up in. */
export interface QueryScope {
  readonly context: Lowering;
  readonly graph: Graph;
  readonly lines: LineLowering;
}

/** In the order of the text, with `ANYWHERE` for each `*`; null if a name is unknown. */
export function listedVertices(context: Lowering, clause: Extract<Clause, { anywhere: unknown }>): number[] | null {
  const { vertices, anywhere } = clause;
  const known = context.knownVertices(vertices);
  if (!known || anywhere.length === 0) return known;
  return [...vertices, ...anywhere]
    .map(({ start }, index) => ({ start, vertex: known.at(index) ?? ANYWHERE }))
    .sort((a, b) => a.start - b.start)
    .map(({ vertex }) => vertex);
}

/** Null if a clause is faulty, which is reported, or if there are no starts. */
export function lowerCover(
  scope: QueryScope,
  statement: SolveStatement,
  starts: readonly number[] | null,
  { after, by }: TimeWindow,
): CoverQuery | null {
  const { context, graph } = scope;
  const [ends, visit, except] = (['to', 'visit', 'except'] as const).map((kind) => {
    const clause = clauseOf(statement, kind);
    return clause && listedVertices(context, clause);
  });
  const on = linesOf(scope, clauseOf(statement, 'on'));
  // As they are written: what a closure or the lifetime takes away still needs its visit.
  const ridden = runningPatterns(scope.lines.writtenIn(graph), on ?? undefined);
  const corridors = corridorsOf(scope, clauseOf(statement, 'cross'), ridden, on !== undefined);
  const [to, once] = [clauseOf(statement, 'to'), clauseOf(statement, 'once')];
  if (once && graph.timetable?.patterns.length)
    context.report('bad-value', once, '`once` is for graphs without lines, and this file has some.');
  if (!starts || ends === null || visit === null || except === null || on === null || corridors === null) return null;
  if (to && ends && ends.length !== starts.length) {
    const message = `This cover has ${counted(starts.length, 'agent')} and ${counted(ends.length, 'end')}. \`to\` gives each agent its end, or \`*\`; the vertices to reach go after \`visit\`.`;
    context.report('bad-value', to, message);
  }

  let targets = on ? stationsOf(ridden) : null;
  if (visit ? !visit.includes(ANYWHERE) : corridors) targets = [...new Set(visit)];
  const spared = new Set(except);
  if (except) targets = (targets ?? [...graph.names.keys()]).filter((vertex) => !spared.has(vertex));
  const times = clauseOf(statement, 'from')?.times?.map((time) => Math.max(after, time?.value ?? 0)) ?? [after];
  // Agents that all start at one step need only `after`, which every strategy knows.
  const isIdle = targets?.length === 0 && !corridors?.length;
  const startTogether = times.every((time) => time === (isIdle ? after : times[0]));
  return {
    kind: 'cover',
    starts,
    visit: targets,
    returns: clauseOf(statement, 'return') !== undefined,
    after: startTogether ? times[0] : after,
    by,
    ...(statement.isFastestCover && { isFastest: true }),
    ...(on && { on }),
    ...(ends?.some((end) => end !== ANYWHERE) && { ends }),
    ...(!startTogether && { startTimes: times }),
    ...(corridors?.length && { corridors }),
    ...(once && { once: true }),
  };
}

function linesOf(
  { context, graph, lines }: QueryScope,
  clause: Extract<Clause, { kind: 'on' }> | undefined,
): number[] | null | undefined {
  if (!clause) return undefined;
  const named = clause.lines.flatMap((name) => lines.known(name) ?? []);
  if (named.length < clause.lines.length) return null;
  if (graph.timetable?.patterns.length)
    return clause.lines.length > 0 ? [...new Set(named)] : [...graph.timetable.lines.keys()];
  if (context.isSound)
    context.report('bad-value', clause, '`on` asks for visits aboard lines, and no line of this file has stops.');
  return null;
}

function corridorsOf(
  { context, graph }: QueryScope,
  clause: Extract<Clause, { kind: 'cross' }> | undefined,
  ridden: readonly Pattern[],
  hasOn: boolean,
): Corridor[] | null | undefined {
  if (!clause) return undefined;
  if (clause.chains.length === 0) return allCorridors(graph, ridden);
  const edgeOf = crossableEdges(graph);
  const legs = new Set(hasOn ? ridden.flatMap((pattern) => pattern.legs) : []);
  const named = clause.chains.map((chain) =>
    namedLinks(context, chain, 'crossed', (link) => edgeOf(link) !== undefined),
  );
  if (named.includes(null)) return null;
  const corridors = new Map<string, Corridor>();
  for (const links of named.flatMap((chain) => chain ?? [])) {
    const edges = links.flatMap((link) => edgeOf(link)?.id ?? []).sort((a, b) => a - b);
    corridors.set(edges.join(), { edges, needsRide: edges.some((edge) => legs.has(edge)) });
  }
  return [...corridors.values()];
}
