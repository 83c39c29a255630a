/**
 * Branch and cut (Padberg and Rinaldi): the linear programme is tightened with cuts, and where that stalls, the tours are
 * split in two. It takes exponential time at worst. A branch is closed only by a bound from certificate.ts, so an error
 * in the linear programme can delay a proof, and cannot make a false one.
 */
import type { Highs } from 'highs';
import { MinHeap } from '../../../graph/heap';
import type { Random } from '../../../graph/random';
import type { Steps, WorkBudget } from '../../core/budget';
import {
  BRANCH_PROGRESS,
  BRANCH_ROUNDS,
  FIRST_COLUMNS,
  ROOT_PROGRESS,
  ROOT_ROUNDS,
  ROUNDS_PER_ROUNDING,
} from '../parameters';
import type { Candidates } from '../tour/candidates';
import { tourLength, type TourProblem } from '../tour/problem';
import { Brancher } from './branching';
import { Certifier, type Prices } from './certificate';
import { FRACTION, type EdgeSet } from './edge-set';
import { Programme, type Decision, type Solution } from './programme';
import { roundedTour } from './rounding';
import { Separator } from './separation';

/** The proof's link to the search for tours. */
export interface TourIncumbent {
  /** Only tours shorter than this are of use. It is finite, and may fall at any pause. */
  cutoff(): number;
  offer(tour: Int32Array): void;
  /** A tour that may be a good one after some local search. */
  suggest(tour: Int32Array): Steps;
  /** No tour is shorter than both this and the cutoff. */
  raise(bound: number): void;
  /** Prices on conditions that all tours meet. Later ones are better. */
  notePrices?(prices: Prices): void;
}

interface Branch {
  readonly parent: Branch | null;
  readonly decision: Decision | null;
  bound: number;
}

type Optimum = Extract<Solution, { status: 'optimal' }>;

export class BranchAndCut {
  private readonly certifier: Certifier;
  private readonly programme: Programme;
  private readonly separator: Separator;
  /** From the root, where they hold for all tours. */
  private rootPrices: Prices | null = null;
  private settledFor = Infinity;

  constructor(
    highs: Highs,
    private readonly problem: TourProblem,
    private readonly candidates: Candidates,
    private readonly tour: Int32Array,
    private readonly incumbent: TourIncumbent,
    private readonly random: Random,
    private readonly budget: WorkBudget,
  ) {
    this.certifier = new Certifier(problem, budget);
    this.separator = new Separator(problem.partner, random, budget);
    this.programme = new Programme(highs, problem, this.certifier.states, tourLength(problem, tour), budget);
  }

  /** Raises the bound to the cutoff, unless that takes more than so many branches or the programme fails. Call it once. */
  *run(mostBranches: number): Steps {
    const { programme, tour } = this;
    try {
      programme.addEdges(Array.from(tour).flatMap((node, at) => [node, tour[(at + 1) % tour.length]]));
      programme.addEdges(
        this.candidates.lists.flatMap((list, node) => [...list.subarray(0, FIRST_COLUMNS)].flatMap((to) => [node, to])),
      );
      yield* this.explore(mostBranches);
    } finally {
      programme.dispose();
    }
  }

  /** Follows the likelier side of each branch, and then goes back to the open branch with the least bound. */
  private *explore(mostBranches: number): Steps {
    const { incumbent } = this;
    const brancher = new Brancher(this.programme);
    const branches: Branch[] = [];
    const open = new MinHeap();
    /** The least bound of the branches that could be neither closed nor split. */
    let unsettled = Infinity;
    let branch: Branch | null = { parent: null, decision: null, bound: 0 };
    while (branch) {
      const parent: Branch = branch;
      const optimum = parent.bound < incumbent.cutoff() ? yield* this.tighten(parent) : null;
      const maySplit = optimum !== null && branches.length < mostBranches;
      const decision = maySplit ? brancher.choose(optimum.edges, optimum.value, incumbent.cutoff()) : null;
      const { bound } = parent;
      if (decision) {
        open.push(bound, branches.push({ parent, decision: { ...decision, isTwice: !decision.isTwice }, bound }) - 1);
        branch = { parent, decision, bound };
      } else {
        if (bound < incumbent.cutoff()) unsettled = Math.min(unsettled, bound);
        branch = open.size > 0 ? branches[open.pop()] : null;
      }
      incumbent.raise(Math.min(unsettled, branch?.bound ?? Infinity, open.size > 0 ? open.topKey : Infinity));
    }
  }

  /** Raises the branch's bound by cuts. Returns the last solution, or null if there is nothing to split. */
  private *tighten(branch: Branch): Steps<Optimum | null> {
    const { programme, certifier, incumbent } = this;
    const isRoot = branch.parent === null;
    const rounds = isRoot ? ROOT_ROUNDS : BRANCH_ROUNDS;
    const progress = isRoot ? ROOT_PROGRESS : BRANCH_PROGRESS;
    const values: number[] = [];
    programme.decide(decisionsOf(branch));
    for (;;) {
      if (this.budget.isDue) yield;
      this.settleEdges();
      const solution = yield* programme.solve();
      if (solution.status === 'failed') return null;
      const { bound, wanted } =
        solution.status === 'optimal' ? certifier.certify(solution.prices) : certifier.certifyInfeasible(solution.ray);
      branch.bound = Math.max(branch.bound, bound);
      if (isRoot) incumbent.raise(branch.bound);
      if (isRoot && solution.status === 'optimal') incumbent.notePrices?.(solution.prices);
      if (branch.bound >= incumbent.cutoff()) return null;
      if (solution.status === 'infeasible') {
        if (wanted.length === 0) return null;
        programme.addEdges(wanted);
        continue;
      }

      const { value, edges, prices } = solution;
      const tour = edges.tour();
      if (tour) incumbent.offer(tour);
      if (branch.bound >= incumbent.cutoff()) return null;
      const earlier = values.at(-rounds) ?? -Infinity;
      if (values.push(value) % ROUNDS_PER_ROUNDING === 0) yield* this.round(edges);
      const hasStalled = value - earlier < progress * (incumbent.cutoff() - earlier) && !edges.isWhole;
      // A value that is high enough already needs only the columns that keep the certificate from saying so.
      const lacksOnlyColumns = value > incumbent.cutoff() - 1 + FRACTION && wanted.length > 0;
      const cuts = hasStalled || lacksOnlyColumns ? [] : yield* this.separator.separate(edges, programme.tightCuts);
      if (cuts.length > 0) programme.dropIdleCuts();
      programme.addEdges(wanted);
      if (programme.addCuts(cuts) > 0 || wanted.length > 0) continue;
      if (isRoot) this.rootPrices = prices;
      yield* this.round(edges);
      return branch.bound < incumbent.cutoff() ? solution : null;
    }
  }

  private *round(solution: EdgeSet): Steps {
    const tour = roundedTour(this.problem, solution, this.random.below(solution.size));
    if (tour) yield* this.incumbent.suggest(tour);
  }

  private settleEdges(): void {
    const cutoff = this.incumbent.cutoff();
    if (!this.rootPrices || cutoff >= this.settledFor) return;
    this.settledFor = cutoff;
    if (this.certifier.settleEdges(this.rootPrices, cutoff) > 0) this.programme.dropSettledEdges();
  }
}

function decisionsOf(branch: Branch): Decision[] {
  const decisions: Decision[] = [];
  for (let at: Branch | null = branch; at?.decision; at = at.parent) decisions.push(at.decision);
  return decisions;
}
