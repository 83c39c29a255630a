/** A table such as `vertex,duration,opens,closes` among the files, which gives the graph its tasks. */
import { stepOfTime, type Clock } from '../../graph/clock';
import { scheduleAt } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { counted } from '../../graph/wording';
import { decodeText } from '../decode';
import { splitDate } from './dates';
import type { Draft } from './draft';
import { faultAt, ImportError, quoted } from './errors';
import { secondsInLength, unitQuestion } from './lengths';
import { exact, roughNumber } from './numbers';
import { SECONDS_IN, type ImportOptions } from './options';
import { withoutFence } from './recognise';
import { Reporter } from './report';
import type { Folder } from './sources';
import { cellAt } from './table/cells';
import { layoutOfText } from './table/delimited';
import { namesBothEnds, unitOfHeader } from './table/roles';
import { TimeReader } from './time-reader';
import { offsetAt } from './time-zones';

const NAMES = [
  /^(?:vertex|node|site|station|stop|customer|name|id)$/i,
  /^(?:duration|service)/i,
  /^(?:opens?|earliest|ready)/i,
  /^(?:clos|latest|due|deadline)/i,
];

function columnsOf(header: readonly string[]): number[] {
  return NAMES.map((pattern) => header.findIndex((name) => pattern.test(name)));
}

/** Whether a column that is not read could be a duration or hours. An index without a heading is none. */
function mayBeMeant(name: string, index: number, columns: readonly number[]): boolean {
  if (!name || columns.includes(index) || NAMES[0].test(name)) return false;
  return columns.includes(-1) || NAMES.some((pattern) => pattern.test(name));
}

function isAmount(text: string): boolean {
  return /^\p{Nd}/u.test(text) || secondsInLength(text) >= 0;
}

export function findTaskTable(folder: Folder, { encoding }: ImportOptions): string | undefined {
  const holdsTasks = (name: string): boolean => {
    const [chunk = new Uint8Array()] = folder.chunks(name);
    const headers = decodeText(chunk.subarray(0, 4096), encoding).split(/[\r\n]+/, 10);
    return headers.some((line) => {
      const names = line.replaceAll('"', '').split(/\s*[,;|\s]\s*/);
      const [vertex, ...others] = columnsOf(names);
      return vertex >= 0 && Math.max(...others) >= 0 && !namesBothEnds(names);
    });
  };
  return folder.names.length > 1
    ? folder.names.find((name) => /task|\.[ct]sv$/i.test(name) && holdsTasks(name))
    : undefined;
}

