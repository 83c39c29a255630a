/**
 * The first multipliers, from a linear programme that leaves time out: one unit of flow over the transitions, each at what
 * it typically takes, that meets the cuts. It is hundreds of times smaller than the network, so it finds most of the cuts
 * that matter far sooner than dual ascent would. Its prices only steer: no proof rests on them.
 */
import type { Highs, Model } from 'highs';
import type { Steps, WorkBudget } from '../../core/budget';
import { sparseMatrix } from '../../static/proof/rows';
import type { Durations } from '../network/durations';
import { NO_VERTEX, OUTSIDE, type TurnGraph } from '../network/turn-graph';
import { PROGRAMME } from '../parameters';
import { surplusOf, type TurnCut } from './cut';
import { EntryCut, linksByStop } from './entry-cuts';
import type { Multiplier } from './lagrangian';
import { violatedCuts } from './separation';

export function* firstMultipliers(
  highs: Highs,
  turnGraph: TurnGraph,
  durations: Durations,
  budget: WorkBudget,
): Steps<Multiplier[]> {
  if (turnGraph.stops.length === 0) return [];
  const model = highs.createModel();
  try {
    const programme = new TurnProgramme(highs, model, turnGraph, durations, budget);
    yield* programme.addRows(programme.multipliers.map(({ cut }) => cut));
    const values: number[] = [];
    while (yield* programme.improve()) {
      const earlier = values.at(-PROGRAMME.rounds) ?? -Infinity;
      if (programme.value <= earlier * (1 + PROGRAMME.leastGain)) break;
      values.push(programme.value);
    }
    return programme.multipliers;
  } finally {
    model.dispose();
  }
}

/** The transitions that it has. With all of thousands of walks it would be slower than the ascent, which prices them in. */
function chosenTransitions({ links, transitions }: TurnGraph, { typical }: Durations): number[] {
  const walks = new Int32Array(links.length);
  return [...transitions.keys()]
    .sort((a, b) => typical[a] - typical[b])
    .filter((id) => {
      const { from, to, footpath } = transitions[id];
      return (
        to === OUTSIDE ||
        links[to].tail !== NO_VERTEX ||
        footpath.strides.length === 0 ||
        walks[from]++ < PROGRAMME.walks
      );
    });
}

class TurnProgramme {
  /** Those of the last solution. */
  multipliers: Multiplier[];
  value = 0;
  private readonly columnCount: number;
  /** By turn: the columns that make it, each as often as it does. */
  private readonly columnsOf: number[][];
  /** Their rows follow those of the links. */
  private cuts: TurnCut[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly turnGraph: TurnGraph,
    private readonly durations: Durations,
    private readonly budget: WorkBudget,
  ) {
    const { links, turns } = turnGraph;
    const columns = chosenTransitions(turnGraph, durations);
    const transitions = columns.map((id) => turnGraph.transitions[id]);
    this.columnCount = columns.length;
    this.columnsOf = turns.map(() => []);
    const balance = links.map(() => new Map<number, number>());
    transitions.forEach(({ from, to, turns: made }, column) => {
      for (const turn of made) this.columnsOf[turn].push(column);
      balance[from].set(column, 1);
      if (to !== OUTSIDE) balance[to].set(column, (balance[to].get(column) ?? 0) - 1);
    });
    model.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    model.addCols({
      cost: Float64Array.from(columns, (id) => durations.typical[id] / durations.typicalWait),
      lower: new Float64Array(transitions.length),
      upper: new Float64Array(transitions.length).fill(Infinity),
      matrix: sparseMatrix('csc', new Array<Map<number, number>>(transitions.length).fill(new Map()), 0),
    });
    const supply = Float64Array.from(links, (_, link) => Number(link === OUTSIDE));
    model.addRows({ lower: supply, upper: supply, matrix: sparseMatrix('csr', balance, transitions.length) });
    this.multipliers = linksByStop(turnGraph).map((members) => ({ cut: new EntryCut(turnGraph, members), value: 0 }));
    budget.spend(300 * transitions.length);
  }

  /** Solves it, and adds the cuts that the solution violates. Returns whether there were any. */
  *improve(): Steps<boolean> {
    const { model, turnGraph, budget } = this;
    const { typicalWait } = this.durations;
    if (!(yield* this.solve())) return false;
    const { colValue, rowDual } = model.getSolution();
    const firstCut = turnGraph.links.length;
    this.value = model.getObjectiveValue() * typicalWait;
    this.multipliers = this.cuts.map((cut, index) => ({
      cut,
      value: Math.max(0, rowDual[firstCut + index]) * typicalWait,
    }));
    const turnFlow = Float64Array.from(this.columnsOf, (columns) =>
      columns.reduce((sum, column) => sum + colValue[column], 0),
    );
    const isSlack = this.cuts.map(
      (cut, index) => index >= turnGraph.stops.length && surplusOf(cut, turnFlow) > PROGRAMME.slack,
    );
    const indices = isSlack.flatMap((slack, index) => (slack ? [firstCut + index] : []));
    if (indices.length > 0) model.deleteRows({ kind: 'set', indices });
    this.cuts = this.cuts.filter((_, index) => !isSlack[index]);
    const violated = yield* violatedCuts(turnGraph, turnFlow, this.cuts, budget);
    if (violated.length > 0) yield* this.addRows(violated);
    return violated.length > 0;
  }

  *addRows(added: readonly TurnCut[]): Steps {
    const entries: Map<number, number>[] = [];
    for (const { turns } of added) {
      const row = new Map<number, number>();
      for (const turn of turns) for (const column of this.columnsOf[turn]) row.set(column, (row.get(column) ?? 0) + 1);
      entries.push(row);
      if (this.budget.spend(30 * row.size)) yield;
    }
    this.model.addRows({
      lower: Float64Array.from(added, ({ demand }) => demand),
      upper: new Float64Array(added.length).fill(Infinity),
      matrix: sparseMatrix('csr', entries, this.columnCount),
    });
    this.cuts.push(...added);
  }

  /** In slices, between which it can be stopped. */
  private *solve(): Steps<boolean> {
    const { model } = this;
    const { optimal, iterationLimit } = this.highs.constants.modelStatus;
    const size = this.columnCount + this.cuts.length;
    const pivots = Math.ceil(PROGRAMME.slice / size);
    model.options.set('simplex_iteration_limit', pivots);
    for (let done = 0; done < 10 * size; done += pivots) {
      model.raw.run();
      const made = Number(model.raw.getInfoValue('simplex_iteration_count').value);
      if (this.budget.spend(size * (100 + 6 * made))) yield;
      if (model.getModelStatus() !== iterationLimit) break;
    }
    return model.getModelStatus() === optimal;
  }
}
