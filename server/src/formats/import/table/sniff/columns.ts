/** Settles the roles of the columns, one matter at a time, and stops at the first that is not plain. */
import type { ImportChoice } from '../../../../protocol/import';
import { ImportCallError } from '../../errors';
import type { ImportOptions } from '../../options';
import { cellAt, holdsOnly, profilesOf } from '../cells';
import { parseColumnFlag, printColumns, USAGE } from '../column-flag';
import type { Dialect } from '../dialects';
import type { Layout } from '../layout';
import { TIME_ROLES, type Columns, type Role } from '../roles';
import { proposeCrossing, proposeEvents } from './crossing';
import { proposeEnds } from './ends';
import type { Proposals, Sniffed } from './proposals';
import { proposeTimes } from './times';
import { columnOf } from './words';

type Table = Pick<Sniffed, 'layout' | 'dialect' | 'options'>;

/** A matter is settled once one of its roles has columns, or is said to have none. */
const MATTERS: readonly (readonly [roles: readonly Role[], propose: (table: Sniffed) => Proposals])[] = [
  [['source', 'target', 'station'], proposeEnds],
  [[...TIME_ROLES, 'timeset'], proposeTimes],
  [['event'], proposeEvents],
  [['latency', 'duration'], proposeCrossing],
];
const MOST_CHOICES = 12;

export function settleColumns(layout: Layout, dialect: Dialect, options: ImportOptions): Columns {
  const table = { layout, dialect, options };
  const { columns: given = dialect.columns, isOpen = !given } = options.columns
    ? parseColumnFlag(options.columns, layout)
    : {};
  if (given && !isOpen) return options.change && !given.trip ? { ...runsOf(sniffed(table, given)), ...given } : given;
  const { columns, question } = follow(table, given ?? {});
  if (!question) return columns;
  // The likeliest whole reading comes first. Each of the others leaves open what does not follow from it.
  const choices = question.readings.slice(0, MOST_CHOICES).flatMap((reading, place) => {
    const whole = follow(table, reading);
    const open = whole.question && choiceOf(reading, layout, true);
    return open && place > 0 ? [open] : [choiceOf(whole.columns, layout, false), ...(open ? [open] : [])];
  });
  const distinct = [...new Map(choices.map((choice) => [choice.flags[1], choice])).values()];
  throw new ImportCallError(
    `${question.doubt} Say what the columns are with --columns.${choices.length > 0 ? '' : ` ${USAGE}`}`,
    distinct,
  );
}

/** Takes the first proposal for each matter that is open. */
function follow(table: Table, given: Columns): { columns: Columns; question?: Proposals } {
  let columns = given;
  let question: Proposals | undefined;
  for (const [roles, propose] of MATTERS) {
    if (roles.some((role) => columns[role])) continue;
    const { readings: own, doubt } = propose(sniffed(table, columns));
    const readings = own.map((reading) => ({ ...columns, ...reading }));
    if (doubt) question ??= { readings, doubt };
    if (readings.length === 0) break;
    [columns] = readings;
  }
  return { columns: { ...columns, ...marksOf(sniffed(table, columns)), ...columns }, question };
}

function sniffed(table: Table, columns: Columns): Sniffed {
  const profiles = profilesOf(table.layout);
  const used = Object.values(columns).flat();
  const { station, source = station, target = station } = columns;
  const ends = [source, target].map((indexes) => profiles.at(indexes?.[0] ?? 0) ?? profiles[0]);
  const edges = table.layout.sample.map((row) => `${cellAt(row, source)}\n${cellAt(row, target)}`);
  return { ...table, columns, ends, edges, free: profiles.filter(({ index }) => !used.includes(index)) };
}

function marksOf(table: Sniffed): Columns {
  const { free } = table;
  const type = free.find(
    (it) =>
      holdsOnly(it, /^(?:(?:un)?directed|mutual)$/i) ||
      (/^(?:is.?)?(?:directed|one.?way)$/i.test(it.name) && holdsOnly(it, /^(?:true|false|yes|no|0|1)$/i)),
  );
  const cancelled = free.find(
    (it) => /^(?:is.?)?cancell?ed$/i.test(it.name) || it.filled.some((cell) => /^cancell?ed$/i.test(cell)),
  );
  return { ...(type && { type: [type.index] }), ...(cancelled && { cancelled: [cancelled.index] }), ...runsOf(table) };
}

/** Rows are legs of runs where they share a trip. */
function runsOf({ free, columns, options }: Sniffed): Columns {
  const [trip, line] = [columnOf('trip', free), columnOf('line', free)];
  const isShared =
    (columns.departure ?? options.trips) && options.directed !== false && trip && trip.values.size < trip.filled.length;
  if (!(options.change ?? columns.station ?? isShared)) return {};
  return { ...(trip && { trip: [trip.index] }), ...(line && { line: [line.index] }) };
}

function choiceOf(columns: Columns, layout: Layout, isOpen: boolean): ImportChoice {
  const shown = (index: number): string =>
    `${layout.header?.[index] || `column ${index + 1}`} (${layout.head[0]?.[index]?.slice(0, 30) ?? ''})`;
  const parts = Object.entries(columns).flatMap(([role, indexes]) =>
    indexes.length > 0 ? [`${role}: ${indexes.map(shown).join(' and ')}`] : [],
  );
  const isUntimed = columns.time?.length === 0 && !columns.start && !columns.departure;
  const more = [...(isUntimed ? ['no times'] : []), ...(isOpen ? ['and ask about the rest'] : [])];
  const label = [...parts, ...more].join(', ');
  return { label, flags: ['--columns', printColumns(columns, layout.header || isOpen ? 'numbers' : 'places', isOpen)] };
}
