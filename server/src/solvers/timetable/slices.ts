import type { Steps, WorkBudget } from '../core/budget';

/** A few milliseconds of any loop over nodes. */
const SLICE = 4096;

/** Runs a loop over 0 to `count - 1` in parts that return their work. A hot loop is quicker outside a generator. */
export function* inSlices(count: number, budget: WorkBudget, part: (from: number, to: number) => number): Steps {
  for (let from = 0; from < count; from += SLICE) if (budget.spend(part(from, Math.min(count, from + SLICE)))) yield;
}
