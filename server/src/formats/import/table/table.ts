import { Contacts } from '../contacts';
import { lifetimeOf, type Draft } from '../draft';
import { ImportCallError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { SPACES } from '../rows';
import { DEFAULT_CHANGE_SECONDS } from '../runs';
import { TimeReader } from '../time-reader';
import { shownIn, TimeScale } from '../time-scale';
import { parseTimeSet } from '../time-sets';
import { cellAt } from './cells';
import { printColumns } from './column-flag';
import type { Dialect } from './dialects';
import { EndNames } from './end-names';
import { everyRow, type Layout } from './layout';
import { noteNames } from './name-notes';
import { noteReading, noteRows } from './notes';
import { shapeOfTimetable, withCallsInRows } from './printed-timetable';
import type { Reading } from './reading';
import { RowReader } from './row-reader';
import { sniff } from './sniff/sniff';
import { listRunsOn, timeColumnsOf, type TimeColumns } from './time-columns';
import { isWide, withTimesInRows } from './wide';

/** Reads contacts, intervals, events, trips or bare edges from any format that is rows. */
export function readLayout(found: Layout, dialect: Dialect, given: ImportOptions, reporter: Reporter): Draft {
  const isSettled = given.columns ?? dialect.columns ?? dialect.hasAttributes ?? given.header === false;
  const shape = given.shape ?? (isSettled ? undefined : isWide(found) ? 'wide' : shapeOfTimetable(found));
  if (shape === 'blocks' && !found.found?.shape)
    throw new ImportCallError('--shape blocks: the file has no pairs under headings such as "# t=3".');
  const isPrinted = shape === 'trips-across' || shape === 'trips-down';
  if (isPrinted)
    reporter.note(
      `The table is a timetable, with a ${shape === 'trips-down' ? 'row' : 'column'} for each trip (--shape).`,
    );
  if (shape === 'wide')
    reporter.note(
      'The header gives a time for each column, and an edge is present where its cell is neither empty nor 0 (--shape).',
    );
  const layout = isPrinted
    ? withCallsInRows(found, shape === 'trips-across')
    : shape === 'wide'
      ? withTimesInRows(found)
      : found;
  const reading = sniff(layout, dialect, given, reporter);
  const { kind, roles, options } = reading;
  // What a format's signature says of the columns holds without a flag.
  const isSigned = dialect.columns !== undefined || (dialect.hasAttributes && layout.width === 2);
  reporter.settle({
    ...options,
    shape,
    columns: isSigned && !given.columns ? undefined : printColumns(roles, layout.header ?? 'places'),
    directed: roles.type ? given.directed : options.directed,
    bipartite: options.bipartite || (isSigned || dialect.hasAttributes ? given.bipartite : false),
    halfOpen: kind === 'intervals' ? options.halfOpen : given.halfOpen,
  });
  reporter.format = kind;
  noteReading(layout, reading, reporter);
  return readTable(layout, dialect, reading, given.directed !== undefined, reporter);
}

function readTable(
  layout: Layout,
  dialect: Dialect,
  reading: Reading,
  overridesType: boolean,
  reporter: Reporter,
): Draft {
  const { kind, columns, options } = reading;
  const written = timeColumnsOf(layout, dialect, reading, reporter);
  const times = new TimeReader(
    options,
    reporter,
    (withLengths) => everyTime(layout, reading, written, withLengths),
    layout.separator === ';',
  );
  const reader = new RowReader(
    reading,
    dialect,
    new EndNames(layout, reading, dialect, reporter),
    written,
    times,
    reporter,
    overridesType,
  );
  readRows(layout, reader, reporter, toleratesExtraCells(layout, reading, reporter));
  reporter.checkUnreadable(options);
  const { vertices, runs } = reader;
  const contacts = kind === 'events' ? reader.events.toContacts(vertices.names.length, reporter) : reader.contacts;
  const moved = reading.roles.station
    ? reader.calls.addLegs(contacts, runs, written.mayEndNextDay, options.directed, reporter)
    : kind === 'trips' && written.mayEndNextDay
      ? runs.passMidnight(contacts)
      : 0;
  if (moved > 0 || reading.roles.station) times.range.fit(contacts);
  const axis = shownIn(dialect.zone, times.axis(contacts));
  const scale = new TimeScale(times.range, axis, options, reporter);
  if (!dialect.isOwn) noteNames(vertices, options, reporter);
  noteRows(reader.unbounded, times.nights + moved, reading, reporter);

  const hasRuns = kind === 'trips' && columns.trip && options.directed;
  const change =
    options.change ??
    (hasRuns && axis.unitSeconds !== null ? { amount: DEFAULT_CHANGE_SECONDS, inSeconds: true } : undefined);
  if (hasRuns && !options.change) {
    if (change) reporter.note(`Changing vehicles takes ${change.amount / 60} minutes (--change).`);
    else
      reporter.warn(
        'The times have no unit, so changing vehicles takes no time. To give it one, and let travellers stay aboard, give --change.',
      );
  }
  if (change) {
    const timetable = runs.toTimetable(contacts, vertices.names, scale, change, reporter);
    return { vertices, contacts: new Contacts(), timetable, clock: scale.clock };
  }
  scale.convert(contacts);
  const stated = reader.lifetime === undefined ? undefined : scale.stepOf(reader.lifetime - 1) + 1;
  const needed = lifetimeOf(contacts);
  const unitSeconds = written.units.start ?? (times.hasLengthsInSeconds ? 1 : written.units.latency);
  return {
    vertices,
    contacts,
    unitSeconds,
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
    if (!cells) reporter.skip('it is a comment', rows.line);
    else if (cells.length > width && separator && !mayBeWider && cells.some(isExtra) && !cells[width].startsWith('#')) {
      reporter.skipUnreadable(
        `it has more than ${width} cells, so a name may hold ${separator === SPACES ? 'a space' : quoted(separator)} without quotes`,
        rows.line,
      );
    } else if (cells[0] === header?.[0] && header.every((name, index) => name === cells[index]))
      reporter.skip('it repeats the header', rows.line);
    else reader.read(cells, rows.line);
  }
}

/** A last column of free text or of features spills over, and shifts nothing. */
function toleratesExtraCells(layout: Layout, { columns }: Reading, reporter: Reporter): boolean {
  const isRagged = layout.sample.filter((row) => row.length > layout.width).length > layout.sample.length / 2;
  return (
    listRunsOn(layout, columns) ||
    ((isRagged || layout.separator === SPACES) && reporter.columns.at(-1)?.role === 'ignored')
  );
}

function* everyTime(
  layout: Layout,
  { columns }: Reading,
  { start, end, set, sets }: TimeColumns,
  withLengths?: boolean,
): Generator<string> {
  for (const cells of everyRow(layout)) {
    yield* [
      start(cells),
      end(cells),
      ...(withLengths ? [cellAt(cells, columns.duration), cellAt(cells, columns.latency)] : []),
    ];
    if (columns.timeset) for (const span of parseTimeSet(set(cells), sets) ?? []) yield* [span.start, span.end];
  }
}
