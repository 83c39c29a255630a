/**
 * What the cuts still ask of a partial cover, weighted by their multipliers, and how one transition changes that.
 * An entry cut asks for one entry while a stop that it encloses is left, unless the cover is inside it.
 */
import { lowestBit, setBit, wordsFor } from '../../core/bit-sets';
import { EntryCut } from '../bound/entry-cuts';
import type { Lagrangian } from '../bound/lagrangian';
import { ParityCut } from '../bound/parity-cuts';

type Term = Lagrangian['multipliers'][number];

/** Entry cuts, flat: the stops that row i encloses are the pairs of `EntryCut.enclosed` up to `ends[i]`. */
interface Rows {
  readonly amounts: Float64Array;
  readonly ends: Int32Array;
  readonly enclosed: Int32Array;
}

interface Affected {
  readonly before: Rows;
  readonly after: Rows;
  readonly parity: readonly { readonly cut: ParityCut; readonly amount: number }[];
  readonly from: number;
  readonly to: number;
}

export class ResidualDemand {
  /** For each turn, the set of the multipliers that it affects. With thousands of walks, lists would take hundreds of MB. */
  private readonly byTurn: Int32Array;
  private readonly words: number;
  private readonly byTransition: (Affected | undefined)[];

  constructor(private readonly lagrangian: Lagrangian) {
    const { turns, transitions } = lagrangian.scope.network.turnGraph;
    const words = (this.words = wordsFor(lagrangian.multipliers.length));
    this.byTurn = new Int32Array(turns.length * words);
    lagrangian.multipliers.forEach(({ cut: { affectedBy } }, term) => {
      for (let at = 0; at < affectedBy.length; at++) setBit(this.byTurn, affectedBy[at] * words, term);
    });
    this.byTransition = new Array<Affected | undefined>(transitions.length).fill(undefined);
  }

  /** The stops that are left before and after the transition are the sets at `at` in `sets` and at 0 in `left`. */
  change(transition: number, sets: Int32Array, at: number, left: Int32Array): number {
    const { before, after, parity, from, to } = (this.byTransition[transition] ??= this.affectedBy(transition));
    let change = askedOf(after, left, 0) - askedOf(before, sets, at);
    for (let index = 0; index < parity.length; index++) {
      const { cut, amount } = parity[index];
      change += amount * (cut.residual(left, 0, to) - cut.residual(sets, at, from));
    }
    return change;
  }

  private affectedBy(transition: number): Affected {
    const { from, to, turns } = this.lagrangian.scope.network.turnGraph.transitions[transition];
    const terms: Term[] = [];
    for (let word = 0; word < this.words; word++) {
      let bits = turns.reduce((all, turn) => all | this.byTurn[turn * this.words + word], 0);
      for (; bits !== 0; bits &= bits - 1) terms.push(this.lagrangian.multipliers[lowestBit(word, bits)]);
    }
    const parity = terms.flatMap(({ cut, amount }) => (cut instanceof ParityCut ? [{ cut, amount }] : []));
    return { before: rowsOutside(terms, from), after: rowsOutside(terms, to), parity, from, to };
  }
}

/** Cuts that enclose the same stops share a row. */
function rowsOutside(terms: readonly Term[], link: number): Rows {
  const rows = new Map<string, { amount: number; enclosed: Int32Array }>();
  for (const { cut, amount } of terms) {
    if (!(cut instanceof EntryCut) || cut.inside[link]) continue;
    const key = cut.enclosed.join();
    rows.set(key, { amount: amount + (rows.get(key)?.amount ?? 0), enclosed: cut.enclosed });
  }
  const pairs: number[] = [];
  const ends = Int32Array.from(rows.values(), ({ enclosed }) => pairs.push(...enclosed));
  return { amounts: Float64Array.from(rows.values(), ({ amount }) => amount), ends, enclosed: Int32Array.from(pairs) };
}

function askedOf({ amounts, ends, enclosed }: Rows, sets: Int32Array, at: number): number {
  let sum = 0;
  for (let row = 0, pair = 0; row < ends.length; row++) {
    let left = 0;
    for (const end = ends[row]; pair < end; pair += 2) left |= sets[at + enclosed[pair]] & enclosed[pair + 1];
    if (left !== 0) sum += amounts[row];
  }
  return sum;
}
