import { Contacts } from '../contacts';
import { lifetimeOf, type Draft } from '../draft';
import { quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { SPACES } from '../rows';
import { TimeReader } from '../time-reader';
import { TimeScale } from '../time-scale';
import { parseTimeSet } from '../time-sets';
import { legsOfCalls } from './calls';
import { describeColumns, findColumns, type Reading } from './columns';
import type { Dialect } from './dialects';
import { EndNames } from './end-names';
import type { Layout } from './layout';
import { noteNames } from './name-notes';
import { noteAssumptions, noteRows } from './notes';
import { withCallsInRows } from './printed-timetable';
import { cellAt, RowReader } from './row-reader';
import { timeColumnsOf, type TimeColumns } from './time-columns';
import { withListsJoined } from './time-lists';
import { withRunColumns } from './trip-runs';
import { withTimesInRows } from './wide';

/** Reads contacts, intervals, events, trips or bare edges from any format that is rows. */
export function readLayout(found: Layout, dialect: Dialect, given: ImportOptions, reporter: Reporter): Draft {
  const isSettled = given.columns !== undefined || given.header === false || dialect.columns !== undefined;
  const legs = isSettled || dialect.hasAttributes ? undefined : legsOfCalls(withCallsInRows(found, reporter));
  if (legs) {
    reporter.note('Each row is a call at a stop, and makes a leg from the call before it on its trip (--columns).');
    return readLayout(legs.layout, { columns: legs.columns }, given, reporter);
  }
  const rows = isSettled ? found : withTimesInRows(found, reporter);
  reporter.table = {
    header: rows.header,
    rows: rows.sample.slice(0, 20),
    roles: Array.from({ length: rows.width }, () => []),
  };
  const reading = withRunColumns(findColumns(rows, dialect, given), rows, given);
  const layout = withListsJoined(rows, reading.columns);
  reporter.format = reading.format;
  reporter.columns = describeColumns(reading, layout);
  noteAssumptions(layout, dialect, reading, given, reporter);
  const ends = new EndNames(layout, reading.columns, dialect, given, reporter);
  const written = timeColumnsOf(layout, dialect, reading, given, reporter);
  const options = { ...given, times: written.kind };
  const times = new TimeReader(options, reporter, () => everyTime(layout, reading, written), layout.separator === ';');
  const reader = new RowReader(reading, dialect, options, ends, written, times);
  readRows(layout, reader, reporter, toleratesExtraCells(layout, reporter, options));

  const { vertices } = reader;
  const contacts =
    reading.format === 'events' ? reader.events.toContacts(vertices.names.length, reporter) : reader.contacts;
  const scale = new TimeScale(times.range, times.axis(contacts), options, reporter);
  if (!dialect.isOwn) noteNames(vertices, options, reporter);
  noteRows(reader.unbounded, times.nights, reading, reporter);
  if (options.change) {
    const timetable = reader.runs.toTimetable(contacts, vertices.names, scale, options.change, reporter);
    return { vertices, contacts: new Contacts(), timetable, clock: scale.clock };
  }
  scale.convert(contacts);
  const stated = reader.lifetime === undefined ? undefined : scale.stepOf(reader.lifetime - 1) + 1;
  const needed = lifetimeOf(contacts);
  return {
    vertices,
    contacts,
    clock: scale.clock,
    lifetime: stated && (needed < Infinity ? Math.max(stated, needed) : stated),
  };
}

function readRows(layout: Layout, reader: RowReader, reporter: Reporter, mayBeWider: boolean): void {
  const { separator, width, header } = layout;
  const isExtra = (cell: string, index: number): boolean => index >= width && cell.trim() !== '';
  const rows = layout.openRows();
  for (let cells = rows.next(); cells !== undefined; cells = rows.next()) {
    if (cells && !cells[0]?.trim() && cells.every((cell) => cell.trim() === '')) continue;
    checkLimit(++reporter.rows, IMPORT_LIMITS.contacts, 'rows');
    let fault: string | null;
    if (!cells) fault = 'it is a comment';
    else if (cells.length > width && separator && !mayBeWider && cells.some(isExtra) && !cells[width].startsWith('#')) {
      fault = `it has more than ${width} cells, so a name may hold ${separator === SPACES ? 'a space' : quoted(separator)} without quotes`;
    } else if (cells[0] === header?.[0] && header.every((name, index) => name === cells[index]))
      fault = 'it repeats the header';
    else fault = reader.read(cells, rows.line);
    if (fault) reporter.skip(fault, rows.line);
  }
}

/** Where spaces separate, a last column of free text spills over, and shifts nothing. So does JODIE's list of features. */
function toleratesExtraCells(layout: Layout, { columns }: Reporter, options: ImportOptions): boolean {
  const isRagged = layout.sample.filter((row) => row.length > layout.width).length > layout.sample.length / 2;
  const last = columns.at(-1);
  const spills = layout.separator === SPACES || /features|\.\.\.$/i.test(last?.name ?? '');
  return (isRagged && options.columns !== undefined) || (spills && last?.role === 'ignored');
}

function* everyTime(layout: Layout, { columns }: Reading, { start, end, sets }: TimeColumns): Generator<string> {
  const rows = layout.openRows();
  for (let cells = rows.next(); cells !== undefined; cells = rows.next()) {
    if (!cells) continue;
    yield* [start(cells), end(cells), cellAt(cells, columns.duration), cellAt(cells, columns.latency)];
    for (const span of parseTimeSet(cellAt(cells, columns.timeset), sets) ?? []) yield* [span.start, span.end];
  }
}
