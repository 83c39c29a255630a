import { NO_NOTES } from '../../drawing/map/map';
import { endOf } from '../../graph/journey';
import { fixedStartsOf, valueIsArrival, type Query } from '../../graph/query';
import { plainAccount } from '../../graph/stage-account';
import { printDuration, printMoment } from '../../graph/time-wording';
import { counted } from '../../graph/wording';
import type { Span } from '../../language/ast';
import type { Model, WrittenJourney } from '../../language/model';
import { noteOnClock } from '../../language/notes';
import type { Result } from '../../solvers/contract';
import { describeResult } from '../../solvers/describe';
import { outOfReach } from '../../solvers/reach';
import type { Answer, Choice } from '../../protocol/view';
import { countsFrom, writtenCountsFrom } from '../hover/phrases';
import { nameLabel, queryLabel, stopsAlong } from '../results/labels';
import { brokenLines } from '../results/query-lines';
import type { QueryState } from '../results/store';
import { detailsOf } from './details';
import { reachAnswer, reachChoice } from './reach';
import { rulesOfWritten, travelsOf } from './travels';
import { worldOf } from './world';

const MOST_LISTED = 200;
const GRAPH: Choice = { kind: 'graph', index: 0, label: 'Graph only' };

/** What a run has left for a query. The command line has only a result. */
export type Standing = Pick<QueryState, 'result'> & Partial<QueryState>;

export function choicesOf(model: Model): Choice[] {
  const listed = (kind: Choice['kind'], { length }: readonly unknown[]): Choice[] =>
    Array.from({ length: Math.min(length, MOST_LISTED) }, (_, index) => labelled(model, kind, index));
  return [...listed('query', model.queries), ...listed('journey', model.journeys), GRAPH];
}

/** Where a choice stands after edits: the line with its text, or else the line in its place. */
export function findChoice(model: Model, { kind, index, label, question }: Choice): Choice | null {
  if (kind === 'graph') return GRAPH;
  if (kind === 'reach') return reachChoice(model, question);
  const inPlace = index in (kind === 'query' ? model.queries : model.journeys) ? labelled(model, kind, index) : null;
  if (label === undefined || inPlace?.label === label) return inPlace;
  return choicesOf(model).find((choice) => choice.kind === kind && choice.label === label) ?? inPlace;
}

/** Whether the choice's own line may be the one that is half typed. */
export function isInDoubt(model: Model, choice: Choice): boolean {
  if (
    choice.kind === 'graph' ||
    choice.kind === 'reach' ||
    choice.label === undefined ||
    findChoice(model, choice)?.label === choice.label
  )
    return false;
  return brokenLines(model, choice.kind === 'query' ? 'solve' : 'journey').length > 0;
}

/** The query or journey on a line; else the first that is written; else the graph. */
export function defaultChoice(model: Model, line?: Span): Choice {
  const isOnLine = ({ statement }: { statement: Span | null }): boolean =>
    !!line && !!statement && statement.start < line.end && statement.end >= line.start;
  const [query, journey] = [model.queries.findIndex(isOnLine), model.journeys.findIndex(isOnLine)];
  if (journey >= 0) return labelled(model, 'journey', journey);
  if (model.queries.at(0)?.statement) return labelled(model, 'query', Math.max(query, 0));
  return model.journeys.length > 0 ? labelled(model, 'journey', 0) : GRAPH;
}

function labelled(model: Model, kind: Choice['kind'], index: number): Choice {
  if (kind === 'query') return { kind, index, label: queryLabel(model, index) };
  const { journey, statement } = model.journeys[index];
  return { kind, index, label: `journey ${journey ? stopsAlong(model.graph, journey, 6) : statement.from.text}` };
}

