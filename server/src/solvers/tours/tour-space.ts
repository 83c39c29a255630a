/** Everything that a search for tours needs, built for the first part of a timetable that is long enough to hold one. */
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import { Annealer } from './annealer';
import { Estimates } from './estimates';
import { firstLegs } from './first-legs';
import { Ground, leastTimesTo } from './ground';
import { FAR, LEG_BYTES, type Legs } from './legs';
import { Order } from './order';
import { TimedOrder } from './timed-order';
import { Traveller } from './traveller';
import { Waypoints } from './waypoints';

export interface TourSpace {
  readonly waypoints: Waypoints;
  readonly legs: Legs;
  readonly order: Order;
  readonly timed: TimedOrder;
  readonly annealer: Annealer;
  /** The earliest and the latest time to set out. */
  readonly starts: readonly [number, number];
  /** Whether asking for more legs would give more. */
  readonly canGrow: boolean;
}

/** With about this many legs that visit, if there are so many. Null if it does not fit in the memory. */
export function* tourSpace(run: StrategyRun, legsWanted: number): Steps<TourSpace | null> {
  const { graph, problem, random, budget } = run;
  const waypoints = new Waypoints(problem, random);
  const { all, goals, agents } = waypoints;
  const visitsOn = (line: number): boolean => goals.visitsOn(line);
  let memoryBytes = run.memoryBytes - 4 * all.length * graph.names.length;
  if (memoryBytes < 0) return null;
  const ground = new Ground(graph);
  const { legs, canGrow } = (yield* firstLegs(run, visitsOn, ground, legsWanted, memoryBytes / 2)) ?? {};
  if (!legs) return null;
  const { origin, length } = legs;
  memoryBytes -= legs.count * LEG_BYTES;
  const estimates = yield* Estimates.of(waypoints, legs, ground, 0.8 * memoryBytes, budget);
  if (!estimates) return null;
  const guides = yield* leastTimesTo(graph, all, budget);
  const traveller = new Traveller(waypoints, legs, ground, guides, memoryBytes - 12 * estimates.gaps.byteLength);
  const order = new Order(estimates);
  const timed = new TimedOrder(order, waypoints, traveller, origin);
  const earliest = Math.min(FAR, agents[0].from - origin);
  const last = legs.count > 0 ? legs.depart.reduce((a, b) => Math.max(a, b)) : length;
  const starts = [earliest, problem.objective === 'duration' ? Math.max(earliest, last) : earliest] as const;
  const annealer = new Annealer(
    timed,
    traveller,
    lineMatesOf(waypoints, legs, ground),
    agents.length,
    starts,
    random,
    budget,
  );
  budget.spend(10 * all.length ** 2);
  return { waypoints, legs, order, timed, annealer, starts, canGrow: !!canGrow };
}

/** See `Proposals`. A vertex is on a line if runs and plain edges join it to just two others. */
function lineMatesOf({ all, goals, problem }: Waypoints, { tracks }: Legs, { plainEdges }: Ground): Int32Array {
  const neighbours = problem.graph.names.map(() => new Set<number>());
  for (const { from, to } of [...tracks.filter(({ visits }) => visits), ...plainEdges]) {
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  const isOnLine = (vertex: number): boolean => neighbours[vertex].size <= 2 && !goals.tasks.has(vertex);
  const mates = new Int32Array(2 * all.length).fill(-1);
  goals.stops.forEach((stop, goal) => {
    if (isOnLine(stop))
      mates.set(
        [...neighbours[stop]].map((next) => (isOnLine(next) ? goals.goalAt[next] : -1)),
        2 * goal,
      );
  });
  return mates;
}
