/**
 * Chooses prices by the proximal bundle method (Kiwiel 1990). Each known walk caps the bound that any prices can give.
 * The next prices are the best under those caps that are not far from the best so far. This is floating point, and only
 * a guess: any prices give a valid bound.
 */
import type { WorkBudget } from '../core/budget';
import { PRICES } from './parameters';

interface Cap {
  readonly walk: Int32Array;
  readonly time: number;
  /** For each stop, one less the walk's visits. */
  readonly missed: Float64Array;
  /** Its products with the others' `missed`. */
  products: number[];
  weight: number;
}

export class Bundle {
  private caps: Cap[] = [];

  constructor(private readonly size: number) {}

  /** The walks that the last proposal rests on, the weightiest first. */
  get support(): Int32Array[] {
    const used = this.caps.filter(({ weight }) => weight > 0.01);
    return used.sort((a, b) => b.weight - a.weight).map(({ walk }) => walk);
  }

  add(walk: Int32Array, time: number, budget: WorkBudget): void {
    const missed = new Float64Array(this.size).fill(1);
    for (const node of walk) missed[node]--;
    if (this.caps.length >= PRICES.mostWalks)
      this.keep((_, at) => at > PRICES.mostWalks / 2 || this.caps[at].weight > 0);
    budget.spend((this.caps.length * this.size) >> 1);
    const products = this.caps.map((cap) => dot(cap.missed, missed));
    this.caps.forEach((cap, index) => cap.products.push(products[index]));
    products.push(dot(missed, missed));
    this.caps.push({ walk, time, missed, products, weight: 0 });
  }

  keep(isKept: (walk: Int32Array, index: number) => boolean): void {
    const kept = this.caps.map(({ walk }, index) => isKept(walk, index));
    this.caps = this.caps.filter((_, index) => kept[index]);
    for (const cap of this.caps) cap.products = cap.products.filter((_, index) => kept[index]);
  }

  /** The lowest cap on the bound at these prices. */
  boundAt(prices: Float64Array): number {
    return this.caps.reduce((least, { time, missed }) => Math.min(least, time + dot(missed, prices)), Infinity);
  }

  /** Solves the dual, a quadratic programme over the caps' weights, by moving weight between two at a time. */
  propose(centre: Float64Array, stride: number, budget: WorkBudget): Float64Array {
    const { caps } = this;
    const total = caps.reduce((sum, { weight }) => sum + weight, 0);
    const weights = Float64Array.from(caps, ({ weight }) => (total > 0 ? weight / total : 1 / caps.length));
    const values = Float64Array.from(caps, ({ time, missed }) => time + dot(missed, centre));
    caps.forEach(({ products }, index) => weights[index] > 0 && addScaled(values, products, stride * weights[index]));
    let steps = 0;
    while (steps < PRICES.mostWeightShifts && this.shiftWeight(weights, values, stride)) steps++;
    const prices = centre.slice();
    caps.forEach((cap, index) => {
      cap.weight = weights[index];
      if (cap.weight > 0)
        prices.forEach((price, node) => (prices[node] = price + stride * cap.weight * cap.missed[node]));
    });
    budget.spend(caps.length * (steps + this.size));
    return prices;
  }

  private shiftWeight(weights: Float64Array, values: Float64Array, stride: number): boolean {
    const { caps } = this;
    let lowest = 0;
    let highest = -1;
    for (let i = 0; i < caps.length; i++) {
      if (values[i] < values[lowest]) lowest = i;
      if (weights[i] > 0 && (highest < 0 || values[i] > values[highest])) highest = i;
    }
    const gain = values[highest] - values[lowest];
    if (gain <= stride / 1000) return false;
    const to = caps[lowest].products;
    const from = caps[highest].products;
    const shift = Math.min(weights[highest], gain / (stride * (to[lowest] + from[highest] - 2 * to[highest])));
    weights[lowest] += shift;
    weights[highest] -= shift;
    for (let i = 0; i < caps.length; i++) values[i] += stride * shift * (to[i] - from[i]);
    return true;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(sums: Float64Array, terms: readonly number[], factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * terms[i];
}
