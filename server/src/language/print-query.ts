import type { Graph } from '../graph/graph';
import { ANYWHERE, startsOf, type Corridor, type CoverQuery, type Query } from '../graph/query';
import { printCorridor, printName } from '../graph/wording';
import { allCorridors, runningPatterns, stationsOf } from './cover-defaults';
import type { Model } from './model';
import { LIST_BREAK, wrapList } from './print-lists';
import { printedLineNames } from './print-timetable';

/** A `solve` statement for this file. A long list goes on over several lines. */
export function printQuery(model: Model, query: Query): string {
  const { graph, notation } = model;
  const isCover = query.kind === 'cover';
  const starts = startsOf(query).map((start, agent) => {
    const time = (isCover && query.startTimes?.[agent]) || query.after;
    return printPlace(graph, start) + (time > query.after ? ` at ${notation.step(time)}` : '');
  });
  const words = [
    `solve ${isCover && query.isFastest ? 'fastest ' : ''}${query.kind}`,
    `from ${starts.join(LIST_BREAK)}`,
    ...(isCover ? coverClauses(model, query) : [`to ${printPlace(graph, query.to)}`]),
    ...(query.after > 0 ? [`after ${notation.step(query.after)}`] : []),
    ...(query.by < Infinity ? [`by ${notation.step(query.by)}`] : []),
  ];
  return wrapList(words.join(' '));
}

function printPlace({ names }: Graph, vertex: number): string {
  return vertex === ANYWHERE ? '*' : printName(names[vertex]);
}

function coverClauses({ graph, writtenPatterns }: Model, query: CoverQuery): string[] {
  const { on, ends, corridors, returns, once } = query;
  const list = (vertices: readonly number[]): string =>
    vertices.map((vertex) => printPlace(graph, vertex)).join(LIST_BREAK);
  const ridden = runningPatterns(writtenPatterns, on);
  const clauses = ends ? [`to ${list(ends)}`] : [];
  if (on && graph.timetable) {
    const names = printedLineNames(graph.timetable.lines);
    clauses.push(`on ${on.length === names.length ? '*' : on.map((line) => names[line]).join(LIST_BREAK)}`);
  }
  if (corridors) clauses.push(`cross ${printCorridors(graph, corridors, allCorridors(graph, ridden))}`);

  const usual = on ? stationsOf(ridden) : [...graph.names.keys()];
  const visit = new Set(query.visit ?? graph.names.keys());
  const spared = usual.filter((vertex) => !visit.has(vertex));
  if (visit.size > 0 && (spared.length >= visit.size || visit.size + spared.length > usual.length))
    clauses.push(`visit ${list([...visit])}`);
  else if (visit.size > 0 || !corridors)
    clauses.push(...(corridors ? ['visit *'] : []), ...(spared.length > 0 ? [`except ${list(spared)}`] : []));
  return [...clauses, ...(returns ? ['return'] : []), ...(once ? ['once'] : [])];
}

function printCorridors(graph: Graph, corridors: readonly Corridor[], all: readonly Corridor[]): string {
  const keyOf = ({ edges, needsRide }: Corridor): string => `${edges.toSorted().join()} ${needsRide}`;
  const keys = new Set(corridors.map(keyOf));
  if (keys.size === all.length && all.every((corridor) => keys.has(keyOf(corridor)))) return '*';
  return corridors.map((corridor) => printCorridor(graph, corridor)).join(LIST_BREAK);
}
