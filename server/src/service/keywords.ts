import type { Keyword } from '../language/lexer';
import { isInLine, type Place } from '../language/roles';

export type Help = readonly [explanation: string, example: string];

const CLASS_R: Help = ['Recurrent: the graph is connected, and every edge keeps coming back.', 'class R'];
const CLASS_B: Help = ['Bounded: recurrent, and no edge is absent for Δ steps in a row.', 'class B delta 3'];
const CLASS_P: Help = ['Periodic: recurrent, and step t + period is like step t.', 'class P period 4'];

const LINE = 'line red stops park, centre in 3min at 06:00 every 10min';
const WALK = 'walk beach -- stadium in 12min';
const TASK = 'task pump for 5min at 06:30..08:00';
const CLOSED = 'closed hall -- pump at 06:00..06:20';
const COLOUR: Help = [
  'The colour that the line is drawn in: a name, or "#rrggbb" in quotes.',
  'line red colour "#e4002b"',
];

const HELP: Record<Keyword, Help> = {
  graph: ['Gives the graph a title.', 'graph "night round"'],
  lifetime: ['Edges can be entered at steps 0 to T − 1. Without it, time goes on for ever.', 'lifetime 100'],
  vertex: ['Declares vertices, to give them positions or to have one without edges.', 'vertex dock at (0, 0), pier'],
  snapshot: ['A named static graph, which the timeline shows at some steps.', 'snapshot low { dock -- pier }'],
  timeline: ['Shows snapshots in turn, from step 0.', 'timeline low for 3, high repeat'],
  start: ['Puts one agent on each of these vertices, for queries without `from`.', 'start dock'],
  class: ['A claim to check: the graph is recurrent (R), bounded (B) or periodic (P).', 'class P period 4'],
  topology: ['A claim to check about the shape of the graph, whatever its schedules.', 'topology tree'],
  journey: ['A journey written by hand, to check and to play.', 'journey dock -> pier at 3 -> buoy'],
  clock: [
    'Shows step t as origin + t × step. If it starts at a time or a date, the file can say 07:30 and 2min.',
    'clock "2026-06-01T08:00" step 60',
  ],
  solve: ['Asks for an optimal journey: cover, foremost, shortest, fastest or latest.', 'solve cover'],
  line: ['Vehicles that call at stops in turn. Staying aboard takes no change time.', LINE],
  change: [
    'The least time between two rides: for the file, at some vertices, or from one line to another there.',
    'change 4min at centre from red to blue',
  ],
  walk: ['A way on foot, open at every step. It needs no change time, and never follows another walk.', WALK],
  task: ['Work that a cover must do at a vertex: for so long, and beginning within these hours.', TASK],
  closed: ['The edge cannot be entered at these steps, whatever else the file says.', CLOSED],
  connected: [
    'A claim to check: the graph is connected over time, at every step, or throughout every interval.',
    'connected temporally by 20',
  ],

  cover: ['Visits every vertex as early as possible (DMVP).', 'solve cover from dock'],
  foremost: ['The journey that arrives earliest.', 'solve foremost to buoy'],
  shortest: ['The journey with the fewest edges.', 'solve shortest to buoy'],
  fastest: [
    'The journey with the least time from first departure to arrival. `fastest cover` is the cover that takes least.',
    'solve fastest to buoy',
  ],
  latest: ['The journey that leaves last and still arrives in time.', 'solve latest to buoy by 20'],
  from: [
    'Where to start, in place of `start`. A cover takes one vertex for each agent, or `*` for the best start.',
    'solve cover from dock, buoy',
  ],
  to: ['The destination. A cover takes the end of each agent, or `*` for anywhere.', 'solve foremost to buoy'],
  visit: ['Only these vertices need a visit.', 'solve cover visit pier, buoy'],
  except: ['These vertices need no visit. They can still be passed.', 'solve cover except shed'],
  on: ['A station is visited only aboard one of these lines, or with `*` aboard any.', 'solve cover on red, blue'],
  cross: [
    'Some agent must cross each of these edges, or with `*` all. Vertices then need a visit only under `visit`.',
    'solve cover cross dock -- pier',
  ],
  once: ['No vertex is entered twice, and a start only to return.', 'solve cover return once'],
  return: ['Every agent must end back at its own start.', 'solve cover return'],
  after: ['Agents may move from this step on.', 'solve cover after 3'],
  by: ['Agents must have arrived by this step.', 'solve cover by 20'],
  using: ['Forces an algorithm, in place of the automatic choice.', 'solve cover using held-karp'],
  expect: ['Turns the query into a test of its value.', 'solve cover expect 10'],
  none: ['Expects a proof that there is no journey.', 'solve cover by 3 expect none'],

  always: ['The edge is present at every step, as it is without a schedule.', 'dock -- pier always'],
  never: ['The edge belongs to the graph, but is present at no step.', 'dock -- pier never'],
  pattern: ['One digit for each step from 0, repeated for ever: 1 is present, 0 absent.', 'dock -- pier pattern 0110'],
  at: ['The steps at which the edge is present. Both ends of a range count.', 'dock -- pier at 0, 5..9, 20..'],
  every: ['The same steps again, this many steps later each time.', 'dock -- pier at 5..6 every 20'],
  until: ['The last step of a repeat, itself included.', 'dock -> pier at 360 every 20 until 1200'],
  latency: ['The steps that a crossing takes: 1 unless given, and it may be 0.', 'dock -- pier latency 2'],
  for: ['How many steps the snapshot lasts: 1 unless given.', 'timeline low for 3, high'],
  repeat: ['The timeline loops for ever. Without it, its end is the lifetime.', 'timeline low, high repeat'],
  step: ['The length of one step; in seconds if the clock starts at a date.', 'clock 140 step 20'],
  zone: [
    'The time zone, so that times follow a change of the clocks.',
    'clock "2026-03-28T05:00" zone "Europe/Berlin"',
  ],

  colour: COLOUR,
  color: [COLOUR[0], 'line red color red'],
  variant: [
    'Names one stopping pattern of a line, so that `then` can tell it from another.',
    'line red variant short stops park, centre at 5',
  ],
  stops: ['The vertices that each run calls at, in order.', LINE],
  in: ['The running time from the stop before: 1 step unless given.', LINE],
  wait: [
    'How long the vehicle stands at this stop: 0 unless given.',
    'line red stops park, centre wait 1min, docks at 06:00',
  ],
  no: ['Forbids boarding or alighting at this stop.', 'line red stops park, centre no boarding, docks at 06:00'],
  boarding: [
    'Nobody gets on here. Those aboard still visit the stop.',
    'line red stops park, centre no boarding, docks at 06:00',
  ],
  alighting: [
    'Nobody gets off here. Those aboard still visit the stop.',
    'line red stops park, centre no alighting, docks at 06:00',
  ],
  back: [
    'Departures from the last stop, of runs that make the same calls in reverse.',
    'line red stops park, centre at 06:00 back at 06:30',
  ],
  then: [
    'The vehicle goes on as a run of this line from its last stop, and passengers stay aboard.',
    'line red stops park, centre at 06:00 then blue after 2min',
  ],

  temporally: ['From step 0, a journey leads from each vertex to each other.', 'connected temporally by 20'],
  interval: ['In any T steps in a row, the edges present throughout connect all vertices.', 'connected interval 3'],

  r: CLASS_R,
  b: CLASS_B,
  p: CLASS_P,
  recurrent: CLASS_R,
  bounded: CLASS_B,
  periodic: CLASS_P,
  delta: ['Δ: every edge appears at least once in any Δ steps in a row.', 'class B delta 3'],
  period: ['The number of steps after which the whole graph repeats.', 'class P period 4'],

  path: ['The vertices lie in one line.', 'topology path'],
  cycle: ['The vertices lie in one ring.', 'topology cycle'],
  star: ['A centre, joined by one edge to each other vertex.', 'topology star'],
  spider: ['A centre with paths as its arms.', 'topology spider'],
  comb: ['A backbone path, with at most one arm at each of its vertices.', 'topology comb'],
  tree: ['Connected, and without a cycle.', 'topology tree'],
};

