import { edgesBetween, underlying } from '../../../graph/adjacency';
import { earliestArrival } from '../../../graph/graph';
import type { Passages } from '../../core/isolation-penalty';
import type { Walks } from '../../core/walks';
import type { Setting } from '../method';
import { PASSAGES } from '../parameters';

/** The ways through each vertex, whose ease falls with the time that they take. `sample` shows how long walks take. */
export function passagesOf({ graph, query, wanted, crossings }: Setting, sample: Walks): Passages {
  const ends = sample.map((walk) => walk.reduce((time, id) => earliestArrival(graph.edges[id], time), query.after));
  const total = ends.reduce((sum, end) => sum + (end - query.after), 1);
  const softness = (PASSAGES.softness * total) / (1 + Math.min(wanted.length, sample.flat().length));
  const isPhased = crossings.period > 0 && crossings.period <= PASSAGES.samples;
  const phases = isPhased ? crossings.period : 1;
  const times = Array.from({ length: isPhased ? phases : PASSAGES.samples }, (_, i) =>
    isPhased ? crossings.steadyFrom + i : query.after + Math.floor((i * total) / ends.length / PASSAGES.samples),
  );

  /** How quick a crossing is on average, split by the phase of its arrival or of its start. */
  const easeByPhase = (from: number, to: number, isByArrival: boolean): number[] => {
    const edges = edgesBetween(graph, from, to);
    const ease = new Array<number>(phases).fill(0);
    for (const time of times) {
      let arrival = Infinity;
      for (const edge of edges) arrival = Math.min(arrival, earliestArrival(edge, time));
      if (arrival === Infinity) continue;
      ease[((isByArrival ? arrival : time) - times[0]) % phases] +=
        Math.exp((time - arrival) / softness) / times.length;
    }
    return ease;
  };
  const ease = (vertex: number, neighbours: readonly number[]): Float32Array => {
    const into = neighbours.map((other) => easeByPhase(other, vertex, true));
    const out = neighbours.map((other) => easeByPhase(vertex, other, false));
    return new Float32Array(neighbours.length ** 2).map((_, pair) => {
      const onward = out[pair % out.length];
      return into[Math.floor(pair / out.length)].reduce((sum, own, phase) => sum + own * onward[phase] * phases, 0);
    });
  };

  const { first, head } = underlying(graph);
  const pairs: number[] = [];
  for (let vertex = 0; vertex < graph.names.length; vertex++) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) if (head[arc] > vertex) pairs.push(vertex, head[arc]);
  }
  return { ...PASSAGES, siteCount: graph.names.length, pairs, ease };
}
