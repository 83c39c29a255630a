import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { folder, imported, question } from '../support';
import { answer, DATE, feed, flags, importFeed, minutes, type Files } from './support';

/** Stops on one meridian: `'A 0, B 500 Mill'` gives each its metres north, and perhaps a name. */
const stops = (list: string): Files => ({
  'stops.txt': `stop_id,stop_name,stop_lat,stop_lon\n${list
    .split(', ')
    .map((stop) => stop.split(' '))
    .map(([id, metres, ...name]) => `${id},${name.join(' ') || id},${50 + Number(metres) / 111_195},8\n`)
    .join('')}`,
});
const BY_MODE = { 'routes.txt': 'route_id,route_type\nM,1\nN,1\nX,3\n' };

describe('--connect', () => {
  const files = feed(['M m: A 8:00, B 8:10', 'X x: B 8:15, E 8:20, G 8:25', 'N n: G 8:30, H 8:40'], [], BY_MODE);

  test.each(['--modes metro --connect bus', '--connect X', '--routes M,N --connect metro,bus'])('%s', async (words) => {
    const { text, report } = importFeed(files, flags(`${words} --fastest`));
    expect(text).toMatch(/\nsolve fastest cover from \* on M, N\n$/);
    expect(text).toContain('line X');
    expect(report.pieces).toBeUndefined();
  });

  test('a start without --fastest has the same stations to visit', () => {
    expect(importFeed(files, flags('--connect bus --start A')).text).toMatch(/\nsolve cover on M, N\n$/);
  });

  test('the day is chosen by the routes to visit', () => {
    const more = {
      'trips.txt': 'service_id,route_id,trip_id\nrare,M,m\nrare,N,n\ndaily,X,x\n',
      'calendar_dates.txt': 'service_id,date,exception_type\nrare,20260704,1\n',
    };
    expect(imported(folder({ ...files, ...more }), { connect: ['bus'] }).notes).toContain('Saturday 2026-07-04');
    expect(question(folder({ ...files, ...more }), { connect: ['bus'], date: DATE }).message).toContain('No trip runs');
  });

  test('what cannot be meant is refused, and lines that never meet are pointed out', () => {
    expect(question(folder(files), flags('--connect ferry')).message).toContain('no route by metro or bus is named');
    expect(question(folder(files), flags('--connect metro,bus')).message).toContain('no route to visit');
    const apart = feed(['M m: A 8:00, B 8:10', 'X x: E 8:20, G 8:25'], [], BY_MODE);
    expect(importFeed(apart, flags('--connect bus')).notes).toContain('No connecting line meets');
  });
});

describe('--merge-within', () => {
  const files = feed(['M m: t1 8:00, u 8:10', 'N n: u 8:20, t2 8:30', 'X x: a 8:00, b 8:10'], [], {
    ...BY_MODE,
    ...stops('a 0 Bus bay, t1 90 Mill, t2 150 Mill 2, b 3000, u 5000'),
  });

  test('takes no notice of stops that are not imported', () => {
    expect(importFeed(files, flags('--modes metro --merge-within 100')).model.graph.names).toEqual(['Mill', 'u']);
  });

  test('lets no connecting stop part a station, or name it', () => {
    expect(importFeed(files, flags('--connect bus --merge-within 100')).model.graph.names).toEqual(['Mill', 'b', 'u']);
  });
});

describe('several feeds', () => {
  const agency = (zone: string) => ({ 'agency.txt': `agency_timezone\n${zone}\n` });
  const rail = feed(['R t: A 8:00, B 8:10'], [], { ...stops('A 0, B 5000'), ...agency('Europe/Berlin') });
  const bus = (places: string, zone = 'Europe/Berlin') =>
    feed(['R t: B 8:15, A 8:30'], [], {
      ...stops(places),
      ...agency(zone),
      'routes.txt': 'route_id,route_type\nR,3\n',
    });
  const under = (name: string, files: Files) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));
  const zip = (files: Files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([file, text]) => [file, Buffer.from(text)])));
  const both = (other: Files) => ({ ...under('rail', rail), ...under('bus', other) });

  test('keep their ids apart, and share a stop that has one id and one place', async () => {
    const files = both(bus('B 5020, A 9000 Farm'));
    expect(importFeed(files).model.graph.names).toEqual(['A', 'B', 'Farm']);
    expect(await minutes(files, 'A', 'Farm')).toBe(30);
    expect(importFeed(files, flags('--connect bus --fastest')).text).toContain('on "R (R in rail)"\n');
    expect(importFeed(both(bus('B 5200 Bay, A 9000 Farm'))).report.pieces?.count).toBe(2);
  });

  test('each counts in its own time zone', async () => {
    expect(await minutes(both(bus('B 5000, A 9000 Farm', 'UTC')), 'A', 'Farm')).toBe(150);
  });

  test('may be zips, and a zip among the tables that came out of it is not read again', async () => {
    const { text, notes } = imported(folder({ 'a.zip': zip(rail), 'b.zip': zip(bus('B 5000, A 9000 Farm')) }));
    expect(notes).toContain('2 feeds are read as one network: a.zip, b.zip');
    expect((await answer(text, 'foremost from A to Farm')).value).toBe(1800);
    expect(imported(folder({ ...rail, 'a.zip': zip(rail) })).text).toBe(imported(folder(rail)).text);
  });

  test('a feed that does not run, or is faulty, is named', () => {
    const other = bus('B 5000, A 9000');
    const expired = { ...other, 'calendar.txt': other['calendar.txt'].replace('20261231', '20260102') };
    expect(importFeed(both(expired)).report.warnings.join()).toContain('No trip of bus');
    expect(() => importFeed(both({ ...other, 'stops.txt': 'id\n' }))).toThrow('bus: stops.txt: It has no column');
  });
});

