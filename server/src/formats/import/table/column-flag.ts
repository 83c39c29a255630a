import { ImportCallError, quoted } from '../errors';
import type { Layout } from './layout';
import { roleOfWord, ROLES, type Columns, type Role } from './roles';

const IGNORED = /^(?:|_|-|x|w|skip|ignore|weight)$/i;
/** As the last item, it leaves the other columns to be settled. */
const OPEN = '...';
const ONE_COLUMN: readonly Role[] = ['duration', 'latency', 'event', 'timeset', 'type', 'sequence', 'cancelled'];
export const USAGE = `Give a role or _ for each column, as in t,u,v,_, or pairs, as in source=Actor,target=3,time=1. Roles: ${Object.keys(ROLES).join(', ')}.`;

/** Reads `--columns`: roles in the file's order, `role=column` pairs, or the columns of source, target and times. */
export function parseColumnFlag(flag: string, layout: Layout): { columns?: Columns; isOpen?: boolean } {
  const items = flag.split(',').map((item) => item.trim());
  const isOpen = items.at(-1) === OPEN;
  const columns: Columns = {};
  for (const [role, index] of assignments(isOpen ? items.slice(0, -1) : items, layout)) {
    const known = columns[role] ?? [];
    if (known.length > 0 && ONE_COLUMN.includes(role)) throw fault(`It gives ${role} twice.`);
    if (index >= layout.width) throw fault(`The table has no column ${index + 1}.`);
    columns[role] = index < 0 ? known : [...known, index];
  }
  // A departure and an arrival may share their date, and two ends their group.
  const all = Object.values(columns).flat();
  const twice = Object.values(columns).find(
    ([first, other]) => other === undefined && all.indexOf(first) !== all.lastIndexOf(first),
  );
  if (twice) throw fault(`It gives column ${twice[0] + 1} two roles.`);
  return { columns, isOpen };
}

/** -1 stands for `none`. */
function assignments(items: readonly string[], layout: Layout): [Role, number][] {
  if (items.some((item) => item.includes('='))) {
    return items.flatMap((item): [Role, number][] => {
      const [word, ...rest] = item.split('=');
      const [role, name] = [roleNamed(word.trim()), rest.join('=').trim()];
      if (findColumn(name, layout) >= 0) return [[role, findColumn(name, layout)]];
      return name === 'none' ? [[role, -1]] : name.split('+').map((one) => [role, columnNamed(one, layout)]);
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

function findColumn(name: string, { header, width }: Layout): number {
  if (name === '') return -1;
  const names = header?.map((cell) => cell.normalize('NFC')) ?? [];
  const wanted = name.normalize('NFC');
  // A number is a place, also under a header of numbers.
  if (/^[1-9]\d*$/.test(name) && Number(name) <= width) return Number(name) - 1;
  return names.includes(wanted)
    ? names.indexOf(wanted)
    : names.findIndex((cell) => cell.toLowerCase() === wanted.toLowerCase());
}

function columnNamed(name: string, layout: Layout): number {
  const index = findColumn(name, layout);
  if (index >= 0) return index;
  if (/^\d+$/.test(name)) throw fault(`The table has no column ${name}.`);
  const known = layout.header
    ? `The header has ${layout.header.map(quoted).join(', ')}.`
    : 'The table has no header: use numbers from 1.';
  throw new ImportCallError(`--columns: no column is named ${quoted(name)}. ${known}`);
}

function fault(sentence: string): ImportCallError {
  return new ImportCallError(`--columns: ${sentence} ${USAGE}`);
}

/** The value of `--columns`. Names of the header outlast a change in the order of the columns. */
export function printColumns(
  columns: Columns,
  by: 'places' | 'numbers' | readonly string[],
  isOpen: boolean = false,
): string {
  const pairs = Object.entries(columns).filter(([, indexes]) => isOpen || indexes.length > 0);
  const all = pairs.flatMap(([, indexes]) => indexes);
  if (
    by === 'places' &&
    new Set(all).size === all.length &&
    pairs.every(([, at]) => at.every((index, place) => !(index < at[place - 1])))
  ) {
    return Array.from(
      { length: Math.max(...all) + 1 },
      (_, index) => pairs.find(([, at]) => at.includes(index))?.[0] ?? '_',
    ).join(',');
  }
  const nameOf = (index: number): string => {
    const name = typeof by === 'string' ? '' : (by[index] ?? '');
    return /^\p{L}[^,=+]*$/u.test(name) && name === name.trim() && by.indexOf(name) === index ? name : `${index + 1}`;
  };
  const items = pairs.map(([role, indexes]) => `${role}=${indexes.map(nameOf).join('+') || 'none'}`);
  return [...items, ...(isOpen ? [OPEN] : [])].join(',');
}

/** The same for the roles of each column. */
export function printRoles(roles: readonly (readonly Role[])[]): string {
  const columns: Columns = {};
  roles.forEach((own, index) => own.forEach((role) => (columns[role] = [...(columns[role] ?? []), index])));
  return printColumns(columns, 'numbers');
}
