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
} as const;
export type Role = keyof typeof ROLES;

/** The column of each role, from 0. A time may take two: its date and its time of day. */
export type Columns = Partial<Record<Role, readonly number[]>>;

export const TIME_ROLES = ['time', 'start', 'end', 'departure', 'arrival'] as const satisfies readonly Role[];

const THING =
  '(?:node|vertex|id|name|station|stop|user|person|label|airport|city|place|address|code|agent|ind|idx|index)';
const WHEN =
  '(?:t|ts|time|timestamp|date|datetime|day|hour|minute|second|step|timestep|year|month|week|frame|round|epoch)s?';
const UNIT = '(?:utc|local|unix|iso|ms|s|sec|secs|min|mins|at|of)';
const named = (words: string): string => `(?:${words})${THING}*`;
const timed = (words: string): string => `(?:${WHEN}|${UNIT}|valid)*(?:${words})(?:${WHEN}|${UNIT})*`;

/** In the order in which they are tried, on a name in lower case without its punctuation. */
const HEADER_WORDS: readonly (readonly [Role, string])[] = [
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
  ['start', `${timed('start|started|begin|onset|since|from')}|t0`],
  ['end', timed('end|ended|finish|terminus|until|till|to|stop')],
  ['duration', timed('duration|dur')],
  ['latency', `(?:latency|traveltime|traversaltime|transittime)${UNIT}*`],
  ['timeset', 'timesets?|(?:time)?intervals?|spells'],
  ['time', `${UNIT}?${WHEN}(?:${WHEN}|${UNIT})*|when|snapshot|(?:created|sent)(?:at|utc)?|(?:contact|event)${WHEN}`],
];
const HEADER_PATTERNS = HEADER_WORDS.map(([role, words]) => [role, new RegExp(`^(?:${words})$`)] as const);
const NEVER_A_TIME =
  /^(?:|id|edgeid|index|row|n|w|key|label|weights?|count|cost|value|amount|rating|score|sign|distance|length|capacity|strength|rssi)$/;

function squash(name: string): string {
  return name.toLowerCase().replace(/\(.*\)|\[.*\]|[^\p{L}\p{N}]/gu, '');
}

export function roleOfHeader(name: string): Role | undefined {
  if (name.length > 40) return undefined;
  const word = squash(name);
  return HEADER_PATTERNS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** A weight, say: a name that rules the column out as a time. */
export function isSideColumn(name: string): boolean {
  return NEVER_A_TIME.test(squash(name));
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
