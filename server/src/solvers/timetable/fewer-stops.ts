/** Where plain edges join so many stops that not every footpath can be listed, a cover of fewer stops gives a bound. */
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { mostChains } from './network/builder';
import { footpathsOf } from './network/footpaths';
import type { ConnectionNetwork } from './network/network';
import type { BranchAndBound } from './search/branch-and-bound';

/** Null if leaving out stops does not help. */
export function* onFewerStops(
  run: StrategyRun,
  network: ConnectionNetwork,
): Steps<Pick<BranchAndBound, 'bound' | 'step'> | null> {
  const { graph, query } = network;
  const memoryBytes = (run.memoryBytes - network.bytes) / 2;
  let { footpaths } = network;
  let visit = network.turnGraph.stops;
  do {
    const crowded = new Set(
      footpaths.cutShort.flatMap((vertex) => footpaths.from[vertex].flatMap(({ stops }) => stops)),
    );
    if (crowded.size === 0) return null;
    const dropped = new Set([...crowded].filter((_, index) => index % 2 === 0));
    visit = visit.filter((stop) => !dropped.has(stop));
    footpaths = yield* footpathsOf(graph, query, visit, mostChains(graph, query, memoryBytes), run.budget);
  } while (footpaths.cutShort.length > 0);
  const simpler = run.simpler(graph, { ...query, visit }, { memoryBytes, wants: 'both' });
  return {
    get bound(): number {
      return simpler.incumbent.lowerBound - (query.isFastest ? 0 : query.after);
    },
    *step(): Steps<boolean> {
      yield* simpler.turn();
      return !simpler.isOver;
    },
  };
}
