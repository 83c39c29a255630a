/**
 * What each word of a statement acts as, and what may come next. No keyword is reserved, so only its place tells. The
 * grammar has nothing to say about a line until it is whole; this table reads half a line too. A test holds the two
 * to the same language.
 */
import { tokenMatcher, type IToken } from 'chevrotain';
import { TOPOLOGIES } from '../graph/topology';
import * as lex from './lexer';

const NAME_ROLES = ['<vertex>', '<snapshot>', '<line>', '<algorithm>', '<text>'] as const;
type Sign = '--' | '->' | '..' | '-' | ',' | '(' | ')' | '{' | '}' | '*';
/** `<text>` is a title, a date, a colour, a variant or the digits of a pattern. `<end>` marks a place where the line may stop. */
export type Move = lex.Keyword | Sign | (typeof NAME_ROLES)[number] | '<number>' | '<end>';

const END = { '<end>': 'end' } as const;
const LATENCY = { latency: 'lastNumber', ...END } as const;
const AFTER_RANGE = { ',': 'step', every: 'every', ...LATENCY } as const;
const AFTER_ITEM = { ',': 'item', '}': 'end', ...END } as const;
const AFTER_ENTRY = { ',': 'entry', repeat: 'end', ...END } as const;
const AFTER_HOP = { '->': 'hop', task: 'afterWork', ...END } as const;
const AFTER_CALL = { no: 'ban', ',': 'nextCall', at: 'run', back: 'back', never: 'end' } as const;
const MORE_RUNS = { at: 'run', back: 'back', ',': 'moreRuns', ...END } as const;
const AFTER_RUN = { every: 'headway', then: 'sequel', ...MORE_RUNS, ',': 'nextRun' } as const;
const LINE_PARTS = { stops: 'call', colour: 'colour', color: 'colour', ...END } as const;
const CLAUSES = {
  from: 'agent',
  to: 'ending',
  visit: 'ending',
  except: 'listed',
  on: 'linesOn',
  cross: 'corridors',
  once: 'clause',
  return: 'clause',
  after: 'clauseStep',
  by: 'clauseStep',
  using: 'algorithm',
  expect: 'expected',
  ...END,
} as const;

const each = <Word extends string, Next extends string>(words: readonly Word[], next: Next): Record<Word, Next> =>
  Object.fromEntries(words.map((word) => [word, next])) as Record<Word, Next>;

const LINE_TABLE = {
  lineName: { '<line>': 'afterLineName' },
  afterLineName: { ...LINE_PARTS, variant: 'variant' },
  variant: { '<text>': 'afterVariant' },
  afterVariant: LINE_PARTS,
  colour: { '<text>': 'afterColour' },
  afterColour: { stops: 'call', ...END },
  call: { '<vertex>': 'afterCall' },
  nextCall: { '<vertex>': 'afterCall', at: 'run' },
  afterCall: { in: 'running', wait: 'dwell', ...AFTER_CALL },
  running: { '<number>': 'afterRunning' },
  afterRunning: { wait: 'dwell', ...AFTER_CALL },
  dwell: { '<number>': 'afterDwell' },
  afterDwell: AFTER_CALL,
  ban: { boarding: 'afterDwell', alighting: 'afterDwell' },
  back: { at: 'run' },
  run: { '<number>': 'afterRun' },
  nextRun: { '<number>': 'afterRun', at: 'run', back: 'back' },
  afterRun: { '..': 'openRuns', ...AFTER_RUN },
  openRuns: { '<number>': 'afterRuns', ...AFTER_RUN },
  afterRuns: AFTER_RUN,
  headway: { '<number>': 'afterHeadway' },
  afterHeadway: { until: 'lastRun', then: 'sequel', ...MORE_RUNS },
  lastRun: { '<number>': 'afterLastRun' },
  afterLastRun: { then: 'sequel', ...MORE_RUNS },
  moreRuns: { at: 'run', back: 'back' },
  sequel: { '<line>': 'afterSequel' },
  afterSequel: { after: 'layover', variant: 'sequelVariant', ...MORE_RUNS },
  sequelVariant: { '<text>': 'afterSequelVariant' },
  afterSequelVariant: { after: 'layover', ...MORE_RUNS },
  layover: { '<number>': 'afterLayover' },
  afterLayover: MORE_RUNS,
} as const;

/** The schedule of a task or a closure, which no latency follows. */
const HOURS = { at: 'hour', pattern: 'hourDigits', always: 'end', never: 'end' } as const;
const AFTER_HOURS = { ',': 'hour', every: 'hoursEvery', ...END } as const;

