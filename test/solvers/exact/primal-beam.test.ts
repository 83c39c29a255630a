import { expect, test } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { replay } from '../../../server/src/graph/replay';
import { expandInTime } from '../../../server/src/solvers/bounds/time-expanded-graph';
import { gatesOf, stopsOf } from '../../../server/src/solvers/core/stops';
import { TravelTimes } from '../../../server/src/solvers/core/travel-times';
import { IsolationTracker } from '../../../server/src/solvers/exact/isolation-tracker';
import { Relaxation } from '../../../server/src/solvers/bounds/relaxation';
import { GiantTour } from '../../../server/src/solvers/core/giant-tour';
import { searchLayers, type Expander } from '../../../server/src/solvers/exact/layered-dp';
import { NetworkExpander } from '../../../server/src/solvers/exact/network-expander';
import { familyInstance } from '../../bench/families';
import { graphOf } from '../../support/instance';
import { finish, noLimit } from '../../support/strategies';

const budget = noLimit();

function setOf(stops: Iterable<number>) {
  const set = new Int32Array(2);
  for (const stop of stops) set[stop >> 5] |= 1 << stop;
  return set;
}

test('the isolation penalty prefers the hop that leaves no stop cut off', () => {
  const ring = new Float64Array(40 * 40);
  for (let stop = 0; stop < 40; stop++) ring[stop * 40 + ((stop + 1) % 40)] = ring[((stop + 1) % 40) * 40 + stop] = 0.5;
  const tracker = new IsolationTracker(ring, 40, 1);
  tracker.moveTo(setOf([29, 30, 31]), 0);
  expect(tracker.after(32)).toBeLessThan(tracker.after(33) - 1);
});

test('the isolation penalty depends on the set alone, and no hop leaves less than its least', () => {
  const random = new Random(1);
  const traffic = new Float64Array(40 * 40).map(() => (random.chance(0.15) ? random.next() / 3 : 0));
  const travelled = new IsolationTracker(traffic, 40, 2);
  for (let round = 0; round < 50; round++) {
    const [stop, ...visited] = random.shuffle([...Array(40).keys()]).slice(0, 1 + random.below(40));
    const fresh = new IsolationTracker(traffic, 40, 2);
    for (const tracker of [travelled, fresh]) tracker.moveTo(setOf(visited), 0);
    expect(travelled.after(stop)).toBe(fresh.after(stop));
    expect(travelled.after(stop)).toBeGreaterThanOrEqual(travelled.least);
  }
});

test('a narrow beam ends sooner with the isolation penalty than without', () => {
  const total = { plain: 0, penalised: 0 };
  for (let seed = 21; seed < 27; seed++) {
    const [graph, query, deadline] = [graphOf(familyInstance('windows', 45, seed)), plainCover(0), 95];
    const travel = new TravelTimes(graph, query, stopsOf(graph, query, gatesOf(graph, query)), deadline, 1e8, budget);
    const expand = (tour: GiantTour) => expandInTime(tour, 1, Infinity, budget);
    const relaxation = finish(
      Relaxation.of(new GiantTour(travel, deadline, budget), { expand, mostArcs: 1e6 }, budget),
    )!;
    const valueBy = (expander: Expander) => {
      const { journeys } = finish(searchLayers(relaxation.tour, { expander, width: 50, isProofOnly: false }, budget));
      return journeys ? replay(graph, query, journeys).value : deadline + 1;
    };
    total.plain += valueBy(new NetworkExpander(relaxation.priced, budget));
    total.penalised += valueBy(new NetworkExpander(relaxation.priced, budget, IsolationTracker.of(relaxation, 1.5)));
  }
  expect(total.penalised).toBeLessThan(total.plain);
}, 60_000);
