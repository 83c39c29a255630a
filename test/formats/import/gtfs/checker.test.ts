import { expect, test } from 'vitest';
import { faultOfItinerary, stationsMissed } from '../../../support/itinerary/check';
import { feedRows, tableRows } from '../../../support/itinerary/rows';
import { DATE, feed } from './support';

/** `A 0 B 10` is a ride in minutes, and `A 0 B 10 walk` a walk. */
const stepsOf = (itinerary: string) =>
  itinerary.split(', ').map((step) => {
    const [from, depart, to, arrive, walk] = step.split(' ');
    return { from, to, depart: 60 * Number(depart), arrive: 60 * Number(arrive), line: walk ? undefined : 'any' };
  });

const ROWS = feedRows(
  feed(
    [
      'R r x: A 8:00, B 8:10, C 8:20 -off, D 8:30',
      'R on x: D 8:30, A 8:40',
      'S s1: B 8:11, E 8:20',
      'S s2: B 8:12, E 8:22',
      'T t: B 8:13, F 8:20',
      'U u: G 8:25, H 8:30 -on, F 8:35',
    ],
    ['B,B,2,240,R,T', 'E,G,2,180'],
  ),
  { date: DATE },
);

test.each([
  ['A 0 B 10, B 10 C 20, C 20 D 30, D 30 A 40', null],
  ['A 0 B 10, B 12 E 22, E 22 G 25 walk, G 25 H 30', null],
  ['A 0 B 10, B 11 E 20', 'step 2, B to E at 660: the vehicle cannot be boarded in time'],
  ['A 0 B 10, B 13 F 20', 'cannot be boarded'],
  ['A 0 B 9', 'no vehicle'],
  ['A 1 B 10', 'no vehicle'],
  ['B 10 A 20', 'no vehicle'],
  ['A 0 C 20', 'no vehicle'],
  ['H 30 F 35', 'cannot be boarded'],
  ['B 10 C 20', 'nobody may alight'],
  ['E 0 G 2 walk', 'no such walk'],
  ['G 0 E 30 walk', 'no such walk'],
  ['E 0 G 3 walk, G 3 H 30 walk', 'a walk follows a walk'],
  ['A 0 B 10, G 25 H 30', 'does not follow'],
])('the checker on %s', (itinerary, fault) => {
  expect(faultOfItinerary(ROWS, stepsOf(itinerary), { change: 120 })).toEqual(fault && expect.stringContaining(fault));
});

test('the checker knows walks by distance, and the stations that are left', () => {
  const walk = (itinerary: string, metres: number) =>
    faultOfItinerary(ROWS, stepsOf(itinerary), { change: 0, walk: metres });
  expect(walk('A 0 B 15 walk', 1200)).toBeNull();
  expect(walk('A 0 B 14 walk', 1200)).toContain('no such walk');
  expect(walk('A 0 B 15 walk', 1100)).toContain('no such walk');
  expect(walk('B 10 C 20, C 20 D 40 walk', 1200)).toContain('no such walk');
  expect(stationsMissed(ROWS, stepsOf('A 0 B 10, B 12 E 22'))).toEqual(['C', 'D', 'F', 'G', 'H']);
});

test.each([
  ['A 0 B 10, B 12 E 22', { change: 0, minChange: 121 }, 'cannot be boarded'],
  ['E 0 G 3 walk', { change: 0, minChange: 181 }, 'no such walk'],
  ['A 0 B 15 walk', { change: 901, walk: 1200 }, 'no such walk'],
  ['A 0 B 11 walk', { change: 0, walk: 1200, walkSpeed: 3, detour: 1.3, doors: 120 }, null],
  ['A 0 B 10 walk', { change: 0, walk: 1200, walkSpeed: 3, detour: 1.3, doors: 120 }, 'no such walk'],
])('the checker on %s under %j', (itinerary, rules, fault) => {
  expect(faultOfItinerary(ROWS, stepsOf(itinerary), rules)).toEqual(fault && expect.stringContaining(fault));
});

test('the checker counts no visit on foot or by a connecting mode', () => {
  const routes = { 'routes.txt': 'route_id,route_type\nM,1\nX,3\n' };
  const files = feed(['M m: A 8:00, B 8:10, C 8:20, D 8:30', 'X x: B 8:15, C 8:18, H 8:40'], [], routes);
  const rows = feedRows(files, { date: DATE, routeTypes: [1], connectingTypes: [3] });
  expect(stationsMissed(rows, stepsOf('A 0 B 10, B 15 C 18, C 18 D 40 walk'))).toEqual(['C', 'D']);
});

test('the checker knows pathways', () => {
  const rows = feedRows('test/formats/import/gtfs/feeds/gtfs-pathway', { date: '2026-06-06' });
  expect(faultOfItinerary(rows, stepsOf('X 0 S 10, S 13 Y 20'), { change: 120 })).toContain('cannot be boarded');
  expect(faultOfItinerary(rows, stepsOf('X 0 S 10, S 33 Y 40'), { change: 120 })).toBeNull();
});

test('the checker reads a table of trips', () => {
  const rows = tableRows(Buffer.from('departure,arrival,from,to,trip\n60,120,b,c,1\n0,60,a,b,1\n60,180,b,d,2\n'));
  expect(faultOfItinerary(rows, stepsOf('a 0 b 1, b 1 c 2'), { change: 30 })).toBeNull();
  expect(faultOfItinerary(rows, stepsOf('a 0 b 1, b 1 d 3'), { change: 30 })).toContain('cannot be boarded');
  expect(faultOfItinerary(rows, stepsOf('a 0 b 1, b 1 d 3'), { change: 0 })).toBeNull();
});
