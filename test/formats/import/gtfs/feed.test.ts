import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { unroll } from '../../../../server/src/graph/schedule';
import { printName } from '../../../../server/src/graph/wording';
import { describeFeed } from '../../../../server/src/formats/import/gtfs/describe';
import { clockLine, folder, imported, question } from '../support';

const FERRIES = Object.fromEntries(
  readdirSync('samples/ferries').map((name) => [name, readFileSync(`samples/ferries/${name}`, 'utf8')]),
);

/** One trip on one day, over stops a to d, of which c and d are 11 m apart. */
const oneTrip = (calls: string, more: Record<string, string> = {}) =>
  folder({
    'stops.txt': 'stop_id,stop_name,stop_lat,stop_lon\na,a,1,1\nb,b,1.01,1\nc,c,1.02,1\nd,d,1.0201,1\n',
    'trips.txt': 'route_id,service_id,trip_id\nr,s,t\n',
    'calendar_dates.txt': 'service_id,date,exception_type\ns,20240131,1\n',
    'stop_times.txt': `trip_id,stop_sequence,stop_id,arrival_time,departure_time,shape_dist_traveled\n${calls.replace(/^(?=.)/gm, 't,')}`,
    ...more,
  });

/** The legs of all runs, as edge statements with ` | ` between. */
function edges(...call: Parameters<typeof imported>) {
  const { names, edges } = imported(...call).model.graph;
  const statements = edges.flatMap(({ from, to, services }) =>
    services.map(({ schedule, latency }) => {
      const steps = unroll(schedule, 0, Infinity, 100).ranges.filter((_, index) => index % 2 === 0);
      return `${printName(names[from])} -> ${printName(names[to])} at ${steps.join(', ')} latency ${latency}`;
    }),
  );
  return statements.join(' | ');
}

test('platforms are one station, placed by its coordinates', () => {
  const { model, notes } = imported(folder(FERRIES));
  expect(model.graph.names).toEqual([
    'Abbey Sands',
    'Far Holm',
    'Fish Market',
    'Gull Rock',
    'Harbour',
    'North Light',
    'Seal Bay',
  ]);
  expect(notes).toContain('9 stops in 7 stations, and 8 trips');
  const [harbour, light] = ['Harbour', 'North Light'].map((name) => model.positions.get(model.vertexIds.get(name)!)!);
  expect(harbour.y - light.y).toBeCloseTo(5, 1);
  expect(harbour.x - light.x).toBeCloseTo(0.3, 1);
});

test('the start may be any stop of a station, and dead ends are pointed out', () => {
  for (const start of ['Harbour', 'Harbour berth 2', 'HBR1']) {
    expect(imported(folder(FERRIES), { start }).text).toMatch(/\nstart Harbour\nsolve cover\n$/);
  }
  expect(imported(folder(FERRIES), { start: 'HBR1' }).report.notes.join()).toMatch(/HBR1.*of the station.*Harbour/);
  expect(question(folder(FERRIES), { start: 'Seal' }).message).toContain('Did you mean "Seal Bay"?');
  expect(imported(oneTrip('1,a,8:00:00,\n2,b,8:01:00,\n')).notes).toContain('Nothing leaves 1 station, such as "b"');
});

test('the calendar and its exceptions choose the trips', () => {
  const toSealBay = (date: string) =>
    /Harbour -> "Seal Bay" at ([\d, ]+) latency 18/.exec(edges(folder(FERRIES), { date, step: '1min' }))?.[1];
  expect(toSealBay('2026-05-05')).toBe('30, 330, 1005');
  expect(toSealBay('20260503')).toBe('330, 1005');
  expect(toSealBay('2026-05-04')).toBe('330, 1005');
  expect(question(folder(FERRIES), { date: '2027-01-01' }).message).toContain('from 2026-04-01 to 2026-10-31');
});

test('without a date it is the first day with the most trips, and the report says so', () => {
  const feed = folder({ ...FERRIES, 'calendar_dates.txt': 'service_id,date,exception_type\nWEEKDAY,20260401,2\n' });
  expect(imported(feed).notes).toContain('Thursday 2026-04-02, the first with the most trips (--date)');
  expect(clockLine(feed)).toBe('clock "2026-04-02T07:00:00" step 1');
});

