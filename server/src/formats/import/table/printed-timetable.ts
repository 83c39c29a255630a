/** Timetables as they are printed: a time of day in each cell, with the stops along one side and the trips along the other. */
import { ImportCallError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { Shape } from '../options';
import { kindOfCell, profilesOf } from './cells';
import { layoutOfGrid } from './grid';
import { withFirstRowAsHeader, type Layout } from './layout';
import { mentionsTime, roleOfHeader } from './roles';
import type { Row } from './sample';

const OF_STOPS = /^(?:station|stop|halt|place|port|bahnhof|haltestelle|gare|arr[eê]t|estaci[oó]n|parada)/i;
const OF_TRIPS = /^(?:trip|train|run|bus|tram|ferry|service|journey|vehicle|route|line|no\b|number|zug|fahrt)/i;

/** Undefined if the table is none. It stops where the corner does not say which side has the stops. */
export function shapeOfTimetable(layout: Layout): Shape | undefined {
  const table = withFirstRowAsHeader(layout);
  const isStop = (name: string): boolean =>
    name !== '' && !roleOfHeader(name) && !mentionsTime(name) && kindOfCell(name) !== 'time of day';
  if (!table.header.slice(1).filter(Boolean).every(isStop)) return undefined;
  const [corner, ...others] = profilesOf(layout.header ? layout : table);
  // Times in plain numbers show only by rising along every trip.
  const rises = (row: readonly string[]): boolean =>
    row.slice(2).every((cell, at) => Number(cell) > Number(row[at + 1]));
  const areNumbers =
    layout.header &&
    corner.kind === 'text' &&
    others.length > 2 &&
    table.sample.length > 2 &&
    table.sample.every(rises);
  const timed = [corner, ...others].filter(({ kind, name }) => kind === 'time of day' && isStop(name));
  if (!areNumbers && (timed.length < 2 || others.some((it) => !timed.includes(it) && it.kind !== 'empty')))
    return undefined;
  if (!areNumbers && (timed[0] === corner || OF_TRIPS.test(corner.name))) return 'trips-down';
  if (!areNumbers && OF_STOPS.test(corner.name)) return 'trips-across';
  const choices = [
    { label: 'A column for each trip, and a row for each stop', flags: ['--shape', 'trips-across'] },
    { label: 'A row for each trip, and a column for each stop', flags: ['--shape', 'trips-down'] },
  ];
  throw new ImportCallError('The table may be a printed timetable. Say how it is laid out with --shape.', [
    ...(areNumbers || corner.kind === 'number' ? choices.reverse() : choices),
    { label: 'A row for each edge', flags: ['--shape', 'rows'] },
  ]);
}

/** As a table with a row for each call. */
export function withCallsInRows(printed: Layout, areTripsAcross: boolean): Layout {
  const layout = withFirstRowAsHeader(printed);
  const timed = profilesOf(layout).filter(({ kind, index }) => index > 0 || kind === 'time of day');
  const rows: Row[] = [];
  for (const row of layout.rows())
    if (!row.comment) checkLimit(rows.push(row) * timed.length, IMPORT_LIMITS.records, 'times');
  const cellsAt = (call: number): string[] => {
    const row = Math.floor(call / timed.length);
    const { index, name } = timed[call % timed.length];
    // Names of trips may repeat, so their places tell them apart.
    const [trip, stop] = areTripsAcross ? [index, rows[row].cells[0]] : [row + 1, name];
    return [`${trip}`, stop, rows[row].cells[index] ?? ''];
  };
  const lineOf = (call: number): number => rows[Math.floor(call / timed.length)].line;
  return layoutOfGrid({ header: ['trip', 'stop', 'time'], rowCount: rows.length * timed.length, cellsAt, lineOf }, {});
}
