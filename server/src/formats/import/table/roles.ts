import { secondsInUnit } from '../lengths';

/** What a column can be taken for, with the report's words for it. */
export const ROLES = {
  source: 'source',
  target: 'target',
  time: 'time',
  start: 'start',
  end: 'end',
  departure: 'departure',
  arrival: 'arrival',
  duration: 'duration',
  latency: 'latency',
  event: 'up or down',
  timeset: 'times or intervals',
  type: 'directed or undirected',
  trip: 'trip',
  line: 'line',
  station: 'station of a call',
  sequence: 'place in its trip',
  cancelled: 'cancelled or not',
} as const;
export type Role = keyof typeof ROLES;

/** The columns of each role, from 0. Several are joined, as a date and a time of day are. An empty list says that there is none. */
export type Columns = Partial<Record<Role, readonly number[]>>;

export function rolesAt(columns: Columns, index: number): Role[] {
  return (Object.keys(columns) as Role[]).filter((role) => columns[role]?.includes(index));
}

export const TIME_ROLES = ['time', 'start', 'end', 'departure', 'arrival'] as const satisfies readonly Role[];

const THING =
  '(?:node|vertex|id|name|station|stop|user|person|label|airport|city|place|address|code|agent|ind|idx|index)';
const WHEN =
  '(?:t|ts|time|timestamp|date|datetime|day|hour|minute|second|step|timestep|year|month|week|frame|round|epoch)s?';
const UNIT = '(?:utc|ut|gmt|local|unix|iso|hhmm|ns|us|ms|s|sec|secs|min|mins|at|of|(?:in|ex)cl(?:usive|uded)?)';
const CROSSING =
  'travel|traversal|transit|transition|crossing|propagation|(?:oneway)?light|flight|journey|ride|walk(?:ing)?|driv(?:e|ing)';
const named = (words: string): string => `(?:${words})${THING}*`;
const timed = (words: string): string => `(?:${WHEN}|${UNIT}|valid)*(?:${words})(?:${WHEN}|${UNIT})*`;

/** In the order in which they are tried, on a name in lower case without its punctuation. */
const HEADER_WORDS: readonly (readonly [Role | undefined, string])[] = [
  // Letters for units and times would spell these by chance.
  [undefined, 'status|stats?|attends?|sends?|stops|tos|paid|firstname'],
  ['time', `send${WHEN}(?:${WHEN}|${UNIT})*`],
  [
    'source',
    `${named('source|src|from|sender|actor|origin|orig|tail|ego|caller')}|u|i|(?:start|departure|first)${THING}+`,
  ],
  ['target', named('target|tgt|trg|dst|dest|destination|to|receiver|recipient|head|alter|callee')],
  ['target', `v|j|(?:end|arrival|second)${THING}+`],
  ['source', `(?:${THING}+|[vnup])(?:1|a|i|u|from|source)${THING}*`],
  ['target', `(?:${THING}+|[vnup])(?:2|b|j|v|to|target)${THING}*`],
  ['departure', timed('departure|departs?|dep')],
  ['arrival', timed('arrival|arrives?|arr')],
  ['start', `${timed('start|started|begin|onset|since|from|firstseen')}|t0`],
  ['end', timed('end|ended|finish|terminus|until|till|to|stop|lastseen')],
  ['duration', timed('duration|dur')],
  ['latency', `(?:latency|owlt|(?:${CROSSING})(?:time|delay))(?:${WHEN}|${UNIT}|h|hrs?)*`],
  ['timeset', 'timesets?|(?:time)?intervals?|spells'],
  [
    'time',
    `${UNIT}?${WHEN}(?:${WHEN}|${UNIT})*|dayofmonth|when|snapshot|(?:created|sent)(?:at|utc)?|(?:contact|event)${WHEN}`,
  ],
];
const HEADER_PATTERNS = HEADER_WORDS.map(([role, words]) => [role, new RegExp(`^(?:${words})$`)] as const);
const SIDE_NAME =
  /^(?:|id|edgeid|index|row|n|w|key|label|weights?|count|cost|value|amount|rating|score|sign|distance|length|capacity|strength|rssi|gewicht|poids|peso)$/;
const TIME_WORD = new RegExp(
  `^(?:${WHEN}|\\w*(?:time|timestamp|zeit)|(?:flight|birth)date|when|at|period|snapshot|slice|layer|tick|wave|datum|fecha|hora|heure|quarter|qtr|[mun]sec|(?:milli|micro|nano)s(?:econds?)?)$`,
);
const MEASURE_WORD =
  /^(?:id|idx|uid|guid|key|hash|weights?|counts?|num|number|cost|price|fare|amount|rating|score|dist|distance|km|miles|size|bytes|rate|capacity|strength|prob|probability|freq|frequency|similarity|corr|correlation|lat|latitude|lon|lng|longitude|phone|zip|code|type|class|value|total|age|rank|sign|rssi|length|volume|qty|quantity|speed|loss|bandwidth|label|x|y|z)$/;

function squash(name: string): string {
  return name.toLowerCase().replace(/\(.*\)|\[.*\]|[^\p{L}\p{N}]/gu, '');
}

export function roleOfHeader(name: string): Role | undefined {
  if (name.length > 40) return undefined;
  const word = squash(name);
  return HEADER_PATTERNS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** `tpep_pickupDateTime2` has the words tpep, pickup, date, time and 2. */
export function wordsOf(name: string): string[] {
  const plain = name.slice(0, 100).normalize('NFD').replace(/\p{M}/gu, '');
  return (plain.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}

/** Whether a name alone makes a column a time, or a set of them. */
export function isTimeName(name: string): boolean {
  const role = roleOfHeader(name);
  return role === 'timeset' || TIME_ROLES.some((other) => other === role);
}

/** A weight or a row's number, say: a name that rules the column out as a time and as an end. */
export function isSideColumn(name: string): boolean {
  return SIDE_NAME.test(squash(name));
}

export function mentionsTime(name: string): boolean {
  return wordsOf(name).some((word) => TIME_WORD.test(word));
}

/** A measure or an id, whatever its numbers look like. */
export function isNeverTime(name: string): boolean {
  return isSideColumn(name) || (!mentionsTime(name) && wordsOf(name).some((word) => MEASURE_WORD.test(word)));
}

/** The seconds in the unit that a name such as `duration (min)` ends with. */
export function unitOfHeader(name: string): number | undefined {
  return secondsInUnit(wordsOf(name).at(-1) ?? '');
}

/** The role that a word of `--columns` stands for. */
export function roleOfWord(word: string): Role | undefined {
  const lower = word.toLowerCase();
  return Object.hasOwn(ROLES, lower) ? (lower as Role) : roleOfHeader(word);
}

const EVENTS = new Map<string, boolean>([
  ...['up', 'on', 'add', 'added', 'appear', 'connect', 'open', 'start', '+'].map((word) => [word, true] as const),
  ...['down', 'off', 'remove', 'removed', 'delete', 'del', 'disappear', 'disconnect', 'close', 'end', '-'].map(
    (word) => [word, false] as const,
  ),
]);

/** True for up, false for down. Numbers count only where the column is known to hold events. */
export function eventOf(cell: string, withNumbers: boolean): boolean | undefined {
  if (withNumbers && /^(?:\+?1|-1|0|true|false)$/i.test(cell)) return /^(?:\+?1|true)$/i.test(cell);
  return EVENTS.get(cell.toLowerCase());
}

export function namesBothEnds(header: readonly string[]): boolean {
  const roles = header.map(roleOfHeader);
  return roles.includes('source') && roles.includes('target');
}
