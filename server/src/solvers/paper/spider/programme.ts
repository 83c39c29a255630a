/**
 * The integer programme of a model: how often to take each move, so that every arm takes one and the arcs form a walk
 * from the first phase to the end.
 */
import type { StrategyRun } from '../../frame/strategy';
import type { Model, Move } from './model';

/** A condition on how often some arcs are used. */
export interface Row {
  /** Rows of one name differ only in `target`, and the later is the stricter. */
  readonly name: string;
  /** -1, 0 or 1 for each arc. */
  readonly weights: Int8Array;
  readonly sense: '<=' | '=' | '>=';
  readonly target: number;
}

export interface Programme {
  readonly model: Model;
  /** The time of every solution is this, modulo the period. A cover that ends at another phase waits for it. */
  readonly lastPhase: number;
  /** The number of arms in each group. */
  readonly sizes: Int32Array;
  /** By move. */
  readonly group: Int32Array;
  readonly arc: Int32Array;
  readonly cost: Int32Array;
  /** By arc: the p × (p + 1) trips by their two ends, then the p steps of waiting. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** As many arcs leave each phase as enter it, and one more leaves the first. */
  readonly balance: readonly Row[];
  /** An optimal cover waits less than a period before each arm. */
  readonly mostWaits: number;
}

/** One programme for each phase at which the cover can end. Knowing it lets a bound be rounded up by most of a period. */
export function programmesOf(run: StrategyRun, model: Model): Programme[] {
  const { period, moves, firstPhase } = model;
  const tripArcs = period * (period + 1);
  const tail = new Int32Array(tripArcs + period).map((_, arc) =>
    arc < tripArcs ? arc / (period + 1) : arc - tripArcs,
  );
  const head = tail.map((from, arc) => (arc < tripArcs ? arc % (period + 1) : (from + 1) % period));
  const phases = Array.from({ length: period }, (_, phase) => phase);
  const sizes = Int32Array.from(model.groups, (arms) => arms.length);
  const byMove = (value: (move: Move) => number): Int32Array => new Int32Array(moves.map(value));
  const shared = {
    model,
    sizes,
    group: byMove(({ group }) => group),
    arc: byMove(({ group, from, to }) => (group < 0 ? tripArcs + from : from * (period + 1) + to)),
    tail,
    head,
    balance: phases.map((phase): Row => {
      const weights = new Int8Array(tail.length).map(
        (_, arc) => Number(tail[arc] === phase) - Number(head[arc] === phase),
      );
      return { name: `balance ${phase}`, weights, sense: '=', target: Number(phase === firstPhase) };
    }),
    mostWaits: period * sizes.reduce((sum, size) => sum + size, 0),
  };
  return phases.map((lastPhase) => {
    run.budget.spend(moves.length);
    const cost = byMove(
      ({ to, cost, arrival }) => cost + (to === period ? (lastPhase - arrival + period) % period : 0),
    );
    return { ...shared, lastPhase, cost };
  });
}

/** The first time at or after `time` at which a solution of the programme can end. */
export function roundUp({ model: { period }, lastPhase }: Programme, time: number): number {
  return time + ((((lastPhase - time) % period) + period) % period);
}
