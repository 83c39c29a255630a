/**
 * A footpath is needless after a connection if one is ready at its end sooner by riding on, with or without changes, and
 * walking from there or not at all. That visits no less. In a city centre it rules out most walks.
 *
 * One backward pass keeps, for each connection, the soonest time to be ready at the end of each footpath from its head.
 */
import { hasBit, setBit } from '../../core/bit-sets';
import type { Steps, WorkBudget } from '../../core/budget';
import { inSlices } from '../slices';
import type { Arcs, IsNeedless, NetworkParts } from './arcs';
import { NEVER } from './boarding';

/** Times are kept for this many footpaths. Those of connections that lie further ahead are too late to matter. */
const RECENT = 2 ** 21;

/** `arcs` are any that can be taken. */
export function* needlessWalksOf(
  { connections, footpaths, boarding }: NetworkParts,
  arcs: Arcs,
  budget: WorkBudget,
): Steps<IsNeedless> {
  const { series, seriesOf, arrive } = connections;
  const count = arrive.length;
  const ends = footpaths.from.map((list) => Int32Array.from(list, ({ to }) => to));
  const times = footpaths.from.map((list) =>
    Float64Array.from(list, ({ rules, usual }) => (rules.size > 0 ? Infinity : usual)),
  );
  const mayGo = footpaths.from.map((list) =>
    Uint8Array.from(list, ({ to, rules, stops }, place) =>
      Number(place > 0 && rules.size === 0 && stops.every((stop) => stop === to)),
    ),
  );
  const vertexOf = (connection: number): number => series[seriesOf[connection]].to;
  /** By connection: where its footpaths begin in one long row. */
  const first = new Int32Array(count + 1);
  for (let connection = 0; connection < count; connection++)
    first[connection + 1] = first[connection] + ends[vertexOf(connection)].length;
  // Past 32 bits the row has wrapped round, and no network of that size has room.
  if (first.some((at) => at < 0)) return () => false;
  const flags = new Int32Array(Math.ceil(first[count] / 32));
  const recent = new Int32Array(Math.min(RECENT, 2 ** Math.ceil(Math.log2(first[count] + 1))));
  const mask = recent.length - 1;
  /** By vertex. */
  const byRiding = new Int32Array(ends.length);
  const settle = (connection: number): number => {
    const vertex = vertexOf(connection);
    const [own, ownTimes, isPlain] = [ends[vertex], times[vertex], mayGo[vertex]];
    let work = own.length;
    for (let place = 0; place < own.length; place++) byRiding[own[place]] = NEVER;
    for (let arc = arcs.first[connection]; arc < arcs.first[connection + 1]; arc++) {
      const next = arcs.head[arc];
      if (next <= connection || first[next + 1] - first[connection + 1] > recent.length) continue;
      const theirs = ends[vertexOf(next)];
      for (let place = 0, at = first[next]; place < theirs.length; place++, at++)
        if (recent[at & mask] < byRiding[theirs[place]]) byRiding[theirs[place]] = recent[at & mask];
      work += theirs.length;
    }
    const time = series[seriesOf[connection]].alights ? arrive[connection] : NEVER;
    for (let place = 0, at = first[connection]; place < own.length; place++, at++) {
      const onFoot = place === 0 ? boarding.freeFrom[connection] : time + ownTimes[place];
      const sooner = byRiding[own[place]];
      if (isPlain[place] && sooner < NEVER && sooner < onFoot) setBit(flags, 0, at);
      recent[at & mask] = Math.min(sooner, onFoot);
    }
    return 20 + work;
  };
  yield* inSlices(count, budget, (from, to) => {
    let work = 0;
    for (let done = from; done < to; done++) work += settle(count - 1 - done);
    return work;
  });
  return (connection, place) => hasBit(flags, 0, first[connection] + place);
}