export function answerOf(model: Model, choice: Choice, standing?: Standing): Answer {
  const blank: Answer = {
    choice,
    verdict: null,
    details: [],
    result: null,
    journeys: [],
    stages: [],
    account: plainAccount([], 0),
    spent: null,
    after: 0,
    notes: { ...NO_NOTES, starts: model.starts },
    canSolve: false,
    canKeepGoing: false,
    isRunning: false,
    isOutdated: false,
    remark: null,
  };
  if (choice.kind === 'graph') return blank;
  if (choice.question) return { ...blank, ...reachAnswer(model, worldOf(model), choice.question) };
  if (choice.kind === 'journey') return { ...blank, ...written(model, model.journeys[choice.index]) };
  const { query } = model.queries[choice.index];
  return query ? { ...blank, ...solved(model, query, standing) } : { ...blank, remark: 'This query has an error.' };
}

function written(model: Model, { journey, isValid }: WrittenJourney): Partial<Answer> {
  if (!journey) return { remark: 'This journey starts at no vertex of the graph.' };
  const travels = travelsOf(model, rulesOfWritten(model, journey), [journey], writtenCountsFrom(model, journey));
  const { after } = travels;
  return {
    ...travels,
    notes: { ...NO_NOTES, starts: [journey.start] },
    verdict: `${printDuration(model.clock, endOf(journey, after) - after)} · ${isValid ? 'written by hand' : 'breaks off'}`,
    remark: isValid ? null : `Move ${journey.steps.length + 1} cannot be taken, so the journey is shown up to there.`,
  };
}

function solved(model: Model, query: Query, standing: Standing | undefined): Partial<Answer> {
  const { isOutdated = false, isRunning = false, failure = null } = standing ?? {};
  const isLive = standing?.origin === 'live';
  // Before a run has had its time, "no journey found" would be read as an answer.
  const isPremature = (isLive || isRunning) && standing?.result?.status === 'unknown';
  const result: Result | null = isOutdated || (isPremature && isLive) ? null : (standing?.result ?? null);
  const { journeys = [], ...facts } = result ?? {};
  const hasJourney = journeys.length > 0;
  const unreachable = hasJourney || isRunning ? [] : outOfReach(model.graph, query);
  const targets =
    query.kind === 'cover' ? (query.visit?.length === model.graph.names.length ? [] : (query.visit ?? [])) : [query.to];
  const corridors = query.kind === 'cover' ? (query.corridors?.map(({ edges }) => edges[0]) ?? []) : [];
  // The value of `latest` is the departure, also of a journey that makes no move.
  const chosenStart = query.kind === 'latest' ? result?.value : null;
  const leaving = chosenStart ?? (hasJourney ? countsFrom(query, journeys) : query.after);
  const end = journeys.reduce((latest, journey) => Math.max(latest, endOf(journey, leaving)), 0);
  const { clock } = model;
  const ends = query.kind === 'cover' ? 'ends' : 'arrives';
  const ending = clock && hasJourney && !valueIsArrival(query) ? ` · ${ends} at ${printMoment(clock, end)}` : '';
  const travels = travelsOf(model, query, journeys, leaving, isRunning);
  const outOfReachRemark = `${counted(unreachable.length, 'vertex is', 'vertices are')} out of reach.`;
  const otherCause =
    result?.status === 'infeasible' ? 'Each vertex can be reached, but no journey meets the whole query.' : null;
  const cause =
    (result?.note && noteOnClock(result.note, clock)) ?? (unreachable.length > 0 ? outOfReachRemark : otherCause);
  const isStartAssumed = model.starts.length === 0 && !model.queries[0].statement;
  const assumption = isStartAssumed ? ` With no start line, it sets out from ${nameLabel(model.graph, 0)}.` : '';
  return {
    verdict: result && !isPremature ? describeResult(query, result, clock) + ending : null,
    details: detailsOf(model, query, result, travels.stages.flat()),
    result: result && (facts as Omit<Result, 'journeys'>),
    ...travels,
    // On plain edges, the wait before a fastest route is shown: it is what makes the route fast.
    ...(query.kind === 'fastest' &&
      !model.graph.timetable && { after: query.after, account: plainAccount(journeys, query.after) }),
    notes: { ...NO_NOTES, starts: fixedStartsOf(query), targets, unreachable, corridors },
    canSolve: true,
    canKeepGoing: result !== null && !isLive,
    isRunning,
    isOutdated,
    remark: failure ?? (cause && cause + assumption),
  };
}
