/** Chooses the cuts to add to the linear programme: old ones from a pool, subtour cuts, and then combs. */
import type { Random } from '../../../graph/random';
import type { Steps, WorkBudget } from '../../core/budget';
import {
  CUTS_PER_NODE,
  CUTS_PER_ROUND,
  MOST_CUT_OVERLAP,
  NEARLY_VIOLATED,
  POOL_DEPTH,
  SHRINKINGS,
} from '../parameters';
import { blossomsOf } from './combs';
import type { Cut } from './cut';
import { FRACTION, WHOLE, type EdgeSet } from './edge-set';
import { shrinkFullEdges, unshrunk } from './shrink';
import { violatedSubtours } from './subtours';
import { Tightener } from './tighten';

export class Separator {
  /** The cuts chosen before, the latest last. */
  private readonly pool = new Map<number, Cut>();
  private poolNodes = 0;

  constructor(
    private readonly partner: Int32Array,
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {}

  /** Violated cuts, the best first. If there are none, the solution obeys all subtour cuts. */
  *separate(solution: EdgeSet, inUse: readonly Cut[]): Steps<Cut[]> {
    const { budget } = this;
    const found = new Map<number, { cut: Cut; merit: number }>();
    const consider = (cut: Cut): number => {
      const slack = solution.slack(cut);
      const nodes = nodesOf(cut);
      if (slack < -FRACTION) found.set(cut.key, { cut, merit: -slack / nodes ** 0.25 });
      budget.spend(3 * nodes);
      return slack;
    };
    violatedSubtours(solution, budget).forEach(consider);
    for (const cut of this.pool.values()) consider(cut);
    const most = Math.ceil(CUTS_PER_ROUND + CUTS_PER_NODE * solution.size);
    const tightener = new Tightener(solution);
    const seen = new Set<number>();
    for (const combs of this.combsToTry(solution, inUse)) {
      for (const comb of combs) {
        if (seen.has(comb.key)) continue;
        seen.add(comb.key);
        const slack = solution.slack(comb);
        tightener.work = 0;
        const tighter = slack < NEARLY_VIOLATED ? tightener.tighten(comb, Math.max(0, slack) + FRACTION) : null;
        if (tighter || slack < 0) consider(tighter ?? comb);
        if (budget.spend(3 * tightener.work)) yield;
        if (found.size >= 2 * most) break;
      }
      if (found.size >= most) break;
    }
    const chosen = unlike(
      solution,
      [...found.values()].sort((a, b) => b.merit - a.merit).map(({ cut }) => cut),
      most,
    );
    for (const cut of chosen) this.remember(cut, POOL_DEPTH * solution.size);
    return chosen;
  }

  /** In batches, the cheapest to find first. */
  private *combsToTry(solution: EdgeSet, inUse: readonly Cut[]): Generator<Cut[]> {
    const { random, budget, partner } = this;
    const { size, ends } = solution;
    yield [];
    const whole = unshrunk(solution);
    const joined = shrinkFullEdges(whole, (edge) => partner[ends[2 * edge]] === ends[2 * edge + 1]);
    yield blossomsOf(size, joined, NEARLY_VIOLATED, budget);
    yield random.shuffle(inUse.filter((cut) => cut.sets.length > 1));
    if (joined !== whole) yield blossomsOf(size, whole, NEARLY_VIOLATED, budget);
    for (let tries = 0; tries < SHRINKINGS; tries++) {
      let shrunk = joined;
      for (let depth = 0; depth < 3; depth++) {
        const smaller = shrinkFullEdges(shrunk, () => random.chance(0.6));
        if (smaller !== shrunk && (depth > 0 || tries === 0)) yield blossomsOf(size, smaller, NEARLY_VIOLATED, budget);
        shrunk = smaller;
      }
    }
  }

  private remember(cut: Cut, mostNodes: number): void {
    if (!this.pool.delete(cut.key)) this.poolNodes += nodesOf(cut);
    this.pool.set(cut.key, cut);
    for (const oldest of this.pool.values()) {
      if (this.poolNodes <= mostNodes) break;
      this.pool.delete(oldest.key);
      this.poolNodes -= nodesOf(oldest);
    }
  }
}

function nodesOf({ sets }: Cut): number {
  return sets.reduce((sum, set) => sum + set.length, 0);
}

/** The first so many of the cuts, but of those that cross nearly the same fractional edges, only one. */
function unlike(solution: EdgeSet, cuts: readonly Cut[], most: number): Cut[] {
  const { weights } = solution;
  const chosen: Cut[] = [];
  const chosenSizes: number[] = [];
  const chosenAt = weights.map((): number[] => []);
  for (const cut of cuts) {
    const edges = new Set(cut.sets.flatMap((set) => solution.border(set)).filter((edge) => weights[edge] < 1 - WHOLE));
    const shared = new Int32Array(chosen.length);
    for (const edge of edges) for (const index of chosenAt[edge]) shared[index]++;
    if (shared.some((count, index) => count > MOST_CUT_OVERLAP * Math.max(edges.size, chosenSizes[index]))) continue;
    for (const edge of edges) chosenAt[edge].push(chosen.length);
    chosenSizes.push(edges.size);
    if (chosen.push(cut) === most) break;
  }
  return chosen;
}
