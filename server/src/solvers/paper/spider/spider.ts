/**
 * Theorem 14: on a periodic spider only the order of the arms matters, and an arm's round trip depends only on the
 * phase at which it begins. An order is then an Euler walk through the p phases (see model.ts), so it is enough to know
 * how many arms of each kind set out at each phase. That is an integer programme whose size depends on p alone.
 *
 * Branch and bound solves it, branching on how often each of the O(p²) arcs is used, so for a fixed p it takes
 * polynomial time. Every bound that closes a branch is checked in whole numbers (see certificate.ts).
 */
import { append } from '../../../graph/multimap';
import type { PaperAlgorithm } from '../../algorithm';
import { whyNotPaperSetting } from '../conditions';
import { whyNotPeriodic, repetitionOf } from '../periodic';
import type { StrategyRun } from '../../frame/strategy';
import { depthFirstWalk, rootedTree } from '../tree-walk';
import { branchesOf } from './branching';
import { MOST_ROWS, provenCost } from './certificate';
import { modelsOf, type Model } from './model';
import { orderOf, walkOf } from './orders';
import { programmesOf, roundUp, type Programme, type Row } from './programme';
import { LinearRelaxation } from './linear-relaxation';
import { SPIDER } from '../parameters';
import { offerWalk } from '../offer-walk';
import type { Steps } from '../../core/budget';

export const spider: PaperAlgorithm = {
  name: 'spider',
  summary: `Spiders and stars of period up to ${SPIDER.mostPeriod}, with any number of arms: the optimum (Theorem 14).`,
  supports: ['return'],
  whyNot: (graph, query) =>
    whyNotPaperSetting(graph, query, 'spider') ?? whyNotPeriodic(graph, query, SPIDER.mostPeriod),
  run: solveSpider,
};

/** What HiGHS takes for each move of a model. */
const BYTES_PER_MOVE = 500;

function* solveSpider(run: StrategyRun): Steps {
  const { graph, query } = run;
  // Any order will do as a first journey, and with one edge there is no other.
  offerWalk(
    run,
    depthFirstWalk(run, rootedTree(graph, query.starts[0]), (children) => children),
  );
  const repetition = graph.edges.length > 1 ? repetitionOf(graph, query) : null;
  if (!repetition) return run.incumbent.proveNothingBetter();
  const highs = yield* run.highs();
  const relaxations = new Map<Model, LinearRelaxation>();
  const relaxationOf = (programme: Programme): LinearRelaxation => {
    const relaxation = relaxations.get(programme.model) ?? new LinearRelaxation(highs, programme, run.budget);
    relaxations.set(programme.model, relaxation);
    return relaxation;
  };
  try {
    yield* branchAndBound(run, modelsOf(run, repetition), relaxationOf);
  } finally {
    for (const relaxation of relaxations.values()) relaxation.dispose();
  }
}

interface Branch {
  readonly programme: Programme;
  readonly rows: readonly Row[];
}

function* branchAndBound(
  run: StrategyRun,
  models: readonly Model[],
  relaxationOf: (programme: Programme) => LinearRelaxation,
): Steps {
  const { graph, query, memoryBytes } = run;
  // A graph with a lifetime has latency 1 here, so a journey fits in it exactly if it ends by then.
  const mostTime = (): number => Math.min(run.incumbent.cutoff, graph.lifetime) - query.after;
  const offer = (model: Model, uses: Float64Array): void => {
    offerWalk(run, walkOf(run, model, orderOf(run, model, uses)));
  };

  /** By lower bound. The lowest is taken first, and within it the newest. */
  const open = new Map<number, Branch[]>();
  let openCount = 0;
  const add = (bound: number, branch: Branch): void => {
    append(open, bound, branch);
    openCount++;
  };
  for (const model of models) {
    offer(model, new Float64Array(model.moves.length));
    for (const programme of programmesOf(run, model)) {
      add(roundUp(programme, model.leastTime), { programme, rows: programme.balance });
    }
    yield;
  }

  const solverBytes = models.reduce((sum, { moves }) => sum + BYTES_PER_MOVE * moves.length, 0);
  let unsettled = Infinity;
  let solved = 0;
  for (;;) {
    const lowest = Math.min(...open.keys());
    if (lowest > mostTime()) break;
    run.incumbent.raise(query.after + Math.min(lowest, unsettled));
    const branch = open.get(lowest)?.pop();
    if (!branch) {
      open.delete(lowest);
      continue;
    }
    const { programme, rows } = branch;
    const { model } = programme;
    if (solverBytes + --openCount * (programme.tail.length + 8 * rows.length + 600) > memoryBytes) {
      run.incumbent.note = 'It ran out of memory before the proof was complete.';
      return;
    }
    const { uses, prices } = yield* relaxationOf(programme).solve(programme, rows);
    const bound = Math.max(lowest, roundUp(programme, model.leastTime + provenCost(programme, rows, prices)));
    if (run.budget.spend(200 + uses.length)) yield;
    if (bound > mostTime()) continue;

    const sides = branchesOf(programme, uses);
    solved++;
    if (!sides || (solved & (solved - 1)) === 0) offer(model, uses);
    if (!sides || rows.length === MOST_ROWS) {
      if (bound <= mostTime()) unsettled = Math.min(unsettled, bound);
      continue;
    }
    for (const side of sides.reverse()) {
      add(bound, { programme, rows: [...rows.filter(({ name }) => name !== side.name), side] });
    }
  }
  if (unsettled > mostTime()) run.incumbent.proveNothingBetter();
  else {
    run.incumbent.raise(query.after + unsettled);
    run.incumbent.note = 'Its bounds were too weak to complete the proof.';
  }
}
