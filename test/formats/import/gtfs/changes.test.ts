import { describe, expect, test } from 'vitest';
import { question, folder } from '../support';
import { answer, feed, flags, importFeed, minutes } from './support';

/** R reaches B1 at minute 10. S leaves B2 after 0, 2, 5 and 20 minutes, and takes 10 to C. */
const HUB = [
  'R r: A 8:00, B1 8:10',
  'S s0: B2 8:10, C 8:20',
  'S s2: B2 8:12, C 8:22',
  'S s5: B2 8:15, C 8:25',
  'S s20: B2 8:30, C 8:40',
];

describe('within a station', () => {
  test.each([
    ['no rule and no flag: two minutes', [], undefined, 22],
    ['a timed transfer with a minimum', ['B,B,1,300'], '0', 25],
    ['--change 0', [], '0', 20],
    ['--change 3min', [], '3min', 25],
    ['a longer minimum', ['B,B,2,301'], '2min', 40],
    ['a shorter minimum', ['B,B,2,60'], '5min', 22],
    ['a timed transfer', ['B,B,1,'], '5min', 20],
    ['a recommendation', ['B,B,0,'], '5min', 25],
    ['a ban', ['B,B,3,'], '0', null],
    ['the other direction only', ['B2,B1,3,'], '0', 20],
    ['platforms over their station', ['B,B,3,', 'B1,B2,2,120'], '0', 22],
    ['one route over none', ['B1,B2,3,', 'B,B,2,120,R'], '0', 22],
    ['two routes over one', ['B,B,2,300,R,S', 'B,B,3,,R', 'B,B,1,,,S'], '0', 25],
    ['one trip over two routes', ['B,B,3,,R,S', 'B,B,2,120,,,r'], '0', 22],
    ['a trip and a route over one trip', ['B,B,2,300,,S,r', 'B,B,3,,,,r'], '0', 25],
    ['other routes', ['B,B,3,,S,R', 'B,B,3,,X,S'], '0', 20],
    ['the longer of two alike', ['B,B,2,120,R', 'B,B,2,300,,S'], '0', 25],
  ])('%s', async (_, transfers, change, arrival) => {
    expect(await minutes(feed(HUB, transfers), 'A', 'C', { change })).toBe(arrival);
    expect(importFeed(feed(HUB, transfers), { change }).notes).not.toContain('cautious');
  });

  test('no change is shorter than --min-change', async () => {
    for (const transfers of [[], ['B,B,2,0'], ['B,B,1,'], ['B,B,2,60,R,S']])
      expect(await minutes(feed(HUB, transfers), 'A', 'C', flags('--change 0 --min-change 3min'))).toBe(25);
    expect(importFeed(feed(HUB)).notes).toContain('A change takes 120 s');
  });

  test.each([
    ['add up', 'B1,N,1,200,\nN,B2,1,101,', [], 40],
    ['take the quickest way', 'B1,B2,1,900,\nB1,N,1,200,\nN,B2,1,100,', [], 25],
    ['go by their length without a time', 'B1,B2,0,,376', [], 40],
    ['may be one-way', 'B2,B1,0,900,', [], 22],
    ['end at boarding areas', 'B2,N,1,50,\nN,area,1,200,', [], 25],
    ['are no quicker than a change', 'B1,B2,1,0.5,', [], 22],
    ['yield to a time for the platforms', 'B1,B2,1,900,', ['B1,B2,2,120'], 22],
    ['hold against a time for the station', 'B1,B2,1,900,', ['B,B,2,120'], 40],
    ['hold against a timed transfer', 'B1,B2,1,240,', ['B,B,1,'], 25],
  ])('pathways %s', async (_, rows, transfers, arrival) => {
    const files = feed(HUB, transfers, {
      'pathways.txt': `from_stop_id,to_stop_id,is_bidirectional,traversal_time,length\n${rows}\n`,
    });
    files['stops.txt'] += 'N,,,,B\narea,,,,B1\n';
    expect(await minutes(files, 'A', 'C')).toBe(arrival);
  });

  test.each([
    ['a shorter time for two trips is not granted', HUB, ['B,B,1,,,,r,s0'], 22],
    ['a longer time for two trips holds for their lines', HUB, ['B,B,2,300,,,r,s2'], 25],
    ['the slower platform holds for the line', [...HUB, 'R r2: A 9:00, B2 9:10'], ['B2,B2,2,300'], 25],
  ])('%s, and is counted', async (_, trips, transfers, arrival) => {
    expect(await minutes(feed(trips, transfers), 'A', 'C', { change: '2min' })).toBe(arrival);
    expect(importFeed(feed(trips, transfers), { change: '2min' }).notes).toMatch(/1 change between lines .*cautiously/);
  });
});

