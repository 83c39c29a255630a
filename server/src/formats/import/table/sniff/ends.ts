/** Which columns are the ends of an edge. Names speak first, and then the values that two columns share. */
import { secondsInUnit } from '../../lengths';
import { dependsOn, type Profile } from '../cells';
import { isNeverTime, isSideColumn, isTimeName, mentionsTime, type Columns } from '../roles';
import { bestFirst, indexesOf, type Proposals, type Sniffed } from './proposals';
import { areBounds } from './spans';
import { columnOf, nameTwoSets, twinsAmong } from './words';

interface Pair {
  readonly source: readonly Profile[];
  readonly target: readonly Profile[];
  /** 2 if the header names both ends, 1 if it hints at them, and -1 if they are the parts of one name. */
  readonly naming: number;
  /** From 0 to 1: how much the two look like draws from one set of vertices. */
  readonly likeness: number;
  readonly score: number;
}

const MOST_COMPARED = 14;
/** How many times more alike than any rival two columns must be, and in how many rows, to need no names. */
const CLEAR_LEAD = 3;
const TELLING_ROWS = 12;

export function proposeEnds({ dialect, free, columns }: Sniffed): Proposals {
  if (dialect.hasAttributes) return { readings: [{ source: [0], target: [1] }] };
  const twins = twinsAmong(free);
  const timed = twins.flatMap(({ first, second, areTimes }) => (areTimes ? [first, second] : []));
  // Beside `source` and `target`, or as years beside two other columns, `from` and `to` are times.
  const bounds = free.filter(({ name, kind }) => /^(?:from|to)$/i.test(name) && kind !== 'text');
  const areYears = bounds.every(({ least, most }) => least > 1200 && most < 2100);
  const isBound = (column: Profile): boolean =>
    bounds.includes(column) && free.filter(areYears ? mayBeEnd : isNamedEnd).length > 3;
  const likely = free.filter((it) =>
    isNamedEnd(it) ? !isBound(it) : it.name === 'w' || (mayBeEnd(it) && !timed.includes(it)),
  );
  const usable = likely.length > 1 ? likely : free.filter(({ kind }) => kind === 'text' || kind === 'number');
  const namingOf = (a: Profile, b: Profile): number => {
    const twin = twins.find(({ first, second }) => first === a && second === b);
    // In a knowledge graph, a fact runs from its head to its tail. pathpy calls the ends `v` and `w`.
    const names = `${a.name},${b.name}`.toLowerCase();
    if (names.includes('head') && free.some(({ name }) => /^rel/i.test(name))) return 2 * Number(names === 'head,tail');
    if (
      (a.role === 'source' && b.role === 'target') ||
      (names === 'v,w' && !free.some(({ role }) => role === 'source'))
    )
      return 2;
    if (isFullName([a, b])) return -1;
    const areNamesakes = a.index < b.index && a.name !== '' && b.name.replace(/\.1$/, '') === a.name;
    return Number(twin !== undefined || areNamesakes || (a.index < b.index && nameTwoSets([a, b])));
  };
  const isHinted = (a: Profile): boolean =>
    isNamedEnd(a) || twins.some(({ first, second }) => a === first || a === second);
  const few = bestFirst(usable, (profile) => Number(isHinted(profile))).slice(0, MOST_COMPARED);
  const singles = few.flatMap((a) =>
    few.flatMap((b) =>
      namingOf(a, b) > 0 || (a.index < b.index && namingOf(b, a) <= 0) ? [pairOf([a], [b], namingOf(a, b))] : [],
    ),
  );
  const pairs = bestFirst([...singles, ...joinedPairs(few, singles)], ({ score }) => score);
  const readings: Columns[] = pairs.map(({ source, target }) => ({
    source: indexesOf(source),
    target: indexesOf(target),
  }));
  const calls = callsOf(free, columns);
  const hasSigns = pairs.some(({ naming, likeness }) => naming > 0 || likeness > 0);
  const unclear = hasSigns
    ? 'It is not clear which columns are the ends of an edge.'
    : 'No two columns look like the ends of an edge, so the table may hold no graph.';
  if (!calls) return { readings, doubt: likely.length > 1 && isPlain(pairs) ? undefined : unclear };
  const [trip, ends] = [free.find(({ index }) => index === calls.trip?.[0]), free.filter(isNamedEnd)];
  // The ends of the whole trip may stand in each of its rows. A vehicle at a station may be a radio contact.
  const areLegs = ends.length > 1 && !ends.every((end) => trip && dependsOn(end, trip.cells));
  const doubt =
    areLegs || trip?.words[0] === 'vehicle' ? 'A row may be an edge, or a call of a vehicle at a station.' : undefined;
  // A call arrives and then departs, and a leg does the reverse.
  const [arrival, departure] = ['arrival', 'departure'].map((wanted) => free.find(({ role }) => role === wanted));
  const arrivesFirst = arrival && departure && !areBounds(departure, arrival);
  return { readings: readings.toSpliced(Number(areLegs && !arrivesFirst), 0, calls), doubt };
}

function isNamedEnd({ role, kind }: Profile): boolean {
  return (role === 'source' || role === 'target') && kind !== 'date' && kind !== 'time of day';
}

function mayBeEnd({ name, kind, numbers, isUnix, filled, values }: Profile): boolean {
  if (kind !== 'text' && kind !== 'number') return false;
  if (filled.every((cell) => /^(?:CONN|--|->|up|down|[+-]|(?:un)?directed)$/i.test(cell))) return false;
  if (
    (isTimeName(name) || mentionsTime(name) || (name.length > 2 && secondsInUnit(name.toLowerCase()))) &&
    filled.some((cell) => /\d/.test(cell))
  )
    return false;
  if (!numbers.every(Number.isInteger) || (isUnix && !(name && isNeverTime(name)))) return false;
  // A column called `id` numbers the rows, unless its values repeat.
  return /^id$/i.test(name) ? values.size < filled.length : !name || !isSideColumn(name);
}

