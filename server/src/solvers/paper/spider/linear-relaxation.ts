/**
 * The linear relaxation of one model's programmes, in HiGHS. Each solution starts from the last. It works in floating
 * point, so nothing here is a proof: its prices go to `provenCost`, which is exact.
 */
import type { Highs, Model as HighsModel } from 'highs';
import type { Steps, WorkBudget } from '../../core/budget';
import { SPIDER } from '../parameters';
import { PENALTY } from './certificate';
import type { Programme, Row } from './programme';

export interface Relaxed {
  /** How often each move is taken. */
  readonly uses: Float64Array;
  /** By row. */
  readonly prices: Float64Array;
}

/**
 * Its columns are the moves, and then some that break rows at a high price: two for each row of balance, and one for
 * all branching rows. So there is always a solution, and no price is higher than the certificate accepts.
 */
export class LinearRelaxation {
  private readonly solver: HighsModel;
  private programme: Programme | null = null;
  /** They follow one row for each group. */
  private rows: Row[] = [];

  constructor(
    private readonly highs: Highs,
    { group, sizes, balance }: Programme,
    private readonly budget: WorkBudget,
  ) {
    const numCols = group.length + 2 * balance.length + 1;
    const starts = new Int32Array(numCols + 1);
    for (let column = 0; column < numCols; column++) starts[column + 1] = starts[column] + Number(group[column] >= 0);
    const indices = group.filter((own) => own >= 0);
    const values = new Float64Array(indices.length).fill(1);
    this.solver = highs.createModel();
    this.solver.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    this.solver.passModel({
      numCols,
      numRows: sizes.length,
      colCost: new Float64Array(numCols).fill(PENALTY),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(Infinity),
      rowLower: Float64Array.from(sizes),
      rowUpper: Float64Array.from(sizes),
      matrix: { format: 'csc', numRows: sizes.length, numCols, starts, indices, values },
    });
  }

  *solve(programme: Programme, rows: readonly Row[]): Steps<Relaxed> {
    const { solver } = this;
    const { cost, sizes } = programme;
    if (programme !== this.programme)
      solver.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, Float64Array.from(cost));
    this.programme = programme;
    const stale = this.rows.flatMap((row, index) => (rows.includes(row) ? [] : [sizes.length + index]));
    if (stale.length > 0) solver.deleteRows({ kind: 'set', indices: stale });
    this.rows = this.rows.filter((row) => rows.includes(row));
    for (const row of rows) if (!this.rows.includes(row)) this.addRow(programme, row);

    solver.options.set('simplex_iteration_limit', SPIDER.pivotsBetweenChecks);
    do {
      solver.raw.run();
      if (this.budget.spend(50 * cost.length + 20_000)) yield;
    } while (solver.getModelStatus() === this.highs.constants.modelStatus.iterationLimit);
    const { colValue, rowDual } = solver.getSolution();
    const prices = Float64Array.from(rows, (row) => rowDual[sizes.length + this.rows.indexOf(row)]);
    return { uses: colValue.subarray(0, cost.length), prices };
  }

  dispose(): void {
    this.solver.dispose();
  }

  private addRow({ arc, balance }: Programme, row: Row): void {
    const { weights, sense, target } = row;
    const indices: number[] = [];
    for (let move = 0; move < arc.length; move++) if (weights[arc[move]] !== 0) indices.push(move);
    const values = indices.map((move) => weights[arc[move]]);
    if (sense === '=') {
      const own = arc.length + 1 + 2 * balance.indexOf(row);
      indices.push(own, own + 1);
      values.push(1, -1);
    } else {
      indices.push(arc.length);
      values.push(sense === '>=' ? 1 : -1);
    }
    this.solver.addRow(sense === '<=' ? -Infinity : target, sense === '>=' ? Infinity : target, { indices, values });
    this.rows.push(row);
    this.budget.spend(arc.length);
  }
}
