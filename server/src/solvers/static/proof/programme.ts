/**
 * The linear programme of a tour, in HiGHS: a column between 0 and 1 for each of some edges, a row that gives each node two
 * of them, and a row for each of some cuts. The model stays alive, so that each solution starts from the last.
 * It works in floating point, so nothing here is a proof: its prices go to certificate.ts.
 */
import type { Highs, Model } from 'highs';
import type { Steps, WorkBudget } from '../../core/budget';
import { MOST_CUT_AGE, SIMPLEX_SLICE } from '../parameters';
import type { TourProblem } from '../tour/problem';
import { EDGE, type Prices } from './certificate';
import { isSameSubtour, type Cut } from './cut';
import { EdgeSet, WHOLE } from './edge-set';
import { entriesOf, rowFor, sparseMatrix, type Row } from './rows';

/** One side of a branch: the tour crosses the border of a subtour cut's set just twice, or at least four times. */
export interface Decision {
  readonly cut: Cut;
  readonly isTwice: boolean;
}

export type Solution =
  | { readonly status: 'optimal'; readonly value: number; readonly edges: EdgeSet; readonly prices: Prices }
  | { readonly status: 'infeasible'; readonly ray: Prices }
  | { readonly status: 'failed' };

export class Programme {
  private readonly model: Model;
  private columns: EdgeSet;
  /** They follow the nodes' rows. */
  private rows: Row[] = [];
  /** Costs are divided by this, to suit the solver's tolerances. */
  private readonly costUnit: number;

  /** It keeps `states` up to date with its columns. */
  constructor(
    private readonly highs: Highs,
    private readonly problem: TourProblem,
    private readonly states: Uint8Array,
    tourLength: number,
    private readonly budget: WorkBudget,
  ) {
    const { size } = problem;
    this.costUnit = 2 ** Math.max(0, Math.ceil(Math.log2(tourLength / size / 1000)));
    this.columns = new EdgeSet(size, []);
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    const twos = new Float64Array(size).fill(2);
    const nothing = Array.from(twos, () => new Map<number, number>());
    this.model.addRows({ lower: twos, upper: twos, matrix: sparseMatrix('csr', nothing, 0) });
    this.addColumns(Array.from(problem.partner).flatMap((other, node) => (other > node ? [other, node] : [])));
  }

  dispose(): void {
    this.model.dispose();
  }

  get cuts(): Cut[] {
    return this.rows.map(({ cut }) => cut);
  }

  /** Those that the last solution rests on. */
  get tightCuts(): Cut[] {
    return this.rows.filter(({ age }) => age === 0).map(({ cut }) => cut);
  }

  /** Adds those of the edges that are still open. */
  addEdges(ends: readonly number[]): void {
    const { states } = this;
    const added: number[] = [];
    for (let i = 0; i < ends.length; i += 2) {
      const a = Math.max(ends[i], ends[i + 1]);
      const b = Math.min(ends[i], ends[i + 1]);
      if (states[a * this.problem.size + b] !== EDGE.open) continue;
      states[a * this.problem.size + b] = EDGE.inProgramme;
      added.push(a, b);
    }
    this.addColumns(added);
  }

  /** Follows the states of the edges, after some were excluded or fixed. */
  dropSettledEdges(): void {
    const { size, ends } = this.columns;
    const states = pairsOf(size, ends).map((pair) => this.states[pair]);
    const all = { kind: 'range', from: 0, to: states.length - 1 } as const;
    const lower = states.map((state) => Number(state === EDGE.fixed));
    this.model.changeColsBounds(all, lower, new Float64Array(states.length).fill(1));
    this.model.deleteCols({ kind: 'mask', mask: states.map((state) => state === EDGE.excluded) });
    this.columns = new EdgeSet(
      size,
      ends.filter((_, index) => states[index >> 1] !== EDGE.excluded),
    );
  }

  /** Adds those of the cuts that it lacks, and returns how many. */
  addCuts(cuts: readonly Cut[]): number {
    const known = new Set(this.rows.map(({ cut }) => cut.key));
    const added = cuts.filter(({ key }) => !known.has(key) && known.add(key));
    this.addRows(added);
    return added.length;
  }

  /** Drops the cuts that have long been slack. */
  dropIdleCuts(): void {
    const isIdle = ({ cut, least, most, age }: Row): boolean =>
      age > MOST_CUT_AGE && least === cut.least && most === Infinity;
    const indices = this.rows.flatMap((row, index) => (isIdle(row) ? [this.problem.size + index] : []));
    if (indices.length === 0) return;
    this.model.deleteRows({ kind: 'set', indices });
    this.rows = this.rows.filter((row) => !isIdle(row));
  }

  /** Enforces these decisions, and no others. */
  decide(decisions: readonly Decision[]): void {
    const wanted = new Map(decisions.map(({ cut, isTwice }) => [this.rowOf(cut), isTwice]));
    this.rows.forEach((_, index) => this.limit(index, wanted.get(index)));
  }

