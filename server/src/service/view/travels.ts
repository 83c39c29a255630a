/** From journeys to all that the view, the terminal and the exports tell of them. */
import { beginOf, timeSpent, type Journey, type TimeSpent } from '../../graph/journey';
import { plainCover, type Query } from '../../graph/query';
import { replay, ReplayError } from '../../graph/replay';
import { accountOf, type Account } from '../../graph/stage-account';
import { withMisses } from '../../graph/stage-misses';
import { stagesOf } from '../../graph/stages';
import type { Model } from '../../language/model';
import type { Answer } from '../../protocol/view';
import { countsFrom } from '../hover/phrases';

export type Travels = Pick<Answer, 'journeys' | 'after' | 'account' | 'stages' | 'spent'>;

const MOST_QUERIES_TRIED = 20;

/** Their time counts from step `from`, or from a task that they begin with. */
export function travelsOf(
  { graph, clock }: Model,
  query: Query,
  journeys: readonly Journey[],
  from: number = countsFrom(query, journeys),
): Travels {
  const after = journeys.reduce((first, journey) => Math.min(first, beginOf(journey)), from);
  const account = accountOf(graph, query, journeys, after);
  const stages = graph.timetable
    ? withMisses(graph, clock, query, journeys, account, stagesOf(graph, clock, journeys, after, account))
    : [];
  return { journeys, after, account, stages, spent: journeys.length > 0 ? spentBy(journeys, account) : null };
}

function spentBy(journeys: readonly Journey[], { readyAt }: Account): TimeSpent {
  const each = journeys.map((journey, agent) => timeSpent([journey], readyAt[agent]));
  const sum = (key: keyof TimeSpent): number => each.reduce((total, spent) => total + spent[key], 0);
  return { moves: sum('moves'), travel: sum('travel'), work: sum('work'), waiting: sum('waiting') };
}

/** The first cover in the file that a written journey answers with all of its moves; or else the cover of what it does. */
export function rulesOfWritten({ graph, queries }: Model, journey: Journey): Query {
  const { start, steps, tasks = [] } = journey;
  for (const { query, statement } of queries.slice(0, MOST_QUERIES_TRIED)) {
    try {
      if (
        statement &&
        query?.kind === 'cover' &&
        replay(graph, query, [journey]).journeys[0].steps.length === steps.length
      )
        return { ...query, after: 0, startTimes: undefined };
    } catch (error) {
      if (!(error instanceof ReplayError)) throw error;
    }
  }
  const hasTask = new Set(graph.tasks?.map(({ vertex }) => vertex));
  const passed = [start, ...steps.map(({ to }) => to)];
  const visit = new Set([...passed.filter((vertex) => !hasTask.has(vertex)), ...tasks.map(({ vertex }) => vertex)]);
  return { ...plainCover(start), visit: [...visit], ends: passed.slice(-1) };
}
