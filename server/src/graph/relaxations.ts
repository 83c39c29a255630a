/** Easier graphs with the same vertices and edge ids. No journey on the graph beats the best one on them. */
import { isNeverPresent, memoised, type Graph } from './graph';
import { ALWAYS, presentThrough } from './schedule';

/** Every leg of a run and every walk is a plain edge, and there are no tasks: one may board, alight and change anywhere, in no time. */
export const withFreeChanges = memoised(({ names, edges, lifetime }: Graph): Graph => ({ names, edges, lifetime }));

/** Nobody waits: each edge that is ever present always is, at its least latency. */
export const alwaysOpen = memoised((graph: Graph): Graph => {
  const edges = graph.edges.map((edge) =>
    isNeverPresent(edge) ? edge : { ...edge, services: [{ latency: edge.services[0].latency, schedule: ALWAYS }] },
  );
  return { names: graph.names, edges, lifetime: Infinity };
});

/** Whether time does not matter: the graph is as good as `alwaysOpen` makes it. */
export const isStatic = memoised(
  (graph: Graph): boolean =>
    !graph.timetable &&
    graph.edges.every((edge) => isNeverPresent(edge) || presentThrough(edge.services[0].schedule, 0) === Infinity),
);
