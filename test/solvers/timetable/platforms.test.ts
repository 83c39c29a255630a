import { expect, test, vi } from 'vitest';
import { plainCover } from '../../../server/src/graph/query';
import { NO_VERTEX } from '../../../server/src/solvers/timetable/network/turn-graph';
import { timetableGraphOf, withoutRuns } from '../../support/timetable';
import { searchAlone, expectProvedAlone, networkFor, oddCases, oddWalkingCases, walkingCases } from './support';
import { run, TRAPS, walk } from './traps';

const PLATFORM = vi.hoisted(() => ({ directFootpaths: 0, hubLinks: 0 }));
vi.mock('../../../server/src/solvers/timetable/parameters', async (original) => ({
  ...(await original<object>()),
  PLATFORM,
}));

const CASES = [...TRAPS, ...walkingCases(60), ...oddCases(100), ...oddWalkingCases(200)];

test.each([
  ['after every footpath', 99],
  ['for changes at hubs too', 1],
])('with platforms %s, it proves what exhaustive search finds', async (_, hubLinks) => {
  PLATFORM.hubLinks = hubLinks;
  const withPlatforms = CASES.filter(({ instance, query }) => {
    const { series, seriesOf } = networkFor(instance, query);
    return seriesOf.some((id) => series[id].from === NO_VERTEX);
  });
  expect(withPlatforms.length).toBeGreaterThan(200);
  await expectProvedAlone(withPlatforms);
});

test('a walk is left out where riding on and walking from there is sooner', () => {
  PLATFORM.hubLinks = 99;
  const routes = [run(0, [0, 1, 2], 0), run(1, [3, 0], 20)];
  const walksFrom = (far: number) => {
    const walks = [walk(1, 3, far), walk(2, 3, 2)];
    const { transitions } = networkFor(
      { ...withoutRuns({ size: 4, links: [] }), routes, walks },
      plainCover(0),
    ).turnGraph;
    return transitions
      .filter(({ to, footpath }) => to > 0 && footpath.to === 3 && footpath.from < 3)
      .map(({ footpath }) => footpath.from);
  };
  expect([walksFrom(3), walksFrom(4)]).toEqual([[1, 2], [2]]);
});

test('the arcs at a hub grow with its lines, not with their square', async () => {
  PLATFORM.hubLinks = 16;
  const hubOf = (count: number) => {
    const routes = Array.from({ length: count }, (_, arm) => [
      run(arm % 3, [1 + arm, 0], arm, 400 + arm),
      run(arm % 3, [0, 1 + arm], arm, 400 + arm),
    ]).flat();
    return { ...withoutRuns({ size: count + 1, links: [] }), routes, changeTime: 2 };
  };
  const query = { ...plainCover(1), visit: [30] };
  const [small, large] = [100, 400].map((count) => networkFor(hubOf(count), query).head.length);
  expect(large).toBeLessThan(5 * small);
  expect(await searchAlone(timetableGraphOf(hubOf(400)), query)).toMatchObject({ cost: 30, lowerBound: 30 });
});