/** What a keyword means in some places, where that is not what it means in an edge or a query. */
const OTHER_MEANINGS: readonly (readonly [Keyword, readonly Place[] | 'in a line', Help])[] = [
  ['at', ['afterDeclared'], ['Where the vertex is drawn; y grows downward.', 'vertex dock at (1, -2.5)']],
  [
    'at',
    ['afterStop', 'afterRidden'],
    ['The step of departure toward this vertex. Left out, it is the earliest.', 'journey dock -> pier at 3'],
  ],
  [
    'at',
    ['afterChangeTime'],
    ['The vertices where this time holds, in place of that of the file.', 'change 4min at centre, park'],
  ],
  ['at', 'in a line', ['When runs leave the first stop: a list, or with `every` a headway.', LINE]],
  ['at', ['afterAgent'], ['The agent is at its start from this step on.', 'solve cover from dock at 5, buoy at 9']],
  ['at', ['afterSite', 'afterWorkTime'], ['The steps at which the work may begin. It may end later.', TASK]],
  ['at', ['closedChain'], ['The steps at which the edge cannot be entered. Both ends of a range count.', CLOSED]],
  ['always', ['closedChain'], ['The edge cannot be entered at any step.', 'closed hall -- pump always']],
  ['always', ['afterSite', 'afterWorkTime'], ['The work may begin at any step.', 'task pump for 5 always']],
  ['never', ['closedChain'], ['The closure has no effect.', 'closed hall -- pump never']],
  ['never', ['afterSite', 'afterWorkTime'], ['The work can begin at no step.', 'task pump never']],
  ['for', ['afterSite'], ['How long one agent must stay: 0 unless given.', TASK]],
  ['in', ['afterWalk'], ['The time from getting off to being ready to board.', WALK]],
  ['never', ['afterWalk'], ['The walk is not possible between these lines.', 'walk a -> b never from red to blue']],
  [
    'on',
    ['afterStop'],
    ['The line to ride to this vertex, past any stops on the way.', 'journey park -> docks on red at 06:00'],
  ],
  ['walk', ['afterStop'], ['This hop is a walk, and no ride or edge.', 'journey beach -> stadium walk at 07:00']],
  [
    'task',
    ['afterStop', 'afterRidden', 'afterHop'],
    ['The agent does the task of this vertex before it goes on.', 'journey dock -> pump task -> hall'],
  ],
  ['never', ['changeTime'], ['The change is not possible.', 'change never at centre from red to blue']],
  ['never', 'in a line', ['No run makes these calls.', 'line red stops park, centre never']],
  [
    'after',
    'in a line',
    [
      'How long the vehicle stands before it goes on. Left out, it takes the next run.',
      'line red stops park, centre at 06:00 then blue after 2min',
    ],
  ],
  ['from', ['afterStation', 'afterWalkTime'], ['The line that one leaves.', 'change 1min at centre from red to blue']],
  ['to', ['afterLineLeft'], ['The line that one boards.', 'change 1min at centre from red to blue']],
  [
    'cover',
    ['afterFastest'],
    ['Visits every vertex in the least time, setting out when that is best.', 'solve fastest cover from *'],
  ],
  ['always', ['connected'], ['The edges present at each step connect all vertices.', 'connected always']],
  ['by', ['temporally'], ['The step by which each vertex must have reached each other.', 'connected temporally by 20']],
];

export function isKeyword(word: string): word is Keyword {
  return Object.hasOwn(HELP, word);
}

export function keywordHelp(keyword: Keyword, place: Place): Help {
  const holds = (places: readonly Place[] | 'in a line'): boolean =>
    places === 'in a line' ? isInLine(place) : places.includes(place);
  return OTHER_MEANINGS.find(([word, places]) => word === keyword && holds(places))?.[2] ?? HELP[keyword];
}

export function helpMarkdown([explanation, example]: Help): string {
  return `${explanation}\n\n\`\`\`tvg\n${example}\n\`\`\``;
}

/** As the formatter writes it. */
export function spellKeyword(keyword: Keyword): string {
  return keyword.length === 1 ? keyword.toUpperCase() : keyword;
}
