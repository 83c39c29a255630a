import type { Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import type { Random } from '../../graph/random';
import type { Crossings } from '../core/crossings';
import type { WalkIncumbent } from './walk-incumbent';
import { PORTFOLIO } from './parameters';

/** What the methods share. */
export interface Setting {
  readonly graph: Graph;
  readonly query: CoverQuery;
  /** The targets that no agent starts on. */
  readonly wanted: readonly number[];
  readonly crossings: Crossings;
  readonly best: WalkIncumbent;
  readonly random: Random;
}

/** A way to look for better solutions, which it submits itself. Effort is roughly milliseconds, but counted in steps. */
export interface Method {
  /** A counter that rises by the effort of each attempt. */
  readonly effortSpent: number;
  /**
   * Works for about this much effort, and yields after each small piece. Returns how far its own result is behind the
   * best, as a fraction of the best's duration; null if it could not start on so little.
   */
  attempt(effort: number): Generator<void, number | null>;
}

/** For a method that starts from the best solution: the more it gained, the less it is behind. */
export function gapAfterGain(before: number, now: number, after: number): number {
  return PORTFOLIO.idleGap * Math.max(0, 1 - (before - now) / (PORTFOLIO.fullGain * (now - after + 1)));
}
