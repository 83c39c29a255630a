/**
 * The heuristic half of `search`: a first journey at once, and better ones for as long as it runs. It proves nothing.
 * Three methods share the best solution and take turns: building anew by beam search, mending walks that miss some
 * targets, and annealing the order of the stops. Every solution is replayed before it counts.
 */
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { Random } from '../../graph/random';
import { replay } from '../../graph/replay';
import type { Control } from '../contract';
import { nearestFirstWalks } from './greedy';
import { Mender } from './mend';
import { takeTurns } from './portfolio';
import { Prizes } from './prizes';
import { Rebuilder } from './rebuild';
import { BestSoFar, type Method } from './record';
import { Reorderer } from './reorder';
import { subtreeOrder } from './subtrees';
import { Sweep } from './sweep';
import { P } from './tune';
import { wantedBy, type Solution } from './walks';

export class LocalSearch {
  private readonly record: BestSoFar;
  private readonly steps: Generator<void, void>;
  private hasTriedGreedy = false;
  private reportedValue = Infinity;

  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
    private readonly control: Control,
  ) {
    this.record = new BestSoFar(graph, query);
    this.steps = this.search();
  }

  /** The best solution that meets the query's deadline. */
  get best(): Solution | null {
    return this.record.value <= this.query.by ? this.record.solution : null;
  }

  /**
   * Improves until `shouldPause` or the control says to stop, or nothing can be better. A later call goes on from there.
   * The first, greedy try does not pause.
   */
  run(shouldPause: () => boolean): void {
    const { control } = this;
    // A step takes a fraction of a millisecond, and a report takes time in proportion to the journeys.
    let stepsToReport = 0;
    while (!control.shouldStop() && !this.steps.next().done) {
      if (!this.hasTriedGreedy) continue;
      if (--stepsToReport < 0) {
        const offered = control.isAssistant ? control.takeOffer() : null;
        if (offered) this.offer(offered);
        this.report();
        stepsToReport = this.record.solution?.journeys.reduce((sum, { steps }) => sum + steps.length / 4, 0) ?? 0;
      }
      if (shouldPause()) break;
    }
    this.report();
  }

  /** Adopts valid journeys that were found elsewhere, if they are better. */
  offer(journeys: readonly Journey[]): void {
    if (journeys === this.record.solution?.journeys) return;
    const offered = replay(this.graph, this.query, journeys);
    if (offered.value < this.record.value) this.record.adopt(offered);
  }

  private report(): void {
    this.record.collect();
    const { best } = this;
    if (!best || best.value >= this.reportedValue) return;
    this.reportedValue = best.value;
    this.control.report({ journeys: best.journeys, lowerBound: 0 });
  }

  private *search(): Generator<void, void> {
    const { graph, query, control, record } = this;
    record.submit(yield* nearestFirstWalks(graph, query));
    this.hasTriedGreedy = true;
    yield;
    const wanted = wantedBy(graph, query);
    const order = yield* subtreeOrder(graph, query, wanted, control.memoryBytes);
    if (order) record.submitOrders([order]);
    this.report();

    const turns = takeTurns(yield* this.methods(wanted), wanted.length, () => control.remainingMs());
    while (record.value > query.after) yield turns.next().value;
  }

  private *methods(wanted: readonly number[]): Generator<void, Method[]> {
    const { graph, query, record } = this;
    const { seed, memoryBytes } = this.control;
    const random = new Random(seed);
    const prizes = new Prizes(graph, wanted);
    yield;
    const sweep = new Sweep(graph, prizes, random, memoryBytes / 2);
    const methods: Method[] = [];
    const use = P.use ?? 7;
    if (query.starts.length === 1 && use & 1) methods.push(new Rebuilder(graph, query, wanted, record, sweep, prizes, random));
    yield;
    if (use & 2) methods.push(new Mender(graph, query, wanted, record, sweep, prizes, random));
    yield;
    if (use & 4 && 12 * query.starts.length * (wanted.length + query.starts.length) < memoryBytes / 8) {
      methods.push(new Reorderer(graph, query, wanted, record, random, memoryBytes / 4));
    }
    return methods;
  }
}