describe('advice', () => {
  const TRIPS = ['M m: A 8:00, B 8:10, A 8:20', 'N n: C 8:15, D 8:25, E 8:35, C 8:45'];
  const advised = (files: Files, words = '') =>
    importFeed(files, flags(words)).report.warnings.flatMap((warning) => /: (--.*)$/.exec(warning)?.[1] ?? []);

  test.each([
    ['stops at one place', 'B 5000 Mill, C 5000 Quay', '--merge-within 25'],
    ['platforms by their names', 'B 5000 Mill_1, C 5090 Mill_9', '--merge-within 100'],
    ['a platform with more words', 'B 5000 Mill, C 5120 Mill Line 2', '--merge-within 150'],
    ['neighbours', 'B 5000 Mill, C 5120 Millbank', '--walk 150'],
    ['an island', 'B 5000 Ferry, C 8500 Ferry', '--without M'],
  ])('for %s is right, and enough', (_, places, advice) => {
    const files = feed(TRIPS, [], stops(`A 0, ${places}, D 12000, E 15000`));
    expect(advised(files)).toEqual([advice]);
    expect(importFeed(files, flags(advice)).report.warnings).toEqual([]);
  });

  test('may be all three at once', () => {
    const trips = [...TRIPS, 'O o: F 8:00, G 8:10, F 8:20', 'P p: H 8:00, I 8:10, H 8:20'];
    const files = feed(trips, [], stops('A 0, B 5000, C 5005, D 7000, E 9000, F 9390, G 12000, H 20000, I 22000'));
    expect(advised(files)).toEqual(['--merge-within 25', '--walk 400', '--without P']);
    expect(importFeed(files, flags(advised(files).join(' '))).report.warnings).toEqual([]);
  });

  test('never leaves out a route that the rest needs', () => {
    expect(advised(feed(['M m: A 8:00, B 8:10, C 8:20', 'M n: G 8:00, H 8:10']))).toEqual([]);
  });

  test('pieces are counted, with the least walk that joins them', () => {
    const apart = ['R r: A 8:00, B 8:10', 'S s: C 8:14, D 8:20'];
    const files = feed([...apart, 'T t: F 8:00, G 8:10']);
    expect(importFeed(files).report.pieces).toEqual({ count: 3, walk: 2224 });
    const uneven = feed(['R r: A 8:00, B 8:10, C 8:20', 'T t: F 8:00, G 8:10']);
    expect(importFeed(uneven).report.warnings.join()).toContain('The smallest has 2 stations, such as "F".');
    expect(importFeed(files, { walk: 2223 }).report.pieces).toEqual({ count: 2, walk: 2224 });
    expect(importFeed(files, { walk: 2224 }).report.pieces).toBeUndefined();
    expect(importFeed(feed(apart, ['B,C,3,', 'C,B,3,'])).report.pieces).toEqual({ count: 2, walk: 2224 });
    const unplaced = feed(apart, [], { 'stops.txt': 'stop_id\nA\nB\nC\nD\n' });
    expect(importFeed(unplaced).report.pieces).toEqual({ count: 2, walk: null });
  });
});

test("a platform has its station's time zone, and where the clocks differ the most common one is shown", () => {
  const rows = ['A,,Europe/Lisbon', 'B,,Europe/Madrid', 'B1,B,Asia/Tokyo', 'C,,Europe/Paris'];
  const { text, notes } = importFeed(
    feed(['R r: A 8:00, B1 9:00, C 10:00'], [], {
      'stops.txt': `stop_id,parent_station,stop_timezone\n${rows.join('\n')}`,
    }),
  );
  expect(text).toContain('clock "2026-06-02T10:00:00"');
  expect(notes).toContain('as in Europe/Madrid. At 1 station');
});
