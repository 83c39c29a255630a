import type { Graph } from '../graph/graph';
import { isSameRun, type Journey, type Step } from '../graph/journey';
import { printName } from '../graph/wording';
import { HopFinder } from './lower/rides';
import type { Notation } from './times';

/** A `journey` statement, with one hop for a ride wherever no other run could be meant by it. */
export function printJourney(graph: Graph, notation: Notation, journey: Journey): string {
  const { names, timetable } = graph;
  const { start, steps } = journey;
  const worked = stopsWithWork(journey);
  let taken = 0;
  const hops = hopsOf(graph, steps, worked).map((hop) => {
    const [{ ride, isWalk, depart }] = hop;
    const line = ride && timetable?.lines[timetable.patterns[ride.pattern].line];
    const means = line ? ` on ${printName(line.name)}` : isWalk ? ' walk' : '';
    const to = printName(names[hop[hop.length - 1].to]);
    return ` -> ${to}${means} at ${notation.step(depart)}${worked.has((taken += hop.length)) ? ' task' : ''}`;
  });
  return `journey ${printName(names[start])}${worked.has(0) ? ' task' : ''}${hops.join('')}`;
}

/** For each task, the number of steps before it. */
function stopsWithWork({ start, steps, tasks = [] }: Journey): Set<number> {
  const stops = new Set<number>();
  let earliest = 0;
  for (const { vertex, begin, end } of tasks) {
    // Tasks that take no time can share a step, in any order.
    while (earliest < steps.length && steps[earliest].depart < begin) earliest++;
    const fits = (at: number): boolean => (at > 0 ? steps[at - 1].to : start) === vertex && steps[at].depart >= end;
    let stop = earliest;
    while (stop < steps.length && !fits(stop)) stop++;
    stops.add(stop);
  }
  return stops;
}

function hopsOf(graph: Graph, steps: readonly Step[], worked: ReadonlySet<number>): Step[][] {
  const { timetable } = graph;
  if (!timetable) return steps.map((step) => [step]);
  const rides: Step[][] = [];
  steps.forEach((step, index) => {
    if (index > 0 && isSameRun(steps[index - 1], step) && !worked.has(index)) rides[rides.length - 1].push(step);
    else rides.push([step]);
  });
  const finder = new HopFinder(graph, timetable);
  return rides.flatMap((legs) => {
    const [{ from, depart, ride }] = legs;
    if (!ride || legs.length === 1) return [legs];
    const hop = { from, to: legs[legs.length - 1].to, line: timetable.patterns[ride.pattern].line, depart };
    const meant = finder.leavingAt(hop, depart);
    const isOnly = meant.length === 1 && meant[0].length === legs.length && meant[0][0].ride?.pattern === ride.pattern;
    return isOnly ? [legs] : legs.map((leg) => [leg]);
  });
}
