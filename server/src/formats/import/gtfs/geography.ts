/** Distances on the globe, and the searches for places near each other, which sweep from south to north. */
import type { Point } from '../../../language/model';

/** In degrees. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

const EARTH_RADIUS = 6_371_009;
const RADIANS = Math.PI / 180;
const METRES_IN_DEGREE = EARTH_RADIUS * RADIANS;
/** Comparisons of two places: a few seconds' worth. */
const MOST_WORK = 200_000_000;

/** Along a great circle; NaN if a place is not known. */
export function metresBetween(a: Place | null, b: Place | null): number {
  if (!a || !b) return NaN;
  const north = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const east = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const haversine = north ** 2 + Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** In kilometres east and south of the north-west corner. Equirectangular is true enough at the size of a region. */
export function project(places: readonly (Place | null)[]): (Point | null)[] {
  let north = -90;
  let south = 90;
  let west = 180;
  for (const { latitude, longitude } of places.filter((place) => place !== null)) {
    north = Math.max(north, latitude);
    south = Math.min(south, latitude);
    west = Math.min(west, longitude);
  }
  const narrowing = Math.cos(((north + south) / 2) * RADIANS);
  const kilometres = (degrees: number): number => Math.round(degrees * METRES_IN_DEGREE) / 1000;
  return places.map((place) =>
    place ? { x: kilometres((place.longitude - west) * narrowing), y: kilometres(north - place.latitude) } : null,
  );
}

export class PlaceIndex {
  private readonly sorted: { readonly index: number; readonly place: Place }[];
  private work = 0;

  constructor(places: readonly (Place | null)[]) {
    this.sorted = places
      .flatMap((place, index) => (place ? { index, place } : []))
      .sort((a, b) => a.place.latitude - b.place.latitude);
  }

  /**
   * Visits each ordered pair that is wanted and no further apart than the radius of its first place. A radius may shrink
   * on the way. False if the search is too long, and was given up.
   */
  forEachNear(
    radiusOf: (from: number) => number,
    isWanted: (from: number, to: number) => boolean,
    visit: (from: number, to: number, metres: number) => void,
  ): boolean {
    const { sorted } = this;
    for (let at = 0; at < sorted.length; at++) {
      const { index: from, place } = sorted[at];
      for (const direction of [-1, 1]) {
        let radius = radiusOf(from);
        for (let other = at + direction; other >= 0 && other < sorted.length; other += direction) {
          const { index: to, place: near } = sorted[other];
          if (Math.abs(near.latitude - place.latitude) * METRES_IN_DEGREE > radius) break;
          if (++this.work > MOST_WORK) return false;
          if (!isWanted(from, to)) continue;
          this.work += 3;
          const metres = metresBetween(place, near);
          if (metres > radius) continue;
          visit(from, to, metres);
          radius = radiusOf(from);
        }
      }
    }
    return true;
  }
}
