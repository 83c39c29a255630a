/** Hashes all that can bear on a journey, in terms that do not depend on the order or the layout of the text. */
import { memoised, type Edge, type Graph, type Service, type Task } from '../graph/graph';
import { isNever, type Cycle, type Schedule } from '../graph/schedule';
import type { Call, ChangeRule, Continuation, Line, Pattern, Run, Timetable, Walk, WalkRule } from '../graph/timetable';
import { mix, mixStep, mixSteps, mixText, SEEDS, total, type Whole } from './hash';
import type { Naming } from './naming';

/** One lane of the hash, with what stands in it for each vertex and line. */
export interface Lane {
  readonly seed: number;
  readonly ofVertex: Int32Array;
  readonly ofLine: Int32Array;
}

export const lanesOf = memoised(({ vertices, lines }: Naming): Lane[] =>
  SEEDS.map((seed) => {
    const hashes = (names: readonly string[]): Int32Array => new Int32Array(names.map((name) => mixText(seed, name)));
    return { seed, ofVertex: hashes(vertices), ofLine: hashes(lines) };
  }),
);

/** The names are in the lane. */
export function graphHash(
  lane: Lane,
  graph: Whole<Graph, 'names' | 'edges' | 'lifetime' | 'timetable' | 'tasks'>,
): number {
  const { edges, lifetime, timetable, tasks = [] } = graph;
  return mixSteps(lane.seed, [
    total(lane.ofVertex),
    edgesHash(lane, edges),
    lifetime,
    timetable ? timetableHash(lane, timetable) : 0,
    total(tasks.map((task) => taskHash(lane, task))),
  ]);
}

/** Which edge it is, whatever its index. */
export function endsHash(
  { seed, ofVertex }: Lane,
  edge: Whole<Edge, 'id' | 'from' | 'to' | 'directed' | 'services'>,
): number {
  const first = ofVertex[edge.from];
  const second = ofVertex[edge.to];
  const inOrder = edge.directed || first < second;
  return mix(mix(mix(seed, Number(edge.directed)), inOrder ? first : second), inOrder ? second : first);
}

function edgesHash(lane: Lane, edges: readonly Edge[]): number {
  const ofServices = serviceHashes(edges)[SEEDS.indexOf(lane.seed)];
  let sum = edges.length;
  for (let at = 0; at < edges.length; at++) sum = (sum + mix(endsHash(lane, edges[at]), ofServices[at])) | 0;
  return sum;
}

/** They are most of the work, and the same under every naming. All lanes go together, to fetch each schedule once. */
const serviceHashes = memoised((edges: readonly Edge[]): Int32Array[] => {
  const lanes = SEEDS.map((seed) => new Int32Array(edges.length).fill(~seed));
  for (let at = 0; at < edges.length; at++) {
    for (const service of edges[at].services) for (const lane of lanes) lane[at] = mixService(lane[at], service);
  }
  return lanes;
});

function mixService(hash: number, { latency, schedule }: Whole<Service, 'latency' | 'schedule'>): number {
  return isNever(schedule) ? hash : mixSchedule(mixStep(hash, latency), schedule);
}

function mixSchedule(start: number, { ranges, cycles }: Whole<Schedule, 'ranges' | 'cycles'>): number {
  const hash = mixSteps(start, ranges);
  let sum = 0;
  for (const cycle of cycles) sum = (sum + mixCycle(hash, cycle)) | 0;
  return mix(hash, sum);
}

function mixCycle(hash: number, cycle: Whole<Cycle, 'origin' | 'period' | 'offsets' | 'until'>): number {
  return mixSteps(mixStep(mixStep(mixStep(hash, cycle.origin), cycle.period), cycle.until), cycle.offsets);
}

function taskHash({ seed, ofVertex }: Lane, task: Whole<Task, 'vertex' | 'duration' | 'schedule'>): number {
  return mixSchedule(mixSteps(seed, [ofVertex[task.vertex], task.duration]), task.schedule);
}

type TimetableField = 'lines' | 'patterns' | 'continuations' | 'changeTime' | 'changeRules' | 'plainEdges' | 'walks';

function timetableHash(lane: Lane, timetable: Whole<Timetable, TimetableField>): number {
  const { lines, changeTime, changeRules, plainEdges, walks } = timetable;
  // A line's name is in the lane, and its colour bears on no journey.
  lines satisfies readonly Whole<Line, 'name' | 'colour'>[];
  return mixSteps(lane.seed, [
    total(lane.ofLine),
    patternsHash(lane, timetable),
    changeTime,
    changesHash(lane, changeRules),
    edgesHash(lane, plainEdges),
    total(walks.map((walk) => walkHash(lane, walk))),
  ]);
}

/** Each pattern is hashed again with its continuations, which tells apart two that are otherwise alike. */
function patternsHash(lane: Lane, { patterns, continuations }: Timetable): number {
  const alone = patterns.map((pattern) => patternHash(lane, pattern));
  const runHash = ({ pattern, start }: Whole<Run, 'pattern' | 'start'>): number => mixStep(alone[pattern], start);
  const joined = new Int32Array(alone);
  for (const { from, to } of continuations satisfies readonly Whole<Continuation, 'from' | 'to'>[]) {
    const hash = mixSteps(lane.seed, [runHash(from), runHash(to)]);
    joined[from.pattern] += mix(hash, 0);
    joined[to.pattern] += mix(hash, 1);
  }
  return total(joined.map((hash) => mix(lane.seed, hash)));
}

/** The legs follow from the calls. */
function patternHash(
  { ofVertex, ofLine }: Lane,
  pattern: Whole<Pattern, 'line' | 'calls' | 'legs' | 'departures'>,
): number {
  const mixCall = (hash: number, call: Whole<Call, 'vertex' | 'arrive' | 'depart' | 'boards' | 'alights'>): number =>
    mixSteps(hash, [ofVertex[call.vertex], call.arrive, call.depart, Number(call.boards), Number(call.alights)]);
  return pattern.calls.reduce(mixCall, mixSchedule(ofLine[pattern.line], pattern.departures));
}

/** Of two rules for the same change, only the later one counts. */
function changesHash(
  { seed, ofVertex, ofLine }: Lane,
  rules: readonly Whole<ChangeRule, 'vertex' | 'lines' | 'time'>[],
): number {
  const standing = new Map(rules.map((rule) => [`${rule.vertex} ${rule.lines}`, rule]));
  return total(
    [...standing.values()].map(({ vertex, lines, time }) =>
      mixSteps(seed, [ofVertex[vertex], time, ...(lines ?? []).map((line) => ofLine[line])]),
    ),
  );
}

/** The edge follows from the ends. */
function walkHash(
  { seed, ofVertex, ofLine }: Lane,
  walk: Whole<Walk, 'from' | 'to' | 'edge' | 'time' | 'rules'>,
): number {
  const ruleHash = ({ lines, time }: Whole<WalkRule, 'lines' | 'time'>): number =>
    mixSteps(seed, [ofLine[lines[0]], ofLine[lines[1]], time]);
  return mixSteps(seed, [ofVertex[walk.from], ofVertex[walk.to], walk.time, total(walk.rules.map(ruleHash))]);
}
