/**
 * The time-expanded network. A node is an arrival by a connection, or a time on a platform. An arc leads by a transition to
 * a next node that is worth taking. Every path is a journey. If the network is complete, then for each journey that takes a
 * connection, some path starts no sooner, ends no later and visits the same stops. Its size is linear in the connections.
 */
import { firstIndexWhere } from '../../../graph/binary-search';
import type { Graph } from '../../../graph/graph';
import type { CoverQuery } from '../../../graph/query';
import type { Arcs } from './arcs';
import type { Series } from './connections';
import type { Starts } from './ends';
import type { Footpaths } from './footpaths';
import type { Reach } from './reach';
import type { TurnGraph } from './turn-graph';

/** All its times count from the query's `after`. */
export interface ConnectionNetwork extends Arcs {
  readonly graph: Graph;
  readonly query: CoverQuery;
  readonly turnGraph: TurnGraph;
  readonly footpaths: Footpaths;
  readonly series: readonly Series[];
  readonly isComplete: boolean;
  /** What it takes, with the tables of a bound. */
  readonly bytes: number;
  /** By node, as are the next five. */
  readonly seriesOf: Int32Array;
  /** Of the arrival. It never falls. */
  readonly time: Int32Array;
  readonly link: Int32Array;
  readonly alights: Uint8Array;
  /** See `Boarding.freeFrom`. */
  readonly freeFrom: Int32Array;
  /** See `DepartureBoard.isReplaceable`. */
  readonly isReplaceable: Uint8Array;
  readonly reach: Reach;
  /** Only those from which each stop, taken alone, can be visited. */
  readonly starts: Starts;
  /** By link: the transitions out of the network. */
  readonly ends: readonly (readonly number[])[];
  /** It divides the duration of every path. */
  readonly grain: number;
  /** No path ends later, or takes longer. */
  readonly lastEnd: number;
  readonly longest: number;
}

/** The first place in a rising list with `time` or later. */
export function firstFrom(times: Int32Array | Float64Array, time: number): number {
  return firstIndexWhere(times.length, (at) => times[at] >= time);
}
