/** What the words of a header say, beyond the names that have a role by themselves. */
import type { Profile } from '../cells';
import { mentionsTime } from '../roles';

export function anyOf(list: string): RegExp {
  return new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);
}

export function hasWord({ words }: Profile, pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

// prettier-ignore
const OPPOSITES = Object.entries({
  trip: 'dep departs? departed departure leaves? pickup pu takeoff unlock checkout abfahrt(?:szeit)? salida partenza vertrek std etd cause' +
    '/arr arrives? arrived arrival arrivee dropoff do landing lock return ankunft(?:szeit)? llegada arrivo aankomst sta eta effect dest destination',
  bound: 'start st started begin beginn debut inicio first/end ended stop finish ende fin last',
  switch: 'up on open(?:s|ed)? appears? birth connect(?:ed)? enter entry created added formed/down off close[sd]? disappears? death disconnect(?:ed)? exit leave deleted removed dissolved expire[sd] ended',
  end: 'source src from orig(?:in|en|ine)? von quelle home ego/target tgt dst dest destination destino to until nach ziel away partner peer',
  act: 'sender caller actor payer lender seller exporter follower citing attacker/receiver recipient callee payee borrower buyer importer followee cited victim',
  count: '1 a i u/2 b j v',
}).map(([family, lists]) => ({ family, sides: lists.split('/').map(anyOf) }));

/** Two columns whose names differ in one word, which turns into its opposite: `sched_dep` and `sched_arr`. */
export interface Twins {
  readonly first: Profile;
  readonly second: Profile;
  readonly family: string;
  readonly areTimes: boolean;
}

/** Beside a word such as `start`, these leave a number a time. */
const OF_TIMES = anyOf(
  'sched(?:uled)? plan(?:ned)? actual local utc contact link window session interval s secs? ms mins?',
);

export function twinsAmong(profiles: readonly Profile[]): Twins[] {
  const named = profiles.filter(({ name }) => /\D/.test(name)).slice(0, 200);
  return named.flatMap((first) =>
    named.flatMap((second) => {
      const stem = first.words.filter((word, place) => word === second.words[place]);
      if (first.words.length !== second.words.length || stem.length !== first.words.length - 1) return [];
      const place = first.words.findIndex((word, at) => word !== second.words[at]);
      const words = [first.words[place], second.words[place]];
      const family = OPPOSITES.find(({ sides }) => sides.every((side, at) => side.test(words[at])))?.family;
      if (!family) return [];
      const isBound = ['trip', 'bound', 'switch'].includes(family) && stem.every((word) => OF_TIMES.test(word));
      const kinds = [first.kind, second.kind];
      const areTimes =
        !kinds.includes('text') && (!kinds.includes('number') || isBound || mentionsTime(stem.join(' ')));
      return [{ first, second, family, areTimes }];
    }),
  );
}

/** `sched` of `sched_dep_time`: what tells one time of a row from another. */
export function qualifierOf({ words, role }: Profile): string {
  const isPlain = (word: string): boolean =>
    mentionsTime(word) ||
    /^(?:of|min|sec|hr|doy)$/.test(word) ||
    OPPOSITES.some(({ sides }) => sides.some((side) => side.test(word)));
  return role ? '' : words.filter((word) => !isPlain(word)).join(' ');
}

/** One does something to the other, as a sender does to a recipient. */
export function areActors([source, target]: readonly Profile[]): boolean {
  const [doers, others] = OPPOSITES.find(({ family }) => family === 'act')?.sides ?? [];
  return hasWord(source, doers) || hasWord(target, others);
}

/** What goes from one to another at an instant, as a message or a payment does, goes one way. A road or a stay need not. */
export function areOneWay(ends: readonly Profile[], areInstants: boolean): boolean {
  const [source, target] = areInstants
    ? [/^(?:orig|dep(?:arture)?$|from$)/, /^(?:dest|arr|to$)/]
    : [/^(?:orig|dep(?:arture)?$)/, /^(?:dest|arr)/];
  return areActors(ends) || (hasWord(ends[0], source) && hasWord(ends[1], target));
}

const PLACE = anyOf(
  '\\w*station stop airport city town port place zone dock kiosk loc(?:ation)? orig(?:in)? destination',
);
const TRAVEL = anyOf(
  'line route train flight trip bus tram ride vehicle bike carrier airline mode fare toll dist(?:ance)? km miles speed cost price',
);

export function isOfTravel({ ends, free }: Record<'ends' | 'free', readonly Profile[]>): boolean {
  return ends.some((end) => hasWord(end, PLACE)) || free.some((column) => hasWord(column, TRAVEL));
}

const AGENTS = anyOf('user customer client author person student actor editor reviewer member player patient employee');
const THINGS = anyOf(
  'item product movie film page paper article book song artist course business venue location place room tag group event project',
);

/** Whether one name is of people and the other of things, as `user_id` and `item_id` are. */
export function nameTwoSets(ends: readonly Profile[]): boolean {
  const nouns = ends.map(({ words }) => words.join('').replace(/s?(?:id|idx|name)?$/, ''));
  return [AGENTS, THINGS].every((kind) => nouns.some((noun) => kind.test(noun)));
}

const NAMES = {
  trip: [anyOf('trip(?:id|i)?'), anyOf('(?:trip|run|train|journey|vehicle)(?:instance)?(?:id|i|no|number|name)?')],
  line: [anyOf('(?:line|route)(?:(?:short)?name)?'), anyOf('(?:line|route)(?:id|i|no|number)')],
  // An id is one station, where a name may be two.
  station: [anyOf('(?:station|stop)(?:id|code)'), anyOf('(?:station|stop)(?:name)?')],
  sequence: [anyOf('(?:stop|station)?(?:seq|sequence|order)(?:no|number)?')],
};

/** The column that is named for a role of timetables. */
export function columnOf(role: keyof typeof NAMES, profiles: readonly Profile[]): Profile | undefined {
  return NAMES[role].flatMap((pattern) => profiles.filter(({ words }) => pattern.test(words.join('')))).at(0);
}
