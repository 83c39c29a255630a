import { Annealer } from './annealer';
import { HopTimes } from './hop-times';
import { gapAfterGain, type Method, type Setting } from '../method';
import { Tours } from './tours';
import { ordersOf } from '../../core/walks';
import { ANNEALING } from '../parameters';

/** Reheats the best solution and cools it again, by annealing on the order of its stops. */
export class SimulatedAnnealing implements Method {
  private readonly hops: HopTimes;
  private readonly tours: Tours;
  private readonly annealer: Annealer;
  private heat = ANNEALING.firstHeat;

  constructor(
    private readonly setting: Setting,
    memoryBytes: number,
  ) {
    const { crossings, query, wanted, random } = setting;
    const hops = (this.hops = new HopTimes(crossings, [...wanted, ...new Set(query.starts)], query.after, memoryBytes));
    const starts = query.starts.map((start) => hops.stopAt[start]);
    this.tours = new Tours(hops, starts, query.after, query.returns);
    this.annealer = new Annealer(this.tours, hops, random);
  }

  get effortSpent(): number {
    return this.hops.work / ANNEALING.workPerMs;
  }

  *attempt(effort: number): Generator<void, number | null> {
    const { hops, tours, annealer } = this;
    const { graph, best, query, wanted } = this.setting;
    if (!best.journeys) return null;
    const start = hops.work;
    const work = effort * ANNEALING.workPerMs;
    hops.work += 20 * wanted.length;
    const isWanted = (vertex: number): boolean => hops.stopAt[vertex] >= 0 && hops.stopAt[vertex] < wanted.length;
    const orders = ordersOf(graph, query, best.journeys, isWanted);
    yield* tours.load(orders.map((order) => order.map((vertex) => hops.stopAt[vertex])));
    annealer.begin();

    const before = best.cost;
    const hot = this.heat;
    const cold = Math.min(ANNEALING.cold, hot / 2);
    let deferred = before;
    let settled = Infinity;
    for (let done = 0; done < 1; done = (hops.work - start) / work) {
      annealer.advance(ANNEALING.workPerPiece, done > 0.95 ? cold / 3 : hot * (cold / hot) ** done);
      settled = Math.min(done > 0.8 ? settled : Infinity, annealer.value);
      if (annealer.bestValue < deferred) {
        const found = annealer.bestOrders;
        deferred = annealer.bestValue;
        best.defer(() => found.map((order) => Array.from(order, (stop) => hops.vertices[stop])));
      }
      yield;
    }
    best.flush();
    // Too hot if it could not cool back to where it began, and too cold if it never got away.
    const duration = best.cost - query.after;
    const heat = hot * (settled > before + duration / 100 ? 0.75 : 1.25);
    this.heat = Math.min(ANNEALING.hottest, Math.max(ANNEALING.coolest, heat));
    if (best.cost < before) return gapAfterGain(before, best.cost, query.after) / 2;
    return (hops.period === 0 ? 0.05 : 0.01) + Math.max(0, settled - best.cost) / duration;
  }
}