const ROUND_TABLE = {
  site: { '<vertex>': 'afterSite' },
  afterSite: { ',': 'site', for: 'work', ...HOURS, ...END },
  work: { '<number>': 'afterWorkTime' },
  afterWorkTime: { ...HOURS, ...END },
  closedEnd: { '<vertex>': 'closedLink' },
  closedLink: { '--': 'closedFarEnd', '->': 'closedFarEnd' },
  closedFarEnd: { '<vertex>': 'closedChain' },
  closedChain: { ...HOURS, '--': 'closedFarEnd', '->': 'closedFarEnd' },
  hourDigits: { '<text>': 'end' },
  hour: { '<number>': 'afterHour' },
  afterHour: { '..': 'openHours', ...AFTER_HOURS },
  openHours: { '<number>': 'afterHours', ...AFTER_HOURS },
  afterHours: AFTER_HOURS,
  hoursEvery: { '<number>': 'afterHoursEvery' },
  afterHoursEvery: { until: 'lastNumber', ...END },
} as const;

const TABLE = {
  statement: {
    '<vertex>': 'link',
    graph: 'title',
    lifetime: 'lastNumber',
    vertex: 'declared',
    snapshot: 'heading',
    timeline: 'entry',
    start: 'start',
    class: 'class',
    topology: 'topology',
    journey: 'origin',
    clock: 'clock',
    solve: 'query',
    line: 'lineName',
    change: 'changeTime',
    walk: 'walkEnd',
    task: 'site',
    closed: 'closedEnd',
    connected: 'connected',
    ...END,
  },
  end: END,
  lost: {},
  title: { '<text>': 'end' },
  lastNumber: { '<number>': 'end' },

  link: { '--': 'farEnd', '->': 'farEnd' },
  farEnd: { '<vertex>': 'chain' },
  chain: { at: 'step', pattern: 'digits', always: 'timed', never: 'timed', ...LATENCY, '--': 'farEnd', '->': 'farEnd' },
  digits: { '<text>': 'timed' },
  timed: LATENCY,
  step: { '<number>': 'afterStep' },
  afterStep: { '..': 'openRange', ...AFTER_RANGE },
  openRange: { '<number>': 'afterRange', ...AFTER_RANGE },
  afterRange: AFTER_RANGE,
  every: { '<number>': 'afterEvery' },
  afterEvery: { until: 'until', ...LATENCY },
  until: { '<number>': 'timed' },

  declared: { '<vertex>': 'afterDeclared' },
  afterDeclared: { at: 'position', ',': 'declared', ...END },
  position: { '(': 'x' },
  x: { '<number>': 'afterX' },
  afterX: { ',': 'y' },
  y: { '<number>': 'afterY' },
  afterY: { ')': 'afterPosition' },
  afterPosition: { ',': 'declared', ...END },

  heading: { '<snapshot>': 'brace' },
  brace: { '{': 'item' },
  item: { '<vertex>': 'itemLink', '<snapshot>': 'afterItem', '}': 'end', ...END },
  itemLink: { '--': 'itemFarEnd', '->': 'itemFarEnd' },
  itemFarEnd: { '<vertex>': 'itemChain' },
  itemChain: { latency: 'itemLatency', '--': 'itemFarEnd', '->': 'itemFarEnd', ...AFTER_ITEM },
  itemLatency: { '<number>': 'afterItem' },
  afterItem: AFTER_ITEM,

  entry: { '<snapshot>': 'afterShown' },
  afterShown: { for: 'duration', ...AFTER_ENTRY },
  duration: { '<number>': 'afterEntry' },
  afterEntry: AFTER_ENTRY,

  start: { '<vertex>': 'afterStart' },
  afterStart: { ',': 'start', ...END },

  class: { r: 'end', b: 'classB', p: 'classP', recurrent: 'end', bounded: 'classB', periodic: 'classP' },
  classB: { delta: 'delta', ...END },
  classP: { period: 'period', ...END },
  delta: { '<number>': 'end' },
  period: { '<number>': 'end' },
  topology: each(TOPOLOGIES, 'end'),

  origin: { '<vertex>': 'afterHop' },
  hop: { '<vertex>': 'afterStop' },
  afterStop: { on: 'ridden', walk: 'afterRidden', at: 'departure', ...AFTER_HOP },
  ridden: { '<line>': 'afterRidden' },
  afterRidden: { at: 'departure', ...AFTER_HOP },
  departure: { '<number>': 'afterHop' },
  afterHop: AFTER_HOP,
  afterWork: { '->': 'hop', ...END },

  clock: { '<number>': 'afterClock', '<text>': 'afterClock' },
  afterClock: { step: 'clockStep', zone: 'zone', ...END },
  clockStep: { '<number>': 'afterClockStep' },
  afterClockStep: { zone: 'zone', ...END },
  zone: { '<text>': 'end' },

  ...LINE_TABLE,
  ...ROUND_TABLE,

  walkEnd: { '<vertex>': 'walkLink' },
  walkLink: { '--': 'walkFarEnd', '->': 'walkFarEnd' },
  walkFarEnd: { '<vertex>': 'afterWalk' },
  afterWalk: { in: 'walkTime', never: 'afterWalkTime' },
  walkTime: { '<number>': 'afterWalkTime' },
  afterWalkTime: { from: 'lineLeft', ...END },

  changeTime: { '<number>': 'afterChangeTime', never: 'afterChangeTime' },
  afterChangeTime: { at: 'station', ...END },
  station: { '<vertex>': 'afterStation' },
  afterStation: { ',': 'station', from: 'lineLeft', ...END },
  lineLeft: { '<line>': 'afterLineLeft' },
  afterLineLeft: { to: 'lineBoarded' },
  lineBoarded: { '<line>': 'end' },

  connected: { temporally: 'temporally', always: 'end', interval: 'interval' },
  temporally: { by: 'lastNumber', ...END },
  interval: { '<number>': 'end' },

  query: { ...each(lex.QUERY_KEYWORDS, 'clause'), fastest: 'afterFastest' },
  afterFastest: { cover: 'clause', ...CLAUSES },
  agent: { '<vertex>': 'afterAgent', '*': 'afterAgent' },
  afterAgent: { ',': 'agent', ...CLAUSES, at: 'startTime' },
  startTime: { '<number>': 'afterStartTime' },
  afterStartTime: { ',': 'agent', ...CLAUSES },
  ending: { '<vertex>': 'afterEnding', '*': 'afterEnding' },
  afterEnding: { ',': 'ending', ...CLAUSES },
  linesOn: { '<line>': 'afterLineOn', '*': 'clause' },
  lineOn: { '<line>': 'afterLineOn' },
  afterLineOn: { ',': 'lineOn', ...CLAUSES },
  corridors: { '<vertex>': 'corridorLink', '*': 'clause' },
  corridor: { '<vertex>': 'corridorLink' },
  corridorLink: { '--': 'corridorEnd', '->': 'corridorEnd' },
  corridorEnd: { '<vertex>': 'afterCorridor' },
  afterCorridor: { ',': 'corridor', ...CLAUSES, '--': 'corridorEnd', '->': 'corridorEnd' },
  clause: CLAUSES,
  listed: { '<vertex>': 'afterListed' },
  afterListed: { ',': 'listed', ...CLAUSES },
  clauseStep: { '<number>': 'clause' },
  algorithm: { '<algorithm>': 'afterAlgorithm' },
  afterAlgorithm: { '-': 'algorithm', ...CLAUSES },
  expected: { '<number>': 'clause', none: 'clause' },
} as const;

