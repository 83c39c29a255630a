/** Finds the parity cuts that a flow over the turns violates. */
import type { Steps, WorkBudget } from '../../core/budget';
import { lightCuts } from '../../static/proof/cut-tree';
import { EdgeSet } from '../../static/proof/edge-set';
import { NO_VERTEX, type TurnGraph } from '../network/turn-graph';
import { LEAST_VIOLATION, NEGLIGIBLE_FLOW } from '../parameters';
import { ParityCut, type Tooth } from './parity-cuts';

/** Two neighbouring vertices, or a vertex and the outside. */
interface Pair {
  readonly ends: readonly [number, number];
  crossings: number;
  /** By end: the flow that visits that vertex and comes from the other end or goes on to it. */
  readonly shared: [number, number];
  tooth: Tooth | null;
  /** What it counts as a tooth, beyond the 1 that a tooth must. */
  excess: number;
}

/** Letchford, Reinelt and Theis's separation of blossoms: the best teeth for each cut of a Gomory-Hu tree. */
export function* violatedParityCuts(
  turnGraph: TurnGraph,
  turnFlow: Float64Array,
  budget: WorkBudget,
): Steps<ParityCut[]> {
  const outside = turnGraph.stopAt.length;
  const pairs = pairsOf(turnGraph, turnFlow);
  // The tree's root is node 0, which must be the outside.
  const nodeOf = (vertex: number): number => (vertex + 1) % (outside + 1);
  const weightOf = ({ crossings, excess }: Pair): number => Math.min(crossings, excess);
  const used = pairs.filter((pair) => weightOf(pair) > NEGLIGIBLE_FLOW && pair.ends[0] !== pair.ends[1]);
  const graph = new EdgeSet(
    outside + 1,
    used.flatMap(({ ends }) => ends.map(nodeOf)),
    used.map(weightOf),
  );
  const cuts: ParityCut[] = [];
  for (const side of lightCuts(graph, 1 - LEAST_VIOLATION, budget)) {
    const inside = new Uint8Array(outside + 1);
    for (const node of side) inside[node - 1] = 1;
    const boundary = pairs.filter(({ ends }) => inside[ends[0]] !== inside[ends[1]]);
    if (budget.spend(3 * pairs.length)) yield;
    const teeth = bestTeeth(boundary);
    if (!teeth) continue;
    cuts.push(new ParityCut(turnGraph, inside, teeth));
    budget.spend(3 * turnGraph.turns.length + 6 * turnGraph.links.length);
  }
  return cuts;
}

function pairsOf({ links, turns, stopAt }: TurnGraph, turnFlow: Float64Array): Pair[] {
  const outside = stopAt.length;
  const pairs = new Map<number, Pair>();
  const pairOf = (a: number, b: number): Pair => {
    const ends = [Math.min(a, b), Math.max(a, b)] as const;
    const key = ends[0] * (outside + 1) + ends[1];
    const pair = pairs.get(key) ?? { ends, crossings: 0, shared: [0, 0], tooth: null, excess: Infinity };
    pairs.set(key, pair);
    return pair;
  };
  const through = new Float64Array(outside + 1);
  const orOutside = (vertex: number): number => (vertex === NO_VERTEX ? outside : vertex);
  turns.forEach(({ from, to }, turn) => {
    if (turnFlow[turn] < NEGLIGIBLE_FLOW) return;
    const vertex = orOutside(links[from].head);
    const next = orOutside(links[to].head);
    pairOf(vertex, next).crossings += turnFlow[turn];
    if (vertex === outside || !(links[from].counts || links[to].counts)) return;
    through[vertex] += turnFlow[turn];
    for (const other of new Set([orOutside(links[from].tail), next])) {
      pairOf(vertex, other).shared[vertex < other ? 0 : 1] += turnFlow[turn];
    }
  });
  for (const pair of pairs.values()) {
    if (pair.ends[1] === outside) continue;
    pair.ends.forEach((vertex, end) => {
      const excess = Math.max(0, pair.crossings + 2 * (through[vertex] - pair.shared[end]) - 1);
      if (stopAt[vertex] < 0 || excess >= pair.excess) return;
      pair.excess = excess;
      pair.tooth = { vertex, across: pair.ends[1 - end] };
    });
  }
  return [...pairs.values()];
}

/** The odd set of teeth that violates the cut most; null if none does. */
function bestTeeth(boundary: readonly Pair[]): Tooth[] | null {
  const chosen = new Set(boundary.filter(({ crossings, excess }) => excess < crossings));
  let total = boundary.reduce((sum, { crossings, excess }) => sum + Math.min(crossings, excess), 0);
  if (chosen.size % 2 === 0) {
    const cost = ({ crossings, excess }: Pair): number => Math.abs(crossings - excess);
    const cheapest = boundary.reduce<Pair | null>((a, b) => (a && cost(a) <= cost(b) ? a : b), null);
    if (!cheapest) return null;
    if (!chosen.delete(cheapest)) chosen.add(cheapest);
    total += cost(cheapest);
  }
  return total > 1 - LEAST_VIOLATION ? null : [...chosen].flatMap(({ tooth }) => tooth ?? []);
}
