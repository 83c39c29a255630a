import { memoised, type Graph } from '../graph/graph';

/** What the vertices and the lines of a graph are called, by index. */
export interface Naming {
  readonly vertices: readonly string[];
  readonly lines: readonly string[];
}

/** It outlasts a change in the order of the statements. */
export const byName = memoised(({ names, timetable }: Graph): Naming => ({
  vertices: names,
  lines: timetable?.lines.map(({ name }) => name) ?? [],
}));

/** By the order of first mention, which outlasts a renaming. */
const byPlace = memoised((graph: Graph): Naming => {
  const { vertices, lines } = byName(graph);
  return { vertices: vertices.map((_, at) => String(at)), lines: lines.map((_, at) => String(at)) };
});

/** A question has a key under each of these. Two that share one are the same question under that naming. */
export const NAMINGS: readonly ((graph: Graph) => Naming)[] = [byName, byPlace];
