/** How the number of stops bears on a proof by dynamic programming. */
import type { Problem } from '../frame/problem';
import { STOPS } from './parameters';

export function isProofInstant({ stops }: Problem): boolean {
  return stops.length <= STOPS.few;
}

export function isProofLikely({ stops }: Problem): boolean {
  return stops.length <= STOPS.provable;
}
