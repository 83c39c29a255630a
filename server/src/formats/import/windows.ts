/** The two formats in which the travelling salesman with time windows, or with traffic, is published. */
import { scheduleAt } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { Contacts, DIRECTED, OPEN_END } from './contacts';
import type { Draft } from './draft';
import { faultAt, ImportCallError, ImportError, quoted } from './errors';
import type { Format } from './format';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { TABLE_OPTIONS, TIME_OPTIONS, type ImportOptions } from './options';
import type { Reporter } from './report';
import { Lines, SPACES } from './rows';
import { PLAIN_NUMBERS, TimeRange, TimeScale } from './time-scale';
import { Vertices } from './vertices';

const REFUSED = [...TABLE_OPTIONS, ...TIME_OPTIONS, 'directed', 'latency', 'change'] as const;
/** In seconds. The published traffic covers twelve hours, in periods of twelve minutes. */
const [HORIZON, PERIOD] = [43_200, 720];

/** n, then an n by n matrix of travel times, then n lines `earliest latest`. */
export const TIME_WINDOWS: Format<string> = {
  id: 'tsptw',
  title: 'a tour with time windows',
  row: 'edge',
  refuses: REFUSED,
  recognises(_, text, { columns, matrix }) {
    const rows = rowsOf(text);
    const [size, other] = rows.next().value?.cells.map(Number) ?? [];
    if (columns || matrix !== undefined || !(size > 2) || other !== undefined) return false;
    for (let row = 0; row < size; row++) if (rows.next().value?.cells.length !== size) return false;
    return rows.next().value?.cells.length === 2;
  },
  read: readWindows,
};

/** Line i × n + j has the time from i to j in each period. So every line of a vertex to itself has only zeros. */
export const TRAFFIC: Format<string> = {
  id: 'tdtsp',
  title: 'travel times for each period',
  row: 'edge',
  refuses: REFUSED,
  recognises(_, text, { columns, matrix }) {
    const zeros: number[] = [];
    let count = 0;
    for (const { cells } of columns || matrix !== undefined ? [] : rowsOf(text)) {
      if (cells.every((cell) => Number(cell) === 0)) zeros.push(count);
      if (zeros[0] !== 0 || cells.length < 5) return false;
      count++;
    }
    const size = zeros.length;
    return size > 2 && count === size * size && zeros.every((row, vertex) => row === vertex * (size + 1));
  },
  read: readTraffic,
};

function* rowsOf(text: string): Generator<{ cells: string[]; line: number }, undefined> {
  for (const lines = new Lines(text); lines.next();)
    if (!lines.isComment) yield { cells: lines.cells(SPACES), line: lines.line };
}

/** Each row must have as many times as `widthAt` says. */
function numbersOf(text: string, range: TimeRange, widthAt: (row: number, first: number[]) => number): number[][] {
  const rows: number[][] = [];
  let total = 0;
  for (const { cells, line } of rowsOf(text)) {
    checkLimit((total += cells.length), IMPORT_LIMITS.contacts, 'numbers');
    const faulty = cells.find((cell) => !(Number(cell) >= 0 && Number(cell) <= LAST_STEP));
    if (faulty !== undefined) throw faultAt(line, `${quoted(faulty)} is no time`);
    const width = widthAt(rows.push(cells.map(Number)) - 1, rows[0]);
    if (cells.length !== width) throw faultAt(line, `expected ${width} numbers, found ${cells.length}`);
    for (const cell of cells) range.addLength(Number(cell));
  }
  return rows;
}

function numbered(size: number): Vertices {
  const vertices = new Vertices();
  for (let vertex = 0; vertex < size; vertex++) vertices.add(`${vertex}`);
  return vertices;
}

function readWindows(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const [contacts, range] = [new Contacts(), new TimeRange()];
  const [[size], ...rows] = numbersOf(text, range, (row, [count]) =>
    row === 0 ? 1 : row <= count ? count : row <= 2 * count ? 2 : 0,
  );
  if (rows.length < 2 * size)
    throw new ImportError(`The file breaks off after ${rows.length - size} of ${size} windows.`);
  const [depot, ...windows] = rows.splice(size);
  rows.forEach((times, from) =>
    times.forEach((time, to) => from !== to && contacts.add(from, to, 0, Infinity, DIRECTED, time)),
  );
  for (const time of [0, ...depot, ...windows.flat()]) range.add(time);
  const scale = new TimeScale(range, PLAIN_NUMBERS, options, reporter);
  scale.convert(contacts);
  const stepsOf = ([opens, closes]: number[]): number[] => [
    Math.ceil(scale.tickOf(opens) / scale.step),
    scale.stepOf(closes),
  ];
  const tasks = windows.map(stepsOf).map(([first, last], index) => ({
    vertex: index + 1,
    duration: 0,
    schedule: scheduleAt(first <= last ? [first, last] : []),
  }));
  const [after, by] = stepsOf(depot);
  reporter.rows = contacts.count;
  reporter.note(
    'Each window is a task, and the travel times include any service. The tour is from vertex 0, and back within its window.',
  );
  const clauses = `return once${after > 0 ? ` after ${after}` : ''} by ${by}`;
  return { vertices: numbered(size), contacts, tasks, clock: scale.clock, tour: { from: '0', clauses } };
}

function readTraffic(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const [contacts, range] = [new Contacts(), new TimeRange()];
  const rows = numbersOf(text, range, (_, first) => first.length);
  const [size, periods] = [Math.sqrt(rows.length), rows[0].length];
  const period = options.period ?? (periods * PERIOD === HORIZON ? PERIOD : undefined);
  if (period === undefined) {
    const even = {
      label: `${periods} periods in twelve hours of seconds`,
      flags: ['--period', `${HORIZON / periods}`],
    };
    throw new ImportCallError(
      'The file does not say how long a period is. Give --period.',
      HORIZON % periods === 0 ? [even] : [],
    );
  }
  rows.forEach((times, row) => {
    const [from, to] = [Math.floor(row / size), row % size];
    if (from !== to)
      times.forEach((time, k) => contacts.add(from, to, k * period, (k + 1) * period, DIRECTED | OPEN_END, time));
  });
  for (const time of [0, period, periods * period]) range.add(time);
  const scale = new TimeScale(range, PLAIN_NUMBERS, options, reporter);
  scale.convert(contacts);
  reporter.rows = size * (size - 1);
  reporter.note(`A crossing takes the time of the period in which it begins, and a period lasts ${period} (--period).`);
  return { vertices: numbered(size), contacts, clock: scale.clock, tour: { from: '0', clauses: 'return once' } };
}
