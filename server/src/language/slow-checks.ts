import type { Sliced } from '../graph/slices';
import { slowChecks } from './check';
import type { Finding } from './diagnostic';
import type { Model } from './model';

/** The checks that can take seconds, for an editor to run a little at a time. Dropping it cancels them. */
export class SlowChecks {
  /** Null until they are done. */
  findings: readonly Finding[] | null = null;
  private readonly work: Sliced<Finding[]>;

  constructor(model: Model) {
    this.work = slowChecks(model);
  }

  /** Goes on for about that many look-ups, some milliseconds by default, and gives the findings once there are any. */
  advance(most: number = 50_000): readonly Finding[] | null {
    for (let spent = 0; !this.findings && spent < most;) {
      const part = this.work.next();
      if (part.done) this.findings = part.value;
      else spent += part.value;
    }
    return this.findings;
  }
}
