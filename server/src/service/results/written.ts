import { resultOf, unlessRefused, type Source } from '../../answers/best';
import { ANYWHERE, startsOf } from '../../graph/query';
import type { Model, WrittenJourney } from '../../language/model';
import type { Result } from '../../solvers/contract';

/** Each is replayed for each query at every edit. */
const MOST_JOURNEYS = 100;
const MOST_QUERIES = 100;

const WRITTEN: Source = { algorithm: 'written', reason: 'It is a journey of the file.', note: null, elapsedMs: 0 };

export interface WrittenAnswer {
  /** One for each agent. */
  readonly journeys: readonly WrittenJourney[];
  readonly result: Result;
}

/** The `journey` statements that answer a query. Those of a team stand one after another, in the order of its starts. */
export function writtenAnswers({ graph, queries, journeys: all }: Model, index: number): WrittenAnswer[] {
  const query = index < MOST_QUERIES && queries.at(index)?.query;
  if (!query) return [];
  const starts = startsOf(query);
  return all.slice(0, MOST_JOURNEYS).flatMap((_, first) => {
    const journeys = all.slice(first, first + starts.length);
    const taken = journeys.flatMap(({ journey, isValid }, agent) =>
      journey && isValid && [ANYWHERE, journey.start].includes(starts[agent]) ? journey : [],
    );
    const result = taken.length === starts.length && unlessRefused(() => resultOf({ graph, query }, taken, WRITTEN));
    return result ? { journeys, result } : [];
  });
}
