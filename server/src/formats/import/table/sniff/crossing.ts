/** What the columns that are left may say of an edge: that it comes or goes, or how long it takes or lasts. */
import { secondsInLength } from '../../lengths';
import type { Profile } from '../cells';
import { eventOf, isNeverTime, unitOfHeader, type Columns } from '../roles';
import { partOf } from '../time-parts';
import { bestFirst, isAttribute, type Proposals, type Sniffed } from './proposals';
import { anyOf, areActors, hasWord, isOfTravel } from './words';

const SWITCH = anyOf('active present presence connected exists available up open state op operation added');
const DELAY = anyOf(
  'delay lambda λ transition traversal crossing travel transit lag tt time minutes mins? seconds secs? hours',
);

/** Ones and zeros, or their like, and some of each. */
function holdsSwitch({ values }: Profile): boolean {
  const events = new Set([...values].map((cell) => eventOf(cell, true)));
  return events.size === 2 && !events.has(undefined);
}

export function proposeEvents({ free, columns, edges }: Sniffed): Proposals {
  if (!columns.time?.length || columns.station || columns.end || columns.arrival) return { readings: [{}] };
  const worded = free.find(({ cells }) => {
    const events = cells.filter(Boolean).map((cell) => eventOf(cell, false));
    return events.includes(true) && events.filter((event) => event !== undefined).length >= 0.75 * events.length;
  });
  // An edge goes down as often as it has come up, or once less.
  const takesTurns = ({ cells }: Profile): boolean => {
    const open = new Map<string, number>();
    const keys = edges.map((edge) => edge.split('\n').sort().join('\n'));
    keys.forEach((edge, row) => open.set(edge, (open.get(edge) ?? 0) + (eventOf(cells[row], true) ? 1 : -1)));
    return [...open.values()].every((count) => count === 0 || count === 1);
  };
  const switches = worded ? [worded] : free.filter((it) => holdsSwitch(it) && (hasWord(it, SWITCH) || takesTurns(it)));
  const readings = [...switches.map(({ index }) => ({ event: [index] })), { event: [] }];
  const doubt = 'A column may say whether the edge comes or goes.';
  return !worded && switches.length > 0 ? { readings, doubt } : { readings };
}

export function proposeCrossing(table: Sniffed): Proposals {
  const { free, columns, options, ends } = table;
  const none: Columns = { latency: [] };
  if (columns.arrival || columns.station || options.latency !== undefined) return { readings: [{}] };
  const named = free.filter(({ role, kind }) => role === 'latency' && kind !== 'empty');
  if (named.length === 1) return { readings: [{ latency: [named[0].index] }] };
  const isLength = ({ role, name }: Profile): boolean =>
    role === 'duration' || role === 'latency' || /duration|elapsed/i.test(name);
  const minutes = columns.departure && !columns.end ? free.filter((it) => mayBeLength(it, table)) : [];
  if (minutes.length === 1 && unitOfHeader(minutes[0].name)) return { readings: [{ duration: [minutes[0].index] }] };
  // A call or a message has its effect at once, however long it goes on. An interval's duration follows from its bounds.
  const isExplained = (it: Profile): boolean =>
    columns.end ? it.role === 'duration' : isLength(it) && Boolean(columns.time?.length) && areActors(ends);
  const possible = free.filter((it) => mayBeLength(it, table) && !isExplained(it));
  const isLikely = (it: Profile): boolean =>
    isLength(it) || hasWord(it, DELAY) || (columns.departure !== undefined && it.name === '');
  const lengths = bestFirst(possible, (it) => Number(isLength(it)) + Number(isLikely(it))).slice(0, 4);
  const readingsOf = (column: Profile): Columns[] => {
    const [at, { time }] = [[column.index], columns];
    if (columns.departure) return [{ duration: at }];
    if (!time?.length || columns.event?.length || columns.end) return [{ latency: at }];
    const latency = { latency: at };
    const lasting = { time: [], start: time, duration: at };
    const trip = { time: [], departure: time, duration: at };
    if (isOfTravel(table)) return [trip, latency, lasting];
    return column.role === 'duration' ? [lasting, trip, latency] : [latency, lasting, trip];
  };
  const readings = [
    ...lengths.filter(isLikely).flatMap(readingsOf),
    none,
    ...lengths.filter((it) => !isLikely(it)).flatMap(readingsOf),
  ];
  const doubt = 'A column may say how long it takes to cross an edge, or how long the edge lasts.';
  return lengths.length > 0 ? { readings, doubt } : { readings };
}

/** Any length that neither its name nor an end accounts for. */
function mayBeLength(column: Profile, table: Sniffed): boolean {
  const { layout, dialect } = table;
  const { name, role, kind, least, most, filled, isUnix, index } = column;
  const isNamed = role === 'duration' || role === 'latency' || /duration/i.test(name) || hasWord(column, DELAY);
  if (kind !== 'number') return isNamed && filled.length > 0 && filled.every((cell) => secondsInLength(cell) >= 0);
  if (least < 0 || most === 0 || isUnix || holdsSwitch(column)) return false;
  if (isNamed) return true;
  if (
    dialect.hasAttributes ||
    role ||
    partOf(column) ||
    (layout.header ? isNeverTime(name) : index === 0 && column.values.size === filled.length)
  )
    return false;
  return !(least === 1 && most === 1) && !isAttribute(column, table);
}
