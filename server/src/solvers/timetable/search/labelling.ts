/**
 * Dynamic programming over (connection, stops left), in the order of time. A partial cover is dropped if it is dominated
 * (labels.ts), if a stop that it has left is out of reach, or if its Lagrangian bound passes the limit; none of these
 * loses the best cover. Past a width, the least promising are dropped too, and the least bound among those is then all
 * that the pass proves. Its time is proportional to the width times the moves of a cover.
 */
import type { Steps, WorkBudget } from '../../core/budget';
import { ResidualDemand } from './residual-demand';
import type { Footpath } from '../network/footpaths';
import { MOST_DRIFT, MOST_SURVIVORS } from '../parameters';
import { Frontier } from './frontier';
import { Labels } from './labels';
import type { ConnectionNetwork } from '../network/network';
import { isInTime, type NetworkPath } from '../network/paths';
import { durationFrom, SCALE, type Lagrangian } from '../bound/lagrangian';
import { allStops, isInReach, leave } from '../network/reach';

export interface LabellingPlan {
  readonly lagrangian: Lagrangian;
  /** A proof gives up what cannot raise its bound. A beam goes on, to find a cover. */
  readonly purpose: 'proof' | 'beam';
  readonly width: number;
  readonly mostLabels: number;
  /** The longest duration that is of interest. It may fall during the pass, and never rises. */
  limit(): number;
  /** Called with each cover within the limit. */
  found(path: NetworkPath, duration: number): void;
}

/** Returns a bound: no cover in the scope that was not found takes less, unless it is past the last limit. */
export function runLabelling(plan: LabellingPlan, budget: WorkBudget): Steps<number> {
  return new Labelling(plan, budget).run();
}

/** The parent of a first label, whose arc is a place among the network's starts. */
const NO_LABEL = -1;

class Labelling {
  private readonly network: ConnectionNetwork;
  private readonly labels: Labels;
  private readonly frontier: Frontier;
  private readonly demand: ResidualDemand;
  private readonly all: Int32Array;
  private readonly left: Int32Array;
  /** By transition: the residual demand of a cover that starts with it, or NaN until it is needed. */
  private readonly firstResidual: Float64Array;
  /** In the lagrangian's units. */
  private limit = Infinity;
  private leastDropped = Infinity;
  private worstRank = Infinity;
  private started = 0;
  private sinceRanking = 0;
  private canCollect = true;
  /** A cover that started sooner has had longer to stray from its first bound. This evens that out, for each step. */
  private readonly handicap: number;

  constructor(
    private readonly plan: LabellingPlan,
    private readonly budget: WorkBudget,
  ) {
    const { scope, total, least } = plan.lagrangian;
    this.network = scope.network;
    this.labels = new Labels(this.network, plan.mostLabels);
    this.frontier = new Frontier(scope.high - scope.low);
    this.demand = new ResidualDemand(plan.lagrangian);
    this.all = allStops(this.network.turnGraph);
    this.firstResidual = new Float64Array(this.network.turnGraph.transitions.length).fill(NaN);
    this.left = this.all.slice();
    this.limit = SCALE * plan.limit();
    const drift = Math.max(0, Math.min(MOST_DRIFT, 1 - (total + least) / this.limit) || 0);
    this.handicap = plan.purpose === 'beam' ? SCALE * drift : 0;
  }

  *run(): Steps<number> {
    const { scope } = this.plan.lagrangian;
    for (let node = scope.low; node < scope.high; node = this.advance(node)) if (this.budget.isDue) yield;
    return durationFrom(scope, this.leastDropped);
  }

  /** Settles nodes until its turn is over, and returns the next. */
  private advance(node: number): number {
    const { frontier, network, budget } = this;
    const { starts, low, high } = this.plan.lagrangian.scope;
    const entries: number[] = [];
    for (; node < high && (this.started < starts.length || frontier.size > 0); node++) {
      while (this.started < starts.length && network.starts.time[starts[this.started]] <= network.time[node])
        this.begin(starts[this.started++]);
      if (frontier.isEmptyAt(node - low)) continue;
      entries.length = 0;
      frontier.list(node - low, entries);
      if (this.canCollect && this.labels.count + entries.length > this.plan.mostLabels) this.collect();
      this.settle(node, entries);
      if (budget.spend(20)) return node + 1;
    }
    return high;
  }

