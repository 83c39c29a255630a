/**
 * The proof: best-first branch and bound over the time of the start. A branch tunes its multipliers, and then runs ever
 * wider passes of labelling. Once a pass costs more than the tuning did, it is split, since multipliers that suit one
 * part of the day prune more. A single start is tuned again instead.
 */
import type { Steps } from '../../core/budget';
import { PROOF } from '../parameters';
import type { Branch, SearchSpace } from './branch';

interface Entry {
  readonly branch: Branch;
  width: number;
}

export class BranchAndBound {
  private open: Entry[];

  constructor(
    private readonly space: SearchSpace,
    root: Branch,
  ) {
    this.open = [{ branch: root, width: PROOF.firstWidth }];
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
    if (branch.isTooWide) return this.split(entry, branch.windowCount, entry.width);
    if (!branch.isTuned) {
      yield* branch.tune();
      return true;
    }
    if (!branch.canLabel) return this.split(entry);
    const canSplit = branch.window.from < branch.window.to;
    if (entry.width > mostLabels) return canSplit && this.split(entry);
    const before = budget.work;
    yield* branch.label('proof', entry.width);
    const isCostly = branch.isOpen && budget.work - before > PROOF.patience * branch.tuningWork;
    if (isCostly && canSplit) return this.split(entry);
    if (isCostly) branch.reheat();
    entry.width *= PROOF.widthGrowth;
    return true;
  }

  private split(entry: Entry, count: number = PROOF.parts, width: number = entry.width / PROOF.widthGrowth): true {
    const parts = entry.branch.split(count).map((branch) => ({ branch, width }));
    this.open = [...this.open.filter((other) => other !== entry), ...parts];
    return true;
  }
}
