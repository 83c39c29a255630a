import { Contacts } from '../contacts';
import { lifetimeOf, type Draft } from '../draft';
import { ImportCallError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions, Shape } from '../options';
import type { Reporter } from '../report';
import { SPACES } from '../rows';
import { DEFAULT_CHANGE_SECONDS } from '../runs';
import { TimeReader, type Evidence } from '../time-reader';
import { shownIn, TimeScale } from '../time-scale';
import { parseTimeSet } from '../time-sets';
import { cellAt, profilesOf } from './cells';
import { printColumns } from './column-flag';
import { dialectOf, type Dialect } from './dialects';
import { EndNames } from './end-names';
import type { Layout } from './layout';
import { noteNames } from './name-notes';
import { noteReading, noteRows } from './notes';
import { shapeOfTimetable, withCallsInRows } from './printed-timetable';
import type { Reading } from './reading';
import { rolesAt } from './roles';
import { RowReader } from './row-reader';
import { askAboutStandIns } from './sniff/names';
import { sniff } from './sniff/sniff';
import { listRunsOn, timeColumnsOf, type TimeColumns } from './time-columns';
import { isWide, withTimesInRows } from './wide';

const FEW_VALUES = 16;
const ANY_SEPARATOR = /[\s,;|]+/;

/** Reads contacts, intervals, events, trips or bare edges from any format that is rows. */
export function readLayout(found: Layout, dialect: Dialect, given: ImportOptions, reporter: Reporter): Draft {
  const isSettled = given.columns ?? dialect.columns ?? dialect.hasAttributes ?? given.header === false;
  const shape = given.shape ?? (isSettled ? undefined : isWide(found) ? 'wide' : shapeOfTimetable(found));
  if (shape === 'blocks' && !found.found?.shape)
    throw new ImportCallError('--shape blocks: the file has no pairs under headings such as "# t=3".');
  const layout = inRows(found, shape, reporter);
  return readTable(sniff(layout, dialect, given, reporter), { ...given, shape }, reporter);
}

function inRows(layout: Layout, shape: Shape | undefined, reporter: Reporter): Layout {
  if (shape === 'wide') {
    reporter.note('Each column is a time, and an edge is present where its cell is neither empty nor 0 (--shape).');
    return withTimesInRows(layout);
  }
  if (shape !== 'trips-across' && shape !== 'trips-down') return layout;
  reporter.note(
    `The table is a timetable, with a ${shape === 'trips-down' ? 'row' : 'column'} for each trip (--shape).`,
  );
  return withCallsInRows(layout, shape === 'trips-across');
}

function recordFlags(
  { layout, dialect, kind, roles, options }: Reading,
  given: ImportOptions,
  reporter: Reporter,
): void {
  // What a format's signature says of the columns holds without a flag.
  const isSigned = dialect.columns !== undefined || (dialect.hasAttributes && layout.width === 2);
  reporter.settle({
    ...options,
    shape: given.shape,
    columns: isSigned && !given.columns ? undefined : printColumns(roles, layout.header ?? 'places'),
    directed: roles.type ? given.directed : options.directed,
    bipartite: options.bipartite || (isSigned || dialect.hasAttributes ? given.bipartite : false),
    halfOpen: kind === 'intervals' ? options.halfOpen : given.halfOpen,
  });
  reporter.format = kind;
}

function readTable(reading: Reading, given: ImportOptions, reporter: Reporter): Draft {
  const { layout, dialect, kind, columns, options } = reading;
  recordFlags(reading, given, reporter);
  const written = timeColumnsOf(reading, reporter);
  const evidence: Evidence = (withLengths) => everyTime(reading, written, withLengths);
  const times = new TimeReader(options, reporter, evidence, layout.separator === ';');
  const reader = new RowReader(reading, new EndNames(reading, reporter), written, times, reporter);
  const forgetRows = reporter.checkpoint();
  const unforeseen = readRows(reading, reader, reporter);
  if (unforeseen.length > 0) {
    const fuller = { ...layout, sample: [...layout.sample, ...unforeseen] };
    // What a comment says of the columns may depend on their values.
    const again = sniff(fuller, layout.comments.length > 0 ? dialectOf(fuller) : dialect, given, reporter);
    if (JSON.stringify(again.roles) !== JSON.stringify(reading.roles)) {
      forgetRows();
      return readTable(again, given, reporter);
    }
  }
  const { vertices, runs } = reader;
  if (options.nobody === undefined && !dialect.isOwn && !dialect.hasAttributes && !reading.roles.station)
    askAboutStandIns(options.bipartite ? vertices.names.map((name) => name.slice(1)) : vertices.names);
  reporter.checkUnreadable(options);
  noteReading(reading, reporter);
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
  const lifetime = stated && (needed < Infinity ? Math.max(stated, needed) : stated);
  const unitSeconds = written.units.start ?? (times.hasLengthsInSeconds ? 1 : written.units.latency);
  return { vertices, contacts, unitSeconds, clock: scale.clock, lifetime };
}

/** Returns rows that the sample did not foresee: they have a new value in a column that was left out, and had few. */
function readRows({ layout, columns, roles }: Reading, reader: RowReader, reporter: Reporter): string[][] {
  const { separator, width, header, sample } = layout;
  const left = profilesOf(layout).filter(({ index }) => rolesAt(roles, index).length === 0);
  const watched = left
    .map(({ index, cells }) => ({ index, seen: new Set(cells) }))
    .filter(({ seen }) => seen.size < FEW_VALUES);
  const unforeseen: string[][] = [];
  // A last column of free text or of features spills over, and shifts nothing.
  const isRagged = separator === SPACES || sample.filter((row) => row.length > width).length > sample.length / 2;
  const mayBeWider = !separator || listRunsOn(layout, columns) || (isRagged && left.at(-1)?.index === width - 1);
  const isExtra = (cell: string, index: number): boolean => index >= width && cell.trim() !== '';
  for (const { cells, line, comment } of layout.rows()) {
    if (!comment && !cells[0]?.trim() && cells.every((cell) => cell.trim() === '')) continue;
    checkLimit(++reporter.rows, IMPORT_LIMITS.contacts, 'rows');
    if (comment) reporter.skip('it is a comment', line);
    else if (cells.length > width && !mayBeWider && cells.some(isExtra) && !cells[width].startsWith('#')) {
      const mark = separator === SPACES ? 'a space' : quoted(separator);
      reporter.skipUnreadable(`it has more than ${width} cells, so a name may hold ${mark} without quotes`, line);
    } else if (separator && cells.length === 1 && cells[0].trim().split(ANY_SEPARATOR).length === width)
      reporter.skipUnreadable('it has another separator', line);
    else if (cells[0] === header?.[0] && header.every((name, index) => name === cells[index]))
      reporter.skip('it repeats the header', line);
    else {
      reader.read(cells, line);
      for (const { index, seen } of watched) {
        if (seen.size < 2 * FEW_VALUES && seen.size < seen.add(cells[index]?.trim() ?? '').size)
          unforeseen.push(cells.map((cell) => cell.trim()));
      }
    }
  }
  return unforeseen;
}

function* everyTime({ layout, columns }: Reading, written: TimeColumns, withLengths?: boolean): Generator<string> {
  const { start, end, set, sets } = written;
  for (const { cells } of layout.rows()) {
    yield* [start(cells), end(cells)];
    if (withLengths) yield* [cellAt(cells, columns.duration), cellAt(cells, columns.latency)];
    if (columns.timeset) for (const span of parseTimeSet(set(cells), sets) ?? []) yield* [span.start, span.end];
  }
}
