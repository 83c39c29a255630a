/**
 * One agent's cover of a timetable, from a fixed or a free start, by its arrival or by its duration.
 *
 * The timetable is written out as a time-expanded network, whose paths are the journeys (network/). Cuts that every cover
 * meets are priced into its arcs, so that one backward pass gives a Lagrangian bound from each node on (bound/; Geoffrion,
 * 1974). Labelling over (node, stops left) drops only what that bound or another label rules out, so it is exact once it is
 * wide enough, and a beam search until then (search/; Christofides, Mingozzi and Toth, 1981).
 *
 * A bound takes time linear in the connections. A proof takes time exponential in the gap that the bound leaves.
 */
import type { CoverQuery } from '../../graph/query';
import { unless, type Steps } from '../core/budget';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { DualAscent } from './bound/dual-ascent';
import { onFewerStops } from './fewer-stops';
import { firstPartOf, fits, suitsTimetableSearch, withHorizon } from './horizon';
import { networkOf } from './network/builder';
import { durationsOf } from './network/durations';
import { extentOf } from './network/extent';
import type { ConnectionNetwork } from './network/network';
import { coverOnFoot, journeyOf } from './network/paths';
import { BYTES, LABEL_SHARE, NETWORK_SHARE } from './parameters';
import { BeamPortfolio } from './search/beam-portfolio';
import { Branch, type SearchSpace } from './search/branch';
import { BranchAndBound } from './search/branch-and-bound';
import { Labels } from './search/labels';
import { Rework } from './search/rework';

export const timetableSearch: Strategy = {
  name: 'timetable search',
  finds: 'both',
  isDivisible: true,
  supports: ['runs', 'walks', 'freeStart', 'return', 'fastest', 'on'],
  memoryShare: 8,
  suits: suitsTimetableSearch,
  *run(run) {
    const { graph, query, incumbent } = run;
    const mostBytes = NETWORK_SHARE * run.memoryBytes;
    let mostConnections = mostBytes / (BYTES.node + 3 * BYTES.arc);
    const enough = (): CoverQuery =>
      query.isFastest && fits(graph, query, mostConnections) ? query : withHorizon(graph, query, incumbent.cost);
    for (;;) {
      const whole = enough();
      const isWhole = fits(graph, whole, mostConnections);
      const part = isWhole ? whole : firstPartOf(graph, query, mostConnections);
      if (!part || mostConnections < 1) return;
      const network = yield* networkOf(graph, part, mostBytes, run.budget);
      if (!network) mostConnections = Math.min(mostConnections, extentOf(graph, part).count) * NETWORK_SHARE ** 2;
      else if (isWhole) return yield* search(run, network, true);
      else {
        let { cost } = incumbent;
        const fitsNow = (): boolean => cost > (cost = incumbent.cost) && fits(graph, enough(), mostConnections);
        yield* unless(fitsNow, search(run, network, false));
        if (!fits(graph, enough(), mostConnections)) return;
      }
    }
  },
};

/** Gives the proof and the hunt for covers equal work. Only a network of all the time that matters can prove anything. */
function* search(run: StrategyRun, network: ConnectionNetwork, isWhole: boolean): Steps {
  const { query, incumbent, budget } = run;
  const origin = query.isFastest ? 0 : query.after;
  const onFoot = coverOnFoot(network);
  if (onFoot) run.offer([onFoot]);
  const space: SearchSpace = {
    network,
    budget,
    durations: yield* durationsOf(network, budget),
    ascent: new DualAscent(network, budget),
    mostLabels: Math.floor((LABEL_SHARE * (run.memoryBytes - network.bytes)) / Labels.bytesEach(network)),
    limit: () => Math.min(network.longest, incumbent.cutoff - origin),
    found: (path, duration) => {
      const journey = journeyOf(network, path);
      if (duration <= space.limit()) run.offer([journey]);
      rework.consider(journey);
    },
  };
  const rework = new Rework(space, run);
  const root = yield* Branch.root(space, yield* run.highs());
  const tree = isWhole
    ? network.isComplete
      ? new BranchAndBound(space, root)
      : yield* onFewerStops(run, network)
    : null;
  const beams = new BeamPortfolio(space, root, rework);
  let [canProve, canHunt] = [tree !== null, true];
  for (let proofLead = 0; ;) {
    if (tree) incumbent.raise(Math.min(origin + tree.bound, incumbent.cost));
    yield;
    const proves = tree && canProve && run.wants !== 'journeys';
    const before = budget.work;
    if (proves && (!canHunt || proofLead < 0 || run.wants === 'bounds')) {
      canProve = yield* tree.step();
      proofLead += budget.work - before;
    } else if (canHunt) {
      canHunt = yield* beams.step();
      proofLead -= budget.work - before;
    } else return;
  }
}
