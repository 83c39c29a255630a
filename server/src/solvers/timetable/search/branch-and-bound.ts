/**
 * The proof: best-first branch and bound over the time of the start. A branch tunes its multipliers, and then runs ever
 * wider passes of labelling. Once a pass costs more than the tuning did, it is split, since multipliers that suit one
 * part of the day prune more. Where a split has gained little, the next one waits longer. A single start is tuned again instead.
 */
import type { Steps } from '../../core/budget';
import { PROOF } from '../parameters';
import type { Branch, SearchSpace } from './branch';

interface Entry {
  readonly branch: Branch;
  width: number;
  tuningWork: number;
  /** How many times its tuning's work a pass may cost. */
  patience: number;
}

export class BranchAndBound {
  private open: Entry[];

  constructor(
    private readonly space: SearchSpace,
    root: Branch,
  ) {
    this.open = [{ branch: root, width: PROOF.firstWidth, tuningWork: 0, patience: PROOF.patience }];
  }

  /** No cover within the limit that was not found takes less. */
  get bound(): number {
    return this.open.reduce((least, { branch }) => Math.min(least, branch.bound), Infinity);
  }

  /** Returns false if nothing is left that it can do. */
  *step(): Steps<boolean> {
    const { budget, mostLabels } = this.space;
    this.open = this.open.filter(({ branch }) => branch.isOpen).sort((a, b) => a.branch.bound - b.branch.bound);
    const entry = this.open.at(0);
    if (!entry) return false;
    const { branch } = entry;
    const before = budget.work;
    if (!branch.isTuned) {
      yield* branch.tune();
      entry.tuningWork += budget.work - before;
      return true;
    }
    if (!branch.canLabel) return this.split(entry);
    const canSplit = branch.window.from < branch.window.to;
    if (entry.width > mostLabels) return canSplit && this.split(entry);
    yield* branch.label('proof', entry.width);
    const isCostly = branch.isOpen && budget.work - before > entry.patience * entry.tuningWork;
    if (isCostly && canSplit) return this.split(entry);
    if (isCostly) branch.reheat();
    entry.width *= PROOF.widthGrowth;
    return true;
  }

  private split(entry: Entry): true {
    const width = Math.min(entry.width, this.space.mostLabels) / PROOF.widthGrowth;
    const parts = entry.branch.split(PROOF.parts).map((branch) => ({ ...entry, branch, width, tuningWork: 0 }));
    this.open = [...this.open.filter((other) => other !== entry), ...parts];
    return true;
  }
}