  *solve(): Steps<Solution> {
    const { model } = this;
    const { modelStatus } = this.highs.constants;
    const { size, ends } = this.columns;
    const pivots = Math.ceil(10 + SIMPLEX_SLICE / (size + 10 * this.rows.length));
    let status = this.run(pivots);
    for (let runs = 0; status === modelStatus.iterationLimit && runs * pivots < 100 * size; runs++) {
      if (this.budget.isDue) yield;
      status = this.run(pivots);
    }
    const ray = status === modelStatus.infeasible ? model.getDualRay() : undefined;
    if (ray) return { status: 'infeasible', ray: this.pricesOf(ray.values, 1) };
    if (status !== modelStatus.optimal) return { status: 'failed' };

    const { colValue, rowDual } = model.getSolution();
    this.rows.forEach((row, index) => (row.age = rowDual[size + index] === 0 ? row.age + 1 : 0));
    const usedEnds: number[] = [];
    const weights: number[] = [];
    for (let column = 0; column < colValue.length; column++) {
      if (colValue[column] < WHOLE) continue;
      usedEnds.push(ends[2 * column], ends[2 * column + 1]);
      weights.push(colValue[column]);
    }
    return {
      status: 'optimal',
      value: model.getObjectiveValue() * this.costUnit,
      edges: new EdgeSet(size, usedEnds, weights),
      prices: this.pricesOf(rowDual, this.costUnit),
    };
  }

  /** For each subtour cut, about what the value would be on the two sides of a branch on it, after a few pivots. */
  probe(cuts: readonly Cut[], pivots: number): [number, number][] {
    const { model } = this;
    const { infeasible } = this.highs.constants.modelStatus;
    const indices = cuts.map((cut) => this.rowOf(cut));
    // A model that has changed gives no basis until it has run.
    this.run(pivots);
    const basis = model.getBasis();
    const valueWith = (index: number, isTwice: boolean): number => {
      this.limit(index, isTwice);
      const value = this.run(pivots) === infeasible ? Infinity : model.getObjectiveValue() * this.costUnit;
      this.limit(index, undefined);
      model.setBasis(basis);
      return value;
    };
    return indices.map((index): [number, number] => [valueWith(index, true), valueWith(index, false)]);
  }

  private run(pivots: number): number {
    this.model.options.set('simplex_iteration_limit', pivots);
    this.model.raw.run();
    const done = Number(this.model.info.get('simplex_iteration_count'));
    this.budget.spend((20 + Math.max(0, done)) * 25 * (this.problem.size + 3 * this.rows.length));
    return this.model.getModelStatus();
  }

  /** The index of the row for a subtour cut, which is added if need be. */
  private rowOf(cut: Cut): number {
    const index = this.rows.findIndex((row) => isSameSubtour(row.cut, cut));
    if (index >= 0) return index;
    this.addRows([cut]);
    return this.rows.length - 1;
  }

  private limit(index: number, isTwice: boolean | undefined): void {
    const row = this.rows[index];
    const least = isTwice === false ? 4 : row.cut.least;
    const most = isTwice ? 2 : Infinity;
    if (least === row.least && most === row.most) return;
    row.least = least;
    row.most = most;
    row.age = 0;
    this.model.changeRowBounds(this.problem.size + index, least - row.offset, most - row.offset);
  }

  private pricesOf(duals: Float64Array, unit: number): Prices {
    const { size } = this.problem;
    const nodes = duals.slice(0, size).map((dual) => dual * unit);
    const rows = this.rows.map(({ cut: { sets }, isInside, least, most }, index) => {
      const price = duals[size + index] * unit;
      for (let i = 0; price !== 0 && i < sets.length; i++)
        if (isInside[i]) for (const node of sets[i]) nodes[node] -= price;
      return { sets, least, most, price };
    });
    return { nodes, rows };
  }

  private addRows(cuts: readonly Cut[]): void {
    if (cuts.length === 0) return;
    const { columns } = this;
    const rows = cuts.map((cut) => rowFor(cut, columns));
    const entries = rows.map((row) => entriesOf(row, columns, this.budget));
    this.model.addRows({
      lower: Float64Array.from(rows, ({ least, offset }) => least - offset),
      upper: new Float64Array(rows.length).fill(Infinity),
      matrix: sparseMatrix('csr', entries, columns.ends.length / 2),
    });
    this.rows.push(...rows);
  }

  private addColumns(ends: readonly number[]): void {
    if (ends.length === 0) return;
    const { size, costs } = this.problem;
    const pairs = pairsOf(size, ends);
    const added = new EdgeSet(size, ends);
    const entries = pairs.map((_, edge) => new Map<number, number>().set(ends[2 * edge], 1).set(ends[2 * edge + 1], 1));
    this.rows.forEach((row, index) => {
      for (const [edge, count] of entriesOf(row, added, this.budget)) entries[edge].set(size + index, count);
    });
    this.model.addCols({
      cost: Float64Array.from(pairs, (pair) => costs[pair] / this.costUnit),
      lower: Float64Array.from(pairs, (pair) => Number(this.states[pair] === EDGE.fixed)),
      upper: new Float64Array(pairs.length).fill(1),
      matrix: sparseMatrix('csc', entries, size + this.rows.length),
    });
    this.columns = new EdgeSet(size, [...this.columns.ends, ...ends]);
  }
}

function pairsOf(size: number, ends: readonly number[]): number[] {
  return Array.from({ length: ends.length / 2 }, (_, edge) => ends[2 * edge] * size + ends[2 * edge + 1]);
}