test('routes are chosen by id or name, and times go past 24:00', () => {
  expect(edges(folder(FERRIES), { routes: ['west'], step: '1min' })).toContain(
    '"Seal Bay" -> "Far Holm" at 20, 320, 995 latency 20',
  );
  expect(imported(folder(FERRIES), { routes: ['N', 'Shuttle'] }).skipped).toEqual({ 'it is on another route': 5 });
  expect(question(folder(FERRIES), { routes: ['East'] }).message).toContain('North, West, Shuttle');
});

test('a zip, with a folder inside, is the same feed', () => {
  const files = Object.entries(FERRIES).map(([name, text]) => [
    `feed/${name}`,
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  ]);
  expect(imported(zipSync(Object.fromEntries(files))).text).toBe(imported(folder(FERRIES)).text);
});

test('frequencies repeat a trip from their own start, and not at their end', () => {
  const frequencies = (row: string) => ({ 'frequencies.txt': `trip_id,start_time,end_time,headway_secs\n${row}` });
  const calls = '1,a,0:00:00,0:00:00\n2,b,0:05:00,0:05:00\n';
  expect(edges(oneTrip(calls, frequencies('t,6:00:00,7:00:00,1200\n')), { step: '60' })).toBe(
    'a -> b at 0, 20, 40 latency 5',
  );
  expect(() => imported(oneTrip(calls, frequencies('t,0:00:00,999:00:00,1\n'.repeat(2))))).toThrow(
    'which is the limit',
  );
  const { warnings } = imported(oneTrip(calls, frequencies('t,6:00:00,7:00:00,1200\nt,7:00:00,8:00:00,0\n'))).report;
  expect(warnings.join()).toMatch(
    /1 row of frequencies.txt, such as line 3.*3 runs of 3, .* only a headway, of up to 20 minutes/,
  );
  const exact = {
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs,exact_times\nt,6:00:00,7:00:00,600,1\n',
  };
  expect(imported(oneTrip(calls, exact)).notes).not.toContain('headway');
});

test('calls are put in sequence, and blank times are interpolated', () => {
  expect(edges(oneTrip('10,c,8:01:40,8:01:40\n9,b,,\n1,a,8:00:00,8:00:00\n'))).toBe(
    'a -> b at 0 latency 50 | b -> c at 50 latency 50',
  );
  expect(edges(oneTrip('1,a,8:00:00,8:00:00,0\n2,b,,,1\n3,c,8:01:40,8:01:40,10\n'))).toBe(
    'a -> b at 0 latency 10 | b -> c at 10 latency 90',
  );
});

test('stops of one name stay apart, unless they are merged by distance', () => {
  const calls = '1,a,8:00:00,\n2,c,8:00:10,\n3,d,8:00:20,\n4,b,8:00:30,\n';
  expect(edges(oneTrip(calls), { mergeWithin: 20 })).toBe('a -> c at 0 latency 10 | c -> b at 20 latency 10');
  const twins = oneTrip('1,a,8:00:00,\n2,b,8:00:01,\n', { 'stops.txt': 'stop_id,stop_name\na,Mill\nb,Mill\n' });
  expect(edges(twins)).toBe('"Mill (a)" -> "Mill (b)" at 0 latency 1');
});

test.each([
  ['1,a,8:00:00,\n2,b,7:00:00,\n', 'its times run backwards'],
  ['1,a,8:00:00,\n2,z,9:00:00,\n', 'not in stops.txt'],
  ['1,a,8:00:00,\n2,b,,\n', 'last stop has no time'],
  ['1,a,8:00:00,\n2,b,noon,\n', 'stop_times.txt: Line 3: "noon"'],
])('a faulty trip is named: %j', (calls, reason) => expect(() => imported(oneTrip(calls))).toThrow(reason));

test('--fastest leaves the fastest cover as the query', () => {
  expect(imported(folder(FERRIES), { fastest: true }).text).toMatch(/\nsolve fastest cover from \* on \*\n$/);
  expect(imported(folder(FERRIES), { fastest: true, start: 'HBR1' }).text).toMatch(
    /Harbour\nsolve fastest cover on \*\n$/,
  );
});

