import type { Keyword } from '../language/lexer';
import type { Place } from '../language/roles';

export type Help = readonly [explanation: string, example: string];

const CLASS_R: Help = ['Recurrent: the graph is connected, and every edge keeps coming back.', 'class R'];
const CLASS_B: Help = ['Bounded: recurrent, and no edge is absent for Δ steps in a row.', 'class B delta 3'];
const CLASS_P: Help = ['Periodic: recurrent, and step t + period is like step t.', 'class P period 4'];

const HELP: Record<Keyword, Help> = {
  graph: ['Gives the graph a title.', 'graph "night round"'],
  lifetime: ['Edges can be entered at steps 0 to T − 1. Without it, time goes on for ever.', 'lifetime 100'],
  vertex: ['Declares vertices, to give them positions or to have one without edges.', 'vertex dock at (0, 0), pier'],
  snapshot: ['A named static graph, which the timeline shows at some steps.', 'snapshot low { dock -- pier }'],
  timeline: ['Shows snapshots in turn, from step 0.', 'timeline low for 3, high repeat'],
  start: ['Puts one agent on each of these vertices, for queries without `from`.', 'start dock'],
  class: ['A claim to check: the graph is recurrent (R), bounded (B) or periodic (P).', 'class P period 4'],
  topology: ['A claim to check about the shape of the graph, whatever its schedules.', 'topology tree'],
  journey: ['A walk written by hand, to check and to play.', 'journey dock -> pier at 3 -> buoy'],
  clock: ['Also shows step t as origin + t × step. It changes no result.', 'clock "2026-06-01T08:00" step 60'],
  solve: ['Asks for an optimal journey: cover, foremost, shortest or fastest.', 'solve cover'],

  cover: ['Visits every vertex as early as possible (DMVP).', 'solve cover from dock'],
  foremost: ['The journey that arrives earliest.', 'solve foremost to buoy'],
  shortest: ['The journey with the fewest edges.', 'solve shortest to buoy'],
  fastest: ['The journey with the least time from first departure to arrival.', 'solve fastest to buoy'],
  from: [
    'Where to start, in place of `start`. A cover takes one vertex for each agent.',
    'solve cover from dock, buoy',
  ],
  to: ['The destination.', 'solve foremost to buoy'],
  visit: ['Only these vertices need a visit.', 'solve cover visit pier, buoy'],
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

const OTHER_ATS: Partial<Record<Place, Help>> = {
  afterDeclared: ['Where the vertex is drawn; y grows downward.', 'vertex dock at (1, -2.5)'],
  afterStop: ['The step of departure toward this vertex. Left out, it is the earliest.', 'journey dock -> pier at 3'],
};

export function isKeyword(word: string): word is Keyword {
  return Object.hasOwn(HELP, word);
}

export function keywordHelp(keyword: Keyword, place: Place): Help {
  return (keyword === 'at' && OTHER_ATS[place]) || HELP[keyword];
}

export function helpMarkdown([explanation, example]: Help): string {
  return `${explanation}\n\n\`\`\`tvg\n${example}\n\`\`\``;
}

/** As the formatter writes it. */
export function spellKeyword(keyword: Keyword): string {
  return keyword.length === 1 ? keyword.toUpperCase() : keyword;
}
