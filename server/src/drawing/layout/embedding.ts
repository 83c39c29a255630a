/**
 * Pivot MDS (Brandes and Pich): hop counts from a few far-apart vertices, double-centred and projected on their two
 * main axes. It costs a breadth-first search for each pivot, and leaves the forces only local tangles to undo.
 */
import { breadthFirst, type Adjacency } from '../../graph/adjacency';
import { Random } from '../../graph/random';
import type { Sliced } from './points';

const MOST_PIVOTS = 24;
const POWER_ROUNDS = 60;

/** For a connected graph; the scale is arbitrary, and the longer axis is x. */
export function* embed(arcs: Adjacency): Sliced {
  const count = arcs.first.length - 1;
  const columns: Float64Array[] = [];
  const nearestPivot = new Float64Array(count).fill(Infinity);
  for (let pivot = 0; columns.length < Math.min(count, MOST_PIVOTS);) {
    const { depth } = breadthFirst(arcs, pivot);
    columns.push(new Float64Array(depth).map((hops) => hops * hops));
    for (let vertex = 0; vertex < count; vertex++) nearestPivot[vertex] = Math.min(nearestPivot[vertex], depth[vertex]);
    for (let vertex = 0; vertex < count; vertex++) if (nearestPivot[vertex] > nearestPivot[pivot]) pivot = vertex;
    yield;
  }
  doubleCentre(columns);
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  yield;

  const points = new Float64Array(2 * count);
  const random = new Random(1);
  const axes: Float64Array[] = [];
  for (const coordinate of [0, 1]) {
    let axis: Float64Array = Float64Array.from(columns, () => random.next() - 0.5);
    for (let round = 0; round < POWER_ROUNDS; round++) {
      axis = unitAcross(
        Float64Array.from(products, (row) => dot(row, axis)),
        axes,
      );
    }
    axes.push(axis);
    // The projection stretches an axis by its eigenvalue, where true scaling does by the root of it.
    const stretch =
      dot(
        axis,
        Float64Array.from(products, (row) => dot(row, axis)),
      ) ** 0.25 || 1;
    columns.forEach((column, pivot) => {
      for (let vertex = 0; vertex < count; vertex++)
        points[2 * vertex + coordinate] += (column[vertex] * axis[pivot]) / stretch;
    });
  }
  return points;
}

function doubleCentre(columns: Float64Array[]): void {
  const rowMeans = new Float64Array(columns[0].length);
  for (const column of columns) {
    const mean = column.reduce((sum, value) => sum + value, 0) / column.length;
    for (let i = 0; i < column.length; i++) rowMeans[i] += (column[i] -= mean) / columns.length;
  }
  for (const column of columns) for (let i = 0; i < column.length; i++) column[i] -= rowMeans[i];
}

function unitAcross(vector: Float64Array, others: readonly Float64Array[]): Float64Array {
  for (const other of others) {
    const along = dot(vector, other);
    other.forEach((value, i) => (vector[i] -= along * value));
  }
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
