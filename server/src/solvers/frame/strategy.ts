import type { Highs } from 'highs';
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import type { Random } from '../../graph/random';
import type { Steps, WorkBudget } from '../core/budget';
import type { Incumbent } from '../core/incumbent';
import type { Feature } from './features';
import type { Problem } from './problem';

export type Finds = 'journeys' | 'bounds' | 'both';

/** One way to find journeys or prove bounds. It reads no clock, so the same seed and work give the same result. */
export interface Strategy {
  /** In plain words, as results show it: "local search". */
  readonly name: string;
  readonly finds: Finds;
  /** It never gets a problem with any other. */
  readonly supports: readonly Feature[];
  /** One that finds both runs in the first thread alone, unless it says here that it heeds `StrategyRun.wants`. */
  readonly isDivisible?: boolean;
  /** Its part of the memory, against the other strategies' parts; 1 unless given. */
  readonly memoryShare?: number | ((problem: Problem) => number);
  /** Whether it applies, and is worth a turn. It is asked only about problems that it supports, and must be quick. */
  suits?(problem: Problem): boolean;
  /** It may be dropped at any `yield`, and then its `finally` blocks run. It returns when it can do no more. */
  run(run: StrategyRun): Steps;
}

/** All that a strategy gets. */
export interface StrategyRun {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly query: CoverQuery;
  /** All strategies and threads share it, so it can change at any `yield`. The user sees a find at the next one. */
  readonly incumbent: Incumbent;
  readonly budget: WorkBudget;
  readonly random: Random;
  /** What all its tables may take, with its programmes in HiGHS and the copies that growing arrays leave behind. */
  readonly memoryBytes: number;
  /** `journeys` in a further thread, and `bounds` in the first while there is one. It can change at any `yield`. */
  readonly wants: Finds;
  /** Its part of the work, against the other strategies' parts. It is 1 at first. At 0 it runs only when no other will, and at Infinity no other does. */
  share: number;
  /** Like `Incumbent.offer`, but journeys that arrive after the deadline are no error. */
  offer(journeys: readonly Journey[]): boolean;
  /** Leaves the turns to the others until they have done this much work, or ended. */
  sleep(work: number): Steps;
  highs(): Steps<Highs>;
  /** Sets all the strategies that suit another problem to work on it, within this strategy's turns. */
  simpler(graph: Graph, query: CoverQuery, options?: SimplerOptions): SimplerSearch;
}

export interface SimplerOptions {
  /** All of the strategy's, unless given. */
  readonly memoryBytes?: number;
  /** Both, unless given or in a further thread. */
  readonly wants?: Finds;
  /** The strategy hands it the journeys that other threads find, so it need not look for them while they do. */
  readonly isEquivalent?: boolean;
}

export interface SimplerSearch {
  /** Its own. Journeys for the simpler problem may be offered to it between turns. */
  readonly incumbent: Incumbent;
  /** It is proved, or no strategy can do more. */
  readonly isOver: boolean;
  readonly work: number;
  /** Ends the caller's turn if that is due, and then gives one of its strategies a turn. */
  turn(): Steps;
  /** Frees its memory. That happens anyway when it is over, or the strategy ends. */
  end(): void;
}
