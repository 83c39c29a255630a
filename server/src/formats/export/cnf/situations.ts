/** Where one agent can be at each step, and what can follow, straight from the definitions in the manual. */
import { outArcs } from '../../../graph/adjacency';
import { callsLeaving, nextRunStart } from '../../../graph/calls';
import { otherEnd, type Graph, type Task } from '../../../graph/graph';
import type { Step } from '../../../graph/journey';
import { isOnSchedule, lineOf, mayAlight, mayBoard, stepOfRide, stepOfWalk, timeBetween } from '../../../graph/moves';
import type { CoverQuery } from '../../../graph/query';
import { isPresent } from '../../../graph/schedule';
import { walkAlong } from '../../../graph/timetable';

/** On the ground an agent came on foot, by a walk, or off a run. Under `once`, it is `home` after its last move. */
export type Situation =
  | { readonly way: 'foot' | 'walked' | 'alighted' | 'home'; readonly vertex: number; readonly time: number }
  | { readonly way: 'aboard'; readonly vertex: number; readonly time: number; readonly leg: Step };

export interface Action {
  readonly next: Situation;
  readonly move?: Step;
  readonly task?: Task;
}

export function keyOf(situation: Situation): string {
  const ride = situation.way === 'aboard' ? situation.leg.ride : undefined;
  return ride ? `${ride.pattern} ${ride.start} ${ride.call}` : `${situation.way} ${situation.vertex} ${situation.time}`;
}

/** The vertices that are visited by being in this situation. */
export function visitedIn(
  graph: Graph,
  { on }: CoverQuery,
  tasks: ReadonlyMap<number, Task>,
  situation: Situation,
): number[] {
  const { vertex, time } = situation;
  if (on)
    return situation.way === 'aboard' && on.includes(lineOf(graph, situation.leg)) ? [situation.leg.from, vertex] : [];
  const task = tasks.get(vertex);
  return !task || (task.duration === 0 && isPresent(task.schedule, time)) ? [vertex] : [];
}

/** All that is over by the query's deadline. Tasks are for graphs without runs. */
export function actionsFrom(
  graph: Graph,
  query: CoverQuery,
  tasks: ReadonlyMap<number, Task>,
  situation: Situation,
): Action[] {
  const { way, vertex, time } = situation;
  const actions: Action[] = [];
  const ride = (move: Step): void =>
    void actions.push({ next: { way: 'aboard', vertex: move.to, time: move.arrive, leg: move }, move });
  if (situation.way === 'aboard') {
    for (const move of legsLeaving(graph, vertex, time, query.by)) {
      if (move.depart >= time + timeBetween(graph, situation.leg, move)) ride(move);
    }
    if (mayAlight(graph, situation.leg)) actions.push({ next: { way: 'alighted', vertex, time } });
    return actions.filter(({ next }) => next.time <= query.by);
  }
  const stay = (steps: number): Situation => ({ way: situation.way, vertex, time: time + steps });
  actions.push({ next: stay(1) });
  const task = tasks.get(vertex);
  if (task && task.duration > 0 && isPresent(task.schedule, time)) actions.push({ next: stay(task.duration), task });
  if (way === 'foot' || way === 'walked')
    for (const move of legsLeaving(graph, vertex, time, time)) if (mayBoard(graph, move)) ride(move);
  for (const move of way === 'home' ? [] : movesOnFoot(graph, vertex, time, way !== 'walked')) {
    const isHome = query.once && query.returns;
    actions.push({ next: { way: move.isWalk ? 'walked' : 'foot', vertex: move.to, time: move.arrive }, move });
    if (isHome) actions.push({ next: { way: 'home', vertex: move.to, time: move.arrive }, move });
  }
  return actions.filter(({ next }) => next.time <= query.by);
}

function* legsLeaving(graph: Graph, vertex: number, first: number, last: number): Generator<Step> {
  const { timetable } = graph;
  if (!timetable) return;
  for (const call of callsLeaving(timetable, vertex)) {
    const offset = timetable.patterns[call.pattern].calls[call.call].depart;
    for (
      let start = nextRunStart(graph, call, first);
      start + offset <= last;
      start = nextRunStart(graph, call, start + offset + 1)
    ) {
      yield stepOfRide(timetable, { ...call, start });
    }
  }
}

function movesOnFoot(graph: Graph, from: number, depart: number, mayWalk: boolean): Step[] {
  const { first, edge: ids } = outArcs(graph);
  const moves = [...ids.subarray(first[from], first[from + 1])].flatMap((id) => {
    const edge = graph.edges[id];
    const crossings = edge.services.map(({ latency }) => ({
      from,
      to: otherEnd(edge, from),
      edge: id,
      depart,
      arrive: depart + latency,
    }));
    const walk = mayWalk && graph.timetable && walkAlong(graph.timetable, id);
    return walk ? [...crossings, stepOfWalk(walk, depart)] : crossings;
  });
  return moves.filter((move) => isOnSchedule(graph, move));
}
