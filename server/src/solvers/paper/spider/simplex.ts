/**
 * The linear relaxation of a programme, by the primal simplex method with generalised upper bounds. Each group keeps
 * one key move, which takes whatever its other moves leave, so the basis has only as many columns as there are rows,
 * however many groups there are. Any row may be broken at a high price, which makes every choice of keys a valid start.
 *
 * It works in floating point, so nothing here is a proof: its prices go to `provenCost`, which is exact.
 */
import type { Random } from '../../../graph/random';
import type { Run } from '../run';
import { invert } from './invert';
import type { Programme, Row } from './programme';

/** The price of breaking a row by one. */
export const PENALTY: number = 2 ** 16;
const TOLERANCE = 1e-7;
/** How many columns to look at before taking the best so far. */
const PRICING_BLOCK = 400;

export interface Relaxed {
  /** How often each move is taken. */
  readonly uses: Float64Array;
  /** By row. */
  readonly prices: Float64Array;
  /** The move that each group takes most, from which to start a similar problem. */
  readonly keys: Int32Array;
}

/** Columns are the moves, and then for each row one that adds to it and one that takes from it. */
export class Simplex {
  private readonly size: number;
  private readonly moveCount: number;
  private readonly keys: Int32Array;
  private readonly basis: Int32Array;
  /** Each row's target, less what it gets if every group takes only its key. */
  private readonly remainder: Float64Array;
  private readonly inverse: Float64Array;
  private readonly values: Float64Array;
  private readonly prices: Float64Array;
  private readonly arcPrices: Float64Array;
  private cursor = 0;

  constructor(
    private readonly run: Run,
    private readonly programme: Programme,
    private readonly rows: readonly Row[],
    keys: Int32Array,
  ) {
    const { arc, sizes, tail } = programme;
    this.size = rows.length;
    this.moveCount = arc.length;
    this.keys = keys.slice();
    this.remainder = Float64Array.from(rows, ({ weights, target }) =>
      keys.reduce((left, key, group) => left - sizes[group] * weights[arc[key]], target),
    );
    this.basis = Int32Array.from(
      this.remainder,
      (left, row) => this.moveCount + 2 * row + Number(left < 0 || (left === 0 && rows[row].sense === '>=')),
    );
    this.inverse = new Float64Array(this.size ** 2);
    this.values = new Float64Array(this.size);
    this.prices = new Float64Array(this.size);
    this.arcPrices = new Float64Array(tail.length);
  }

  solve(random: Random): Relaxed {
    this.refresh();
    for (let pivots = 1000 + 50 * (this.size + this.keys.length); pivots > 0; pivots--) {
      const entering = this.price();
      if (entering < 0 || !this.pivot(entering, random)) break;
    }
    const { sizes, group } = this.programme;
    const uses = new Float64Array(this.moveCount);
    this.keys.forEach((key, index) => (uses[key] = sizes[index]));
    const keys = this.keys.slice();
    const grouped = this.basis.filter((column) => this.groupOf(column) >= 0);
    this.basis.forEach((column, place) => {
      if (column < this.moveCount) uses[column] = this.values[place];
      if (this.groupOf(column) >= 0) uses[keys[group[column]]] -= this.values[place];
    });
    for (const column of grouped) if (uses[column] > uses[keys[group[column]]]) keys[group[column]] = column;
    return { uses, prices: this.prices, keys };
  }

  private groupOf(column: number): number {
    return column < this.moveCount ? this.programme.group[column] : -1;
  }

  /** The entry of a column in a row, less that of its group's key. */
  private entry(column: number, row: number): number {
    const { arc, group } = this.programme;
    const unit = column - this.moveCount;
    if (unit >= 0) return unit >> 1 === row ? 1 - 2 * (unit & 1) : 0;
    const { weights } = this.rows[row];
    return weights[arc[column]] - (group[column] < 0 ? 0 : weights[arc[this.keys[group[column]]]]);
  }

  private cost(column: number): number {
    const { cost, group } = this.programme;
    const unit = column - this.moveCount;
    if (unit >= 0) return this.rows[unit >> 1].sense === (unit & 1 ? '>=' : '<=') ? 0 : PENALTY;
    return cost[column] - (group[column] < 0 ? 0 : cost[this.keys[group[column]]]);
  }

