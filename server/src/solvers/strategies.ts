import type { Problem } from './frame/problem';
import type { Strategy } from './frame/strategy';

/** The strategies of `search`. The scheduler takes those that support and suit the problem, and starts them in this order. */
export function strategiesFor(_problem: Problem): readonly Strategy[] {
  return [];
}