/** A gap between two tokens. */
export type Place = keyof typeof TABLE;
export const MOVES: Readonly<Record<Place, Partial<Record<Move, Place>>>> = TABLE;

export function isInLine(place: Place): boolean {
  return place in LINE_TABLE;
}

export interface Word {
  readonly token: IToken;
  /** The place before it. */
  readonly place: Place;
  /** Null if it fits nowhere. */
  readonly role: Move | null;
}

/** Reads the lines of one statement in turn. */
export class RoleReader {
  /** After the last token read. */
  place: Place;

  constructor(private isInSnapshot: boolean = false) {
    this.place = isInSnapshot ? 'item' : 'statement';
  }

  /** The tokens must be without a comment. */
  readLine(tokens: readonly IToken[]): Word[] {
    if (this.isInSnapshot) this.place = 'item';
    return tokens.map((token, index) => {
      const { place } = this;
      const startsEdge = isLink(tokens[index + 1]);
      const role = roleAt(place, token, tokens.at(index + 1));
      if (role === '{' || role === '}') this.isInSnapshot = role === '{';
      this.place = (role && MOVES[place][role]) ?? 'lost';
      // Past a fault, the names on both sides of a link are still vertices.
      const isVertex = !role && (startsEdge || isLink(tokens[index - 1])) && tokenMatcher(token, lex.AnyName);
      return { token, place, role: isVertex ? '<vertex>' : role };
    });
  }
}

export function isKeywordRole({ token, role }: Word): boolean {
  return role !== null && role === lex.keywordOf(token);
}

function isLink(token: IToken | undefined): boolean {
  return token?.tokenType === lex.Dashes || token?.tokenType === lex.Arrow;
}

function roleAt(place: Place, token: IToken, next: IToken | undefined): Move | null {
  const startsEdge = isLink(next);
  // A stop may be called `at`.
  if (place === 'nextCall' && next && !tokenMatcher(next, lex.AnyNumber) && lex.keywordOf(token)) return '<vertex>';
  const moves = MOVES[place];
  const keyword = lex.keywordOf(token);
  if (keyword && moves[keyword] && !(place === 'statement' && startsEdge)) return keyword;
  if (moves['<number>'] && tokenMatcher(token, lex.AnyNumber)) return '<number>';
  if (!tokenMatcher(token, lex.AnyName)) return Object.hasOwn(moves, token.image) ? (token.image as Sign) : null;
  if (place === 'item' && !startsEdge) return '<snapshot>';
  if (place === 'clock' && token.tokenType !== lex.Quoted) return null;
  return NAME_ROLES.find((role) => moves[role]) ?? null;
}
