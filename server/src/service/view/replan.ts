/** Plan from here: the query for what is left, as text for the file. */
import { ANYWHERE, type CoverQuery, type Query } from '../../graph/query';
import { printEdge, printName } from '../../graph/wording';
import type { TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import type { Answer, Refusal } from '../../protocol/view';
import { remainderAt, type Remainder } from './remainder';
import { linesAfter } from './source';
import { rulesOfWritten } from './travels';

const LINE_WIDTH = 110;

export interface Replan extends Remainder {
  /** It is empty if the file has the query already. */
  readonly edit: TextEdit;
  readonly queryIndex: number;
}

/** The new query comes after all others, so that they keep their numbers. */
export function replan(model: Model, { choice, journeys, account }: Answer, step: number): Replan | Refusal {
  const { graph, queries, text } = model;
  if (!model.isSound) return { refusal: 'The errors in the file leave the graph in doubt.' };
  const asked =
    choice.kind === 'query' ? queries[choice.index].query : journeys[0] && rulesOfWritten(model, journeys[0]);
  if (!asked || journeys.length === 0) return { refusal: 'There is no journey to plan from. Solve a query first.' };
  const remainder = remainderAt(graph, asked, journeys, account, step);
  if (!remainder) return { refusal: 'Nothing is left to plan from this moment. Go to an earlier one.' };

  const lines = printQuery(model, remainder.query);
  const words = (line: string): string => line.trim().replace(/\s+/g, ' ');
  const same = queries.findIndex(
    ({ statement: at }) => at && words(text.slice(at.start, at.end)) === words(lines.join(' ')),
  );
  const { statement } = queries[same < 0 ? queries.length - 1 : same];
  if (same >= 0 && statement)
    return {
      ...remainder,
      edit: { span: { start: statement.start, end: statement.start }, text: '' },
      queryIndex: same,
    };
  // A file without a query stands for one, which a first `solve` line would take away.
  const implied = statement || !queries[0].query ? [] : printQuery(model, queries[0].query);
  const edit = linesAfter(model, statement?.end ?? text.trimEnd().length, [...implied, ...lines]);
  return { ...remainder, edit, queryIndex: statement || implied.length > 0 ? queries.length : 0 };
}

function printQuery(model: Model, query: Query): string[] {
  const { graph, notation } = model;
  const name = (vertex: number): string => (vertex === ANYWHERE ? '*' : printName(graph.names[vertex]));
  const times = [
    ...(query.after > 0 ? [`after ${notation.step(query.after)}`] : []),
    ...(query.by < Infinity ? [`by ${notation.step(query.by)}`] : []),
  ];
  if (query.kind !== 'cover')
    return [[`solve ${query.kind} from ${name(query.from)} to ${name(query.to)}`, ...times].join(' ')];
  const { starts, startTimes, ends, once } = query;
  const start = (vertex: number, agent: number): string =>
    name(vertex) + (startTimes ? ` at ${notation.step(startTimes[agent])}` : '');
  const clauses = [
    listed('solve cover from', starts.map(start)),
    ...times.map((words) => [words]),
    listed('to', ends?.map(name) ?? []),
    once ? ['once'] : [],
    ...dutiesOf(model, query, name),
  ];
  return wrapped(clauses.flat());
}

function dutiesOf(
  { graph }: Model,
  { visit, corridors = [], on, starts }: CoverQuery,
  name: (vertex: number) => string,
): string[][] {
  const lines = graph.timetable?.lines ?? [];
  const crossed = corridors.map(({ edges: [edge], needsRide }) =>
    printEdge(graph, needsRide ? { ...graph.edges[edge], directed: false } : graph.edges[edge]),
  );
  // Without `visit`, every vertex would need one.
  const hasNone = visit?.length === 0 && corridors.length === 0;
  return [
    listed('on', on?.length === lines.length ? ['*'] : (on?.map((line) => printName(lines[line].name)) ?? [])),
    listed('cross', crossed),
    hasNone ? [`visit ${name(starts[0])} except ${name(starts[0])}`] : listed('visit', visit?.map(name) ?? []),
  ];
}

/** The pieces of a clause, each with its comma; none without items. */
function listed(keyword: string, items: readonly string[]): string[] {
  return items.map((item, at) => `${at === 0 ? `${keyword} ` : ''}${item}${at < items.length - 1 ? ',' : ''}`);
}

/** A statement goes on only after a comma. */
function wrapped([first, ...others]: readonly string[]): string[] {
  const lines = [first];
  for (const piece of others) {
    const last = lines[lines.length - 1];
    if (last.endsWith(',') && last.length + piece.length >= LINE_WIDTH) lines.push(`  ${piece}`);
    else lines[lines.length - 1] = `${last} ${piece}`;
  }
  return lines;
}