test('a feed is described by its week and its modes', () => {
  const { feed, text } = describeFeed(folder(FERRIES), { date: '2026-10-30' });
  expect(feed.week.map(({ date, weekday }) => `${weekday} ${date}`)).toEqual([
    'Friday 2026-10-30',
    'Saturday 2026-10-31',
  ]);
  expect(feed.week[0].runs).toBe(59);
  expect(text).toContain('ferry: North, West, Shuttle');
  expect(describeFeed(folder(FERRIES), { date: '2030-01-01' }).feed.week[0].date).toBe('2026-04-01');
});

describe('however it was saved', () => {
  const named = { ...FERRIES, 'stops.txt': FERRIES['stops.txt'].replace('Gull Rock', '"Möwe, ""Süd"""') };
  const clean = imported(folder(named)).text;
  const saved = (save: (text: string) => string | Uint8Array) =>
    folder(Object.fromEntries(Object.entries(named).map(([name, text]) => [name, save(text)])));
  const eachRow = (edit: (rows: string[]) => string[]) => (text: string) => {
    const [header, ...rows] = text.trim().split('\n');
    return [header, ...edit(rows)].join('\n');
  };

  test.each<[string, (text: string) => string | Uint8Array]>([
    ['CR alone', (text) => text.replaceAll('\n', '\r')],
    ['blank lines', (text) => `\n${text.replaceAll('\n', '\n \n,,\n')}`],
    [
      'all in quotes',
      (text) => text.replace(/"(?:[^"]|"")*"|[^,\n]+/g, (cell) => (cell[0] === '"' ? cell : `"${cell}"`)),
    ],
    ['padded', (text) => text.replace(/"(?:[^"]|"")*"|[^,\n]+/g, ' $& ')],
    ['no-break spaces', (text) => text.replace('Seal Bay', 'Seal\u00a0Bay')],
    ['rows in reverse', eachRow((rows) => rows.reverse())],
    ['UTF-16', (text) => iconv.encode(text, 'utf16le', { addBOM: true })],
    ['windows-1252', (text) => iconv.encode(text, 'windows-1252')],
  ])('%s', (_, save) => {
    expect(clean).toContain('"Möwe, \\"Süd\\""');
    expect(imported(saved(save)).text).toBe(clean);
  });

  test('wherever the chunks end', () => {
    const padding = ' '.repeat(20_000);
    const whole = saved((text) => `${padding}\r\n${text.replaceAll('\n', '\r\n')}`);
    for (const size of [1, 2, 7]) {
      function* chunks(name: string) {
        const bytes = whole.read(name);
        yield bytes.subarray(0, padding.length);
        for (let at = padding.length; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      }
      expect(imported({ ...whole, chunks }).text).toBe(clean);
    }
  });
});

test.each([
  ['stops.txt', 'stop_id,stop_name\na,"Mill\nb,b\n', 'stops.txt: Line 2: a quote is opened and not closed'],
  ['stops.txt', 'stop_id,stop_name\na,"Mill\nb,"b"\n', 'stops.txt: Line 2: a quote is opened and not closed'],
  ['stops.txt', 'stop_id;stop_name\na;a\n', 'no column stop_id. A feed has commas'],
  ['trips.txt', '', 'trips.txt lists no trip'],
  ['calendar_dates.txt', 'service_id,date,exception_type\ns,20240230,1\n', 'Line 2: "20240230" is not a date'],
  ['calendar_dates.txt', 'service_id,date,exception_type\ns,20240131\n', 'Line 2: "" is no exception_type'],
  ['transfers.txt', 'from_stop_id,to_stop_id,transfer_type\na,b,9\n', 'transfers.txt: Line 2: "9" is no transfer_type'],
  ['transfers.txt', 'from_stop_id,to_stop_id,transfer_type,min_transfer_time\na,b,2,-5\n', 'not a min_transfer_time'],
  ['stop_times.txt', `trip_id,stop_sequence${','.repeat(2000)}\n`, '1,000 columns'],
])('a damaged %s is refused with its cause', (name, text, cause) => {
  expect(() => imported(oneTrip('1,a,8:00:00,\n2,b,8:01:00,\n', { [name]: text }))).toThrow(cause);
});
