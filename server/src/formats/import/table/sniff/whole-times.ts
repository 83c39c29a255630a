/** The times that a row has, each with the columns that make it up. */
import { append } from '../../../../graph/multimap';
import { isBareSet, listsOf } from '../../time-sets';
import { kindOfCell, type Profile } from '../cells';
import { isNeverTime, isTimeName, mentionsTime, type Role } from '../roles';
import { clockAmong, dayAmong, partOf } from '../time-parts';
import type { Sniffed } from './proposals';
import { anyOf, hasWord, qualifierOf, twinsAmong } from './words';

export interface WholeTime {
  readonly parts: readonly Profile[];
  readonly role: Role;
  readonly qualifier: string;
}

/** A date or a time that is seldom the contact's. */
export const UNRELATED = /birth|dob|join|regist|updat|modif|expir|actual/i;
const LENGTH = /dur|length|elapsed|delay|wait|pace|travel|taxi|air.?time/i;
const PRESENCE = anyOf(
  'presences? present active activity availab(?:le|ility) schedules? windows? spans? labels contacts intervals? periods snapshots open',
);
/** JSON and Python write colours, places and tags with the brackets of times. */
const OTHER_LISTS = anyOf(
  'pos(?:ition)? points? coord(?:s|inate)s? geometry xy bbox colou?r rgba? \\w*ids? lanes maxspeed width features? embedding vector stops path via tags',
);

export function wholeTimesOf(table: Sniffed): WholeTime[] {
  const { free, layout, dialect } = table;
  const roles = new Map<Profile, Role>();
  for (const { first, second, family, areTimes } of twinsAmong(free)) {
    if (!(areTimes || first.name.toLowerCase() === 'from') || first.kind === 'text' || LENGTH.test(first.name))
      continue;
    roles.set(first, family === 'trip' ? 'departure' : 'start').set(second, family === 'trip' ? 'arrival' : 'end');
  }
  const hasDeparture = free.some(({ role }) => role === 'departure');
  const groups = new Map<string, Profile[]>();
  for (const profile of free) {
    const role = holdsSets(profile)
      ? 'timeset'
      : (roles.get(profile) ?? timeRoleOf(profile, hasDeparture, dialect.hasAttributes));
    // Without a header, a time of day belongs to the date before it.
    const qualifier = layout.header
      ? qualifierOf(profile)
      : profile.index -
        Number(
          profile.kind === 'time of day' &&
            free.some(({ index, kind }) => index === profile.index - 1 && kind === 'date'),
        );
    if (role) append(groups, `${role}:${qualifier}`, profile);
  }
  return [...groups].flatMap(([key, group]) => {
    const [role, qualifier] = key.split(':') as [Role, string];
    const joined = [...dayAmong(group), ...clockAmong(group)];
    const alone = group.filter((profile) => !joined.includes(profile)).map((profile) => [profile]);
    return [...(joined.length > 0 ? [joined] : []), ...alone].map((parts) => ({ parts, role, qualifier }));
  });
}

function timeRoleOf(profile: Profile, hasDeparture: boolean, isAttribute: boolean = false): Role | undefined {
  const { name, kind, role, filled, isUnix } = profile;
  const part = partOf(profile);
  if (part === 'zone' || part === 'later' || kind === 'timeset' || role === 'latency' || role === 'duration')
    return undefined;
  const isTimed =
    kind === 'empty'
      ? role === 'end' || role === 'start'
      : part !== undefined || (role === 'time' && !isAttribute) || filled.some((cell) => /\d/.test(cell));
  if (hasDeparture && /^(?:trip.?)?(?:seconds|minutes|hours)$/i.test(name)) return undefined;
  if (isTimeName(name)) return isTimed && role !== 'timeset' ? role : undefined;
  if (LENGTH.test(name) || (isAttribute && UNRELATED.test(name))) return undefined;
  if (kind === 'number' && /(?:departure|arrival)$/i.test(name))
    return /arrival$/i.test(name) ? 'arrival' : 'departure';
  if (kind === 'date' || kind === 'time of day' || (isUnix && !isAttribute && !(name && isNeverTime(name))))
    return 'time';
  const isNamed = isAttribute
    ? /time|date/i.test(name) && mentionsTime(name)
    : mentionsTime(name) || part === 'yearday';
  return isNamed && (part !== undefined || filled.some((cell) => /\d/.test(cell))) ? 'time' : undefined;
}

/** Whether the name, Gephi's angle brackets or dates show a column of lists to be times. */
export function plainlyHoldsSets(profile: Profile): boolean {
  const { name, filled, kind } = profile;
  if (isTimeName(name) || mentionsTime(name) || hasWord(profile, PRESENCE)) return true;
  if (kind !== 'timeset') return !name && filled.some((cell) => /[,;|].*[,;|]|[;|]/.test(cell));
  return filled.some(
    (cell) => cell.startsWith('<') || ['date', 'time of day'].includes(kindOfCell(listsOf(cell).at(0)?.[0] ?? '')),
  );
}

function holdsSets(profile: Profile): boolean {
  const { name, kind, filled } = profile;
  if (kind === 'timeset') {
    const holdsNumbers = filled.some((cell) => kindOfCell(listsOf(cell).at(0)?.[0] ?? '') === 'number');
    return plainlyHoldsSets(profile) || (holdsNumbers && !hasWord(profile, OTHER_LISTS));
  }
  // Under a plural, `1,5` is two times and no decimal.
  const isPlural = /^time(?:stamp|step)?s$/i.test(name);
  const isOnlySet = (cell: string): boolean =>
    kindOfCell(cell) === 'text' || /:\d\d ?- ?\d\d?:/.test(cell) || (isPlural && cell.includes(','));
  return (!name || isTimeName(name)) && kind !== 'date' && filled.some(isOnlySet) && filled.every(isBareSet);
}