describe('between stations', () => {
  const APART = ['R r: A 8:00, B 8:10', 'S s: C 8:14, D 8:20', 'S late: C 8:30, D 8:40'];

  test('a transfer is a walk in its direction, also after the last departure', async () => {
    const files = feed(APART, ['B,C,2,240', 'D,A,2,6000']);
    expect(await minutes(files, 'A', 'D', { change: '10min' })).toBe(20);
    expect(await minutes(feed(APART, ['C,B,2,240']), 'A', 'D')).toBeNull();
    expect((await answer(importFeed(files, { step: '1min' }).text, 'foremost from D to A after 5000')).value).toBe(
      5100,
    );
  });

  test('--walk goes at 4.5 km/h, and yields to the feed', async () => {
    const seconds = async (transfers: string[], walk: number) =>
      (await answer(importFeed(feed(APART, transfers), { walk }).text, 'foremost from B to C')).value;
    expect(await seconds([], 1111)).toBeNull();
    expect(await seconds([], 1112)).toBe(890);
    expect(await seconds(['B,C,2,1000'], 1112)).toBe(1000);
    expect(await seconds(['B,C,3,'], 1112)).toBeNull();
    expect(await seconds(['B,C,0,'], 1)).toBe(890);
  });

  test.each([
    ['--walk-speed 3', [], 371],
    ['--walk-speed 3 --detour 1.3 --doors 2min', [], 602],
    ['--walk-speed 100', [], 120],
    ['--doors 2min', ['B,C,2,30'], 30],
    ['--min-change 90s', ['B,C,2,30'], 90],
    ['--doors 10', ['B,C,1,'], 900],
  ])('the time of a walk with %s and the transfers %j', async (words, transfers, seconds) => {
    const { text } = importFeed(feed(APART, transfers), flags(`--walk 1200 ${words}`));
    expect((await answer(text, 'foremost from B to C')).value).toBe(seconds);
  });

  test('a pathway joins two stations', async () => {
    const pathways = { 'pathways.txt': 'from_stop_id,to_stop_id,traversal_time\nB1,C1,200\n' };
    expect(
      await minutes(
        feed(['R r: A 8:00, B1 8:10', 'S s: C1 8:13, D 8:19', 'S t: C1 8:14, D 8:20'], [], pathways),
        'A',
        'D',
      ),
    ).toBe(20);
  });

  test('a transfer for a pair of routes holds for them alone, also where there is no other', async () => {
    const trips = [...APART, 'T t: C 8:14, E 8:20', 'T u: C 8:30, E 8:40'];
    const arrivals = (transfers: string[], walk?: number) =>
      Promise.all(['D', 'E'].map((to) => minutes(feed(trips, transfers), 'A', to, { walk, walkSpeed: 1.2 })));
    expect(await arrivals(['B,C,2,240,R,S'])).toEqual([20, 40]);
    expect(await arrivals(['B,C,2,240,R,S', 'B,C,3,'])).toEqual([20, null]);
    expect(await arrivals(['B,C,3,,R,S'])).toEqual([null, null]);
    expect(await arrivals(['B,C,3,,R,T'], 1200)).toEqual([40, 56]);
  });

  test('a timed transfer for two trips is no free walk for all', async () => {
    expect(await minutes(feed(APART, ['B,C,1,,,,r,late']), 'A', 'D')).toBe(40);
  });
});

