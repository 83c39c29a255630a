import { periodicBound } from './bounds/periodic/periodic-bound';
import { spanningTreeBound } from './bounds/static-bound';
import { isProofInstant } from './core/outlook';
import { layeredSearch } from './exact/layered-search';
import type { Problem } from './frame/problem';
import { fits } from './frame/scheduler';
import type { Strategy } from './frame/strategy';
import { localSearch } from './heuristics/local-search';
import { entryTimesBound } from './reductions/entry-bound';
import { eachDeparture, firstDeparture } from './reductions/fastest-cover';
import { eachStart, newSource } from './reductions/free-start';
import { everyEdgeOpenBound, plainCoverBound } from './reductions/simpler-bounds';
import { roundsSearch } from './rounds/rounds-search';
import { staticSearch } from './static/static-search';
import { timetableSearch } from './timetable/timetable-search';

const FOR_PLAIN_EDGES = [staticSearch, localSearch, spanningTreeBound, layeredSearch, periodicBound];
const FOR_ANYTHING = [roundsSearch, eachDeparture, plainCoverBound, everyEdgeOpenBound];

/** The strategies of `search`, in the order in which they start. docs/search.md has the table. */
export function strategiesFor(problem: Problem): readonly Strategy[] {
  const fitting = (...listed: Strategy[]): Strategy[] => listed.filter((strategy) => fits(strategy, problem));
  if (fits(firstDeparture, problem)) return [firstDeparture];
  if (fits(layeredSearch, problem)) return fitting(...FOR_PLAIN_EDGES, timetableSearch);

  const special = fitting(timetableSearch, staticSearch);
  if (special.length === 0) special.push(...fitting(newSource, eachStart).slice(0, 1));
  const general = fitting(...FOR_ANYTHING);
  if (special.length === 0 || isProofInstant(problem)) return [entryTimesBound, ...general, ...special];
  return [entryTimesBound, ...special, ...general.map(inReserve)];
}

/** It starts only when the others can do no more. */
function inReserve(strategy: Strategy): Strategy {
  return {
    ...strategy,
    memoryShare: 1 / 64,
    *run(run) {
      yield* run.sleep(Infinity);
      yield* strategy.run(run);
    },
  };
}
