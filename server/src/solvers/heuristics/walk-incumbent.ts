import type { Dijkstra } from '../../graph/dijkstra';
import type { CoverQuery } from '../../graph/query';
import { Incumbent } from '../core/incumbent';
import { journeysOf, unlessInvalid, walksThrough, type Orders, type Walks } from '../core/walks';
import type { StrategyRun } from '../frame/strategy';

/** The best walks that the methods know of. It ignores the deadline, since a cover that misses it is a place to start. */
export class WalkIncumbent extends Incumbent<CoverQuery> {
  /** The walks submitted last that are no cover. */
  attempt: Walks | null = null;
  private deferred: (() => Orders) | null = null;

  constructor(
    private readonly run: StrategyRun,
    private readonly search: Dijkstra,
  ) {
    const { graph, query } = run;
    super(graph, query.by < Infinity ? { ...query, by: Infinity } : query);
  }

  submit(walks: Walks): void {
    const isBetter = unlessInvalid(() => this.offer(journeysOf(this.graph, this.query, walks)));
    if (isBetter === null) this.attempt = walks;
    if (isBetter && this.journeys) this.run.offer(this.journeys);
    for (const walk of walks) this.run.budget.spend(60 * walk.length);
  }

  /** Takes up what other strategies have found. */
  catchUp(): void {
    const { journeys, cost } = this.run.incumbent;
    if (journeys && cost < this.cost) this.offer(journeys);
  }

  submitOrders(orders: Orders): void {
    this.submit(walksThrough(this.search, this.query, orders));
  }

  /** For a method that improves too often to build journeys each time: the next `flush` submits these orders. */
  defer(orders: () => Orders): void {
    this.deferred = orders;
  }

  flush(): void {
    if (this.deferred) this.submitOrders(this.deferred());
    this.deferred = null;
  }
}