describe('staying aboard', () => {
  const through = (first: string, second: string, transfers: string[] = [], ...others: string[]) =>
    minutes(feed([first, second, ...others], transfers), 'A', 'D', { change: '5min' });

  test.each([
    ['one block', 'R r x: A 8:00, B 8:10', 'S s x: B 8:11, D 8:20', [], 20],
    ['two blocks', 'R r x: A 8:00, B 8:10', 'S s y: B 8:11, D 8:20', [], null],
    ['a block, in spite of bans', 'R r x: A 8:00, B 8:10 -off', 'S s x: B 8:11 -on, D 8:20', ['B,B,3,'], 20],
    [
      'a block that passes the station',
      'R r x: A 8:00, C 8:05, B 8:10 -on -off',
      'S s x: B 8:11 -on -off, E 8:15, D 8:20',
      [],
      20,
    ],
    ['a block from another station', 'R r x: A 8:00, B 8:10', 'S s x: C 8:11, D 8:20', [], null],
    ['type 4', 'R r: A 8:00, B 8:10', 'S s: B 8:10, D 8:20', [',,4,,,,r,s'], 20],
    ['type 4 from another station', 'R r: A 8:00, B 8:10', 'S s: C 8:11, D 8:20', ['B,C,4,,,,r,s'], 20],
    ['type 5 over a block', 'R r x: A 8:00, B 8:10', 'S s x: B 8:11, D 8:20', ['B,B,5,,,,r,s'], null],
    ['within one step', 'R r x: A 8:00, B 8:10:20', 'S s x: B 8:10:40, D 8:20', [], 20],
    ['a dwell within one step', 'R r: A 8:00, B 8:10:20 8:10:40, D 8:20', 'S s: G 9:00, H 9:10', [], 20],
  ])('%s', async (_, first, second, transfers, arrival) =>
    expect(await through(first, second, transfers)).toBe(arrival),
  );

  test('a train may divide', async () => {
    const files = feed(
      ['R r: A 8:00, B 8:10', 'S s: B 8:11, C 8:20', 'T t: B 8:11, D 8:30'],
      [',,4,,,,r,s', ',,4,,,,r,t'],
    );
    expect(await minutes(files, 'A', 'C', { change: '5min' })).toBe(20);
    expect(await minutes(files, 'A', 'D', { change: '5min' })).toBe(30);
  });

  test('a block whose runs overlap is no vehicle', async () => {
    expect(await through('R r x: A 8:00, B 8:10', 'S s x: B 8:11, D 8:20', [], 'T t x: G 8:15, H 8:30')).toBeNull();
  });

  test('a link may cross into the next service day', async () => {
    const files = feed(['E e: G 0:00, H 0:10', 'R r: A 24:05, B 24:10', 'S s: B 0:11, D 0:20'], [',,4,,,,r,s']);
    expect(await minutes(files, 'A', 'D', { change: '5min' })).toBe(20);
  });
});

test('a departure that is shown late is not caught by who comes too late', async () => {
  const trips = ['R r: A 8:00, B 8:09', 'S s: C 8:00, B 8:10:10 8:10:20, D 8:20', 'S later: B 8:30, D 8:40'];
  expect(await minutes(feed(trips), 'A', 'D', { change: '2min' })).toBe(40);
  expect(await minutes(feed(trips), 'A', 'D', { change: '1min' })).toBe(20);
  expect(await minutes(feed([...trips, 'T t: E 8:00, F 8:09'], ['F,B,2,120']), 'E', 'D')).toBe(40);
});

test('the night before is cut at step 0, by headways too, and long trips reach further back', async () => {
  const night = ['E e: A 0:20, B 0:25', 'N n: C 23:50, D 24:10, B 24:30, E 24:40', 'L l: A 1:00, F 48:30, G 48:50'];
  const { text, notes } = importFeed(feed(night), { step: '1min' });
  expect(notes).toMatch(/3 runs of the night before/);
  expect((await answer(text, 'foremost from A to E')).value).toBe(20);
  expect((await answer(text, 'foremost from D to B')).value).toBe(1450);
  expect((await answer(text, 'foremost from F to G')).value).toBe(30);
  const frequencies = { 'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nf,23:00:00,25:00:00,900\n' };
  expect(await minutes(feed([night[0], 'F f: B 0:00, C 0:07'], [], frequencies), 'A', 'C')).toBe(17);
});

describe('--modes', () => {
  const files = feed(['M m: A 8:00, B 8:10', 'U u: B 8:00, C 8:10', 'T t: D 8:00, E 8:10', 'X x: F 8:00, G 8:10'], [], {
    'routes.txt': 'route_id,route_long_name,route_type,route_color\nM,,1,FF0000\nU,Tube,402,\nT,,900,"x; y"\nX,,715,\n',
  });
  const lines = (modes: string[], routes?: string[]) =>
    importFeed(files, { modes, routes }).model.graph.timetable!.lines;

  test('takes the extended types in', () => {
    expect(lines(['metro'])).toEqual([
      { name: 'M', colour: '#ff0000' },
      { name: 'Tube', colour: null },
    ]);
    expect(lines(['Tram', '715']).map(({ name }) => name)).toEqual(['T', 'X']);
    expect(lines(['subway'], ['tube'])).toHaveLength(1);
  });

  test('names what there is', () => {
    expect(question(folder(files), { modes: ['hovercraft'] }).message).toContain('metro, rail');
    expect(question(folder(files), { modes: ['ferry'] }).choices[0].flags).toEqual(['--modes', 'metro']);
  });
});
