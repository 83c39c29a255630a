import type { Graph } from '../../graph/graph';
import type { Steps } from '../core/budget';
import type { StrategyRun } from '../frame/strategy';
import type { Ground } from './ground';
import { FAR, LEG_BYTES, Legs, runStarts } from './legs';

/**
 * The legs of the query's time, or of its first part if about `wanted` of them visit by then, or the memory is full.
 * `canGrow` says whether wanting more would give more. Null if not even a first step fits.
 */
export function* firstLegs(
  { graph, query, budget }: StrategyRun,
  visitsOn: (line: number) => boolean,
  ground: Ground,
  wanted: number,
  memoryBytes: number,
): Steps<{ legs: Legs; canGrow: boolean } | null> {
  const origin = query.after;
  const longest = Math.min(FAR - 1, query.by - origin);
  const mostLegs = memoryBytes / LEG_BYTES;
  const fits = (length: number): boolean => countLegs(graph, origin, length, visitsOn, wanted, mostLegs) < Infinity;
  let length = longest;
  if (!fits(length)) {
    length = 0;
    for (let step = FAR / 2; step >= 1 && 8 * step > length; step /= 2) {
      if (length + step < longest && fits(length + step)) length += step;
      if (budget.spend(20 * (graph.timetable?.patterns.length ?? 0) + wanted / 2)) yield;
    }
  }
  const most = countLegs(graph, origin, length, visitsOn, Infinity, mostLegs);
  if (longest < 0 || most === Infinity) return null;
  const legs = yield* Legs.write(graph, { origin, length, most }, visitsOn, ground.hasRules, budget);
  return { legs, canGrow: length < longest && 2 * most < mostLegs };
}

/** The legs of the runs within the stretch; Infinity if they, or those that visit, are more than allowed. */
function countLegs(
  { timetable }: Graph,
  origin: number,
  length: number,
  visitsOn: (line: number) => boolean,
  mostVisiting: number,
  most: number,
): number {
  let [count, visiting] = [0, 0];
  for (const pattern of timetable?.patterns ?? []) {
    const visits = visitsOn(pattern.line);
    for (const starts = runStarts(pattern, origin, origin + length); !starts.next().done;) {
      count += pattern.legs.length;
      if (visits) visiting += pattern.legs.length;
      if (count > most || visiting > mostVisiting) return Infinity;
    }
  }
  return count;
}
