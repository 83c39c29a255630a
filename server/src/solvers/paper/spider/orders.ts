/** From counts of moves to an order of the arms, and from that to a walk. */
import type { Edge } from '../../../graph/graph';
import { spiderOf } from '../arms';
import type { StrategyRun } from '../../frame/strategy';
import type { Model } from './model';

/**
 * An order of all the arms that follows `uses` as far as it can. Where they are whole and form a walk, it is that walk,
 * found by Hierholzer's method. Arms that they leave over are taken greedily, before the last.
 */
export function orderOf(run: StrategyRun, model: Model, uses: Float64Array): number[] {
  const { moves, groups, period } = model;
  let ending = moves.findIndex(({ to, cost }) => to === period && cost === 0);
  const outward: number[][] = Array.from({ length: period }, () => []);
  moves.forEach(({ from, to }, move) => {
    if (to < period) for (let left = uses[move]; left > 0.99; left--) outward[from].push(move);
    else if (uses[move] > uses[ending] + 0.01) ending = move;
  });
  run.budget.spend(moves.length);
  const last = moves[ending];
  const armsLeft = groups.map((arms, group) => arms.filter((arm) => group !== last.group || arm !== last.arm));

  const trail: number[] = [];
  const open: number[] = [];
  for (;;) {
    const next = outward[open.length > 0 ? moves[open[open.length - 1]].to : model.firstPhase].pop();
    if (next !== undefined) open.push(next);
    else if (open.length > 0) trail.push(...open.splice(-1));
    else break;
    run.budget.spend(1);
  }
  const order: number[] = [];
  let phase = model.firstPhase;
  for (const { group, to } of trail.reverse().map((move) => moves[move])) {
    const arm = group < 0 ? undefined : armsLeft[group].pop();
    if (arm !== undefined) order.push(arm);
    phase = to;
  }
  return order.concat(greedyOrder(run, model, armsLeft, phase), last.arm < 0 ? [] : [last.arm]);
}

/** Always takes the arm that loses the least time. */
function greedyOrder(run: StrategyRun, { moves, period }: Model, armsLeft: number[][], phase: number): number[] {
  const byLoss = Array.from({ length: period * period }, (): { group: number; to: number }[] => []);
  for (const move of moves) {
    if (move.group >= 0 && move.to < period && armsLeft[move.group].length > 0)
      byLoss[move.from * period + move.cost].push(move);
  }
  const take = (from: number): { group: number; to: number } | null => {
    for (let loss = 0; loss < period; loss++) {
      for (let wait = 0; wait <= loss; wait++) {
        const candidates = byLoss[((from + wait) % period) * period + loss - wait];
        while (candidates.length > 0 && armsLeft[candidates[candidates.length - 1].group].length === 0)
          candidates.pop();
        if (candidates.length > 0) return candidates[candidates.length - 1];
      }
      run.budget.spend(1 + loss);
    }
    return null;
  };
  const order: number[] = [];
  for (let move = take(phase); move; move = take(move.to)) {
    order.push(...armsLeft[move.group].splice(-1));
    run.budget.spend(2);
  }
  return order;
}

export function* walkOf(run: StrategyRun, { opening, closing }: Model, order: readonly number[]): Generator<Edge> {
  const { arms } = spiderOf(run.graph);
  yield* opening;
  for (let turn = 0; turn < order.length; turn++) {
    const arm = arms[order[turn]];
    yield* arm;
    if (closing || turn < order.length - 1) for (let depth = arm.length - 1; depth >= 0; depth--) yield arm[depth];
  }
  yield* closing ?? [];
}
