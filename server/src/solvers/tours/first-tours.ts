/** The tours that a race begins with: new ones from the estimates, and the one that the incumbent's journeys make. */
import { beginOf, type Journey } from '../../graph/journey';
import { crossingsOf, visitsOf } from '../../graph/visits';
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import type { Tour } from './annealer';
import { RACES } from './parameters';
import type { TourSpace } from './tour-space';

/** Puts the goals in the order of the nearest one next, with all of them for the first agent. */
export function orderByNearest({ order, waypoints }: TourSpace, { random, budget }: StrategyRun): void {
  const { gaps, count } = order.estimates;
  const firstMark = waypoints.goals.count;
  const goals = random.shuffle(Int32Array.from({ length: firstMark }, (_, goal) => goal));
  for (let place = 0, last = firstMark; place < goals.length; last = goals[place++]) {
    let nearest = place;
    for (let other = place + 1; other < goals.length; other++) {
      if (gaps[last * count + goals[other]] < gaps[last * count + goals[nearest]]) nearest = other;
    }
    [goals[place], goals[nearest]] = [goals[nearest], goals[place]];
  }
  budget.spend(count * count);
  order.set([
    firstMark,
    ...goals,
    ...Array.from({ length: count - firstMark - 1 }, (_, agent) => firstMark + 1 + agent),
  ]);
}

/** An order with all goals for the first agent, each way round, shared out among the agents, and from each of some start times. */
export function* toursOfShape(space: TourSpace, { random, budget }: StrategyRun, shape: Int32Array): Steps<Tour[]> {
  const { annealer, waypoints } = space;
  const [earliest, latest] = space.starts;
  const goals = shape.slice(1, waypoints.goals.count + 1);
  const count = earliest < latest ? RACES.starts : 1;
  const tours: Tour[] = [];
  for (const way of [goals, goals.toReversed()]) {
    const shared = shareOut(space, way);
    for (let index = 0; index < count; index++) {
      const start = earliest + Math.floor(((latest - earliest) * (index + (index > 0 ? random.next() : 0))) / count);
      tours.push(annealer.ride(shared, start));
      if (budget.isDue) yield;
    }
  }
  return tours;
}

function shareOut({ order, waypoints }: TourSpace, goals: Int32Array): number[] {
  const { gaps, count } = order.estimates;
  const gapBefore = (place: number): number => (place > 0 ? gaps[goals[place - 1] * count + goals[place]] : 0);
  const share = goals.reduce((sum, _, place) => sum + gapBefore(place), 0) / waypoints.agents.length;
  let [mark, sum] = [goals.length, 0];
  const shared = [mark++];
  goals.forEach((goal, place) => {
    sum += gapBefore(place);
    if (mark < count - 1 && sum > share * (mark - goals.length)) shared.push(mark++);
    shared.push(goal);
  });
  while (mark < count) shared.push(mark++);
  return shared;
}

/** The goals in the order in which the journeys meet them. */
export function tourOf(space: TourSpace, { graph, query }: StrategyRun, journeys: readonly Journey[]): Tour {
  const { goals } = space.waypoints;
  const visits = visitsOf(graph, query, journeys);
  const met = [...goals.stops.map((stop) => visits.get(stop)), ...crossingsOf(graph, query, journeys)];
  const waypoints = journeys.flatMap((_, agent) => [
    goals.count + agent,
    ...[...met.keys()]
      .filter((goal) => met[goal]?.agent === agent)
      .sort((a, b) => (met[a]?.time ?? 0) - (met[b]?.time ?? 0) || (met[a]?.step ?? 0) - (met[b]?.step ?? 0)),
  ]);
  const [earliest, latest] = space.starts;
  const start = Math.max(earliest, Math.min(latest, beginOf(journeys[0]) - space.legs.origin));
  return space.annealer.ride([...waypoints, goals.count + journeys.length], start);
}
