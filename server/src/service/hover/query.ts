import { endOf } from '../../graph/journey';
import { hasFreeStart, plainCover } from '../../graph/query';
import { visitsOf } from '../../graph/visits';
import { agentName, counted } from '../../graph/wording';
import { printDuration } from '../../graph/time-wording';
import type { Model, WrittenJourney } from '../../language/model';
import { noteOnClock } from '../../language/notes';
import type { Result } from '../../solvers/contract';
import { COMPARISON_COLUMNS, comparisonCells, formatElapsed, IS_NUMERIC_COLUMN } from '../results/comparison-report';
import { creditsOf, nameLabel, queryLabel, resultLabel, stopsAlong } from '../results/labels';
import type { FileResults, QueryState } from '../results/store';
import { bullets, code, paragraphs, prose, table } from './markdown';
import { atStep, countsFrom, duration, travelAndWaiting, writtenCountsFrom } from './phrases';
import { ridesHover } from './rides';

const MOST_STOPS = 12;
const MOST_AGENTS = 4;
const MOST_STANDINGS = 4;

export function queryHover(model: Model, state: QueryState | undefined): string {
  if (!state) return '**Not solved yet.** Solve it to see its value, its journey and the algorithm.';
  const { result, comparison, failure } = state;
  const title = resultLabel(model, state);
  if (state.isOutdated && state.isRunning) return '**Still solving** what this line asked before it had an error.';
  if (state.isOutdated) {
    return paragraphs('**Outdated:** the graph or the query has changed since it was solved.', `It was: ${title}.`);
  }
  const cells = comparison ? comparisonCells(comparison) : [];
  return paragraphs(
    title ? `**${title}**${progress(state)}` : state.isRunning && '**Solving…**',
    failure && prose(failure),
    result && bullets(facts(model, state, result)),
    result && ridesHover(model, result.journeys, countsFrom(state.query, result.journeys)),
    result?.note && prose(noteOnClock(result.note, model.clock)),
    cells.length > 0 && table(COMPARISON_COLUMNS, IS_NUMERIC_COLUMN, cells),
  );
}

function progress({ activity, origin, isFinal }: QueryState): string {
  if (activity === 'solving') return ' · still solving';
  if (origin === 'kept') return ' · kept from an earlier run';
  return origin === 'live' && !isFinal ? ' · a quick answer, which Solve may better' : '';
}

function facts(model: Model, { graph, query }: QueryState, result: Result): string[] {
  const { value, lowerBound, journeys, status } = result;
  const isDuration = query.kind === 'cover' ? query.isFastest : query.kind === 'fastest';
  const measure = (amount: number): string =>
    query.kind === 'shortest' ? counted(amount, 'edge') : (isDuration ? duration : atStep)(model, amount);
  const facts: string[] = [];
  if (value !== null) {
    const leaving = countsFrom(query, journeys);
    const meaning = {
      cover: `done at ${measure(value)}`,
      foremost: `arrives at ${measure(value)}`,
      shortest: `${measure(value)}, arriving at ${atStep(model, endOf(journeys[0], leaving))}`,
      fastest: `${measure(value)}, leaving at ${atStep(model, leaving)}`,
      latest: `leaves at ${measure(value)}, arriving at ${atStep(model, endOf(journeys[0], value))}`,
    };
    facts.push(`**Value:** ${meaning[isDuration ? 'fastest' : query.kind]}`);
  }
  if (lowerBound !== null && query.kind !== 'latest' && (lowerBound > 0 || status === 'optimal')) {
    const verdict = status === 'optimal' ? 'so no journey is better' : 'which no journey can beat';
    facts.push(`**Lower bound:** ${measure(lowerBound)}, ${verdict}`);
  }
  if (value !== null && hasFreeStart(query)) {
    facts.push(`**Start:** ${journeys.map(({ start }) => code(nameLabel(graph, start))).join(', ')}`);
  }
  if (value !== null) facts.push(travelAndWaiting(model, journeys, countsFrom(query, journeys)));
  journeys.slice(0, graph.timetable ? 0 : MOST_AGENTS).forEach((journey, agent) => {
    const who = journeys.length > 1 ? `Agent ${agentName(agent)}` : 'Journey';
    facts.push(`**${who}:** ${code(stopsAlong(graph, journey, MOST_STOPS))}`);
  });
  const ran = `${code(result.algorithm)}, in ${prose(formatElapsed(result.elapsedMs))}.`;
  const credit = creditsOf(result);
  return [...facts, `**Algorithm:** ${ran} ${prose(result.reason)}`.trimEnd(), ...(credit ? [prose(credit)] : [])];
}

/** Null for a journey that cannot be taken: its diagnostic says why. */
export function writtenJourneyHover(model: Model, written: WrittenJourney, results?: FileResults): string | null {
  const { journey, isValid } = written;
  if (!journey || !isValid || !model.isSound) return null;
  const leaving = writtenCountsFrom(model, journey);
  const visited = visitsOf(model.graph, plainCover(journey.start), [journey]).size;
  return paragraphs(
    `**Journey** · ends at ${atStep(model, endOf(journey, 0))}`,
    bullets([
      travelAndWaiting(model, [journey], leaving),
      `**Visits:** ${visited} of ${counted(model.graph.names.length, 'vertex', 'vertices')}`,
      ...(results ? standings(model, written, results) : []),
    ]),
    ridesHover(model, [journey], leaving),
  );
}

/** How far the journey is from the best, for each query that it answers. */
function standings(model: Model, written: WrittenJourney, results: FileResults): string[] {
  const lines = model.queries.flatMap((_, index) => {
    const own = results.writtenAnswers(index).find(({ journeys }) => journeys.includes(written))?.result.value ?? null;
    const state = own === null ? undefined : results.get(index);
    const best = state?.isOutdated ? null : state?.result;
    if (own === null || !state || !best || best.value === null || model.queries[index].using !== null) return [];
    const gap = Math.abs(own - best.value);
    const amount = state.query.kind === 'shortest' ? counted(gap, 'edge') : printDuration(model.clock, gap);
    const [equal, target] =
      best.status === 'optimal' ? ['optimal', 'the optimum'] : ['the best known', 'the best known'];
    return `**Answers** ${code(queryLabel(model, index))}: ${gap === 0 ? equal : `${amount} from ${target}`}`;
  });
  return lines.slice(0, MOST_STANDINGS);
}
