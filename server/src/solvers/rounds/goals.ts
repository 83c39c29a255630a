import { isNeverPresent, type Task } from '../../graph/graph';
import { append } from '../../graph/multimap';
import { previousPresent } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { tasksOf } from '../../graph/visits';
import type { Problem } from '../frame/problem';
import { entryTimes } from '../reductions/entry-bound';

/** The goals that are met, and the least time that the others take. */
export interface Progress {
  readonly done: bigint;
  readonly count: number;
  readonly entering: number;
  readonly crossing: number;
  readonly working: number;
}

/** What a cover has to get done, numbered: its stops, and then its corridors. */
export class Goals {
  readonly count: number;
  readonly stops: readonly number[];
  /** -1 for a vertex that is no stop. */
  readonly goalAt: Int32Array;
  readonly tasks: ReadonlyMap<number, Task>;
  readonly none: Progress;
  /** The longest that entering a stop can be charged, which an agent that starts there is spared. */
  readonly longestEntry: number;
  private readonly bits: bigint[];
  private readonly costs: Pick<Progress, 'entering' | 'crossing' | 'working'>[];
  private readonly corridorsAlong = new Map<number, { goal: number; needsRide: boolean }[]>();
  private readonly lines: ReadonlySet<number> | null;

  constructor({ graph, query, stops }: Problem) {
    const { corridors = [] } = query;
    this.stops = stops;
    this.count = stops.length + corridors.length;
    this.tasks = tasksOf(graph, query);
    this.lines = query.on ? new Set(query.on) : null;
    this.goalAt = new Int32Array(graph.names.length).fill(-1);
    stops.forEach((stop, goal) => (this.goalAt[stop] = goal));
    // So that every sum is exact.
    const most = Math.floor(LAST_STEP / 4 / (this.count + 1));
    const entry = entryTimes(graph, { ...query, visit: stops });
    this.costs = stops.map((stop) => {
      const working = Math.min(most, this.tasks.get(stop)?.duration ?? 0);
      return { entering: Math.min(most, entry[stop]), crossing: 0, working };
    });
    for (const { edges, needsRide } of corridors) {
      const latencies = edges.map((id) =>
        isNeverPresent(graph.edges[id]) ? most : graph.edges[id].services[0].latency,
      );
      const isShared = edges.some((edge) => this.corridorsAlong.has(edge));
      for (const edge of edges) append(this.corridorsAlong, edge, { goal: this.costs.length, needsRide });
      this.costs.push({ entering: 0, crossing: isShared ? 0 : Math.min(most, ...latencies), working: 0 });
    }
    this.bits = this.costs.map((_, goal) => 1n << BigInt(goal));
    this.longestEntry = this.costs.reduce((longest, { entering }) => Math.max(longest, entering), 0);
    const total = (part: keyof Goals['costs'][0]): number => this.costs.reduce((sum, cost) => sum + cost[part], 0);
    this.none = {
      done: 0n,
      count: 0,
      entering: total('entering'),
      crossing: total('crossing'),
      working: total('working'),
    };
  }

  /** Whether a ride on this line visits, or with -1 any other move. */
  visitsOn(line: number): boolean {
    return this.lines === null || this.lines.has(line);
  }

  isOpen({ done }: Progress, goal: number): boolean {
    return goal >= 0 && (done & this.bits[goal]) === 0n;
  }

  /** The same object if the goal was met before. */
  meet(progress: Progress, goal: number): Progress {
    if (!this.isOpen(progress, goal)) return progress;
    const { entering, crossing, working } = this.costs[goal];
    return {
      done: progress.done | this.bits[goal],
      count: progress.count + 1,
      entering: progress.entering - entering,
      crossing: progress.crossing - crossing,
      working: progress.working - working,
    };
  }

  /** After a move along an edge of the graph that is no walk. */
  cross(progress: Progress, edge: number, line: number): Progress {
    for (const { goal, needsRide } of this.corridorsAlong.get(edge) ?? []) {
      if (!needsRide || (line >= 0 && this.visitsOn(line))) progress = this.meet(progress, goal);
    }
    return progress;
  }

  /** The least time that is left for one agent at this vertex. Entering stops and crossing corridors can be the same moves. */
  timeLeft(progress: Progress, vertex: number): number {
    const goal = vertex < 0 ? -1 : this.goalAt[vertex];
    const entering = progress.entering - (this.isOpen(progress, goal) ? this.costs[goal].entering : 0);
    return Math.max(entering, progress.crossing) + progress.working;
  }

  /** The last step at which every open task can still begin and be over by the deadline. */
  lastChance(progress: Progress, deadline: number): number {
    let last = Infinity;
    for (const { vertex, duration, schedule } of this.tasks.values()) {
      if (this.isOpen(progress, this.goalAt[vertex]))
        last = Math.min(last, previousPresent(schedule, deadline - duration));
    }
    return last;
  }
}
