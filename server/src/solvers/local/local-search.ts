import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { replay } from '../../graph/replay';
import type { Control } from '../contract';
import { nearestFirst, type Solution } from './greedy';

export class LocalSearch {
  best: Solution | null = null;
  private hasStarted = false;

  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
    private readonly control: Control,
  ) {}

  /** Improves until `shouldPause` or the control says to stop. A later call goes on from there. */
  run(shouldPause: () => boolean): void {
    if (!this.hasStarted) {
      this.hasStarted = true;
      const first = nearestFirst(this.graph, this.query);
      if (first) this.offer(first.journeys);
      if (this.best) this.control.report({ journeys: this.best.journeys, lowerBound: 0 });
    }
    while (!shouldPause() && !this.control.shouldStop());
  }

  /** Adopts valid journeys that were found elsewhere, if they are better. */
  offer(journeys: readonly Journey[]): void {
    const offered = replay(this.graph, this.query, journeys);
    if (!this.best || offered.value < this.best.value) this.best = offered;
  }
}
