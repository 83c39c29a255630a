/** The part of the network that can hold a cover with certain starts and a duration between two limits. */
import { ANYWHERE } from '../../../graph/query';
import { firstFrom, type ConnectionNetwork } from '../network/network';

/** The starts from one time to another, both included. */
export interface StartWindow {
  readonly from: number;
  readonly to: number;
  /** The vertex that they leave, or `ANYWHERE`. */
  readonly home: number;
  /** By node: those that are left out. A bound then holds only for the covers that avoid them. */
  readonly closed?: Uint8Array;
}

export interface Scope {
  readonly network: ConnectionNetwork;
  /** Places among the network's starts. */
  readonly starts: Int32Array;
  /** By link. */
  readonly ends: readonly (readonly number[])[];
  /** Its nodes are `low` to `high - 1`. */
  readonly low: number;
  readonly high: number;
  /** No cover ends at an earlier node. */
  readonly firstEnd: number;
  readonly closed?: Uint8Array;
}

/** `shortest` must be a proved bound for the window. Covers that take more than `longest` may be left out. */
export function scopeOf(
  network: ConnectionNetwork,
  { from, to, home, closed }: StartWindow,
  shortest: number,
  longest: number,
): Scope {
  const { transitions } = network.turnGraph;
  const { time, node } = network.starts;
  const low = firstFrom(network.time, from);
  const high = Math.max(low, firstFrom(network.time, to + longest + 1));
  const [first, last] = [firstFrom(time, from), firstFrom(time, to + 1)];
  const starts = new Int32Array(last - first);
  let count = 0;
  for (let start = first; start < last; start++)
    if (node[start] < high && (home === ANYWHERE || homeOf(network, start) === home)) starts[count++] = start;
  const isHomebound = network.query.returns && home !== ANYWHERE;
  const ends = isHomebound
    ? network.ends.map((options) => options.filter((end) => transitions[end].footpath.to === home))
    : network.ends;
  const longestWalk = ends.flat().reduce((most, end) => Math.max(most, transitions[end].footpath.duration), 0);
  const firstEnd = firstFrom(network.time, from + shortest - longestWalk);
  return { network, starts: starts.subarray(0, count), ends, low, high, firstEnd, closed };
}

export function homeOf({ turnGraph, starts }: ConnectionNetwork, start: number): number {
  return turnGraph.transitions[starts.transition[start]].footpath.from;
}
