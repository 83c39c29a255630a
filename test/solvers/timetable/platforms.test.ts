import { expect, test, vi } from 'vitest';
import { NO_VERTEX } from '../../../server/src/solvers/timetable/network/turn-graph';
import { expectProvedAlone, metroCases, networkFor, oddCases, oddWalkingCases, walkingCases } from './support';

const PLATFORM = vi.hoisted(() => ({ directFootpaths: 0, hubLinks: 0 }));
vi.mock('../../../server/src/solvers/timetable/parameters', async (original) => ({
  ...(await original<object>()),
  PLATFORM,
}));

const CASES = [...metroCases(20), ...walkingCases(100), ...oddCases(150), ...oddWalkingCases(300)];

test.each([
  ['after every footpath', 99],
  ['for changes at hubs too', 1],
])('with platforms %s, it proves what exhaustive search finds', async (_, hubLinks) => {
  PLATFORM.hubLinks = hubLinks;
  const withPlatforms = CASES.filter(({ instance, query }) => {
    const { series, seriesOf } = networkFor(instance, query);
    return seriesOf.some((id) => series[id].from === NO_VERTEX);
  });
  expect(withPlatforms.length).toBeGreaterThan(300);
  await expectProvedAlone(withPlatforms);
});
