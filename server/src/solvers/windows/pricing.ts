import type { Steps } from '../core/budget';
import { Ascent } from './ascent';
import { Completions } from './completions';
import type { Course } from './course';
import { Neighbourhoods } from './neighbourhoods';
import { PRICES } from './parameters';
import { Walks } from './walks';

/** A label of the walks, with room to grow, and its copies in the tables of both directions, old and new. */
const BYTES_PER_LABEL = 160;
/** A cell of `Records`, likewise. */
const BYTES_PER_CELL = 32;

/** The prices, and the tables that they give to the searches of both directions. Lower deadlines keep tables valid. */
export class Pricing {
  readonly ascent: Ascent;
  forBackward: Completions | null = null;
  forForward: Completions | null = null;
  private readonly walks: Walks;

  /** `end` is a guess at the best tour's. */
  constructor(forward: Course, end: number, memoryBytes: number) {
    const { size, round } = forward;
    const cellsAtNode = Math.min(2 ** PRICES.mostNeighbours, Math.max(2, memoryBytes / 4 / BYTES_PER_CELL / size));
    const neighbourhoods = new Neighbourhoods(round, 31 - Math.clz32(cellsAtNode));
    this.walks = new Walks(size, neighbourhoods, (0.75 * memoryBytes) / BYTES_PER_LABEL);
    round.budget.spend(10 * size ** 2);
    this.ascent = new Ascent(forward, this.walks, end);
  }

  /** Returns a step before which no tour ends; Infinity if none meets the deadline. */
  *tabulateForward(forward: Course): Steps<number> {
    const { walks, ascent } = this;
    const { prices } = ascent;
    if (!(yield* walks.run(forward, prices))) {
      ascent.isSpent = true;
      return 0;
    }
    ascent.review(forward);
    const { total } = (this.forBackward = this.tabulate(forward, prices));
    const { labels } = walks;
    const end = labels.at(forward.goal).find((label) => labels.prize[label] >= total);
    return end === undefined ? Infinity : labels.time[end];
  }

  *tabulateBackward(backward: Course): Steps {
    const completions = this.forBackward;
    if (completions && (yield* this.walks.run(backward, completions.prices, { completions }))) {
      this.forForward = this.tabulate(backward, completions.prices);
    }
  }

  private tabulate({ round }: Course, prices: Float64Array): Completions {
    round.budget.spend(8 * this.walks.labels.count);
    return new Completions(this.walks, prices);
  }
}
