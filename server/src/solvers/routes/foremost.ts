/**
 * The foremost journey, by Dijkstra's algorithm on arrival times (see `ForemostSearch` for why that is right).
 * On a departure board it first looks at a short stretch of time, and widens that until the target is reached: the cost
 * then follows the departures before the arrival, not all that there are.
 */
import { ForemostSearch } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import { MinHeap } from '../../graph/heap';
import type { Journey } from '../../graph/journey';
import type { RouteQuery } from '../../graph/query';
import type { DepartureBoard } from './board';
import { Labels } from './labels';

const SHARES_OF_TIME = [1 / 64, 1 / 16, 1 / 4];

export function foremostJourney(
  graph: Graph,
  { from, to, after, by }: RouteQuery,
  board: DepartureBoard | null,
): Journey | null {
  if (!board) {
    const search = new ForemostSearch(graph);
    search.run(from, after, (vertex, arrival) => vertex === to || arrival > by);
    return search.arrival[to] <= by ? search.journeyTo(to) : null;
  }
  const span = Math.max(0, board.lastDeparture - after);
  for (const limit of [...SHARES_OF_TIME.map((share) => after + share * span).filter((step) => step < by), by]) {
    const labels = new Labels(graph, board);
    const { arrival, improved } = labels;
    const heap = new MinHeap();
    arrival[from] = after;
    heap.push(after, from);
    while (heap.size > 0 && heap.topKey < arrival[to]) {
      const time = heap.topKey;
      const vertex = heap.pop();
      if (time > arrival[vertex]) continue;
      labels.expand(vertex, time, labels.labelOf[vertex], Math.min(limit, arrival[to]));
      for (const next of improved) heap.push(arrival[next], next);
      improved.length = 0;
    }
    if (arrival[to] < Infinity && arrival[to] <= by) return labels.journey(from, labels.labelOf[to], after);
  }
  return null;
}
