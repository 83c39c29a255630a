import { periodicBound } from './bounds/periodic/periodic-bound';
import { spanningTreeBound } from './bounds/static-bound';
import { WORK_PER_SECOND } from './core/budget';
import { isProofInstant } from './core/outlook';
import { layeredSearch } from './exact/layered-search';
import { QUICK_PROOF_WORK, RESERVE_MEMORY_SHARE, TOURS_MEMORY_SHARE } from './frame/parameters';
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
import { rerouting } from './tours/rerouting';
import { tourSearch } from './tours/tour-search';
import { windowAnnealing, windowSearch } from './windows/strategies';
import { travelAndWork } from './windows/travel-and-work';

const FOR_PLAIN_EDGES = [staticSearch, localSearch, spanningTreeBound, layeredSearch, periodicBound];

/** The strategies of `search`, in the order in which they start. docs/internals/search.md has the table. */
export function strategiesFor(problem: Problem): readonly Strategy[] {
  const fitting = (...listed: Strategy[]): Strategy[] => listed.filter((strategy) => fits(strategy, problem));
  if (fits(firstDeparture, problem)) return [firstDeparture];
  if (fits(layeredSearch, problem)) return fitting(...FOR_PLAIN_EDGES, timetableSearch);

  const general = fitting(roundsSearch, eachDeparture);
  const tours = reducesToPlainCovers(problem) ? [] : fitting({ ...tourSearch, memoryShare: TOURS_MEMORY_SHARE });
  const reserves = [
    ...tours.map(after(QUICK_PROOF_WORK)),
    ...fitting(rerouting),
    ...fitting(everyEdgeOpenBound).map(after(WORK_PER_SECOND)),
    ...[...general, ...fitting(plainCoverBound)].map(inReserve),
  ];
  if (fits(windowSearch, problem)) return [...fitting(windowSearch, windowAnnealing, travelAndWork), ...reserves];

  const special = fitting(timetableSearch, staticSearch);
  if (special.length === 0) special.push(...fitting(newSource, eachStart).slice(0, 1));
  const others = [...special, ...fitting(plainCoverBound, everyEdgeOpenBound, travelAndWork, rerouting), ...tours];
  if (isProofInstant(problem)) {
    const [first, later] = special.length > 0 && hasManyDepartures(problem) ? [special, general] : [general, others];
    return [entryTimesBound, ...first, ...later.map(after(QUICK_PROOF_WORK))];
  }
  return [entryTimesBound, ...(special.length > 0 ? [...special, ...reserves] : [...general, ...others])];
}

/** There local search finds the journeys. */
function reducesToPlainCovers(problem: Problem): boolean {
  return problem.isWithin(['freeStart', 'return', 'fastest']) || problem.isWithin(['freeStart', 'team']);
}

/** The timetable search tries them all at once, and is quick unless plain edges form a mesh. */
function hasManyDepartures({ graph, objective }: Problem): boolean {
  return objective === 'duration' && (graph.timetable?.plainEdges.length ?? Infinity) <= graph.names.length;
}

/** Makes a strategy wait until the others have done this much work, or can do no more. */
function after(work: number): (strategy: Strategy) => Strategy {
  return (strategy) => ({
    ...strategy,
    *run(run) {
      yield* run.sleep(work);
      yield* strategy.run(run);
    },
  });
}

/** It starts only when no other strategy is left that can prove anything. */
function inReserve(strategy: Strategy): Strategy {
  return { ...after(Infinity)(strategy), memoryShare: RESERVE_MEMORY_SHARE };
}
