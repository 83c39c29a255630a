/** Makes the places easier to search, and leaves the length of the best routes as it is. */
import { gcd } from '../../graph/time';
import { MOST_TOTAL, type Places } from './places';

/**
 * The places in groups that lie no distance apart, each way. Whoever comes to a group's first place can call at the others
 * for nothing, so a search needs the first alone, and is spared all their equal orders. Each start leads its own group.
 */
export function coincidentGroups({ size, agents, distances }: Places): number[][] {
  const groups: number[][] = [];
  for (let place = 0; place < size; place++) {
    const isHere = ([first]: number[]): boolean =>
      distances[place * size + first] === 0 && distances[first * size + place] === 0;
    const group = place < agents ? undefined : groups.find(isHere);
    if (group) group.push(place);
    else groups.push([place]);
  }
  return groups;
}

/** How the lengths of routes stand to the steps of a cover. */
export interface Scale {
  /** The steps in a unit of distance. */
  readonly unit: number;
  /** No journey follows a route that is this long. */
  readonly endless: number;
}

/** Changes the distances, and leaves none infinite if `mustBeFinite`. Null if they are too long for exact sums. */
export function normalise(places: Places, mustBeFinite: boolean): Scale | null {
  if (!places.returns) mirrorStarts(places);
  const unit = divideByUnit(places.distances);
  const endless = mustBeFinite ? makeFinite(places) : Infinity;
  return longestDistance(places) * places.size <= MOST_TOTAL ? { unit, endless } : null;
}

/** Of those that are finite. */
export function longestDistance({ distances }: Places): number {
  let longest = 0;
  for (let i = 0; i < distances.length; i++)
    if (distances[i] > longest && distances[i] < Infinity) longest = distances[i];
  return longest;
}

/**
 * Agents that need not return never go to a start, so the way there may as well be the way back. That keeps a start with
 * one-way edges, such as the one that stands for a free start, from making all distances one-way.
 */
function mirrorStarts({ size, agents, distances }: Places): void {
  for (let start = 0; start < agents; start++) {
    for (let place = agents; place < size; place++) distances[place * size + start] = distances[start * size + place];
    distances.fill(0, start * size, start * size + agents);
  }
}

/** Divides the distances by their greatest common divisor, and returns it: a bound then rounds up by a whole unit. */
function divideByUnit(distances: Float64Array): number {
  let unit = 0;
  for (let i = 0; i < distances.length && unit !== 1; i++) if (distances[i] < Infinity) unit = gcd(unit, distances[i]);
  for (let i = 0; i < distances.length && unit > 1; i++) distances[i] /= unit;
  return Math.max(unit, 1);
}

/** Returns what stands for Infinity. Shorter distances keep its bounds true, and routes that use one give no journeys. */
function makeFinite(places: Places): number {
  const { size, distances } = places;
  const beyondAnyRoute = longestDistance(places) * size + 1;
  for (let i = 0; i < distances.length; i++) if (distances[i] === Infinity) distances[i] = beyondAnyRoute;
  return beyondAnyRoute;
}
