/** Where an agent is, as one number: aboard a leg at its end, which is the leg's index, or else on the ground. */

export const [HAS_WALKED, MUST_BOARD] = [1, 2];

/** At a free start, before the first waypoint tells where that is. */
export const UNPLACED = -1;

/** With `MUST_BOARD`, the vertex counts as visited only because the next move is a ride that visits. */
export function onGround(vertex: number, flags: number): number {
  return -2 - (4 * vertex + flags);
}

export function groundVertex(place: number): number {
  return (-2 - place) >> 2;
}

export function groundFlags(place: number): number {
  return (-2 - place) & 3;
}
