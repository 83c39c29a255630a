import type { CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import { longestRoute, type Places, type Routes } from '../../../server/src/solvers/static/places';
import type { RouteIncumbent } from '../../../server/src/solvers/static/route-incumbent';
import type { TourProblem } from '../../../server/src/solvers/static/tour/problem';
import type { Instance } from '../../support/instance';
import { plainDistances, STATIC_KINDS, staticInstance, type StaticKind } from '../../support/static-instances';

export const KINDS = Object.keys(STATIC_KINDS) as StaticKind[];

/** The first vertices are the starts. */
export function placesOf(instance: Instance, returns: boolean, agents = 1): Places {
  return { size: instance.size, agents, returns, distances: Float64Array.from(plainDistances(instance).flat()) };
}

/** Each kind in turn, closed and open, with many ties and with few. */
export function smallPlaces(size: number, seed: number): Places {
  const random = new Random(seed);
  const instance = staticInstance(KINDS[seed % KINDS.length], size, seed, [8, 60, 10_000][random.below(3)]);
  return placesOf(instance, random.chance(0.6));
}

/** For each set of stops, an agent's shortest route through them, over all orders. */
function routesBySet({ size, agents, returns, distances }: Places, agent: number) {
  const count = size - agents;
  const ending = new Float64Array(count << count).fill(Infinity);
  const shortest = new Float64Array(1 << count).fill(Infinity).fill(0, 0, 1);
  for (let set = 1; set < 1 << count; set++) {
    for (let last = 0; last < count; last++) {
      if (!(set & (1 << last))) continue;
      const rest = set ^ (1 << last);
      let length = rest === 0 ? distances[agent * size + agents + last] : Infinity;
      for (let before = 0; before < count; before++) {
        length = Math.min(length, ending[rest * count + before] + distances[(agents + before) * size + agents + last]);
      }
      ending[set * count + last] = length;
      shortest[set] = Math.min(shortest[set], length + (returns ? distances[(agents + last) * size + agent] : 0));
    }
  }
  return shortest;
}

/** The least longest route, over all ways to share out and order the stops. */
export function exhaustiveRoutes(places: Places) {
  let team = routesBySet(places, 0);
  for (let agent = 1; agent < places.agents; agent++) {
    const own = routesBySet(places, agent);
    team = team.map((best, set, others) => {
      for (let mine = set; mine > 0; mine = (mine - 1) & set)
        best = Math.min(best, Math.max(own[mine], others[set ^ mine]));
      return best;
    });
  }
  return team[team.length - 1];
}

/** Every tour from node 0 that has the fixed edges and a finite length, in both directions. */
export function allTours({ size, costs, partner }: TourProblem) {
  const tours: { order: number[]; length: number }[] = [];
  const extend = (order: number[], length: number) => {
    const last = order.at(-1)!;
    if (length === Infinity) return;
    if (order.length < size) {
      for (let next = 1; next < size; next++) {
        if (!order.includes(next)) extend([...order, next], length + costs[last * size + next]);
      }
      return;
    }
    const isBeside = (node: number, at: number) =>
      [-1, order[(at + 1) % size], order.at(at - 1)].includes(partner[node]);
    if (costs[last] < Infinity && order.every(isBeside)) tours.push({ order, length: length + costs[last] });
  };
  extend([0], 0);
  return tours;
}

export function crossings(order: readonly number[], sets: readonly Int32Array[]) {
  const crossingsOf = (set: Int32Array) =>
    order.filter((node, at) => set.includes(node) !== set.includes(order.at(at - 1)!));
  return sets.flatMap(crossingsOf).length;
}

export function coverOf(changes: Partial<CoverQuery> = {}): CoverQuery {
  return { kind: 'cover', starts: [0], visit: null, returns: true, after: 0, by: Infinity, ...changes };
}

/** It keeps the highest bound that is claimed, even one above the cutoff. */
export class PlainIncumbent implements RouteIncumbent {
  cutoff = Infinity;
  routes: Routes = [];
  highestClaim = 0;

  constructor(private readonly places: Places) {}

  offer(routes: Routes) {
    if (longestRoute(this.places, routes) >= this.cutoff) return;
    this.cutoff = longestRoute(this.places, routes);
    this.routes = routes;
  }

  takeOffer = () => null;

  raise(bound: number) {
    this.highestClaim = Math.max(this.highestClaim, bound);
  }
}
