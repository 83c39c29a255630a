/**
 * The Lagrangian dual, smoothed by entropy (Nesterov 2005): all the paths of a network at once, each weighted by e to
 * the power of the multipliers that it collects. The logarithm of their total weight stands in for the best path, and
 * its slope is the mean number of visits to each stop. It only steers: no proof rests on these floating-point numbers.
 */
import type { Random } from '../../graph/random';
import type { Network } from './network';
import type { WorkBudget } from '../core/budget';
import { MULTIPLIERS } from './parameters';

/** The weight of the empty path: small, to leave the whole range of a double to the others. */
const UNIT = 1e-280;

export class SmoothedDual {
  /** By stop, after `weigh`. */
  readonly visits: Float64Array;
  /** By node: the weight of the paths from it. */
  readonly weight: Float64Array;
  private readonly inflow: Float64Array;
  private readonly factor: Float64Array;

  constructor(
    readonly network: Network,
    readonly budget: WorkBudget,
  ) {
    this.visits = new Float64Array(network.expanded.stopCount);
    this.factor = new Float64Array(network.expanded.stopCount);
    this.weight = new Float64Array(network.size);
    this.inflow = new Float64Array(network.size);
  }

  /** Returns the mean logarithm of the weight that lies beyond each source, which is Infinity if it overflows. */
  weigh(multipliers: Float64Array, sources: readonly number[] = [0]): number {
    const { weight, inflow, factor, visits, budget } = this;
    const { size, stop, first, head } = this.network;
    for (let index = 0; index < multipliers.length; index++) factor[index] = Math.exp(multipliers[index]);
    const { negligibleShare } = MULTIPLIERS;
    const lowest = sources.reduce((a, b) => Math.min(a, b));
    for (let node = size - 1; node >= lowest; node--) {
      let sum = UNIT;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) sum += weight[head[arc]];
      weight[node] = node > 0 ? sum * factor[stop[node]] : sum;
    }
    budget.spend(4 * (size - lowest) + first[size] - first[lowest]);
    visits.fill(0);
    inflow.fill(0);
    let level = 0;
    for (let index = 0; index < sources.length; index++) {
      const node = sources[index];
      if (!(weight[node] < 1e295)) return Infinity;
      inflow[node] += 1 / weight[node] / sources.length;
      level += (Math.log(weight[node]) - (node > 0 ? multipliers[stop[node]] : 0)) / sources.length;
      if (node > 0) visits[stop[node]] -= 1 / sources.length;
    }
    for (let node = lowest; node < size; node++) {
      const share = inflow[node] * weight[node];
      if (share < negligibleShare) continue;
      if (node > 0) visits[stop[node]] += share;
      const outflow = node > 0 ? inflow[node] * factor[stop[node]] : inflow[0];
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) inflow[head[arc]] += outflow;
    }
    budget.spend(2 * (size - lowest));
    return level - Math.log(UNIT);
  }

  /** By stop and next stop: how often a path from the root makes that hop, by the weights of the last `weigh`. */
  traffic(): Float64Array {
    const { weight, factor, budget } = this;
    const { expanded, size, stop, first, head } = this.network;
    const traffic = new Float64Array(expanded.stopCount ** 2);
    const through = new Float64Array(size);
    const { negligibleShare } = MULTIPLIERS;
    through[0] = 1;
    for (let node = 0; node < size; node++) {
      if (through[node] < negligibleShare) continue;
      const onward = node > 0 ? weight[node] / factor[stop[node]] : weight[0];
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const share = through[node] * (weight[head[arc]] / onward);
        through[head[arc]] += share;
        if (node > 0) traffic[stop[node] * expanded.stopCount + stop[head[arc]]] += share;
      }
      budget.spend(4 + 2 * (first[node + 1] - first[node]));
    }
    return traffic;
  }

  /** A random successor, by the weights of the last `weigh`; -1 where the path ends. */
  draw(node: number, random: Random): number {
    const { stop, first, head } = this.network;
    let left = (random.next() * this.weight[node]) / (node > 0 ? this.factor[stop[node]] : 1);
    for (let arc = first[node]; arc < first[node + 1]; arc++)
      if ((left -= this.weight[head[arc]]) < 0) return head[arc];
    return -1;
  }
}
