import { formatDuration } from '../../graph/clock';
import { printReading } from '../../graph/time-wording';
import { timeSpent, type Journey } from '../../graph/journey';
import type { Query } from '../../graph/query';
import { agentName, counted, numeral } from '../../graph/wording';
import type { Model } from '../../language/model';
import { queryLabel } from '../results/labels';
import type { FileResults } from '../results/store';
import { code } from './markdown';

export const UNSOUND = 'The graph has an error, so its costs are not known.';

/** "step 5", or with a clock "step 5 (2019-06-13 09:40)". */
export function atStep({ clock }: Model, step: number): string {
  return clock ? `step ${numeral(step)} (${printReading(clock, step)})` : `step ${numeral(step)}`;
}

/** "3 steps", or with a clock "3 steps (1 h 30 min)". */
export function duration({ clock }: Model, steps: number): string {
  const label = counted(steps, 'step');
  if (!clock || steps === 0) return label;
  const length = Number((steps * clock.step).toPrecision(15));
  if (clock.kind === 'date') return `${label} (${formatDuration(length)})`;
  return clock.step === 1 ? label : `${label} (${numeral(length)} on the clock)`;
}

export function travelAndWaiting(model: Model, journeys: readonly Journey[], from: number): string {
  const { moves, travel, work, waiting } = timeSpent(journeys, from);
  const team = journeys.length > 1 ? `, added up over ${journeys.length} agents` : '';
  const working = work > 0 ? ` · **Work:** ${duration(model, work)}` : '';
  return `**Travel:** ${duration(model, travel)} over ${counted(moves, 'edge')}${working} · **Waiting:** ${duration(model, waiting)}${team}`;
}

/** When the time of a query's journeys begins to count: a fastest or latest journey does not count the wait at its start. */
export function countsFrom(query: Query, journeys: readonly Journey[]): number {
  const { after } = query;
  const choosesItsStart =
    query.kind === 'cover' ? query.isFastest : query.kind === 'fastest' || query.kind === 'latest';
  return choosesItsStart ? (journeys.at(0)?.steps.at(0)?.depart ?? after) : after;
}

/** When a written journey's time begins to count: nobody waits on a platform from the day's first train on. */
export function writtenCountsFrom({ graph }: Model, { steps }: Journey): number {
  return graph.timetable ? (steps.at(0)?.depart ?? 0) : 0;
}

export interface SolvedQuery {
  /** In Markdown. */
  readonly label: string;
  readonly query: Query;
  readonly journeys: readonly Journey[];
}

const MOST_QUERIES = 4;

/** The first few queries with a journey on the graph as it is now. */
export function solvedQueries(model: Model, results: FileResults): SolvedQuery[] {
  const solved: SolvedQuery[] = [];
  for (let index = 0; index < model.queries.length && solved.length < MOST_QUERIES; index++) {
    const state = results.get(index);
    if (!state?.result?.journeys.length || state.isOutdated) continue;
    solved.push({ label: code(queryLabel(model, index)), query: state.query, journeys: state.result.journeys });
  }
  return solved;
}

/** " by agent 2", in a team only. */
export function byAgent(journeys: readonly Journey[], agent: number): string {
  return journeys.length > 1 ? ` by agent ${agentName(agent)}` : '';
}
