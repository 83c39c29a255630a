/** Reasons why a query has no journey, each a proof, with the vertices to set aside. There may be others. */
import type { Graph } from '../graph';
import { ANYWHERE, hasFreeStart, targetsOf, type Query } from '../query';
import { finish, type Sliced } from '../slices';
import { LAST_STEP } from '../time';
import { counted, listNames, printSteps } from '../wording';
import { Errands } from './errands';
import { conflictOf, exclusionsOf } from './exclusions';
import { isFaithful, targetsLeftOut } from './partial-cover';
import {
  describeClash,
  describeDeadEnds,
  describeExcept,
  describeLeftOut,
  isLate,
  lateness,
  listCorridors,
  noJourney,
  RULED_OUT_BY_ONCE,
  type TimeWording,
} from './reasons';

export interface Obstacle {
  readonly kind: 'unreached' | 'late' | 'stranded' | 'end' | 'uncrossed' | 'conflict';
  /** Those at fault. Unless they are ends, the obstacle goes if they need no visit. */
  readonly vertices: readonly number[];
  /** Whole sentences in plain text. */
  describe(wording: TimeWording): string;
}

const IN_STEPS: TimeWording = { moment: (step) => printSteps(step, step), length: (steps) => counted(steps, 'step') };
/** Look-ups for the pairs of one query, and again for a journey through most of its targets: a second or two. */
const MOST_WORK = 20_000_000;
/** For a reason that leads to no quick fix. */
const BRIEF_WORK = MOST_WORK / 20;
/** A larger graph with neither lines nor tasks is not searched for clashes. */
const MOST_PLAIN_EDGES = 2000;

/** For a query that is proved to have no journey; empty if no reason is found. */
export function whyNoJourney(graph: Graph, query: Query, wording: TimeWording = IN_STEPS): string {
  const errands = new Errands(graph, query);
  const obstacles = [...singleObstacles(errands), ...finish(conflicts(errands))];
  if (obstacles.length > 0 || !isWorthSearching(graph))
    return obstacles.map((obstacle) => obstacle.describe(wording)).join(' ');
  if (query.kind === 'cover' && query.once)
    return findsCover(new Errands(graph, { ...query, once: false })) ? RULED_OUT_BY_ONCE : '';
  if (!isFaithful(errands)) return '';
  const targets = targetsOf(graph, query);
  const leftOut = targets.length < 2 ? [] : targetsLeftOut(errands, targets, MOST_WORK);
  return leftOut.length > 0 ? describeLeftOut(graph, targets.length - leftOut.length, leftOut) : '';
}

function findsCover(errands: Errands): boolean {
  const targets = targetsOf(errands.graph, errands.query);
  return isFaithful(errands) && targets.length > 0 && targetsLeftOut(errands, targets, BRIEF_WORK).length === 0;
}

/** What cannot be done even alone. It takes no search beyond those of `errands`. */
export function singleObstacles(errands: Errands): Obstacle[] {
  const { graph, query, earliest, network } = errands;
  const anyTime = new Float64Array(earliest.length).fill(0 - Math.min(query.by, LAST_STEP));
  const [unreached, late, stranded]: number[][] = [[], [], []];
  for (const vertex of targetsOf(graph, query)) {
    if (errands.canVisit(vertex)) continue;
    const visit = errands.visit(vertex);
    if (errands.fits(visit, earliest, anyTime)) stranded.push(vertex);
    else (isLate(errands, vertex, earliest) && visit.length > 0 ? late : unreached).push(vertex);
  }
  const { ends = [], corridors = [], on } = query.kind === 'cover' ? query : {};
  const missedEnds = [...new Set(ends)].filter(
    (end) => end !== ANYWHERE && !(earliest[network.endOf[end]] <= 0 - anyTime[0]),
  );
  const crossings = corridors.length > 0 ? errands.crossings(corridors) : [];
  const uncrossed = missedEnds.length > 0 ? [] : corridors.filter((_, index) => !errands.fits(crossings[index]));
  const names = (vertices: readonly number[]): string => listNames(graph, vertices, 'or');
  const obstacle = (kind: Obstacle['kind'], vertices: readonly number[], deed: () => string): Obstacle => ({
    kind,
    vertices,
    describe: (wording) =>
      `${noJourney(graph, query, wording)} ${deed()}${query.by < Infinity ? ` by ${wording.moment(query.by)}` : ''}.`,
  });
  const ending =
    query.kind === 'cover' && query.returns ? 'returns' : ends.length > 0 ? 'gets to its end' : 'can get off';
  return [
    unreached.length > 0 &&
      obstacle('unreached', unreached, () => `reaches ${names(unreached)}${on ? ' aboard those lines' : ''}`),
    ...late.map((vertex): Obstacle => ({
      kind: 'late',
      vertices: [vertex],
      describe: (wording) =>
        `Nobody can do the task at ${names([vertex])}: ${lateness(errands, vertex, earliest, wording)}.`,
    })),
    missedEnds.length > 0
      ? obstacle('end', missedEnds, () => `can end at ${names(missedEnds)}`)
      : stranded.length > 0 && obstacle('stranded', stranded, () => `visits ${names(stranded)} and then ${ending}`),
    uncrossed.length > 0 &&
      obstacle(
        'uncrossed',
        [],
        () => `crosses ${listCorridors(graph, uncrossed)}${ending === 'can get off' ? '' : ` and then ${ending}`}`,
      ),
  ].filter((found) => found !== false);
}

/** Vertices that can each be visited, but not all. At most one obstacle. */
export function* conflicts(errands: Errands): Sliced<Obstacle[]> {
  const { graph, query } = errands;
  if (query.kind !== 'cover' || !isWorthSearching(graph)) return [];
  const targets = targetsOf(graph, query).filter((vertex) => errands.canVisit(vertex));
  const conflict = conflictOf(yield* exclusionsOf(errands, targets, MOST_WORK), query.starts.length);
  if (!conflict) return [];
  const describe = (wording: TimeWording): string =>
    [
      describeClash(errands, targets, conflict.witness, wording),
      ...describeDeadEnds(graph, targets, hasFreeStart(query)),
      `No such clash is left with ${describeExcept(graph, conflict.spared)}.`,
    ].join(' ');
  return [{ kind: 'conflict', vertices: conflict.spared, describe }];
}

function isWorthSearching({ timetable, tasks, edges }: Graph): boolean {
  return !!timetable || !!tasks || edges.length <= MOST_PLAIN_EDGES;
}
