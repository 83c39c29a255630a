/** From the network back to journeys. */
import type { Graph } from '../../../graph/graph';
import type { Journey, Step } from '../../../graph/journey';
import { lineOf } from '../../../graph/moves';
import { ANYWHERE, type CoverQuery } from '../../../graph/query';
import { walkAlong, walkTime } from '../../../graph/timetable';
import type { Footpath } from './footpaths';
import type { ConnectionNetwork } from './network';
import { NO_VERTEX } from './turn-graph';

export interface NetworkPath {
  /** A place among the network's starts. */
  readonly start: number;
  readonly arcs: readonly number[];
  /** What follows the last connection. */
  readonly end: Footpath;
}

export function journeyOf(network: ConnectionNetwork, { start, arcs, end }: NetworkPath): Journey {
  const { graph, query, turnGraph, starts, head, transition, time } = network;
  const { footpath } = turnGraph.transitions[starts.transition[start]];
  let node = starts.node[start];
  const steps = [...stepsAlong(footpath, query.after + starts.time[start]), ...stepsTo(network, node)];
  for (const arc of arcs) {
    steps.push(...stepsAlong(turnGraph.transitions[transition[arc]].footpath, query.after + time[node]));
    steps.push(...stepsTo(network, (node = head[arc])));
  }
  steps.push(...stepsAlong(end, query.after + time[node]));
  const byTheRules = (step: Step, at: number): Step => {
    const walk = step.isWalk && graph.timetable && walkAlong(graph.timetable, step.edge);
    return walk
      ? { ...step, arrive: step.depart + walkTime(walk, lineOf(graph, steps[at - 1]), lineOf(graph, steps[at + 1])) }
      : step;
  };
  return { start: footpath.from, steps: steps.map(byTheRules) };
}

/** None for a platform. */
function stepsTo({ graph, query, series, seriesOf, time }: ConnectionNetwork, node: number): Step[] {
  const { from, to, edge, duration, pattern, call } = series[seriesOf[node]];
  const arrive = query.after + time[node];
  const step = { from, to, edge, depart: arrive - duration, arrive };
  if (!graph.timetable || pattern < 0) return from === NO_VERTEX ? [] : [step];
  return [
    { ...step, ride: { pattern, start: step.depart - graph.timetable.patterns[pattern].calls[call].depart, call } },
  ];
}

function stepsAlong({ strides }: Footpath, begin: number): Step[] {
  let arrive = begin;
  return strides.map(({ from, to, edge, time, rules }) => {
    const depart = arrive;
    arrive += time;
    return { from, to, edge, depart, arrive, ...(rules && { isWalk: true }) };
  });
}

/** Whether the footpath, begun at that step, keeps to the deadline and the lifetime. */
export function isInTime(graph: Graph, query: CoverQuery, { strides, duration }: Footpath, step: number): boolean {
  const last = strides.at(-1);
  return duration < Infinity && step + duration <= query.by && (!last || step + duration - last.time < graph.lifetime);
}

/** The best cover that takes no connection, and so is no path of the network; null if there is none. */
export function coverOnFoot({ graph, query, turnGraph, footpaths }: ConnectionNetwork): Journey | null {
  const [home] = query.starts;
  const covers = (home === ANYWHERE ? footpaths.from.flat() : footpaths.from[home]).filter((footpath) => {
    const { from, to, stops } = footpath;
    const visited = stops.length + Number(!query.on && turnGraph.stopAt[from] >= 0);
    return (
      visited === turnGraph.stops.length &&
      (!query.returns || to === from) &&
      isInTime(graph, query, footpath, query.after)
    );
  });
  const best = covers.sort((a, b) => a.duration - b.duration).at(0);
  return best ? { start: best.from, steps: stepsAlong(best, query.after) } : null;
}
