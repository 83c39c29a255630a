import { afterEach, expect, test, vi } from 'vitest';
import { formatClock } from '../../../server/src/graph/clock';
import { clockLine, edges, imported, question, type Options } from './support';

const table = (...times: string[]) => `u\tv\tt\n${times.map((time, row) => `a\t${'bcd'[row]}\t${time}`).join('\n')}`;
const steps = (times: string[], options?: Options) =>
  [...edges(table(...times), options).matchAll(/at (\d+)/g)].map((match) => Number(match[1]));

afterEach(() => void vi.unstubAllEnvs());

test.each<[string[], Options, number[], string | undefined]>([
  [['0', '5'], {}, [0, 5], undefined],
  [['140', '179', '180'], { step: '20' }, [0, 1, 2], 'clock 140 step 20'],
  [['-3', '4'], {}, [0, 7], 'clock -3 step 1'],
  [['0.125', '0.25', '44'], {}, [0, 125, 43875], 'clock 0.125 step 0.001'],
  [['0', '0.3', '0.7'], { step: '0.1' }, [0, 3, 7], 'clock 0 step 0.1'],
  [['1e-7', '3e-7'], {}, [0, 2], 'clock 1e-7 step 1e-7'],
  [['1,234,567', '1,234,570'], {}, [0, 3], 'clock 1234567 step 1'],
  [['1,250', '2,5'], {}, [0, 125], 'clock 1.25 step 0.01'],
  [['0', '9007199254740990'], {}, [0, 9007199254740990], undefined],
  [['1700000000', '1700000060'], {}, [0, 60], 'clock "2023-11-14T22:13:20Z" step 1'],
  [['1700000000000', '1700000060000'], {}, [0, 60000], 'clock "2023-11-14T22:13:20Z" step 0.001'],
  [['1700000000000', '1700000060000'], { step: '20s' }, [0, 3], 'clock "2023-11-14T22:13:20Z" step 20'],
  [['1700000000', '1700000060'], { times: 'number' }, [0, 60], 'clock 1700000000 step 1'],
  [['0', '60'], { times: 'unix', step: '1min' }, [0, 1], 'clock "1970-01-01T00:00:00Z" step 60'],
  [['20240131', '20240201'], { times: 'yyyymmdd' }, [0, 1], 'clock "2024-01-31T00:00:00" step 86400'],
  [['2024-02-28', '2024-03-01'], {}, [0, 2], 'clock "2024-02-28T00:00:00" step 86400'],
  [['2024-02-28', '2024-02-28 00:01'], {}, [0, 60], 'clock "2024-02-28T00:00:00" step 1'],
  [
    ['2024-01-01T10:00:00.250', '2024-01-01T10:00:00.750'],
    { step: '0.25' },
    [0, 2],
    'clock "2024-01-01T10:00:00.250" step 0.25',
  ],
  [['2024-01-01T10:00+02:00', '2024-01-01T10:01+02:00'], {}, [0, 60], 'clock "2024-01-01T10:00:00+02:00" step 1'],
  [['2024-01-01T10:00+02:00', '2024-01-01T08:01Z'], {}, [0, 60], 'clock "2024-01-01T08:00:00Z" step 1'],
  [['01/02/2024', '13/02/2024'], {}, [0, 12], 'clock "2024-02-01T00:00:00" step 86400'],
  [['1/2/24 12:00 AM', '1/13/24 12:00 PM'], { step: '1h' }, [0, 276], 'clock "2024-01-02T00:00:00" step 3600'],
  [['01/02/2024', '01/03/2024'], { dayFirst: true }, [0, 29], 'clock "2024-02-01T00:00:00" step 86400'],
  [['01/02/2024', '01/03/2024'], { dayFirst: false }, [0, 1], 'clock "2024-01-02T00:00:00" step 86400'],
  [['01.02.2024', '02.02.2024'], {}, [0, 1], 'clock "2024-02-01T00:00:00" step 86400'],
  [['1 Feb 2024', 'February 3, 2024', '05-Feb-24'], {}, [0, 2, 4], 'clock "2024-02-01T00:00:00" step 86400'],
  [['46094.375', '46094.388889'], { times: 'spreadsheet' }, [0, 1200], 'clock "2026-03-13T09:00:00" step 1'],
  [['０', '１２'], {}, [0, 12], undefined],
  [['1/13/2024 1:00\u202fPM'], {}, [0], 'clock "2024-01-13T13:00:00" step 1'],
  [['8:15', '25:00:00'], { step: '60' }, [0, 1005], 'clock "1970-01-01T08:15:00" step 60'],
])('%j with %j', (times, options, expected, clock) => {
  expect(steps(times, options)).toEqual(expected);
  expect(clockLine(table(...times), options)).toBe(clock);
});

test.each(['UTC', 'America/New_York', 'Australia/Lord_Howe'])(
  'a change of the clocks changes nothing in %s',
  (zone) => {
    vi.stubEnv('TZ', zone);
    expect(steps(['2024-03-10 01:30', '2024-03-10 02:30', '2024-03-11 01:30'], { step: '1h' })).toEqual([0, 1, 24]);
  },
);

test('the clock gives the real time back', () => {
  const { model } = imported('when who whom\n13/06/2019 09:35 a b\n14/06/2019 10:00 b c\n', { step: '60' });
  expect(formatClock(model.clock!, model.graph.lifetime - 1)).toBe('2019-06-14 10:00');
});

test('the one date that settles the order may come last of thousands', () => {
  const text = `u,v,t\n${'a,b,01/02/2024\n'.repeat(5000)}b,c,13/02/2024\n`;
  expect(edges(text)).toBe('a -- b at 0 | b -- c at 12');
});

test('a day that does not exist is counted, not rolled over', () => {
  expect(imported(table('2023-02-28', '2023-02-30'), { skipUnreadable: true }).skipped).toEqual({
    'a time cannot be read': 1,
  });
});

test('time starts with the earliest row, though that is skipped', () => {
  expect(edges('u,v,t\na,,3\na,b,5\n')).toBe('a -- b at 2');
});

test.each([
  [['13/01/2024', '01/13/2024'], 'cannot be read day first'],
  [['2024-01-01', '17'], 'two kinds'],
  [['2024-01-01T10:00Z', '2024-01-01T10:00'], 'two kinds'],
  [['1', '1700000000000000000'], 'held exactly'],
  [['0.5', '0,5'], 'does not fit the decimal point'],
])('%j is an error', (times, message) => expect(() => steps(times)).toThrow(message));

test('a flag that does not fit is refused', () => {
  expect(question(table('13/01/2024'), { dayFirst: false }).message).toContain('does not fit --month-first');
  expect(question(table('1', '2'), { step: '5min' }).message).toContain('--step takes no unit');
  expect(question(table('1', '9000000000000'), { step: '0.000001' }).message).toContain('longer --step');
  expect(question(table('1'), { date: '2024-01-01' }).message).toContain('--date does not apply');
});
