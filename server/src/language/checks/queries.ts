import { memoised, type Graph } from '../../graph/graph';
import { Errands } from '../../graph/obstacles/errands';
import { conflicts, singleObstacles, type Obstacle } from '../../graph/obstacles/obstacles';
import { describeExcept } from '../../graph/obstacles/reasons';
import { hasFreeStart, startsOf } from '../../graph/query';
import type { Sliced } from '../../graph/slices';
import { whyNotApplicable } from '../../solvers/registry';
import { clauseOf, type SolveStatement, type Span } from '../ast';
import { finding, type Finding } from '../diagnostic';
import type { Model } from '../model';
import { setAside } from '../set-aside';
import { timeWording } from '../times';

/** The searches of one check may look at this many edges in all; a solver says the same of any query left over. */
const MOST_WORK = 5_000_000;
const MOST_RELATED = 10;

/** What is known of a query without its deadline, which is for an answer to miss. */
interface Survey {
  readonly errands: Errands;
  readonly alone: readonly Obstacle[];
  together?: readonly Obstacle[];
}

/** Those of the latest check, since an edit that leaves the graph as it is mostly leaves them too. */
const latestSurveys = new WeakMap<Graph, Map<string, Survey>>();

interface Surveyed {
  readonly statement: SolveStatement;
  readonly survey: Survey;
  readonly expectsNone: boolean;
}

const surveyed = memoised(({ graph, queries }: Model): Surveyed[] => {
  const [earlier, surveys] = [latestSurveys.get(graph), new Map<string, Survey>()];
  latestSurveys.set(graph, surveys);
  return queries.flatMap(({ statement, query: asked, expect }) => {
    if (!statement || !asked || surveys.size * (graph.edges.length + graph.names.length) > MOST_WORK) return [];
    const query = { ...asked, by: Infinity };
    const key = JSON.stringify(query);
    const survey = surveys.get(key) ?? earlier?.get(key) ?? surveyOf(new Errands(graph, query));
    surveys.set(key, survey);
    return { statement, survey, expectsNone: expect === 'none' };
  });
});

function surveyOf(errands: Errands): Survey {
  return { errands, alone: singleObstacles(errands) };
}

/** `pieceOf` has the pieces that are reported already: a vertex in another piece needs no second warning. */
export function checkQueries(model: Model, pieceOf: Int32Array | null): Finding[] {
  const { graph } = model;
  const findings: Finding[] = [];
  for (const { statement, query, using } of model.queries) {
    const objection = using !== null && query?.kind === 'cover' ? whyNotApplicable(graph, query, using) : null;
    const place = statement ? (clauseOf(statement, 'using')?.algorithm ?? statement.query) : { start: 0, end: 0 };
    if (objection) findings.push(finding('not-applicable', place, objection));
  }
  for (const { statement, survey } of surveyed(model)) {
    const { query } = survey.errands;
    const home = new Set(startsOf(query).map((start) => pieceOf?.[start]));
    const isNews = (vertex: number): boolean => hasFreeStart(query) || home.has(pieceOf?.[vertex]);
    for (const obstacle of survey.alone) {
      if (obstacle.kind !== 'unreached' || obstacle.vertices.some(isNews))
        findings.push(findingOf(model, statement, obstacle));
    }
  }
  return findings;
}

/** Vertices that a cover can visit one by one, but not all. */
export function* checkCovers(model: Model): Sliced<Finding[]> {
  const findings: Finding[] = [];
  for (const { statement, survey, expectsNone } of surveyed(model)) {
    if (expectsNone) continue;
    survey.together ??= yield* conflicts(survey.errands);
    for (const obstacle of survey.together) findings.push(findingOf(model, statement, obstacle));
  }
  return findings;
}

function findingOf(model: Model, statement: SolveStatement, obstacle: Obstacle): Finding {
  const { kind, vertices } = obstacle;
  const isCover = statement.query.name === 'cover';
  const clause = clauseOf(statement, isCover && kind !== 'end' ? 'visit' : 'to');
  const named = clause?.vertices.find(({ text }) => text === model.graph.names[vertices[0]]);
  const span = (kind === 'uncrossed' ? clauseOf(statement, 'cross') : named) ?? statement.query;
  const isClash = kind === 'conflict';
  const spanAt = (vertex: number): Span =>
    model.tasks.flatMap((task) => task.vertices).find(({ text }) => text === model.graph.names[vertex]) ??
    model.source.vertexSpan(vertex);
  const maySpare = isCover && kind !== 'end' && vertices.length > 0 && !(named && vertices.length === 1);
  const advice = (): string =>
    maySpare && !isClash ? ` To do without, add ${describeExcept(model.graph, vertices)}.` : '';
  return finding(isClash ? 'uncoverable' : 'unreachable', isClash ? statement.query : span, () => ({
    message: obstacle.describe(timeWording(model.notation)) + advice(),
    related: vertices
      .slice(0, MOST_RELATED)
      .map((vertex) => ({ span: spanAt(vertex), message: isClash ? 'The quick fix sets it aside.' : 'Out of reach.' })),
    fix: maySpare ? setAside(model, statement, vertices) : undefined,
  }));
}
