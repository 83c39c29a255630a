import { inArcs, type Adjacency } from '../../graph/adjacency';
import { latestDeparture, type Graph } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';

/** `latestDepartures` for many short spans of time: it allocates nothing and stops at the span's first step. */
export class LatestSearch {
  /** Arcs looked at, over all runs. */
  work = 0;
  private readonly latest: Float64Array;
  private readonly heap = new MinHeap();
  private readonly arcs: Adjacency;

  constructor(private readonly graph: Graph) {
    this.latest = new Float64Array(graph.names.length);
    this.arcs = inArcs(graph);
  }

  /** For each vertex, the latest step from `notBefore` on that still reaches `target` by `deadline`; otherwise less. */
  run(target: number, deadline: number, notBefore: number): Float64Array {
    const { latest, heap } = this;
    const { first, head, edge } = this.arcs;
    latest.fill(notBefore - 1)[target] = deadline;
    for (heap.push(-deadline, target); heap.size > 0; ) {
      const [time, vertex] = [-heap.topKey, heap.pop()];
      for (let arc = first[vertex]; time === latest[vertex] && arc < first[vertex + 1]; arc++) {
        if (latest[head[arc]] >= time) continue;
        this.work++;
        const departure = latestDeparture(this.graph.edges[edge[arc]], time);
        if (departure > latest[head[arc]]) heap.push(-(latest[head[arc]] = departure), head[arc]);
      }
    }
    return latest;
  }
}