  /** Works out the inverse, the values and the prices afresh, so that errors do not pile up. */
  private refresh(): void {
    const { size, basis, inverse, values, prices, arcPrices } = this;
    for (let row = 0; row < size; row++) {
      for (let place = 0; place < size; place++) inverse[row * size + place] = this.entry(basis[place], row);
    }
    invert(inverse, size);
    prices.fill(0);
    for (let place = 0; place < size; place++) {
      const cost = this.cost(basis[place]);
      for (let row = 0; row < size; row++) prices[row] += cost * inverse[place * size + row];
    }
    this.applyInverse(this.remainder, values);
    arcPrices.fill(0);
    this.rows.forEach(({ weights }, row) => {
      if (prices[row] !== 0)
        for (let arc = 0; arc < weights.length; arc++) arcPrices[arc] += prices[row] * weights[arc];
    });
    this.run.tick((size * (size * size + arcPrices.length)) / 16);
  }

  private applyInverse(vector: Float64Array, result: Float64Array): void {
    const { size, inverse } = this;
    for (let place = 0; place < size; place++) {
      let sum = 0;
      for (let row = 0; row < size; row++) sum += inverse[place * size + row] * vector[row];
      result[place] = sum;
    }
  }

  /** A column that would lower the cost; -1 if there is none. */
  private price(): number {
    const { moveCount, arcPrices, prices, keys } = this;
    const { arc, group } = this.programme;
    const count = moveCount + 2 * this.size;
    let [best, least, seen] = [-1, -TOLERANCE, 0];
    for (; seen < count && (best < 0 || seen < PRICING_BLOCK); seen++) {
      const column = (this.cursor = this.cursor + 1 === count ? 0 : this.cursor + 1);
      const unit = column - moveCount;
      const worth =
        unit >= 0
          ? prices[unit >> 1] * (1 - 2 * (unit & 1))
          : arcPrices[arc[column]] - (group[column] < 0 ? 0 : arcPrices[arc[keys[group[column]]]]);
      const reduced = this.cost(column) - worth;
      if (reduced >= least) continue;
      best = column;
      least = reduced;
    }
    this.run.tick(seen / 4);
    return best;
  }

  /** Brings the column in. Ties are broken at random, which keeps the method from going round in circles. */
  private pivot(entering: number, random: Random): boolean {
    const { size, basis, values } = this;
    const rates = new Float64Array(size);
    this.applyInverse(
      rates.map((_, row) => this.entry(entering, row)),
      rates,
    );

    // What falls to 0 first: a place in the basis, or ~group for a key.
    let [leaving, room, ties] = [Infinity, Infinity, 0];
    const consider = (candidate: number, value: number, rate: number): void => {
      if (rate < TOLERANCE) return;
      const ratio = Math.max(value, 0) / rate;
      if (ratio > room + 1e-9) return;
      ties = ratio < room - 1e-9 ? 1 : ties + 1;
      if (random.below(ties) === 0) [leaving, room] = [candidate, ratio];
    };
    const groups = basis.map((column) => this.groupOf(column));
    for (let place = 0; place < size; place++) consider(place, values[place], rates[place]);
    for (const group of new Set(groups).add(this.groupOf(entering))) {
      if (group < 0) continue;
      let [value, rate] = [this.programme.sizes[group], Number(group === this.groupOf(entering))];
      for (let place = 0; place < size; place++) {
        if (groups[place] !== group) continue;
        value -= values[place];
        rate -= rates[place];
      }
      consider(~group, value, rate);
    }
    if (leaving === Infinity) return false;

    const place = leaving >= 0 ? leaving : groups.indexOf(~leaving);
    if (leaving < 0) this.setKey(~leaving, place < 0 ? entering : basis[place]);
    if (place < 0) this.applyInverse(this.remainder, values);
    else {
      basis[place] = entering;
      this.refresh();
    }
    this.run.tick((size * size) / 4);
    return true;
  }

  private setKey(group: number, move: number): void {
    for (let row = 0; row < this.size; row++)
      this.remainder[row] -= this.programme.sizes[group] * this.entry(move, row);
    this.keys[group] = move;
  }
}
