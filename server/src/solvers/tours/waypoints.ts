/**
 * What a tour is an order of. The goals come first, as `Goals` numbers them. Then come the marks between agents: mark j
 * ends agent j - 1 and begins agent j, so an order runs from the first mark to the last.
 */
import type { Task } from '../../graph/graph';
import { ANYWHERE, destinationOf, type Corridor } from '../../graph/query';
import type { Random } from '../../graph/random';
import type { Agent, Problem } from '../frame/problem';
import { Goals } from '../rounds/goals';

export interface Waypoint {
  /** `ANYWHERE` for a corridor, and for a mark where the agent may end as it likes. */
  readonly vertex: number;
  readonly isMark: boolean;
  readonly task: Task | null;
  readonly corridor: Corridor | null;
}

export class Waypoints {
  readonly all: readonly Waypoint[];
  readonly goals: Goals;
  /** A round trip from a free start has its start chosen here. */
  readonly agents: readonly Agent[];

  constructor(
    readonly problem: Problem,
    random: Random,
  ) {
    const { query } = problem;
    const goals = (this.goals = new Goals(problem));
    this.agents = problem.agents.map(({ start: given, from }, agent) => {
      const start = given === ANYWHERE && query.returns ? (goals.stops[random.below(goals.stops.length)] ?? 0) : given;
      return { start, from, end: destinationOf(query, agent, start) };
    });
    const ends = [ANYWHERE, ...this.agents.map(({ end }) => end)];
    this.all = [
      ...goals.stops.map((vertex) => ({
        vertex,
        isMark: false,
        task: goals.tasks.get(vertex) ?? null,
        corridor: null,
      })),
      ...(query.corridors ?? []).map((corridor) => ({ vertex: ANYWHERE, isMark: false, task: null, corridor })),
      ...ends.map((vertex) => ({ vertex, isMark: true, task: null, corridor: null })),
    ];
  }
}
