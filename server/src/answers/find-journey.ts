/** Finds a named journey in a graph that may number its vertices, edges and runs in another way. */
import { edgesBetween } from '../graph/adjacency';
import { memoised, type Graph } from '../graph/graph';
import type { Journey, Step } from '../graph/journey';
import { isOnSchedule, lineOf, mayAlight, mayBoard, staysAboard, stepOfRide, timeBetween } from '../graph/moves';
import { append } from '../graph/multimap';
import { ReplayError } from '../graph/replay';
import type { Timetable } from '../graph/timetable';
import type { NamedJourney, NamedStep } from './named-journey';
import { byName, type Naming } from './naming';

/** A way to take the steps so far. */
interface Way {
  readonly step: Step;
  readonly before: Way | undefined;
}

/** Throws `ReplayError` where the graph lacks a vertex or a step. The journey is still to be replayed. */
export function findJourney(graph: Graph, named: NamedJourney, naming: Naming = byName(graph)): Journey {
  const start = vertexOf(naming, named.start);
  // Two runs of a line may share a leg and its times, and only what follows tells which one was ridden.
  let ways: Way[] = [];
  for (const wanted of named.steps) {
    const steps = stepsLike(graph, naming, wanted);
    if (steps.length === 0 && wanted.line !== undefined && !naming.lines.includes(wanted.line))
      throw new ReplayError(`there is no line "${wanted.line}"`);
    if (steps.length === 0) throw new ReplayError(`${wanted.from} to ${wanted.to} cannot be taken at ${wanted.depart}`);
    const earlier = ways;
    const leadingTo = (step: Step): Way | undefined =>
      earlier.find((way) => staysAboard(graph, way.step, step)) ??
      earlier.find((way) => way.step.arrive + timeBetween(graph, way.step, step) <= step.depart);
    const all = steps.map((step) => ({ step, before: leadingTo(step) }));
    ways = all.filter(({ step, before }) => (earlier.length > 0 ? before : mayBoard(graph, step)));
    if (ways.length === 0) ways = [{ step: steps[0], before: earlier.at(0) }];
  }
  const steps: Step[] = [];
  for (let way = ways.find(({ step }) => mayAlight(graph, step)) ?? ways.at(0); way; way = way.before)
    steps.push(way.step);
  return { start, steps: steps.reverse() };
}

/** The graph's steps that fit, the likeliest first. */
function stepsLike(graph: Graph, naming: Naming, named: NamedStep): Step[] {
  const { timetable } = graph;
  const { depart, arrive, line, run } = named;
  const [from, to] = [vertexOf(naming, named.from), vertexOf(naming, named.to)];
  const edges = edgesBetween(graph, from, to);
  if (line === undefined || !timetable) {
    return edges
      .sort((a, b) => (named.oneWay ? -1 : 1) * (Number(a.directed) - Number(b.directed)))
      .map(({ id }): Step => ({ from, to, edge: id, depart, arrive, ...(named.walk && { isWalk: true }) }))
      .filter((step) => isOnSchedule(graph, step));
  }
  const likeness = ({ ride }: Step): number =>
    Number(run === `${ride?.pattern}@${ride?.start}`) + Number(run?.endsWith(`@${ride?.start}`) ?? false);
  return edges
    .flatMap(({ id }) => legsByEdge(timetable).get(id) ?? [])
    .map(({ pattern, call, offset }) => stepOfRide(timetable, { pattern, start: depart - offset, call }))
    .filter((step) => step.arrive === arrive && naming.lines[lineOf(graph, step)] === line && isOnSchedule(graph, step))
    .sort((a, b) => likeness(b) - likeness(a));
}

interface Leg {
  readonly pattern: number;
  readonly call: number;
  /** From the start of a run to this departure. */
  readonly offset: number;
}

const legsByEdge = memoised(({ patterns }: Timetable): Map<number, Leg[]> => {
  const byEdge = new Map<number, Leg[]>();
  patterns.forEach(({ legs, calls }, pattern) =>
    legs.forEach((edge, call) => append(byEdge, edge, { pattern, call, offset: calls[call].depart })),
  );
  return byEdge;
});

const idsOf = memoised(({ vertices }: Naming): Map<string, number> => new Map(vertices.map((name, id) => [name, id])));

function vertexOf(naming: Naming, name: string): number {
  const vertex = idsOf(naming).get(name);
  if (vertex === undefined) throw new ReplayError(`there is no vertex "${name}"`);
  return vertex;
}
