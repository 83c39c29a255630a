import { edgesBetween } from '../../graph/adjacency';
import type { Edge } from '../../graph/graph';
import {
  indexAt,
  spanOf,
  verticesIn,
  type ClosedStatement,
  type EdgeStatement,
  type Name,
  type Span,
  type Statement,
} from '../../language/ast';
import { linksMeant, type Link } from '../../language/lower/named-links';
import type { Model } from '../../language/model';
import { keywordHover } from '../keyword-hover';
import { mentionAt } from '../navigation/mentions';
import type { FileResults } from '../results/store';
import { connectivityHover } from './connectivity';
import { edgeHover } from './edge';
import { graphHover } from './graph';
import { queryHover, writtenJourneyHover } from './query';
import { walkHover } from './rounds';
import { timeHover } from './time';
import { lineHover } from './timetable';
import { vertexHover } from './vertex';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

const RULE = '\n\n---\n\n';
/** Of the links of a chain, when the hover is on their common schedule. */
const MOST_LINKS = 3;

/** The costs of what stands at the offset, with the explanation of a keyword. */
export function hover(model: Model, results: FileResults, offset: number): Hover | null {
  const statement = model.syntax.at(offset);
  const costs = statement ? costHover(model, results, statement, offset) : null;
  const mayBeTime = statement && statement.kind !== 'clock' && model.syntax.hasTimes && !mentionAt(model, offset);
  const time = mayBeTime ? timeHover(model, offset) : null;
  const keyword = time ?? keywordHover(model, offset);
  if (!costs || !keyword) return costs ?? keyword;
  // What comes second may be scrolled out of sight. On a clause, the question is what the word means.
  const isOnClause =
    time !== null ||
    ['edge', 'line', 'walk', 'closed'].includes(statement?.kind ?? '') ||
    (statement?.kind === 'solve' && offset > statement.query.end);
  const parts = isOnClause ? [keyword, costs] : [costs, keyword];
  return { span: keyword.span, markdown: parts.map(({ markdown }) => markdown).join(RULE) };
}

function costHover(model: Model, results: FileResults, statement: Statement, offset: number): Hover | null {
  const onVertex = (names: readonly Name[], queryIndex = -1, at?: number): Hover | null => {
    const name = names.at(indexAt(names, offset));
    const vertex = name && holds(name, offset) ? model.vertexIds.get(name.text) : undefined;
    if (!name || vertex === undefined) return null;
    const query = model.queries[queryIndex]?.query ?? null;
    return { span: spanOf(name), markdown: vertexHover(model, results, vertex, query, at) };
  };
  const whole = (markdown: string | null): Hover | null => (markdown ? { span: spanOf(statement), markdown } : null);
  const onLine = (): Hover | null => {
    const mention = mentionAt(model, offset);
    const markdown = mention?.kind === 'line' && lineHover(model, mention.name.text, statement.start);
    return mention && markdown ? { span: spanOf(mention.name), markdown } : null;
  };

  switch (statement.kind) {
    case 'edge':
    case 'closed':
      return onVertex(statement.vertices) ?? onEdges(model, results, statement, offset);
    case 'snapshot': {
      const item = statement.items.at(indexAt(statement.items, offset));
      return item?.kind === 'edge' && holds(item, offset) ? costHover(model, results, item, offset) : null;
    }
    case 'vertex':
      return onVertex(statement.entries.map(({ name }) => name));
    case 'start':
    case 'task':
      return onVertex(statement.vertices);
    case 'line':
      return onVertex(statement.stops.map(({ name }) => name)) ?? onLine();
    case 'change':
      return onVertex(statement.vertices) ?? onLine();
    case 'walk':
      return onVertex(statement.vertices) ?? onLine() ?? whole(walkHover(model, statement));
    case 'connected':
      return whole(connectivityHover(model));
    case 'journey': {
      const written = model.journeys.find((journey) => journey.statement.start === statement.start);
      const names = [statement.from, ...statement.hops.map(({ to }) => to)];
      const steps = written?.hopEnds[indexAt(names, offset) - 1];
      const arrival = steps === undefined ? undefined : written?.journey?.steps[steps - 1].arrive;
      return (
        onVertex(names, -1, arrival) ?? onLine() ?? whole(written ? writtenJourneyHover(model, written, results) : null)
      );
    }
    case 'solve': {
      const index = model.queries.findIndex((query) => query.statement?.start === statement.start);
      const names = statement.clauses.flatMap(verticesIn);
      return onVertex(names, index) ?? onLine() ?? whole(queryHover(model, results.get(index)));
    }
    case 'class':
    case 'topology':
    case 'graph':
      return whole(graphHover(model));
    default:
      return null;
  }
}

/** One link between two names, or every link of the chain on its schedule and latency. */
function onEdges(
  model: Model,
  results: FileResults,
  statement: EdgeStatement | ClosedStatement,
  offset: number,
): Hover | null {
  const { vertices, directed, end } = statement;
  const link = indexAt(vertices, offset);
  const isOnLink = link < directed.length;
  if (offset < vertices[0].start || (!isOnLink && offset >= end)) return null;
  const links = isOnLink ? [link] : directed.slice(0, MOST_LINKS).map((_, at) => at);
  const parts = links.flatMap((at) => {
    const [from, to] = [vertices[at], vertices[at + 1]].map(({ text }) => model.vertexIds.get(text));
    if (from === undefined || to === undefined) return [];
    const edgesOf = (link: Link): Edge[] =>
      edgesBetween(model.graph, link.from, link.to).filter((edge) => edge.directed === link.directed);
    const meant = linksMeant({ from, to, directed: directed[at] }, (link) => edgesOf(link).length > 0);
    return meant.flatMap(edgesOf).map((edge) => edgeHover(model, results, edge));
  });
  if (parts.length === 0) return null;
  if (!isOnLink && directed.length > MOST_LINKS) parts.push('Hover over a link for any other edge of the chain.');
  const span = isOnLink
    ? spanOf(vertices[link], vertices[link + 1])
    : { start: statement.schedule?.start ?? vertices[link].end, end };
  return { span, markdown: parts.join(RULE) };
}

/** An editor asks at the gap nearest to the pointer, which may be the one after the last character. */
function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
