import { getPriority, setPriority } from 'node:os';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'tvg.solversYield';
const NICENESS = 7;
const LOWEST_PRIORITY = 19;

/** Solver threads started from now on give way to this one, so that two of them on two cores do not slow a hover. */
export function askSolversToYield(): void {
  setEnvironmentData(KEY, true);
}

/** For a solver thread. Only on Linux has a thread a priority of its own. */
export function yieldIfAsked(): void {
  if (getEnvironmentData(KEY) !== true || process.platform !== 'linux') return;
  try {
    setPriority(Math.min(getPriority() + NICENESS, LOWEST_PRIORITY));
  } catch {
    // A sandbox may forbid it, and solving matters more.
  }
}
