/**
 * All the paths of a scope at once, each weighted by e to the power of minus its net cost over a temperature. The
 * logarithm of the total weight is a smooth stand-in for the least net cost, and its slope is the flow of each turn.
 * Weights are relative to the best paths of one Lagrangian, which keeps them in the range of a double. They only steer:
 * no proof rests on them.
 */
import { withRoom } from '../../core/arrays';
import type { Steps, WorkBudget } from '../../core/budget';
import type { ConnectionNetwork } from '../network/network';
import { ASCENT } from '../parameters';
import { inSlices } from '../slices';
import { SCALE, type Lagrangian } from './lagrangian';

/** The cells of an arc. One flat loop over all arcs mispredicts no branch, and is twice as quick as a loop for each node. */
const TAIL = 0;
const HEAD = 1;
const TRANSITION = 2;
const BASE = 3;
const CELLS = 4;

/** One serves all rounds on a network, so that they leave no garbage of its size. */
export class PathWeights {
  /** Its node 0 is the source, node 1 is the scope's first, and the sink follows the last. */
  private sink = 0;
  private count = 0;
  private arcs: Int32Array;
  private bases: Float32Array;
  private readonly weight: Float64Array;
  private readonly inflow: Float64Array;
  /** By transition: what the Lagrangian rewards, in temperatures, and what its weight is multiplied by now. */
  private firstReward: Float64Array = new Float64Array(0);
  private factor: Float64Array = new Float64Array(0);

  constructor(
    { time, head, starts }: ConnectionNetwork,
    private readonly budget: WorkBudget,
  ) {
    this.arcs = new Int32Array(CELLS * (time.length + head.length + starts.node.length));
    this.bases = new Float32Array(this.arcs.buffer);
    this.weight = new Float64Array(time.length + 2);
    this.inflow = new Float64Array(time.length + 2);
  }

  /** Takes the arcs that are near to best for the Lagrangian. `temperature` is in steps. */
  *load({ scope, reward, completion, least }: Lagrangian, temperature: number): Steps {
    const { network, low, high, firstEnd, ends } = scope;
    const { turnGraph, time, link, alights, starts, first, head, transition } = network;
    const perUnit = 1 / (SCALE * temperature);
    this.firstReward = reward.map((amount) => amount * perUnit);
    [this.count, this.sink] = [0, high - low + 1];
    /** By node: how much worse than the best path the best one through it is. */
    const slack = this.inflow.fill(Infinity, 0, this.sink + 1).fill(0, 0, 1);
    const add = (tail: number, next: number, by: number, amount: number): void => {
      const loss = amount * perUnit;
      if (!(slack[tail] + loss <= ASCENT.reach && (loss <= ASCENT.arcReach || tail === 0))) return;
      if (slack[tail] + loss < slack[next]) slack[next] = slack[tail] + loss;
      this.add(tail, next, by, loss === 0 ? 1 : Math.exp(-loss));
    };
    yield* inSlices(scope.starts.length, this.budget, (from, to) => {
      for (let at = from; at < to; at++) {
        const start = scope.starts[at];
        const [node, by] = [starts.node[start] - low, starts.transition[start]];
        add(0, node + 1, by, completion[node] - reward[by] - SCALE * starts.time[start] - least);
      }
      return 8 * (to - from);
    });
    yield* inSlices(high - low, this.budget, (from, to) => {
      const known = this.count;
      for (let at = from, node = low + from; at < to; at++, node++) {
        if (slack[at + 1] === Infinity) continue;
        for (let arc = first[node]; arc < first[node + 1]; arc++) {
          const next = head[arc] - low;
          if (next < high - low)
            add(at + 1, next + 1, transition[arc], completion[next] - reward[transition[arc]] - completion[at]);
        }
        if (node < firstEnd || !alights[node]) continue;
        for (const end of ends[link[node]]) {
          const arrival = time[node] + turnGraph.transitions[end].footpath.duration;
          add(at + 1, this.sink, end, SCALE * arrival - reward[end] - completion[at]);
        }
      }
      return 2 * (first[low + to] - first[low + from]) + 6 * (this.count - known);
    });
  }

  /** `reward` is by transition, in temperatures. Returns the logarithm of the total weight, but for a constant; Infinity if it is out of range. */
  *weigh(reward: Float64Array): Steps<number> {
    const { count, weight, firstReward } = this;
    this.factor = reward.map((amount, index) => Math.exp(amount - firstReward[index]));
    this.budget.spend(6 * reward.length);
    weight.fill(0, 0, this.sink)[this.sink] = 1;
    yield* inSlices(count, this.budget, (from, to) => this.weighArcs(count - to, count - from));
    return weight[0] > 1e-280 && weight[0] < 1e280 ? Math.log(weight[0]) : Infinity;
  }

  /** By transition, for the weights of the last `weigh`. */
  *flows(): Steps<Float64Array> {
    const flow = new Float64Array(this.factor.length);
    this.inflow.fill(0, 0, this.sink + 1)[0] = 1 / this.weight[0];
    yield* inSlices(this.count, this.budget, (from, to) => this.route(from, to, flow));
    return flow;
  }

  private add(tail: number, head: number, transition: number, base: number): void {
    const at = CELLS * this.count++;
    if (at === this.arcs.length) {
      this.arcs = withRoom(this.arcs, at + CELLS);
      this.bases = new Float32Array(this.arcs.buffer);
    }
    this.arcs[at + TAIL] = tail;
    this.arcs[at + HEAD] = head;
    this.arcs[at + TRANSITION] = transition;
    this.bases[at + BASE] = base;
  }

  private weighArcs(from: number, to: number): number {
    const { arcs, bases, weight, factor } = this;
    for (let at = CELLS * (to - 1); at >= CELLS * from; at -= CELLS)
      weight[arcs[at + TAIL]] += bases[at + BASE] * factor[arcs[at + TRANSITION]] * weight[arcs[at + HEAD]];
    return to - from;
  }

  private route(from: number, to: number, flow: Float64Array): number {
    const { arcs, bases, weight, factor, inflow } = this;
    for (let at = CELLS * from; at < CELLS * to; at += CELLS) {
      const head = arcs[at + HEAD];
      const transition = arcs[at + TRANSITION];
      const onward = inflow[arcs[at + TAIL]] * bases[at + BASE] * factor[transition];
      inflow[head] += onward;
      flow[transition] += onward * weight[head];
    }
    return to - from;
  }
}