function pairOf(source: readonly Profile[], target: readonly Profile[], naming: number): Pair {
  const [[a], [b]] = [source, target];
  const [from, to] = [source, target].map(([first, second]) =>
    second ? first.cells.map((cell, row) => `${cell} ${second.cells[row]}`.trim()) : first.cells,
  );
  const [first, second] = [new Set(from.filter(Boolean)), new Set(to.filter(Boolean))];
  const shared = [...first].filter((cell) => second.has(cell)).length;
  const size = first.size + second.size - shared;
  // In a sample of a large graph, few numbers meet, but their ranges do.
  const extent = source.length + target.length > 2 ? NaN : Math.max(a.most, b.most) - Math.min(a.least, b.least) + 1;
  const ranges = (Math.min(a.most, b.most) - Math.max(a.least, b.least) + 1) / extent;
  const likeness = Math.max(shared / (size || 1), ranges / 2 || 0);
  const share = (test: (cell: string, other: string) => boolean): number =>
    from.filter((cell, row) => cell && test(cell, to[row])).length / (from.length || 1);
  // It has next to no values, or only numbers the rows.
  const isDull = ({ values: { size }, filled, least, most, name }: Profile): boolean =>
    size < 3 ? filled.length > 2 * size : name !== '' && size === filled.length && most - least + 1 === size;
  const merits = [
    2 * naming + 2 * likeness + 0.5 * [a, b].filter(isNamedEnd).length,
    0.3 * Number(b.index === a.index + source.length) - (naming > 0 ? 0 : 0.1 * Math.min(a.index, b.index, 6)),
    (a.kind !== b.kind ? 0 : a.kind === 'text' ? 0.5 : 0.3) +
      Math.log10(1 + Math.min(size, 100)) / 2 -
      [a, b].filter(isDull).length,
    // Self loops are rare, and two numbers that stay close are a start and an end.
    -3 * share((cell, other) => cell === other) -
      Number(share((cell, other) => +other >= +cell && +other - +cell < extent / 50) > 0.95),
  ];
  return { source, target, naming, likeness, score: merits.reduce((sum, merit) => sum + merit) };
}

function isFullName(columns: readonly Profile[]): boolean {
  return /^(?:first|given|fore).*name.*,.*(?:last|family|sur).*name/i.test(columns.map(({ name }) => name).join());
}

/** An end in two columns side by side: a first and a last name, or a group and a number within it. */
function joinedPairs(profiles: readonly Profile[], singles: readonly Pair[]): Pair[] {
  const twos = profiles.flatMap((a) => profiles.filter(({ index }) => index === a.index + 1).map((b) => [a, b]));
  const namingOf = (a: Profile, b: Profile): number =>
    singles.find(({ source, target }) => source[0] === a && target[0] === b)?.naming ?? 0;
  const isKey = ([a, b]: readonly Profile[]): boolean =>
    isFullName([a, b]) || (!dependsOn(a, b.cells) && !dependsOn(b, a.cells));
  const pairs = twos.filter(isKey).flatMap((two) => [
    ...twos
      .filter(([c]) => c.index > two[1].index)
      .map((other) => pairOf(two, other, Math.min(1, ...two.map((a, at) => namingOf(a, other[at]))))),
    ...profiles
      .filter((c) => (c.kind === 'text' || isFullName(two)) && !two.includes(c))
      .map((c) => {
        // Where the other end has first names alone, the last name is no part of this one.
        const naming = Number(isFullName(two) && two.every((part) => pairOf([part], [c], 0).likeness < 0.3));
        return c.index > two[0].index ? pairOf(two, [c], naming) : pairOf([c], two, naming);
      }),
  ]);
  return pairs.filter(({ likeness, naming }) => likeness > 0 || naming > 0);
}

function isPlain([best, ...others]: readonly Pair[]): boolean {
  const ends = [best.source[0], best.target[0]];
  const isAttribute = (profile: Profile): boolean =>
    !ends.includes(profile) && ends.some(({ cells }) => dependsOn(profile, cells));
  if (best.naming === 2) return others.every(({ naming }) => naming < 2);
  const rivals = others.filter(({ source, target }) => ![...source, ...target].some(isAttribute));
  const rows = ends[0].cells.length;
  const hasSign = ({ naming, source }: Pair): boolean => naming !== 0 && source.length === 1;
  if (best.source.length + best.target.length > 2 || best.naming < 0 || others.some(hasSign)) return false;
  if (best.naming === 1) return best.likeness > 0 || others.length === 0 || nameTwoSets(ends);
  if (rivals.length === 0) return best.likeness > 0 || (rows < 3 && !ends[0].name);
  const isTelling = rows >= TELLING_ROWS || ends.every(({ kind }) => kind === 'text');
  return isTelling && best.likeness > 0.2 && rivals.every(({ likeness }) => best.likeness > CLEAR_LEAD * likeness);
}

/** A timetable with a row for each call, as in `train,station,arrival,departure`. */
function callsOf(free: readonly Profile[], given: Columns): Columns | undefined {
  const [trip, station, sequence] = (['trip', 'station', 'sequence'] as const).map((role) => columnOf(role, free));
  if (!trip || !station || station.kind === 'time of day' || station.kind === 'date') return undefined;
  return { trip: [trip.index], station: [station.index], ...(sequence && { sequence: [sequence.index] }), ...given };
}
