/** Writes a timetable out as a `ConnectionNetwork`. */
import type { Graph } from '../../../graph/graph';
import type { CoverQuery } from '../../../graph/query';
import { gcd } from '../../../graph/time';
import type { Steps, WorkBudget } from '../../core/budget';
import { BYTES, FOOTPATHS, PLATFORM } from '../parameters';
import { inSlices } from '../slices';
import { ArcWriter, type Arcs, type IsNeedless, type NetworkParts } from './arcs';
import { Boarding } from './boarding';
import { Platforms } from './choices';
import { ConnectionWriter } from './connections';
import { departureBoardOf } from './departures';
import { endsOf, startsOf } from './ends';
import { extentOf } from './extent';
import { footpathsOf } from './footpaths';
import { needlessWalksOf } from './needless-walks';
import type { ConnectionNetwork } from './network';
import { orderingOf } from './ordering';
import { reachOf, viableStarts } from './reach';
import { stopsFor } from './stops';
import { TurnGraph } from './turn-graph';

/** Null if it would take more than `mostBytes`. The query's time must have an end. */
export function* networkOf(
  graph: Graph,
  query: CoverQuery,
  mostBytes: number,
  budget: WorkBudget,
): Steps<ConnectionNetwork | null> {
  const parts = yield* partsOf(graph, query, mostBytes, budget);
  const { turnGraph, footpaths, connections, board, boarding } = parts;
  const { series } = connections;
  const bytesWith = (arcs: number, choices: number = 0): number =>
    BYTES.node * (connections.arrive.length + series.length) +
    BYTES.arc * arcs +
    BYTES.transition * (turnGraph.transitions.length + choices / 10) +
    BYTES.stopAndLink * turnGraph.stops.length * turnGraph.links.length;
  const arcsWithout = (isNeedless: IsNeedless): Steps<Arcs | null> =>
    new ArcWriter(parts, isNeedless, budget).write((count, choices) => bytesWith(count, choices) <= mostBytes);
  let arcs = yield* arcsWithout((_, place) => place > PLATFORM.directFootpaths);
  if (arcs && footpaths.from.some(({ length }) => length - 1 > PLATFORM.directFootpaths))
    arcs = yield* arcsWithout(yield* needlessWalksOf(parts, arcs, budget));
  if (!arcs) return null;
  const entries = yield* startsOf(parts, query, (count) => bytesWith(arcs.head.length + count) <= mostBytes, budget);
  if (!entries) return null;
  const ends = yield* endsOf(parts, query, budget);
  const { byNode, nodeOf, ...ordering } = yield* orderingOf(connections.arrive, arcs, turnGraph, budget);
  const [seriesOf, time] = [byNode(connections.seriesOf), byNode(connections.arrive)];
  const [link, alights] = [new Int32Array(time.length), new Uint8Array(time.length)];
  const origin = entries.time.at(0) ?? 0;
  let grain = 0;
  yield* inSlices(time.length, budget, (from, to) => {
    for (let node = from; node < to; node++) {
      link[node] = series[seriesOf[node]].link;
      alights[node] = Number(series[seriesOf[node]].alights);
      if (alights[node]) grain = gcd(Math.abs(time[node] - origin), grain);
    }
    return 10 * (to - from);
  });
  const reach = yield* reachOf({ ...ordering, turnGraph, link, ends }, budget);
  const starts = yield* viableStarts({ ...entries, node: entries.node.map(nodeOf) }, turnGraph, reach, budget);
  const lastWalks = ends.flat().map((end) => turnGraph.transitions[end].footpath.duration);
  const lastEnd = (time.at(-1) ?? 0) + lastWalks.reduce((most, walk) => Math.max(most, walk), 0);
  for (const start of starts.time) grain = gcd(start - origin, grain);
  return {
    ...{ graph, query, turnGraph, footpaths, series, ...ordering, seriesOf, time, link, alights, reach, starts, ends },
    freeFrom: byNode(boarding.freeFrom),
    isReplaceable: byNode(board.isReplaceable),
    grain: Math.max(
      1,
      lastWalks.reduce((divisor, walk) => gcd(walk, divisor), grain),
    ),
    lastEnd,
    longest: lastEnd - origin,
    isComplete: ordering.isComplete && footpaths.cutShort.length === 0,
    bytes: bytesWith(ordering.head.length + starts.node.length) + reach.sets.byteLength,
  };
}

/** How many chains of strides from one vertex the network has room for. */
export function mostChains(graph: Graph, query: CoverQuery, mostBytes: number): number {
  const size = Math.max(extentOf(graph, query).count, FOOTPATHS.connectionsPerVertex * graph.names.length);
  return Math.min(
    Math.max(FOOTPATHS.perVertex, FOOTPATHS.ofSmallTimetables / size),
    mostBytes / (4 * BYTES.arc * size),
  );
}

function* partsOf(graph: Graph, query: CoverQuery, mostBytes: number, budget: WorkBudget): Steps<NetworkParts> {
  const stops = stopsFor(graph, query);
  const footpaths = yield* footpathsOf(graph, query, stops, mostChains(graph, query, mostBytes), budget);
  const turnGraph = new TurnGraph(graph.names.length, stops, query.on ? new Set(query.on) : null);
  const platforms = new Platforms(graph, footpaths);
  const connections = yield* new ConnectionWriter(graph, query, turnGraph, platforms.vertices, budget).write();
  const board = yield* departureBoardOf(connections, graph.names.length, budget);
  const boarding = new Boarding(connections, board.isReplaceable, footpaths);
  return { turnGraph, footpaths, platforms, connections, board, boarding };
}
