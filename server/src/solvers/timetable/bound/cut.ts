import { mixHash } from '../../core/arrays';

/** An inequality on how often a cover makes each turn. */
export interface TurnCut {
  /** The same for equal cuts. Two that share it by chance only cost the bound one of them. */
  readonly key: number;
  /** The turns that count, each as often as it counts. */
  readonly turns: Int32Array;
  /** What a whole cover must make them come to. */
  readonly demand: number;
  /** The turns that can change what it still asks of the rest of a cover. */
  readonly affectedBy: Int32Array;
}

export function keyOf(turns: Int32Array, demand: number): number {
  return turns.reduce(mixHash, demand);
}

/** By how much a flow over the turns exceeds the cut's demand. */
export function surplusOf({ turns, demand }: TurnCut, turnFlow: Float64Array): number {
  let sum = -demand;
  for (let at = 0; at < turns.length; at++) sum += turnFlow[turns[at]];
  return sum;
}
