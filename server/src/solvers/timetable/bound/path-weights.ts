/**
 * All the paths of a scope at once, each weighted by e to the power of minus its net cost over a temperature. The
 * logarithm of the total weight is a smooth stand-in for the least net cost, and its slope is the flow of each turn.
 * Weights are relative to the best paths of one Lagrangian, which keeps them in the range of a double. They only steer:
 * no proof rests on them.
 */
import { withRoom } from '../../core/arrays';
import type { Steps, WorkBudget } from '../../core/budget';
import { ASCENT } from '../parameters';
import { inSlices } from '../slices';
import { SCALE, type Lagrangian } from './lagrangian';

const NEGLIGIBLE = 1e-10;

/** One serves all rounds on a network, so that they leave no garbage of its size. */
export class PathWeights {
  /** Its own nodes. Node 0 is the source and the last is the sink. */
  private size = 0;
  private count = 0;
  private first = new Int32Array(0);
  private head = new Int32Array(0);
  private transition = new Int32Array(0);
  private base = new Float32Array(0);
  private weight = new Float64Array(0);
  private inflow = new Float64Array(0);
  /** By transition: what the Lagrangian rewards, in temperatures, and what its weight is multiplied by now. */
  private firstReward: Float64Array = new Float64Array(0);
  private factor: Float64Array = new Float64Array(0);

  constructor(private readonly budget: WorkBudget) {}

  /** Takes the arcs that are near to best for the Lagrangian. `temperature` is in steps. */
  *load({ scope, reward, completion, least }: Lagrangian, temperature: number): Steps {
    const { network, low, high, firstEnd, ends } = scope;
    const { turnGraph, time, link, alights, starts } = network;
    const perUnit = 1 / (SCALE * temperature);
    const room = 2 * network.time.length + network.head.length + starts.node.length;
    [this.head, this.transition, this.base] = [
      withRoom(this.head, room),
      withRoom(this.transition, room),
      withRoom(this.base, room),
    ];
    const first = (this.first = withRoom(this.first, network.time.length + 3));
    [this.weight, this.inflow] = [withRoom(this.weight, first.length), withRoom(this.inflow, first.length)];
    this.firstReward = reward.map((amount) => amount * perUnit);
    /** By node: how much worse than the best path the best one through it is, and then its number here. */
    const slack = this.inflow.fill(Infinity, 0, high - low + 1);
    const add = (before: number, loss: number, next: number, by: number): void => {
      if (!(before + loss <= ASCENT.reach && loss <= ASCENT.arcReach)) return;
      if (before + loss < slack[next - low]) slack[next - low] = before + loss;
      this.add(next - low, by, loss === 0 ? 1 : Math.exp(-loss));
    };
    [this.count, this.size] = [0, 1];
    yield* inSlices(scope.starts.length, this.budget, (from, to) => {
      for (let at = from; at < to; at++) {
        const start = scope.starts[at];
        const node = starts.node[start];
        const by = starts.transition[start];
        const loss = (completion[node - low] - reward[by] - SCALE * starts.time[start] - least) * perUnit;
        if (!(loss <= ASCENT.reach)) continue;
        slack[node - low] = Math.min(slack[node - low], loss);
        this.add(node - low, by, Math.exp(-loss));
      }
      return 6 * (to - from);
    });
    yield* inSlices(high - low, this.budget, (from, to) => {
      const known = this.count;
      for (let node = low + from; node < low + to; node++) {
        const before = slack[node - low];
        if (before === Infinity) continue;
        first[this.size] = this.count;
        slack[node - low] = this.size++;
        const own = completion[node - low];
        for (let arc = network.first[node]; arc < network.first[node + 1]; arc++) {
          const next = network.head[arc];
          const by = network.transition[arc];
          if (next < high) add(before, (completion[next - low] - reward[by] - own) * perUnit, next, by);
        }
        if (node < firstEnd || !alights[node]) continue;
        for (const end of ends[link[node]])
          add(
            before,
            (SCALE * (time[node] + turnGraph.transitions[end].footpath.duration) - reward[end] - own) * perUnit,
            high,
            end,
          );
      }
      return network.first[low + to] - network.first[low + from] + 6 * (this.count - known);
    });
    first[this.size] = this.count;
    slack[high - low] = this.size++;
    const { head } = this;
    yield* inSlices(this.count, this.budget, (from, to) => {
      for (let arc = from; arc < to; arc++) head[arc] = slack[head[arc]];
      return to - from;
    });
  }

  /** `reward` is by transition, in temperatures. Returns the logarithm of the total weight, but for a constant; Infinity if it is out of range. */
  *weigh(reward: Float64Array): Steps<number> {
    const { size, weight, firstReward } = this;
    this.factor = reward.map((amount, index) => Math.exp(amount - firstReward[index]));
    this.budget.spend(6 * reward.length);
    weight[size - 1] = 1;
    yield* inSlices(size - 1, this.budget, (from, to) => this.weighNodes(size - 1 - to, size - 1 - from));
    return weight[0] > 1e-280 && weight[0] < 1e280 ? Math.log(weight[0]) : Infinity;
  }

  /** By transition, for the weights of the last `weigh`. */
  *flows(): Steps<Float64Array> {
    const flow = new Float64Array(this.factor.length);
    this.inflow.fill(0, 0, this.size)[0] = 1 / this.weight[0];
    yield* inSlices(this.size - 1, this.budget, (from, to) => this.route(from, to, flow));
    return flow;
  }

  private add(next: number, by: number, base: number): void {
    if (this.count === this.head.length) {
      const room = this.count + 1;
      [this.head, this.transition, this.base] = [
        withRoom(this.head, room),
        withRoom(this.transition, room),
        withRoom(this.base, room),
      ];
    }
    this.head[this.count] = next;
    this.transition[this.count] = by;
    this.base[this.count++] = base;
  }

  private weighNodes(from: number, to: number): number {
    const { first, head, transition, base, weight, factor } = this;
    for (let node = to - 1; node >= from; node--) {
      let sum = 0;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++)
        sum += base[arc] * factor[transition[arc]] * weight[head[arc]];
      weight[node] = sum;
    }
    return to - from + first[to] - first[from];
  }

  private route(from: number, to: number, flow: Float64Array): number {
    const { first, head, transition, base, weight, factor, inflow } = this;
    for (let node = from; node < to; node++) {
      const share = inflow[node];
      if (share * weight[node] < NEGLIGIBLE) continue;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const onward = share * base[arc] * factor[transition[arc]];
        inflow[head[arc]] += onward;
        flow[transition[arc]] += onward * weight[head[arc]];
      }
    }
    return to - from + first[to] - first[from];
  }
}
