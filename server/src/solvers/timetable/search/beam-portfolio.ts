/**
 * The hunt for good covers: beams in windows of the day, by successive halving. Each window first gets a narrow beam.
 * Those that did best get multipliers of their own and wider beams, and the others follow as the leaders grow costly.
 * Where one rare service decides the bound, tuned multipliers say little about the other stops. So beams over the whole day,
 * with untuned and with larger multipliers, compete too. The covers that they find are reworked in turns with them.
 */
import type { Steps } from '../../core/budget';
import { BEAM, REWORK } from '../parameters';
import type { Branch, SearchSpace } from './branch';
import type { Rework } from './rework';

interface Entry {
  readonly branch: Branch;
  /** The beams so far. */
  level: number;
  /** The least duration that they found, or a little more than they looked for. */
  estimate: number;
}

export class BeamPortfolio {
  /** Null while the root is tuned. */
  private entries: Entry[] | null = null;
  private rounds = 0;
  private reworkLead = 0;
  private readonly untuned: Branch;

  constructor(
    private readonly space: SearchSpace,
    private readonly root: Branch,
    private readonly rework: Rework,
  ) {
    this.untuned = root.frozen(1);
  }

  /** Returns false if nothing is left that it can do. */
  *step(): Steps<boolean> {
    const { space, root } = this;
    if (!root.isTuned && root.isOpen && !root.isTooWide) {
      if (this.rounds++ % BEAM.earlyRounds === 0 && root.canLabel) yield* root.label('beam', BEAM.earlyWidth);
      yield* root.tune();
      return true;
    }
    const before = space.budget.work;
    const isRework = this.reworkLead < 0 && (yield* this.rework.step((start) => this.branchAt(start)));
    const canGoOn = isRework || (yield* this.nextBeam());
    this.reworkLead += (isRework ? 1 : -REWORK.share) * (space.budget.work - before);
    return canGoOn;
  }

  private *nextBeam(): Steps<boolean> {
    const { space } = this;
    const widthOf = ({ level }: Entry): number => BEAM.firstWidth * BEAM.widthGrowth ** level;
    const scoreOf = ({ estimate, level }: Entry): number => estimate * (1 + BEAM.levelCost * level);
    this.entries = (this.entries ?? this.windows()).filter(
      (entry) => entry.branch.isOpen && widthOf(entry) <= space.mostLabels,
    );
    const entry = this.entries.sort((a, b) => scoreOf(a) - scoreOf(b)).at(0);
    if (!entry) return false;
    const { branch } = entry;
    if (entry.level >= BEAM.tunedLevel && !branch.isTuned) {
      yield* branch.tune();
      return true;
    }
    const slack = Math.ceil(BEAM.slack * space.limit());
    const found = Math.min(yield* branch.label('beam', widthOf(entry), slack), space.limit() + slack + 1);
    entry.estimate = entry.level === 0 ? found : Math.min(entry.estimate, found);
    entry.level++;
    return true;
  }

  private branchAt(start: number): Branch {
    const holds = ({ branch: { window } }: Entry): boolean =>
      window !== this.root.window && window.from <= start && start <= window.to;
    return this.entries?.find(holds)?.branch ?? this.root;
  }

  private windows(): Entry[] {
    const { root, untuned } = this;
    const parts = root.isOpen ? root.split(Math.min(root.windowCount, BEAM.mostWindows)) : [];
    if (root.isOpen && root.canLabel) parts.push(untuned, untuned.frozen(BEAM.eagerness), root.frozen(BEAM.eagerness));
    return parts.map((branch) => ({ branch, level: 0, estimate: 0 }));
  }
}
