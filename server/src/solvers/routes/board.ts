import { memoised, type Graph } from '../../graph/graph';
import { LAST_STEP } from '../../graph/time';

/**
 * Every single departure, by vertex and then by step, in typed arrays: those of vertex v are `first[v]` to
 * `first[v + 1] - 1`. On contact lists it is many times faster than asking each edge's schedule.
 */
export interface DepartureBoard {
  readonly first: Int32Array;
  readonly depart: Float64Array;
  readonly arrive: Float64Array;
  readonly head: Int32Array;
  readonly edge: Int32Array;
  lastDeparture: number;
}

const MOST_DEPARTURES = 5_000_000;
/** A board may be this many times as long as the schedules that it writes out. */
const MOST_GROWTH = 4;

/** How long the graph's board is; Infinity if it has repeats or long ranges, which are never unrolled. */
export const boardLength = memoised((graph: Graph): number => {
  let [departures, written] = [0, 0];
  for (const { services, directed } of graph.edges) {
    for (const { schedule, latency } of services) {
      const { ranges, cycles } = schedule;
      if (cycles.length > 0 || (ranges.at(-1) ?? 0) + latency > LAST_STEP) return Infinity;
      for (let i = 0; i < ranges.length; i += 2) departures += (directed ? 1 : 2) * (ranges[i + 1] - ranges[i] + 1);
      written += directed ? ranges.length / 2 : ranges.length;
    }
  }
  return departures <= Math.min(MOST_GROWTH * written, MOST_DEPARTURES) ? departures : Infinity;
});

/** Only for a graph whose `boardLength` is finite. */
export const departureBoard = memoised((graph: Graph): DepartureBoard => {
  const forEachDeparture = (
    visit: (tail: number, head: number, edge: number, step: number, latency: number) => void,
  ): void => {
    for (const { id, from, to, directed, services } of graph.edges) {
      for (const { schedule, latency } of services) {
        for (let i = 0; i < schedule.ranges.length; i += 2) {
          for (let step = schedule.ranges[i]; step <= schedule.ranges[i + 1]; step++) {
            visit(from, to, id, step, latency);
            if (!directed) visit(to, from, id, step, latency);
          }
        }
      }
    }
  };
  const first = new Int32Array(graph.names.length + 1);
  forEachDeparture((tail) => first[tail + 1]++);
  for (let vertex = 1; vertex < first.length; vertex++) first[vertex] += first[vertex - 1];
  const length = first[first.length - 1];
  const board = {
    first,
    depart: new Float64Array(length),
    arrive: new Float64Array(length),
    head: new Int32Array(length),
    edge: new Int32Array(length),
    lastDeparture: 0,
  };

  // Sorting the bare steps first is quick; each departure then finds its place among them.
  const next = first.slice();
  forEachDeparture((tail, _head, _edge, step) => (board.depart[next[tail]++] = step));
  for (let vertex = 1; vertex < first.length; vertex++) board.depart.subarray(first[vertex - 1], first[vertex]).sort();
  const placedAtStep = new Int32Array(length);
  forEachDeparture((tail, head, edge, step, latency) => {
    const firstAtStep = departureFrom(board, first[tail], first[tail + 1], step);
    const index = firstAtStep + placedAtStep[firstAtStep]++;
    board.arrive[index] = step + latency;
    board.head[index] = head;
    board.edge[index] = edge;
    board.lastDeparture = Math.max(board.lastDeparture, step);
  });
  return board;
});

/** The first index from `low` to `high - 1` that departs at or after `step`; `high` if none does. */
export function departureFrom({ depart }: DepartureBoard, low: number, high: number, step: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (depart[middle] < step) low = middle + 1;
    else high = middle;
  }
  return low;
}