  /** A day has a start for each connection, so most must be turned away cheaply. */
  private begin(index: number): void {
    const { scope, total, completion } = this.plan.lagrangian;
    const { starts } = this.network;
    const [time, transition, node] = [starts.time[index], starts.transition[index], starts.node[index]];
    if (Number.isNaN(this.firstResidual[transition])) {
      this.leave(this.all, 0, transition);
      this.firstResidual[transition] = total + this.demand.change(transition, this.all, 0, this.left);
    }
    const residual = this.firstResidual[transition];
    const bound = completion[node - scope.low] + residual - SCALE * time;
    const rank = bound + this.handicap * time;
    this.budget.spend(4);
    if (bound > this.limit || bound === Infinity) return;
    if (rank > this.worstRank) this.leastDropped = Math.min(this.leastDropped, bound);
    else this.frontier.add(node - scope.low, NO_LABEL, index, residual, rank);
  }

  /** Frees the labels that no waiting cover descends from. It is not tried again once that gains little. */
  private collect(): void {
    const { labels, frontier, plan } = this;
    this.budget.spend(labels.count);
    labels.keepOnly(frontier.parentsInUse());
    this.canCollect = labels.count <= MOST_SURVIVORS * plan.mostLabels;
  }

  private settle(node: number, entries: number[]): void {
    const { frontier, labels, left, plan, network } = this;
    const { scope, completion } = plan.lagrangian;
    const given = plan.purpose === 'proof' ? durationFrom(scope, this.leastDropped) - network.grain : Infinity;
    this.limit = SCALE * Math.min(plan.limit(), given);
    this.sinceRanking += entries.length;
    if (this.sinceRanking > 8 + plan.width / 16 || (this.worstRank < Infinity && frontier.size <= plan.width)) {
      this.worstRank = frontier.rankOfBest(plan.width);
      this.sinceRanking = 0;
      labels.expect(Math.min(frontier.size, plan.width));
    }
    const ranks = frontier.rank;
    entries.sort((a, b) => ranks[a] - ranks[b]);
    for (const entry of entries) {
      const parent = frontier.parent[entry];
      const arc = frontier.arc[entry];
      const residual = frontier.residual[entry];
      const rank = frontier.rank[entry];
      frontier.release(entry);
      const start = parent < 0 ? network.starts.time[arc] : labels.startOf(parent);
      const bound = completion[node - scope.low] + residual - SCALE * start;
      this.budget.spend(20);
      if (bound > this.limit) continue;
      if (Math.fround(rank) > this.worstRank || labels.count >= plan.mostLabels) {
        this.leastDropped = Math.min(this.leastDropped, bound);
        continue;
      }
      if (parent < 0) this.leave(this.all, 0, network.starts.transition[arc]);
      else this.leave(labels.data, labels.setOf(parent), network.transition[arc]);
      const label = labels.add(parent, arc, node, start, left);
      if (label < 0) continue;
      const at = labels.setOf(label);
      if (node >= scope.firstEnd && network.alights[node]) this.tryEnds(label, node);
      for (let out = network.first[node], end = network.first[node + 1]; out < end; out++) {
        if (network.head[out] < scope.high) {
          this.extend(label, labels.data, at, residual, start, out, network.transition[out], network.head[out]);
        }
      }
    }
  }

  private leave(sets: Int32Array, at: number, transition: number): void {
    leave(sets, at, this.network.turnGraph.transitions[transition], this.left);
  }

  private extend(
    label: number,
    sets: Int32Array,
    at: number,
    residual: number,
    start: number,
    arc: number,
    transition: number,
    node: number,
  ): void {
    const { left } = this;
    const { scope, completion, reward } = this.plan.lagrangian;
    const beyond = completion[node - scope.low] - SCALE * start;
    // A transition pays off no more than it collects.
    if (beyond === Infinity || beyond + residual - reward[transition] > this.limit) return;
    this.leave(sets, at, transition);
    if (!isInReach(left, this.network.reach, node)) return;
    const newResidual = residual + this.demand.change(transition, sets, at, left);
    this.budget.spend(40);
    if (beyond + newResidual > this.limit) return;
    const rank = beyond + newResidual + this.handicap * start;
    this.frontier.add(node - scope.low, label, arc, newResidual, rank);
  }

  private tryEnds(label: number, node: number): void {
    const { labels, network, plan } = this;
    const { graph, query, turnGraph, time } = network;
    for (const end of plan.lagrangian.scope.ends[network.link[node]]) {
      this.leave(labels.data, labels.setOf(label), end);
      if (this.left.some((word) => word !== 0)) continue;
      const { footpath } = turnGraph.transitions[end];
      const duration = time[node] + footpath.duration - labels.startOf(label);
      if (duration > plan.limit() || !isInTime(graph, query, footpath, query.after + time[node])) continue;
      plan.found(this.pathTo(label, footpath), duration);
    }
  }

  private pathTo(label: number, end: Footpath): NetworkPath {
    const { labels } = this;
    const arcs: number[] = [];
    for (; labels.parentOf(label) >= 0; label = labels.parentOf(label)) arcs.push(labels.arcOf(label));
    return { start: labels.arcOf(label), arcs: arcs.reverse(), end };
  }
}
