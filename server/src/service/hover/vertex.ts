import { degreeOf, underlying } from '../../graph/adjacency';
import { fixedStartsOf, startTimeOf, type Query, type RouteKind } from '../../graph/query';
import { earliestVisits } from '../../graph/route-network';
import { tasksOf } from '../../graph/visits';
import { counted } from '../../graph/wording';
import type { Model } from '../../language/model';
import type { Result } from '../../solvers/contract';
import { routeCosts } from '../../solvers/routes/costs';
import { nameLabel, stopsAlong } from '../results/labels';
import type { FileResults } from '../results/store';
import { bullets, code, paragraphs } from './markdown';
import { atStep, byAgent, countsFrom, duration, solvedQueries, UNSOUND, type SolvedQuery } from './phrases';
import { taskFacts, walkFacts } from './rounds';
import { stationFacts } from './timetable';

/** For all costs together. One that takes longer is shown as a bound. */
const BUDGET_MS = 16;
/** A small graph needs next to no time, and must not lose its answer to a cold start or a busy machine. */
const SMALL = { edges: 500, budgetMs: 250 };
const MOST_STOPS = 6;
const MOST_VISITS = 3;

/**
 * The costs count from the start of `query`, if the name stands in one, and else from the file's. Departures are listed
 * from step `at`, if the name stands where a journey gets there.
 */
export function vertexHover(
  model: Model,
  results: FileResults,
  vertex: number,
  query: Query | null,
  at?: number,
): string {
  const { graph } = model;
  const neighbours = counted(degreeOf(underlying(graph), vertex), 'neighbour');
  const heading = `**Vertex** ${code(nameLabel(graph, vertex))} · ${neighbours}`;
  if (!model.isSound) return paragraphs(heading, UNSOUND);
  const visits = solvedQueries(model, results).flatMap((solved) => visitsOf(model, solved, vertex) ?? []);
  return paragraphs(
    heading,
    stationFacts(model, vertex, at ?? query?.after ?? 0),
    walkFacts(model, vertex),
    taskFacts(model, vertex),
    costs(model, vertex, query),
    visits.length > 0 && `In solved journeys:\n${bullets(visits)}`,
  );
}

function costs(model: Model, vertex: number, query: Query | null): string {
  const { graph } = model;
  const first = model.queries.find((candidate) => candidate.query)?.query;
  const starts =
    [query && fixedStartsOf(query), model.starts, first && fixedStartsOf(first)].find((some) => some?.length) ?? [];
  const [from, after] = [starts.at(0) ?? 0, query?.after ?? 0];
  const start = code(nameLabel(graph, from));
  if (vertex === from) return `${starts.length > 0 ? 'The start' : 'The first vertex'}: costs count from here.`;

  const budgetMs = graph.edges.length <= SMALL.edges ? SMALL.budgetMs : BUDGET_MS;
  const { foremost, shortest, fastest, latest } = routeCosts(graph, from, vertex, after, budgetMs);
  if (foremost.status === 'infeasible') {
    const passing = graph.timetable ? earliestVisits(graph, from, after)[vertex] : Infinity;
    const verdict =
      passing < Infinity ? `can end here, but a ride calls here at ${atStep(model, passing)}` : 'reaches it';
    return `**No journey** from ${start} at ${atStep(model, after)} ${verdict}.`;
  }
  const leaving = fastest.journeys.at(0)?.steps.at(0)?.depart ?? after;
  const line = (kind: RouteKind, title: string, result: Result, say: (value: number) => string): string => {
    if (result.value === null) return `**${title}:** takes longer to find, so add a ${code(`solve ${kind}`)} line`;
    const route = code(stopsAlong(graph, result.journeys[0], MOST_STOPS));
    return `**${title}:** ${say(result.value)}${result.status === 'optimal' ? '' : ' (not proved best)'} · ${route}`;
  };
  return `From ${start} at ${atStep(model, after)}:\n${bullets([
    line('foremost', 'Foremost', foremost, (value) => `arrives at ${atStep(model, value)}`),
    line('shortest', 'Shortest', shortest, (value) => counted(value, 'hop')),
    line('fastest', 'Fastest', fastest, (value) => `${duration(model, value)}, leaving at ${atStep(model, leaving)}`),
    ...(latest ? [line('latest', 'Latest', latest, (value) => `leaves at ${atStep(model, value)}`)] : []),
  ])}`;
}

function visitsOf(model: Model, { label, query, journeys }: SolvedQuery, vertex: number): string | null {
  for (const [agent, { tasks }] of journeys.entries()) {
    const work = tasks?.find((done) => done.vertex === vertex);
    if (work)
      return `${label}: task done from ${atStep(model, work.begin)} to ${atStep(model, work.end)}${byAgent(journeys, agent)}`;
  }
  const isVisit = !tasksOf(model.graph, query).has(vertex) && !(query.kind === 'cover' && query.on);
  const visits = journeys
    .flatMap(({ start, steps }, agent) => [
      ...(start === vertex ? [{ agent, time: Math.max(startTimeOf(query, agent), countsFrom(query, journeys)) }] : []),
      ...steps.filter(({ to }) => to === vertex).map(({ arrive }) => ({ agent, time: arrive })),
    ])
    .sort((a, b) => a.time - b.time);
  if (visits.length === 0) return null;
  const shown = visits.slice(0, MOST_VISITS).map(({ agent, time }) => atStep(model, time) + byAgent(journeys, agent));
  const more = visits.length > shown.length ? `, and ${counted(visits.length - shown.length, 'more time')}` : '';
  return `${label}: ${isVisit ? 'visited' : 'there'} at ${shown.join(', again at ')}${more}`;
}
