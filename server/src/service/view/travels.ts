/** From journeys to all that the view, the terminal and the exports tell of them. */
import type { Graph } from '../../graph/graph';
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

/** Their time counts from step `from`, or from a task that they begin with. A draft, soon replaced, gets no costs of misses. */
export function travelsOf(
  { graph, clock }: Model,
  query: Query,
  journeys: readonly Journey[],
  from: number = countsFrom(query, journeys),
  isDraft: boolean = false,
): Travels {
  const after = journeys.reduce((first, journey) => Math.min(first, beginOf(journey)), from);
  const account = accountOf(graph, query, journeys, after);
  const bare = graph.timetable ? stagesOf(graph, clock, journeys, after, account) : [];
  const stages = isDraft
    ? bare
    : costed(graph, JSON.stringify([clock, query, after]), journeys, () =>
        withMisses(graph, clock, query, journeys, account, bare),
      );
  return { journeys, after, account, stages, spent: journeys.length > 0 ? spentBy(journeys, account) : null };
}

const lastCosts = new WeakMap<readonly Journey[], { graph: Graph; key: string; stages: Travels['stages'] }>();

/** The view asks again at each edit, and on a large network the costs take a tenth of a second. */
function costed(
  graph: Graph,
  key: string,
  journeys: readonly Journey[],
  compute: () => Travels['stages'],
): Travels['stages'] {
  const last = lastCosts.get(journeys);
  const stages = last?.graph === graph && last.key === key ? last.stages : compute();
  lastCosts.set(journeys, { graph, key, stages });
  return stages;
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
