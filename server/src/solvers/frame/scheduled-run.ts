import type { Highs } from 'highs';
import type { Graph } from '../../graph/graph';
import { endOf, type Journey } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { Random } from '../../graph/random';
import { LAST_STEP } from '../../graph/time';
import { awaited, WorkBudget, type Pause, type Steps } from '../core/budget';
import { loadHighs } from '../core/highs';
import type { Incumbent } from '../core/incumbent';
import { Problem } from './problem';
import type { Finds, SimplerOptions, SimplerSearch, Strategy, StrategyRun } from './strategy';

/** What setting up a simpler problem costs, for each of its edges. */
const SET_UP_WORK = 60;

export interface Resources {
  strategiesFor(problem: Problem): readonly Strategy[];
  readonly seed: number;
  readonly memoryBytes: number;
  wants(): Finds;
}

interface InnerScheduler extends Omit<SimplerSearch, 'turn'> {
  turn(): Pause;
}

/** The scheduler's side of a `StrategyRun`. */
export class ScheduledRun implements StrategyRun {
  readonly graph: Graph;
  readonly query: CoverQuery;
  readonly budget = new WorkBudget();
  readonly random: Random;
  /** Undefined until the strategy asks, so that one that waits can have what others have freed. */
  claimedBytes: number | undefined;
  share = 1;
  /** The work that the others have yet to do before it wakes. */
  sleepsFor = 0;
  private readonly searches = new Set<InnerScheduler>();

  constructor(
    readonly problem: Problem,
    readonly incumbent: Incumbent,
    private readonly resources: Omit<Resources, 'memoryBytes'>,
    private readonly claimMemory: () => number,
    private readonly schedule: (problem: Problem, resources: Resources) => InnerScheduler,
  ) {
    ({ graph: this.graph, query: this.query } = problem);
    this.random = new Random(resources.seed);
  }

  get memoryBytes(): number {
    return (this.claimedBytes ??= this.claimMemory());
  }

  get wants(): Finds {
    return this.resources.wants();
  }

  offer(journeys: readonly Journey[]): boolean {
    const { after, by } = this.query;
    const isInTime = (journey: Journey): boolean => endOf(journey, after) <= Math.min(by, LAST_STEP);
    return journeys.every(isInTime) && this.incumbent.offer(journeys);
  }

  *sleep(work: number): Steps {
    this.sleepsFor = work;
    yield;
  }

  highs(): Steps<Highs> {
    return awaited(loadHighs());
  }

  simpler(graph: Graph, query: CoverQuery, { memoryBytes, wants, isEquivalent }: SimplerOptions = {}): SimplerSearch {
    const { budget, incumbent, searches } = this;
    const search = this.schedule(new Problem(graph, query), {
      strategiesFor: this.resources.strategiesFor,
      seed: this.random.below(2 ** 32),
      memoryBytes: memoryBytes ?? this.memoryBytes,
      wants: () => wants ?? (this.wants === 'bounds' && !isEquivalent ? 'both' : this.wants),
    });
    const end = (): void => {
      search.end();
      searches.delete(search);
    };
    const [author] = incumbent.author.split(': ');
    searches.add(search);
    budget.spend(SET_UP_WORK * graph.edges.length);
    return {
      incumbent: search.incumbent,
      get isOver(): boolean {
        return search.isOver;
      },
      get work(): number {
        return search.work;
      },
      *turn(): Steps {
        if (budget.isDue) yield;
        if (search.isOver) return end();
        const before = search.work;
        const pause = search.turn();
        budget.spend(search.work - before);
        if (pause) yield pause;
        // What the caller makes of this turn is the work of both.
        incumbent.author = `${author}: ${search.incumbent.author.split(': ').at(-1)}`;
        if (search.isOver) end();
      },
      end,
    };
  }

  end(): void {
    for (const search of this.searches) search.end();
  }
}
