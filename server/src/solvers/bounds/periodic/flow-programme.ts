/**
 * The linear programme of the periodic bound: the quickest flow of one unit from each source to the sink that enters each
 * cut at least once. The simplex method stalls on it past a few hundred vertices. So it is solved roughly, by the primal-dual
 * hybrid gradient method with diagonal step sizes (Pock and Chambolle 2011), reflected and anchored (Lu and Yang 2024).
 * An iteration takes time linear in the arcs and cuts. Nothing here is a proof: its prices go to certificate.ts.
 */
import type { Steps, WorkBudget } from '../../core/budget';
import { PERIODIC, PERIODIC_CUTS } from '../parameters';
import { flowInto, keyOf, type EntryCut } from './entry-cuts';
import { SINK, type PhaseGraph } from './phase-graph';

export interface Point {
  /** By arc. */
  readonly flow: Float64Array;
  /** By node. */
  readonly potentials: Float64Array;
  /** By cut. */
  readonly prices: Float64Array;
}

export class FlowProgramme {
  cuts: EntryCut[] = [];
  point: Point;
  /** How much longer the dual steps are, and how much shorter the primal ones. */
  private readonly balance: number;

  constructor(
    private readonly phases: PhaseGraph,
    private readonly budget: WorkBudget,
  ) {
    const { size, duration } = phases;
    this.point = {
      flow: new Float64Array(duration.length),
      potentials: new Float64Array(size),
      prices: new Float64Array(0),
    };
    this.balance = PERIODIC.balance * (1 + duration.reduce((sum, steps) => sum + steps, 0) / duration.length);
  }

  /** Adds those that it lacks, as far as there is room, and drops those that are of no use. Returns how many it added. */
  renewCuts(found: readonly EntryCut[], mostEntries: number): number {
    const { flow, prices } = this.point;
    const isOfUse = this.cuts.map((cut, index) => prices[index] > 0 || flowInto(cut, flow) < 1 + PERIODIC_CUTS.slack);
    const cuts = this.cuts.filter((_, index) => isOfUse[index]);
    const kept = cuts.length;
    const keys = new Set(cuts.map(keyOf));
    let entries = cuts.reduce((sum, cut) => sum + cut.length, 0);
    for (const cut of found) {
      const key = keyOf(cut);
      if (cut.length === 0 || keys.has(key) || entries + cut.length > mostEntries) continue;
      keys.add(key);
      cuts.push(cut);
      entries += cut.length;
    }
    const newPrices = new Float64Array(cuts.length);
    newPrices.set(prices.filter((_, index) => isOfUse[index]));
    this.cuts = cuts;
    this.point = { ...this.point, prices: newPrices };
    this.budget.spend(5 * entries);
    return cuts.length - kept;
  }

  /** Moves the point nearer to an optimum. */
  *improve(iterations: number): Steps {
    const anchor = this.point;
    const point = { flow: anchor.flow.slice(), potentials: anchor.potentials.slice(), prices: anchor.prices.slice() };
    const steps = this.stepSizes();
    const scratch = {
      reflected: new Float64Array(anchor.flow.length),
      surplus: new Float64Array(anchor.potentials.length),
      prizes: new Float64Array(anchor.flow.length),
    };
    this.cuts.forEach((cut, index) => addAlong(cut, point.prices[index], scratch.prizes));
    for (let iteration = 1; iteration <= iterations; iteration++) {
      // The last one is a plain step, which leaves no flow or price below 0.
      const pull = iteration < iterations ? 1 / (iteration + 1) : 0;
      const stretch = iteration < iterations ? 2 : 1;
      this.moveFlow(point, anchor, steps, scratch, stretch, pull);
      this.movePrices(point, anchor, steps, scratch, stretch, pull);
      if (this.budget.isDue) yield;
    }
    this.point = point;
  }

  /** Each is inverse to the entries in its row or column. The sink's potential stays 0. */
  private stepSizes(): Point {
    const { out, into, size, tail } = this.phases;
    const entries = new Float64Array(tail.length).fill(2);
    for (const cut of this.cuts) addAlong(cut, 1, entries);
    const degreeOf = (node: number): number =>
      out.first[node + 1] - out.first[node] + into.first[node + 1] - into.first[node];
    return {
      flow: entries.map((count) => 1 / (this.balance * count)),
      potentials: new Float64Array(size).map((_, node) => (node === SINK ? 0 : this.balance / (degreeOf(node) || 1))),
      prices: Float64Array.from(this.cuts, (cut) => this.balance / cut.length),
    };
  }

  private moveFlow(point: Point, anchor: Point, steps: Point, scratch: Scratch, stretch: number, pull: number): void {
    const { tail, head, duration } = this.phases;
    const { flow, potentials } = point;
    const { reflected, surplus, prizes } = scratch;
    const stepOf = steps.flow;
    const home = anchor.flow;
    for (let arc = 0; arc < flow.length; arc++) {
      const reduced = duration[arc] - prizes[arc] + potentials[tail[arc]] - potentials[head[arc]];
      const old = flow[arc];
      const moved = old - stepOf[arc] * reduced;
      const change = (moved + Math.abs(moved)) / 2 - old;
      const ahead = old + 2 * change;
      reflected[arc] = ahead;
      surplus[head[arc]] += ahead;
      surplus[tail[arc]] -= ahead;
      flow[arc] = (1 - pull) * (old + stretch * change) + pull * home[arc];
    }
    this.budget.spend(3 * flow.length);
  }

  private movePrices(point: Point, anchor: Point, steps: Point, scratch: Scratch, stretch: number, pull: number): void {
    const { cuts } = this;
    const { potentials, prices } = point;
    const { reflected, surplus, prizes } = scratch;
    for (const source of this.phases.sources) surplus[source]++;
    for (let node = 0; node < potentials.length; node++) {
      const moved = potentials[node] - stretch * steps.potentials[node] * surplus[node];
      potentials[node] = (1 - pull) * moved + pull * anchor.potentials[node];
    }
    surplus.fill(0);
    let entries = 0;
    for (let index = 0; index < cuts.length; index++) {
      const old = prices[index];
      const change = Math.max(-old, steps.prices[index] * (1 - flowInto(cuts[index], reflected)));
      prices[index] = (1 - pull) * (old + stretch * change) + pull * anchor.prices[index];
      if (prices[index] !== old) addAlong(cuts[index], prices[index] - old, prizes);
      entries += cuts[index].length;
    }
    this.budget.spend(2 * entries);
  }
}

interface Scratch {
  /** By arc: the flow, carried as far again past its last change. */
  readonly reflected: Float64Array;
  /** By node: what that flow leaves there. */
  readonly surplus: Float64Array;
  /** By arc: the prices of the cuts that it enters. */
  readonly prizes: Float64Array;
}

export function addAlong(cut: EntryCut, amount: number, byArc: Float64Array): void {
  for (let i = 0; i < cut.length; i++) byArc[cut[i]] += amount;
}
