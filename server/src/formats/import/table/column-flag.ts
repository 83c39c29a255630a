import { ImportCallError, quoted } from '../errors';
import type { Layout } from './layout';
import { roleOfWord, ROLES, TIME_ROLES, type Columns, type Role } from './roles';

const IGNORED = /^(?:|_|-|x|w|skip|ignore|weight)$/i;
/** From the year to the second, a zone, and days to add. */
const MOST_TIME_PARTS = 8;
const USAGE = `Give a role or _ for each column, as in t,u,v,_, or pairs, as in source=Actor,target=3,time=1. Roles: ${Object.keys(ROLES).join(', ')}.`;

/** Reads `--columns`: roles in the file's order, `role=column` pairs, or the columns of source, target and times. */
export function parseColumnFlag(flag: string, layout: Layout): Columns {
  const items = flag.split(',').map((item) => item.trim());
  const columns: Columns = {};
  for (const [role, index] of assignments(items, layout)) {
    const known = columns[role] ?? [];
    if (known.length >= (TIME_ROLES.some((other) => other === role) ? MOST_TIME_PARTS : 1))
      throw fault(`It gives ${role} twice.`);
    if (index >= Math.max(layout.width, ...layout.sample.map((row) => row.length))) {
      throw fault(`The table has no column ${index + 1}.`);
    }
    columns[role] = [...known, index];
  }
  const twice = columnWithTwoRoles(columns);
  if (twice !== undefined) throw fault(`It gives column ${twice + 1} two roles.`);
  if (!columns.source || !columns.target) throw fault('It must give a source and a target.');
  return columns;
}

/** A departure and an arrival may share their date. */
export function columnWithTwoRoles(columns: Columns): number | undefined {
  const lists = Object.values(columns);
  const all = lists.flat();
  return lists.find((indexes) => indexes.length === 1 && all.indexOf(indexes[0]) !== all.lastIndexOf(indexes[0]))?.[0];
}

function assignments(items: readonly string[], layout: Layout): [Role, number][] {
  if (items.some((item) => item.includes('='))) {
    return items.flatMap((item) => {
      const [word, ...rest] = item.split('=');
      const name = rest.join('=').trim();
      const names = findColumn(name, layout) < 0 ? name.split('+') : [name];
      return names.map((one): [Role, number] => [roleNamed(word.trim()), columnNamed(one, layout)]);
    });
  }
  const areEndsOrUnknown = items
    .slice(0, 2)
    .every((item) => ['source', 'target', undefined].includes(roleOfWord(item)));
  if (items.length <= 4 && areEndsOrUnknown && items.every((item) => findColumn(item, layout) >= 0)) {
    const plain: Role[] = [
      'source',
      'target',
      ...(items.length === 4 ? (['start', 'end'] as const) : (['time'] as const)),
    ];
    return items.map((item, place) => [
      (place > 1 && items.every(roleOfWord) && roleOfWord(item)) || plain[place],
      columnNamed(item, layout),
    ]);
  }
  return items.flatMap((item, index): [Role, number][] => (IGNORED.test(item) ? [] : [[roleNamed(item), index]]));
}

function roleNamed(word: string): Role {
  const role = roleOfWord(word);
  if (!role) throw fault(`${quoted(word)} is no role.`);
  return role;
}

function findColumn(name: string, { header }: Layout): number {
  if (name === '') return -1;
  const names = header?.map((cell) => cell.normalize('NFC')) ?? [];
  const wanted = name.normalize('NFC');
  if (names.includes(wanted)) return names.indexOf(wanted);
  return /^[1-9]\d*$/.test(name)
    ? Number(name) - 1
    : names.findIndex((cell) => cell.toLowerCase() === wanted.toLowerCase());
}

function columnNamed(name: string, layout: Layout): number {
  const index = findColumn(name, layout);
  if (index >= 0) return index;
  const known = layout.header
    ? `The header has ${layout.header.map(quoted).join(', ')}.`
    : 'The table has no header: use numbers from 1.';
  throw new ImportCallError(`--columns: no column is named ${quoted(name)}. ${known}`);
}

function fault(sentence: string): ImportCallError {
  return new ImportCallError(`--columns: ${sentence} ${USAGE}`);
}

/** Stops, and offers readings: each has the columns of its roles. */
export function askForColumns(why: string, layout: Layout, readings: readonly Columns[]): never {
  const choices = readings.map((reading) => {
    const pairs = Object.entries(reading);
    const shown = (index: number): string =>
      `${layout.header?.[index] || `column ${index + 1}`} (${layout.sample[0]?.[index] ?? ''})`;
    const words = Array.from(
      { length: Math.max(...pairs.flatMap(([, indexes]) => indexes)) + 1 },
      (_, index) => pairs.find(([, indexes]) => indexes.includes(index))?.[0] ?? '_',
    );
    const flag = layout.header
      ? pairs.map(([role, indexes]) => `${role}=${indexes.map((index) => index + 1).join('+')}`)
      : words;
    const label = pairs.map(([role, indexes]) => `${role}: ${indexes.map(shown).join(' and ')}`).join(', ');
    return {
      label: pairs.some(([role]) => !['source', 'target', 'latency'].includes(role)) ? label : `${label}, no times`,
      flags: ['--columns', flag.join(',')],
    };
  });
  throw new ImportCallError(
    `${why} Say what the columns are with --columns.${choices.length > 0 ? '' : ` ${USAGE}`}`,
    choices,
  );
}

/** The value of `--columns` that gives each column these roles. */
export function printRoles(roles: readonly (readonly Role[])[]): string {
  const columns: Columns = {};
  roles.forEach((own, index) => own.forEach((role) => (columns[role] = [...(columns[role] ?? []), index])));
  return Object.entries(columns)
    .map(([role, indexes]) => `${role}=${indexes.map((index) => index + 1).join('+')}`)
    .join(',');
}
