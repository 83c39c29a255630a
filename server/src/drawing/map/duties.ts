/** What a round has to do, as marks on the map. */
import type { Shape } from '../shapes';
import type { MapGeometry } from './geometry';

/** A square around each vertex with a task. */
export function markTasks(geometry: MapGeometry, vertices: readonly number[]): Shape {
  const half = geometry.radius + 1 + 1.5 * geometry.weight;
  const at = geometry
    .centres(vertices)
    .flatMap((x, i, all) => (i % 2 ? [] : [x - half, all[i + 1] - half, 2 * half, 2 * half]));
  return { kind: 'boxes', at, stroke: 'duty', width: 1.4, role: 'task' };
}

/** A band along each edge that is still to be crossed. */
export function markCorridors(geometry: MapGeometry, edges: readonly number[]): Shape {
  const at = geometry.segments(edges.map((edge) => geometry.graph.edges[edge]));
  return { kind: 'lines', at, stroke: 'duty', width: 4 + 8 * geometry.weight, opacity: 0.4, role: 'to-cross' };
}
