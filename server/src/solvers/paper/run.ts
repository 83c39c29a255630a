import type { Edge, Graph } from '../../graph/graph';
import { earliestStep, endOf, type Journey, type Step } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { LAST_STEP } from '../../graph/time';
import type { Algorithm, Control, Outcome } from '../contract';

/** A unit of work is about one schedule look-up, so this many take around a millisecond. */
const WORK_BETWEEN_POLLS = 20_000;

class Stopped extends Error {}

/** One run of an algorithm: what it has found and proved so far, which stands wherever the run is stopped. */
export class Run {
  /** The last step at which a cover may end and still be of use: within the deadline, and before the best so far. */
  limit: number;
  note: string | undefined;
  private journeys: readonly Journey[] | null = null;
  private lowerBound: number;
  private work = 0;

  constructor(
    readonly graph: Graph,
    readonly query: CoverQuery,
    readonly control: Control,
  ) {
    this.limit = Math.min(query.by, LAST_STEP);
    this.lowerBound = query.after;
  }

  get outcome(): Outcome {
    return { journeys: this.journeys, lowerBound: this.lowerBound, note: this.note };
  }

  /** Counts work done, and leaves the algorithm by an exception once it is told to stop. */
  tick(work: number = 1): void {
    if ((this.work += work) < WORK_BETWEEN_POLLS) return;
    this.work = 0;
    if (this.control.shouldStop()) throw new Stopped();
  }

  /** Keeps a cover if it ends within the limit. */
  offer(journeys: readonly Journey[]): void {
    const end = journeys.reduce((latest, journey) => Math.max(latest, endOf(journey, this.query.after)), 0);
    if (end > this.limit) return;
    this.journeys = journeys;
    this.limit = end - 1;
  }

  /** Offers the one agent's journey along these edges, each crossed as early as it can be. */
  offerWalk(edges: Iterable<Edge>): void {
    const [start] = this.query.starts;
    const steps: Step[] = [];
    let [at, ready] = [start, this.query.after];
    for (const edge of edges) {
      const step = earliestStep(edge, at, ready);
      if (!step || step.arrive > this.limit) return;
      steps.push(step);
      at = step.to;
      ready = step.arrive;
      this.tick(4);
    }
    this.offer([{ start, steps }]);
  }

  /** Shows the user what is known, before work that may take long. */
  publish(): void {
    this.control.report(this.outcome);
  }

  proveAtLeast(bound: number): void {
    this.lowerBound = Math.max(this.lowerBound, bound > LAST_STEP ? Infinity : bound);
  }

  /** No cover ends within the limit: the best so far is optimal, and without one there is none. */
  proveNothingBetter(): void {
    this.proveAtLeast(this.limit + 1);
  }
}

export function defineAlgorithm(about: Omit<Algorithm, 'solve'>, work: (run: Run) => void): Algorithm {
  return {
    ...about,
    solve(graph, query, control) {
      const run = new Run(graph, query, control);
      try {
        work(run);
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
      }
      return run.outcome;
    },
  };
}
