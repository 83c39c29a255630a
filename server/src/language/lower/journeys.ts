import { edgesBetween } from '../../graph/adjacency';
import { presenceOf, type Edge, type Graph } from '../../graph/graph';
import { earliestStep, stepAt, type Step } from '../../graph/journey';
import { mayAlight } from '../../graph/moves';
import { nextPresent } from '../../graph/schedule';
import { printEdge, printName } from '../../graph/wording';
import type { JourneyHop, JourneyStatement, Span } from '../ast';
import type { Explanation } from '../diagnostic';
import type { WrittenJourney } from '../model';
import { nameLength, nameStep, type Notation } from '../times';
import type { Lowering } from './context';
import type { LineLowering } from './lines';
import { explainHop, lineNameOf } from './ride-faults';
import { endOfWay, HopFinder, lastStepOf, START, walksRightly, type Hop, type Way } from './rides';
import { whyNoWork, workFrom } from './written-work';

/** A journey that is being read. */
interface Reading {
  readonly context: Lowering;
  readonly graph: Graph;
  readonly statement: JourneyStatement;
}

export function lowerJourney(
  context: Lowering,
  graph: Graph,
  lines: LineLowering,
  statement: JourneyStatement,
): WrittenJourney {
  const start = context.knownVertex(statement.from);
  const read = statement.hops.map(({ to: name, line: lineName, walk, depart }) => {
    const to = !depart || context.isWhole(depart, 'A step') ? context.knownVertex(name) : undefined;
    const line = lineName && lines.known(lineName);
    return to === undefined || line === undefined ? null : { to, line, isWalk: !!walk, depart: depart?.value ?? null };
  });
  if (start === undefined) return { statement, journey: null, hopEnds: [], isValid: false };

  const reading = { context, graph, statement };
  const finder = graph.timetable && new HopFinder(graph, graph.timetable);
  let ways = [START];
  let at = start;
  /** False if there are none, and then the last ways stand. */
  const goOn = (next: Way[]): boolean => next.length > 0 && (ways = next) === next;
  const isTaken =
    goOn(doWork(reading, ways, at, statement.task)) &&
    read.every((place, index) => {
      if (!place) return false;
      const [hop, written] = [{ ...place, from: at }, statement.hops[index]];
      at = hop.to;
      const arrived = finder ? takeRide(reading, finder, ways, hop, written) : takeEdge(reading, ways[0], hop, written);
      return goOn(arrived) && goOn(doWork(reading, ways, at, written.task));
    });
  const ending = isTaken ? endingOf(reading, ways) : undefined;
  const taken: Way[] = [];
  for (let way: Way | null = ending ?? ways[0]; way; way = way.before) taken.push(way);
  const tasks = taken.reverse().flatMap(({ work }) => work ?? []);
  let length = 0;
  return {
    statement,
    journey: { start, steps: taken.flatMap(({ steps }) => steps), ...(tasks.length > 0 && { tasks }) },
    hopEnds: taken.slice(1).map(({ steps }) => (length += steps.length)),
    isValid: ending !== undefined,
  };
}

function refuse({ context }: Reading, span: Span, explanation: () => Explanation): [] {
  if (context.isSound) context.report('invalid-journey', span, explanation);
  return [];
}

function doWork(reading: Reading, ways: Way[], vertex: number, word: Span | null): Way[] {
  if (!word) return ways;
  const { graph, context } = reading;
  const working = ways.flatMap((way) => {
    const work = workFrom(graph, vertex, endOfWay(way));
    return work ? { ...way, work } : [];
  });
  if (working.length > 0) return working;
  return refuse(reading, word, () => ({ message: whyNoWork(graph, context.notation, vertex, endOfWay(ways[0])) }));
}

function takeEdge(reading: Reading, before: Way, { from, to, line, isWalk, depart }: Hop, written: JourneyHop): Way[] {
  const { graph, context } = reading;
  const ready = endOfWay(before);
  const edges = line === null && !isWalk ? edgesBetween(graph, from, to) : [];
  const step = quickest(
    edges.map((edge) => (depart === null ? earliestStep(edge, from, ready) : stepAt(edge, from, depart))),
  );
  if (step && step.depart >= ready) return [{ steps: [step], before }];
  const span = edges.length > 0 && written.depart ? written.depart : written.to;
  return refuse(reading, span, () => explain(graph, context.notation, written, edges, from, before));
}

function takeRide(reading: Reading, finder: HopFinder, ways: readonly Way[], hop: Hop, written: JourneyHop): Way[] {
  const { graph, context } = reading;
  const next = finder.extend(ways, hop);
  context.countRanges(next.reduce((sum, { steps }) => sum + steps.length, 0) * ways.length, written);
  if (next.length > 0) return next;
  const span = (finder.exists(hop) && written.depart) || written.to;
  return refuse(reading, span, () => explainHop({ graph, finder, notation: context.notation, written, hop, ways }));
}

function endingOf(reading: Reading, ways: readonly Way[]): Way | undefined {
  const { graph, statement } = reading;
  const ending = ways.find(
    (way) => way.steps.slice(-1).every((last) => mayAlight(graph, last)) && walksRightly(graph, way, undefined),
  );
  const last = lastStepOf(ways[0]);
  if (ending || !last) return ending;
  const here = printName(graph.names[last.to]);
  const why = last.isWalk
    ? `The walk to ${here} leads only from one line to another`
    : `One cannot alight from ${lineNameOf(graph, last)} at ${here}`;
  refuse(reading, statement.hops[statement.hops.length - 1].to, () => ({
    message: `${why}, so a journey cannot end there.`,
  }));
  return undefined;
}

function quickest(steps: readonly (Step | null)[]): Step | null {
  return steps.reduce((best, step) => (step && (!best || step.arrive < best.arrive) ? step : best), null);
}

function explain(
  graph: Graph,
  notation: Notation,
  { to, line, walk, depart }: JourneyHop,
  edges: readonly Edge[],
  from: number,
  way: Way,
): Explanation {
  const ready = endOfWay(way);
  const here = printName(graph.names[from]);
  const at = (step: number): string => nameStep(notation, step);
  if (line) return { message: `The line ${printName(line.text)} has no stops.` };
  if (edges.length === 0)
    return { message: `No ${walk ? 'walk' : 'edge'} leads from ${here} to ${printName(to.text)}.` };
  const edge = printEdge(graph, edges[0]);
  const earliest = Math.max(ready, depart?.value ?? 0);
  const next = Math.min(...edges.map((candidate) => nextPresent(presenceOf(candidate), earliest)));
  const ids = edges.map(({ id }) => id);
  const arrival = way.work ? `The task at ${here} ends` : `The journey reaches ${here}`;
  const why =
    depart && depart.value >= ready
      ? `${edge} is absent at ${at(depart.value)}`
      : `${arrival} at ${at(ready)}${depart ? `, ${nameLength(notation, ready - depart.value)} too late to leave at ${at(depart.value)}` : ''}`;
  if (next === Infinity) return { message: `${why}, and ${edge} is not present from then on.`, edges: ids };
  if (!depart || next === depart.value)
    return { message: `Crossing ${edge} would end past the largest step.`, edges: ids };
  const fix = { title: `Leave at ${at(next)}`, edits: [{ span: depart, text: notation.step(next) }] };
  return { message: `${why}. The edge can next be taken at ${at(next)}.`, fix, edges: ids };
}
