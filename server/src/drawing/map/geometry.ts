import { memoised, type Edge, type Graph } from '../../graph/graph';
import { typicalGap, type Points } from '../layout/points';
import { clamp, type Size } from '../shapes';
import type { Subject } from '../world';
import { project, type Camera } from './camera';

/** A stretch of an edge in pixels, and its direction as a unit vector. */
export interface Stroke {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  readonly ux: number;
  readonly uy: number;
}

/** 1 for a directed edge that shares both ends with another edge, and so keeps to its right. */
const lanesOf = memoised(({ names, edges }: Graph): Uint8Array => {
  const pairOf = ({ from, to }: Edge): number => Math.min(from, to) * names.length + Math.max(from, to);
  const sharing = new Map<number, number>();
  for (const edge of edges) sharing.set(pairOf(edge), (sharing.get(pairOf(edge)) ?? 0) + 1);
  return Uint8Array.from(edges, (edge) => Number(edge.directed && sharing.get(pairOf(edge)) !== 1));
});

export const gapOf = memoised(typicalGap);

/** Where things are on the screen, and how large they can be without touching. */
export class MapGeometry {
  readonly pixels: Points;
  readonly radius: number;
  /** From about 0.3 for a crowd of specks to 1 for vertices at full size. */
  readonly weight: number;
  /** The edges that may cross the picture. */
  readonly edges: readonly Edge[];
  private readonly lanes: Uint8Array;

  constructor(
    readonly graph: Graph,
    points: Points,
    camera: Camera,
    readonly size: Size,
    mostRadius: number = 13,
  ) {
    this.pixels = project(points, camera, size);
    this.radius = clamp(gapOf(points) * camera.scale * 0.3, graph.names.length > 1000 ? 1.2 : 1.8, mostRadius);
    this.weight = clamp(this.radius / 11, 0.3, 1);
    this.lanes = lanesOf(graph);
    this.edges = graph.edges.filter(({ from, to }) => (this.sidesBeyond(from) & this.sidesBeyond(to)) === 0);
  }

  x(vertex: number): number {
    return this.pixels[2 * vertex];
  }

  y(vertex: number): number {
    return this.pixels[2 * vertex + 1];
  }

  shows(vertex: number): boolean {
    return this.sidesBeyond(vertex) === 0;
  }

  centres(vertices: Iterable<number>): number[] {
    const at: number[] = [];
    for (const vertex of vertices) if (this.shows(vertex)) at.push(this.x(vertex), this.y(vertex));
    return at;
  }

  /** The edge as seen from one of its ends, from rim to rim, moved `aside` pixels to the right. */
  stroke(edge: Edge, from: number = edge.from, aside: number = 0): Stroke {
    const to = from === edge.from ? edge.to : edge.from;
    const dx = this.x(to) - this.x(from);
    const dy = this.y(to) - this.y(from);
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const ux = dx / length;
    const uy = dy / length;
    const offset = aside + this.lanes[edge.id] * 3.5 * this.weight;
    const rim = Math.min(length / 2, Math.sqrt(Math.max(0, (this.radius + 1) ** 2 - offset * offset)));
    const x1 = this.x(from) + ux * rim - uy * offset;
    const y1 = this.y(from) + uy * rim + ux * offset;
    return { x1, y1, x2: x1 + ux * (length - 2 * rim), y2: y1 + uy * (length - 2 * rim), ux, uy };
  }

  /** From centre to centre, moved `aside` pixels to the right. */
  span(from: number, to: number, aside: number): Stroke {
    const dx = this.x(to) - this.x(from);
    const dy = this.y(to) - this.y(from);
    const length = Math.hypot(dx, dy) || 1;
    const ux = dx / length;
    const uy = dy / length;
    const x1 = this.x(from) - uy * aside;
    const y1 = this.y(from) + ux * aside;
    return { x1, y1, x2: x1 + dx, y2: y1 + dy, ux, uy };
  }

  segments(edges: Iterable<Edge>): number[] {
    const at: number[] = [];
    for (const edge of edges) {
      const { x1, y1, x2, y2 } = this.stroke(edge);
      at.push(x1, y1, x2, y2);
    }
    return at;
  }

  vertexAt(x: number, y: number): Subject | null {
    const gaps = this.graph.names.map((_, vertex) => Math.hypot(this.x(vertex) - x, this.y(vertex) - y));
    const id = indexOfLeast(gaps, this.radius + 4);
    return id < 0 ? null : { kind: 'vertex', id };
  }

  edgeAt(x: number, y: number, edges: readonly Edge[] = this.edges): Subject | null {
    const gaps = edges.map((edge) => {
      const { x1, y1, x2, y2, ux, uy } = this.stroke(edge);
      const along = clamp((x - x1) * ux + (y - y1) * uy, 0, (x2 - x1) * ux + (y2 - y1) * uy);
      return Math.hypot(x1 + ux * along - x, y1 + uy * along - y);
    });
    const index = indexOfLeast(gaps, 7 * this.weight);
    return index < 0 ? null : { kind: 'edge', id: edges[index].id };
  }

  /** A bit for each side of the picture that the vertex is past. */
  private sidesBeyond(vertex: number): number {
    const x = this.x(vertex);
    const y = this.y(vertex);
    return +(x < -20) | (+(x > this.size.width + 20) << 1) | (+(y < -20) << 2) | (+(y > this.size.height + 20) << 3);
  }
}

function indexOfLeast(values: readonly number[], below: number): number {
  return values.reduce((best, value, index) => (value < (best < 0 ? below : values[best]) ? index : best), -1);
}
