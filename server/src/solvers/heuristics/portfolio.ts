import type { Method } from './method';
import { PORTFOLIO } from './parameters';

/**
 * Has the methods make attempts for ever, in rounds that grow, and yields the effort of each small piece. Which method
 * suits a graph is hard to foresee, so the length of its attempt follows how near it came last time.
 */
export function* attemptsInRounds(methods: readonly Method[], size: number): Generator<number, never> {
  const { leastEffort, mostEffort, growth, leastWeight, halvingGap } = PORTFOLIO;
  const entries = methods.map((method) => ({ method, weight: 1, debt: 0 }));
  for (let effort = Math.max(leastEffort, size / 50); ; effort = Math.min(mostEffort, effort * growth)) {
    const total = entries.reduce((sum, { weight }) => sum + weight, 0);
    for (const entry of entries) {
      const { method } = entry;
      // Some pieces of work cannot be made smaller, and a method that overran sits out until it has made up for it.
      const granted = Math.max(leastEffort / 4, (effort * entry.weight) / total) - entry.debt;
      entry.debt = Math.max(0, -granted);
      if (granted <= 0) continue;
      const start = method.effortSpent;
      const attempt = method.attempt(granted);
      let piece = attempt.next();
      for (let counted = start; ; piece = attempt.next()) {
        yield method.effortSpent - counted;
        counted = method.effortSpent;
        if (piece.done) break;
      }
      entry.debt = Math.max(0, method.effortSpent - start - granted);
      if (piece.value === null) continue;
      entry.weight = Math.max(leastWeight, entry.weight / 3, 1 / (1 + (piece.value / halvingGap) ** 2));
    }
    yield 0;
  }
}
