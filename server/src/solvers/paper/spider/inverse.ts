/** The inverse of a square matrix whose columns change one at a time. It starts as the identity. */
export class Inverse {
  private readonly cells: Float64Array;

  constructor(private readonly size: number) {
    this.cells = new Float64Array(size * size);
    for (let i = 0; i < size; i++) this.cells[i * size + i] = 1;
  }

  /** The weights on the matrix's columns that add up to `vector`. */
  times(vector: Float64Array): Float64Array {
    const { size, cells } = this;
    const result = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      if (vector[row] === 0) continue;
      for (let place = 0; place < size; place++) result[place] += cells[place * size + row] * vector[row];
    }
    return result;
  }

  /** Adds a multiple of one of the inverse's rows to `sum`. */
  addRowTo(sum: Float64Array, place: number, factor: number, offset: number = 0): void {
    const { size, cells } = this;
    for (let row = 0; factor !== 0 && row < size; row++) sum[offset + row] += factor * cells[place * size + row];
  }

  /** The column at `place` gives way to one for which `times` gave `rates`. */
  replace(place: number, rates: Float64Array): void {
    const { size, cells } = this;
    for (let row = 0; row < size; row++) cells[place * size + row] /= rates[place];
    for (let other = 0; other < size; other++) {
      if (other !== place) this.addRowTo(cells, place, -rates[other], other * size);
    }
  }

  /** The column at `place` is taken from each of the `others`, and then changes sign. */
  reflect(place: number, others: readonly number[] = []): void {
    const { size, cells } = this;
    for (const other of others) this.addRowTo(cells, other, 1, place * size);
    for (let row = 0; row < size; row++) cells[place * size + row] *= -1;
  }
}
