/**
 * Simulated annealing for a team's longest route, on the sum of a penalty for each route's length. A cooling seldom changes
 * which agent serves which region. So between ever longer coolings of the best routes, several short ones start afresh,
 * and the winner among those gets a long one too. A cooling ends by giving each route to the search for one agent.
 */
import type { Random } from '../../../graph/random';
import type { Steps, WorkBudget } from '../../core/budget';
import {
  COOLING_GROWTH,
  FIRST_MARGIN,
  FIRST_ROUNDS,
  FIRST_TEMPERATURE,
  FRESH_TEMPERATURE,
  LAST_MARGIN,
  LAST_TEMPERATURE,
  LEAST_POLISHED_STOPS,
  MOST_ROUNDS,
  NEIGHBOURS,
  ROUNDS_PER_FRESH_START,
  ROUNDS_PER_FRESH_STOP,
} from '../parameters';
import { longestRoute, routeLength, somePlaces, stopsAmong, type Places, type Routes } from '../places';
import type { RouteIncumbent } from '../route-incumbent';
import { Shortlist } from '../shortlist';
import { improveRoute } from '../tour/route-search';
import { Exchanges } from './exchange';
import { LengthPenalty } from './length-penalty';
import { RuinAndRecreate } from './ruin';
import { TeamRoutes } from './team-routes';

interface Measured {
  readonly routes: Routes;
  readonly length: number;
}

const NO_ROUTES: Measured = { routes: [], length: Infinity };

/** For places whose distances are all finite. */
export class TeamSearch {
  private best: Measured;
  /** The best of the cooling that is under way. */
  private found: Measured = NO_ROUTES;
  private readonly routes: TeamRoutes;
  private readonly ruin: RuinAndRecreate;
  private readonly exchanges: Exchanges;
  private readonly penalty = new LengthPenalty();
  private rounds = FIRST_ROUNDS;
  private temperature = 0;

  constructor(
    private readonly places: Places,
    private readonly incumbent: RouteIncumbent,
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {
    const neighbours = neighboursOf(places, budget);
    this.routes = new TeamRoutes(places);
    this.ruin = new RuinAndRecreate(places, this.routes, neighbours, this.penalty, random);
    this.exchanges = new Exchanges(places, this.routes, neighbours);
    this.best = this.construct();
    incumbent.offer(this.best.routes);
  }

  /** One cooling of the best routes, longer than the last, and the fresh starts that it has earned. */
  *anneal(): Steps {
    const { rounds } = this;
    const offer = this.incumbent.takeOffer();
    if (offer) this.keepIfBest(offer);
    yield* this.cool(this.best, rounds, FIRST_TEMPERATURE);
    this.rounds = Math.min(MOST_ROUNDS, Math.ceil(COOLING_GROWTH * rounds));
    const trials = Math.floor(rounds / Math.max(ROUNDS_PER_FRESH_START, ROUNDS_PER_FRESH_STOP * this.places.size));
    if (trials === 0) return;
    let winner = NO_ROUTES;
    for (let trial = 0; trial < trials; trial++) {
      const fresh = yield* this.cool(this.construct(), FIRST_ROUNDS, FRESH_TEMPERATURE);
      if (fresh.length < winner.length) winner = fresh;
    }
    yield* this.cool(winner, Math.ceil(rounds / 2), FIRST_TEMPERATURE);
  }

  /** Inserts the stops in a random order. */
  private construct(): Measured {
    const { routes, places } = this;
    routes.clear();
    for (const stop of this.random.shuffle(stopsAmong(places))) {
      this.penalty.aim(routes.longest, FIRST_MARGIN);
      this.ruin.insert(stop);
    }
    return { routes: routes.toRoutes(), length: routes.longest };
  }

  /** In each round there is a ruin for each stop, and a sweep of exchanges. */
  private *cool(from: Measured, rounds: number, firstTemperature: number): Steps<Measured> {
    const { places, routes } = this;
    this.found = from;
    from.routes.forEach((route, agent) => routes.setRoute(agent, route));
    for (let round = 0; round < rounds; round++) {
      const progress = round / rounds;
      const meanHop = (places.agents * this.best.length) / places.size;
      this.temperature = meanHop * firstTemperature * (LAST_TEMPERATURE / firstTemperature) ** progress;
      this.penalty.aim(this.best.length, FIRST_MARGIN * (LAST_MARGIN / FIRST_MARGIN) ** progress);
      yield* this.changeStrings();
      this.exchange();
    }
    const polished: (readonly number[])[] = [];
    for (const [agent, route] of this.found.routes.entries()) polished.push(yield* this.polished(agent, route));
    this.keepIfBest(polished);
    return this.found;
  }

  private energy(): number {
    const { lengths } = this.routes;
    let total = 0;
    for (let agent = 0; agent < lengths.length; agent++) total += this.penalty.of(lengths[agent]);
    return total;
  }

  /** The rise in energy that the next change may cause. */
  private allowance(): number {
    return -this.temperature * Math.log(1 - this.random.next());
  }

  private *changeStrings(): Steps {
    const { routes, places } = this;
    let energy = this.energy();
    for (let left = places.size - places.agents; left > 0; left--) {
      const moved = this.ruin.change();
      const changed = this.energy();
      this.noteBest();
      if (changed <= energy + this.allowance()) {
        routes.commit();
        energy = changed;
      } else routes.undo();
      if (this.budget.spend(moved * (80 + 8 * places.agents))) yield;
    }
  }

  private exchange(): void {
    const { lengths } = this.routes;
    const { penalty } = this;
    let allowance = this.allowance();
    this.exchanges.sweep((a, lengthA, b, lengthB) => {
      const riseB = a === b ? 0 : penalty.of(lengthB) - penalty.of(lengths[b]);
      if (penalty.of(lengthA) - penalty.of(lengths[a]) + riseB > allowance) return false;
      allowance = this.allowance();
      return true;
    });
    this.noteBest();
    this.budget.spend(200 * this.places.size);
  }

  private noteBest(): void {
    if (this.routes.longest < this.found.length) this.keepIfBest(this.routes.toRoutes());
  }

  private keepIfBest(routes: Routes): void {
    const length = longestRoute(this.places, routes);
    if (length <= this.found.length) this.found = { routes, length };
    if (length > this.best.length) return;
    this.best = { routes, length };
    this.incumbent.offer(routes);
  }

  private *polished(agent: number, route: readonly number[]): Steps<readonly number[]> {
    if (route.length < LEAST_POLISHED_STOPS) return route;
    const own = somePlaces(this.places, [agent, ...route], 1);
    const order = yield* improveRoute(own, stopsAmong(own), this.random, this.budget);
    const better = order.map((stop) => route[stop - 1]);
    return routeLength(this.places, agent, better) < routeLength(this.places, agent, route) ? better : route;
  }
}

/** For each stop, the nearest others in either direction. */
function neighboursOf({ size, agents, distances }: Places, budget: WorkBudget): Int32Array[] {
  const nearest = new Shortlist(NEIGHBOURS);
  return Array.from({ length: size }, (_, stop) => {
    nearest.clear();
    for (let other = agents; other < size; other++) {
      if (other !== stop)
        nearest.offer(Math.min(distances[stop * size + other], distances[other * size + stop]), other);
    }
    budget.spend(2 * size);
    return nearest.toArray();
  });
}