/** Rounds against the agent: work lasts longer, and its hours are shorter. Several rows for a vertex add up their hours. */
export function withTasks(draft: Draft, bytes: Uint8Array, options: ImportOptions, reporter: Reporter): Draft {
  const layout = layoutOfText(withoutFence(decodeText(bytes, options.encoding)), {});
  const columns = columnsOf(layout.header ?? []);
  const written = [...layout.rows()];
  const doubtful = layout.header?.find(
    (name, index) => mayBeMeant(name, index, columns) && written.some(({ cells }) => isAmount(cellAt(cells, [index]))),
  );
  if (doubtful !== undefined)
    throw new ImportError(
      `The column ${quoted(doubtful)} would not be read. A task has one duration, opens and closes: rename the column, or delete it.`,
    );
  const rows = written
    .map(({ cells, line }) => {
      if (cells.slice(layout.width).some((cell) => cell.trim()))
        throw faultAt(line, 'it has more cells than the header');
      const [name, ...times] = columns.map((index) => cellAt(cells, [index]));
      return { cells: [name, ...times.map((text) => text.normalize('NFKC'))], line };
    })
    .filter(({ cells }) => cells.some(Boolean));
  const hours = rows.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const clock = clockFor(draft, hours, options);
  const stepOf = stepReader(clock, hours, options);
  const unit = unitOfHeader(layout.header?.[columns[1]] ?? '') ?? SECONDS_IN[options.durationUnit ?? ''];
  const stepSeconds = clock.step * (clock.kind === 'date' ? 1 : (draft.unitSeconds ?? NaN));
  const lengthOf = (text: string): number => {
    const number = roughNumber(text || '0');
    if (number > 0 && !unit && clock.kind === 'date') throw unitQuestion('The durations of the tasks name no unit.');
    if (number === 0 || (number > 0 && (!unit || Number.isNaN(stepSeconds)))) return number / clock.step;
    return (number > 0 ? number * unit : secondsInLength(text)) / stepSeconds;
  };
  const tasks = new Map<number, { duration: number; pairs: number[] }>();
  for (const { cells, line } of rows) {
    const [name, length, opens, closes] = cells;
    const vertex = draft.vertices.find(name);
    if (vertex !== undefined && draft.written?.tasked.has(vertex))
      throw faultAt(line, `${quoted(name)} has a task in the graph already`);
    if (vertex === undefined) throw faultAt(line, `the graph has no vertex ${quoted(name)}`);
    const duration = Math.ceil(roughly(lengthOf(length)));
    const [first, last] = [opens ? stepOf(opens, line) : -Infinity, closes ? stepOf(closes, line) : Infinity];
    if (!(duration >= 0 && first <= last && Math.max(duration, first, closes ? last : 0) <= LAST_STEP))
      throw faultAt(line, 'expected a duration, and hours in the times of the graph that close after they open');
    const task = tasks.get(vertex) ?? { duration, pairs: [] };
    if (task.duration !== duration) throw faultAt(line, `${quoted(name)} has a task of another duration already`);
    if (Math.max(0, Math.ceil(first)) <= last) task.pairs.push(Math.max(0, Math.ceil(first)), Math.floor(last));
    else
      reporter.warn(
        `The hours of ${quoted(name)} hold no step: they are before the first time of the graph, or within one step.`,
      );
    tasks.set(vertex, task);
  }
  if (draft.written) reporter.rows = rows.length;
  reporter.note(`The graph gets ${counted(tasks.size, 'task')}. Each must begin within its hours.`);
  const all = [...tasks].map(([vertex, { duration, pairs }]) => ({ vertex, duration, schedule: scheduleAt(pairs) }));
  return { ...draft, clock: clock.kind === 'date' ? clock : draft.clock, tasks: all };
}

/** A graph without times takes its clock from tasks at times of day, and starts when the first opens. */
function clockFor(
  { clock, contacts, unitSeconds, written }: Draft,
  hours: readonly string[],
  options: ImportOptions,
): Clock {
  const own = clock ?? { kind: 'number', origin: 0, step: 1 };
  const seconds = hours
    .map((text) => splitDate(text))
    .flatMap((date) => (date?.day === null ? (date.seconds ?? []) : []));
  const isStatic = written?.isStatic ?? contacts.end.subarray(0, contacts.count).every((end) => end === Infinity);
  if (own.kind === 'date' || seconds.length === 0 || !isStatic) return own;
  const unit = unitSeconds ?? (options.durationUnit && SECONDS_IN[options.durationUnit]);
  if (!unit) throw unitQuestion('The tasks have times of day, and the latencies name no unit.');
  const origin = 1000 * seconds.reduce((a, b) => Math.min(a, b));
  return { kind: 'date', origin, step: roughly(own.step * unit), zone: '', isUndated: true };
}

/** In steps with fractions. A time of day is on the graph's first day, and a date without a zone is in the graph's. */
function stepReader(
  clock: Clock,
  hours: readonly string[],
  options: ImportOptions,
): (text: string, line: number) => number {
  if (clock.kind === 'number') return (text) => roughly((roughNumber(text) - clock.origin) / clock.step);
  const [timeZone, wall] = [clock.timeZone ?? (clock.zone || undefined), clock.origin / 1000];
  const reader = new TimeReader({ ...options, timeZone }, new Reporter(), () => hours);
  return (text, line) => {
    const date = splitDate(text);
    if (date?.day === null) return roughly(stepOfTime(clock, date.seconds ?? 0) ?? NaN);
    const shift = timeZone && date?.seconds !== null ? offsetAt(timeZone, wall) : 0;
    return date ? roughly((reader.read(text, line) - wall + shift) / clock.step) : NaN;
  };
}

/** Times are differences of large numbers, and so less exact. */
function roughly(value: number): number {
  return exact(value, 12);
}
