/** Inverts a square matrix, stored by rows, in place: Gauss-Jordan elimination with partial pivoting. */
export function invert(matrix: Float64Array, size: number): void {
  const swapped = new Int32Array(size);
  const swap = (a: number, b: number, stride: number): void => {
    for (let i = 0; a !== b && i < size * stride; i += stride) {
      const moved = matrix[a + i];
      matrix[a + i] = matrix[b + i];
      matrix[b + i] = moved;
    }
  };
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let row = step + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + step]) > Math.abs(matrix[best * size + step])) best = row;
    }
    swapped[step] = best;
    const top = step * size;
    swap(top, best * size, 1);
    const pivot = matrix[top + step];
    matrix[top + step] = 1;
    for (let column = 0; column < size; column++) matrix[top + column] /= pivot;
    for (let row = 0; row < size; row++) {
      const factor = matrix[row * size + step];
      if (row === step || factor === 0) continue;
      matrix[row * size + step] = 0;
      for (let column = 0; column < size; column++) matrix[row * size + column] -= factor * matrix[top + column];
    }
  }
  for (let step = size - 1; step >= 0; step--) swap(step, swapped[step], size);
}
