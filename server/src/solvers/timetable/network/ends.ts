/** The ways into a network and out of it. */
import { ANYWHERE, type CoverQuery } from '../../../graph/query';
import { withRoom } from '../../core/arrays';
import type { Steps, WorkBudget } from '../../core/budget';
import { sortColumnsInSlices } from '../../core/sort-columns';
import type { NetworkParts } from './arcs';
import { choicesAlong } from './choices';
import type { Footpath } from './footpaths';
import { NO_VERTEX, OUTSIDE } from './turn-graph';

/** By rising time. */
export interface Starts {
  /** The time from which the journey's cost counts. */
  readonly time: Float64Array;
  readonly transition: Int32Array;
  readonly node: Int32Array;
}

/** Their nodes are connections. Null as soon as there is no room. */
export function* startsOf(
  { turnGraph, footpaths, board, boarding }: NetworkParts,
  query: CoverQuery,
  hasRoom: (starts: number) => boolean,
  budget: WorkBudget,
): Steps<Starts | null> {
  const [home] = query.starts;
  let [time, transition, node] = [new Float64Array(0), new Int32Array(0), new Int32Array(0)];
  let count = 0;
  for (const footpath of home === ANYWHERE ? footpaths.from.flat() : footpaths.from[home]) {
    const { from, to, strides, duration } = footpath;
    const isFirstVisitKept = !query.on && turnGraph.stopAt[from] >= 0 && to !== from;
    // Otherwise the same journey without its first stride does as well.
    if (home === ANYWHERE && !query.returns && strides.length > 0 && !isFirstVisitKept) continue;
    for (const choice of choicesAlong(board.links[to], footpath, -1)) {
      const { connections, times, link } = choice.departures;
      const taken = query.isFastest ? connections : boarding.chosen.subarray(0, boarding.choose(choice, 0, -1));
      time = withRoom(time, count + taken.length);
      [transition, node] = [withRoom(transition, time.length), withRoom(node, time.length)];
      for (let at = 0; at < taken.length; at++) {
        if (query.isFastest && times[at] < duration) continue;
        if (choice.transition < 0) choice.transition = turnGraph.transition(OUTSIDE, footpath, link);
        time[count] = query.isFastest ? times[at] - duration : 0;
        transition[count] = choice.transition;
        node[count++] = taken[at];
      }
      if (!hasRoom(count)) return null;
      if (budget.spend(400 + 4 * taken.length)) yield;
    }
  }
  const starts = {
    time: time.subarray(0, count),
    transition: transition.subarray(0, count),
    node: node.subarray(0, count),
  };
  for (const lookUps of sortColumnsInSlices(starts.time, [starts.transition, starts.node]))
    if (budget.spend(64 * lookUps)) yield;
  return starts;
}

/** By link: the transitions out of the network. */
export function* endsOf(
  { turnGraph, footpaths, connections }: NetworkParts,
  query: CoverQuery,
  budget: WorkBudget,
): Steps<number[][]> {
  const [home] = query.starts;
  const isWorthEnding = ({ to, strides, stops, duration }: Footpath): boolean =>
    duration < Infinity &&
    (query.returns ? home === ANYWHERE || to === home : strides.length === 0 || stops.includes(to));
  const ends = turnGraph.links.map((): number[] => []);
  for (const link of new Set(connections.series.map(({ link }) => link))) {
    const { tail, head } = turnGraph.links[link];
    if (tail === NO_VERTEX) continue;
    ends[link] = footpaths.from[head]
      .filter(isWorthEnding)
      .map((footpath) => turnGraph.transition(link, footpath, OUTSIDE));
    if (budget.spend(300 * ends[link].length)) yield;
  }
  return ends;
}
