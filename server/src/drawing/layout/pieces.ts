import { piecesUsing } from '../../graph/connectivity';
import type { Edge, Graph } from '../../graph/graph';
import { forceLayout } from './force';
import { naturalLayout } from './natural';
import { boundsOf, put, type Points, type Sliced } from './points';

interface Piece {
  readonly vertices: number[];
  readonly edges: Edge[];
}

/** Lays out each connected piece by itself, and sets them in rows, the largest first. It knows no `vertex ... at`. */
export function* freeLayout(graph: Graph): Sliced {
  const pieces = split(graph).sort((a, b) => b.vertices.length - a.vertices.length);
  if (pieces.length === 1) return naturalLayout(graph) ?? (yield* forceLayout(graph));
  const layouts: Points[] = [];
  for (const { vertices, edges } of pieces) {
    const part = { names: vertices.map((vertex) => graph.names[vertex]), edges, lifetime: graph.lifetime };
    layouts.push(naturalLayout(part) ?? (yield* withoutDrafts(forceLayout(part))));
    yield;
  }

  const boxes = layouts.map(boundsOf);
  const area = boxes.reduce((sum, { width, height }) => sum + (width + 1) * (height + 1), 0);
  const rowWidth = boxes.reduce((widest, { width }) => Math.max(widest, width), Math.sqrt(1.8 * area));
  const points = new Float64Array(2 * graph.names.length);
  let [x, y, rowHeight] = [0, 0, 0];
  boxes.forEach(({ left, top, width, height }, index) => {
    if (x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + 1, 0];
    pieces[index].vertices.forEach((vertex, local) =>
      put(points, vertex, x + layouts[index][2 * local] - left, y + layouts[index][2 * local + 1] - top),
    );
    x += width + 1;
    rowHeight = Math.max(rowHeight, height);
  });
  return points;
}

export function* withoutDrafts(work: Sliced): Sliced {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    yield;
  }
}

function split(graph: Graph): Piece[] {
  const { count, pieceOf } = piecesUsing(graph, graph.edges, false);
  const pieces = Array.from({ length: count }, (): Piece => ({ vertices: [], edges: [] }));
  const local = graph.names.map((_, vertex) => pieces[pieceOf[vertex]].vertices.push(vertex) - 1);
  for (const edge of graph.edges) {
    const { edges } = pieces[pieceOf[edge.from]];
    edges.push({ ...edge, id: edges.length, from: local[edge.from], to: local[edge.to] });
  }
  return pieces;
}
